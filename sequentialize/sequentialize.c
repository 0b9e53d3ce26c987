// Turns each definition's expression tree into steps.
//
// An expression is translated towards its targets: the variables that are to hold its value. There are several when
// a tuple is taken apart at once, and then it is never built. What must be a predicate of its own in Prolog (a thunk,
// the body of a `try`, and in the plain scheme each `case`) becomes a procedure over its free variables.
#include "sequentialize/sequentialize.h"

#include "core/arena.h"
#include "core/diagnostics.h"
#include "sequentialize/blocks.h"

enum {
    DEEPEST_TERM = 100,     // SWI-Prolog reads and compiles terms by recursion in C
    DEEPEST_BRANCHING = 24, // it loads a long chain of if-then-else in quadratic time
    MOST_TESTS_IN_TURN = 4, // with more alternatives, clause indexing is faster
};

typedef struct {
    Sequence *sequence;
    const Definition *definition;
    const Constructor *ok, *failed; // the outcomes of a TRY step
} Translator;

// Where steps go, and what their value is for.
typedef struct {
    Block *block;
    Vars targets;
    const Constructor *fields_of; // NULL if the one target is for the whole value
    bool ends_test;               // the target is the result of a procedure that succeeds or fails
    int branching;                // how many CASE steps of this procedure enclose the block
} Destination;

static void translate(Translator *translator, const Expr *expr, Destination to);
static Operand *operand_of(Translator *translator, const Expr *expr, Destination to);

static Destination into_variable(Destination to, Var *var) {
    return (Destination){.block = to.block, .targets = vars_of_one(var), .branching = to.branching};
}

static Procedure *procedure_of(const Translator *translator, const Definition *definition) {
    return translator->sequence->by_definition[definition->index];
}

static Procedure *procedure_new(const Definition *definition, ProcedureKind kind, const char *name) {
    Procedure *procedure = NEW(Procedure);
    *procedure = (Procedure){.kind = kind, .name = name, .definition = definition, .indexed = NOT_INDEXED};
    return procedure;
}

static void list_procedure(Sequence *sequence, Procedure *procedure) {
    procedure->index = sequence->procedures.count;
    PUSH(sequence->procedures, procedure);
}

static Procedure *part_new(Translator *translator, ProcedureKind kind, const char *role) {
    const Definition *definition = translator->definition;
    Procedure *part = procedure_new(definition, kind, format_string("%s_%s", definition->name, role));
    list_procedure(translator->sequence, part);
    return part;
}

static void finish_block(const Translator *translator, Block *block) {
    // In lazy mode the target may be a thunk's value, which must not be seen half built.
    if (translator->sequence->optimized && !translator->sequence->program->lazy)
        block_call_last(block);
}

static Procedure *outline(Translator *translator, const Expr *expr, ProcedureKind kind, const char *role) {
    Procedure *part = part_new(translator, kind, role);
    part->results = vars_of_one(var_new("result"));
    translate(translator, expr, (Destination){.block = &part->body, .targets = part->results});
    finish_block(translator, &part->body);
    part->params = block_free_variables(part->body);
    return part;
}

static void add_call(Block *block, StepKind kind, Procedure *procedure, Operands args, Vars targets) {
    procedure->callers++;
    PUSH(*block, (Step){.kind = kind, .targets = targets, .args = args, .procedure = procedure});
}

static void add_bind(Block *block, Var *target, Operand *value) {
    PUSH(*block, (Step){.kind = STEP_BIND, .targets = vars_of_one(target), .subject = value});
}

static void add_compute(Block *block, Vars targets, Operand *work) {
    PUSH(*block, (Step){.kind = STEP_COMPUTE, .targets = targets, .subject = work});
}

static Vars fresh_variables(int count, const char *name) {
    Vars vars = {0};
    for (int i = 0; i < count; i++)
        PUSH(vars, var_new(name));
    return vars;
}

static Operands operands_of(Translator *translator, Exprs exprs, Destination to) {
    Operands operands = {0};
    FOR_EACH (expr, exprs)
        PUSH(operands, operand_of(translator, *expr, to));
    return operands;
}

static bool is_atom(const Expr *expr) {
    return expr->kind == EXPR_VAR || expr->kind == EXPR_LITERAL;
}

static Operand *thunk_of(Translator *translator, const Expr *work, Destination to) {
    // A call whose arguments are at hand needs no procedure of its own.
    bool is_plain_call =
        is_direct_call(work) && !named_function(work)->is_test && !named_function(work)->returns_fields;
    if (is_plain_call)
        FOR_EACH (arg, work->apply.args)
            is_plain_call &= is_atom(*arg);
    if (is_plain_call)
        return operand_running(OPERAND_THUNK, procedure_of(translator, named_function(work)),
                               operands_of(translator, work->apply.args, to));
    Procedure *part = outline(translator, work, PROCEDURE_THUNK, "thunk");
    return operand_running(OPERAND_THUNK, part, operands_of_vars(part->params));
}

// The operand for an expression that only builds something, or NULL.
static Operand *term_of(Translator *translator, const Expr *expr, Destination to) {
    if (expr->kind == EXPR_VAR)
        return operand_var(expr->var);
    if (expr->kind == EXPR_LITERAL)
        return operand_literal(expr->literal);
    if (expr->kind == EXPR_CONSTRUCT)
        return operand_data(expr->construct.constructor, operands_of(translator, expr->construct.fields, to));
    if (expr->kind == EXPR_DELAY)
        return thunk_of(translator, expr->operand, to);
    if (!is_partial_application(expr))
        return NULL;
    Exprs held = expr->kind == EXPR_APPLY ? expr->apply.args : (Exprs){0};
    return operand_running(OPERAND_CLOSURE, procedure_of(translator, named_function(expr)),
                           operands_of(translator, held, to));
}

static Operand *operand_of(Translator *translator, const Expr *expr, Destination to) {
    bool gets_a_name = !translator->sequence->optimized && expr->kind == EXPR_APPLY;
    Operand *term = gets_a_name ? NULL : term_of(translator, expr, to);
    if (term && term->depth < DEEPEST_TERM)
        return term;
    Var *name = var_new(NULL);
    if (term)
        add_bind(to.block, name, term);
    else
        translate(translator, expr, into_variable(to, name));
    return operand_var(name);
}

static bool is_integer_arithmetic(const Expr *expr) {
    return expr->kind == EXPR_PRIMITIVE && is_arithmetic(expr->primitive.op) && expr->primitive.shape == SHAPE_INT;
}

// A chain of `^` copies each piece once if it is one operation.
static void add_pieces(Translator *translator, const Expr *expr, Destination to, Operands *pieces) {
    if (!is_primitive(expr, PRIM_CONCATENATE)) {
        PUSH(*pieces, operand_of(translator, expr, to));
        return;
    }
    FOR_EACH (piece, expr->primitive.args)
        add_pieces(translator, *piece, to, pieces);
}

// Arithmetic on integers cannot fail, so it may wait to be part of one larger expression.
static Operand *operation_of(Translator *translator, const Expr *expr, Destination to) {
    Primitive op = expr->primitive.op;
    bool nests = translator->sequence->optimized && (is_arithmetic(op) || is_comparison(op));
    Operands parts = {0};
    FOR_EACH (arg, expr->primitive.args) {
        if (op == PRIM_CONCATENATE && translator->sequence->optimized) {
            add_pieces(translator, *arg, to, &parts);
            continue;
        }
        Operand *part = (nests && is_integer_arithmetic(*arg) ? operation_of : operand_of)(translator, *arg, to);
        if (part->depth >= DEEPEST_TERM) {
            add_compute(to.block, fresh_variables(1, NULL), part);
            part = operand_var(LAST(*to.block).targets.items[0]);
        }
        PUSH(parts, part);
    }
    Operand *operation = operand_new(OPERAND_OPERATION, parts);
    operation->operation.op = op;
    operation->operation.shape = expr->primitive.shape;
    operation->operation.span = expr->span;
    operation->operation.foreign = expr->primitive.foreign;
    return operation;
}

static void call_procedure(Procedure *callee, Operands args, Destination to) {
    if (callee->definition->is_test) {
        add_compute(to.block, to.targets, operand_running(OPERAND_TEST, callee, args));
        return;
    }
    const Constructor *returned = callee->definition->returns_fields;
    Vars results = returned && !to.fields_of ? fresh_variables(returned->fields.count, NULL) : to.targets;
    add_call(to.block, STEP_CALL, callee, args, results);
    if (returned && !to.fields_of)
        add_bind(to.block, to.targets.items[0], operand_data(returned, operands_of_vars(results)));
}

static void apply_closure(Translator *translator, Operand *closure, Operands args, const CallSite *site,
                          Destination to) {
    const Pair *target = translator->sequence->optimized ? only_target(site) : NULL;
    if (target) {
        Procedure *callee = procedure_of(translator, target->function);
        Vars held = {0};
        for (int i = 0; i < pair_held(*target); i++)
            PUSH(held, var_new(target->function->params.items[i]->name));
        Operand *pattern = operand_running(OPERAND_CLOSURE, callee, operands_of_vars(held));
        if (held.count)
            PUSH(*to.block, (Step){.kind = STEP_UNPACK, .targets = held, .subject = closure, .pattern = pattern});
        Operands all = operands_of_vars(held);
        FOR_EACH (arg, args)
            PUSH(all, *arg);
        call_procedure(callee, all, to);
        return;
    }
    int degree = common_degree(site->targets);
    ApplyKind kind = degree > args.count    ? APPLY_PARTIAL
                     : degree == args.count ? APPLY_FULL
                                            : APPLY_DECIDED_AT_RUN_TIME;
    PUSH(*to.block,
         (Step){.kind = STEP_APPLY, .targets = to.targets, .subject = closure, .args = args, .apply = {kind, site}});
}

static void translate_apply(Translator *translator, const Expr *expr, Destination to) {
    const Definition *named = named_function(expr);
    Operand *closure = named ? NULL : operand_of(translator, expr->apply.function, to);
    Operands args = operands_of(translator, expr->apply.args, to);
    if (named) {
        int arity = named->params.count;
        Destination result = args.count == arity ? to : into_variable(to, var_new(NULL));
        call_procedure(procedure_of(translator, named), (Operands){args.items, arity, 0}, result);
        if (args.count == arity)
            return;
        closure = operand_var(result.targets.items[0]);
        args = (Operands){args.items + arity, args.count - arity, 0};
    }
    apply_closure(translator, closure, args, expr->apply.analysis, to);
}

static Operand *pattern_of(const Alternative *alternative) {
    if (!alternative->constructor)
        return operand_literal(alternative->literal);
    return operand_data(alternative->constructor, operands_of_vars(alternative->fields));
}

static Branch branch_of(Translator *translator, Operand *pattern, const Expr *body, Destination to) {
    Branch branch = {.pattern = pattern};
    to.block = &branch.block;
    to.branching++;
    translate(translator, body, to);
    finish_block(translator, &branch.block);
    return branch;
}

static Step case_step(Translator *translator, Operand *subject, const Expr *match, Destination to) {
    Step step = {.kind = STEP_CASE, .targets = to.targets, .subject = subject};
    FOR_EACH (alternative, match->match.alternatives)
        PUSH(step.branches, branch_of(translator, pattern_of(alternative), alternative->body, to));
    if (match->match.fallback)
        PUSH(step.branches, branch_of(translator, NULL, match->match.fallback, to));
    return step;
}

static bool is_on_bool(const Expr *match) {
    const Constructor *first = match->match.alternatives.items[0].constructor;
    return first && first->owner->kind == DATA_BOOL;
}

// The auxiliary predicate of the plain scheme: the subject chooses a clause, one for each branch.
static void outline_case(Translator *translator, Operand *subject, const Expr *match, Destination to) {
    Procedure *part = part_new(translator, PROCEDURE_HELPER, is_on_bool(match) ? "if" : "case");
    Destination inside = {NULL, fresh_variables(to.targets.count, "result"), to.fields_of, to.ends_test, 0};
    PUSH(part->body, case_step(translator, operand_var(var_new(NULL)), match, inside));
    part->params = block_free_variables(part->body);
    part->results = inside.targets;
    part->indexed = part->params.count - 1; // the newest of them
    Operands args = operands_of_vars(part->params);
    LAST(args) = subject;
    // A test stays a test, or a loop through it would not be one.
    part->is_test = to.ends_test;
    if (part->is_test)
        add_compute(to.block, to.targets, operand_running(OPERAND_TEST, part, args));
    else
        add_call(to.block, STEP_CALL, part, args, to.targets);
}

static void translate_if(Translator *translator, const Expr *match, Destination to) {
    Block test = {0};
    Var *verdict = var_new(NULL);
    translate(translator, match->match.subject,
              (Destination){&test, vars_of_one(verdict), NULL, true, to.branching + 1});
    PUSH(*to.block, case_step(translator, operand_var(verdict), match, to));
    LAST(*to.block).test = test;
}

static void translate_case(Translator *translator, const Expr *match, Destination to) {
    const Expr *subject = match->match.subject;
    Alternatives alternatives = match->match.alternatives;
    bool optimized = translator->sequence->optimized;
    if (!alternatives.count) {
        operand_of(translator, subject, to);
        translate(translator, match->match.fallback, to);
    } else if (optimized && alternatives.count == 1 && !match->match.fallback) {
        const Alternative *only = alternatives.items;
        if (only->fields.count)
            translate(translator, subject,
                      (Destination){to.block, only->fields, only->constructor, false, to.branching});
        else
            operand_of(translator, subject, to);
        translate(translator, only->body, to);
    } else if (!optimized || to.branching >= DEEPEST_BRANCHING || alternatives.count > MOST_TESTS_IN_TURN) {
        outline_case(translator, operand_of(translator, subject, to), match, to);
    } else if (match->match.subject_is_test) {
        translate_if(translator, match, to);
    } else {
        PUSH(*to.block, case_step(translator, operand_of(translator, subject, to), match, to));
        drop_idle_pattern(&LAST(*to.block));
    }
}

static void translate_speculation(Translator *translator, const Expr *expr, Destination to) {
    Var *verdict = var_new(NULL);
    Step step = {.kind = STEP_CASE, .targets = to.targets, .subject = operand_var(verdict)};
    Operand *yes = operand_data(bool_constructor(true), (Operands){0});
    translate(translator, expr->attempt.body,
              (Destination){.block = &step.test, .targets = to.targets, .branching = to.branching});
    add_bind(&step.test, verdict, yes);
    PUSH(step.branches, (Branch){.pattern = yes});
    PUSH(step.branches, branch_of(translator, NULL, expr->attempt.handler, to));
    PUSH(*to.block, step);
}

static void translate_try(Translator *translator, const Expr *expr, Destination to) {
    Procedure *body = outline(translator, expr->attempt.body, PROCEDURE_HELPER, "try");
    Var *outcome = var_new("outcome"), *value = var_new("value");
    value->uses = 1;
    add_call(to.block, STEP_TRY, body, operands_of_vars(body->params), vars_of_one(outcome));
    Expr *match = expr_new(EXPR_CASE, expr->span);
    match->match.subject = expr_var(expr->span, outcome);
    PUSH(match->match.alternatives, (Alternative){.constructor = translator->ok,
                                                  .fields = vars_of_one(value),
                                                  .body = expr_var(expr->span, value)});
    PUSH(match->match.alternatives, (Alternative){.constructor = translator->failed,
                                                  .fields = vars_of_one(expr->attempt.error),
                                                  .body = expr->attempt.handler});
    translate_case(translator, match, to);
}

static bool can_give_fields(const Expr *expr, const Constructor *constructor) {
    if (expr->kind == EXPR_CONSTRUCT)
        return expr->construct.constructor == constructor;
    if (is_direct_call(expr))
        return named_function(expr)->returns_fields == constructor;
    return is_raise(expr) || expr->kind == EXPR_LET || expr->kind == EXPR_KNOT || expr->kind == EXPR_CASE;
}

static void translate_to_fields(Translator *translator, const Expr *expr, Destination to) {
    if (expr->kind == EXPR_CONSTRUCT && can_give_fields(expr, to.fields_of)) {
        Operands fields = operands_of(translator, expr->construct.fields, to);
        for (int i = 0; i < fields.count; i++)
            add_bind(to.block, to.targets.items[i], fields.items[i]);
        return;
    }
    Operand *whole = operand_of(translator, expr, to);
    Operand *pattern = operand_data(to.fields_of, operands_of_vars(to.targets));
    PUSH(*to.block, (Step){.kind = STEP_UNPACK, .targets = to.targets, .subject = whole, .pattern = pattern});
}

static void translate(Translator *translator, const Expr *expr, Destination to) {
    if (to.fields_of && (expr->kind == EXPR_CONSTRUCT || !can_give_fields(expr, to.fields_of))) {
        translate_to_fields(translator, expr, to);
        return;
    }
    Operand *term = term_of(translator, expr, to);
    if (term) {
        add_bind(to.block, to.targets.items[0], term);
        return;
    }
    switch (expr->kind) {
    case EXPR_GLOBAL:
        call_procedure(procedure_of(translator, expr->global), (Operands){0}, to);
        break;
    case EXPR_APPLY:
        translate_apply(translator, expr, to);
        break;
    case EXPR_PRIMITIVE:
        add_compute(to.block, to.targets, operation_of(translator, expr, to));
        break;
    case EXPR_FORCE:
        PUSH(*to.block,
             (Step){.kind = STEP_FORCE, .targets = to.targets, .subject = operand_of(translator, expr->operand, to)});
        break;
    case EXPR_LET:
        translate(translator, expr->let.value, into_variable(to, expr->let.var));
        translate(translator, expr->let.body, to);
        break;
    case EXPR_KNOT:
        FOR_EACH (binding, expr->letrec.bindings)
            translate(translator, binding->value, into_variable(to, binding->var));
        translate(translator, expr->letrec.body, to);
        break;
    case EXPR_CASE:
        translate_case(translator, expr, to);
        break;
    case EXPR_TRY:
        (expr->attempt.is_speculation ? translate_speculation : translate_try)(translator, expr, to);
        break;
    case EXPR_LITERAL:
    case EXPR_VAR:
    case EXPR_CONSTRUCT:
    case EXPR_DELAY:
    case EXPR_LAMBDA:
    case EXPR_LETREC:
        internal_error("sequentialization met a function that was not lifted");
    }
}

// The parameter that can choose among the function's clauses, if there is one.
static int indexed_parameter(const Definition *definition) {
    const Expr *body = definition->body;
    if (body->kind != EXPR_CASE || body->match.subject->kind != EXPR_VAR || body->match.alternatives.count < 2)
        return NOT_INDEXED;
    bool is_exhaustive = !body->match.fallback && !is_on_bool(body);
    if (!is_exhaustive && body->match.alternatives.count <= MOST_TESTS_IN_TURN)
        return NOT_INDEXED;
    int index = 0;
    while (definition->params.items[index] != body->match.subject->var)
        index++;
    return index;
}

static void translate_definition(Translator *translator, const Definition *definition) {
    Procedure *procedure = procedure_of(translator, definition);
    const Constructor *returned = definition->returns_fields;
    translator->definition = definition;
    list_procedure(translator->sequence, procedure);
    count_uses(definition->params, definition->body);
    procedure->params = definition->params;
    procedure->results = fresh_variables(returned ? returned->fields.count : 1, "result");
    procedure->is_test = definition->is_test;
    procedure->indexed = translator->sequence->optimized ? indexed_parameter(definition) : NOT_INDEXED;

    Destination to = {&procedure->body, procedure->results, returned, definition->is_test, 0};
    if (procedure->indexed == NOT_INDEXED)
        translate(translator, definition->body, to);
    else
        PUSH(procedure->body,
             case_step(translator, operand_var(definition->body->match.subject->var), definition->body, to));
    finish_block(translator, &procedure->body);
}

static const Constructor *outcome_constructor(DataType *outcome, const char *name) {
    Constructor *constructor = constructor_new(outcome, name);
    PUSH(constructor->fields, type_new(TYPE_VARIABLE));
    return constructor;
}

Sequence *sequentialize(const Program *program, const ClosureAnalysis *analysis, bool optimized) {
    Sequence *sequence = NEW(Sequence);
    *sequence = (Sequence){.program = program, .analysis = analysis, .optimized = optimized};
    sequence->by_definition = NEW_ARRAY(Procedure *, program->definitions.count);
    FOR_EACH (definition, program->definitions) {
        ProcedureKind kind = (*definition)->is_function ? PROCEDURE_FUNCTION : PROCEDURE_VALUE;
        sequence->by_definition[(*definition)->index] = procedure_new(*definition, kind, (*definition)->name);
    }
    DataType *outcome = NEW(DataType);
    Translator translator = {.sequence = sequence};
    translator.ok = outcome_constructor(outcome, "ok");
    translator.failed = outcome_constructor(outcome, "failed");
    FOR_EACH (definition, program->definitions)
        translate_definition(&translator, *definition);
    FOR_EACH (export, program->exports)
        procedure_of(&translator, export->definition)->callers++;
    return sequence;
}
