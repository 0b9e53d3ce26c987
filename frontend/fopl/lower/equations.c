// Equations, through the match compiler that HFL's clauses use.
#include "core/arena.h"
#include "frontend/fopl/lower/lowerer.h"
#include "frontend/shared/literal.h"
#include "frontend/shared/match.h"

#include <string.h>

// A longer example in a warning is cut short.
enum { LONGEST_EXAMPLE = 200 };

static void note_reads(Table *read, const FoplTerm *term) {
    if (term->kind == FOPL_LOCAL)
        table_put_at(read, term->local, term);
    FOR_EACH (part, term->parts)
        note_reads(read, *part);
}

static MatchPatterns match_patterns(FoplLowerer *lowerer, FoplPatterns patterns, const Table *read);

static MatchPattern *match_pattern(FoplLowerer *lowerer, const FoplPattern *pattern, const Table *read) {
    MatchPattern *result = NEW(MatchPattern);
    switch (pattern->kind) {
    case FOPL_ANY:
        if (pattern->local)
            PUSH(result->names,
                 (MatchName){pattern->local->name.text, pattern->span, table_get_at(read, pattern->local),
                             fopl_variable_of(lowerer, pattern->local)});
        break;
    case FOPL_THIS_LITERAL:
        *result = (MatchPattern){PATTERN_LITERAL, .literal = pattern->literal};
        break;
    case FOPL_THIS_BOOLEAN:
        *result = (MatchPattern){PATTERN_DATA, .constructor = bool_constructor(pattern->truth)};
        break;
    case FOPL_THIS_OBJECT:
        *result =
            (MatchPattern){PATTERN_DATA, .constructor = table_get_at(&lowerer->constructors, pattern->constructor),
                           .fields = match_patterns(lowerer, pattern->fields, read)};
        break;
    }
    return result;
}

static MatchPatterns match_patterns(FoplLowerer *lowerer, FoplPatterns patterns, const Table *read) {
    MatchPatterns results = {0};
    FOR_EACH (pattern, patterns)
        PUSH(results, match_pattern(lowerer, *pattern, read));
    return results;
}

static void add_patterns(Text *out, MatchPatterns patterns) {
    FOR_EACH (place, patterns) {
        const MatchPattern *pattern = *place;
        if (pattern->kind == PATTERN_ANY || out->length > LONGEST_EXAMPLE) {
            text_add(out, " _");
        } else if (pattern->kind == PATTERN_LITERAL) {
            const char *text = literal_text(pattern->literal);
            text_printf(out, text[0] == '-' ? " (%s)" : " %s", text);
        } else {
            const char *name = pattern->constructor->name, *dollar = strchr(name, '$');
            text_printf(out, " %s%s", pattern->fields.count ? "(" : "", dollar ? dollar + 1 : name);
            add_patterns(out, pattern->fields);
            text_add(out, pattern->fields.count ? ")" : "");
        }
    }
}

static const char *left_side_text(const char *name, MatchPatterns patterns) {
    Text text = {0};
    text_add(&text, name);
    add_patterns(&text, patterns);
    return text_string(&text);
}

static Expr *lower_body(const void *lowerer, const void *body) {
    return fopl_lower_term(*(FoplLowerer *const *)lowerer, body);
}

static bool begins_by_testing(const Expr *body, const Var *param) {
    return body->kind == EXPR_CASE && body->match.subject->kind == EXPR_VAR && body->match.subject->var == param;
}

// Objects go by value (E14): the receiver, and each parameter marked `Var`.
static void evaluate_objects(const FoplOperation *operation, Definition *definition) {
    for (int i = definition->params.count - 1; i >= 0; i--) {
        Var *param = definition->params.items[i];
        bool is_object = (i == 0 && fopl_has_receiver(operation)) || fopl_is_marked(operation, i);
        if (!is_object || begins_by_testing(definition->body, param))
            continue;
        Expr *rest = definition->body;
        *fill_seq(&definition->body, expr_var(definition->span, param)) = rest;
    }
}

void fopl_lower_equations(FoplLowerer *lowerer, const FoplOperation *operation, Definition *definition) {
    Match match = {operation->equations.items[0].span,
                   .is_lazy = lowerer->program->has_thunks,
                   .lower = lower_body,
                   .context = &lowerer,
                   .clause_noun = "equation",
                   .left_side_text = left_side_text};
    FOR_EACH (equation, operation->equations) {
        Table read = {0};
        note_reads(&read, equation->body);
        MatchPatterns patterns = match_patterns(lowerer, equation->patterns, &read);
        if (!operation->arity) // the match compiler needs a pattern, and still warns of a second equation
            PUSH(patterns, NEW(MatchPattern));
        PUSH(match.clauses, (MatchClause){equation->span, patterns, NULL, equation->body});
    }
    Expr *function = match_function(match, operation->name.text);
    definition->params = operation->arity ? function->lambda.params : (Vars){0};
    definition->body = function->lambda.body;
    if (lowerer->program->has_thunks)
        evaluate_objects(operation, definition);
}
