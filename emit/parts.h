// What can be inside a value of a type, which decides how much work it takes to cross to or from Prolog.
#ifndef HFL_EMIT_PARTS_H
#define HFL_EMIT_PARTS_H

#include "core/table.h"
#include "core/type.h"

typedef enum {
    PART_FIELDS = 1 << 0,         // a constructor with fields, which in lazy mode may be thunks
    PART_RECURSION = 1 << 1,      // a declared type that holds itself
    PART_LOOSE = 1 << 2,          // a string or a real, which Prolog may give in more than one form
    PART_VARIABLE = 1 << 3,       // a type variable
    PART_NUMBER = 1 << 4,         // one that is `num`
    PART_TERM = 1 << 5,           // one that is not
    PART_FUNCTION = 1 << 6,       // a function or an action
    PART_HIGHER_ORDER = 1 << 7,   // one that has another inside it
    PART_CELL = 1 << 8,           // a state variable
    PART_EXTERN = 1 << 9,         // an extern type
    PART_HANDLE = 1 << 10,        // an opaque type; of what is inside, only type variables count
    PART_ACTIVE_HANDLE = 1 << 11, // one with a function or a state variable inside
    PART_NARROW = 1 << 12,        // a constructor that belongs to its type only at certain arguments
    PART_LISTED = 1 << 13,        // a constructor in `listed`; at the border, those are the renamed ones
    PART_ORDERED = 1 << 14,       // a type variable that is `ord`
} Part;
typedef unsigned Parts;

Parts type_parts(const Type *type);
Parts type_parts_with(const Type *type, const Table *listed);

// What stands after the last arrow; of an action, what running it gives.
const Type *yielded_type(const Type *type);
bool is_action(const Type *type);

#endif
