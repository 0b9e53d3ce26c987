// The clauses of a procedure. They exclude one another and leave no choice point.
#include "emit/emitter.h"

#include <string.h>

// Each costs a walk over the clause.
enum { MOST_PATTERNS_IN_HEAD = 8 };

typedef struct {
    Emitter *emitter;
    const Procedure *procedure;
    const Var *verdict; // the result that is given by succeeding or failing, if any
} Writer;

static Terms block_goals(const Writer *writer, Block block);

static Terms output_terms(Vars targets) {
    Terms terms = {0};
    FOR_EACH (target, targets)
        PUSH(terms, term_output(*target));
    return terms;
}

static bool is_bool(const Operand *operand, bool value) {
    return operand && operand->kind == OPERAND_DATA && operand->constructor == bool_constructor(value);
}

static bool only_fails(Terms goals) {
    return goals.count == 1 && goals.items[0]->kind == TERM_COMPOUND && strcmp(goals.items[0]->name, "fail") == 0;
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
    Terms test = block_goals(&(Writer){writer->emitter, writer->procedure, step->subject->var}, step->test);
    Terms then = block_goals(writer, step->branches.items[true_is_second].block);
    Terms otherwise = block_goals(writer, step->branches.items[!true_is_second].block);
    // `( A -> B ; fail )` is `A, B`, since A leaves no choice point.
    if (only_fails(otherwise))
        add_goals(goals, terms_joined(test, then));
    else if (only_fails(then) && opposite_goal(writer, step->test))
        add_goals(goals, terms_joined(TERMS(opposite_goal(writer, step->test)), otherwise));
    else
        PUSH(*goals, term_if(test, then, otherwise));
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

static void put_in_place(const Writer *writer, Term *host, const Var *var, const Operand *pattern) {
    term_each_variable(host, substitute, &(Substitution){var, operand_term(writer->emitter, pattern)});
}

// The variable that a block starts by taking apart, if nothing else uses it.
static const Var *first_unpacked(Block block) {
    const Operand *subject = block.count > 1 && block.items->kind == STEP_UNPACK ? block.items->subject : NULL;
    return subject && subject->kind == OPERAND_VAR && subject->var->uses == 1 ? subject->var : NULL;
}

static const Step *take_first(Block *block) {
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
    for (const Var *field; (field = first_unpacked(*block)) && has_field(pattern, field);)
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

    Terms rest = {0};
    for (int i = order.count - 1; i >= 0; i--) {
        const Operand *pattern = order.items[i]->pattern;
        Block block = order.items[i]->block;
        Term *test = pattern ? pattern_goal(writer, step->subject, pattern, &block) : NULL;
        Terms body = block_goals(writer, block);
        if (i < order.count - 1)
            rest = TERMS(term_if(TERMS(test), body, rest));
        else
            rest = pattern && pattern->parts.count ? terms_joined(TERMS(test), body) : body;
    }
    add_goals(goals, rest);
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
        PUSH(*goals, term_infix(operand_term(emitter, step->subject), "=", pattern));
        break;
    }
    case STEP_COMPUTE: // only a raise has several targets, and binds none
        PUSH(*goals, compute_goal(emitter, step->subject, targets.count == 1 ? targets.items[0] : term_list(targets)));
        break;
    case STEP_FORCE:
        PUSH(*goals, runtime_term(emitter, "#force", TERMS(operand_term(emitter, step->subject), targets.items[0])));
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

static Terms block_goals(const Writer *writer, Block block) {
    Terms goals = {0};
    FOR_EACH (step, block)
        (step->kind != STEP_CASE && step->targets.items[0] == writer->verdict ? add_verdict : add_step)(writer, step,
                                                                                                        &goals);
    return goals;
}

// A result that is built before anything else happens can stand in the head.
static Terms results_in_head(const Writer *writer, Block *block) {
    Vars results = writer->procedure->results;
    if (writer->procedure->is_test)
        return (Terms){0};
    Terms terms = terms_of_variables(results);
    for (int i = 0; i < results.count && block->count; i++) {
        if (block->items->kind != STEP_BIND || block->items->targets.items[0] != results.items[i])
            continue;
        terms.items[i] = operand_term(writer->emitter, take_first(block)->subject);
    }
    return terms;
}

static void emit_clause(const Writer *writer, const char *name, Block block, const Operand *pattern, bool cuts,
                        Text *out) {
    const Procedure *procedure = writer->procedure;
    Block unpacks = {block.items, 0, 0};
    for (; first_unpacked(block) && unpacks.count < MOST_PATTERNS_IN_HEAD; unpacks.count++)
        take_first(&block);
    Terms results = results_in_head(writer, &block);
    Term *head = predicate_of(writer->emitter, procedure)->head;
    if (head) {
        PUSH(head->args, results.items[0]);
    } else {
        head = procedure_goal(writer->emitter, procedure, terms_of_variables(procedure->params), results);
        head->name = name;
    }
    Terms goals = terms_joined(cuts ? TERMS(term_atom("!")) : (Terms){0}, block_goals(writer, block));
    Term *clause = term_compound(":-", terms_joined(TERMS(head), goals));
    if (pattern)
        put_in_place(writer, clause, procedure->params.items[procedure->indexed], pattern);
    FOR_EACH (unpack, unpacks)
        put_in_place(writer, clause, unpack->subject->var, unpack->pattern);
    print_clause(out, head, goals);
}

static bool only_gives_false(const Writer *writer, Block block) {
    return writer->verdict && block.count == 1 && block.items->kind == STEP_BIND &&
           is_bool(block.items->subject, false);
}

static void emit_clauses(const Writer *writer, const char *name, Text *out) {
    const Procedure *procedure = writer->procedure;
    if (procedure->indexed == NOT_INDEXED) {
        emit_clause(writer, name, procedure->body, NULL, false, out);
        return;
    }
    const Step *match = procedure->body.items;
    bool has_fallback = !LAST(match->branches).pattern;
    size_t start = out->length;
    FOR_EACH (branch, match->branches) {
        // A test needs no clause for where it fails, so long as it has one.
        bool is_last = branch == &LAST(match->branches);
        if (only_gives_false(writer, branch->block) && (is_last ? out->length > start : !has_fallback))
            continue;
        emit_clause(writer, name, branch->block, branch->pattern, has_fallback && branch->pattern, out);
    }
}

static bool is_constant(Block block) {
    return block.count == 1 && block.items->kind == STEP_BIND && !block.items->subject->parts.count &&
           block.items->subject->kind != OPERAND_THUNK;
}

static void emit_value(const Writer *writer, Text *out) {
    Emitter *emitter = writer->emitter;
    const Procedure *procedure = writer->procedure;
    const char *name = predicate_of(emitter, procedure)->name;
    const char *worker =
        format_string("%s#", namer_unique(&emitter->names, format_string("%s_value", procedure->name), "_"));
    Term *key = term_atom(format_string("%s %s %s", emitter->module, name, emitter->fingerprint));
    Term *value = term_variable(var_new("value"));
    print_clause(
        out, term_compound(name, TERMS(value)),
        TERMS(runtime_term(emitter, "#kept",
                           TERMS(key, term_atom(worker), position_term(emitter, procedure->definition->span), value))));
    text_add_char(out, '\n');
    emit_clauses(writer, worker, out);
}

static const char *place_text(Span span) {
    if (!span_is_users(span))
        return "prelude";
    const char *slash = strrchr(span.source->name, '/');
    return format_string("%s:%d", slash ? slash + 1 : span.source->name, span_position(span).line);
}

static void emit_description(const Procedure *procedure, Text *out) {
    const Definition *definition = procedure->definition;
    const Definition *whole = definition->origin ? definition->origin : definition;
    if (procedure->kind == PROCEDURE_HELPER || procedure->kind == PROCEDURE_THUNK)
        return;
    const char *type = whole->type_text ? format_string(" : %s", whole->type_text) : "";
    print_comment(out, definition->origin ? "% From " : "% ",
                  format_string("%s%s  (%s)", whole->name, type, place_text(definition->span)));
}

void emit_procedure(Emitter *emitter, const Procedure *procedure, Text *out) {
    Writer writer = {emitter, procedure, procedure->is_test ? procedure->results.items[0] : NULL};
    Predicate *predicate = predicate_of(emitter, procedure);
    if (procedure->kind == PROCEDURE_THUNK)
        predicate->head = runtime_term(emitter, "#evaluate",
                                       TERMS(term_compound(predicate->name, terms_of_variables(procedure->params))));
    text_add_char(out, '\n');
    emit_description(procedure, out);
    if (procedure->kind == PROCEDURE_VALUE && !is_constant(procedure->body))
        emit_value(&writer, out);
    else
        emit_clauses(&writer, predicate->name, out);
}
