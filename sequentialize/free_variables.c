// The variables that a block reads but does not bind.
#include "sequentialize/blocks.h"

#include <stdlib.h>

enum { UNSEEN, READ, BOUND };

// A variable may be read before it is bound: in a knot, or as a hole.
typedef struct {
    Vars read;
    Table states;
} Search;

static void search_operand(Search *search, const Operand *operand) {
    if (operand->kind == OPERAND_VAR && table_number_at(&search->states, operand->var) == UNSEEN) {
        table_set_number_at(&search->states, operand->var, READ);
        PUSH(search->read, operand->var);
    }
    FOR_EACH (part, operand->parts)
        search_operand(search, *part);
}

static void search_block(Search *search, Block block) {
    FOR_EACH (step, block) {
        if (step->subject)
            search_operand(search, step->subject);
        FOR_EACH (arg, step->args)
            search_operand(search, *arg);
        FOR_EACH (target, step->targets)
            table_set_number_at(&search->states, *target, BOUND);
        if (step->kind != STEP_CASE)
            continue;
        search_block(search, step->test);
        FOR_EACH (branch, step->branches) {
            if (branch->pattern)
                FOR_EACH (field, branch->pattern->parts)
                    table_set_number_at(&search->states, (*field)->var, BOUND);
            search_block(search, branch->block);
        }
    }
}

static int compare_ids(const void *left, const void *right) {
    return (*(Var *const *)left)->id - (*(Var *const *)right)->id;
}

Vars block_free_variables(Block block) {
    Arena *scratch = arena_new(), *outer = arena_switch(scratch);
    Search search = {0};
    search_block(&search, block);
    arena_switch(outer);
    Vars unbound = {0};
    FOR_EACH (var, search.read)
        if (table_number_at(&search.states, *var) == READ)
            PUSH(unbound, *var);
    arena_free(scratch);
    if (unbound.count)
        qsort(unbound.items, (size_t)unbound.count, sizeof(Var *), compare_ids);
    return unbound;
}
