// Gives the grammar one piece of a file at a time, and holds what it reads to the limits.
#include "core/arena.h"
#include "core/diagnostics.h"
#include "frontend/fopl/syntax/fopl_grammar.h"
#include "frontend/fopl/syntax/syntax.h"
#include "frontend/shared/limits.h"
#include "frontend/shared/literal.h"

#include <string.h>

int fopl_piece_lex(FOPL_PIECE_STYPE *value, Span *span, Reading *reading) {
    const Token *token = reading->current = reading->current ? reading->current + 1 : reading->first;
    if (token == reading->end) {
        *span = token[-1].span;
        return WORD_NO_MORE;
    }
    *span = token->span;
    if (token->kind == WORD_NAME)
        value->WORD_NAME = (Identifier){span_text(*span), *span};
    if (token->kind == WORD_NUMBER || token->kind == WORD_STRING) {
        value->WORD_NUMBER = phrase_new(PHRASE_LITERAL, *span, (Phrases){0});
        if (literal_read(*span, &value->WORD_NUMBER->literal).title)
            return WORD_INVALID;
    }
    return token->kind;
}

void fopl_add_equation(WrittenComponent *component, WrittenEquation equation) {
    WrittenOperation *last = component->operations.count ? &LAST(component->operations) : NULL;
    const char *name = equation.name.text;
    if (last && strcmp(last->name.text, name) == 0) {
        PUSH(last->equations, equation);
        return;
    }
    Diagnostic *error = report_error(equation.name.span, "this equation does not follow a signature of `%s`", name);
    if (component->kind == FOPL_IS_FUNCTION)
        diagnostic_hint(error, "this `Function` defines only `%s`; give `%s` one of its own", last->name.text, name);
    else
        diagnostic_hint(error, "write `%s :: ...`, and all its equations directly below", name);
}

static bool declarations_fit(WrittenDeclarations declarations) {
    const Phrase *measured = NULL; // `Val a, b :: T` has one type
    FOR_EACH (declaration, declarations) {
        if (declaration->type != measured && !phrase_fits_limits(declaration->type))
            return false;
        measured = declaration->type;
    }
    return true;
}

static bool laws_fit(const WrittenLaws *block) {
    FOR_EACH (law, block->laws)
        if (!phrase_fits_limits(law->left) || !phrase_fits_limits(law->right) || !phrase_fits_limits(law->condition) ||
            !fopl_width_fits(block->declarations.count, law->span))
            return false;
    return declarations_fit(block->declarations);
}

static bool phrases_fit(Phrases phrases, Span span) {
    FOR_EACH (phrase, phrases)
        if (!phrase_fits_limits(*phrase))
            return false;
    return fopl_width_fits(phrases.count, span);
}

// Equations become a chain, as the branches of a conditional do, so they are measured as one.
static bool operation_fits(const WrittenOperation *operation) {
    Phrase chain = {.kind = PHRASE_CONDITIONAL, .span = operation->name.span};
    FOR_EACH (equation, operation->equations) {
        PUSH(chain.parts, phrase_new(PHRASE_GROUP, equation->span, equation->patterns));
        PUSH(chain.parts, equation->body);
    }
    return phrase_fits_limits(operation->type) && phrase_fits_limits(&chain);
}

static bool component_fits(const WrittenComponent *component) {
    Span span = component->name.span;
    FOR_EACH (operation, component->operations)
        if (!operation_fits(operation))
            return false;
    return fopl_width_fits(component->parameters.count, span) && phrases_fit(component->claims, span) &&
           phrases_fit(component->parents, span) && laws_fit(&component->laws);
}

static bool file_fits(const WrittenFile *file) {
    FOR_EACH (component, file->components)
        if (!component_fits(*component))
            return false;
    FOR_EACH (block, file->laws)
        if (!laws_fit(block))
            return false;
    return declarations_fit(file->declarations) && phrase_fits_limits(file->goal);
}

static bool starts_piece(int kind) {
    return kind == WORD_TYPE || kind == WORD_CLASS || kind == WORD_FUNCTION || kind == WORD_IMPORT;
}

// `class BOX` reads as a goal. It is a head if a section or an `End` comes before any other head does.
static bool is_miscased_head(const Token *first, const Token *end) {
    if (first->kind != WORD_NAME || !fopl_keyword_like(first->span))
        return false;
    const Token *token = first;
    while (token < end && !fopl_is_structure(token->kind))
        token++;
    return token < end && token->kind >= WORD_END;
}

// An entry runs to its break; anything else to its `End`, or if that is missing, to the next component.
static const Token *end_of_piece(const Token *first, const Token *end) {
    int last_kind = fopl_is_structure(first->kind) || is_miscased_head(first, end) ? WORD_END : WORD_BREAK;
    const Token *token = first + 1;
    while (token < end && token[-1].kind != last_kind && !(last_kind == WORD_END && starts_piece(token->kind)))
        token++;
    return token;
}

// Returns the piece if it is an expression.
static Phrase *read_piece(WrittenFile *file, const Token *first, const Token *end) {
    Reading reading = {.first = first, .end = end, .file = file};
    if (fopl_piece_parse(&reading) == 0)
        return reading.goal;
    fopl_explain_failure(&reading);
    return NULL;
}

static void report_second_goal(const Phrase *first, const Phrase *second) {
    Diagnostic *error = report_error(second->span, "a program has only one goal");
    diagnostic_note(error, "The first is at line %d.", span_position(first->span).line);
    diagnostic_hint(error, "if this line goes on with the one above, indent it");
}

WrittenFile *fopl_parse_file(const Source *source) {
    Tokens tokens = fopl_with_breaks(fopl_scan(source));
    WrittenFile *file = NEW(WrittenFile);
    file->source = source;
    int errors_before = error_count(), extra_goals = 0;
    for (int i = 0; i < tokens.count && error_count() - errors_before + extra_goals < MAX_SHOWN_DIAGNOSTICS;) {
        const Token *end = end_of_piece(tokens.items + i, tokens.items + tokens.count);
        Phrase *goal = read_piece(file, tokens.items + i, end);
        if (goal && !file->goal)
            file->goal = goal;
        else if (goal && error_count() == errors_before)
            report_second_goal(file->goal, goal);
        else if (goal) // most likely the rest of what had the error
            extra_goals++;
        i = (int)(end - tokens.items);
    }
    return error_count() == errors_before && file_fits(file) ? file : NULL;
}

Phrase *fopl_parse_goal(const Source *source) {
    Tokens tokens = fopl_scan(source);
    if (!tokens.count) {
        report_error((Span){.source = source}, "the expression is empty");
        return NULL;
    }
    int first = tokens.items[0].kind;
    if (fopl_is_structure(first) || first == WORD_IMPORT || first == WORD_VAR || first == WORD_VAL) {
        diagnostic_hint(report_error(tokens.items[0].span, "only an expression can stand here"),
                        "put components, imports and declarations in a file");
        return NULL;
    }
    PUSH(tokens, fopl_break_after(LAST(tokens)));
    Phrase *goal = read_piece(NEW(WrittenFile), tokens.items, tokens.items + tokens.count);
    return phrase_fits_limits(goal) ? goal : NULL;
}
