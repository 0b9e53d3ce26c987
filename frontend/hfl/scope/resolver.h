// What the files of scope/ share while they resolve one module.
#ifndef HFL_FRONTEND_HFL_SCOPE_RESOLVER_H
#define HFL_FRONTEND_HFL_SCOPE_RESOLVER_H

#include "core/diagnostics.h"
#include "frontend/hfl/scope/scope.h"

// The type variables that a type may mention.
typedef struct {
    Scope scope;
    Symbols *introduced; // where one that is new goes; NULL if none may be
    int count;
} TypeVariables;

typedef struct {
    Module *module;
    Arena *scratch; // freed when the module is resolved
    Scope values, types, fields;
    TypeVariables annotation_variables;
    Bind *bind; // the innermost that is being resolved
    int function_depth;
    int type_depth; // with aliases inside aliases

    Scope unfinished; // what the enclosing `let`s are defining, which their own definitions do not see
    Table habits;     // for `val x = ...` and the like: from `val` and from `x` to the Node of `val`
    Span item_above;  // while resolving a goal that may be meant as the rest of that definition
    Table declared;   // by `name/size`, the first constructor or record of the file that is so called
    Table reported;   // unknown names; each is reported once
} Resolver;

// The names that one pattern, clause or group defines, which must all differ.
typedef struct {
    Table seen;
    const char *place; // for messages: "in this pattern"
} Definer;

// expressions.c
void resolve_node(Resolver *resolver, Node *node);
// Puts the definitions in scope, for the caller to take out again.
void resolve_local_group(Resolver *resolver, Group *group);
// After an error: the node becomes a name with no symbol, which fits any type.
void blank_out(Node *node);
void resolve_clause(Resolver *resolver, Clause *clause, Nodes patterns);

// shorthands.c
void resolve_section(Resolver *resolver, Node *section);
void resolve_range(Resolver *resolver, Node *range);
void resolve_comprehension(Resolver *resolver, Node *comprehension);

// records.c
// Brings the fields into scope, if the type is a record and they may be seen.
void enter_fields(Resolver *resolver, const char *type_name, const Symbol *type);
// Finds the candidates. `needs_all`: it builds a record, so must name every field.
void resolve_record_use(Resolver *resolver, const Node *node, bool needs_all);

// imports.c
void enter_prelude(Resolver *resolver, const Module *prelude);
void enter_imports(Resolver *resolver);
// The type of an import that has a constructor or a field of this name, but is opaque; or NULL.
const DataType *opaque_owner(const Resolver *resolver, const char *name);

// broken.c
// Takes out the broken items and what belongs with them, and sees to it that their names draw no errors.
void set_broken_items_aside(Resolver *resolver);

// goal.c. `definer` has the top-level definitions.
void find_goal(Resolver *resolver, const Definer *definer);

// border.c
const Extern *read_extern(const Item *item);

// patterns.c
Pattern *resolve_pattern(Resolver *resolver, Node *node, Definer *definer, Symbols *defined);
Pattern *pattern_new(PatternKind kind, Span span);
// NULL if the node is not the name of a constructor.
const Constructor *named_constructor(const Resolver *resolver, const Node *node);
// False, with an error, if the argument is written with the wrong number of fields. It is NULL if there is none.
bool fields_fit(const Constructor *constructor, Span use, const Node *argument);

// groups.c. Declaring makes the binds and their symbols, and puts nothing in scope.
void declare_group(Resolver *resolver, Group *group, Definer *definer);
void enter_group(Scope *scope, const Group *group);
void resolve_group(Resolver *resolver, Group *group);
Bind *resolve_goal(Resolver *resolver, Node *goal);

// types.c
void declare_built_in_types(Resolver *resolver);
void resolve_annotation(Resolver *resolver, TypeNode *type);
void resolve_signature(Resolver *resolver, Symbol *symbol, TypeNode *type);
// The same for a field or an alias, in a definition that has these parameters.
Type *expand_whole(Resolver *resolver, const TypeNode *node, TypeVariables *variables);
TypeVariables parameters_of(Resolver *resolver, const TypeDefinition *definition);
// `use` is where the alias is needed.
Type *expansion_of(Resolver *resolver, Symbol *symbol, Span use);
Type *over_parameters(TypeKind kind, const DataType *data, int count);

// declarations.c
// Puts the types, their constructors and their fields in scope.
void resolve_type_definitions(Resolver *resolver, TypeDefinitions definitions);

// lookup.c. Those that find a name report it if it is unknown or ambiguous, and give NULL.
Symbol *find_value(Resolver *resolver, Identifier name);
Symbol *find_type(Resolver *resolver, Identifier name);
Symbol *find_constructor(Resolver *resolver, Identifier name);
// Either of the last two may be NULL.
Diagnostic *report_unknown(const char *kind, Identifier name, const char *translation, const char *suggestion);
// False, with an error, if it is the second of its name.
bool define_once(Resolver *resolver, Definer *definer, const Symbol *symbol);
// True just once for each kind and name.
bool is_first_report(Resolver *resolver, const char *kind, const char *name);

// qualified.c. False, with nothing reported, if the unknown name has nothing to do with qualifiers or opaque types.
bool report_out_of_reach(const Resolver *resolver, const Scope *scope, const char *kind, Identifier name);

// habits.c. What HFL calls a value or a type of another language, or NULL.
const char *value_in_hfl(const char *name);
const char *type_in_hfl(const char *name);
const char *qualified_in_hfl(const char *name);
const char *member_in_hfl(const char *name);
// A hint, or NULL.
const char *advice_on_name(const char *name);
void notice_habit(Resolver *resolver, const Clause *clause);
// If trouble with this name comes from a keyword of another language, reports that instead and returns true.
bool blame_habit(Resolver *resolver, const char *name);
// Likewise, if the annotation is really Haskell's `(x:xs)`.
bool blame_haskell_list(Resolver *resolver, const Node *annotated);

#endif
