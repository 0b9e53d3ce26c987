// Arithmetic as it is done on paper, in base 1,000,000,000.
#include "step/integer.h"

#include "core/text.h"

#include <inttypes.h>
#include <string.h>

enum { BASE = 1000000000 };

static Integer trimmed(const uint32_t *limbs, int count, bool is_negative) {
    while (count && !limbs[count - 1])
        count--;
    return (Integer){limbs, count, is_negative && count};
}

static int64_t limb(Integer number, int index) {
    return index < number.count ? number.limbs[index] : 0;
}

Integer integer_of(int64_t number) {
    uint64_t size = number < 0 ? -(uint64_t)number : (uint64_t)number;
    uint32_t limbs[] = {(uint32_t)(size % BASE), (uint32_t)(size / BASE % BASE), (uint32_t)(size / BASE / BASE)};
    return trimmed(arena_copy(limbs, sizeof limbs), 3, number < 0);
}

Integer integer_read(const char *digits) {
    bool is_negative = *digits == '-';
    digits += is_negative;
    int length = (int)strlen(digits), count = length / DIGITS_A_LIMB + 1;
    uint32_t *limbs = NEW_ARRAY(uint32_t, count);
    for (int i = 0; i < length; i++) {
        uint32_t *place = &limbs[(length - 1 - i) / DIGITS_A_LIMB];
        *place = *place * 10 + (uint32_t)(digits[i] - '0');
    }
    return trimmed(limbs, count, is_negative);
}

const char *integer_text(Integer number) {
    Text text = {0};
    text_printf(&text, "%s%" PRIu32, number.is_negative ? "-" : "", number.count ? number.limbs[number.count - 1] : 0);
    for (int i = number.count - 2; i >= 0; i--)
        text_printf(&text, "%09" PRIu32, number.limbs[i]);
    return text_string(&text);
}

int integer_sign(Integer number) {
    return number.is_negative ? -1 : number.count > 0;
}

int integer_clamped(Integer number) {
    return integer_sign(number) * (number.count > 1 ? BASE : (int)limb(number, 0));
}

static int compare_sizes(Integer left, Integer right) {
    if (left.count != right.count)
        return left.count - right.count;
    int i = left.count - 1;
    while (i > 0 && left.limbs[i] == right.limbs[i])
        i--;
    return i < 0 ? 0 : (int)left.limbs[i] - (int)right.limbs[i];
}

int integer_compare(Integer left, Integer right) {
    if (left.is_negative != right.is_negative)
        return left.is_negative ? -1 : 1;
    return left.is_negative ? compare_sizes(right, left) : compare_sizes(left, right);
}

Integer integer_negate(Integer number) {
    return trimmed(number.limbs, number.count, !number.is_negative);
}

// Leaves the lowest limb of `sum` in `place`, and returns the carry, which may be negative.
static int64_t carry_from(int64_t sum, uint32_t *place) {
    *place = (uint32_t)((sum % BASE + BASE) % BASE);
    return (sum - *place) / BASE;
}

Integer integer_add(Integer left, Integer right) {
    if (compare_sizes(left, right) < 0)
        return integer_add(right, left);
    uint32_t *limbs = NEW_ARRAY(uint32_t, left.count + 1);
    int64_t sign = left.is_negative == right.is_negative ? 1 : -1, carry = 0;
    for (int i = 0; i <= left.count; i++)
        carry = carry_from(carry + limb(left, i) + sign * limb(right, i), &limbs[i]);
    return trimmed(limbs, left.count + 1, left.is_negative);
}

Integer integer_subtract(Integer left, Integer right) {
    return integer_add(left, integer_negate(right));
}

// Adds a multiple of the number's size to as many limbs as it has, and one more. Returns the carry out of those.
static int64_t add_multiple(uint32_t *limbs, Integer number, int64_t factor) {
    int64_t carry = 0;
    for (int i = 0; i <= number.count; i++)
        carry = carry_from(carry + limbs[i] + factor * limb(number, i), &limbs[i]);
    return carry;
}

Integer integer_multiply(Integer left, Integer right) {
    uint32_t *limbs = NEW_ARRAY(uint32_t, left.count + right.count + 1);
    for (int i = 0; i < right.count; i++)
        add_multiple(limbs + i, left, right.limbs[i]);
    return trimmed(limbs, left.count + right.count, left.is_negative != right.is_negative);
}

// The three limbs from `top` down, as a number.
static double leading(const uint32_t *limbs, int top) {
    double value = 0;
    for (int i = top; i > top - 3; i--)
        value = value * BASE + (i >= 0 ? limbs[i] : 0);
    return value;
}

// Each limb of the quotient is guessed from the leading limbs, never too low, and lowered until what is left is not
// negative.
Division integer_divide(Integer dividend, Integer divisor) {
    int width = divisor.count, count = dividend.count + width + 1;
    uint32_t *left = NEW_ARRAY(uint32_t, count), *quotient = NEW_ARRAY(uint32_t, count);
    add_multiple(left, dividend, 1);
    double scale = leading(divisor.limbs, width - 1) / BASE;
    for (int i = dividend.count - width; i >= 0; i--) {
        int64_t guess = (int64_t)(leading(left, i + width) / scale) + 1;
        for (int64_t owed = add_multiple(left + i, divisor, -guess); owed < 0; guess--)
            owed += add_multiple(left + i, divisor, 1);
        quotient[i] = (uint32_t)guess;
    }
    bool signs_differ = dividend.is_negative != divisor.is_negative;
    Division result = {trimmed(quotient, count, signs_differ), trimmed(left, count, dividend.is_negative)};
    if (signs_differ && result.remainder.count)
        result = (Division){integer_subtract(result.quotient, integer_of(1)), integer_add(result.remainder, divisor)};
    return result;
}
