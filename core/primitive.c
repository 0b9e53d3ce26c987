// The table of primitive operations.
#include "core/primitive.h"

#include "core/vector.h"

const PrimitiveInfo primitives[] = {
#define PRIMITIVE(id, name, operands, result, effect, type) {name, operands, GIVES_##result, EFFECT_##effect, type},
#include "core/primitives.def"
#undef PRIMITIVE
};
const int primitive_count = LENGTH_OF(primitives);

bool is_arithmetic(Primitive primitive) {
    return primitive <= PRIM_MOD || primitive == PRIM_ABS || primitive == PRIM_GCD;
}

bool is_comparison(Primitive primitive) {
    return primitive >= PRIM_EQUAL && primitive <= PRIM_GREATER_EQUAL;
}

bool gives_result(Primitive primitive) {
    return primitives[primitive].gives != GIVES_NOTHING;
}

bool gives_up(Primitive primitive) {
    return primitive >= PRIM_PEEK && primitive <= PRIM_GIVE_UP;
}

bool is_infix(Primitive primitive) {
    return primitive <= PRIM_CONCATENATE && primitive != PRIM_NEGATE;
}
