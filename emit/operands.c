// The terms for operands, and the goals for primitive operations.
#include "emit/border.h"

#include "core/diagnostics.h"

#include <string.h>

// How Prolog spells each comparison, in the order of the primitives: on numbers, and on any terms.
static const char *const number_comparisons[] = {"=:=", "=\\=", "<", "=<", ">", ">="};
static const char *const term_comparisons[] = {"==", "\\==", "@<", "@=<", "@>", "@>="};
static const Primitive opposites[] = {PRIM_NOT_EQUAL, PRIM_EQUAL,      PRIM_GREATER_EQUAL,
                                      PRIM_GREATER,   PRIM_LESS_EQUAL, PRIM_LESS};

// Arithmetic on integers below this takes constant time.
static const int64_t SMALL_LIMIT = INT64_C(1) << 56;

Terms operand_terms(Emitter *emitter, Operands operands) {
    Terms terms = {0};
    FOR_EACH (operand, operands)
        PUSH(terms, operand_term(emitter, *operand));
    return terms;
}

Term *closure_term(Emitter *emitter, const Procedure *procedure, Terms held) {
    Predicate *predicate = predicate_of(emitter, procedure);
    predicate->is_in_closures = true;
    if (emitter->sequence->optimized)
        return term_compound(predicate->name, held);
    return term_list(terms_joined(TERMS(term_atom(predicate->name)), held));
}

static Term *thunk_term(Emitter *emitter, const Procedure *procedure, Terms parts) {
    Predicate *predicate = predicate_of(emitter, procedure);
    predicate->is_delayed = true;
    return term_compound("#thunk", TERMS(term_variable(var_new(NULL)), term_compound(predicate->name, parts)));
}

// HFL has no negative zero. Adding 0 removes one, and leaves any other number as it is.
static Term *arithmetic_term(const Operand *operation, Terms parts) {
    Primitive op = operation->operation.op;
    bool is_int = operation->operation.shape == SHAPE_INT;
    if (op == PRIM_NEGATE)
        return term_infix(term_int(0), "-", parts.items[0]);
    if (!is_infix(op))
        return term_compound(primitives[op].name, parts);
    Term *term = term_infix(parts.items[0], primitives[op].name, parts.items[1]);
    return !is_int && (op == PRIM_MULTIPLY || op == PRIM_DIVIDE) ? term_infix(term, "+", term_int(0)) : term;
}

void name_fields(const Constructor *constructor, Terms fields) {
    const DataType *owner = constructor->owner;
    for (int i = 0; owner->kind == DATA_DECLARED && i < fields.count; i++) {
        const Type *type = constructor->fields.items[i];
        bool has_own_type =
            type && type->kind == TYPE_DATA && type->data->kind == DATA_DECLARED && !strchr(type->data->name, '.');
        if (fields.items[i]->kind == TERM_VARIABLE)
            fields.items[i]->hint = owner->field_names.count ? owner->field_names.items[i]
                                    : has_own_type           ? type->data->name
                                                             : NULL;
    }
}

Term *operand_term(Emitter *emitter, const Operand *operand) {
    Terms parts = operand_terms(emitter, operand->parts);
    switch (operand->kind) {
    case OPERAND_VAR:
        return term_variable(operand->var);
    case OPERAND_LITERAL:
        return operand->literal.kind == LITERAL_POSITION ? position_term(emitter, *operand->literal.position)
                                                         : term_literal(operand->literal);
    case OPERAND_DATA:
        name_fields(operand->constructor, parts);
        return term_compound(constructor_atom(emitter, operand->constructor), parts);
    case OPERAND_CLOSURE:
        return closure_term(emitter, operand->procedure, parts);
    case OPERAND_THUNK:
        return thunk_term(emitter, operand->procedure, parts);
    case OPERAND_OPERATION:
        return arithmetic_term(operand, parts);
    case OPERAND_TEST:
        return procedure_goal(emitter, operand->procedure, parts, (Terms){0});
    }
    internal_error("unknown operand");
}

Term *file_term(const Emitter *emitter, const Source *source) {
    size_t length = strlen(emitter->source_folder);
    return term_atom(source->name + (strncmp(source->name, emitter->source_folder, length) == 0 ? length : 0));
}

Term *position_term(const Emitter *emitter, Span span) {
    if (!span_is_users(span))
        return term_atom("unknown");
    Position position = span_position(span);
    Term *place = term_infix(term_int(position.line), ":", term_int(position.column));
    return span.source == emitter->program->source ? place : term_infix(file_term(emitter, span.source), ":", place);
}

static bool is_boxed_constant(const Operand *operand) {
    return operand->kind == OPERAND_LITERAL && operand->literal.kind != LITERAL_INT &&
           operand->literal.kind != LITERAL_ATOM;
}

// Prolog has an instruction for == on an atom or a small integer, but for other constants only one for =.
Term *equality_goal(Emitter *emitter, const Operand *left, const Operand *right) {
    const char *name = is_boxed_constant(left) || is_boxed_constant(right) ? "=" : "==";
    return term_infix(operand_term(emitter, left), name, operand_term(emitter, right));
}

static Term *comparison_goal(Emitter *emitter, const Operand *comparison, bool outcome) {
    Primitive op = outcome ? comparison->operation.op : opposites[comparison->operation.op - PRIM_EQUAL];
    Shape shape = comparison->operation.shape;
    Operand **parts = comparison->parts.items;
    // With a constant, == is quicker than =:=. Between two integers it is slower.
    bool is_equality = op == PRIM_EQUAL || op == PRIM_NOT_EQUAL;
    bool computes = parts[0]->kind == OPERAND_OPERATION || parts[1]->kind == OPERAND_OPERATION;
    bool has_constant = parts[0]->kind == OPERAND_LITERAL || parts[1]->kind == OPERAND_LITERAL;
    bool on_numbers =
        computes || (shape == SHAPE_INT && !(is_equality && has_constant)) || (shape == SHAPE_REAL && !is_equality);
    if (op == PRIM_EQUAL && !on_numbers)
        return equality_goal(emitter, parts[0], parts[1]);
    const char *name = (on_numbers ? number_comparisons : term_comparisons)[op - PRIM_EQUAL];
    return term_infix(operand_term(emitter, parts[0]), name, operand_term(emitter, parts[1]));
}

// Whether Prolog's own comparison of terms would be wrong, so that the runtime must walk them.
static bool needs_walk(const Emitter *emitter, const Operand *comparison) {
    Shape shape = comparison->operation.shape;
    if (shape == SHAPE_INT || shape == SHAPE_REAL || shape == SHAPE_ATOM)
        return false;
    bool goes_by_rank = emitter->survey->has_ranks && comparison->operation.op > PRIM_NOT_EQUAL;
    return emitter->program->has_thunks || (shape != SHAPE_PLAIN && (goes_by_rank || emitter->survey->may_lose_boxes));
}

static Term *walking_comparison(Emitter *emitter, const Operand *comparison, bool outcome) {
    static const char *const orders[] = {"=", "=", "<", ">", ">", "<"};
    Primitive op = outcome ? comparison->operation.op : opposites[comparison->operation.op - PRIM_EQUAL];
    Term *order = new_variable("order");
    Terms args = terms_joined(operand_terms(emitter, comparison->parts), TERMS(order));
    const char *test = op == PRIM_EQUAL || op == PRIM_LESS || op == PRIM_GREATER ? "==" : "\\==";
    return term_infix(runtime_term(emitter, "#order", args), ",",
                      term_infix(order, test, term_atom(orders[op - PRIM_EQUAL])));
}

Term *condition_goal(Emitter *emitter, const Operand *test, bool outcome) {
    if (test->kind == OPERAND_TEST)
        return outcome ? operand_term(emitter, test) : term_prefix("\\+", operand_term(emitter, test));
    if (!is_comparison(test->operation.op))
        return NULL;
    // What a condition forces would be undone if it failed.
    if (needs_walk(emitter, test))
        return emitter->program->has_thunks ? NULL : walking_comparison(emitter, test, outcome);
    // The plain scheme calls '#compare'. But if that walks strict data, it does not end on a cycle as == does.
    bool is_inline = emitter->sequence->optimized || (!emitter->program->has_thunks && order_walks(emitter));
    return is_inline ? comparison_goal(emitter, test, outcome) : NULL;
}

// Where an operation that may fail stands. In the library that is its caller's place, given as one more operand.
static Term *operation_position(Emitter *emitter, const Operand *operation) {
    bool is_given = operation->parts.count > (int)strlen(primitives[operation->operation.op].operands);
    return is_given ? operand_term(emitter, LAST(operation->parts)) : position_term(emitter, operation->operation.span);
}

// The operations that are too small to be worth a call. NULL for the others.
static Term *inline_goal(Emitter *emitter, const Operand *operation, Terms parts, Term *target) {
    Primitive op = operation->operation.op;
    if (op == PRIM_CONCATENATE && parts.count > 2)
        return system_goal(emitter, "atomics_to_string", TERMS(term_list(parts), target));
    if (op == PRIM_CONCATENATE || op == PRIM_SIZE)
        return system_goal(emitter, op == PRIM_SIZE ? "string_length" : "string_concat",
                           terms_joined(parts, TERMS(target)));
    if (op == PRIM_PEEK_NONZERO)
        return term_infix(parts.items[0], operation->operation.shape == SHAPE_INT ? "\\==" : "=\\=", term_int(0));
    if (op == PRIM_PEEK_SMALL)
        return term_infix(term_infix(parts.items[0], "<", term_int(SMALL_LIMIT)), ",",
                          term_infix(parts.items[0], ">", term_int(-SMALL_LIMIT)));
    if (gives_up(op))
        return runtime_term(emitter, format_string("#%s", primitives[op].name), terms_joined(parts, TERMS(target)));
    if (op == PRIM_WRITE_VAR)
        return system_goal(emitter, "setarg", terms_joined(TERMS(term_int(1)), parts));
    if (op == PRIM_NEW_VAR)
        return term_infix(target, "=", term_compound("#var", parts));
    if (op == PRIM_READ_VAR)
        return term_infix(parts.items[0], "=", term_compound("#var", TERMS(target)));
    if (op != PRIM_CHECK_DIVISOR || !emitter->sequence->optimized)
        return NULL;
    Literal zero = {.kind = operation->operation.shape == SHAPE_INT ? LITERAL_INT : LITERAL_REAL};
    Terms raise = TERMS(term_string("division by zero"), operation_position(emitter, operation), target);
    return term_if(TERMS(term_infix(parts.items[0], "==", term_literal(zero))),
                   TERMS(runtime_term(emitter, "#raise", raise)), (Terms){0});
}

Term *compute_goal(Emitter *emitter, const Operand *operation, Term *target) {
    Term *condition = condition_goal(emitter, operation, true);
    if (condition)
        return term_truth(TERMS(condition), target);
    Primitive op = operation->operation.op;
    if (op == PRIM_EXTERN)
        return extern_goal(emitter, operation->operation.foreign, operand_terms(emitter, operation->parts), target);
    if (is_arithmetic(op))
        return term_infix(target, "is", operand_term(emitter, operation));

    Terms args = operand_terms(emitter, operation->parts);
    Term *goal = inline_goal(emitter, operation, args, target);
    if (goal)
        return goal;
    if (is_comparison(op)) {
        const char *name = (op <= PRIM_NOT_EQUAL ? term_comparisons : number_comparisons)[op - PRIM_EQUAL];
        return runtime_term(emitter, "#compare", TERMS(term_atom(name), args.items[0], args.items[1], target));
    }
    if (primitives[op].effect == EFFECT_FAILS && op != PRIM_RERAISE) {
        args.count = (int)strlen(primitives[op].operands);
        PUSH(args, operation_position(emitter, operation));
    }
    if (gives_result(op))
        PUSH(args, target);
    return runtime_term(emitter, format_string("#%s", primitives[op].name), args);
}
