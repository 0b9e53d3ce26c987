// Integers of any size. They never change once they are made.
#ifndef HFL_STEP_INTEGER_H
#define HFL_STEP_INTEGER_H

#include <stdbool.h>
#include <stdint.h>

// Nine decimal digits to a limb, the least significant first and none of them a leading zero. Zero has no limbs.
typedef struct {
    const uint32_t *limbs;
    int count;
    bool is_negative;
} Integer;

enum { DIGITS_A_LIMB = 9 };

Integer integer_of(int64_t number);
// From decimal digits, perhaps after a minus.
Integer integer_read(const char *digits);
const char *integer_text(Integer number);
// The nearest that lies within a thousand million of zero.
int integer_clamped(Integer number);

int integer_sign(Integer number);
// Negative, zero or positive.
int integer_compare(Integer left, Integer right);

Integer integer_negate(Integer number);
Integer integer_add(Integer left, Integer right);
Integer integer_subtract(Integer left, Integer right);
Integer integer_multiply(Integer left, Integer right);

typedef struct {
    Integer quotient, remainder;
} Division;

// Rounds down. The divisor is not zero.
Division integer_divide(Integer dividend, Integer divisor);

#endif
