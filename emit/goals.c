// The body of a clause: a goal or an if-then-else for each step of a block.
#include "emit/goals.h"

#include "core/text.h"

#include <string.h>

static Terms output_terms(Vars targets) {
    Terms terms = {0};
    FOR_EACH (target, targets)
        PUSH(terms, term_output(*target));
    return terms;
}

bool is_bool(const Operand *operand, bool value) {
    return operand && operand->kind == OPERAND_DATA && operand->constructor == bool_constructor(value);
}

static bool only_fails(Terms goals) {
    const char *name = goals.count == 1 && goals.items[0]->kind == TERM_COMPOUND ? goals.items[0]->name : "";
    return strcmp(name, "fail") == 0 || strcmp(name, "#give_up") == 0;
}

static void add_goals(Terms *goals, Terms more) {
    FOR_EACH (goal, more)
        PUSH(*goals, *goal);
}

// The one goal that succeeds when a test fails, or NULL.
static Term *opposite_goal(const Writer *writer, Block test) {
    bool is_simple = test.count == 1 && test.items->kind == STEP_COMPUTE;
    return is_simple ? condition_goal(writer->emitter, test.items->subject, false) : NULL;
}

static void add_if(const Writer *writer, const Step *step, Terms *goals) {
    bool true_is_second = is_bool(step->branches.items[1].pattern, true);
    Terms test = block_goals(&(Writer){writer->emitter, writer->reads, writer->flat, step->subject->var}, step->test);
    Terms then = block_goals(writer, step->branches.items[true_is_second].block);
    Terms otherwise = block_goals(writer, step->branches.items[!true_is_second].block);
    Choice choice = {test, then};
    if (test.count)
        flatten_nest(writer, &choice, otherwise, step->targets);
    // `( A -> B ; fail )` is `A, B`, since A leaves no choice point.
    if (only_fails(otherwise))
        add_goals(goals, terms_joined(choice.condition, choice.goals));
    else if (only_fails(then) && opposite_goal(writer, step->test))
        add_goals(goals, terms_joined(TERMS(opposite_goal(writer, step->test)), otherwise));
    else
        PUSH(*goals, term_if(choice.condition, choice.goals, otherwise));
}

typedef struct {
    const Var *var;
    const Term *value;
} Substitution;

static void substitute(Term *occurrence, void *context) {
    const Substitution *substitution = context;
    if (occurrence->var == substitution->var)
        *occurrence = *substitution->value;
}

void put_in_place(const Writer *writer, Term *host, const Var *var, const Operand *pattern) {
    term_each_variable(host, substitute, &(Substitution){var, operand_term(writer->emitter, pattern)});
}

const Var *first_unpacked(const Writer *writer, Block block) {
    const Operand *subject = block.count > 1 && block.items->kind == STEP_UNPACK ? block.items->subject : NULL;
    return subject && subject->kind == OPERAND_VAR && table_number_at(writer->reads, subject->var) == 1 ? subject->var
                                                                                                        : NULL;
}

const Step *take_first(Block *block) {
    block->count--;
    return block->items++;
}

static bool has_field(const Operand *pattern, const Var *var) {
    FOR_EACH (field, pattern->parts)
        if ((*field)->var == var)
            return true;
    return false;
}

// `X = some(P), P = tup2(A, B)` reads better as one pattern, so this may take steps off the block.
static Term *pattern_goal(const Writer *writer, const Operand *subject, const Operand *pattern, Block *block) {
    if (!pattern->parts.count)
        return equality_goal(writer->emitter, subject, pattern);
    Term *form = operand_term(writer->emitter, pattern);
    for (const Var *field; (field = first_unpacked(writer, *block)) && has_field(pattern, field);)
        put_in_place(writer, form, field, take_first(block)->pattern);
    return term_infix(operand_term(writer->emitter, subject), "=", form);
}

// Constants first: == on one costs no choice point, and the last pattern needs no test at all.
static void add_tests_in_turn(const Writer *writer, const Step *step, Terms *goals) {
    VECTOR(const Branch *) order = {0};
    for (int constants = 1; constants >= 0; constants--)
        FOR_EACH (branch, step->branches)
            if ((branch->pattern && !branch->pattern->parts.count) == constants)
                PUSH(order, branch);

    Terms rest = {0}, fallback = {0};
    for (int i = order.count - 1; i >= 0; i--) {
        const Operand *pattern = order.items[i]->pattern;
        Block block = order.items[i]->block;
        Term *test = pattern ? pattern_goal(writer, step->subject, pattern, &block) : NULL;
        Choice choice = {TERMS(test), block_goals(writer, block)};
        if (i == order.count - 1) {
            bool binds = pattern && pattern->parts.count;
            rest = binds ? terms_joined(choice.condition, choice.goals) : choice.goals;
            fallback = binds ? (Terms){0} : rest;
            continue;
        }
        // The patterns exclude one another, so what fits this one fails all the others.
        if (only_fails(choice.goals) && LAST(order)->pattern && LAST(order)->pattern->parts.count)
            continue;
        if (fallback.count)
            flatten_nest(writer, &choice, fallback, step->targets);
        rest = only_fails(rest) ? terms_joined(choice.condition, choice.goals)
                                : TERMS(term_if(choice.condition, choice.goals, rest));
    }
    add_goals(goals, rest);
}

// The runtime has a second way to force or peek, which is quicker on a number or the like.
static Term *look_inside(const Writer *writer, const char *way, const Operand *thunk, Var *value) {
    Emitter *emitter = writer->emitter;
    bool is_flat = emitter->program->has_thunks && table_number_at(writer->flat, value);
    return runtime_term(emitter, is_flat ? format_string("%s_flat", way) : way,
                        TERMS(operand_term(emitter, thunk), term_output(value)));
}

static void add_step(const Writer *writer, const Step *step, Terms *goals) {
    Emitter *emitter = writer->emitter;
    Terms targets = output_terms(step->targets);
    switch (step->kind) {
    case STEP_BIND:
        PUSH(*goals, term_infix(targets.items[0], "=", operand_term(emitter, step->subject)));
        break;
    case STEP_UNPACK: {
        Term *pattern = operand_term(emitter, step->pattern);
        pattern->args = targets;
        if (step->pattern->kind == OPERAND_DATA)
            name_fields(step->pattern->constructor, targets);
        PUSH(*goals, term_infix(operand_term(emitter, step->subject), "=", pattern));
        break;
    }
    case STEP_COMPUTE: // only a raise has several targets, and binds none
        if (step->subject->kind == OPERAND_OPERATION && step->subject->operation.op == PRIM_PEEK)
            PUSH(*goals, look_inside(writer, "#peek", step->subject->parts.items[0], step->targets.items[0]));
        else
            PUSH(*goals,
                 compute_goal(emitter, step->subject, targets.count == 1 ? targets.items[0] : term_list(targets)));
        break;
    case STEP_FORCE:
        PUSH(*goals, look_inside(writer, "#force", step->subject, step->targets.items[0]));
        break;
    case STEP_CALL:
        PUSH(*goals, procedure_goal(emitter, step->procedure, operand_terms(emitter, step->args), targets));
        break;
    case STEP_TRY: {
        Term *body = procedure_goal(emitter, step->procedure, operand_terms(emitter, step->args), (Terms){0});
        PUSH(*goals, runtime_term(emitter, "#try", TERMS(body, targets.items[0])));
        break;
    }
    case STEP_APPLY:
        add_apply_goals(emitter, step, goals);
        break;
    case STEP_CASE:
        if (step->test.count)
            add_if(writer, step, goals);
        else
            add_tests_in_turn(writer, step, goals);
        break;
    }
}

// A step that gives the result of a test, which is to succeed or to fail.
static void add_verdict(const Writer *writer, const Step *step, Terms *goals) {
    Term *condition = step->kind == STEP_COMPUTE ? condition_goal(writer->emitter, step->subject, true) : NULL;
    if (condition) {
        PUSH(*goals, condition);
    } else if (step->kind != STEP_BIND) {
        add_step(writer, step, goals);
        PUSH(*goals, term_infix(term_variable(step->targets.items[0]), "==", term_atom("true")));
    } else if (step->subject->kind == OPERAND_VAR) {
        PUSH(*goals, term_infix(operand_term(writer->emitter, step->subject), "==", term_atom("true")));
    } else if (is_bool(step->subject, false)) {
        PUSH(*goals, term_atom("fail"));
    }
}

// Nothing after `fail` runs, and Prolog warns of a variable that is read only there.
static Terms up_to_failure(Terms goals) {
    for (int i = 0; i < goals.count; i++)
        if (goals.items[i]->kind == TERM_COMPOUND && !goals.items[i]->args.count &&
            strcmp(goals.items[i]->name, "fail") == 0)
            goals.count = i + 1;
    return goals;
}

Terms block_goals(const Writer *writer, Block block) {
    Terms goals = {0};
    FOR_EACH (step, block)
        (step->kind != STEP_CASE && step->targets.items[0] == writer->verdict ? add_verdict : add_step)(writer, step,
                                                                                                        &goals);
    return up_to_failure(goals);
}
