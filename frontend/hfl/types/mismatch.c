// Explains why two types do not agree: a title from the reason, the two types, and a hint if the mistake is known.
#include "frontend/hfl/types/checker.h"
#include "frontend/shared/literal.h"

#include <string.h>

static bool is_list(Mono *type) {
    return mono_is_data(type, nil_constructor()->owner);
}

static bool is_number(Mono *type) {
    return mono_is(type, TYPE_INT) || mono_is(type, TYPE_REAL);
}

static const char *argument_title(Reason reason) {
    static const char *const ordinals[] = {"first", "second", "third", "fourth", "fifth", "sixth"};
    const Node *function = reason.node->apply.function;
    const char *name = callee_name(function);
    if (function->kind == NODE_NAME && function->name.symbol && function->name.symbol->kind == SYMBOL_CONSTRUCTOR)
        return format_string("this is the wrong type for a field of %s", name);
    if (reason.node->apply.args.count == 1 || reason.index >= LENGTH_OF(ordinals))
        return format_string("this argument of %s has the wrong type", name);
    return format_string("the %s argument of %s has the wrong type", ordinals[reason.index], name);
}

static const char *operand_title(const Mismatch *mismatch) {
    Operator op = mismatch->reason.node->operation.op;
    const char *name = operator_text(op);
    if (op.kind == OPERATOR_APPEND && !is_list(mismatch->found))
        return "`++` joins lists";
    if (op.kind == OPERATOR_COMPOSE)
        return mono_is(mismatch->found, TYPE_FUNCTION) ? "this function cannot take what the one before `>>` gives"
                                                       : "`>>` joins functions";
    if (op.kind == OPERATOR_AND_ALSO || op.kind == OPERATOR_OR_ELSE)
        return format_string("`%s` works on bool", name);
    if (op.kind == OPERATOR_PRIMITIVE && op.primitive == PRIM_CONCATENATE)
        return "`^` joins strings";
    if (op.kind == OPERATOR_PRIMITIVE && op.primitive == PRIM_DIVIDE)
        return "`/` divides reals";
    if (op.kind == OPERATOR_PRIMITIVE && (op.primitive == PRIM_DIV || op.primitive == PRIM_MOD))
        return format_string("`%s` works on integers", name);
    return format_string("the two sides of `%s` have different types", name);
}

static const char *title(const Mismatch *mismatch) {
    Reason reason = mismatch->reason;
    switch (reason.kind) {
    case REASON_NONE:
        break;
    case REASON_ANNOTATION:
        return "this does not have the type that is written for it";
    case REASON_SIGNATURE:
        return format_string("this does not fit the signature of `%s`", reason.name);
    case REASON_RESULT:
        return reason.name
                   ? format_string("this result of `%s` does not agree with the rest of its definition", reason.name)
                   : "this function's result has the wrong type";
    case REASON_BINDING:
        return "this value does not fit the pattern on the left";
    case REASON_ARGUMENT:
        return argument_title(reason);
    case REASON_OPERAND:
        return operand_title(mismatch);
    case REASON_CONDITION:
        return "the condition of `if` must be a bool";
    case REASON_GUARD:
        return "a guard must be a bool";
    case REASON_BRANCH:
        return "the branches of this `if` have different types";
    case REASON_ARM:
        return "the arms of this `case` have different types";
    case REASON_HANDLER:
        return "this arm of `catch` has a different type from what was tried";
    case REASON_ELEMENT:
        return "the elements of this list have different types";
    case REASON_TAIL:
        return "what follows `|` must be a list of the same elements";
    case REASON_STATEMENT:
        return mono_is(mismatch->found, TYPE_ACTION) ? "this action does not go with the others in its `begin`"
                                                     : "a statement of `begin` must be an action";
    case REASON_RANGE:
        return "a range is made of integers";
    case REASON_GENERATOR:
        return "what follows `<-` in a comprehension must be a list";
    case REASON_TEST:
        return "a test in a comprehension must be a bool";
    case REASON_SECTION:
        return "this operand has the wrong type for its section";
    case REASON_FIELD:
        return format_string("this is the wrong type for the field `%s`", reason.name);
    case REASON_RECORD:
        return format_string("this is not a record with the field `%s`", reason.name);
    case REASON_PATTERN:
        return "this pattern does not fit the type of the value";
    }
    return "this has the wrong type";
}

static bool is_argument_of_prelude(Reason reason, const char *name) {
    const Node *function = reason.kind == REASON_ARGUMENT ? reason.node->apply.function : NULL;
    const Symbol *symbol = function && function->kind == NODE_NAME ? function->name.symbol : NULL;
    return symbol && !span_is_users(symbol->span) && strcmp(function->name.text, name) == 0;
}

static const char *number_hint(const Mismatch *mismatch) {
    const Node *node = mismatch->node;
    if (is_argument_of_prelude(mismatch->reason, "sum"))
        return "`sum` adds integers; for reals, write `foldl (+) 0.0 xs`";
    if (is_argument_of_prelude(mismatch->reason, "product"))
        return "`product` multiplies integers; for reals, write `foldl (*) 1.0 xs`";
    if (node && node->kind == NODE_LITERAL && mono_is(mismatch->found, TYPE_INT))
        return format_string("int and real never mix; write `%s.0`, or convert with `toReal`",
                             literal_text(node->literal));
    return "int and real never mix; convert with `toReal`, `floor` or `round`";
}

static const char *operand_hint(const Mismatch *mismatch) {
    Operator op = mismatch->reason.node->operation.op;
    Mono *found = mismatch->found;
    bool adds = op.kind == OPERATOR_PRIMITIVE && op.primitive == PRIM_ADD;
    bool concatenates = op.kind == OPERATOR_PRIMITIVE && op.primitive == PRIM_CONCATENATE;
    if ((adds || op.kind == OPERATOR_APPEND) && mono_is(found, TYPE_STRING))
        return "join strings with `^`";
    if ((adds || concatenates) && is_list(found))
        return "join lists with `++`";
    if (op.kind == OPERATOR_COMPOSE && !mono_is(found, TYPE_FUNCTION))
        return mono_is(found, TYPE_ACTION) ? "to run actions in turn, write `begin first; second end`"
                                           : "to give a value to a function, write `x |> f`";
    if (concatenates && is_number(found))
        return "turn a number into a string with `show`; for a power, write `pow x n`";
    if (op.kind == OPERATOR_APPEND && !is_list(found))
        return "to add one element, write `[x | xs]` or `xs ++ [x]`";
    if (op.kind == OPERATOR_PRIMITIVE && op.primitive == PRIM_DIVIDE && mono_is(found, TYPE_INT))
        return "divide integers with `div`, or convert them with `toReal`";
    if (op.kind == OPERATOR_PRIMITIVE && op.primitive == PRIM_DIV && mono_is(found, TYPE_REAL))
        return "divide reals with `/`";
    return NULL;
}

static const char *difference_hint(const Mismatch *mismatch) {
    Mono *expected = mismatch->clash.expected, *found = mismatch->clash.found;
    if (mismatch->reason.kind == REASON_RANGE && found->kind == TYPE_REAL)
        return "for reals, write `[toReal n / 10.0 | n <- [1 .. 9]]`";
    if (is_number(expected) && is_number(found))
        return number_hint(mismatch);
    if (expected->data && found->data && strcmp(expected->data->name, found->data->name) == 0)
        return format_string("two different types are both called `%s`", found->data->name);
    if (expected->kind == TYPE_ACTION && mismatch->node)
        return "`unitST x` is the action that just gives `x`; to name a value in `begin`, write `let x = value;`";

    if (is_list(expected) && found->kind == TYPE_STRING)
        return "a string is not a list; `explode` gives its characters, and `size` its length";
    if (expected->kind == TYPE_STRING && is_number(found) && mismatch->reason.kind == REASON_ARGUMENT)
        return "turn a number into a string with `show`";
    if ((expected->data == atom_type() && found->kind == TYPE_STRING) ||
        (found->data == atom_type() && expected->kind == TYPE_STRING))
        return "an atom is not a string; convert with `toAtom` or `fromAtom`";
    if (mismatch->reason.kind == REASON_RANGE && found->kind == TYPE_STRING)
        return "for characters, write `map chr [ord 'a' .. ord 'z']`";
    if (mismatch->reason.kind == REASON_TAIL && !is_list(mismatch->found))
        return "separate elements with commas: `[a, b]`";
    return NULL;
}

static const char *state_hint(const Mismatch *mismatch) {
    if (mismatch->reason.kind == REASON_BINDING && mono_is(mismatch->found, TYPE_ACTION) &&
        mono_is_data(mismatch->expected, tuple_constructor(0)->owner))
        return "a definition runs nothing; write `main = action`, or make it a statement of `begin`";
    if (mismatch->node && mono_is(mismatch->found, TYPE_ACTION) && !mono_is(mismatch->expected, TYPE_ACTION))
        return "an action is not its result; to get that, write `x <- action;` inside `begin`";
    if (mismatch->node && mono_is(mismatch->found, TYPE_CELL) && !mono_is(mismatch->expected, TYPE_CELL))
        return "a variable is not its content; to get that, write `x <- readVar v;` inside `begin`";
    return NULL;
}

static void add_constraints(Diagnostic *error, const Naming *naming) {
    static const char *const meanings[] = {[CONSTRAINT_EQ] = "a type that `==` can compare",
                                           [CONSTRAINT_ORD] = "a type that `<` can compare",
                                           [CONSTRAINT_NUM] = "int or real"};
    FOR_EACH (variable, naming->constrained)
        diagnostic_note(error, "Here %s is %s.", (*variable)->name, meanings[(*variable)->constraint]);
}

static Diagnostic *report_both_types(const Mismatch *mismatch, const char *title, Naming *naming) {
    Diagnostic *error = report_error(mismatch->span, "%s", title);
    diagnostic_note(error, "expected: %s", type_text(naming, mismatch->expected));
    diagnostic_note(error, "   found: %s", type_text(naming, mismatch->found));
    add_constraints(error, naming);
    return error;
}

static void report_infinite(const Mismatch *mismatch) {
    Naming naming = {0};
    Diagnostic *error = report_both_types(mismatch, "this would need an infinite type", &naming);
    const char *variable = type_text(&naming, mismatch->clash.expected);
    diagnostic_note(error, "For these to agree, %s would have to be %s, which holds %s itself.", variable,
                    type_text(&naming, mismatch->clash.found), variable);
    if (is_list(mismatch->clash.found))
        diagnostic_hint(error, "a list is used where one of its elements belongs, or the other way round");
    else
        diagnostic_hint(error, "look for a missing or extra argument; a type that holds itself needs a constructor");
}

static Diagnostic *report_constraint(const Mismatch *mismatch) {
    static const char *const failures[] = {[CONSTRAINT_EQ] = "cannot be compared for equality",
                                           [CONSTRAINT_ORD] = "have no order",
                                           [CONSTRAINT_NUM] = "are not numbers"};
    static const char *const rules[] = {
        [CONSTRAINT_EQ] = "`==` and `!=` work on every type with no function, action or variable inside.",
        [CONSTRAINT_ORD] = "`<` works on numbers and strings, and on data that is made of nothing else.",
        [CONSTRAINT_NUM] = "Arithmetic works on int and on real."};
    Constraint constraint = mismatch->clash.constraint;
    Reason reason = mismatch->reason;
    Naming naming = {0};
    const char *culprit = type_text(&naming, mismatch->clash.found);
    Diagnostic *error = report_error(mismatch->span, "values of type `%s` %s", culprit, failures[constraint]);
    if (reason.kind == REASON_ARGUMENT)
        diagnostic_note(error, "That is what %s needs of this argument.", callee_name(reason.node->apply.function));
    if (mono_head(mismatch->found) != mismatch->clash.found)
        diagnostic_note(error, "found: %s", type_text(&naming, mismatch->found));
    const Type *field = mismatch->clash.field;
    const DataType *data = field ? field->data : mismatch->clash.found->data;
    if (data && data->is_opaque && constraint != CONSTRAINT_NUM)
        diagnostic_note(error, "The type `%s` is opaque, so only its own file can compare it.", data->name);
    else if (data && data->kind == DATA_EXTERN && constraint != CONSTRAINT_NUM)
        diagnostic_note(error, "The type `%s` is Prolog's own, so HFL never looks into it.", data->name);
    else
        diagnostic_note(error, "%s", rules[constraint]);
    if (data && data->is_opaque && data->source->is_prelude && constraint != CONSTRAINT_NUM)
        diagnostic_hint(error, "compare what `%s.toList` gives", qualifier_of(data->name));
    else if (data == atom_type() && constraint == CONSTRAINT_ORD)
        diagnostic_hint(error, "atoms have no order; compare what `fromAtom` gives");
    else if (constraint == CONSTRAINT_ORD && mismatch->clash.found->data)
        diagnostic_hint(error, "write a function that compares them, and sort with `sortBy`");
    return error;
}

void report_mismatch(const Mismatch *mismatch) {
    if (report_tuple_for_arguments(mismatch) || report_missing_arguments(mismatch))
        return;
    if (mismatch->clash.kind == CLASH_INFINITE) {
        report_infinite(mismatch);
        return;
    }
    // If it is the expected type that breaks a constraint, naming that part alone would puzzle.
    bool differs = mismatch->clash.kind == CLASH_DIFFERENT || !mono_contains(mismatch->found, mismatch->clash.found);
    Diagnostic *error =
        differs ? report_both_types(mismatch, title(mismatch), &(Naming){0}) : report_constraint(mismatch);
    const char *hint = state_hint(mismatch);
    if (!hint && mismatch->reason.kind == REASON_OPERAND)
        hint = operand_hint(mismatch);
    if (!hint && mismatch->reason.kind == REASON_ARGUMENT)
        hint = untupled_arguments_hint(mismatch->reason.node, mismatch->reason.callee);
    if (!hint && mismatch->clash.kind == CLASH_DIFFERENT)
        hint = difference_hint(mismatch);
    if (hint)
        diagnostic_hint(error, "%s", hint);
}
