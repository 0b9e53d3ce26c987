// Making and measuring phrases.
#include "frontend/fopl/syntax/phrase.h"

#include "core/arena.h"
#include "core/context.h"
#include "core/diagnostics.h"
#include "frontend/shared/limits.h"

Phrase *phrase_new(PhraseKind kind, Span span, Phrases parts) {
    Phrase *phrase = NEW(Phrase);
    *phrase = (Phrase){.kind = kind, .span = span, .parts = parts};
    return phrase;
}

Phrase *phrase_named(PhraseKind kind, Span span, Identifier name, Phrases parts) {
    Phrase *phrase = phrase_new(kind, span, parts);
    phrase->name = name;
    return phrase;
}

Phrases phrases_of(Phrase *first, Phrase *second) {
    Phrases phrases = {0};
    if (first)
        PUSH(phrases, first);
    if (second)
        PUSH(phrases, second);
    return phrases;
}

Phrases phrases_after(Phrase *first, Phrases rest) {
    Phrases phrases = phrases_of(first, NULL);
    FOR_EACH (phrase, rest)
        PUSH(phrases, *phrase);
    return phrases;
}

Phrases phrases_rest(Phrases phrases) {
    return (Phrases){phrases.items + 1, phrases.count - 1, phrases.count - 1};
}

const Phrase *phrase_ungrouped(const Phrase *phrase) {
    while (phrase->kind == PHRASE_GROUP)
        phrase = phrase->parts.items[0];
    return phrase;
}

bool fopl_width_fits(int count, Span span) {
    if (count <= MAX_WIDTH)
        return true;
    Diagnostic *error = report_error(span, "this has too many parameters, arguments or other parts side by side");
    diagnostic_note(error, "It has %d, and the limit is %d.", count, MAX_WIDTH);
    return false;
}

// `steps` is what is left of the limit. Each branch of a conditional lies one step below the one before.
static bool fits(const Phrase *phrase, int steps) {
    if (steps < 0) {
        report_too_deep(phrase->span);
        return false;
    }
    bool is_chain = phrase->kind == PHRASE_CONDITIONAL;
    bool has_head = phrase->kind == PHRASE_APPLY || phrase->kind == PHRASE_SEND || phrase->kind == PHRASE_NEW;
    if (!is_chain && !fopl_width_fits(phrase->parts.count - has_head, phrase->span))
        return false;
    for (int i = 0; i < phrase->parts.count; i++)
        if (!fits(phrase->parts.items[i], steps - STEPS_PER_LEVEL - (is_chain ? i / 2 : 0)))
            return false;
    return true;
}

bool phrase_fits_limits(const Phrase *phrase) {
    return !phrase || fits(phrase, context_max_nesting() * STEPS_PER_LEVEL);
}

const char *fopl_operator_text(FoplOperator op) {
    if (op.kind != FOPL_PRIMITIVE)
        return op.kind == FOPL_OR_ELSE ? "||" : "&&";
    return op.primitive == PRIM_NEGATE ? "-" : primitives[op.primitive].name;
}

const char *fopl_role_text(FoplRole role) {
    static const char *const words[] = {"constructor", "selector", "method", "function"};
    return words[role];
}
