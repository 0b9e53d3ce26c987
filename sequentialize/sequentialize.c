// Turns each definition's expression tree into steps.
//
// An expression is translated towards its targets: the variables that are to hold its value. There are several when
// a tuple is taken apart at once, and then it is never built. What must be a predicate of its own in Prolog (a thunk,
// the body of a `try`, and in the plain scheme each `case`) becomes a procedure over its free variables.
//
// It keeps the order of evaluation, except that terms and arithmetic on integers, which have no effect, are built where
// they are used; and see last_calls.c.
#include "sequentialize/sequentialize.h"

#include "core/arena.h"
#include "core/diagnostics.h"
#include "sequentialize/translator.h"

Destination into_variable(Destination to, Var *var) {
    return (Destination){.block = to.block, .targets = vars_of_one(var), .branching = to.branching};
}

Procedure *procedure_of(const Translator *translator, const Definition *definition) {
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

Procedure *part_new(Translator *translator, ProcedureKind kind, const char *role) {
    const Definition *definition = translator->definition;
    Procedure *part = procedure_new(definition, kind, format_string("%s_%s", definition->name, role));
    list_procedure(translator->sequence, part);
    return part;
}

void finish_block(const Translator *translator, Destination to) {
    if (translator->sequence->optimized && !translator->sequence->program->has_thunks && !to.ends_test)
        put_call_last(translator, to.block);
}

int uses_of(const Translator *translator, const Var *var) {
    return table_number_at(&translator->uses, var);
}

static void give(Destination to, Operand *term) {
    if (!to.is_unused)
        add_bind(to.block, to.targets.items[0], term);
}

Procedure *outline(Translator *translator, const Expr *expr, ProcedureKind kind, const char *role) {
    Procedure *part = part_new(translator, kind, role);
    part->results = vars_of_one(var_new("result"));
    Destination to = {.block = &part->body, .targets = part->results};
    translate_expr(translator, expr, to);
    finish_block(translator, to);
    part->params = block_free_variables(part->body);
    return part;
}

static void call_procedure(Procedure *callee, Operands args, Destination to) {
    if (callee->is_test) {
        add_compute(to.block, to.targets, operand_running(OPERAND_TEST, callee, args));
        return;
    }
    const Constructor *returned = callee->returns_fields;
    Vars results = returned && !to.fields_of ? fresh_variables(returned->fields.count, NULL) : to.targets;
    add_call(to.block, STEP_CALL, callee, args, results);
    if (returned && !to.fields_of)
        give(to, operand_data(returned, operands_of_vars(results)));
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

static bool can_give_fields(const Translator *translator, const Expr *expr, const Constructor *constructor) {
    if (expr->kind == EXPR_CONSTRUCT)
        return expr->construct.constructor == constructor;
    if (is_direct_call(expr))
        return procedure_of(translator, named_function(expr))->returns_fields == constructor;
    return is_raise(expr) || is_speculation(expr) || expr->kind == EXPR_LET || expr->kind == EXPR_KNOT ||
           expr->kind == EXPR_CASE;
}

static void translate_to_fields(Translator *translator, const Expr *expr, Destination to) {
    if (expr->kind == EXPR_CONSTRUCT && can_give_fields(translator, expr, to.fields_of)) {
        Operands fields = operands_of(translator, expr->construct.fields, to);
        for (int i = 0; i < fields.count; i++)
            add_bind(to.block, to.targets.items[i], fields.items[i]);
        return;
    }
    Operand *whole = operand_of(translator, expr, to);
    Operand *pattern = operand_data(to.fields_of, operands_of_vars(to.targets));
    PUSH(*to.block, (Step){.kind = STEP_UNPACK, .targets = to.targets, .subject = whole, .pattern = pattern});
}

void translate_expr(Translator *translator, const Expr *expr, Destination to) {
    if (to.fields_of && (expr->kind == EXPR_CONSTRUCT || !can_give_fields(translator, expr, to.fields_of))) {
        translate_to_fields(translator, expr, to);
        return;
    }
    Operand *term = term_of(translator, expr, to);
    if (term) {
        give(to, term);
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
        if (expr->primitive.op != PRIM_HOLE) // in Prolog it needs no making
            add_compute(to.block, to.targets, operation_of(translator, expr, to));
        break;
    case EXPR_FORCE:
        PUSH(*to.block,
             (Step){.kind = STEP_FORCE, .targets = to.targets, .subject = operand_of(translator, expr->operand, to)});
        break;
    case EXPR_LET: {
        Destination named = into_variable(to, expr->let.var);
        named.is_unused = !uses_of(translator, expr->let.var);
        translate_expr(translator, expr->let.value, named);
        translate_expr(translator, expr->let.body, to);
        break;
    }
    case EXPR_KNOT:
        FOR_EACH (binding, expr->letrec.bindings)
            translate_expr(translator, binding->value, into_variable(to, binding->var));
        translate_expr(translator, expr->letrec.body, to);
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

static void translate_definition(Translator *translator, const Definition *definition) {
    Procedure *procedure = procedure_of(translator, definition);
    const Constructor *returned = procedure->returns_fields;
    translator->definition = definition;
    list_procedure(translator->sequence, procedure);
    arena_clear(translator->uses.arena);
    translator->uses = (Table){.arena = translator->uses.arena};
    count_uses(&translator->uses, definition->body);
    procedure->params = definition->params;
    procedure->results = fresh_variables(returned ? returned->fields.count : 1, "result");
    procedure->indexed = translator->sequence->optimized ? indexed_parameter(definition) : NOT_INDEXED;

    Destination to = {.block = &procedure->body,
                      .targets = procedure->results,
                      .fields_of = returned,
                      .ends_test = procedure->is_test};
    if (procedure->indexed == NOT_INDEXED)
        translate_expr(translator, definition->body, to);
    else
        PUSH(procedure->body,
             case_step(translator, operand_var(definition->body->match.subject->var), definition->body, to));
    finish_block(translator, to);
}

static const Constructor *outcome_constructor(DataType *outcome, const char *name) {
    Constructor *constructor = constructor_new(outcome, name);
    PUSH(constructor->fields, type_new(TYPE_VARIABLE));
    return constructor;
}

Sequence *sequentialize(const Program *program, const ClosureAnalysis *analysis, const Conventions *conventions) {
    Sequence *sequence = NEW(Sequence);
    *sequence = (Sequence){.program = program, .analysis = analysis, .optimized = conventions != NULL};
    static const Conventions plain;
    Translator translator = {
        .sequence = sequence, .conventions = conventions ? conventions : &plain, .uses.arena = arena_new()};
    sequence->by_definition = NEW_ARRAY(Procedure *, program->definitions.count);
    FOR_EACH (definition, program->definitions) {
        ProcedureKind kind = (*definition)->is_function ? PROCEDURE_FUNCTION : PROCEDURE_VALUE;
        Procedure *procedure = sequence->by_definition[(*definition)->index] =
            procedure_new(*definition, kind, (*definition)->name);
        procedure->is_test = convention_of(translator.conventions, *definition).is_test;
        procedure->returns_fields = convention_of(translator.conventions, *definition).returns_fields;
    }
    DataType *outcome = NEW(DataType);
    translator.ok = outcome_constructor(outcome, "ok");
    translator.failed = outcome_constructor(outcome, "failed");
    FOR_EACH (definition, program->definitions)
        translate_definition(&translator, *definition);
    FOR_EACH (export, program->exports)
        procedure_of(&translator, export->definition)->callers++;
    arena_free(translator.uses.arena);
    return sequence;
}
