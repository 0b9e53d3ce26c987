// Lets the rest of a file be checked when some of its items have syntax errors.
#include "frontend/hfl/scope/resolver.h"

static void lose(Scope *scope, Names names) {
    FOR_EACH (name, names)
        scope_add(scope, *name, symbol_new(SYMBOL_LOST, (Identifier){.text = *name}));
}

static bool is_lost(const Resolver *resolver, const Node *left_side) {
    const Node *name = left_side->kind == NODE_APPLY ? left_side->apply.function : left_side;
    const Symbol *symbol = name->kind == NODE_NAME ? scope_find(&resolver->values, name->name.text) : NULL;
    return symbol && symbol->kind == SYMBOL_LOST;
}

// An expression at the margin may well be a stray piece of a broken item.
static bool is_worth_checking(const Resolver *resolver, const Item *item) {
    if (item->kind == ITEM_DEFINITIONS)
        return !is_lost(resolver, item->equations.items[0].clauses.items[0]->heads.items[0]);
    if (item->kind == ITEM_SIGNATURE)
        return item->node->kind == NODE_NAME && !is_lost(resolver, item->node);
    return item->kind != ITEM_BROKEN && !is_bare_goal(item);
}

void set_broken_items_aside(Resolver *resolver) {
    Module *module = resolver->module;
    if (!module->is_broken)
        return;
    FOR_EACH (item, module->items) {
        if (item->kind != ITEM_BROKEN)
            continue;
        lose(&resolver->values, item->lost_values);
        lose(&resolver->types, item->lost_types);
        FOR_EACH (name, item->mentions) {
            is_first_report(resolver, "value", *name);
            is_first_report(resolver, "type", *name);
            is_first_report(resolver, "field", *name);
        }
    }
    Items kept = {0};
    FOR_EACH (item, module->items)
        if (is_worth_checking(resolver, item))
            PUSH(kept, *item);
    module->items = kept;
}
