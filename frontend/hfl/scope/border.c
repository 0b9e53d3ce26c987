// Reads the string of an `extern`, and checks its modes against its type.
#include "core/arena.h"
#include "frontend/hfl/scope/resolver.h"

#include <string.h>

static int count_of(const char *modes, char mode) {
    int count = 0;
    for (; *modes; modes++)
        count += *modes == mode;
    return count;
}

// The `(` of `name(+, -)`, or NULL. Other parentheses are a part of the predicate's name.
static const char *start_of_modes(const char *text) {
    const char *open = strrchr(text, '(');
    if (!open || open == text || !ends_with(open, ")"))
        return NULL;
    return open[1] == ')' || strpbrk(open, "+-?") ? open : NULL;
}

// NULL unless they are signs with commas between.
static const char *read_modes(const char *open) {
    Text modes = {0};
    const char *next = open + 1;
    while (strcmp(next, ")") != 0) {
        if (modes.length && *next++ != ',')
            return NULL;
        next += strspn(next, " ");
        if (*next != '+' && *next != '-')
            return NULL;
        text_add_char(&modes, *next++);
        next += strspn(next, " ");
    }
    return text_string(&modes);
}

static bool is_data(const Type *type, DataKind kind) {
    return type->kind == TYPE_DATA && type->data->kind == kind;
}

static bool is_unknown(const Type *type) {
    return type->kind == TYPE_VARIABLE && type->variable == UNKNOWN_TYPE;
}

static bool is_prelude_option(const Type *type) {
    return is_data(type, DATA_DECLARED) && type->data->source->is_prelude && strcmp(type->data->name, "option") == 0;
}

static bool holds_results(const Type *answer, int count) {
    return count == 1 || is_unknown(answer) || (is_data(answer, DATA_TUPLE) && answer->arguments.count == count);
}

// `answer` is what one solution gives.
static void check_modes(const Extern *foreign, const Type *answer, Span span) {
    int parameters = type_arrows(foreign->type);
    int inputs = count_of(foreign->modes, '+'), outputs = count_of(foreign->modes, '-');
    bool may_fail = !foreign->gives_all && is_prelude_option(answer);
    bool is_test = !foreign->gives_all && is_data(answer, DATA_BOOL) && !outputs;
    if (inputs != parameters) {
        Diagnostic *error = report_error(span, "these modes have %d `+`, but `%s` has %d parameter%s", inputs,
                                         foreign->name, parameters, parameters == 1 ? "" : "s");
        diagnostic_hint(error, "write a `+` where each parameter goes, and a `-` where each result comes from");
    } else if (!is_test && !holds_results(may_fail ? answer->arguments.items[0] : answer, outputs)) {
        Diagnostic *error = report_error(span, "these modes have %d `-`, which does not fit the result of `%s`",
                                         outputs, foreign->name);
        diagnostic_note(error, "Several results are a tuple of as many. With none, the result is `bool` or `unit`.");
    }
}

static void check_result(const Extern *foreign, const Item *item) {
    const Type *answer = type_result(foreign->type);
    if (answer->kind == TYPE_ACTION)
        answer = answer->arguments.items[1];
    if (is_unknown(answer))
        return;
    if (foreign->gives_all && !is_data(answer, DATA_LIST))
        diagnostic_hint(report_error(item->type->span, "with `all`, the result must be a list"),
                        "it has an element for each solution, as in `int -> int -> int*`");
    else if (foreign->modes)
        check_modes(foreign, foreign->gives_all ? answer->arguments.items[0] : answer, item->string->span);
}

static const char *lasting_part(const char *start, const char *end) {
    return lasting_string(format_string("%.*s", (int)(end - start), start));
}

const Extern *read_extern(const Item *item) {
    Span span = item->string->span;
    const char *text = item->string->literal.text, *open = start_of_modes(text);
    const char *end = open ? open : text + strlen(text);
    const char *colon = end > text ? memchr(text + 1, ':', (size_t)(end - text - 1)) : NULL;
    Extern *foreign = NEW_IN(arena_lasting(), Extern);
    *foreign = (Extern){.name = lasting_string(item->node->name.text),
                        .module = colon ? lasting_part(text, colon) : NULL,
                        .predicate = lasting_part(colon ? colon + 1 : text, end),
                        .type = item->type->type,
                        .modes = open ? lasting_string(read_modes(open)) : NULL,
                        .gives_all = item->gives_all};
    if (!foreign->predicate[0] || strlen(text) < (size_t)item->string->literal.length)
        diagnostic_hint(report_error(span, "this is not the name of a predicate"), "write \"name\" or \"module:name\"");
    else if (open && !foreign->modes)
        diagnostic_hint(report_error(span, "a mode is `+` for a parameter, or `-` for a result"),
                        "write them as in \"get_assoc(+, +, -)\"");
    else
        check_result(foreign, item);
    return foreign;
}
