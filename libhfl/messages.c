// Lays out each diagnostic: its place and title, the underlined source, notes and hints.
#include "core/unicode.h"
#include "libhfl/call.h"

#include <string.h>

enum {
    TAB_STOP = 4,
    CONTEXT_BYTES = 100, // of a long line, how much is shown before the span, of it, and after it
};

typedef struct {
    const char *title, *error, *warning, *frame, *hint, *plain;
} Palette;

static const Palette colours = {"\033[1m", "\033[1;31m", "\033[1;35m", "\033[34m", "\033[1;36m", "\033[0m"};
static const Palette no_colours = {"", "", "", "", "", ""};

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
static int along_line(const HflSource *source, int offset, int bytes) {
    for (; bytes > 0 && offset < source->length && source->text[offset] != '\n'; bytes--)
        offset++;
    for (; bytes < 0 && offset > 0 && source->text[offset - 1] != '\n'; bytes++)
        offset--;
    for (int skipped = 0; !bytes && skipped < 3 && (source->text[offset] & 0xC0) == 0x80; skipped++)
        offset++;
    return offset;
}

// Shows the first line of the span.
static void add_excerpt(Text *out, HflSpan span, const char *underline_colour, const Palette *palette) {
    const HflSource *source = &span.source;
    int start = span.start.offset, length = span.end.offset - start;
    int first = along_line(source, start, -CONTEXT_BYTES);
    int end = length ? along_line(source, start, length < CONTEXT_BYTES ? length : CONTEXT_BYTES) : start;
    int last = along_line(source, end, CONTEXT_BYTES);
    const char *line = format_string("%4d", span.start.line);
    const char *cut = first > 0 && source->text[first - 1] != '\n' ? "..." : "";

    text_printf(out, "%s%s |%s %s", palette->frame, line, palette->plain, cut);
    int from = add_visible(out, source->text + first, source->text + start, (int)strlen(cut));
    int to = add_visible(out, source->text + start, source->text + end, from);
    add_visible(out, source->text + end, source->text + last, to);
    text_add(out, last < source->length && source->text[last] != '\n' ? "...\n" : "\n");

    text_printf(out, "%s%*s |%s %*s%s^", palette->frame, (int)strlen(line), "", palette->plain, from, "",
                underline_colour);
    for (int column = from + 1; column < to; column++)
        text_add_char(out, '^');
    text_printf(out, "%s\n", palette->plain);
}

static void add_diagnostic(Text *out, const HflDiagnostic *diagnostic, const Palette *palette) {
    static const char *const severities[] = {
        [HFL_WARNING] = "warning", [HFL_ERROR] = "error", [HFL_INTERNAL_ERROR] = "internal error"};
    HflSpan span = diagnostic->span;
    const char *colour = diagnostic->severity == HFL_WARNING ? palette->warning : palette->error;
    text_add(out, palette->title);
    add_words(out, span.source.name ? span.source.name : "hfl");
    if (span.source.name)
        text_printf(out, ":%d:%d", span.start.line, span.start.column);
    text_printf(out, ": %s%s:%s%s ", colour, severities[diagnostic->severity], palette->plain, palette->title);
    add_words(out, diagnostic->title);
    text_printf(out, "%s\n", palette->plain);
    if (span.source.length)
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

typedef struct {
    HflDiagnostics diagnostics;
    const Palette *palette;
    Text out;
} Job;

static void add_all(void *data) {
    Job *job = data;
    int count = job->diagnostics.count;
    for (int i = 0; i < count && i < MAX_SHOWN_DIAGNOSTICS; i++) {
        text_add(&job->out, i ? "\n" : "");
        add_diagnostic(&job->out, &job->diagnostics.items[i], job->palette);
    }
    if (count > MAX_SHOWN_DIAGNOSTICS)
        text_printf(&job->out, "\n... and %d more, not shown\n", count - MAX_SHOWN_DIAGNOSTICS);
}

const char *hfl_format_diagnostics(HflContext *context, HflDiagnostics diagnostics, bool colour) {
    Job job = {.diagnostics = diagnostics, .palette = colour ? &colours : &no_colours};
    return work_in(context, add_all, &job) == WORK_DONE ? text_string(&job.out)
                                                        : "hfl: error: " OUT_OF_MEMORY_TITLE "\n";
}
