// The predicates that Prolog programmers call: each checks its arguments, calls a procedure and converts the result.
#include "emit/emitter.h"

#include "core/diagnostics.h"

#include <string.h>

// The highest number that a meta_predicate declaration takes.
enum { MOST_META_ARGUMENTS = 9 };

static Term *indicator(const char *name, int arity) {
    return term_infix(term_atom(name), "/", term_int(arity));
}

static const char *choose_name(Emitter *emitter, const Export *export, int arity, bool has_main) {
    NameStatus status = name_status(emitter, export->name, arity);
    bool is_goals = has_main && arity == 1 && strcmp(export->name, "main") == 0;
    if (status == NAME_IS_SYSTEM)
        table_put(&emitter->shadowed, format_string("%s/%d", export->name, arity), export);
    if (status != NAME_IS_PROTECTED && !is_goals)
        return export->name;
    const char *name = format_string("%s#", namer_unique(&emitter->names, export->name, "_"));
    const char *reason = is_goals ? "belongs to the goal" : "cannot be defined by a Prolog module";
    Diagnostic *warning =
        report_warning(export->span, "%s/%d %s, so it is exported as '%s'", export->name, arity, reason, name);
    diagnostic_hint(warning, "choose another name for Prolog with `export %s as ...`", export->definition->name);
    return name;
}

Terms name_exports(Emitter *emitter, Names *names, bool has_main) {
    Terms indicators = has_main ? TERMS(indicator("main", 0), indicator("main", 1)) : (Terms){0};
    FOR_EACH (export, emitter->program->exports) {
        int arity = type_arrows(export->type) + 1;
        if (arity > MOST_ARGUMENTS)
            diagnostic_hint(report_error(export->span, "`%s` has too many parameters to be exported", export->name),
                            "an export can have %d; list the others with `export`", MOST_ARGUMENTS - 1);
        PUSH(*names, choose_name(emitter, export, arity, has_main));
        PUSH(indicators, indicator(LAST(*names), arity));
    }
    return indicators;
}

// How meta_predicate declares an argument: by the arguments that a callable gets, `:` if it holds callables.
static Term *meta_specifier(const Type *type) {
    bool is_callable = type->kind == TYPE_FUNCTION || type->kind == TYPE_ACTION;
    if (is_callable && type_arrows(type) < MOST_META_ARGUMENTS)
        return term_int(type_arrows(type) + 1);
    return term_atom(can_hold_function(type) ? ":" : "+");
}

typedef struct {
    const Export *export;
    const char *name;
    Types types;
    Vars params; // as Prolog gives them
} Signature;

static Signature signature_of(const Export *export, const char *name) {
    Signature signature = {.export = export, .name = name};
    Vars named = export->definition->params;
    for (const Type *type = export->type; type->kind == TYPE_FUNCTION; type = type->arguments.items[1]) {
        int index = signature.params.count;
        bool has_name = index < named.count && named.items[index]->name;
        PUSH(signature.params, var_new(has_name ? named.items[index]->name : "argument"));
        PUSH(signature.types, type->arguments.items[0]);
    }
    return signature;
}

static void emit_heading(const Signature *signature, Text *out) {
    Text mode = {0};
    Namer namer = {0};
    Terms specifiers = {0};
    bool is_meta = false;
    print_atom(&mode, signature->name);
    text_add_char(&mode, '(');
    for (int i = 0; i < signature->params.count; i++) {
        const Type *type = signature->types.items[i];
        const char *name = namer_unique(&namer, prolog_variable_name(signature->params.items[i]->name), "");
        text_printf(&mode, "%c%s, ", can_hold_function(type) ? ':' : '+', name);
        PUSH(specifiers, meta_specifier(type));
        is_meta |= can_hold_function(type);
    }
    text_printf(&mode, "-%s) is det.", namer_unique(&namer, "Result", ""));
    PUSH(specifiers, term_atom("-"));

    text_add_char(out, '\n');
    if (is_meta) {
        print_directive(out, term_compound("meta_predicate", TERMS(term_compound(signature->name, specifiers))));
        text_add_char(out, '\n');
    }
    print_comment(out, "%!  ", text_string(&mode));
    text_add(out, "%\n");
    print_comment(out, "%   ", format_string("`%s : %s`", signature->export->name, signature->export->type_text));
}

// The goal that computes `value`. Arguments beyond the procedure's own go to its result.
static Term *computation(Emitter *emitter, const Export *export, Terms args, Term *value) {
    const Procedure *procedure = emitter->sequence->by_definition[export->definition->index];
    int arity = procedure->params.count;
    if (type_result(export->type)->kind == TYPE_ACTION && export != &emitter->program->goal)
        PUSH(args, term_atom(tuple_constructor(0)->name));
    if (procedure->is_test)
        return runtime_term(emitter, "#truth", TERMS(procedure_goal(emitter, procedure, args, (Terms){0}), value));
    if (procedure->returns_fields) {
        Terms fields = terms_of_variables(procedure->results);
        Term *whole = term_compound(constructor_atom(procedure->returns_fields), fields);
        return term_infix(procedure_goal(emitter, procedure, args, fields), ",", term_infix(value, "=", whole));
    }
    if (args.count == arity)
        return procedure_goal(emitter, procedure, args, TERMS(value));
    Term *function = term_variable(var_new("function"));
    Term *rest = term_list(terms_from(args.items + arity, args.count - arity));
    return term_infix(procedure_goal(emitter, procedure, terms_from(args.items, arity), TERMS(function)), ",",
                      runtime_term(emitter, "#apply", TERMS(function, rest, value)));
}

static void emit_export(Emitter *emitter, const Export *export, const char *name, Text *out) {
    Signature signature = signature_of(export, name);
    emit_heading(&signature, out);
    Term *where = indicator(name, signature.params.count + 1);
    Terms goals = {0}, args = {0};
    Vars numbers = {0};
    for (int i = 0; i < signature.params.count; i++) {
        const Type *type = signature.types.items[i];
        Var *given = signature.params.items[i];
        PUSH(args, term_variable(var_new(given->name)));
        PUSH(goals,
             runtime_term(emitter, can_hold_function(type) ? "#meta_argument" : "#argument",
                          TERMS(where, converter_term(emitter, type, &numbers), term_variable(given), LAST(args))));
    }
    Term *value = term_variable(var_new("value")), *result = term_variable(var_new("result"));
    PUSH(goals, runtime_term(emitter, "#answer",
                             TERMS(computation(emitter, export, args, value), value,
                                   result_converter(emitter, export->type, &numbers), result)));
    print_clause(out, term_compound(name, terms_joined(terms_of_variables(signature.params), TERMS(result))), goals);
}

// main/1 gives the goal's value as it is, even if that is a function.
static void emit_main(Emitter *emitter, Text *out) {
    const Export *goal = &emitter->program->goal;
    text_add(out, "\n%!  main is det.\n%\n%   Prints the value of the goal.\n");
    print_clause(out, term_atom("main"), TERMS(runtime_term(emitter, "#main", (Terms){0})));
    text_add(out, "\n%!  main(-Result) is det.\n%\n");
    print_comment(out, "%   ", format_string("The value of the goal, of type `%s`.", goal->type_text));
    Term *value = term_variable(var_new("value")), *result = term_variable(var_new("result"));
    Term *converter =
        (goal->type->kind == TYPE_FUNCTION ? converter_term : result_converter)(emitter, goal->type, &(Vars){0});
    Terms args = TERMS(computation(emitter, goal, (Terms){0}, value), value, converter, result);
    print_clause(out, term_compound("main", TERMS(result)), TERMS(runtime_term(emitter, "#answer", args)));
}

void emit_exports(Emitter *emitter, Names names, bool has_main, Text *out) {
    if (has_main)
        emit_main(emitter, out);
    for (int i = 0; i < names.count; i++)
        emit_export(emitter, &emitter->program->exports.items[i], names.items[i], out);
}
