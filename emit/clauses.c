// The clauses of a procedure, and what of their work can stand in their heads. They exclude one another and leave no
// choice point.
#include "emit/goals.h"

// Each costs a walk over the clause.
enum { MOST_PATTERNS_IN_HEAD = 8 };
enum { MOST_COPIED_STEPS = 8 };

typedef struct {
    Emitter *emitter;
    const Procedure *procedure;
    const char *name;
    Text *out;
} Clauses;

typedef struct {
    Table reads, flat; // as in Writer
} Uses;

static bool is_flat_operation(const Operand *operand) {
    if (operand->kind != OPERAND_OPERATION)
        return false;
    Shape shape = operand->operation.shape;
    return is_arithmetic(operand->operation.op) ||
           (is_comparison(operand->operation.op) && (shape == SHAPE_INT || shape == SHAPE_REAL || shape == SHAPE_ATOM));
}

static void note_operand(const Operand *operand, void *context) {
    Uses *uses = context;
    if (operand->kind == OPERAND_VAR)
        table_add_at(&uses->reads, operand->var, 1);
    FOR_EACH (part, operand->parts)
        if ((*part)->kind == OPERAND_VAR && is_flat_operation(operand))
            table_add_at(&uses->flat, (*part)->var, 1);
}

static void note_uses(const Step *step, void *uses) {
    step_each_operand(step, note_operand, uses);
}

typedef struct {
    const Table *flat;
    bool sees_data;
} Look;

// A peek at a number cannot be one at the data that is being built.
static void note_look(const Step *step, void *context) {
    Look *look = context;
    if (step->kind == STEP_BIND || step->kind == STEP_UNPACK || step->kind == STEP_CASE)
        return;
    if (step->kind != STEP_COMPUTE || step->subject->kind != OPERAND_OPERATION) {
        look->sees_data = true;
        return;
    }
    Primitive op = step->subject->operation.op;
    look->sees_data |= op == PRIM_PEEK ? !table_number_at(look->flat, step->targets.items[0])
                                       : !is_flat_operation(step->subject) && !gives_up(op);
}

// In lazy mode a result may be the value of a thunk, which the step could force or peek at.
static bool may_see_result(const Writer *writer, Step *step) {
    Look look = {writer->flat, false};
    if (writer->emitter->program->has_thunks)
        block_each_step((Block){step, 1, 1}, note_look, &look);
    return look.sees_data;
}

static const Var *verdict_of(const Procedure *procedure) {
    return procedure->is_test ? procedure->results.items[0] : NULL;
}

// A result that is built by one step can stand in the head, with holes for what comes later. Sound because the caller's
// argument is unbound, and no step that it passes looks at it.
static Terms results_in_head(const Clauses *clauses, const Writer *writer, Block *block) {
    Vars results = clauses->procedure->results;
    if (clauses->procedure->is_test)
        return (Terms){0};
    Terms terms = terms_of_variables(results);
    Block rest = {0};
    bool is_open = true;
    FOR_EACH (step, *block) {
        int index = 0;
        while (index < results.count && !(step->kind == STEP_BIND && step->targets.items[0] == results.items[index]))
            index++;
        if (is_open && index < results.count && !table_number_at(writer->reads, results.items[index])) {
            terms.items[index] = operand_term(clauses->emitter, step->subject);
        } else {
            PUSH(rest, *step);
            is_open = is_open && clauses->emitter->sequence->optimized && !may_see_result(writer, step);
        }
    }
    *block = rest;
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

static void count_occurrence(Term *occurrence, void *counts) {
    table_add_at(counts, occurrence->var, 1);
}

// SWI-Prolog 9.0 moves a body's first unifications into the head, and in `f(A, B) :- B = 1, A = g(B)` loses that of B.
// So a result that they both take apart or build, and mention, is given after them.
static Terms guard_results(Term *head, int result_count, Terms goals) {
    int leading = 0;
    Table mentions = {0}, is_unified = {0};
    for (; leading < goals.count && term_is_operator(goals.items[leading], "="); leading++) {
        Term **sides = goals.items[leading]->args.items;
        if (sides[0]->kind == TERM_VARIABLE && sides[1]->kind != TERM_VARIABLE)
            table_add_at(&is_unified, sides[0]->var, 1);
        term_each_variable(sides[1], count_occurrence, &mentions);
    }
    Terms guarded = terms_from(goals.items, leading);
    for (int i = head->args.count - result_count; i < head->args.count; i++) {
        Term **result = &head->args.items[i], *value = *result;
        if (value->kind != TERM_VARIABLE || !table_number_at(&is_unified, value->var) ||
            !table_number_at(&mentions, value->var))
            continue;
        *result = new_variable("result");
        PUSH(guarded, term_infix(*result, "=", value));
    }
    return terms_joined(guarded, terms_from(goals.items + leading, goals.count - leading));
}

static void emit_clause(const Clauses *clauses, Block block, const Operand *pattern, bool cuts) {
    const Procedure *procedure = clauses->procedure;
    const Var *indexed = pattern ? procedure->params.items[procedure->indexed] : NULL;
    Uses uses = {0};
    block_each_step(block, note_uses, &uses);
    if (indexed)
        table_add_at(&uses.reads, indexed, 1);
    const Writer *writer = &(Writer){clauses->emitter, &uses.reads, &uses.flat, verdict_of(procedure)};

    Block unpacks = {block.items, 0, 0};
    for (; first_unpacked(writer, block) && unpacks.count < MOST_PATTERNS_IN_HEAD; unpacks.count++)
        take_first(&block);
    Term *head = head_term(clauses, results_in_head(clauses, writer, &block));
    Terms goals = terms_joined(cuts ? TERMS(term_atom("!")) : (Terms){0}, block_goals(writer, block));
    Term *clause = term_compound(":-", terms_joined(TERMS(head), goals));
    if (indexed)
        put_in_place(writer, clause, indexed, pattern);
    FOR_EACH (unpack, unpacks)
        put_in_place(writer, clause, unpack->subject->var, unpack->pattern);
    print_clause(clauses->out, head, guard_results(head, procedure->is_test ? 0 : procedure->results.count, goals));
}

static bool only_gives_false(const Procedure *procedure, Block block) {
    return procedure->is_test && block.count == 1 && block.items->kind == STEP_BIND &&
           is_bool(block.items->subject, false);
}

static void count_step(const Step *step, void *total) {
    (void)step;
    ++*(int *)total;
}

// The patterns that the fallback stands for, if they are few and it is short; otherwise none. With a clause for each,
// Prolog chooses by the index alone, and makes no choice point to cut.
static Operands missing_patterns(const Step *match) {
    const Operand *first = match->branches.items[0].pattern;
    Operands missing = {0};
    if (first->kind != OPERAND_DATA ||
        first->constructor->owner->constructors.count - match->branches.count >= MOST_COPIED_STEPS)
        return missing;
    Table present = {0};
    FOR_EACH (branch, match->branches)
        if (branch->pattern)
            table_add_at(&present, branch->pattern->constructor, 1);
    FOR_EACH (constructor, first->constructor->owner->constructors) {
        if (table_number_at(&present, *constructor))
            continue;
        Operand pattern = {.kind = OPERAND_DATA, .constructor = *constructor};
        while (pattern.parts.count < (*constructor)->fields.count)
            PUSH(pattern.parts, arena_copy(&(Operand){.kind = OPERAND_VAR, .var = var_new(NULL)}, sizeof(Operand)));
        PUSH(missing, arena_copy(&pattern, sizeof pattern));
    }
    int size = 0;
    block_each_step(LAST(match->branches).block, count_step, &size);
    return missing.count == 1 || missing.count * size <= MOST_COPIED_STEPS ? missing : (Operands){0};
}

void emit_clauses(Emitter *emitter, const Procedure *procedure, const char *name, Text *out) {
    const Clauses *clauses = &(Clauses){emitter, procedure, name, out};
    if (procedure->indexed == NOT_INDEXED) {
        emit_clause(clauses, procedure->body, NULL, false);
        return;
    }
    const Step *match = procedure->body.items;
    const Branch *last = &LAST(match->branches);
    Operands missing = !last->pattern && emitter->sequence->optimized ? missing_patterns(match) : (Operands){0};
    // A test needs no clause for where it fails, so long as it has one.
    bool cuts = !last->pattern && !missing.count &&
                !(match->branches.items[0].pattern->kind == OPERAND_DATA && only_gives_false(procedure, last->block));
    size_t start = out->length;
    FOR_EACH (branch, match->branches) {
        if (only_gives_false(procedure, branch->block) && (branch == last ? out->length > start : !cuts))
            continue;
        if (branch->pattern || !missing.count)
            emit_clause(clauses, branch->block, branch->pattern, cuts && branch->pattern);
        else
            FOR_EACH (pattern, missing)
                emit_clause(clauses, branch->block, *pattern, false);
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
    Uses uses = {0};
    block_each_step(procedure->body, note_uses, &uses);
    Terms goals = block_goals(&(Writer){emitter, &uses.reads, &uses.flat, verdict_of(procedure)}, procedure->body);
    Arguments arguments = {.args = args};
    FOR_EACH (param, procedure->params)
        PUSH(arguments.params, *param);
    for (int i = 0; arguments.params.count < args.count; i++)
        PUSH(arguments.params, procedure->results.items[i]);
    FOR_EACH (goal, goals)
        term_each_variable(*goal, put_argument, &arguments);
    return goals;
}
