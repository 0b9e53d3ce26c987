// The table of the optimiser's passes, and how one is run.
//
// A pass goes in rounds until nothing changes. A round runs the pass, and with it the earlier passes that its row
// names, since it may give them new chances; and it simplifies whatever has changed. Each pass's file says what it
// needs, what it keeps and why it is sound.
#include "lift/selectors.h"
#include "optimize/optimizer.h"

// Every loop here would end by itself; these bound the time, and the growth of the code.
enum { MOST_ROUNDS = 8, MOST_TRIES = 4, LEAST_BUDGET = 2500, BUDGET_PER_NODE = 4 };

typedef enum {
    SHAPES,
    APPENDS,
    SIMPLIFY,
    INLINE,
    SPECIALIZE,
    FUSE,
    SINK,
    STRICTNESS,
    EVALUATED,
    FLATTEN,
    FENCES,
    PARAMETERS,
    LAST_CALLS,
    ACCUMULATE,
    BASE_CASES,
    CHARACTERS,
    MERGE,
    SELECTORS,
    AHEAD,
    SPECULATE,
    NEST,
    HOLES,
    TESTS,
    TUPLES,
    PASS_COUNT,
} PassId;

typedef struct {
    Optimization about;
    void (*on_program)(Optimizer *optimizer);
    void (*on_definition)(Optimizer *optimizer, Definition *definition);
    bool is_for_thunks; // it has nothing to do in a program without them
    bool is_simplified; // what it changes is simplified
    unsigned repeats;   // the passes that run in each of its rounds; itself only in the first, unless it is among them
} Pass;

static void start_inlining(Optimizer *optimizer) {
    optimizer->inlines = true;
    FOR_EACH (definition, optimizer->program->definitions)
        announce(optimizer, *definition);
}

static void make_selectors(Optimizer *optimizer) {
    Definitions changed = split_lazy_tuples(optimizer->program);
    FOR_EACH (definition, changed)
        note_change(optimizer, *definition);
}

#define BIT(pass) (1U << (pass))
#define OPTIONAL(name, leaves, summary) .about = {name, summary, true, leaves}
#define REQUIRED(name, leaves, summary) .about = {name, summary, false, leaves}
#define LAZINESS (BIT(SINK) | BIT(STRICTNESS) | BIT(EVALUATED))

// Fusion wants lists still delayed, so comes before strictness. Closures are flattened late, so that `bind m k` stays
// plain to see for as long as it might turn out to be called at once.
// clang-format off
static const Pass passes[PASS_COUNT] = {
    [SHAPES] = {OPTIONAL("shapes", FORM_LIFTED, "copies a polymorphic function for each kind of type"),
        .on_program = specialize_shapes},
    [APPENDS] = {OPTIONAL("appends", FORM_LIFTED, "passes the list that is to follow, instead of copying one"),
        .on_definition = remove_appends, .is_for_thunks = true},
    [SIMPLIFY] = {REQUIRED("simplify", FORM_NORMAL, "names every operand, and decides what is known"),
        .is_simplified = true},
    [INLINE] = {OPTIONAL("inline", FORM_NORMAL, "inlines small functions, and those that are called once"),
        .on_program = start_inlining, .is_simplified = true},
    [SPECIALIZE] = {OPTIONAL("specialize", FORM_NORMAL, "copies a function for the closures and data that it is given"),
        .on_definition = specialize_calls, .is_simplified = true, .repeats = BIT(SPECIALIZE)},
    [FUSE] = {OPTIONAL("fuse", FORM_NORMAL, "joins a function that makes a list to the one that consumes it"),
        .on_definition = fuse, .is_simplified = true, .repeats = BIT(SPECIALIZE) | BIT(FUSE)},
    [SINK] = {OPTIONAL("sink", FORM_NORMAL, "moves thunks and allocation to where they are used"),
        .on_definition = sink, .is_simplified = true, .repeats = BIT(SPECIALIZE)},
    [STRICTNESS] = {OPTIONAL("strictness", FORM_NORMAL, "has callers evaluate the arguments that are surely needed"),
        .on_program = force_needed_arguments, .is_for_thunks = true, .is_simplified = true,
        .repeats = BIT(SPECIALIZE) | BIT(SINK)},
    [EVALUATED] = {OPTIONAL("evaluated", FORM_NORMAL, "drops the forces that no thunk can reach"),
        .on_program = drop_needless_laziness, .is_for_thunks = true, .is_simplified = true,
        .repeats = BIT(SPECIALIZE) | LAZINESS},
    [FLATTEN] = {OPTIONAL("flatten", FORM_NORMAL, "copies a function for the closures that a closure of it holds"),
        .on_definition = specialize_closures, .is_simplified = true,
        .repeats = BIT(SPECIALIZE) | BIT(FLATTEN) | LAZINESS},
    [FENCES] = {REQUIRED("fences", FORM_NORMAL, "drops the marks that kept the order of `seq`"),
        .on_definition = remove_fences, .is_for_thunks = true, .is_simplified = true},
    [PARAMETERS] = {OPTIONAL("parameters", FORM_NORMAL, "drops parameters that are unused, or always one constant"),
        .on_program = drop_idle_parameters, .is_simplified = true, .repeats = BIT(SPECIALIZE) | BIT(SINK)},
    [LAST_CALLS] = {OPTIONAL("last-calls", FORM_NORMAL, "puts a recursive call after the work that does not need it"),
        .on_definition = delay_recursion, .is_simplified = true},
    [ACCUMULATE] = {OPTIONAL("accumulate", FORM_NORMAL, "turns `1 + f xs` into a loop"),
        .on_definition = accumulate, .is_simplified = true},
    [BASE_CASES] = {OPTIONAL("base-cases", FORM_NORMAL, "tests for the base case before a call that recurses twice"),
        .on_definition = split_base_case, .is_simplified = true, .repeats = BIT(SINK)},
    [CHARACTERS] = {OPTIONAL("characters", FORM_NORMAL, "keeps a string as a code wherever it is always one character"),
        .on_program = use_character_codes, .is_simplified = true},
    [MERGE] = {OPTIONAL("merge", FORM_NORMAL, "keeps one of several equal copies"),
        .on_program = merge_equal_copies},
    [SELECTORS] = {REQUIRED("selectors", FORM_NORMAL, "keeps one field of a delayed tuple from holding the others"),
        .on_program = make_selectors, .is_for_thunks = true},
    [AHEAD] = {OPTIONAL("ahead", FORM_FINAL, "lets a loop run a few steps ahead of need, instead of making thunks"),
        .on_program = run_ahead, .is_for_thunks = true},
    [SPECULATE] = {OPTIONAL("speculate", FORM_FINAL, "tries a small thunk's work at once"),
        .on_program = speculate, .is_for_thunks = true},
    [NEST] = {OPTIONAL("nest", FORM_FINAL, "makes one expression of a chain of arithmetic or of `^`"),
        .on_definition = nest},
    [HOLES] = {OPTIONAL("holes", FORM_FINAL, "builds a list straight onto the one that is to follow it"),
        .on_program = build_through_holes},
    [TESTS] = {OPTIONAL("tests", FORM_FINAL, "gives a bool by success or failure"),
        .on_program = choose_tests},
    [TUPLES] = {OPTIONAL("tuples", FORM_FINAL, "returns a tuple as several arguments"),
        .on_program = choose_tuples},
};
// clang-format on

const Optimization *optimization_at(int index) {
    return index < PASS_COUNT ? &passes[index].about : NULL;
}

static void simplify_and_sweep(Optimizer *optimizer, Definition *definition) {
    Summary *summary = summary_of(optimizer, definition);
    summary->wants_simplifying = false;
    if (optimizer->verifies && summary->is_rough)
        check_definition(optimizer->program, definition, FORM_LIFTED, optimizer->last_pass);
    if (!simplify(optimizer, definition) && !summary->is_rough)
        return;
    note_change(optimizer, definition);
    summary->is_rough = false;
    summary->wants_simplifying = sweep(definition);
    summarize(optimizer, definition);
}

static void run_on_definition(Optimizer *optimizer, Definition *definition, unsigned chosen, bool simplifies) {
    Summary *summary = summary_of(optimizer, definition);
    int size_before = summary->size - summary->absorbed;
    // The passes come last, when the closures that inlining made useless are gone.
    for (int tries = 0; simplifies && tries < MOST_TRIES && summary->wants_simplifying; tries++)
        simplify_and_sweep(optimizer, definition);
    for (int pass = 0, wanted = summary->wants_rewriting; wanted && pass < PASS_COUNT; pass++) {
        if (!(chosen & BIT(pass)) || !passes[pass].on_definition)
            continue;
        optimizer->last_pass = passes[pass].about.name;
        passes[pass].on_definition(optimizer, definition);
        if (simplifies && summary->is_rough)
            simplify_and_sweep(optimizer, definition);
    }
    summary->wants_rewriting = summary->is_unsaved;
    save_changes(optimizer);
    if (summary->size - summary->absorbed > size_before)
        optimizer->budget -= summary->size - summary->absorbed - size_before;
}

// Callees first, so that what is inlined has been simplified. A new definition follows the one that made it.
static void run_on_definitions(Optimizer *optimizer, unsigned chosen, unsigned for_new_ones, bool simplifies) {
    const Definitions *definitions = &optimizer->program->definitions;
    int next_new = definitions->count;
    FOR_EACH (component, optimizer->components) {
        for (int i = 0; i < component->nodes.count; i++) {
            Definition *member = member_of(optimizer, component, i);
            const Summary *summary = summary_of(optimizer, member);
            if (!summary->is_absorbed && (summary->wants_rewriting || (simplifies && summary->wants_simplifying)))
                run_on_definition(optimizer, member, chosen, simplifies);
        }
        while (next_new < definitions->count)
            run_on_definition(optimizer, definitions->items[next_new++], for_new_ones, simplifies);
    }
}

// Returns whether anything changed.
static bool run_round(Optimizer *optimizer, const Pass *leader, unsigned chosen) {
    for (int pass = 0; pass < PASS_COUNT; pass++) {
        if (chosen & ~optimizer->passes_settled & BIT(pass) && passes[pass].on_program) {
            optimizer->passes_settled |= BIT(pass);
            optimizer->last_pass = passes[pass].about.name;
            passes[pass].on_program(optimizer);
            save_changes(optimizer);
        }
    }
    run_on_definitions(optimizer, chosen, chosen & leader->repeats, leader->is_simplified);
    bool changed = optimizer->wants_survey;
    survey(optimizer);
    if (changed && optimizer->verifies)
        check_program(optimizer->program, leader->about.leaves, leader->about.name);
    return changed;
}

void optimizer_run(Optimizer *optimizer, int index) {
    const Pass *pass = &passes[index];
    if (pass->is_for_thunks && !optimizer->program->has_thunks)
        return;
    Arena *outer = arena_switch(optimizer->scratch);
    optimizer->last_pass = pass->about.name;
    optimizer->passes_run |= BIT(index);
    FOR_EACH (definition, optimizer->program->definitions)
        summary_of(optimizer, *definition)->wants_rewriting = pass->on_definition != NULL;
    unsigned repeated = pass->repeats & optimizer->passes_run;
    bool changed = run_round(optimizer, pass, repeated | BIT(index));
    for (int round = 1; changed && pass->is_simplified && round < MOST_ROUNDS; round++)
        changed = run_round(optimizer, pass, repeated);
    arena_switch(outer);
}

Optimizer *optimizer_start(Program *program, bool verifies) {
    Arena *arena = arena_new();
    Optimizer *optimizer = NEW_IN(arena, Optimizer);
    *optimizer = (Optimizer){.program = program,
                             .arena = arena,
                             .survey_arena = arena_new(),
                             .scratch = arena_new(),
                             .summaries.arena = arena,
                             .copies.arena = arena,
                             .budget = LEAST_BUDGET,
                             .verifies = verifies};
    optimizer->conventions = (Conventions){.by_definition.arena = arena_lasting(), .conditions.arena = arena_lasting()};
    Arena *outer = arena_switch(optimizer->scratch);
    start_summaries(optimizer);
    FOR_EACH (definition, program->definitions)
        optimizer->budget += BUDGET_PER_NODE * summary_of(optimizer, *definition)->size;
    arena_switch(outer);
    return optimizer;
}

// For the reader: each local function and each copy follows the first definition that uses it.
static void order_by_use(const Optimizer *optimizer) {
    Definitions *all = &optimizer->program->definitions, pending = {0};
    bool *is_placed = NEW_ARRAY(bool, all->count);
    for (int i = all->count - 1; i >= 0; i--)
        if (!all->items[i]->origin)
            PUSH(pending, all->items[i]);
    all->count = 0;
    while (pending.count) {
        Definition *definition = POP(pending);
        if (is_placed[definition->index])
            continue;
        is_placed[definition->index] = true;
        all->items[all->count++] = definition;
        const Summary *summary = summary_of(optimizer, definition);
        for (int i = summary->mentions.count - 1; i >= 0; i--)
            if (summary->mentions.items[i].definition->origin)
                PUSH(pending, summary->mentions.items[i].definition);
    }
    for (int i = 0; i < all->count; i++)
        all->items[i]->index = i;
}

Conventions *optimizer_finish(Optimizer *optimizer) {
    Conventions *conventions = arena_copy(&optimizer->conventions, sizeof *conventions);
    Arena *outer = arena_switch(optimizer->scratch);
    order_by_use(optimizer);
    arena_switch(outer);
    arena_free(optimizer->scratch);
    arena_free(optimizer->survey_arena);
    arena_free(optimizer->arena);
    return conventions;
}
