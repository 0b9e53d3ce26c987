// Match compilation: from clauses with nested patterns to flat cases, with warnings of what no clause matches and of
// clauses that nothing reaches. The clauses must be well typed.
#ifndef HFL_FRONTEND_SHARED_MATCH_H
#define HFL_FRONTEND_SHARED_MATCH_H

#include "core/arena.h"
#include "core/expr.h"

// A name that a pattern gives to what it matches.
typedef struct {
    const char *text;
    Span span;
    bool is_used;
    Var **var; // if it is used, this is set before its clause's guard or body is lowered
} MatchName;
typedef VECTOR(MatchName) MatchNames;

typedef enum { PATTERN_ANY, PATTERN_LITERAL, PATTERN_DATA } PatternKind;

typedef struct MatchPattern MatchPattern;
typedef VECTOR(MatchPattern *) MatchPatterns;

// A variable is PATTERN_ANY with a name. Tuples and lists are data. A zeroed pattern is `_`.
struct MatchPattern {
    PatternKind kind;
    MatchNames names;
    Literal literal;
    const Constructor *constructor;
    MatchPatterns fields;
    Ints order;                 // in which the fields are tested, if not from left to right
    MatchNames names_of_fields; // each stands for all the fields, as a tuple
};

typedef struct {
    Span span;                // of its left side
    MatchPatterns patterns;   // as many in each clause, and at least one
    const void *guard, *body; // in the language's own tree; the guard may be NULL
} MatchClause;
typedef VECTOR(MatchClause) MatchClauses;

typedef struct {
    Span span;
    MatchClauses clauses;
    Arena *scratch; // for what is not needed once the match has been compiled; NULL for the current arena
    bool is_lazy;
    bool is_quiet; // the clauses are not the user's, so draw no warnings
    // Lowers a guard or a body. It is called at most once for each.
    Expr *(*lower)(const void *context, const void *part);
    const void *context;
    const char *clause_noun; // for warnings, if a function's clauses are not called so
    // Writes a function's left side for a warning, if not as HFL does.
    const char *(*left_side_text)(const char *name, MatchPatterns patterns);
} Match;

// A LAMBDA with a parameter for each pattern of a clause. `name` is NULL for an anonymous function.
Expr *match_function(Match match, const char *name);
// `is_settled`: the subject is a variable, and standing for it is no different from being bound to it.
Expr *match_case(Match match, Expr *subject, bool is_settled);
// A TRY, whose clauses match the error's message.
Expr *match_catch(Match match, Expr *body);
// Matches one clause that has no body, at once. Returns the hole (see chains.h) in which its names have their values.
Expr **match_binding(Match match, Expr *value, Expr **hole);

#endif
