// The rules for the notation of lists: `++`, ranges and comprehensions.
#include "step/run/machine.h"

// A longer list takes several steps, so that a cyclic or an endless one can be followed.
enum { MOST_CELLS_A_STEP = 100 };

static bool is_cell(const Term *term) {
    return is_data_of(term, cons_constructor());
}

// It moves all the cells that are there to be seen, which evaluates nothing.
static void join_lists(Machine *machine, Term *call, Global *append) {
    if (needs(machine, part_of(call, 1)))
        return;
    Terms elements = {0};
    Table moved = {0};
    Term *rest = part_of(call, 1), *right = part_of(call, 2);
    for (; is_cell(rest) && table_add_at(&moved, rest, 1) == 1; rest = part_of(rest, 1))
        PUSH(elements, part_of(rest, 0));
    Term *tail = is_data_of(rest, nil_constructor()) ? right : make_call(append, TERMS(rest, right), call->span);
    rewrite(machine, call, make_list(elements, tail), because(call->span, "join the lists"));
}

static void count_out(Machine *machine, Term *call, Global *range) {
    if (needs_all(machine, terms_after(call->parts, 1)))
        return;
    bool has_step = range->kind == GLOBAL_STEPPED_RANGE, has_end = range->arity > 1 + has_step;
    Integer next = part_of(call, 1)->integer;
    Integer step = has_step ? integer_subtract(part_of(call, 2)->integer, next) : integer_of(1);
    if (!integer_sign(step)) {
        fail_with(machine, call, "arithmetic error", because(call->span, "the range has a step of zero"));
        return;
    }
    Term *end = has_end ? part_of(call, range->arity) : NULL;
    int most = machine->code->is_lazy || !has_end ? 1 : MOST_CELLS_A_STEP;
    Terms elements = {0};
    bool is_past;
    while (!(is_past = end && integer_sign(step) * integer_sign(integer_subtract(next, end->integer)) > 0) &&
           elements.count < most) {
        PUSH(elements, make_integer(next));
        next = integer_add(next, step);
    }
    Terms args = TERMS(make_integer(next));
    if (has_step)
        PUSH(args, make_integer(integer_add(next, step)));
    if (has_end)
        PUSH(args, end);
    const char *why = !elements.count      ? "the range is empty"
                      : elements.count > 1 ? "count out the range"
                      : is_past            ? "the last number of the range"
                                           : "the next number of the range";
    rewrite(machine, call, make_list(elements, is_past ? NULL : make_call(range, args, call->span)),
            because(call->span, "%s", why));
}

void evaluate_list_call(Machine *machine, Term *call, Global *global) {
    (global->kind == GLOBAL_APPEND ? join_lists : count_out)(machine, call, global);
}

void evaluate_generator(Machine *machine, Term *each) {
    const Rule *rule = each->rules.items;
    Term *list = part_of(each, 0), *awaited = NULL;
    if (needs(machine, list))
        return;
    if (!is_cell(list)) {
        rewrite(machine, each, list, because(rule->span, "the generator has no more elements"));
        return;
    }
    Fit fit = test_patterns(rule->patterns, list->parts, &awaited);
    if (fit == FIT_UNKNOWN) {
        needs(machine, awaited);
        return;
    }
    Term *rest = make_around(TERM_EACH, part_of(list, 1));
    rest->rules = each->rules;
    if (fit == FIT_NO) {
        rewrite(machine, each, rest, because(rule->span, "skip an element that does not match"));
        return;
    }
    Table values = {0};
    bind_patterns(machine, rule->patterns, list->parts, &values);
    Term *first = instantiate(rule->body, &values);
    bool is_last = is_data_of(part_of(list, 1), nil_constructor());
    Term *result = is_last ? first
                   : is_cell(first)
                       ? make_list(TERMS(first->parts.items[0]), rest)
                       : make_call(built_in_global(machine->code, GLOBAL_APPEND, 0), TERMS(first, rest), each->span);
    rewrite(machine, each, result, because(rule->span, "the generator's %s element", is_last ? "last" : "next"));
}
