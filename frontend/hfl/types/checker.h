// What the files of types/ share while they check one module.
#ifndef HFL_FRONTEND_HFL_TYPES_CHECKER_H
#define HFL_FRONTEND_HFL_TYPES_CHECKER_H

#include "core/diagnostics.h"
#include "frontend/hfl/scope/resolved.h"
#include "frontend/hfl/types/mono.h"

// Why a node must have the type that is expected of it. This is what an error message starts from.
typedef enum {
    REASON_NONE,
    REASON_ANNOTATION,
    REASON_SIGNATURE, // of `name`
    REASON_RESULT,    // of the function `name`, as its other clauses or its recursive calls have it
    REASON_BINDING,   // the pattern on the left
    REASON_ARGUMENT,  // number `index` of the call `node`, whose function has the type `callee`
    REASON_OPERAND,   // number `index` of the operation `node`
    REASON_CONDITION,
    REASON_GUARD,
    REASON_BRANCH,
    REASON_ARM,
    REASON_HANDLER,
    REASON_ELEMENT,
    REASON_TAIL,
    REASON_STATEMENT,
    REASON_RANGE,
    REASON_GENERATOR,
    REASON_TEST,
    REASON_SECTION,
    REASON_FIELD,  // the value of the field `name`
    REASON_RECORD, // it must have the field `name`
    REASON_PATTERN,
} ReasonKind;

typedef struct {
    ReasonKind kind;
    int index;
    const Node *node;
    const char *name;
    Mono *callee;
} Reason;

// A construct whose record type is not known yet.
typedef struct {
    RecordUse *use;
    Span span;     // of what has the type `record`
    Mono *record;  // that is built, matched or read
    Mono *updated; // the copy, for `{r | ...}`; otherwise NULL
} OpenRecord;

typedef struct {
    Module *module;
    int level;
    int mistakes;
    bool is_muted; // by a mistake in the same definition, from which more would probably follow
    bool has_given_up;
    bool follows_errors;         // so some types are unknown that would not be
    const Node *prefix_division; // in this top-level definition: a section that may be meant as `mod a b`
    VECTOR(Mono *) annotation_variables;
    Nodes early_uses; // of polymorphic names whose constraints may still grow
    VECTOR(OpenRecord) open_records;
    Nodes variable_uses; // inside `performIO`
    int perform_depth;
} Checker;

typedef struct {
    Span span;
    const Node *node; // NULL for a pattern
    Mono *expected, *found;
    Reason reason;
    Clash clash;
} Mismatch;

// expressions.c
void check_node(Checker *checker, Node *node, Mono *expected, Reason reason);
// `function` has an arrow for each pattern. `reason` is for the bodies.
void check_clauses(Checker *checker, Clauses clauses, Mono *function, Reason reason, ReasonKind among_clauses);
Mono *function_of(Checker *checker, int parameter_count);
Mono *fresh(const Checker *checker);
void require(Checker *checker, Mismatch mismatch);
void note_mention(const Checker *checker, Span span, Mono *type);
// Counts one, and says whether it is to be reported.
bool note_mistake(Checker *checker);
void give_up_if_too_large(Checker *checker, Span span);

// calls.c
Mono *constructor_type(const Checker *checker, const Constructor *constructor);
Mono *infer_name(Checker *checker, Node *name);
Mono *infer_apply(Checker *checker, Node *call);
Mono *infer_section(Checker *checker, Node *section);
Mono *infer_operation(Checker *checker, Node *operation);

// records.c
Mono *infer_record(Checker *checker, Node *node, Mono *expected, Reason reason);
void check_record_pattern(Checker *checker, const Pattern *pattern, Mono *expected);
// On leaving a level. Decides what it can of the open records from `first` on, and keeps the rest from being
// generalised; at the top level, reports them.
void settle_records(Checker *checker, int first);

// look_alikes.c
// Of each variable in a pattern that was probably meant to be a constructor.
void warn_of_look_alikes(const Module *module);

// exports.c
void check_exports(const Module *module);

// patterns.c
void check_pattern(Checker *checker, Pattern *pattern, Mono *expected);
// The type of its fields: the one field's, a tuple of several, or NULL for none. `result` is of its data type.
Mono *fields_type(const Checker *checker, const Constructor *constructor, const Mono *result);
Mono *fresh_data(const Checker *checker, const DataType *data);
Mono *literal_type(Literal literal);
Mono *annotation_type(const Checker *checker, const TypeNode *annotation);
void introduce_type_variables(Checker *checker, Symbols variables);

// groups.c
void infer_group(Checker *checker, const Group *group);
// Gives a symbol the type that its signature says, unchecked; or any type, if it has none.
void assume_type(Symbol *symbol);

// mismatch.c
void report_mismatch(const Mismatch *mismatch);

// call_errors.c. Those that give a bool report only if they recognise the mistake.
void report_too_many_arguments(const Node *call, Mono *callee);
bool report_missing_arguments(const Mismatch *mismatch);
bool report_tuple_for_arguments(const Mismatch *mismatch);
// NULL unless the call gives one by one what the function takes as a tuple.
const char *untupled_arguments_hint(const Node *call, Mono *callee);
// As an error, or as a warning.
void report_prefix_division(const Node *section, bool is_error);
// `state` is the 's of the action's type.
void report_escape(const Node *call, Mono *state, Mono *result, const Node *outside_use);
// "`f`", or "this function".
const char *callee_name(const Node *function);

#endif
