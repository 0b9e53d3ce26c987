// What to say of a name that lacks its qualifier, has the wrong one, or is kept inside an opaque type.
#include "frontend/hfl/scope/resolver.h"

#include <string.h>

// The name under some qualifier, or NULL.
static const char *with_qualifier(const Scope *scope, const char *name) {
    FOR_EACH (entry, scope->shadowed)
        if (strchr(entry->name, '.') && strcmp(strchr(entry->name, '.') + 1, name) == 0)
            return entry->name;
    return NULL;
}

static bool is_qualifier(const Module *module, const char *name) {
    FOR_EACH (import, module->imports)
        if (import->qualifier && strcmp(import->qualifier, name) == 0)
            return true;
    return false;
}

static void report_not_under(const Scope *scope, const char *qualifier, const char *kind, Identifier name) {
    enum { MOST_LISTED = 30 };
    const char *bare = name.text + strlen(qualifier) + 1;
    Names members = {0};
    FOR_EACH (entry, scope->shadowed)
        if (qualifier_of(entry->name) && strcmp(qualifier_of(entry->name), qualifier) == 0)
            PUSH(members, entry->name + strlen(qualifier) + 1);
    const char *similar = member_in_hfl(bare);
    if (!similar || !scope_find(scope, format_string("%s.%s", qualifier, similar)))
        similar = nearest_spelling(bare, members);
    Diagnostic *error = report_unknown(kind, name, NULL, similar ? format_string("%s.%s", qualifier, similar) : NULL);
    Text list = {0};
    for (int i = 0; i < members.count && i < MOST_LISTED; i++)
        text_printf(&list, "%s%s", i ? ", " : "", members.items[i]);
    if (members.count && !similar)
        diagnostic_note(error, "`%s` has: %s%s", qualifier, text_string(&list),
                        members.count > MOST_LISTED ? ", ..." : "");
}

static void report_no_qualifier(const Resolver *resolver, const Scope *scope, const char *qualifier, Identifier name) {
    const char *bare = name.text + strlen(qualifier) + 1, *usual = qualified_in_hfl(name.text);
    const char *similar = scope_suggest(scope, name.text, false);
    const char *record = scope_suggest(&resolver->values, qualifier, false);
    if (!similar || !qualifier_of(similar))
        similar = record ? format_string("%s.%s", record, bare) : NULL;
    Diagnostic *error = report_error(name.span, "there is no qualifier or record `%s`", qualifier);
    if (advice_on_name(name.text))
        diagnostic_hint(error, "%s", advice_on_name(name.text));
    else if (usual || scope_find(scope, bare))
        diagnostic_hint(error, "HFL calls it `%s`", usual ? usual : bare);
    else if (similar)
        diagnostic_hint(error, "did you mean `%s`?", similar);
    else
        diagnostic_hint(
            error,
            "the library has Map, Set, Array, Cells, Text, System and Debug; for a file, `import \"file.hfl\" as %s`",
            qualifier);
}

bool report_out_of_reach(const Resolver *resolver, const Scope *scope, const char *kind, Identifier name) {
    if (error_count() > MAX_SHOWN_DIAGNOSTICS)
        return false;
    const DataType *owner = scope == &resolver->values ? opaque_owner(resolver, name.text) : NULL;
    const char *qualifier = qualifier_of(name.text);
    if (owner && !owner->field_names.count)
        diagnostic_note(report_unknown(kind, name, NULL, NULL),
                        "The type `%s` is opaque, so only its own file can use its constructors.", owner->name);
    else if (qualifier && is_qualifier(resolver->module, qualifier))
        report_not_under(scope, qualifier, kind, name);
    else if (qualifier)
        report_no_qualifier(resolver, scope, qualifier, name);
    else if (!value_in_hfl(name.text) && with_qualifier(scope, name.text))
        report_unknown(kind, name, NULL, with_qualifier(scope, name.text));
    else
        return false;
    return true;
}
