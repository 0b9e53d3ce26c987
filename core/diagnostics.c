// Collects errors and warnings. libhfl/messages.c lays them out.
#include "core/diagnostics.h"

#include <stdlib.h>

typedef struct {
    Diagnostics all;
    VECTOR(const Source *) files;
    int errors;
} Reported;

static Reported *reported(void) {
    static const char key;
    return context_state(&key, sizeof(Reported));
}

static int file_rank(Reported *so_far, const Source *source) {
    for (int i = so_far->files.count - 1; i >= 0; i--)
        if (so_far->files.items[i] == source)
            return i;
    PUSH(so_far->files, source);
    return so_far->files.count - 1;
}

static const char *format_list(const char *format, va_list arguments) {
    Text text = {.arena = arena_lasting()};
    text_vprintf(&text, format, arguments);
    return text_string(&text);
}

static Diagnostic *report(bool is_error, Span span, const char *title) {
    Reported *so_far = reported();
    Arena *previous = arena_switch(arena_lasting());
    Diagnostic *diagnostic = NEW(Diagnostic);
    *diagnostic = (Diagnostic){.is_error = is_error, .span = span, .rank = so_far->all.count, .title = title};
    diagnostic->file_rank = file_rank(so_far, span.source);
    PUSH(so_far->all, diagnostic);
    so_far->errors += is_error;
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
    return reported()->errors;
}

static int reading_order(const void *left_place, const void *right_place) {
    const Diagnostic *left = *(Diagnostic *const *)left_place, *right = *(Diagnostic *const *)right_place;
    if (left->is_error != right->is_error)
        return right->is_error - left->is_error;
    if (left->file_rank != right->file_rank)
        return left->file_rank - right->file_rank;
    return left->span.start != right->span.start ? left->span.start - right->span.start : left->rank - right->rank;
}

Diagnostics diagnostics_collect(void) {
    Diagnostics all = reported()->all;
    if (all.count)
        qsort(all.items, (size_t)all.count, sizeof(Diagnostic *), reading_order);
    *reported() = (Reported){0};
    return all;
}
