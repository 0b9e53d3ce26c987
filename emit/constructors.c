// The functors of constructors inside a module, and the tables by which the runtime prints and orders data.
//
// A value carries no type, so all that the runtime knows of it comes from its functor. That is the one Prolog sees,
// which lets data cross uncopied, unless two constructors would share it that must print or order differently. Then
// the later one is renamed inside the module (`red$`), and converted at the border.
#include "emit/emitter.h"

#include <string.h>

// What those that share a functor must agree on.
typedef struct {
    const char *label;
    bool is_ordered;
} Claim;

typedef struct {
    Emitter *emitter;
    Table claims;   // by "functor/arity"
    Table functors; // all that Prolog sees
    Namer renamed;
} Naming;

bool is_renamed(const Emitter *emitter, const Constructor *constructor) {
    return table_get_at(&emitter->inner_names, constructor);
}

const char *constructor_atom(const Emitter *emitter, const Constructor *constructor) {
    const char *inner = table_get_at(&emitter->inner_names, constructor);
    return inner ? inner : constructor->functor;
}

static bool is_ranked(const Emitter *emitter, const DataType *data) {
    return emitter->survey->has_ranks && table_number_at(&emitter->survey->ordered, data);
}

static bool is_container(const DataType *data) {
    return data->is_opaque && strchr(data->name, '.');
}

// Whether the runtime prints it rightly with no label.
static bool is_self_evident(const Constructor *constructor, const char *functor) {
    return !constructor->owner->field_names.count && is_plain_word(functor) && strcmp(functor, constructor->name) == 0;
}

static const char *label_text(const Constructor *constructor) {
    Text text = {0};
    text_add(&text, constructor->name);
    FOR_EACH (field, constructor->owner->field_names)
        text_printf(&text, " %s", *field);
    return text_string(&text);
}

// Prolog, or the runtime, would take it for something else.
static bool is_forbidden(const char *functor, int arity) {
    return *functor == '#' || ends_with(functor, "#") || strcmp(functor, "[]") == 0 || strcmp(functor, "[|]") == 0 ||
           strcmp(functor, ".") == 0 || strcmp(functor, format_string("tup%d", arity)) == 0;
}

// An atom prints as Prolog writes it. Any atom may turn up at run time, but a type that crosses is spared the
// conversions unless the program itself names the one in question.
static bool looks_like_atom(const Survey *survey, const Constructor *constructor, bool crosses) {
    return survey->prints && survey->has_atoms && !constructor->fields.count &&
           !is_self_evident(constructor, constructor->functor) &&
           (!crosses || table_get(&survey->atoms, constructor->functor));
}

static bool claim(Naming *naming, const char *functor, int arity, Claim wanted) {
    const char *key = format_string("%s/%d", functor, arity);
    Claim *held = table_get(&naming->claims, key);
    if (!held) {
        table_put(&naming->claims, key, arena_copy(&wanted, sizeof wanted));
        return true;
    }
    if ((held->is_ordered && wanted.is_ordered) ||
        (naming->emitter->survey->prints && strcmp(held->label, wanted.label) != 0))
        return false;
    held->is_ordered |= wanted.is_ordered;
    return true;
}

static void name_constructor(Naming *naming, const Constructor *constructor, bool crosses) {
    Emitter *emitter = naming->emitter;
    const char *functor = constructor->functor;
    int arity = constructor->fields.count;
    if (!is_forbidden(functor, arity) && !looks_like_atom(emitter->survey, constructor, crosses) &&
        claim(naming, functor, arity, (Claim){label_text(constructor), is_ranked(emitter, constructor->owner)}))
        return;
    const char *inner;
    do
        inner = format_string("%s$", namer_unique(&naming->renamed, constructor->name, "_"));
    while (table_get(&naming->functors, inner) || table_get(&emitter->survey->atoms, inner));
    table_put_at(&emitter->inner_names, constructor, inner);
}

// The runtime knows the constructors of the library by name, so those keep their functors.
static bool is_users(const DataType *data) {
    return data->kind == DATA_DECLARED && data->source && !data->source->is_prelude;
}

void name_constructors(Emitter *emitter) {
    const Survey *survey = emitter->survey;
    Naming naming = {.emitter = emitter};
    claim(&naming, "false", 0, (Claim){"false", survey->has_ranks});
    claim(&naming, "true", 0, (Claim){"true", survey->has_ranks});
    if (survey->makes_options) {
        claim(&naming, "none", 0, (Claim){"none", survey->has_ranks});
        claim(&naming, "some", 1, (Claim){"some", survey->has_ranks});
    }
    FOR_EACH (data, survey->types) {
        FOR_EACH (constructor, (*data)->constructors) {
            table_put(&naming.functors, (*constructor)->functor, *constructor);
            if (!is_users(*data))
                claim(&naming, (*constructor)->functor, (*constructor)->fields.count,
                      (Claim){label_text(*constructor), is_ranked(emitter, *data)});
        }
    }
    for (int i = 0; i < survey->types.count; i++)
        if (is_users(survey->types.items[i]))
            FOR_EACH (constructor, survey->types.items[i]->constructors)
                name_constructor(&naming, *constructor, i < survey->crossing_count || survey->sends_any_value);
}

static Term *label_term(Emitter *emitter, const Constructor *constructor) {
    if (is_container(constructor->owner))
        return term_compound("by", TERMS(runtime_atom(emitter, "#container")));
    if (!constructor->owner->field_names.count)
        return term_compound("text", TERMS(term_string(constructor->name)));
    Terms names = {0};
    FOR_EACH (field, constructor->owner->field_names)
        PUSH(names, term_string(*field));
    return term_compound("record", TERMS(term_list(names)));
}

typedef struct {
    Text labels, ranks, special, outer;
    Table has_label, is_special;
    int rank;
} Tables;

static bool is_first(Table *seen, const char *key) {
    bool is_unseen = !table_get(seen, key);
    table_put(seen, key, key);
    return is_unseen;
}

static void add_facts(Emitter *emitter, const Constructor *constructor, Tables *tables) {
    const char *inner = constructor_atom(emitter, constructor);
    Term *name = term_atom(inner), *arity = term_int(constructor->fields.count);
    bool has_label = !is_self_evident(constructor, inner), has_rank = is_ranked(emitter, constructor->owner);
    if (has_label && runtime_needs(emitter, "#label") &&
        is_first(&tables->has_label, format_string("%s/%d", inner, constructor->fields.count)))
        print_fact(&tables->labels, "#label", TERMS(name, arity, label_term(emitter, constructor)));
    if (has_rank)
        print_fact(&tables->ranks, "#rank", TERMS(name, arity, term_int(++tables->rank)));
    if ((has_label || has_rank) && !constructor->fields.count && is_first(&tables->is_special, inner))
        print_fact(&tables->special, "#is_special", TERMS(name));
    // A renamed constructor could not be told from its namesake if it came back.
    if (is_renamed(emitter, constructor) && !emitter->survey->fetches_any_value)
        print_fact(&tables->outer, "#outer", TERMS(name, term_atom(constructor->functor)));
}

void emit_constructor_tables(Emitter *emitter, Text *out) {
    Tables tables = {0};
    print_fact(&tables.special, "#is_special", TERMS(term_atom(tuple_constructor(0)->functor)));
    FOR_EACH (data, emitter->survey->types)
        if ((*data)->kind == DATA_DECLARED)
            FOR_EACH (constructor, (*data)->constructors)
                add_facts(emitter, *constructor, &tables);
    emit_table(emitter, "#label", 3, "How a constructor is printed, if not as its functor.", &tables.labels, out);
    emit_table(emitter, "#rank", 3, "The order of constructors.", &tables.ranks, out);
    emit_table(emitter, "#is_special", 1, "The atoms that HFL prints or orders in its own way.", &tables.special, out);
    emit_table(emitter, "#outer", 2, "The functor that Prolog knows a constructor by.", &tables.outer, out);
}
