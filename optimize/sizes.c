// Bounds the sizes of integers and strings, by the flow of values.
//
// A short literal has size 1. A product has the sum of its factors' sizes, and a remainder that of its divisor. A sum
// is one size above its smaller term, or that of its larger if that is more. This last is what lets a counter or a
// total stay small in a loop: no run takes 2^64 steps, so adding smaller numbers to one can only gain it a word. `x +
// x` and `2 * x` do climb in a loop, until they are LARGE.
#include "optimize/sizes.h"

// What a primitive or Prolog has built may have large values anywhere inside it.
enum { FOREIGN = LARGE + 1, LONGEST_SHORT_LITERAL = 32 };

static int at_most_large(int size) {
    return size < LARGE ? size : LARGE;
}

static int of_sum(int first, int second) {
    return at_most_large(first == second ? first + 1 : first > second ? first : second);
}

static int of_product(int first, int second) {
    return at_most_large(first + second);
}

static int of_first(int first, int second) {
    (void)second;
    return at_most_large(first);
}

static int of_second(int first, int second) {
    return of_first(second, first);
}

static int of_flag(int first, int second) {
    (void)first, (void)second;
    return 1;
}

typedef int (*SizeRule)(int, int);

// NULL if nothing is known.
static SizeRule rule_for(const Expr *operation) {
    Primitive op = operation->primitive.op;
    if (is_comparison(op) || op == PRIM_SIZE || op == PRIM_ORD || op == PRIM_CHR_CODE || op == PRIM_PEEK_CODE ||
        operation->primitive.shape == SHAPE_REAL)
        return of_flag;
    if (op == PRIM_ADD || op == PRIM_SUBTRACT || op == PRIM_GCD)
        return of_sum;
    if (op == PRIM_NEGATE || op == PRIM_ABS || op == PRIM_DIV)
        return of_first;
    return op == PRIM_MULTIPLY ? of_product : op == PRIM_MOD ? of_second : NULL;
}

int size_of_result(const Expr *operation, int first, int second) {
    SizeRule rule = rule_for(operation);
    return rule ? rule(first, second) : LARGE;
}

static int size_of_constant(const Expr *constant) {
    return constant->kind == EXPR_LITERAL && constant->literal.length > LONGEST_SHORT_LITERAL ? LARGE : 1;
}

int size_of_atom(const ValueFlow *sizes, const Expr *atom) {
    return atom->kind == EXPR_VAR ? at_most_large(level_of(sizes, atom->var)) : size_of_constant(atom);
}

static Holder *of_node(ValueFlow *flow, Expr *node, Holder *first, Holder *second) {
    if (node->kind == EXPR_DELAY || node->kind == EXPR_FORCE || is_primitive(node, PRIM_PEEK))
        return first;
    if (node->kind == EXPR_LITERAL)
        return holder_at_level(size_of_constant(node));
    if (node->kind == EXPR_CONSTRUCT || is_partial_application(node) || is_raise(node))
        return NULL;
    SizeRule rule = node->kind == EXPR_PRIMITIVE ? rule_for(node) : NULL;
    if (rule == of_flag)
        return holder_at_level(1);
    return rule ? holder_by_rule(flow, rule, first, second) : holder_at_level(FOREIGN);
}

static int of_part(int whole, int field) {
    return whole == FOREIGN ? FOREIGN : field;
}

static Holder *of_field(ValueFlow *flow, const Expr *subject, Holder *whole, Holder *field) {
    (void)subject;
    return whole ? holder_by_rule(flow, of_part, whole, field) : field;
}

ValueFlow *find_sizes(const Program *program) {
    return follow_values(program, (FlowRules){of_node, of_field, FOREIGN}, NULL);
}
