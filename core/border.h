// What a program declares about its border with Prolog.
#ifndef HFL_CORE_BORDER_H
#define HFL_CORE_BORDER_H

#include "core/source.h"
#include "core/type.h"

typedef struct Definition Definition;

typedef struct {
    const char *name;   // in HFL
    const char *module; // NULL if not given
    const char *predicate;
    const Type *type;
    const char *modes;  // `+` or `-` for each argument of the predicate; NULL if not given
    bool is_in_runtime; // `predicate` is a piece of runtime-pl/, in the generated module
    bool gives_all;     // the result lists every solution
} Extern;

typedef enum {
    EXPORT_FUNCTION,
    EXPORT_ALL,  // has a solution for each element of the result
    EXPORT_TEST, // succeeds or fails, and has no argument for the result
} ExportKind;

typedef struct {
    const char *name; // for Prolog, after any `as`
    Span span;
    Definition *definition;
    const Type *type;
    const char *type_text;
    ExportKind kind;
} Export;

#endif
