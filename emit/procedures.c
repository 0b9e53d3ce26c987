// The program's part of a module: each procedure under a comment, and the keeping of top-level values.
#include "emit/emitter.h"

#include <string.h>

static bool is_constant(Block block) {
    return block.count == 1 && block.items->kind == STEP_BIND && !block.items->subject->parts.count &&
           block.items->subject->kind != OPERAND_THUNK;
}

bool is_kept(const Procedure *procedure) {
    return procedure->kind == PROCEDURE_VALUE && !is_constant(procedure->body);
}

static void emit_keeper(Emitter *emitter, const Procedure *procedure, Text *out) {
    const Predicate *predicate = predicate_of(emitter, procedure);
    Term *key = term_atom(format_string("%s %s", emitter->build, predicate->name));
    Term *value = new_variable("value");
    Terms args = TERMS(key, term_atom(predicate->worker), position_term(emitter, procedure->definition->span), value);
    print_clause(out, term_compound(predicate->name, TERMS(value)), TERMS(runtime_term(emitter, "#kept", args)));
    text_add_char(out, '\n');
}

static const char *place_text(Span span) {
    if (!span_is_users(span))
        return "prelude";
    const char *slash = strrchr(span.source->name, '/');
    return format_string("%s:%d", slash ? slash + 1 : span.source->name, span_position(span).line);
}

static void emit_description(const Procedure *procedure, Text *out) {
    const Definition *definition = procedure->definition;
    const Definition *whole = definition->origin ? definition->origin : definition;
    if (procedure->kind == PROCEDURE_HELPER || procedure->kind == PROCEDURE_THUNK)
        return;
    const char *type = whole->type_text ? format_string(" : %s", whole->type_text) : "";
    print_comment(out, definition->origin ? "% From " : "% ",
                  format_string("%s%s  (%s)", whole->name, type, place_text(definition->span)));
}

void emit_procedure(Emitter *emitter, const Procedure *procedure, Text *out) {
    text_add_char(out, '\n');
    emit_description(procedure, out);
    if (is_kept(procedure))
        emit_keeper(emitter, procedure, out);
    emit_clauses(emitter, procedure, predicate_of(emitter, procedure)->worker, out);
}
