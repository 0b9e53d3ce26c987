// Describes types to the runtime. A description is a converter of runtime-pl/crossing.pl.
#include "emit/border.h"

#include "core/diagnostics.h"

#include <string.h>

Parts crossing_parts(const Emitter *emitter, const Type *type) {
    return type_parts_with(type, &emitter->inner_names);
}

// Whether the values of an extern's type variables need the runtime's walk.
static bool walks_values(const Emitter *emitter) {
    return emitter->program->has_thunks || emitter->survey->boxes_terms || emitter->survey->boxes_extern_types ||
           emitter->inner_names.count;
}

bool always_changes(const Crossing *crossing, Parts parts) {
    return parts & (PART_FUNCTION | PART_HANDLE | PART_LISTED) ||
           (parts & PART_EXTERN && crossing->emitter->survey->boxes_extern_types) ||
           (parts & PART_VARIABLE && crossing->meaning == VARIABLES_LINKED);
}

bool boxes_variables(const Crossing *crossing) {
    return crossing->meaning == VARIABLES_VALUES ? walks_values(crossing->emitter)
                                                 : crossing->emitter->survey->boxes_terms;
}

bool may_change(const Crossing *crossing, Parts parts) {
    return always_changes(crossing, parts) || (parts & PART_TERM && boxes_variables(crossing));
}

bool changes_outward(const Crossing *crossing, Parts parts) {
    return may_change(crossing, parts) || (parts & PART_FIELDS && crossing->emitter->program->has_thunks);
}

static Term *variable_term(Crossing *crossing, int number, const char *name) {
    while (crossing->variables.count <= number)
        PUSH(crossing->variables, new_variable(name));
    return crossing->variables.items[number];
}

static Term *term_converter(Emitter *emitter, Constraint constraint) {
    const Survey *survey = emitter->survey;
    Term *any = runtime_atom(emitter, !survey->boxes_terms                    ? "#same"
                                      : survey->boxes_compounds || constraint ? "#any"
                                                                              : "#unforced");
    return constraint ? runtime_term(emitter, "#ground", TERMS(any)) : any;
}

// With no export to bring one in, an unbound answer can only be the predicate's mistake.
static Term *value_converter(Emitter *emitter) {
    Term *any = runtime_atom(emitter, walks_values(emitter) ? "#untyped" : "#same");
    return emitter->survey->takes_any_term ? any : runtime_term(emitter, "#bound", TERMS(any));
}

Term *link_goal(Crossing *crossing, const Type *variable) {
    Emitter *emitter = crossing->emitter;
    Term *plain =
        variable->constraint == CONSTRAINT_NUM ? term_atom("number") : term_converter(emitter, variable->constraint);
    Term *link = runtime_term(emitter, "#some", TERMS(term_compound("variable", TERMS(plain, term_atom("nothing")))));
    return term_infix(variable_term(crossing, variable->variable, "type"), "=", link);
}

// Where a type stands, which says how it is described.
typedef enum {
    AMONG_CHANGES, // in something that must be converted: if it need not be itself, it is checked first
    INSIDE_CHECKED,
    INSIDE_HANDLE, // its description is only compared, so must be the same wherever it is made
} Setting;

static Term *describe(Crossing *crossing, const Type *type, Setting setting);

static Term *describe_variable(Crossing *crossing, const Type *type, Setting setting) {
    Emitter *emitter = crossing->emitter;
    if (crossing->meaning == VARIABLES_VALUES || type->variable == ANY_VALUE_VARIABLE)
        return setting == INSIDE_HANDLE ? runtime_atom(emitter, "#untyped") : value_converter(emitter);
    if (crossing->meaning != VARIABLES_TERMS)
        return variable_term(crossing, type->variable, "T");
    if (type->constraint == CONSTRAINT_NUM)
        return runtime_term(emitter, "#number", TERMS(variable_term(crossing, type->variable, "kind")));
    return term_converter(emitter, type->constraint);
}

static Terms describe_all(Crossing *crossing, Types types, Setting setting) {
    Terms terms = {0};
    FOR_EACH (type, types)
        PUSH(terms, describe(crossing, *type, setting));
    return terms;
}

static Term *describe_callable(Crossing *crossing, const Type *type, Setting setting) {
    Emitter *emitter = crossing->emitter;
    Terms parameters = {0};
    for (; type->kind == TYPE_FUNCTION; type = type->arguments.items[1])
        PUSH(parameters, describe(crossing, type->arguments.items[0], setting));
    if (parameters.count > emitter->most_arrows)
        emitter->most_arrows = parameters.count;
    Term *result = describe(crossing, yielded_type(type), setting);
    return runtime_term(emitter, "#function",
                        TERMS(term_list(parameters), term_atom(is_action(type) ? "action" : "pure"), result));
}

static Term *describe_data(Crossing *crossing, const Type *type, Setting setting) {
    Emitter *emitter = crossing->emitter;
    const DataType *data = type->data;
    if (data->kind == DATA_ATOM)
        return runtime_atom(emitter, "#atom");
    bool is_sealed = data->is_opaque || data->kind == DATA_EXTERN;
    Terms arguments = describe_all(crossing, type->arguments, is_sealed ? INSIDE_HANDLE : setting);
    if (data->kind == DATA_LIST)
        return runtime_term(emitter, "#list", arguments);
    Term *named = term_compound(table_get_at(&emitter->survey->type_names, data), arguments);
    if (data->is_opaque)
        return runtime_term(emitter, "#opaque", TERMS(term_atom(emitter->build), named));
    if (data->kind == DATA_EXTERN) {
        Term *label = emitter->survey->boxes_extern_types ? term_string(format_string("<%s>", data->name)) : NULL;
        return runtime_term(emitter, "#prolog", TERMS(label ? label : term_atom("unboxed"), named));
    }
    Arena *previous = arena_switch(emitter->arena);
    if (table_add_at(&emitter->is_described, data, 1) == 1)
        PUSH(emitter->described, data);
    arena_switch(previous);
    return runtime_term(emitter, "#data", TERMS(named));
}

static Term *describe(Crossing *crossing, const Type *type, Setting setting) {
    Emitter *emitter = crossing->emitter;
    if (setting == INSIDE_HANDLE) {
        Arena *previous = arena_switch(emitter->arena);
        PUSH(emitter->handle_contents, type);
        arena_switch(previous);
    }
    switch (type->kind) {
    case TYPE_INT:
        return runtime_atom(emitter, "#int");
    case TYPE_REAL:
        return runtime_atom(emitter, "#real");
    case TYPE_STRING:
        return runtime_atom(emitter, "#string");
    case TYPE_WORLD:
        return runtime_atom(emitter, "#same");
    case TYPE_CELL:
        return runtime_atom(emitter, "#cell");
    case TYPE_VARIABLE:
        return describe_variable(crossing, type, setting);
    case TYPE_FUNCTION:
    case TYPE_ACTION:
        return describe_callable(crossing, type, setting);
    case TYPE_DATA: {
        Parts parts = setting == AMONG_CHANGES ? crossing_parts(emitter, type) : 0;
        if (!(parts & PART_FIELDS) || parts & PART_VARIABLE || always_changes(crossing, parts))
            return describe_data(crossing, type, setting);
        Term *check = term_atom(check_name(crossing, type));
        Term *outward = term_atom(changes_outward(crossing, parts) ? "convert" : "same");
        return runtime_term(emitter, "#checked", TERMS(check, outward, describe_data(crossing, type, INSIDE_CHECKED)));
    }
    }
    internal_error("unknown type");
}

Term *plain_converter(Crossing *crossing, const Type *type) {
    return describe(crossing, type, INSIDE_CHECKED);
}

static Setting setting_inside(const Crossing *crossing, const Type *type) {
    return always_changes(crossing, crossing_parts(crossing->emitter, type)) ? AMONG_CHANGES : INSIDE_CHECKED;
}

Term *converter_term(Crossing *crossing, const Type *type) {
    return describe(crossing, type, setting_inside(crossing, type));
}

Term *conversion_goal(Term *converter, Term *way, Term *from, Term *to) {
    if (converter->kind == TERM_VARIABLE)
        return term_compound("call", TERMS(converter, way, from, to));
    return term_compound(converter->name, terms_joined(converter->args, TERMS(way, from, to)));
}

static Terms field_goals(Crossing *crossing, const Constructor *constructor, Term *way, Terms from, Terms to) {
    Type own = {.kind = TYPE_DATA, .data = constructor->owner};
    Setting setting = from.count ? setting_inside(crossing, &own) : INSIDE_CHECKED;
    Terms goals = {0};
    for (int i = 0; i < from.count; i++)
        PUSH(goals, conversion_goal(describe(crossing, constructor->fields.items[i], setting), way, from.items[i],
                                    to.items[i]));
    return goals;
}

// Written in a clause, '.'(A, B) would be a call on a dict. So that one term is built, or taken apart, by goals.
static Term *outer_term(const Emitter *emitter, const Constructor *constructor, Terms fields, bool builds,
                        Terms *goals) {
    if (strcmp(constructor->functor, ".") != 0 || fields.count != 2)
        return term_compound(constructor->functor, fields);
    Term *term = new_variable("term");
    if (!builds)
        PUSH(*goals, system_goal(emitter, "compound", TERMS(term)));
    PUSH(*goals, system_goal(emitter, "compound_name_arguments", TERMS(term, term_atom("."), term_list(fields))));
    return term;
}

// A renamed constructor has a clause for each way; for any other `only_way` is NULL.
static void emit_fields_clause(Emitter *emitter, const Constructor *constructor, Term *only_way, Text *out) {
    Crossing *crossing = &(Crossing){.emitter = emitter, .meaning = VARIABLES_PARAMETER};
    const char *name = table_get_at(&emitter->survey->type_names, constructor->owner);
    Terms parameters = {0}, goals = {0};
    for (int i = 0; i < constructor->owner->parameter_count; i++)
        PUSH(parameters, variable_term(crossing, i, "T"));
    Term *type = term_compound(name, parameters), *way = new_variable("way");
    if (only_way)
        PUSH(goals, term_infix(way, "=", only_way));
    if (constructor->owner_arguments.count) {
        Term *only = term_compound(name, describe_all(crossing, constructor->owner_arguments, INSIDE_HANDLE));
        // Type variables beyond the parameters stand inside those arguments, and are found by matching them.
        for (int i = parameters.count; i < crossing->variables.count; i++)
            PUSH(goals, link_goal(crossing, &(Type){.kind = TYPE_VARIABLE, .variable = i}));
        PUSH(goals, runtime_term(emitter, "#belongs", TERMS(way, type, only)));
    }
    Terms from = new_variables("from", constructor->fields.count), to = new_variables("to", from.count);
    bool is_outward = only_way && strcmp(only_way->name, "out") == 0;
    Term *inner = term_compound(constructor_atom(emitter, constructor), is_outward ? from : to);
    Term *outer = outer_term(emitter, constructor, is_outward ? to : from, is_outward, &goals);
    PUSH(goals, term_atom("!"));
    Terms args = TERMS(is_outward ? inner : outer, type, way, is_outward ? outer : inner);
    print_clause(out, term_compound("#fields", args),
                 terms_joined(goals, field_goals(crossing, constructor, way, from, to)));
}

static void emit_fields_table(Emitter *emitter, Text *out) {
    text_add(out, "\n% Converts the fields of a constructor of a type.\n");
    // Describing the fields of one type can add others.
    for (int i = 0; i < emitter->described.count; i++) {
        FOR_EACH (constructor, emitter->described.items[i]->constructors) {
            bool has_two = is_renamed(emitter, *constructor);
            emit_fields_clause(emitter, *constructor, has_two ? term_compound("in", new_variables(NULL, 3)) : NULL,
                               out);
            if (has_two)
                emit_fields_clause(emitter, *constructor, term_compound("out", new_variables(NULL, 1)), out);
        }
    }
    Terms known = TERMS(new_variable("term"), new_variable("type"));
    print_clause(out, term_compound("#fields", terms_joined(known, new_variables(NULL, 2))),
                 TERMS(runtime_term(emitter, "#not_of_type", known)));
}

// A function is called with its arguments spread out, so it needs a predicate for each number of them.
static void emit_function_clauses(Emitter *emitter, Text *out) {
    text_add(out, "\n% An HFL function in Prolog's hands.\n");
    Terms held = TERMS(new_variable("type"), new_variable("module"), new_variable("function"));
    Term *result = new_variable("result");
    // A parameter of a data type can add the arrows of one type to those of another.
    int most = emitter->most_arrows * (emitter->described.count ? 2 : 1);
    for (int count = 0; count <= most && count <= MOST_ARGUMENTS; count++) {
        Terms args = new_variables("A", count);
        Term *head = term_compound("#handle", terms_joined(terms_joined(held, args), TERMS(result)));
        Term *call = runtime_term(emitter, "#call_handle", terms_joined(held, TERMS(term_list(args), result)));
        print_clause(out, head, TERMS(call));
    }
}

void emit_converter_tables(Emitter *emitter, Text *out) {
    if (emitter->described.count)
        emit_fields_table(emitter, out);
    if (runtime_needs(emitter, "#function"))
        emit_function_clauses(emitter, out);
}
