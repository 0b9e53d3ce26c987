// The facts and clauses through which the runtime reaches this program.
#include "emit/emitter.h"

void emit_table(const Emitter *emitter, const char *name, int arity, const char *comment, const Text *facts,
                Text *out) {
    if (!runtime_needs(emitter, name))
        return;
    text_printf(out, "\n%% %s\n", comment);
    text_add_bytes(out, facts->bytes, facts->length);
    if (!facts->length)
        print_clause(out, term_compound(name, new_variables(NULL, arity)), TERMS(term_atom("fail")));
}

static void emit_goal(Emitter *emitter, Text *out) {
    const Export *goal = &emitter->program->goal;
    Term *kind = term_atom(goal->type->kind == TYPE_ACTION ? "action" : "pure"), *value = new_variable("value");
    const Procedure *procedure = emitter->sequence->by_definition[goal->definition->index];
    text_add_char(out, '\n');
    print_clause(out, term_compound("#goal", TERMS(kind, value)),
                 TERMS(procedure_goal(emitter, procedure, (Terms){0}, TERMS(value))));
}

void emit_hooks(Emitter *emitter, Text *out) {
    Text functions = {0}, overflows = {0};
    FOR_EACH (procedure, emitter->sequence->procedures) {
        const Predicate *predicate = predicate_of(emitter, *procedure);
        const Traits *traits = &emitter->survey->traits[(*procedure)->index];
        if (predicate->is_in_closures)
            print_fact(&functions, "#is_function", TERMS(term_atom(predicate->name)));
        if (traits->can_overflow)
            print_fact(&overflows, "#overflow_at",
                       TERMS(term_atom(predicate->worker), position_term(emitter, traits->overflow)));
    }
    emit_table(emitter, "#is_function", 1, "The functions that closures are made of.", &functions, out);
    emit_table(emitter, "#overflow_at", 2, "Where in the source each predicate may overflow a real.", &overflows, out);
    Text apart = {0};
    if (emitter->survey->has_ranks && !emitter->survey->may_lose_boxes)
        print_fact(&apart, "#boxes_go_first", TERMS(term_atom("true")));
    emit_table(emitter, "#boxes_go_first", 1, "Whether boxed terms are ordered before the program's own data.", &apart,
               out);
    Text standard = {0};
    if (!emitter->survey->boxes_terms || !order_walks(emitter))
        print_fact(&standard, "#pairs_in_standard_order", (Terms){0});
    emit_table(emitter, "#pairs_in_standard_order", 0,
               "Whether a pair is ordered among all that it can meet as Prolog orders it.", &standard, out);
    if (runtime_needs(emitter, "#source_name")) {
        text_add_char(out, '\n');
        print_fact(out, "#source_name", TERMS(file_term(emitter, emitter->program->source)));
    }
    if (runtime_needs(emitter, "#goal"))
        emit_goal(emitter, out);
}
