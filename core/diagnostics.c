// Collects errors and warnings, and lays each out: its place and title, the underlined source, notes and a hint.
#include "core/diagnostics.h"

#include "core/arena.h"
#include "core/unicode.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    TAB_STOP = 4,
    CONTEXT_BYTES = 100, // of a long line, how much is shown before the span, of it, and after it
};

struct Diagnostic {
    bool is_error;
    Span span;
    int file_rank, rank; // in what order its file was first reported on, and it was reported
    const char *title;
    Names notes, hints;
};

static struct {
    VECTOR(Diagnostic *) all;
    VECTOR(const Source *) files;
    int errors;
} reported;

typedef struct {
    const char *title, *error, *warning, *frame, *hint, *plain;
} Palette;

static const Palette colours = {"\033[1m", "\033[1;31m", "\033[1;35m", "\033[34m", "\033[1;36m", "\033[0m"};
static const Palette no_colours = {"", "", "", "", "", ""};

static int file_rank(const Source *source) {
    for (int i = reported.files.count - 1; i >= 0; i--)
        if (reported.files.items[i] == source)
            return i;
    PUSH(reported.files, source);
    return reported.files.count - 1;
}

static const char *format_list(const char *format, va_list arguments) {
    Text text = {.arena = arena_lasting()};
    text_vprintf(&text, format, arguments);
    return text_string(&text);
}

static Diagnostic *report(bool is_error, Span span, const char *title) {
    if (!reported.all.count)
        arena_forget_on_release(&reported, sizeof reported);
    Arena *previous = arena_switch(arena_lasting());
    Diagnostic *diagnostic = NEW(Diagnostic);
    *diagnostic = (Diagnostic){.is_error = is_error, .span = span, .rank = reported.all.count, .title = title};
    diagnostic->file_rank = file_rank(span.source);
    PUSH(reported.all, diagnostic);
    reported.errors += is_error;
    arena_switch(previous);
    return diagnostic;
}

static void add_line(Names *lines, const char *line) {
    Arena *previous = arena_switch(arena_lasting());
    PUSH(*lines, line);
    arena_switch(previous);
}

Diagnostic *report_error(Span span, const char *title_format, ...) {
    va_list arguments;
    va_start(arguments, title_format);
    const char *title = format_list(title_format, arguments);
    va_end(arguments);
    return report(true, span, title);
}

Diagnostic *report_warning(Span span, const char *title_format, ...) {
    va_list arguments;
    va_start(arguments, title_format);
    const char *title = format_list(title_format, arguments);
    va_end(arguments);
    return report(false, span, title);
}

void diagnostic_note(Diagnostic *diagnostic, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add_line(&diagnostic->notes, format_list(format, arguments));
    va_end(arguments);
}

void diagnostic_hint(Diagnostic *diagnostic, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add_line(&diagnostic->hints, format_list(format, arguments));
    va_end(arguments);
}

int error_count(void) {
    return reported.errors;
}

// Adds text so that it is safe to show and its width is known. Takes and returns the column.
static int add_visible(Text *out, const char *start, const char *end, int column) {
    while (start < end) {
        uint32_t character = next_character(&start, end);
        if (character == '\t') {
            int width = TAB_STOP - column % TAB_STOP;
            text_add_spaces(out, width);
            column += width;
            continue;
        }
        if (unicode_is_control(character))
            character = REPLACEMENT_CHARACTER;
        text_add_code_point(out, character);
        column += unicode_width(character);
    }
    return column;
}

static void add_words(Text *out, const char *words) {
    add_visible(out, words, words + strlen(words), 0);
}

// Goes along the line for at most `bytes`, backward if that is negative, and stops between two characters.
static int along_line(const Source *source, int offset, int bytes) {
    for (; bytes > 0 && offset < source->length && source->text[offset] != '\n'; bytes--)
        offset++;
    for (; bytes < 0 && offset > 0 && source->text[offset - 1] != '\n'; bytes++)
        offset--;
    for (int skipped = 0; !bytes && skipped < 3 && (source->text[offset] & 0xC0) == 0x80; skipped++)
        offset++;
    return offset;
}

// Shows the first line of the span.
static void add_excerpt(Text *out, Span span, const char *underline_colour, const Palette *palette) {
    const Source *source = span.source;
    int length = span.end - span.start;
    int first = along_line(source, span.start, -CONTEXT_BYTES);
    int end = length ? along_line(source, span.start, length < CONTEXT_BYTES ? length : CONTEXT_BYTES) : span.start;
    int last = along_line(source, end, CONTEXT_BYTES);
    const char *line = format_string("%4d", span_position(span).line);
    const char *cut = first > 0 && source->text[first - 1] != '\n' ? "..." : "";

    text_printf(out, "%s%s |%s %s", palette->frame, line, palette->plain, cut);
    int from = add_visible(out, source->text + first, source->text + span.start, (int)strlen(cut));
    int to = add_visible(out, source->text + span.start, source->text + end, from);
    add_visible(out, source->text + end, source->text + last, to);
    text_add(out, last < source->length && source->text[last] != '\n' ? "...\n" : "\n");

    text_printf(out, "%s%*s |%s %*s%s^", palette->frame, (int)strlen(line), "", palette->plain, from, "",
                underline_colour);
    for (int column = from + 1; column < to; column++)
        text_add_char(out, '^');
    text_printf(out, "%s\n", palette->plain);
}

static void add_diagnostic(Text *out, const Diagnostic *diagnostic, const Palette *palette) {
    Span span = diagnostic->span;
    const char *colour = diagnostic->is_error ? palette->error : palette->warning;
    text_add(out, palette->title);
    add_words(out, span.source ? span.source->name : "hfl");
    if (span.source) {
        Position position = span_position(span);
        text_printf(out, ":%d:%d", position.line, position.column);
    }
    text_printf(out, ": %s%s:%s%s ", colour, diagnostic->is_error ? "error" : "warning", palette->plain,
                palette->title);
    add_words(out, diagnostic->title);
    text_printf(out, "%s\n", palette->plain);
    if (span.source && span.source->length)
        add_excerpt(out, span, colour, palette);
    FOR_EACH (note, diagnostic->notes) {
        text_add(out, "  ");
        add_words(out, *note);
        text_add_char(out, '\n');
    }
    FOR_EACH (hint, diagnostic->hints) {
        text_printf(out, "  %shint:%s ", palette->hint, palette->plain);
        add_words(out, *hint);
        text_add_char(out, '\n');
    }
}

static int reading_order(const void *left_place, const void *right_place) {
    const Diagnostic *left = *(Diagnostic *const *)left_place, *right = *(Diagnostic *const *)right_place;
    if (left->is_error != right->is_error)
        return right->is_error - left->is_error;
    if (left->file_rank != right->file_rank)
        return left->file_rank - right->file_rank;
    return left->span.start != right->span.start ? left->span.start - right->span.start : left->rank - right->rank;
}

const char *diagnostics_take(bool colour) {
    Text out = {0};
    int count = reported.all.count;
    if (count)
        qsort(reported.all.items, (size_t)count, sizeof(Diagnostic *), reading_order);
    for (int i = 0; i < count && i < MAX_SHOWN_DIAGNOSTICS; i++) {
        text_add(&out, i ? "\n" : "");
        add_diagnostic(&out, reported.all.items[i], colour ? &colours : &no_colours);
    }
    if (count > MAX_SHOWN_DIAGNOSTICS)
        text_printf(&out, "\n... and %d more, not shown\n", count - MAX_SHOWN_DIAGNOSTICS);
    memset(&reported, 0, sizeof reported);
    return text_string(&out);
}

void internal_error(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fprintf(stderr, "hfl: internal error: %s\nThis is a fault in hfl, not in your program.\n",
            format_list(format, arguments));
    va_end(arguments);
    abort();
}
