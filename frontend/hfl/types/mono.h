// Types while they are inferred: variables that can be bound, with a level and perhaps a constraint.
#ifndef HFL_FRONTEND_HFL_TYPES_MONO_H
#define HFL_FRONTEND_HFL_TYPES_MONO_H

#include "core/table.h"
#include "frontend/hfl/syntax/tree.h"

#include <limits.h>

// The level of a variable that has been generalised. Any other is how many definitions enclose its place of birth.
enum { GENERIC = INT_MAX };

struct Mono {
    TypeKind kind;
    int count; // of arguments, as in Type
    Mono **arguments;
    const DataType *data;

    Mono *link; // what a variable has been bound to
    int level;
    Constraint constraint;
    Shape shape; // of a generic variable
    int walk;    // the last walk that met this variable, and what that made of it
    union {
        Mono *copy;
        Type *core;
        const char *name;
    };
};

Mono *mono_new(TypeKind kind, const DataType *data, int count);
Mono *mono_variable(int level, Constraint constraint);
Mono **mono_variables(int level, int count);
Mono *mono_pair(TypeKind kind, Mono *first, Mono *second);
Mono *mono_list(Mono *element);
Mono *mono_bool(void);
// `variables` has what each variable of `type` stands for.
Mono *mono_from_type(const Type *type, Mono *const *variables, int level);
Type *mono_to_type(Mono *type);

// Follows links. Only what this gives may be looked at.
Mono *mono_head(Mono *type);
bool mono_is(Mono *type, TypeKind kind);
bool mono_is_data(Mono *type, const DataType *data);
int mono_arrow_count(Mono *type);
// What is left of a function after so many arguments. It has at least as many arrows.
Mono *mono_result(Mono *type, int arguments);
bool mono_contains(Mono *type, const Mono *part);

// Makes generic each variable that is deeper than `level`. True if the type then has any that is generic.
bool mono_generalize(Mono *type, int level, bool gives_shapes);
// Adds to `instance` what each constrained variable became; or, with `lists_all`, each variable.
Mono *mono_instantiate(Mono *type, int level, Substitutions *instance, bool lists_all);
// For an operation that asks `constraint` of the type.
Shape mono_shape(Mono *type, Constraint constraint);

// What the walks of one translation share.
typedef struct {
    int walks, work, shapes;
    bool overflowed;
    const Source *viewpoint; // the file being checked, in which its own opaque types are open
    Table satisfied;         // for a declared type, the strongest Constraint that its fields are known to meet there
} Inference;

Inference *inference_so_far(void);

// Every walk over a type is bounded: see limits.h. Once one has been cut short, all do nothing.
typedef struct {
    int id, steps_left;
    Inference *inference;
} Walk;

Walk walk_begin(void);
bool walk_step(Walk *walk);
bool mono_overflowed(void);

typedef enum { CLASH_NONE, CLASH_DIFFERENT, CLASH_INFINITE, CLASH_CONSTRAINT } ClashKind;

// The innermost parts at which two types disagree.
typedef struct {
    ClashKind kind;
    Mono *expected, *found; // INFINITE: the variable, and the type that holds it. CONSTRAINT: only `found`
    Constraint constraint;
    const Type *field; // CONSTRAINT: the part of a declared type's fields that is to blame, or NULL
} Clash;

Clash unify(Mono *expected, Mono *found);
// Brings the type's variables up to `level`, so that nothing deeper generalises them.
void mono_pin(Mono *type, int level);
Clash constrain(Mono *type, Constraint constraint);

// Several types that are written with one naming have the same names for the same variables.
typedef struct {
    int walk, variables, states;
    VECTOR(Mono *) constrained;
} Naming;

const char *type_text(Naming *naming, Mono *type);
// With its constraints: `'a -> 'a where 'a : num`.
const char *scheme_text(Mono *type);
const char *constraint_name(Constraint constraint);

#endif
