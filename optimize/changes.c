// Keeps track of what the passes have changed and added, and of who needs another look because of it.
#include "core/storage.h"
#include "optimize/optimizer.h"

#include <string.h>

enum { UNKNOWN_WEIGHT = 1 << 20 };

void note_change(Optimizer *optimizer, Definition *definition) {
    Summary *summary = summary_of(optimizer, definition);
    if (!summary->is_unsaved)
        PUSH(optimizer->unsaved, definition);
    summary->is_unsaved = summary->is_rough = summary->wants_simplifying = summary->wants_rewriting = true;
    optimizer->wants_survey = true;
    optimizer->passes_settled = 0;
}

void announce(const Optimizer *optimizer, const Definition *definition) {
    const Summary *summary = summary_of(optimizer, definition);
    bool may_inline = optimizer->inlines && may_be_inlined(summary);
    FOR_EACH (user, summary->users) {
        summary_of(optimizer, *user)->wants_rewriting = true;
        summary_of(optimizer, *user)->wants_simplifying |= may_inline;
    }
}

void save_changes(Optimizer *optimizer) {
    store_definitions(optimizer->unsaved, true);
    FOR_EACH (definition, optimizer->unsaved) {
        summary_of(optimizer, *definition)->is_unsaved = false;
        summarize(optimizer, *definition);
        announce(optimizer, *definition);
    }
    optimizer->unsaved = (Definitions){0};
    arena_clear(optimizer->scratch);
}

Definition *derive_function(Optimizer *optimizer, const Definition *original, const char *name) {
    Definition *function = definition_new(optimizer->program, name, original->span);
    function->is_function = true;
    function->origin = original->origin ? original->origin : original;
    const Summary *parent = summary_of(optimizer, original);
    Summary *summary = NEW_IN(optimizer->arena, Summary);
    // Until the next survey, assume the worst.
    *summary = (Summary){.references = 2,
                         .weight = UNKNOWN_WEIGHT,
                         .is_closure = true,
                         .is_recursive = parent->is_recursive,
                         .mentions_itself = parent->mentions_itself,
                         .component = -1,
                         .effects = MAY_FAIL | MAY_NOT_END | FORCES | USES_STATE | DOES_IO,
                         .generation = parent->generation + 1,
                         .is_new = true};
    table_put_at(&optimizer->summaries, function, summary);
    optimizer->budget--;
    note_change(optimizer, function);
    return function;
}

void assume_parameters_vary(const Optimizer *optimizer, const Definition *function) {
    Summary *summary = summary_of(optimizer, function);
    Arena *outer = arena_switch(optimizer->arena);
    while (summary->parameters.count < function->params.count)
        PUSH(summary->parameters, (Parameter){.varies = true});
    arena_switch(outer);
}

Definition *find_copy(const Optimizer *optimizer, const char *key) {
    Definition *copy = table_get(&optimizer->copies, key);
    return copy && program_has(optimizer->program, copy) ? copy : NULL;
}

void remember_copy(Optimizer *optimizer, const char *key, const Definition *copy) {
    size_t size = strlen(key) + 1;
    table_put(&optimizer->copies, memcpy(arena_alloc_in(optimizer->arena, size), key, size), copy);
}

void forget_copies(Optimizer *optimizer) {
    optimizer->copies = (Table){.arena = optimizer->arena};
}
