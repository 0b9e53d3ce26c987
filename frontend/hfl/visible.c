// Writes out the types and declarations that a module knows of, before its arena goes.
#include "frontend/hfl/visible.h"

#include "frontend/hfl/syntax/print.h"
#include "frontend/hfl/types/checker.h"

static const char *declaration_text(const Module *module, const Symbol *type) {
    const DataType *data = type->expansion->data;
    if (!type->definition || (type->definition->is_opaque && data->source != module->source))
        return NULL;
    Text text = {0};
    TypeDefinitions only = {0};
    PUSH(only, *type->definition);
    print_type_definitions(&text, only);
    return text_string(&text);
}

static VisibleName describe(const Module *module, Entry entry) {
    Symbol *symbol = entry.symbol;
    VisibleName name = {lasting_string(entry.name), VISIBLE_TYPE, .span = symbol->span};
    if (symbol->kind == SYMBOL_TYPE) {
        name.text = lasting_string(declaration_text(module, symbol));
        return name;
    }
    bool is_constructor = symbol->kind == SYMBOL_CONSTRUCTOR;
    if (!is_constructor && !symbol->type)
        assume_type(symbol);
    Mono *type = is_constructor ? constructor_type(&(Checker){0}, symbol->constructor) : symbol->type;
    name.kind = is_constructor ? VISIBLE_CONSTRUCTOR : mono_is(type, TYPE_FUNCTION) ? VISIBLE_FUNCTION : VISIBLE_VALUE;
    name.text = lasting_string(scheme_text(type));
    return name;
}

VisibleNames visible_names(const Module *module) {
    Table own = {0};
    FOR_EACH (symbol, module->definitions)
        table_put_at(&own, *symbol, module);
    FOR_EACH (entry, module->types)
        table_put_at(&own, entry->symbol, module);
    FOR_EACH (entry, module->constructors)
        table_put_at(&own, entry->symbol, module);
    int most = module->visible.count;
    VisibleNames names = {arena_alloc_in(arena_lasting(), sizeof(VisibleName) * (size_t)most), 0, most};
    FOR_EACH (entry, module->visible) {
        if (entry->symbol->kind == SYMBOL_AMBIGUOUS)
            continue;
        PUSH(names, describe(module, *entry));
        LAST(names).is_own = table_get_at(&own, entry->symbol);
    }
    return names;
}

Mentions typed_mentions(const Module *module) {
    int most = module->mentions.count;
    Mentions mentions = {arena_alloc_in(arena_lasting(), sizeof(Mention) * (size_t)most), 0, most};
    FOR_EACH (mention, module->mentions)
        if (!mono_overflowed() && mention->span.source == module->source)
            PUSH(mentions, (Mention){mention->span, lasting_string(scheme_text(mention->type))});
    return mentions;
}
