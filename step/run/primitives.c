// The rule for a call of a primitive that is no action, and comparison.
#include "step/run/values.h"

#include <string.h>

bool needs_operands(Machine *machine, Primitive primitive, Terms operands) {
    for (int i = 0; i < operands.count; i++)
        if (primitives[primitive].operands[i] == 'v' && needs(machine, operands.items[i]))
            return true;
    return false;
}

Term *make_option(const Machine *machine, Term *value) {
    const DataType *option = machine->code->option;
    return make_data(option->constructors.items[value != NULL], value ? TERMS(value) : (Terms){0});
}

// UTF-8 sorts as its code points do.
int compare_heads(const Term *left, const Term *right) {
    if (left->kind == TERM_INTEGER)
        return integer_compare(left->integer, right->integer);
    if (left->kind == TERM_REAL)
        return (left->real > right->real) - (left->real < right->real);
    if (left->kind == TERM_DATA)
        return left->constructor->index - right->constructor->index;
    size_t common = left->length < right->length ? left->length : right->length;
    int order = common ? memcmp(left->text, right->text, common) : 0;
    return order ? order : (left->length > common) - (right->length > common);
}

static bool holds(Primitive comparison, int order) {
    if (order == 0)
        return comparison == PRIM_EQUAL || comparison == PRIM_LESS_EQUAL || comparison == PRIM_GREATER_EQUAL;
    return comparison == PRIM_NOT_EQUAL || (order < 0 ? comparison == PRIM_LESS || comparison == PRIM_LESS_EQUAL
                                                      : comparison == PRIM_GREATER || comparison == PRIM_GREATER_EQUAL);
}

// It goes through pairs of parts, from the left, and evaluates no more than it takes to find a difference.
static void compare(Machine *machine, Term *call, Primitive comparison) {
    Frame *frame = top_frame(machine);
    if (!frame->pending) {
        frame->pending = NEW(Terms);
        *frame->pending = TERMS(part_of(call, 2), part_of(call, 1));
    }
    Terms *pairs = frame->pending;
    int order = 0;
    while (!order && pairs->count) {
        if (!spend(machine, 1) || needs(machine, LAST(*pairs)) || needs(machine, pairs->items[pairs->count - 2]))
            return;
        const Term *left = present(POP(*pairs)), *right = present(POP(*pairs));
        order = compare_heads(left, right);
        for (int i = left->parts.count - 1; !order && i >= 0; i--) {
            PUSH(*pairs, part_of(right, i));
            PUSH(*pairs, part_of(left, i));
        }
    }
    rewrite(machine, call, make_bool(holds(comparison, order)), because(call->span, "compare"));
}

// The block of an array has its boxes evaluated, and not what is in them.
static void make_block(Machine *machine, Term *call) {
    Frame *frame = top_frame(machine);
    if (!frame->pending) {
        frame->pending = NEW(Terms);
        PUSH(*frame->pending, part_of(call, 1));
    }
    Terms *boxes = frame->pending; // and after them the rest of the list
    while (!needs(machine, LAST(*boxes))) {
        const Term *rest = present(LAST(*boxes));
        if (!rest->parts.count) {
            Term *block = make_term(TERM_BLOCK, call->span);
            block->parts = copy_terms(boxes->items, boxes->count - 1);
            become(machine, call, block);
            return;
        }
        if (!spend(machine, 1) || needs(machine, part_of(rest, 0)))
            return;
        LAST(*boxes) = part_of(rest, 0);
        PUSH(*boxes, part_of(rest, 1));
    }
}

static Computed element_of(const Term *block, int index) {
    if (index < 0 || index >= block->parts.count)
        return (Computed){.error = "index out of range"};
    return (Computed){.value = part_of(block, index)};
}

static Computed compute(Machine *machine, Primitive primitive, Terms operands) {
    Term *first = present(operands.items[0]), *last = present(LAST(operands));
    if (primitive == PRIM_SHOW)
        return (Computed){.value = show_value(machine, first)};
    if (primitive == PRIM_BLOCK_GET)
        return element_of(last, integer_clamped(first->integer));
    if (primitive == PRIM_DESCEND)
        return (Computed){.value = last};
    if (primitive == PRIM_TRACE)
        return (Computed){.value = make_tuple((Terms){0})};
    bool is_numeric = (last->kind == TERM_INTEGER || last->kind == TERM_REAL) && primitive != PRIM_CHR;
    return is_numeric ? compute_number(machine, primitive, first, last) : compute_text(machine, primitive, operands);
}

static void perform(Machine *machine, Term *call) {
    Term *action = part_of(call, 1);
    if (action->is_evaluated && calls_primitive(action, PRIM_UNIT_ST))
        rewrite(machine, call, part_of(action, 1), because(call->span, "the action has given its result"));
    else
        start_action(machine, &call->parts.items[1]);
}

// The host knows a primitive by the library's function.
static Term *ask_about_text(Machine *machine, Term *call, Primitive primitive) {
    const char *name = primitive == PRIM_UPPER       ? "Text.upper"
                       : primitive == PRIM_LOWER     ? "Text.lower"
                       : primitive == PRIM_IS_DIGITS ? "Text.digit?"
                                                     : "Text.letter?";
    Global *function = global_new(machine->code, GLOBAL_EXTERN, name, 1);
    return ask_host(machine, enliven(machine, make_call(function, terms_after(call->parts, 1), call->span)), NULL);
}

static const char *what_it_does(const Global *global) {
    static const char *const deeds[] = {[PRIM_ADD] = "add",
                                        [PRIM_SUBTRACT] = "subtract",
                                        [PRIM_MULTIPLY] = "multiply",
                                        [PRIM_NEGATE] = "negate",
                                        [PRIM_DIVIDE] = "divide",
                                        [PRIM_DIV] = "divide",
                                        [PRIM_MOD] = "take the remainder",
                                        [PRIM_CONCATENATE] = "join the strings"};
    return global->is_operator ? deeds[global->primitive] : format_string("`%s`, in one step", global->name);
}

static void apply_primitive(Machine *machine, Term *call, const Global *global, Terms operands) {
    Computed computed = compute(machine, global->primitive, operands);
    if (!computed.value && !computed.error && !machine->has_ended)
        computed.value = ask_about_text(machine, call, global->primitive);
    Reason reason = because(call->span, "%s", what_it_does(global));
    reason.is_minor = global->primitive == PRIM_NEGATE;
    if (computed.error)
        fail_with(machine, call, computed.error, because(call->span, "%s", computed.error));
    else if (computed.value)
        rewrite(machine, call, computed.value, reason);
}

// FOPL's built-in functions take a type before their operands.
void evaluate_primitive(Machine *machine, Term *call, const Global *global) {
    Primitive primitive = global->primitive;
    Terms operands = terms_after(call->parts, call->parts.count - (int)strlen(primitives[primitive].operands));
    if (primitive == PRIM_PERFORM)
        perform(machine, call);
    else if (primitive == PRIM_BLOCK)
        make_block(machine, call);
    else if (is_comparison(primitive))
        compare(machine, call, primitive);
    else if (primitives[primitive].effect == EFFECT_WALKS ? needs_whole(machine, operands)
                                                          : needs_operands(machine, primitive, operands))
        return;
    else if (primitive == PRIM_RAISE)
        raise_error(machine, present(operands.items[0]), call->span);
    else
        apply_primitive(machine, call, global, operands);
}
