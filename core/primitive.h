// What the passes need to know of each primitive operation. The table is primitives.def.
#ifndef HFL_CORE_PRIMITIVE_H
#define HFL_CORE_PRIMITIVE_H

#include <stdbool.h>

typedef enum {
#define PRIMITIVE(id, name, operands, effect, type) PRIM_##id,
#include "core/primitives.def"
#undef PRIMITIVE
} Primitive;

typedef enum {
    EFFECT_PURE,   // but arithmetic on reals can overflow, and lazy comparison of structures evaluates them
    EFFECT_FAILS,  // may raise an error of its own
    EFFECT_WALKS,  // goes through a whole structure, so evaluates it in lazy mode and may not end
    EFFECT_ACTION, // builds or runs an action
    EFFECT_STATE,  // uses a variable
    EFFECT_IO,     // can be seen from outside
} Effect;

typedef struct {
    const char *name;
    const char *operands;
    Effect effect;
    const char *type;
} PrimitiveInfo;

extern const PrimitiveInfo primitives[];
extern const int primitive_count;

// Prolog's is/2 can compute it.
bool is_arithmetic(Primitive primitive);
bool is_comparison(Primitive primitive);
// If not, it is only ever bound to a variable that nothing uses.
bool gives_result(Primitive primitive);
// Written between its operands.
bool is_infix(Primitive primitive);

#endif
