// Finds the names that items define, from their shape alone, and drops the items that newer ones define again.
#include "libhfl/prompt/overlay.h"

#include "core/table.h"
#include "frontend/hfl/load.h"
#include "frontend/shared/decode.h"

#include <string.h>

// Constructors are not known yet, so `none` inside a pattern counts as a name. At worst that replaces too much.
static void add_pattern_names(Node *pattern, Names *names) {
    pattern = without_annotations(pattern);
    Nodes parts = {0};
    if (pattern->kind == NODE_NAME && strcmp(pattern->name.text, "_") != 0)
        PUSH(*names, pattern->name.text);
    if (pattern->kind == NODE_TUPLE)
        parts = pattern->fields;
    if (pattern->kind == NODE_APPLY)
        parts = pattern->apply.args;
    if (pattern->kind == NODE_ALIAS) {
        PUSH(*names, pattern->alias.name.text);
        parts = nodes_of_one(pattern->alias.node);
    }
    if (pattern->kind == NODE_LIST)
        parts = pattern->list.elements;
    if (pattern->kind == NODE_RECORD)
        FOR_EACH (field, pattern->record.use->fields)
            PUSH(parts, field->value);
    FOR_EACH (part, parts)
        add_pattern_names(*part, names);
    if (pattern->kind == NODE_LIST && pattern->list.tail)
        add_pattern_names(pattern->list.tail, names);
}

static Names equation_names(Equation equation) {
    Node *head = without_annotations(equation.clauses.items[0]->heads.items[0]);
    while (head->kind == NODE_APPLY)
        head = head->apply.function;
    Names names = {0};
    add_pattern_names(head, &names);
    return names;
}

static void add_once(Names *names, Table *seen, const char *name) {
    if (!table_get(seen, name))
        PUSH(*names, name);
    table_put(seen, name, name);
}

typedef struct {
    DefinedNames names;
    Table values, types;
    bool lists_exports;
} Defined;

static Defined survey(Items items) {
    Defined defined = {0};
    FOR_EACH (item, items) {
        defined.lists_exports |= item->kind == ITEM_EXPORT;
        if (item->kind == ITEM_EXTERN)
            add_once(&defined.names.values, &defined.values, item->node->name.text);
        for (int i = 0; item->kind == ITEM_TYPES && i < item->types.count; i++)
            add_once(&defined.names.types, &defined.types, item->types.items[i].name.text);
        for (int i = 0; item->kind == ITEM_DEFINITIONS && i < item->equations.count; i++) {
            Names names = equation_names(item->equations.items[i]);
            FOR_EACH (name, names)
                add_once(&defined.names.values, &defined.values, *name);
        }
    }
    return defined;
}

DefinedNames defined_names(Items items) {
    return survey(items).names;
}

static bool is_redefined(Equation equation, const Defined *newer) {
    Names names = equation_names(equation);
    FOR_EACH (name, names)
        if (table_get(&newer->values, *name))
            return true;
    return false;
}

// Takes out what is replaced, and returns whether anything is left.
static bool prune(Item *item, const Defined *newer) {
    int kept = 0;
    switch (item->kind) {
    case ITEM_DEFINITIONS:
        FOR_EACH (equation, item->equations)
            if (!is_redefined(*equation, newer))
                item->equations.items[kept++] = *equation;
        item->equations.count = kept;
        return kept;
    case ITEM_TYPES:
        FOR_EACH (type, item->types)
            if (!table_get(&newer->types, type->name.text))
                item->types.items[kept++] = *type;
        item->types.count = kept;
        return kept;
    case ITEM_SIGNATURE:
    case ITEM_EXTERN:
        return item->node->kind != NODE_NAME || !table_get(&newer->values, item->node->name.text);
    case ITEM_EXPORT:
        return !newer->lists_exports;
    case ITEM_GOAL:
        return false;
    case ITEM_IMPORT:
    case ITEM_BROKEN:
        break;
    }
    return true;
}

// The newer items, after those older ones that they do not replace. An older goal is dropped too.
static Items overlay_items(Items older, Items newer) {
    Defined defined = survey(newer);
    Items items = {0};
    FOR_EACH (item, older)
        if (prune(item, &defined))
            PUSH(items, *item);
    FOR_EACH (item, newer)
        PUSH(items, *item);
    return items;
}

bool overlay_typed(void *data, Module *main) {
    const Typed *input = data;
    Items items = {0};
    for (int i = 0; i <= input->typed.count; i++) {
        if (i == input->typed_before_file)
            items = overlay_items(items, main->items);
        if (i == input->typed.count)
            break;
        const char *text = input->typed.items[i];
        Module *typed = parse_module(decode_source(format_string("<input %d>", i + 1), text, strlen(text)));
        if (!typed || typed->is_broken)
            return false;
        items = overlay_items(items, typed->items);
    }
    main->items = items;
    return true;
}
