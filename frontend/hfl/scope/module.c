// Resolves one file: its own items, its goal, and what it shows to others.
#include "frontend/hfl/scope/resolver.h"

#include <stdlib.h>
#include <string.h>

static const char PRIMITIVE_PREFIX[] = "prim_";

const char *const support_names[] = {
    [SUPPORT_APPEND] = "append",  [SUPPORT_BIND] = "bindST", [SUPPORT_FROM] = "from",
    [SUPPORT_FROM_BY] = "fromBy", [SUPPORT_RANGE] = "range", [SUPPORT_RANGE_BY] = "rangeBy"};

const char *built_in_signatures(void) {
    Text text = {0};
    for (int i = 0; i < primitive_count; i++)
        if (primitives[i].type)
            text_printf(&text, "%s%s : %s\n", PRIMITIVE_PREFIX, primitives[i].name, primitives[i].type);
    return text_string(&text);
}

// In the prelude, a signature with no definition names something that is built in.
static Symbol *built_in(Identifier name) {
    if (strcmp(name.text, "seq") == 0)
        return symbol_new(SYMBOL_SEQ, name);
    if (strcmp(name.text, "performIO") == 0)
        return symbol_new(SYMBOL_PERFORM, name);
    Symbol *symbol = symbol_new(SYMBOL_PRIMITIVE, name);
    for (int i = 0; i < primitive_count; i++)
        if (strcmp(name.text + strlen(PRIMITIVE_PREFIX), primitives[i].name) == 0)
            symbol->primitive = (Primitive)i;
    return symbol;
}

static Entries added_since(const Scope *scope, int entered) {
    Entries entries = {0};
    for (int i = entered; i < scope->shadowed.count; i++) {
        Symbol *symbol = scope_find(scope, scope->shadowed.items[i].name);
        PUSH(entries, (Entry){symbol->name, symbol->span, .symbol = symbol});
    }
    return entries;
}

static void define_types(Resolver *resolver) {
    Module *module = resolver->module;
    TypeDefinitions definitions = {0};
    FOR_EACH (item, module->items)
        if (item->kind == ITEM_TYPES)
            FOR_EACH (definition, item->types)
                PUSH(definitions, *definition);
    int types = scope_enter(&resolver->types), values = scope_enter(&resolver->values);
    resolve_type_definitions(resolver, definitions);
    module->types = added_since(&resolver->types, types);
    module->constructors = added_since(&resolver->values, values);
}

static void declare_extern(Resolver *resolver, const Item *item, Definer *definer) {
    Symbol *symbol = symbol_new(SYMBOL_VARIABLE, (Identifier){item->node->name.text, item->node->span});
    resolve_signature(resolver, symbol, item->type);
    symbol->foreign = read_extern(item);
    if (named_constructor(resolver, item->node)) {
        report_error(symbol->span, "`%s` is a constructor, so an extern cannot have that name", symbol->name);
    } else if (define_once(resolver, definer, symbol)) {
        scope_add(&resolver->values, symbol->name, symbol);
        PUSH(resolver->module->definitions, symbol);
    }
}

static int source_order(const void *left, const void *right) {
    return (*(Symbol *const *)left)->span.start - (*(Symbol *const *)right)->span.start;
}

static void declare_definitions(Resolver *resolver, Definer *definer) {
    Module *module = resolver->module;
    module->group.is_recursive = module->group.is_top_level = true;
    FOR_EACH (item, module->items) {
        if (item->kind == ITEM_EXTERN)
            declare_extern(resolver, item, definer);
        if (item->kind != ITEM_DEFINITIONS)
            continue;
        item->equations.items[0].may_continue = item > module->items.items && item[-1].kind == ITEM_DEFINITIONS;
        FOR_EACH (equation, item->equations)
            PUSH(module->group.equations, *equation);
    }
    declare_group(resolver, &module->group, definer);
    enter_group(&resolver->values, &module->group);
    FOR_EACH (bind, module->group.binds)
        FOR_EACH (symbol, (*bind)->symbols)
            PUSH(module->definitions, *symbol);
    if (module->definitions.count)
        qsort(module->definitions.items, (size_t)module->definitions.count, sizeof(Symbol *), source_order);
}

static void report_lone_signature(Resolver *resolver, const Node *name) {
    if (blame_habit(resolver, name->name.text) ||
        (resolver->module->is_broken && !is_first_report(resolver, "value", name->name.text)))
        return;
    Diagnostic *error = report_error(name->span, "`%s` has a signature, but no definition", name->name.text);
    Scope own = {0};
    scope_add_all(&own, resolver->module->definitions);
    const char *suggestion = scope_suggest(&own, name->name.text, false);
    if (suggestion)
        diagnostic_hint(error, "did you mean `%s`?", suggestion);
}

static void attach_signature(Resolver *resolver, const Item *item, const Definer *definer) {
    const Node *name = item->node;
    if (name->kind != NODE_NAME) {
        Diagnostic *error = report_error(item->span, "only a name can have a signature");
        diagnostic_hint(error, "to give an expression a type, put both in parentheses: `(expression : type)`");
        if (item->type->kind == TYPE_NODE_NAMED && !scope_find(&resolver->types, item->type->name.text))
            diagnostic_hint(error, "write `[x | xs]` for a list with a head and a tail");
        return;
    }
    Symbol *symbol = table_get(&definer->seen, name->name.text);
    if (!symbol && resolver->module->source->is_prelude) {
        symbol = built_in((Identifier){name->name.text, name->span});
        scope_add(&resolver->values, symbol->name, symbol);
        PUSH(resolver->module->primitives, (Entry){symbol->name, .symbol = symbol});
    }
    if (symbol && symbol->signature)
        diagnostic_note(report_error(name->span, "`%s` has two signatures", symbol->name), "The other is at line %d.",
                        span_position(symbol->signature->span).line);
    else if (symbol)
        resolve_signature(resolver, symbol, item->type);
    else if (error_count() <= MAX_SHOWN_DIAGNOSTICS)
        report_lone_signature(resolver, name);
}

static void add_export(Resolver *resolver, ExportedName export, Table *exported) {
    const Module *module = resolver->module;
    bool is_unloaded =
        module->source->is_prelude && !module->qualifier && !scope_find(&resolver->values, export.name.text);
    Symbol *symbol = is_unloaded ? symbol_new(SYMBOL_UNLOADED, export.public_name) : find_value(resolver, export.name);
    if (!symbol)
        return;
    if (symbol->kind != SYMBOL_VARIABLE && !resolver->module->source->is_prelude) {
        Diagnostic *error =
            report_error(export.name.span, "`%s` is not a definition, so it cannot be exported", symbol->name);
        if (symbol->kind == SYMBOL_CONSTRUCTOR)
            diagnostic_note(error, "Types and their constructors need no `export`.");
        return;
    }
    Identifier name = export.public_name;
    if (qualifier_of(name.text)) {
        diagnostic_hint(report_error(name.span, "an export needs a name without a qualifier"), "write `%s as %s`",
                        export.name.text, strchr(name.text, '.') + 1);
        return;
    }
    if (table_get(exported, name.text)) {
        report_error(name.span, "`%s` is exported twice", name.text);
        return;
    }
    table_put(exported, name.text, symbol);
    PUSH(resolver->module->exports, (Entry){name.text, name.span, symbol, export.kind});
}

static void find_exports(Resolver *resolver) {
    Module *module = resolver->module;
    Table exported = {0};
    FOR_EACH (item, module->items) {
        module->lists_exports |= item->kind == ITEM_EXPORT;
        if (item->kind == ITEM_EXPORT)
            FOR_EACH (export, item->exports)
                add_export(resolver, *export, &exported);
    }
    if (!module->lists_exports)
        FOR_EACH (symbol, module->definitions)
            PUSH(module->exports, (Entry){(*symbol)->name, (*symbol)->span, .symbol = *symbol});
}

static void list_constants(const Resolver *resolver) {
    FOR_EACH (entry, resolver->values.shadowed) {
        Symbol *symbol = scope_find(&resolver->values, entry->name);
        if (symbol->kind == SYMBOL_CONSTRUCTOR && !symbol->constructor->fields.count)
            PUSH(resolver->module->constants, (Entry){entry->name, .symbol = symbol});
    }
}

void resolve_module(Module *module, const Module *prelude) {
    Resolver resolver = {.module = module, .scratch = arena_new()};
    Definer definer = {.seen.arena = resolver.scratch, .place = "in this file"};
    resolver.values.table.arena = resolver.scratch;
    enter_prelude(&resolver, prelude);
    enter_imports(&resolver);
    set_broken_items_aside(&resolver);
    define_types(&resolver);
    declare_definitions(&resolver, &definer);
    FOR_EACH (item, module->items)
        if (item->kind == ITEM_SIGNATURE)
            attach_signature(&resolver, item, &definer);
    resolve_group(&resolver, &module->group);
    if (module->goal_override.node)
        module->goal = resolve_goal(&resolver, module->goal_override.node);
    else if (module->is_main)
        find_goal(&resolver, &definer);
    find_exports(&resolver);
    if (module->sees_everything) {
        scope_list(&resolver.types, &module->visible);
        scope_list(&resolver.values, &module->visible);
    }
    list_constants(&resolver);
    arena_free(resolver.scratch);
}
