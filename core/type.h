// Types as the later passes see them: inferred, with aliases expanded. Values are checked against them where they
// cross to and from Prolog.
#ifndef HFL_CORE_TYPE_H
#define HFL_CORE_TYPE_H

#include "core/source.h"
#include "core/vector.h"

#include <stdbool.h>

typedef struct Type Type;
typedef struct DataType DataType;
typedef VECTOR(Type *) Types;
typedef VECTOR(const DataType *) DataTypes;

typedef enum { CONSTRAINT_NONE, CONSTRAINT_EQ, CONSTRAINT_ORD, CONSTRAINT_NUM } Constraint;

typedef enum {
    TYPE_INT,
    TYPE_REAL,
    TYPE_STRING,
    TYPE_WORLD,
    TYPE_VARIABLE,
    TYPE_FUNCTION, // arguments: the parameter and the result
    TYPE_ACTION,   // ('s, 'a) st; arguments: 's and 'a
    TYPE_CELL,     // ('s, 'a) var; arguments: 's and 'a
    TYPE_DATA,     // also bool, unit, tuples and lists; arguments: one for each parameter
} TypeKind;

// The `variable` of a Type that stands for any HFL value, as the variable of an extern does.
enum { ANY_VALUE_VARIABLE = -1 };

struct Type {
    TypeKind kind;
    Types arguments;
    const DataType *data;  // TYPE_DATA
    int variable;          // TYPE_VARIABLE: from 0; in a constructor's field, which parameter of its type
    Constraint constraint; // TYPE_VARIABLE
};

typedef struct {
    const char *name;    // as HFL prints it
    const char *functor; // as Prolog sees it: the name, unless `as` gives another; in the library, `Map.node`
    const DataType *owner;
    int index; // among its owner's constructors
    Types fields;
    Types owner_arguments; // if there are any, it belongs to its type only at these arguments
} Constructor;

typedef enum {
    DATA_DECLARED,
    DATA_BOOL,
    DATA_LIST,
    DATA_TUPLE,  // unit is the tuple of no fields
    DATA_ATOM,   // Prolog's atoms; it has no constructors
    DATA_EXTERN, // Prolog's own terms, which are never looked into; it has no constructors
} DataKind;

struct DataType {
    DataKind kind;
    const char *name; // in the library, with its qualifier: `Map.t`
    int parameter_count;
    VECTOR(Constructor *) constructors;
    Names field_names;    // of a record, which has one constructor with the type's own name; otherwise empty
    const Source *source; // in which it is declared, or NULL
    bool is_opaque;       // its constructors and fields are known only in that source
    bool is_ordered;      // `<` may meet its values, and must then go by the constructors' `index`
};

// These are all made in the lasting arena.
Type *type_new(TypeKind kind);
Type *type_variable(int index);
// Adds to a type's arguments, or to a constructor's fields.
void types_add(Types *types, Type *type);
// As yet without constructors.
DataType *data_type_new(DataKind kind, const char *name, int parameter_count);
// Adds a constructor, as yet without fields.
Constructor *constructor_new(DataType *owner, const char *name);

// The number of arrows in a type, and what stands after the last.
int type_arrows(const Type *type);
const Type *type_result(const Type *type);

// Among a record's fields, or -1.
int field_index(const DataType *data, const char *name);

// Built-in constructors. Each exists once, so they compare as pointers.
const Constructor *bool_constructor(bool value);
const Constructor *nil_constructor(void);
const Constructor *cons_constructor(void);
const Constructor *tuple_constructor(int size);
const DataType *atom_type(void);

#endif
