// The primitives on numbers.
#include "step/run/values.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const Computed ARITHMETIC_ERROR = {.error = "arithmetic error"},
                      DIVISION_BY_ZERO = {.error = "division by zero"};

// So many products of limbs cost about as much as a step.
enum { LIMBS_A_STEP = 8, MOST_PLACES = 100000 };

static Computed real_result(double real) {
    return isfinite(real) ? (Computed){.value = make_real(real)} : ARITHMETIC_ERROR;
}

static Computed integer_result(Integer integer) {
    return (Computed){.value = make_integer(integer)};
}

static bool can_afford(Machine *machine, Integer left, Integer right) {
    return spend(machine, (int64_t)left.count * right.count / LIMBS_A_STEP);
}

static Computed power_of(Machine *machine, Integer base, Integer power) {
    Integer result = integer_of(1);
    if (integer_sign(power) < 0)
        return ARITHMETIC_ERROR;
    while (integer_sign(power)) {
        Division halves = integer_divide(power, integer_of(2));
        power = halves.quotient;
        if (!can_afford(machine, base, base) || !spend(machine, power.count))
            return (Computed){0};
        result = integer_sign(halves.remainder) ? integer_multiply(result, base) : result;
        base = integer_sign(power) ? integer_multiply(base, base) : base;
    }
    return integer_result(result);
}

static Integer size_of(Integer number) {
    return number.is_negative ? integer_negate(number) : number;
}

static Computed common_divisor(Machine *machine, Integer left, Integer right) {
    while (integer_sign(right)) {
        if (!spend(machine, left.count))
            return (Computed){0};
        Integer remainder = integer_divide(left, right).remainder;
        left = right;
        right = remainder;
    }
    return integer_result(size_of(left));
}

static Computed compute_integer(Machine *machine, Primitive primitive, Integer left, Integer right) {
    bool is_quadratic = primitive == PRIM_MULTIPLY || primitive == PRIM_DIV || primitive == PRIM_MOD;
    if (is_quadratic ? !can_afford(machine, left, right) : !spend(machine, left.count + right.count))
        return (Computed){0};
    switch (primitive) {
    case PRIM_ADD:
        return integer_result(integer_add(left, right));
    case PRIM_SUBTRACT:
        return integer_result(integer_subtract(left, right));
    case PRIM_MULTIPLY:
        return integer_result(integer_multiply(left, right));
    case PRIM_NEGATE:
        return integer_result(integer_negate(left));
    case PRIM_DIV:
        return integer_sign(right) ? integer_result(integer_divide(left, right).quotient) : DIVISION_BY_ZERO;
    case PRIM_MOD:
        return integer_sign(right) ? integer_result(integer_divide(left, right).remainder) : DIVISION_BY_ZERO;
    case PRIM_POW:
        return power_of(machine, left, right);
    case PRIM_GCD:
        return common_divisor(machine, left, right);
    case PRIM_ABS:
        return integer_result(size_of(left));
    case PRIM_SIGN:
        return integer_result(integer_of(integer_sign(left)));
    case PRIM_TO_REAL:
        return real_result(strtod(integer_text(left), NULL));
    default:
        internal_error("the stepper has no `%s` for integers", primitives[primitive].name);
    }
}

static Computed whole_number(double real) {
    return integer_result(integer_read(format_string("%.0f", real)));
}

// What rounds to zero has no sign.
static Computed with_places(Machine *machine, int places, double real) {
    if (places < 0)
        return ARITHMETIC_ERROR;
    if (!spend(machine, places > MOST_PLACES ? INT32_MAX : places))
        return (Computed){0};
    const char *text = format_string("%.*f", places, real);
    return (Computed){.value = make_string(text + (*text == '-' && !strpbrk(text, "123456789")))};
}

static Computed compute_real(Primitive primitive, double left, double right) {
    static double (*const functions[])(double) = {
        [PRIM_ABS] = fabs, [PRIM_SQRT] = sqrt, [PRIM_EXP] = exp, [PRIM_LN] = log,
        [PRIM_SIN] = sin,  [PRIM_COS] = cos,   [PRIM_TAN] = tan, [PRIM_ATAN] = atan};
    switch (primitive) {
    case PRIM_ADD:
        return real_result(left + right);
    case PRIM_SUBTRACT:
        return real_result(left - right);
    case PRIM_MULTIPLY:
        return real_result(left * right);
    case PRIM_DIVIDE:
        return right == 0 ? DIVISION_BY_ZERO : real_result(left / right);
    case PRIM_NEGATE:
        return real_result(-left);
    case PRIM_SIGN:
        return real_result((left > 0) - (left < 0));
    case PRIM_FLOOR:
        return whole_number(floor(left));
    case PRIM_ROUND:
        return whole_number(round(left));
    default:
        if ((int)primitive >= LENGTH_OF(functions) || !functions[primitive])
            internal_error("the stepper has no `%s` for reals", primitives[primitive].name);
        return real_result(functions[primitive](left));
    }
}

Computed compute_number(Machine *machine, Primitive primitive, const Term *left, const Term *right) {
    if (primitive == PRIM_FIXED)
        return with_places(machine, integer_clamped(left->integer), right->real);
    return left->kind == TERM_REAL ? compute_real(primitive, left->real, right->real)
                                   : compute_integer(machine, primitive, left->integer, right->integer);
}
