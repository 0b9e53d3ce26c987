// Hands functions, `case`, `catch` and bindings to the match compiler.
#include "core/arena.h"
#include "frontend/hfl/lower/lowerer.h"

// A binding's names are needed even if nothing mentions them: they may be exported.
static MatchNames lower_names(Symbols symbols) {
    MatchNames names = {0};
    FOR_EACH (place, symbols) {
        Symbol *symbol = *place;
        PUSH(names, (MatchName){symbol->name, symbol->span, symbol->is_used || symbol->bind, &symbol->var});
    }
    return names;
}

static void lower_record_pattern(const Pattern *pattern, MatchPattern *lowered) {
    const RecordUse *use = pattern->record;
    lowered->constructor = use->data->constructors.items[0];
    while (lowered->fields.count < use->data->field_names.count)
        PUSH(lowered->fields, NEW(MatchPattern));
    for (int i = 0; i < use->fields.count; i++) {
        PUSH(lowered->order, use->fields.items[i].index);
        lowered->fields.items[LAST(lowered->order)] = lower_pattern(pattern->fields.items[i]);
    }
}

MatchPattern *lower_pattern(const Pattern *pattern) {
    MatchPattern *lowered = NEW(MatchPattern);
    *lowered = (MatchPattern){pattern->kind, lower_names(pattern->names), pattern->literal,
                              .constructor = pattern->constructor};
    if (pattern->record)
        lower_record_pattern(pattern, lowered);
    else
        FOR_EACH (field, pattern->fields)
            PUSH(lowered->fields, lower_pattern(*field));
    if (pattern->packed)
        lowered->names_of_fields = lower_names(pattern->packed->names);
    return lowered;
}

static Expr *lower_code(const void *lowerer, const void *node) {
    return lower_node(lowerer, node);
}

static Match match_of(const Lowerer *lowerer, Span span, Clauses clauses) {
    Match match = {span, .scratch = lowerer->scratch, .is_lazy = lowerer->program->has_thunks, .lower = lower_code,
                   .context = lowerer};
    Arena *outer = arena_switch(lowerer->scratch);
    FOR_EACH (clause, clauses) {
        PUSH(match.clauses, (MatchClause){(*clause)->span, .guard = (*clause)->guard, .body = (*clause)->body});
        FOR_EACH (pattern, (*clause)->patterns)
            PUSH(LAST(match.clauses).patterns, lower_pattern(*pattern));
    }
    arena_switch(outer);
    return match;
}

Expr *lower_function(const Lowerer *lowerer, Span span, const char *name, Clauses clauses) {
    return match_function(match_of(lowerer, span, clauses), name);
}

Expr *lower_case(const Lowerer *lowerer, const Node *node) {
    const Node *written = without_annotations(node->match.subject);
    Expr *subject = lower_node(lowerer, written);
    bool is_settled = written->kind == NODE_NAME && subject->kind == EXPR_VAR && !subject->instance.count &&
                      !written->name.symbol->is_by_need;
    return match_case(match_of(lowerer, node->span, node->match.clauses), subject, is_settled);
}

Expr *lower_try(const Lowerer *lowerer, const Node *node) {
    return match_catch(match_of(lowerer, node->span, node->match.clauses), lower_node(lowerer, node->match.subject));
}

Expr **fill_match(const Lowerer *lowerer, Expr **hole, Pattern *pattern, Expr *value) {
    Clause *clause = clause_new(pattern->span, (Nodes){0}, NULL, NULL);
    PUSH(clause->patterns, pattern);
    return match_binding(match_of(lowerer, pattern->span, clauses_of_one(clause)), value, hole);
}
