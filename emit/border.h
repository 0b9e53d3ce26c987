// The border with Prolog: exports and externs, and the checking and converting of what they pass.
//
// A value comes in by a check, generated for its type, which copies nothing. Only if that fails does it go to a
// converter of the runtime, which either makes the HFL value or throws the right error. A value goes out as it is,
// unless it may hold thunks or something whose form in Prolog differs.
#ifndef HFL_EMIT_BORDER_H
#define HFL_EMIT_BORDER_H

#include "emit/emitter.h"
#include "emit/parts.h"

// What type variables stand for.
typedef enum {
    VARIABLES_TERMS,     // of an export: any Prolog term, which HFL never looks into
    VARIABLES_LINKED,    // of an export that has handles: as the handles say, and otherwise any term
    VARIABLES_VALUES,    // of an extern: any HFL value
    VARIABLES_PARAMETER, // of a constructor: a parameter of its type
} VariableMeaning;

// One export or extern, or one constructor, whose values are being described.
typedef struct {
    Emitter *emitter;
    VariableMeaning meaning;
    bool is_guarded; // forcing on the way out may overflow a real, with no HFL code above to report it
    Terms variables; // the Prolog variable for each type variable that needs one, by number
} Crossing;

// converters.c
Parts crossing_parts(const Emitter *emitter, const Type *type);
// Whether a value with these parts is another term in Prolog than in HFL: always, or for some terms of type variables.
bool always_changes(const Crossing *crossing, Parts parts);
bool boxes_variables(const Crossing *crossing);
bool may_change(const Crossing *crossing, Parts parts);
// The same, or it may hold thunks under its outermost constructor.
bool changes_outward(const Crossing *crossing, Parts parts);
// The runtime's converter for the type: for `int*` it is '#list'('#int').
Term *converter_term(Crossing *crossing, const Type *type);
// The same, with no checks inside it, as the type of a handle has it.
Term *plain_converter(Crossing *crossing, const Type *type);
Term *conversion_goal(Term *converter, Term *way, Term *from, Term *to);
// The goal that makes the converter of a linked type variable.
Term *link_goal(Crossing *crossing, const Type *variable);
void emit_converter_tables(Emitter *emitter, Text *out);

// checks.c
// The goals that succeed if the term is already the HFL value. Each `num` type variable is taken to be `number`.
Terms check_goals(const Crossing *crossing, const Type *type, TypeKind number, Term *term);
// A predicate that does the same for a type with no variables.
const char *check_name(const Crossing *crossing, const Type *type);
void emit_checks(Emitter *emitter, Text *out);

// contents.c
void emit_contents_table(Emitter *emitter, Text *out);

// passage.c
// Each adds its goals, and returns the term that then holds the value or the result.
// `slow` is a goal that lacks three arguments: a converter, a term, and the value that it gives.
// What comes in is a variable.
Term *pass_in(Crossing *crossing, const Type *type, Term *term, const Term *slow, bool is_checked, Terms *goals);
// `module` is where the callables that Prolog gives to functions inside the value will be looked up.
Term *pass_out(Crossing *crossing, const Type *type, Term *value, bool is_evaluated, Term *module, Terms *goals);
bool can_go_unchecked(const Crossing *crossing, Parts parts);
Term *slow_goal(Crossing *crossing, const Term *slow, const Type *type, Term *term, Term *value);

// externs.c
void name_externs(Emitter *emitter);
// The module into which Prolog libraries are imported.
const char *library_module(const Emitter *emitter);
Term *extern_goal(const Emitter *emitter, const Extern *foreign, Terms args, Term *result);
void emit_externs(Emitter *emitter, Text *out);

// signatures.c
typedef struct {
    const Export *export;
    const char *name;
    Types types;
    Terms params; // as Prolog gives them
    const Type *result;
    bool has_meta_arguments;
    bool needs_caller; // its result holds a function that takes callables, which are looked up in the caller's module
} Signature;
typedef VECTOR(Signature) Signatures;

bool has_main(const Emitter *emitter);
// Must come before name_procedures. The goal's main/1, if there is one, is the first.
Signatures name_exports(Emitter *emitter);
Term *signature_indicator(const Signature *signature);
// The declarations and the comment above the clause.
void emit_heading(const Emitter *emitter, const Signature *signature, Text *out);

// exports.c
void emit_export(Emitter *emitter, const Signature *signature, Text *out);

#endif
