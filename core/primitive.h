// What the passes need to know of each primitive operation. The table is primitives.def.
#ifndef HFL_CORE_PRIMITIVE_H
#define HFL_CORE_PRIMITIVE_H

#include <stdbool.h>

typedef enum {
#define PRIMITIVE(id, name, operands, result, effect, type) PRIM_##id,
#include "core/primitives.def"
#undef PRIMITIVE
} Primitive;

typedef enum {
    GIVES_VALUE,   // evaluated; and if it is data that the primitive has built, then all of it
    GIVES_STORED,  // something that was kept in an operand, which may be a thunk or a closure
    GIVES_NOTHING, // it is only ever bound to a variable that nothing uses
} Gives;

typedef enum {
    EFFECT_PURE,   // but arithmetic on reals can overflow, and lazy comparison of structures evaluates them
    EFFECT_FAILS,  // may raise an error of its own
    EFFECT_WALKS,  // goes through a whole structure, so evaluates it in lazy mode and may not end
    EFFECT_SHOWS,  // can be seen from outside, though it is no action
    EFFECT_ACTION, // builds or runs an action
    EFFECT_STATE,  // uses a variable
    EFFECT_IO,     // can be seen from outside
} Effect;

typedef struct {
    const char *name;
    const char *operands;
    Gives gives;
    Effect effect;
    const char *type;
} PrimitiveInfo;

extern const PrimitiveInfo primitives[];
extern const int primitive_count;

// Prolog's is/2 can compute it.
bool is_arithmetic(Primitive primitive);
bool is_comparison(Primitive primitive);
bool gives_result(Primitive primitive);
// It belongs to a speculation, which it may end.
bool gives_up(Primitive primitive);
// Written between its operands.
bool is_infix(Primitive primitive);

#endif
