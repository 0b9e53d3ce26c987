// FOPL's types: making, substituting, comparing and writing them. A type never changes once it is made.
#ifndef HFL_FRONTEND_FOPL_TYPE_H
#define HFL_FRONTEND_FOPL_TYPE_H

#include "core/text.h"
#include "core/vector.h"

typedef struct FoplType FoplType;
typedef struct FoplComponent FoplComponent;
typedef VECTOR(const FoplType *) FoplTypes;

// After each, its parts.
typedef enum {
    FOPL_NAMED,    // a type, a class or a built-in type: its arguments
    FOPL_VARIABLE, // each exists once, so they compare as pointers
    FOPL_ARROW,    // the parameter and the result
    FOPL_FOR_ALL,  // `TYPE[a] -> R`: the variable and the result
    FOPL_UNKNOWN,  // after an error; it fits everything, so that one mistake gives one message
} FoplTypeKind;

struct FoplType {
    FoplTypeKind kind;
    int size; // its parts at all depths, written out; counted only to just past MAX_TYPE_SIZE
    bool has_variables;
    FoplTypes parts;
    union {
        const FoplComponent *component; // NAMED
        const char *name;               // VARIABLE
    };
};

const FoplType *fopl_named(const FoplComponent *component, FoplTypes arguments);
const FoplType *fopl_variable(const char *name);
const FoplType *fopl_arrow(const FoplType *parameter, const FoplType *result);
const FoplType *fopl_for_all(const FoplType *variable, const FoplType *result);
const FoplType *fopl_unknown(void);

// An ARROW or a FOR_ALL. The second part of either is its result.
bool fopl_takes_argument(const FoplType *type);
int fopl_arrows(const FoplType *type);
// What stands after the last arrow; and the same type with that replaced.
const FoplType *fopl_final(const FoplType *type);
const FoplType *fopl_with_final(const FoplType *type, const FoplType *final);

// A type written in terms of a component's parameters, at the arguments that `instance` gives that component.
const FoplType *fopl_at(const FoplType *type, const FoplType *instance);
// As fopl_at, but first the component applied to its own parameters becomes `heir`.
const FoplType *fopl_renamed_at(const FoplType *type, const FoplType *instance, const FoplType *heir);
// The result of a FOR_ALL, given this argument (T7).
const FoplType *fopl_given(const FoplType *for_all, const FoplType *argument);

// Two parts in the same place of two types, of which the first had to fit the second, or to equal it.
typedef struct {
    const FoplType *part, *bound;
    bool is_parameter; // the place is an odd number of parameters deep, so `part` is from the second type
    bool is_argument;  // it lies in a type argument
} FoplParting;

bool fopl_same(const FoplType *left, const FoplType *right);
// The relation ≤ (T12 to T16). If it does not hold, `parting`, unless NULL, says where.
bool fopl_fits(const FoplType *type, const FoplType *bound, FoplParting *parting);

const char *fopl_type_text(const FoplType *type);
// With `Var` before each of the listed parameters.
const char *fopl_signature_text(const FoplType *type, Ints marked);

#endif
