// Checks: predicates that succeed if a Prolog term is already an HFL value of some type, with no copy and at most one
// inference for each cell. One may also fail on a term that is right, which is then left to a converter.
//
// Each instance of a data type gets its own predicate, '#is int tree'. The caller has seen to it that the term is
// bound, and that it is not cyclic.
#include "emit/border.h"

#include <string.h>

// A type whose recursion changes its arguments has endlessly many instances. Past both these limits the check fails.
enum { DEEPEST_INSTANCE = 6, MOST_INSTANCES = 50 };
enum { LONGEST_NAME = 60, MOST_CONSTANTS_IN_PLACE = 2 };

typedef enum {
    CHECK_NOTHING,
    CHECK_GOAL, // one test, such as integer/1
    CHECK_GROUND,
    CHECK_PLAIN,    // for a term that '#any' would not box
    CHECK_UNFORCED, // for one that '#unforced' would not
    CHECK_DATA,
} CheckKind;

typedef struct Check Check;
typedef VECTOR(Check *) Arguments;

struct Check {
    CheckKind kind;
    const char *text; // the type
    const char *goal; // the test; or the predicate, once it is wanted
    const DataType *data;
    Arguments arguments;
    int depth;
};

typedef struct Checks {
    Table by_key;
    Table instances; // how many each data type has
    Namer names, entry_names;
    Arguments wanted;
    Table entries; // from a check to its predicate that takes any term
    Text entry_clauses;
} Checks;

// Where the type variables of a type find their checks.
typedef struct {
    const Crossing *crossing;
    TypeKind number;
    const Check *owner; // if the type is a field of one of its constructors
} Scope;

static Check *shared(Checks *checks, const char *key, Check check) {
    Check *known = table_get(&checks->by_key, key);
    if (!known)
        table_put(&checks->by_key, key, known = arena_copy(&check, sizeof check));
    return known;
}

static Check *simple(Checks *checks, CheckKind kind, const char *text, const char *goal) {
    return shared(checks, text, (Check){.kind = kind, .text = text, .goal = goal});
}

static Check *check_of(const Scope *scope, const Type *type);

static Check *variable_check(const Scope *scope, const Type *type) {
    const Emitter *emitter = scope->crossing->emitter;
    Checks *checks = emitter->checks;
    if (type->variable == ANY_VALUE_VARIABLE)
        return simple(checks, CHECK_GOAL, "'atomic", "atomic");
    if (scope->owner && type->variable >= scope->owner->arguments.count)
        return simple(checks, CHECK_GOAL, "'unknown", NULL);
    if (scope->owner)
        return scope->owner->arguments.items[type->variable];
    if (type->constraint == CONSTRAINT_NUM)
        return check_of(scope, &(Type){.kind = scope->number});
    bool boxes = boxes_variables(scope->crossing), is_value = scope->crossing->meaning == VARIABLES_VALUES;
    if (boxes && !is_value && !type->constraint && !emitter->survey->boxes_compounds)
        return simple(checks, CHECK_UNFORCED, "'unforced", NULL);
    if (boxes && !is_value)
        return simple(checks, CHECK_PLAIN, "'plain", NULL);
    if (boxes || type->constraint)
        return simple(checks, CHECK_GROUND, "'ground", NULL);
    if (is_value && !emitter->survey->takes_any_term)
        return simple(checks, CHECK_GOAL, "'bound", "nonvar");
    return simple(checks, CHECK_NOTHING, "'a", NULL);
}

static const char *instance_text(const Emitter *emitter, const Check *check) {
    Text text = {0};
    FOR_EACH (argument, check->arguments)
        text_printf(&text, "%s ", (*argument)->text + (*(*argument)->text == '\''));
    const char *name = table_get_at(&emitter->survey->type_names, check->data);
    return text.length > LONGEST_NAME ? name : format_string("%s%s", text_string(&text), name);
}

static Check *data_check(const Scope *scope, const Type *type) {
    const Emitter *emitter = scope->crossing->emitter;
    Checks *checks = emitter->checks;
    if (type->data->kind == DATA_ATOM)
        return simple(checks, CHECK_GOAL, "atom", "atom");
    if (type->data->kind == DATA_EXTERN)
        return simple(checks, CHECK_NOTHING, "'a", NULL);
    Check check = {.kind = CHECK_DATA, .data = type->data};
    Text key = {0};
    text_printf(&key, "%p", (const void *)type->data);
    FOR_EACH (argument, type->arguments) {
        PUSH(check.arguments, check_of(scope, *argument));
        text_printf(&key, " %p", (void *)LAST(check.arguments));
        if (LAST(check.arguments)->depth >= check.depth)
            check.depth = LAST(check.arguments)->depth + 1;
    }
    if (!table_get(&checks->by_key, text_string(&key)) && check.depth > DEEPEST_INSTANCE &&
        table_add_at(&checks->instances, type->data, 1) > MOST_INSTANCES)
        return simple(checks, CHECK_GOAL, "'unknown", NULL);
    check.text = instance_text(emitter, &check);
    return shared(checks, text_string(&key), check);
}

static Check *check_of(const Scope *scope, const Type *type) {
    Checks *checks = scope->crossing->emitter->checks;
    switch (type->kind) {
    case TYPE_INT:
        return simple(checks, CHECK_GOAL, "int", "integer");
    case TYPE_REAL:
        return simple(checks, CHECK_GOAL, "real", "#is_real");
    case TYPE_STRING:
        return simple(checks, CHECK_GOAL, "string", "string");
    case TYPE_WORLD:
        return simple(checks, CHECK_NOTHING, "'a", NULL);
    case TYPE_VARIABLE:
        return variable_check(scope, type);
    case TYPE_DATA:
        return data_check(scope, type);
    case TYPE_FUNCTION:
    case TYPE_ACTION:
    case TYPE_CELL:
        break;
    }
    return simple(checks, CHECK_GOAL, "'unknown", NULL);
}

static Term *predicate_goal(Emitter *emitter, Check *check, Term *term) {
    if (!check->goal) {
        Arena *previous = arena_switch(emitter->arena);
        check->goal = format_string("#is %s", namer_unique(&emitter->checks->names, check->text, " "));
        PUSH(emitter->checks->wanted, check);
        arena_switch(previous);
    }
    return term_compound(check->goal, TERMS(term));
}

static bool is_constant(const Constructor *constructor) {
    return !constructor->fields.count && !constructor->owner_arguments.count;
}

// The constants of a type that has few are tested for in place, so that the leaves of a tree cost no call.
static bool has_few_constants(const DataType *data) {
    int count = 0;
    FOR_EACH (constructor, data->constructors)
        count += is_constant(*constructor);
    return data->kind != DATA_LIST && count <= MOST_CONSTANTS_IN_PLACE;
}

static Terms data_goals(Emitter *emitter, Check *check, Term *term) {
    const DataType *data = check->data;
    if (data->kind == DATA_LIST) {
        Term *is_list = system_goal(emitter, "is_list", TERMS(term));
        return check->arguments.items[0]->kind == CHECK_NOTHING ? TERMS(is_list)
                                                                : TERMS(is_list, predicate_goal(emitter, check, term));
    }
    bool is_in_place = has_few_constants(data), needs_predicate = !is_in_place;
    FOR_EACH (constructor, data->constructors)
        needs_predicate |= !is_constant(*constructor);
    Terms goals = {0};
    if (needs_predicate)
        goals = TERMS(system_goal(emitter, "nonvar", TERMS(term)), predicate_goal(emitter, check, term));
    for (int i = data->constructors.count - 1; is_in_place && i >= 0; i--) {
        if (!is_constant(data->constructors.items[i]))
            continue;
        Terms test = TERMS(term_infix(term, "==", term_atom(data->constructors.items[i]->functor)));
        goals = goals.count ? TERMS(term_if(test, (Terms){0}, goals)) : test;
    }
    return goals;
}

static Term *is_not(Term *term, const char *functor, int arity) {
    return term_prefix("\\+", term_infix(term, "=", term_compound(functor, new_variables(NULL, arity))));
}

static Terms goals_of(Emitter *emitter, Check *check, Term *term) {
    Terms only = TERMS(term), atomic = TERMS(system_goal(emitter, "atomic", only));
    switch (check->kind) {
    case CHECK_NOTHING:
        break;
    case CHECK_GOAL:
        if (!check->goal)
            return TERMS(term_atom("fail"));
        return TERMS(*check->goal == '#' ? runtime_term(emitter, check->goal, only)
                                         : system_goal(emitter, check->goal, only));
    case CHECK_GROUND:
        return TERMS(term_if(atomic, (Terms){0}, TERMS(system_goal(emitter, "ground", only))));
    case CHECK_PLAIN:
        return TERMS(term_if(TERMS(system_goal(emitter, "atom", only)),
                             TERMS(term_prefix("\\+", runtime_term(emitter, "#is_special", only))), atomic));
    case CHECK_UNFORCED:
        return TERMS(system_goal(emitter, "nonvar", only), is_not(term, "#thunk", 2), is_not(term, "#term", 1));
    case CHECK_DATA:
        return data_goals(emitter, check, term);
    }
    return (Terms){0};
}

static Check *root_check(const Crossing *crossing, const Type *type, TypeKind number) {
    Arena *previous = arena_switch(crossing->emitter->arena);
    if (!crossing->emitter->checks)
        crossing->emitter->checks = NEW(Checks);
    Check *check = check_of(&(Scope){crossing, number, NULL}, type);
    arena_switch(previous);
    return check;
}

// Only through a declared type that holds itself can a check go round a cycle: is_list/1 guards the spine of a list.
Terms check_goals(const Crossing *crossing, const Type *type, TypeKind number, Term *term) {
    Terms goals = goals_of(crossing->emitter, root_check(crossing, type, number), term);
    if (type_parts(type) & PART_RECURSION)
        return terms_joined(TERMS(system_goal(crossing->emitter, "acyclic_term", TERMS(term))), goals);
    return goals;
}

const char *check_name(const Crossing *crossing, const Type *type) {
    const Check *check = root_check(crossing, type, TYPE_INT);
    Checks *checks = crossing->emitter->checks;
    const char *name = table_get_at(&checks->entries, check);
    if (!name) {
        Arena *previous = arena_switch(crossing->emitter->arena);
        name = format_string("#fits %s", namer_unique(&checks->entry_names, check->text + (*check->text == '\''), " "));
        table_put_at(&checks->entries, check, name);
        Term *term = new_variable("term");
        print_clause(&checks->entry_clauses, term_compound(name, TERMS(term)),
                     check_goals(crossing, type, TYPE_INT, term));
        arena_switch(previous);
    }
    return name;
}

static bool belongs(const Scope *scope, const Constructor *constructor) {
    for (int i = 0; i < constructor->owner_arguments.count; i++)
        if (check_of(scope, constructor->owner_arguments.items[i]) != scope->owner->arguments.items[i])
            return false;
    return true;
}

static void emit_check(Emitter *emitter, const Check *check, Text *out) {
    const Scope *scope = &(Scope){&(Crossing){.emitter = emitter}, TYPE_INT, check};
    size_t start = out->length;
    FOR_EACH (each, check->data->constructors) {
        const Constructor *constructor = *each;
        if ((is_constant(constructor) && has_few_constants(check->data)) || !belongs(scope, constructor))
            continue;
        Terms fields = new_variables("field", constructor->fields.count), goals = {0};
        for (int i = 0; i < fields.count; i++) {
            if (constructor == cons_constructor() && i == 1)
                PUSH(goals, term_compound(check->goal, TERMS(fields.items[i])));
            else
                goals = terms_joined(goals,
                                     goals_of(emitter, check_of(scope, constructor->fields.items[i]), fields.items[i]));
        }
        print_clause(out, term_compound(check->goal, TERMS(term_compound(constructor->functor, fields))), goals);
    }
    if (out->length == start)
        print_clause(out, term_compound(check->goal, new_variables(NULL, 1)), TERMS(term_atom("fail")));
}

void emit_checks(Emitter *emitter, Text *out) {
    const Checks *checks = emitter->checks;
    if (!checks || (!checks->wanted.count && !checks->entry_clauses.length))
        return;
    text_add(out, "\n% Whether a term is a value of a type as it stands.\n");
    text_add_bytes(out, checks->entry_clauses.bytes, checks->entry_clauses.length);
    // The fields of one can want others.
    for (int i = 0; i < checks->wanted.count; i++)
        emit_check(emitter, checks->wanted.items[i], out);
}
