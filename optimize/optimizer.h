// What the passes of the optimiser share, and the passes themselves.
//
// A pass allocates freely in the current arena and changes bodies in place. It calls note_change on each definition
// that it changes, and the driver then stores those and frees the rest. So no pointer to a node or a variable outlives
// a pass, and what lasts longer is in the summaries.
#ifndef HFL_OPTIMIZE_OPTIMIZER_H
#define HFL_OPTIMIZE_OPTIMIZER_H

#include "core/graph.h"
#include "optimize/optimize.h"
#include "optimize/tree.h"

// What evaluating something may do, besides giving its value. With none of these it is total, which is not to say that
// it is quick: `nfib 100` is total.
typedef unsigned Effects;
enum { MAY_FAIL = 1, MAY_NOT_END = 2, FORCES = 4, USES_STATE = 8, DOES_IO = 16, GIVES_UP = 32 };

// With so many alternatives, a function chooses among clauses by a lookup.
enum { FEWEST_DISPATCHED = 3 };

typedef struct {
    bool is_matched;
    bool varies; // a recursive call gives it something new, so specialising on a closure there might never end
} Parameter;

// How one mention uses the definition that it names.
typedef struct {
    Definition *definition;
    bool makes_closure;
    bool is_called;   // here, not in a thunk
    uint64_t varying; // a bit for each argument that is not a parameter or a constant; the last is for all the rest
} Mention;

typedef struct {
    // Read from its body.
    VECTOR(Mention) mentions;
    int size;
    bool mentions_itself;
    Effects own_effects; // apart from those of the functions that it calls by name
    VECTOR(Parameter) parameters;

    // Found by a survey of the whole program.
    Definitions users; // once for each mention
    int references;
    int weight;        // its size, with that of the local functions that only it mentions
    bool is_entry;     // Prolog calls it
    bool is_closure;   // it is mentioned other than in a call with all its arguments
    bool is_recursive; // in a cycle of mentions
    int component;
    Effects effects;
    bool surely_ends; // shown once, this stays true however the body is rewritten

    // Its history.
    int generation;            // how many copyings away from the source it is
    const Definition *unpacks; // the function that it copies so as to take fields instead of matched data
    int unpackings;            // how many such copies it has
    int absorbed;              // the size of the functions that have moved into it, which is no growth of the program
    bool stays_apart;          // it was split off on purpose, so is never inlined
    bool is_absorbed;          // its one call has been inlined since the last survey
    bool is_new;               // no survey has seen it, so its users are not known

    // What is left to do.
    bool is_unsaved;        // it has changed, and has not been read and stored since
    bool is_rough;          // a pass has changed it, and it has not been simplified since
    bool wants_simplifying; // that, or something that it might inline has changed
    bool wants_rewriting;   // it has changed, or something that it mentions has
} Summary;

struct Optimizer {
    Program *program;
    Arena *arena, *survey_arena, *scratch; // for as long as the optimiser, one survey and one pass last
    Table summaries;
    Components components; // of the graph of mentions, callees first
    Definitions unsaved;
    Table copies; // the specialised and fused functions, by what they were made from
    Conventions conventions;
    const char *last_pass;   // for the checker to blame
    unsigned passes_run;     // a bit for each
    unsigned passes_settled; // and for each over the whole program since which nothing has changed
    int budget;              // how much more the program may grow
    bool has_knots, has_io;
    bool inlines, verifies;
    bool wants_survey;
};

// summary.c
Summary *summary_of(const Optimizer *optimizer, const Definition *definition);
void start_summaries(Optimizer *optimizer);
// Brings up to date what can be seen from this definition alone.
void summarize(const Optimizer *optimizer, Definition *definition);
bool is_inlinable(const Summary *summary);
// Drops dead definitions and brings every summary up to date. All changes must have been saved.
void survey(Optimizer *optimizer);
Definition *member_of(const Optimizer *optimizer, const Component *component, int index);

// changes.c
void note_change(Optimizer *optimizer, Definition *definition);
// Tells its users that it may be worth another look.
void announce(const Optimizer *optimizer, const Definition *definition);
// Reads and stores what has changed, and frees the scratch arena.
void save_changes(Optimizer *optimizer);
// A function without parameters or body as yet.
Definition *derive_function(Optimizer *optimizer, const Definition *original, const char *name);
// Until a survey finds out.
void assume_parameters_vary(const Optimizer *optimizer, const Definition *function);
// A copy that was made under this key and is still alive, or NULL.
Definition *find_copy(const Optimizer *optimizer, const char *key);
void remember_copy(Optimizer *optimizer, const char *key, const Definition *copy);
// For when copies come to depend on what their present callers pass.
void forget_copies(Optimizer *optimizer);

// effects.c
Effects effects_of(const Optimizer *optimizer, Expr *expr);
// Of the node itself, apart from its children.
Effects own_effects(const Optimizer *optimizer, const Expr *expr);
// The same, without those of a function that it calls by name.
Effects local_effects(const Optimizer *optimizer, const Expr *expr);
void find_effects(Optimizer *optimizer);
// termination.c
bool recursion_ends(const Optimizer *optimizer, Definition *function);

// The simplifier, which the driver runs after every change. `simplify` says whether it gained anything, and unless it
// did or the definition is rough, leaves that as it was. `sweep` says whether the simplifier has something new to see.
bool simplify(Optimizer *optimizer, Definition *definition);
bool sweep(Definition *definition);
// Whether a change to it may let a caller inline it.
bool may_be_inlined(const Summary *summary);

// The passes over the whole program.
void specialize_shapes(Optimizer *optimizer);
void force_needed_arguments(Optimizer *optimizer);
void drop_needless_laziness(Optimizer *optimizer);
void drop_idle_parameters(Optimizer *optimizer);
void use_character_codes(Optimizer *optimizer);
void merge_equal_copies(Optimizer *optimizer);
void run_ahead(Optimizer *optimizer);
void speculate(Optimizer *optimizer);
void build_through_holes(Optimizer *optimizer);
void choose_tests(Optimizer *optimizer);
void choose_tuples(Optimizer *optimizer);

// The passes over one definition.
void remove_appends(Optimizer *optimizer, Definition *function);
void specialize_calls(Optimizer *optimizer, Definition *definition);
void specialize_closures(Optimizer *optimizer, Definition *definition);
void fuse(Optimizer *optimizer, Definition *definition);
void sink(Optimizer *optimizer, Definition *definition);
void remove_fences(Optimizer *optimizer, Definition *definition);
void accumulate(Optimizer *optimizer, Definition *function);
void delay_recursion(Optimizer *optimizer, Definition *function);
void split_base_case(Optimizer *optimizer, Definition *function);
void nest(Optimizer *optimizer, Definition *definition);

#endif
