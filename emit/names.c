// The Prolog names of procedures, and the names that Prolog keeps for itself.
#include "emit/emitter.h"

#include "core/arena.h"
#include "core/embedded.h"

#include <string.h>

static void read_system_predicates(Table *table) {
    for (const char *line = embedded_text("emit/system-predicates.txt"); *line; line = strchr(line, '\n') + 1) {
        const char *key = format_string("%.*s", (int)strcspn(line + 1, "\n"), line + 1);
        if (!table_get(table, key))
            table_put(table, key, line);
    }
}

NameStatus name_status(Emitter *emitter, const char *name, int arity) {
    if (!emitter->system_predicates.count)
        read_system_predicates(&emitter->system_predicates);
    const char *line = table_get(&emitter->system_predicates, format_string("%s/%d", name, arity));
    // A goal with no arguments cannot be told from an atom, so could not be sent to `system`.
    if (strcmp(name, "call") == 0 || (line && (*line == '!' || !arity)))
        return NAME_IS_PROTECTED;
    return line ? NAME_IS_SYSTEM : NAME_IS_FREE;
}

bool is_shadowed(const Emitter *emitter, const char *name, int arity) {
    return emitter->shadowed.count && table_get(&emitter->shadowed, format_string("%s/%d", name, arity));
}

// The goals that a meta-predicate is given must still be looked up in this module.
Term *system_goal(const Emitter *emitter, const char *name, Terms args) {
    Term *goal = term_compound(name, args);
    if (!is_shadowed(emitter, name, args.count))
        return goal;
    return term_compound("@", TERMS(term_infix(term_atom("system"), ":", goal), term_atom(emitter->module)));
}

void emit_directive(const Emitter *emitter, const char *name, Terms args, Text *out) {
    print_directive(out, system_goal(emitter, name, args));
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

// An atom of the program's must not be taken for a closure.
const char *private_name(Emitter *emitter, const char *wanted) {
    const char *name;
    do
        name = format_string("%s#", namer_unique(&emitter->names, wanted, "_"));
    while (table_get(&emitter->survey->atoms, name));
    return name;
}

void name_procedures(Emitter *emitter) {
    if (!emitter->sequence->optimized) {
        private_name(emitter, "append");
        private_name(emitter, "call0");
    }
    emitter->predicates = NEW_ARRAY(Predicate, emitter->sequence->procedures.count);
    for (int turn = 0; turn <= 2; turn++)
        FOR_EACH (procedure, emitter->sequence->procedures)
            if (naming_turn(*procedure) == turn)
                predicate_of(emitter, *procedure)->name = private_name(emitter, (*procedure)->name);
    FOR_EACH (procedure, emitter->sequence->procedures) {
        Predicate *predicate = predicate_of(emitter, *procedure);
        predicate->worker = is_kept(*procedure) ? private_name(emitter, format_string("%s_value", (*procedure)->name))
                                                : predicate->name;
    }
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
