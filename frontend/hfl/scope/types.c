// Turns written types into core types, with aliases expanded.
#include "core/context.h"
#include "frontend/hfl/scope/resolver.h"
#include "frontend/shared/limits.h"

static Type *expand(Resolver *resolver, const TypeNode *node, TypeVariables *variables);

Type *over_parameters(TypeKind kind, const DataType *data, int count) {
    Type *type = type_new(kind);
    type->data = data;
    for (int i = 0; i < count; i++)
        types_add(&type->arguments, type_variable(i));
    return type;
}

static void declare_built_in(Resolver *resolver, const char *name, TypeKind kind, const DataType *data, int count) {
    Symbol *symbol = symbol_new(SYMBOL_TYPE, (Identifier){.text = name});
    symbol->parameter_count = count;
    symbol->expansion = over_parameters(kind, data, count);
    scope_add(&resolver->types, name, symbol);
}

void declare_built_in_types(Resolver *resolver) {
    declare_built_in(resolver, "int", TYPE_INT, NULL, 0);
    declare_built_in(resolver, "real", TYPE_REAL, NULL, 0);
    declare_built_in(resolver, "string", TYPE_STRING, NULL, 0);
    declare_built_in(resolver, "world", TYPE_WORLD, NULL, 0);
    declare_built_in(resolver, "st", TYPE_ACTION, NULL, 2);
    declare_built_in(resolver, "var", TYPE_CELL, NULL, 2);
    declare_built_in(resolver, "atom", TYPE_DATA, atom_type(), 0);
    declare_built_in(resolver, "unit", TYPE_DATA, tuple_constructor(0)->owner, 0);
    declare_built_in(resolver, "bool", TYPE_DATA, bool_constructor(true)->owner, 0);
}

// Counts down from `room`, and gives up below zero: shared parts can make a small type vast when written out.
static int room_after(const Type *type, int room) {
    check_stack();
    room--;
    for (int i = 0; i < type->arguments.count && room >= 0; i++)
        room = room_after(type->arguments.items[i], room);
    return room;
}

static Type *too_large(Resolver *resolver, Span span) {
    if (!resolver->module->is_garbled)
        report_type_too_large(span);
    resolver->module->is_garbled = true;
    return type_variable(UNKNOWN_TYPE);
}

Type *expand_whole(Resolver *resolver, const TypeNode *node, TypeVariables *variables) {
    Type *type = expand(resolver, node, variables);
    return room_after(type, MAX_TYPE_SIZE) >= 0 ? type : too_large(resolver, node->span);
}

static Type *substitute(Type *type, Types arguments) {
    if (type->kind == TYPE_VARIABLE && type->variable != UNKNOWN_TYPE)
        return arguments.items[type->variable];
    if (!type->arguments.count || !arguments.count)
        return type;
    Type *copy = type_new(type->kind);
    copy->data = type->data;
    FOR_EACH (argument, type->arguments)
        types_add(&copy->arguments, substitute(*argument, arguments));
    return copy;
}

static Symbol *add_variable(TypeVariables *variables, Identifier name) {
    Symbol *symbol = symbol_new(SYMBOL_TYPE, name);
    symbol->expansion = type_variable(variables->count++);
    scope_add(&variables->scope, name.text, symbol);
    return symbol;
}

TypeVariables parameters_of(Resolver *resolver, const TypeDefinition *definition) {
    TypeVariables variables = {0};
    Definer definer = {.place = "among these parameters"};
    FOR_EACH (parameter, definition->parameters)
        define_once(resolver, &definer, add_variable(&variables, *parameter));
    return variables;
}

static Type *expand_variable(Identifier name, TypeVariables *variables) {
    Symbol *symbol = scope_find(&variables->scope, name.text);
    if (symbol)
        return symbol->expansion;
    symbol = add_variable(variables, name);
    if (variables->introduced) {
        PUSH(*variables->introduced, symbol);
    } else {
        diagnostic_hint(report_error(name.span, "the type variable `%s` is not a parameter of this type", name.text),
                        "list it before the type's name, as in `type %s box = box(%s)`", name.text, name.text);
        symbol->expansion->variable = UNKNOWN_TYPE;
    }
    return symbol->expansion;
}

Type *expansion_of(Resolver *resolver, Symbol *symbol, Span use) {
    const TypeDefinition *alias = symbol->definition;
    if (symbol->is_pending) {
        symbol->is_pending = false;
        TypeVariables variables = parameters_of(resolver, alias);
        symbol->expansion = expand_whole(resolver, alias->alias, &variables);
    } else if (!symbol->expansion) {
        Diagnostic *error = report_error(use, "the alias `%s` is defined in terms of itself", symbol->name);
        diagnostic_hint(error, "a recursive type needs a constructor, as in `type tree = node(tree*)`");
        symbol->expansion = type_variable(UNKNOWN_TYPE);
    }
    return symbol->expansion;
}

static Type *expand_named(Resolver *resolver, const TypeNode *node, Types arguments) {
    Symbol *symbol = find_type(resolver, node->name);
    if (!symbol)
        return type_variable(UNKNOWN_TYPE);
    int wanted = symbol->parameter_count;
    if (wanted == arguments.count)
        return substitute(expansion_of(resolver, symbol, node->span), arguments);
    Diagnostic *error = report_error(node->span, "the type `%s` takes %d argument%s, but is given %d", symbol->name,
                                     wanted, wanted == 1 ? "" : "s", arguments.count);
    if (wanted)
        diagnostic_hint(error, "arguments come before the name, as in `%s %s`",
                        wanted == 1   ? "int"
                        : wanted == 2 ? "('a, 'b)"
                                      : "('a, 'b, ...)",
                        symbol->name);
    return type_variable(UNKNOWN_TYPE);
}

// `int* option` is the product of `int` and `option`, which is seldom what was meant.
static bool blame_star(const Resolver *resolver, const TypeNode *product) {
    for (int i = 1; i < product->arguments.count; i++) {
        const TypeNode *start = product->arguments.items[i];
        while (start->arguments.count == 1 && !start->parentheses)
            start = start->arguments.items[0];
        const Symbol *symbol = start->kind == TYPE_NODE_NAMED ? scope_find(&resolver->types, start->name.text) : NULL;
        if (!symbol || symbol->kind != SYMBOL_TYPE || symbol->parameter_count != 1 || start->arguments.count)
            continue;
        Span list = {start->span.source, product->arguments.items[i - 1]->span.start, start->span.start};
        while (list.source->text[list.end - 1] == ' ')
            list.end--;
        Diagnostic *error = report_error(start->span, "the type `%s` takes 1 argument, but is given 0", symbol->name);
        diagnostic_note(error, "A `*` before another type makes a product, not a list.");
        diagnostic_hint(error, "for a list, write `(%s) %s`", span_text(list), symbol->name);
        return true;
    }
    return false;
}

static Type *expand(Resolver *resolver, const TypeNode *node, TypeVariables *variables) {
    if (resolver->type_depth > MAX_TYPE_SIZE)
        return too_large(resolver, node->span);
    if (node->kind == TYPE_NODE_TUPLE && blame_star(resolver, node))
        return type_variable(UNKNOWN_TYPE);
    Type *type = type_new(TYPE_DATA);
    resolver->type_depth++;
    FOR_EACH (argument, node->arguments)
        types_add(&type->arguments, expand(resolver, *argument, variables));
    switch (node->kind) {
    case TYPE_NODE_VARIABLE:
        type = expand_variable(node->name, variables);
        break;
    case TYPE_NODE_NAMED:
        type = expand_named(resolver, node, type->arguments);
        break;
    case TYPE_NODE_LIST:
        type->data = nil_constructor()->owner;
        break;
    case TYPE_NODE_TUPLE:
        type->data = tuple_constructor(type->arguments.count)->owner;
        break;
    case TYPE_NODE_FUNCTION:
        type->kind = TYPE_FUNCTION;
        break;
    }
    resolver->type_depth--;
    return type;
}

void resolve_annotation(Resolver *resolver, TypeNode *type) {
    type->type = expand_whole(resolver, type, &resolver->annotation_variables);
}

void resolve_signature(Resolver *resolver, Symbol *symbol, TypeNode *type) {
    Symbols introduced = {0};
    TypeVariables variables = {.introduced = &introduced};
    type->type = expand_whole(resolver, type, &variables);
    symbol->signature = type;
    symbol->signature_variables = variables.count;
}
