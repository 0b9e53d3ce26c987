// What a file sees from outside: the prelude, and its imports, bare or under their qualifiers.
#include "frontend/hfl/scope/resolver.h"

#include <string.h>

static void add_entries(Scope *scope, Entries entries) {
    FOR_EACH (entry, entries)
        scope_add(scope, entry->name, entry->symbol);
}

void enter_prelude(Resolver *resolver, const Module *prelude) {
    declare_built_in_types(resolver);
    FOR_EACH (constructor, bool_constructor(true)->owner->constructors) {
        Symbol *symbol = symbol_new(SYMBOL_CONSTRUCTOR, (Identifier){.text = (*constructor)->name});
        symbol->constructor = *constructor;
        scope_add(&resolver->values, symbol->name, symbol);
    }
    if (!prelude)
        return;
    add_entries(&resolver->types, prelude->types);
    add_entries(&resolver->values, prelude->exports);
    add_entries(&resolver->values, prelude->constructors);
    if (resolver->module->qualifier)
        add_entries(&resolver->values, prelude->primitives);
}

static const char *name_under(const Import *import, const Entry *entry) {
    return import->qualifier ? format_string("%s.%s", import->qualifier, entry->name) : entry->name;
}

// `imported` has what the earlier imports brought into the scope.
static void add_imported(Scope *scope, Table *imported, const char *name, Symbol *symbol) {
    Symbol *earlier = table_get(imported, name);
    if (earlier && earlier->kind == SYMBOL_AMBIGUOUS)
        return;
    if (earlier && earlier != symbol) {
        Symbol *both = symbol_new(SYMBOL_AMBIGUOUS, (Identifier){.text = name});
        both->meanings[0] = earlier;
        both->meanings[1] = symbol;
        symbol = both;
    }
    table_put(imported, name, symbol);
    scope_add(scope, name, symbol);
}

void enter_imports(Resolver *resolver) {
    Table values = {0}, types = {0};
    FOR_EACH (import, resolver->module->imports) {
        FOR_EACH (type, import->module->types) {
            add_imported(&resolver->types, &types, name_under(import, type), type->symbol);
            enter_fields(resolver, name_under(import, type), type->symbol);
        }
        FOR_EACH (export, import->module->exports)
            add_imported(&resolver->values, &values, name_under(import, export), export->symbol);
        FOR_EACH (entry, import->module->constructors)
            if (!entry->symbol->constructor->owner->is_opaque)
                add_imported(&resolver->values, &values, name_under(import, entry), entry->symbol);
    }
}

const DataType *opaque_owner(const Resolver *resolver, const char *name) {
    FOR_EACH (import, resolver->module->imports) {
        FOR_EACH (entry, import->module->constructors)
            if (entry->symbol->constructor->owner->is_opaque && strcmp(name_under(import, entry), name) == 0)
                return entry->symbol->constructor->owner;
        FOR_EACH (type, import->module->types) {
            const DataType *data = type->symbol->expansion->data;
            if (data && data->is_opaque && field_index(data, name) >= 0)
                return data;
        }
    }
    return NULL;
}
