// Describes types to the runtime, which checks and converts values as they cross to and from Prolog.
// A description is a converter of runtime-pl/crossing.pl: `int*` is '#list'('#int').
#include "emit/emitter.h"

#include "core/diagnostics.h"

#include <string.h>

// What type variables stand for.
typedef enum {
    VARIABLES_OPAQUE,    // of an export: any Prolog term, which HFL never looks into
    VARIABLES_UNTYPED,   // of an extern: any HFL value
    VARIABLES_PARAMETER, // of a constructor: a parameter of its type
} VariableMeaning;

typedef struct {
    Emitter *emitter;
    VariableMeaning meaning;
    Vars *variables; // the Prolog variable for each, by number, where one is needed
} Describer;

static Term *describe(const Describer *describer, const Type *type);

static Term *variable_term(const Describer *describer, int number, const char *name) {
    while (describer->variables->count <= number)
        PUSH(*describer->variables, var_new(name));
    return term_variable(describer->variables->items[number]);
}

static Term *describe_variable(const Describer *describer, const Type *type) {
    if (describer->meaning == VARIABLES_PARAMETER)
        return variable_term(describer, type->variable, "T");
    if (describer->meaning == VARIABLES_UNTYPED)
        return runtime_term(describer->emitter, "#untyped", (Terms){0});
    if (type->constraint == CONSTRAINT_NUM)
        return runtime_term(describer->emitter, "#number", TERMS(variable_term(describer, type->variable, "kind")));
    return runtime_term(describer->emitter, type->constraint ? "#ground" : "#any", (Terms){0});
}

static Terms describe_all(const Describer *describer, Types types) {
    Terms terms = {0};
    FOR_EACH (type, types)
        PUSH(terms, describe(describer, *type));
    return terms;
}

static Terms describe_parameters(const Describer *describer, const Type *type) {
    Terms parameters = {0};
    for (; type->kind == TYPE_FUNCTION; type = type->arguments.items[1])
        PUSH(parameters, describe(describer, type->arguments.items[0]));
    return parameters;
}

static const Type *yielded_type(const Type *type) {
    const Type *result = type_result(type);
    return result->kind == TYPE_ACTION ? result->arguments.items[1] : result;
}

static Term *describe_callable(const Describer *describer, const Type *type) {
    Terms parameters = describe_parameters(describer, type);
    if (parameters.count > describer->emitter->most_arrows)
        describer->emitter->most_arrows = parameters.count;
    Term *kind = term_atom(type_result(type)->kind == TYPE_ACTION ? "action" : "pure");
    return runtime_term(describer->emitter, "#function",
                        TERMS(term_list(parameters), kind, describe(describer, yielded_type(type))));
}

static const char *data_name(Emitter *emitter, const DataType *data) {
    for (int i = 0; i < emitter->described.count; i++)
        if (emitter->described.items[i] == data)
            return emitter->described_names.items[i];
    Arena *previous = arena_switch(emitter->arena);
    PUSH(emitter->described, data);
    const char *name = data->kind == DATA_TUPLE ? data->constructors.items[0]->name : data->name;
    PUSH(emitter->described_names, namer_unique(&emitter->type_names, name, "_"));
    arena_switch(previous);
    return LAST(emitter->described_names);
}

static Term *describe(const Describer *describer, const Type *type) {
    Emitter *emitter = describer->emitter;
    switch (type->kind) {
    case TYPE_INT:
        return runtime_term(emitter, "#int", (Terms){0});
    case TYPE_REAL:
        return runtime_term(emitter, "#real", (Terms){0});
    case TYPE_STRING:
        return runtime_term(emitter, "#string", (Terms){0});
    case TYPE_WORLD:
        return runtime_term(emitter, "#any", (Terms){0});
    case TYPE_CELL:
        return runtime_term(emitter, "#cell", (Terms){0});
    case TYPE_VARIABLE:
        return describe_variable(describer, type);
    case TYPE_FUNCTION:
    case TYPE_ACTION:
        return describe_callable(describer, type);
    case TYPE_DATA:
        if (type->data->kind == DATA_LIST)
            return runtime_term(emitter, "#list", describe_all(describer, type->arguments));
        const char *name = data_name(emitter, type->data);
        return runtime_term(emitter, "#data", TERMS(term_compound(name, describe_all(describer, type->arguments))));
    }
    internal_error("unknown type");
}

Term *converter_term(Emitter *emitter, const Type *type, Vars *numbers) {
    return describe(&(Describer){emitter, VARIABLES_OPAQUE, numbers}, type);
}

typedef bool TypeTest(const Type *type, bool in_declaration);

// Whether the test holds for the type of any part of a value of this type.
static bool has_part(const Type *type, TypeTest *test, bool in_declaration, Table *seen) {
    if (test(type, in_declaration))
        return true;
    FOR_EACH (argument, type->arguments)
        if (has_part(*argument, test, in_declaration, seen))
            return true;
    if (type->kind != TYPE_DATA || table_get_at(seen, type->data))
        return false;
    table_put_at(seen, type->data, type);
    FOR_EACH (constructor, type->data->constructors)
        FOR_EACH (field, (*constructor)->fields)
            if (has_part(*field, test, true, seen))
                return true;
    return false;
}

static bool is_callable(const Type *type, bool in_declaration) {
    (void)in_declaration;
    return type->kind == TYPE_FUNCTION || type->kind == TYPE_ACTION;
}

static bool differs_in_prolog(const Type *type, bool in_declaration) {
    if (type->kind == TYPE_DATA)
        FOR_EACH (constructor, type->data->constructors)
            if (constructor_atom(*constructor) != (*constructor)->name)
                return true;
    return is_callable(type, in_declaration) || (type->kind == TYPE_VARIABLE && !in_declaration);
}

bool can_hold_function(const Type *type) {
    return has_part(type, is_callable, false, &(Table){0});
}

Term *result_converter(Emitter *emitter, const Type *type, Vars *numbers) {
    type = yielded_type(type);
    if (!emitter->program->has_thunks && !has_part(type, differs_in_prolog, false, &(Table){0}))
        return runtime_term(emitter, "#same", (Terms){0});
    return converter_term(emitter, type, numbers);
}

static bool is_option(const Type *type) {
    if (type->kind != TYPE_DATA || type->data->kind != DATA_DECLARED || strcmp(type->data->name, "option") != 0)
        return false;
    const DataType *data = type->data;
    return data->parameter_count == 1 && data->constructors.count == 2 &&
           strcmp(data->constructors.items[0]->name, "none") == 0 && !data->constructors.items[0]->fields.count &&
           strcmp(data->constructors.items[1]->name, "some") == 0 && data->constructors.items[1]->fields.count == 1;
}

// How the predicate gives its answer.
static Term *answer_term(const Describer *describer, const Type *declared) {
    const Type *result = yielded_type(declared);
    const DataType *data = result->kind == TYPE_DATA ? result->data : NULL;
    if (data == bool_constructor(true)->owner)
        return term_atom("test");
    if (data == tuple_constructor(0)->owner && type_result(declared)->kind == TYPE_ACTION)
        return term_atom("effect");
    if (is_option(result))
        return term_compound("optional", TERMS(describe(describer, result->arguments.items[0])));
    return term_compound("required", TERMS(describe(describer, result)));
}

Term *extern_goal(Emitter *emitter, const Operand *call, Term *target) {
    const Extern *foreign = call->operation.foreign;
    Describer describer = {emitter, VARIABLES_UNTYPED, NULL};
    Term *predicate =
        term_infix(term_atom(foreign->module ? foreign->module : "user"), ":", term_string(foreign->predicate));
    Term *which =
        term_compound("extern", TERMS(term_string(foreign->name), position_term(emitter, call->operation.span)));
    Term *parameters = term_list(describe_parameters(&describer, foreign->type));
    Term *answer = answer_term(&describer, foreign->type);
    return runtime_term(
        emitter, "#extern",
        TERMS(which, predicate, parameters, answer, term_list(operand_terms(emitter, call->parts)), target));
}

static void emit_constructor_fact(Emitter *emitter, const char *type_name, const Constructor *constructor, Text *out) {
    Describer describer = {emitter, VARIABLES_PARAMETER, &(Vars){0}};
    Terms parameters = {0};
    for (int i = 0; i < constructor->owner->parameter_count; i++)
        PUSH(parameters, variable_term(&describer, i, "T"));
    Terms args =
        TERMS(term_compound(type_name, parameters), term_atom(constructor->name),
              term_atom(constructor_atom(constructor)), term_list(describe_all(&describer, constructor->fields)));
    print_clause(out, term_compound("#constructor", args), (Terms){0});
}

// A handle is called with its arguments spread out, so it needs a predicate for each number of them.
static void emit_handle_clauses(Emitter *emitter, Text *out) {
    text_add(out, "\n% An HFL function in Prolog's hands.\n");
    Terms held = TERMS(term_variable(var_new("type")), term_variable(var_new("function")));
    Term *result = term_variable(var_new("result"));
    // A parameter of a data type can add the arrows of one type to those of another.
    int most = emitter->most_arrows * (emitter->described.count ? 2 : 1);
    Terms args = {0};
    for (; args.count <= most && args.count <= MOST_ARGUMENTS;
         args = terms_joined(args, TERMS(term_variable(var_new("A"))))) {
        Term *head = term_compound("#handle", terms_joined(terms_joined(held, args), TERMS(result)));
        Term *call = runtime_term(emitter, "#call_handle", terms_joined(held, TERMS(term_list(args), result)));
        print_clause(out, head, TERMS(call));
    }
}

void emit_crossing_tables(Emitter *emitter, Text *out) {
    if (emitter->described.count)
        text_add(out, "\n% A type, one of its constructors as Prolog and as this module name it, and the fields.\n");
    // Describing the fields of one type can add others.
    for (int i = 0; i < emitter->described.count; i++)
        FOR_EACH (constructor, emitter->described.items[i]->constructors)
            emit_constructor_fact(emitter, emitter->described_names.items[i], *constructor, out);
    if (runtime_needs(emitter, "#function"))
        emit_handle_clauses(emitter, out);
}
