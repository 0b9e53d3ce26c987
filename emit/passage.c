// The goals that take one value across the border, by the cheapest way that its type allows.
#include "emit/border.h"

Term *slow_goal(Crossing *crossing, const Term *slow, const Type *type, Term *term, Term *value) {
    return term_compound(slow->name, terms_joined(slow->args, TERMS(converter_term(crossing, type), term, value)));
}

// The handle that holds `value`, if its type is known in full; otherwise NULL.
static Term *fixed_handle(Crossing *crossing, const Type *type, Parts parts, Term *value) {
    if (type->kind != TYPE_DATA || !type->data->is_opaque || parts & PART_VARIABLE)
        return NULL;
    return term_compound("hfl_handle", terms_joined(converter_term(crossing, type)->args, TERMS(value)));
}

// A box that only guards against forcing an unbound variable is a check too.
bool can_go_unchecked(const Crossing *crossing, Parts parts) {
    return crossing->emitter->survey->boxes_compounds ? !may_change(crossing, parts) : !always_changes(crossing, parts);
}

Term *pass_in(Crossing *crossing, const Type *type, Term *term, const Term *slow, bool is_checked, Terms *goals) {
    Parts parts = crossing_parts(crossing->emitter, type);
    if (!is_checked && can_go_unchecked(crossing, parts))
        return term;
    Term *value = term_output(var_new(term->var->name));
    Term *handle = fixed_handle(crossing, type, parts, value);
    Terms check = {0}, then = {0};
    if (handle) {
        Term *build = handle->args.items[0];
        handle->args.items[0] = new_variable("build");
        check = TERMS(system_goal(crossing->emitter, "nonvar", TERMS(term)), term_infix(term, "=", handle),
                      term_infix(handle->args.items[0], "==", build));
    } else if (always_changes(crossing, parts) || parts & (PART_NUMBER | PART_CELL)) {
        PUSH(*goals, slow_goal(crossing, slow, type, term, value));
        return term_variable(value->var);
    } else {
        check = check_goals(crossing, type, TYPE_INT, term);
        if (!check.count)
            return term;
    }
    // Where the converter can only refuse the term or copy it, the term itself will do.
    bool is_same = !handle && !(parts & PART_LOOSE) && !may_change(crossing, parts);
    if (!is_same && !handle)
        PUSH(then, term_infix(value, "=", term));
    PUSH(*goals, term_if(check, then, TERMS(slow_goal(crossing, slow, type, term, value))));
    return is_same ? term : term_variable(value->var);
}

Term *pass_out(Crossing *crossing, const Type *type, Term *value, bool is_evaluated, Term *module, Terms *goals) {
    Parts parts = crossing_parts(crossing->emitter, type);
    is_evaluated |= !crossing->emitter->program->has_thunks;
    if (is_evaluated && !changes_outward(crossing, parts))
        return value;
    Term *handle = is_evaluated ? fixed_handle(crossing, type, parts, value) : NULL;
    if (handle)
        return handle;
    Term *term = new_variable("term");
    Term *conversion =
        conversion_goal(converter_term(crossing, type), term_compound("out", TERMS(module)), value, term);
    // What passes the check for coming in has no thunks or boxes, unless the check lets values of any type through.
    bool may_be_same = parts & PART_FIELDS && !always_changes(crossing, parts) && !(parts & PART_CELL) &&
                       !(parts & PART_VARIABLE && crossing->meaning == VARIABLES_VALUES);
    if (crossing->is_guarded)
        conversion = runtime_term(crossing->emitter, "#guarded", TERMS(conversion));
    if (may_be_same && value->kind == TERM_VARIABLE)
        conversion = term_if(check_goals(crossing, type, TYPE_INT, value), TERMS(term_infix(term, "=", value)),
                             TERMS(conversion));
    PUSH(*goals, conversion);
    return term;
}
