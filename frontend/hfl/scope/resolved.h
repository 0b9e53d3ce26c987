// What scope/ adds to the syntax tree: symbols, patterns and bindings; and whole files, as modules.
#ifndef HFL_FRONTEND_HFL_SCOPE_RESOLVED_H
#define HFL_FRONTEND_HFL_SCOPE_RESOLVED_H

#include "core/program.h"
#include "core/table.h"
#include "frontend/hfl/syntax/tree.h"
#include "frontend/shared/match.h"

// The `variable` of a Type that stands in for one that had an error. It fits any type.
enum { UNKNOWN_TYPE = -2 };

typedef enum {
    SYMBOL_VARIABLE,
    SYMBOL_CONSTRUCTOR,
    SYMBOL_PRIMITIVE,
    SYMBOL_SEQ,
    SYMBOL_PERFORM,
    SYMBOL_TYPE,
    SYMBOL_FIELD,
    SYMBOL_UNLOADED,  // a name of the prelude that the program does not mention, which can still be suggested
    SYMBOL_LOST,      // to a syntax error
    SYMBOL_AMBIGUOUS, // brought by two imports
} SymbolKind;

// One meaning of a name.
struct Symbol {
    SymbolKind kind;
    const char *name;
    Span span;
    union {
        struct {        // VARIABLE
            Bind *bind; // NULL unless a definition made it
            const Extern *foreign;
            bool is_used;
        };
        const Constructor *constructor;
        Primitive primitive;
        struct { // TYPE
            int parameter_count;
            Type *expansion;                  // over its parameters; NULL until its alias has been expanded
            const TypeDefinition *definition; // NULL if it is built in
            bool is_pending;                  // it is an alias, and expanding it has not begun
        };
        struct {                   // FIELD
            const Symbol *record;  // the type
            const char *type_name; // by which that is known here
            Symbol *namesake;      // the field of this name that was in scope before, or NULL
        };
        Symbol *meanings[2]; // AMBIGUOUS
    };
    const TypeNode *signature;
    int signature_variables; // how many; they are numbered from 0

    Mono *type;             // types/
    bool is_polymorphic;    // types/
    Mono **signature_types; // types/: while its definition is checked, what the signature's variables stand for

    Definition *global; // lower/
    Var *var;           // lower/
    Var *tied;          // lower/: what eager uses mean while a strict cycle is being built
    bool is_by_need;    // lower/: `var` may not be evaluated yet, even in strict mode
};

// A variable is PATTERN_ANY with a name. Tuples and lists are data.
struct Pattern {
    PatternKind kind;
    Span span;
    Symbols names;
    TypeNodes annotations;
    Literal literal;
    const Constructor *constructor;
    Patterns fields;   // ANY has some only after an error: the parts of what was written
    RecordUse *record; // a record has no `constructor`, and its `fields` are those written
    Pattern *packed;   // if a declared constructor has several fields: all of them as a tuple, which can be named
};

// A function with its clauses, or a pattern with one clause that has no patterns.
struct Bind {
    Span span; // of the function's name, or of the pattern
    Pattern *pattern;
    Clauses clauses;
    Symbols symbols;
    Symbols type_variables; // of its annotations, unless an enclosing definition has them already

    bool is_garbled; // by an error that would bring type errors after it

    Group *group;
    int index;          // in the group
    int function_depth; // how many functions enclose the group
    Ints mentions;      // of the group's binds, if it is recursive
    Nodes eager_uses;   // the names that make those mentions, if they are outside any function

    int member;     // lower/: its place in its component of the group, from 1, while that is lowered
    bool is_tied;   // lower/: built as part of a strict cycle
    Symbol *hidden; // lower/: a name for the value that its names, or those of its cycle, select from
};

typedef struct {
    const char *name;
    Span span;
    Symbol *symbol;
    ExportKind kind;
} Entry;
typedef VECTOR(Entry) Entries;

typedef struct Module Module;
typedef VECTOR(Module *) Modules;

typedef struct {
    Module *module;
    const char *qualifier; // NULL if its names come in bare
} Import;

typedef struct {
    Span span;
    Mono *type;
} TypedSpan;

struct Module {
    const Source *source;
    Items items;
    VECTOR(Import) imports;
    const char *qualifier; // of a module of the library; otherwise NULL
    bool sees_everything;  // of the library, whether it mentions it or not
    bool lists_mentions;
    bool is_main;       // the goal of any other is ignored
    Item goal_override; // if it has a node, the goal to use instead of its own

    Group group;
    Symbols definitions; // externs too, in source order
    Bind *goal;          // NULL in a library
    Entries exports;     // with `export`, what it lists; else every definition
    bool lists_exports;
    Entries types, constructors;
    Entries visible;            // with `sees_everything`: each name that is in scope at the top level
    VECTOR(TypedSpan) mentions; // types/, with `lists_mentions`
    Entries primitives;         // of the prelude, for the rest of the library
    Entries constants;          // the constructors without fields that are in scope at the top level
    Symbols pattern_names;      // all that its patterns define
    bool is_broken;             // some of its items are
    bool lacks_import;          // one could not be read or parsed, so its names cannot be checked
    bool is_garbled;            // it was written as if in another language, so checking its types would only confuse
};

// The prelude's functions that syntax stands for.
typedef enum { SUPPORT_APPEND, SUPPORT_BIND, SUPPORT_FROM, SUPPORT_FROM_BY, SUPPORT_RANGE, SUPPORT_RANGE_BY } Support;
enum { SUPPORT_COUNT = SUPPORT_RANGE_BY + 1 };
extern const char *const support_names[SUPPORT_COUNT];

// Not a function, nor a lambda that is given a name.
bool bind_is_value(const Bind *bind);
// NULL if the bind has a pattern that is more than a name.
Symbol *bind_symbol(const Bind *bind);

// The imports must be resolved already. `prelude` is NULL for the prelude itself. Errors leave the tree whole.
void resolve_module(Module *module, const Module *prelude);
// The types of the operations that the prelude is built on, as HFL signatures.
const char *built_in_signatures(void);

#endif
