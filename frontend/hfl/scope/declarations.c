// Defines the user's types, with their constructors and fields.
#include "core/arena.h"
#include "frontend/hfl/scope/resolver.h"

#include <string.h>

// In the library, so that no constructor of the user's can look the same at run time.
static const char *qualified(const Resolver *resolver, const char *name) {
    const char *qualifier = resolver->module->qualifier;
    return qualifier ? format_string("%s.%s", qualifier, name) : name;
}

// `type t = u` has one constructor if `u` is not a type; or is `atom`, which programs had as a constructor first.
static void settle_lone_name(const Resolver *resolver, TypeDefinition *definition) {
    const TypeNode *body = definition->alias;
    if (!body || body->kind != TYPE_NODE_NAMED || body->arguments.count || body->parentheses ||
        qualifier_of(body->name.text))
        return;
    const Symbol *type = scope_find(&resolver->types, body->name.text);
    if (type && (type->kind != SYMBOL_TYPE || type->span.source || type->expansion->data != atom_type()))
        return;
    const char *meant = type ? "(atom)" : type_in_hfl(body->name.text);
    if (meant && strcmp(body->name.text, definition->name.text) != 0)
        diagnostic_hint(report_warning(body->span, "this defines a constructor that is called `%s`", body->name.text),
                        "for an alias, write `type %s = %s`", definition->name.text, meant);
    PUSH(definition->variants, (Variant){.name = body->name});
    definition->alias = NULL;
}

static TypeNodes fields_of(const TypeDefinition *definition, const Variant *variant) {
    const TypeNode *only =
        variant->fields.count == 1 && !definition->field_names.count ? variant->fields.items[0] : NULL;
    return only && only->kind == TYPE_NODE_TUPLE && !only->parentheses ? only->arguments : variant->fields;
}

static const char *indicator(const char *name, const Constructor *constructor) {
    return format_string("%s/%d", name, constructor->fields.count);
}

// Prolog could not tell a record from a constructor of its name and size.
static void check_against_records(Resolver *resolver, const Constructor *constructor, Span span) {
    const char *key = indicator(constructor->name, constructor);
    const Constructor *other = table_get(&resolver->declared, key);
    if (!other) {
        table_put(&resolver->declared, key, constructor);
    } else if (!other->owner->field_names.count != !constructor->owner->field_names.count) {
        Diagnostic *error = report_error(span, "a record and a constructor are both called `%s`", constructor->name);
        diagnostic_note(error, "In Prolog both would be the term %s.", key);
        diagnostic_hint(error, "rename one of them");
    }
}

// `taken` has the functors of the type's earlier constructors.
static void choose_functor(const Resolver *resolver, Constructor *constructor, const Variant *variant, Table *taken) {
    const Node *written = variant->functor;
    constructor->functor = lasting_string(written ? written->literal.text : qualified(resolver, constructor->name));
    if (written && strlen(written->literal.text) < (size_t)written->literal.length)
        report_error(written->span, "a functor cannot hold the character U+0000");
    const char *key = indicator(constructor->functor, constructor);
    const Constructor *other = table_get(taken, key);
    if (other && strcmp(other->name, constructor->name) != 0) {
        Diagnostic *error =
            report_error(written ? written->span : variant->name.span, "`%s` and `%s` would be the same term in Prolog",
                         other->name, constructor->name);
        diagnostic_note(error, "Two constructors of one type cannot share a functor and a size: here, %s.", key);
    }
    table_put(taken, key, constructor);
}

static void declare_constructor(Resolver *resolver, const Constructor *constructor, Identifier name, Definer *definer) {
    Symbol *symbol = symbol_new(SYMBOL_CONSTRUCTOR, name);
    symbol->constructor = constructor;
    if (strcmp(symbol->name, "_") == 0)
        report_error(symbol->span, "`_` cannot be the name of a constructor");
    else if (define_once(resolver, definer, symbol))
        scope_add(&resolver->values, symbol->name, symbol);
}

static void define_constructors(Resolver *resolver, const TypeDefinition *definition, DataType *data,
                                Definer *definer) {
    TypeVariables variables = parameters_of(resolver, definition);
    Table functors = {0};
    FOR_EACH (variant, definition->variants) {
        Constructor *constructor = constructor_new(data, variant->name.text);
        TypeNodes fields = fields_of(definition, variant);
        FOR_EACH (field, fields)
            types_add(&constructor->fields, expand_whole(resolver, *field, &variables));
        choose_functor(resolver, constructor, variant, &functors);
        check_against_records(resolver, constructor, variant->name.span);
        if (!definition->field_names.count)
            declare_constructor(resolver, constructor, variant->name, definer);
    }
}

static DataType *declare_data(Resolver *resolver, const TypeDefinition *definition) {
    DataType *data = data_type_new(definition->is_extern ? DATA_EXTERN : DATA_DECLARED,
                                   qualified(resolver, definition->name.text), definition->parameters.count);
    data->source = resolver->module->source;
    data->is_opaque = definition->is_opaque;
    Definer definer = {.place = "in this record"};
    FOR_EACH (field, definition->field_names) {
        define_once(resolver, &definer, symbol_new(SYMBOL_FIELD, *field));
        Arena *outer = arena_switch(arena_lasting());
        PUSH(data->field_names, lasting_string(field->text));
        arena_switch(outer);
    }
    return data;
}

static void declare_alias(Symbol *symbol, const TypeDefinition *definition) {
    symbol->is_pending = true;
    if (definition->is_opaque)
        diagnostic_hint(report_error(symbol->span, "an alias cannot be opaque"),
                        "give it a constructor to hide, as in `%s(%s)`", symbol->name,
                        span_text(definition->alias->span));
}

void resolve_type_definitions(Resolver *resolver, TypeDefinitions definitions) {
    Definer types = {.place = "as a type"}, constructors = {.place = "as a constructor"};
    Symbols symbols = {0};
    FOR_EACH (definition, definitions) {
        Symbol *symbol = symbol_new(SYMBOL_TYPE, definition->name);
        symbol->parameter_count = definition->parameters.count;
        symbol->definition = definition;
        if (define_once(resolver, &types, symbol))
            scope_add(&resolver->types, symbol->name, symbol);
        PUSH(symbols, symbol);
    }
    DataType **data = NEW_ARRAY(DataType *, definitions.count);
    for (int i = 0; i < symbols.count; i++) {
        Symbol *symbol = symbols.items[i];
        settle_lone_name(resolver, &definitions.items[i]);
        if (definitions.items[i].alias) {
            declare_alias(symbol, &definitions.items[i]);
        } else {
            data[i] = declare_data(resolver, &definitions.items[i]);
            symbol->expansion = over_parameters(TYPE_DATA, data[i], symbol->parameter_count);
        }
    }
    for (int i = 0; i < symbols.count; i++) {
        if (data[i])
            define_constructors(resolver, &definitions.items[i], data[i], &constructors);
        else
            expansion_of(resolver, symbols.items[i], symbols.items[i]->span);
        enter_fields(resolver, symbols.items[i]->name, symbols.items[i]);
    }
}
