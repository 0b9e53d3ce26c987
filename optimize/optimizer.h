// What the passes of the optimiser share, and the passes themselves.
#ifndef HFL_OPTIMIZE_OPTIMIZER_H
#define HFL_OPTIMIZE_OPTIMIZER_H

#include "core/graph.h"
#include "core/program.h"
#include "core/table.h"
#include "optimize/tree.h"

// What evaluating something may do, besides giving its value. With none of these it is total.
typedef unsigned Effects;
enum { MAY_FAIL = 1, MAY_NOT_END = 2, FORCES = 4, USES_STATE = 8, DOES_IO = 16, GIVES_UP = 32 };

typedef struct {
    bool is_matched;
    bool varies;    // a recursive call gives it something new, so specialising on a closure there might never end
    bool is_needed; // lazy mode: every call that returns has forced it
} Parameter;

// How one mention uses the definition that it names.
typedef struct {
    bool makes_closure;
    bool is_called;   // here, not in a thunk
    uint64_t varying; // a bit for each argument that is not a parameter or a constant; the last is for all the rest
} Mention;

// The note of a Definition.
typedef struct {
    // Read from its body.
    Definitions mentions;    // once for each mention
    VECTOR(Mention) manners; // of each of those
    int size;
    bool mentions_itself;
    Effects own_effects; // apart from those of the functions that it calls by name
    Parameter *parameters;

    // Found by a survey of the whole program.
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
    bool is_normal;            // it has been simplified, so its operands are atoms
    bool stays_apart;          // it was split off on purpose, so is never inlined
    bool is_absorbed;          // its one call has been inlined since the last survey
    int changed_at, simplified_at, read_at; // by the optimiser's clock
} Summary;

typedef struct {
    Program *program;
    Components components; // of the graph of mentions, callees first
    bool has_knots, has_io;
    bool flattens_closures; // partial applications are specialised too
    Table copies;           // the specialised and fused functions, by what they were made from
    int budget;             // how much more the program may grow
    int clock, surveyed_at, laziness_removed_at;
} Optimizer;

// summary.c
Summary *summary_of(const Definition *definition);
void start_summaries(Optimizer *optimizer);
// Drops dead definitions and brings every summary up to date.
void survey(Optimizer *optimizer);
// Brings up to date what can be seen from this definition alone.
void summarize(const Optimizer *optimizer, Definition *definition);
bool is_inlinable(const Definition *definition);
void note_change(Optimizer *optimizer, const Definition *definition);
// A function without parameters or body as yet.
Definition *derive_function(Optimizer *optimizer, const Definition *original, const char *name);
// A copy that was made under this key and is still alive, or NULL.
Definition *find_copy(const Optimizer *optimizer, const char *key);
Definition *member_of(const Optimizer *optimizer, const Component *component, int index);

// effects.c
Effects effects_of(const Optimizer *optimizer, Expr *expr);
// Of the node itself, apart from its children.
Effects own_effects(const Optimizer *optimizer, const Expr *expr);
// The same, without those of a function that it calls by name.
Effects local_effects(const Optimizer *optimizer, const Expr *expr);
void find_effects(Optimizer *optimizer);
// termination.c
bool recursion_ends(const Optimizer *optimizer, Definition *function);

// The passes. Those that return a bool say whether they changed anything.
void specialize_shapes(Program *program);
void remove_appends(Optimizer *optimizer);
bool may_specialize(Definition *definition);
bool simplify(Optimizer *optimizer, Definition *definition, bool specializes);
bool sweep(Definition *definition);
void sink(Definition *definition);
void fuse(Optimizer *optimizer, Definition *definition);
void evaluate_needed_early(Optimizer *optimizer);
void drop_needless_laziness(Optimizer *optimizer);
void drop_idle_parameters(Optimizer *optimizer);
void accumulate(Optimizer *optimizer, Definition *function);
void split_base_case(Optimizer *optimizer, Definition *function);
void merge_equal_copies(Optimizer *optimizer);
void speculate(Definition *definition);
void choose_results(Optimizer *optimizer);
void nest(Definition *definition);

#endif
