// Checks the sequential form: what is read has been bound, each call fits its procedure, and work stands only where
// Prolog will do it. An operation anywhere else would be passed on as a term.
#include "core/diagnostics.h"
#include "sequentialize/blocks.h"
#include "sequentialize/sequentialize.h"

static void require(const Procedure *procedure, bool holds, const char *fault) {
    if (!holds)
        internal_error("%s in %s, after the pass `sequentialize`", fault, procedure->name);
}

static void check_term(const Procedure *procedure, const Operand *term) {
    require(procedure, term->kind != OPERAND_OPERATION && term->kind != OPERAND_TEST,
            "work stands where Prolog will not evaluate it");
    if (term->kind == OPERAND_THUNK || term->kind == OPERAND_CLOSURE) {
        int lacking = term->procedure->params.count - term->parts.count;
        require(procedure, !term->procedure->is_test && !term->procedure->returns_fields,
                "a thunk or closure does not return plainly");
        require(procedure, term->kind == OPERAND_THUNK ? lacking == 0 : lacking > 0,
                "a thunk or closure holds the wrong number of arguments");
    }
    FOR_EACH (part, term->parts)
        check_term(procedure, *part);
}

static void check_work(const Procedure *procedure, const Operand *work) {
    bool is_test = work->kind == OPERAND_TEST;
    require(procedure,
            is_test ? work->procedure->is_test && work->parts.count == work->procedure->params.count
                    : work->kind == OPERAND_OPERATION,
            "a computation is neither an operation nor a test");
    bool evaluates = !is_test && (is_arithmetic(work->operation.op) ||
                                  (is_comparison(work->operation.op) && work->operation.shape == SHAPE_INT));
    FOR_EACH (part, work->parts)
        (evaluates && (*part)->kind == OPERAND_OPERATION && is_arithmetic((*part)->operation.op)
             ? check_work
             : check_term)(procedure, *part);
}

static void check_block(const Procedure *procedure, Block block) {
    FOR_EACH (step, block) {
        if (step->subject)
            (step->kind == STEP_COMPUTE ? check_work : check_term)(procedure, step->subject);
        FOR_EACH (arg, step->args)
            check_term(procedure, *arg);
        if (step->kind == STEP_CALL || step->kind == STEP_TRY)
            require(procedure,
                    !step->procedure->is_test && step->args.count == step->procedure->params.count &&
                        step->targets.count == step->procedure->results.count,
                    "a call does not fit its procedure");
        if (step->kind != STEP_CASE)
            continue;
        check_block(procedure, step->test);
        FOR_EACH (branch, step->branches)
            check_block(procedure, branch->block);
    }
}

void check_sequence(const Sequence *sequence) {
    Arena *scratch = arena_new(), *outer = arena_switch(scratch);
    FOR_EACH (entry, sequence->procedures) {
        const Procedure *procedure = *entry;
        check_block(procedure, procedure->body);
        Table params = {0};
        FOR_EACH (param, procedure->params)
            table_put_at(&params, *param, *param);
        Vars free_variables = block_free_variables(procedure->body);
        FOR_EACH (var, free_variables)
            require(procedure, table_get_at(&params, *var), "a variable is read but never bound");
        arena_clear(scratch);
    }
    arena_switch(outer);
    arena_free(scratch);
}
