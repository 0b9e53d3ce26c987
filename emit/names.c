// The Prolog names of procedures and constructors, and the names that Prolog keeps for itself.
#include "emit/emitter.h"

#include "core/arena.h"
#include "core/embedded.h"

#include <string.h>

static Table system_predicates; // from "name/arity" to its line of the list

static void read_system_predicates(void) {
    arena_forget_on_release(&system_predicates, sizeof system_predicates);
    for (const char *line = embedded_text("emit/system-predicates.txt"); *line; line = strchr(line, '\n') + 1) {
        const char *key = format_string("%.*s", (int)strcspn(line + 1, "\n"), line + 1);
        if (!table_get(&system_predicates, key))
            table_put(&system_predicates, key, line);
    }
}

NameStatus name_status(const char *name, int arity) {
    if (!system_predicates.count)
        read_system_predicates();
    const char *line = table_get(&system_predicates, format_string("%s/%d", name, arity));
    if (strcmp(name, "call") == 0 || (line && *line == '!'))
        return NAME_IS_PROTECTED;
    return line ? NAME_IS_SYSTEM : NAME_IS_FREE;
}

bool is_shadowed(const Emitter *emitter, const char *name, int arity) {
    return emitter->shadowed.count && table_get(&emitter->shadowed, format_string("%s/%d", name, arity));
}

// A user's `tup2` must not print as a tuple.
const char *constructor_atom(const Constructor *constructor) {
    const char *name = constructor->name;
    bool looks_like_tuple = constructor->owner->kind == DATA_DECLARED && strncmp(name, "tup", 3) == 0 &&
                            strcmp(name, format_string("tup%d", constructor->fields.count)) == 0;
    return looks_like_tuple ? format_string("%s$", name) : name;
}

Predicate *predicate_of(const Emitter *emitter, const Procedure *procedure) {
    return &emitter->predicates[procedure->index];
}

// The user's own top-level definitions choose first, so that they keep their names.
static int naming_turn(const Procedure *procedure) {
    if (procedure->kind == PROCEDURE_HELPER || procedure->kind == PROCEDURE_THUNK || procedure->definition->origin)
        return 2;
    return span_is_users(procedure->definition->span) ? 0 : 1;
}

void name_procedures(Emitter *emitter) {
    if (!emitter->sequence->optimized) {
        namer_unique(&emitter->names, "append", "_");
        namer_unique(&emitter->names, "call0", "_");
    }
    emitter->predicates = NEW_ARRAY(Predicate, emitter->sequence->procedures.count);
    for (int turn = 0; turn <= 2; turn++)
        FOR_EACH (procedure, emitter->sequence->procedures)
            if (naming_turn(*procedure) == turn)
                predicate_of(emitter, *procedure)->name =
                    format_string("%s#", namer_unique(&emitter->names, (*procedure)->name, "_"));
}

Term *procedure_goal(const Emitter *emitter, const Procedure *procedure, Terms args, Terms results) {
    // Prolog finds a clause fastest by its first argument.
    Terms first = {0}, rest = {0};
    for (int i = 0; i < args.count; i++) {
        Terms *part = i == procedure->indexed ? &first : &rest;
        PUSH(*part, args.items[i]);
    }
    if (rest.count > MOST_ARGUMENTS)
        rest = TERMS(term_compound("arguments", rest));
    if (results.count > MOST_ARGUMENTS)
        results = TERMS(term_compound("results", results));
    return term_compound(predicate_of(emitter, procedure)->name, terms_joined(terms_joined(first, rest), results));
}
