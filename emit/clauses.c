// The clauses of a procedure, and what of their work can stand in their heads. They exclude one another and leave no
// choice point.
#include "emit/goals.h"

// Each costs a walk over the clause.
enum { MOST_PATTERNS_IN_HEAD = 8 };

typedef struct {
    Emitter *emitter;
    const Procedure *procedure;
    const char *name;
    Text *out;
} Clauses;

static void count_read(const Operand *operand, void *reads) {
    if (operand->kind == OPERAND_VAR)
        table_add_at(reads, operand->var, 1);
}

static void count_reads(const Step *step, void *reads) {
    step_each_operand(step, count_read, reads);
}

static const Var *verdict_of(const Procedure *procedure) {
    return procedure->is_test ? procedure->results.items[0] : NULL;
}

// A result that is built before anything else happens can stand in the head.
static Terms results_in_head(const Clauses *clauses, Block *block) {
    Vars results = clauses->procedure->results;
    if (clauses->procedure->is_test)
        return (Terms){0};
    Terms terms = terms_of_variables(results);
    for (int i = 0; i < results.count && block->count; i++) {
        if (block->items->kind != STEP_BIND || block->items->targets.items[0] != results.items[i])
            continue;
        terms.items[i] = operand_term(clauses->emitter, take_first(block)->subject);
    }
    return terms;
}

static Term *head_term(const Clauses *clauses, Terms results) {
    const Procedure *procedure = clauses->procedure;
    if (predicate_of(clauses->emitter, procedure)->is_in_table)
        return table_head(clauses->emitter, procedure, results.items[0]);
    Term *head = procedure_goal(clauses->emitter, procedure, terms_of_variables(procedure->params), results);
    head->name = clauses->name;
    return head;
}

static void emit_clause(const Clauses *clauses, Block block, const Operand *pattern, bool cuts) {
    const Procedure *procedure = clauses->procedure;
    const Var *indexed = pattern ? procedure->params.items[procedure->indexed] : NULL;
    Table reads = {0};
    block_each_step(block, count_reads, &reads);
    if (indexed)
        table_add_at(&reads, indexed, 1);
    const Writer *writer = &(Writer){clauses->emitter, &reads, verdict_of(procedure)};

    Block unpacks = {block.items, 0, 0};
    for (; first_unpacked(writer, block) && unpacks.count < MOST_PATTERNS_IN_HEAD; unpacks.count++)
        take_first(&block);
    Term *head = head_term(clauses, results_in_head(clauses, &block));
    Terms goals = terms_joined(cuts ? TERMS(term_atom("!")) : (Terms){0}, block_goals(writer, block));
    Term *clause = term_compound(":-", terms_joined(TERMS(head), goals));
    if (indexed)
        put_in_place(writer, clause, indexed, pattern);
    FOR_EACH (unpack, unpacks)
        put_in_place(writer, clause, unpack->subject->var, unpack->pattern);
    print_clause(clauses->out, head, goals);
}

static bool only_gives_false(const Procedure *procedure, Block block) {
    return procedure->is_test && block.count == 1 && block.items->kind == STEP_BIND &&
           is_bool(block.items->subject, false);
}

void emit_clauses(Emitter *emitter, const Procedure *procedure, const char *name, Text *out) {
    const Clauses *clauses = &(Clauses){emitter, procedure, name, out};
    if (procedure->indexed == NOT_INDEXED) {
        emit_clause(clauses, procedure->body, NULL, false);
        return;
    }
    const Step *match = procedure->body.items;
    bool has_fallback = !LAST(match->branches).pattern;
    size_t start = out->length;
    FOR_EACH (branch, match->branches) {
        // A test needs no clause for where it fails, so long as it has one.
        bool is_last = branch == &LAST(match->branches);
        if (only_gives_false(procedure, branch->block) && (is_last ? out->length > start : !has_fallback))
            continue;
        emit_clause(clauses, branch->block, branch->pattern, has_fallback && branch->pattern);
    }
}

typedef struct {
    Vars params;
    Terms args;
} Arguments;

static void put_argument(Term *occurrence, void *context) {
    const Arguments *arguments = context;
    for (int i = 0; i < arguments->params.count; i++) {
        if (occurrence->var == arguments->params.items[i]) {
            *occurrence = *arguments->args.items[i];
            return;
        }
    }
}

Terms inlined_goals(Emitter *emitter, const Procedure *procedure, Terms args) {
    Table reads = {0};
    block_each_step(procedure->body, count_reads, &reads);
    Terms goals = block_goals(&(Writer){emitter, &reads, verdict_of(procedure)}, procedure->body);
    Arguments arguments = {.args = args};
    FOR_EACH (param, procedure->params)
        PUSH(arguments.params, *param);
    for (int i = 0; arguments.params.count < args.count; i++)
        PUSH(arguments.params, procedure->results.items[i]);
    FOR_EACH (goal, goals)
        term_each_variable(*goal, put_argument, &arguments);
    return goals;
}
