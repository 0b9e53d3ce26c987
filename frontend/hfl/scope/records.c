// Finds the record types that a construct may have, from the fields that it names.
#include "frontend/hfl/scope/resolver.h"

void enter_fields(Resolver *resolver, const char *type_name, const Symbol *type) {
    const DataType *data = type->expansion->data;
    if (!data || (data->is_opaque && data->source != resolver->module->source))
        return;
    FOR_EACH (name, data->field_names) {
        Symbol *field = symbol_new(SYMBOL_FIELD, (Identifier){*name, type->span});
        field->record = type;
        field->type_name = type_name;
        field->namesake = scope_find(&resolver->fields, *name);
        scope_add(&resolver->fields, *name, field);
    }
}

static void report_unknown_field(Resolver *resolver, Identifier name, const Node *subject) {
    if (!is_first_report(resolver, "field", name.text))
        return;
    Diagnostic *error = report_error(name.span, "no record has a field `%s`", name.text);
    const DataType *owner = opaque_owner(resolver, name.text);
    const char *suggestion = scope_suggest(&resolver->fields, name.text, false);
    if (owner)
        diagnostic_note(error, "The type `%s` is opaque, so only its own file can use its fields.", owner->name);
    else if (suggestion)
        diagnostic_hint(error, "did you mean `%s`?", suggestion);
    else if (subject && scope_find(&resolver->values, name.text))
        diagnostic_hint(error, "`.` reads a field; to call a function write `%s x`, and to compose, `%s >> f`",
                        name.text, name.text);
    else
        diagnostic_hint(error, "declare the record first, as in `type r = {%s : int}`", name.text);
}

static bool names_are_sound(Resolver *resolver, const RecordUse *use, const Node *subject) {
    Table seen = {0};
    FOR_EACH (field, use->fields) {
        if (!scope_find(&resolver->fields, field->name.text)) {
            report_unknown_field(resolver, field->name, subject);
            return false;
        }
        if (table_get(&seen, field->name.text)) {
            report_error(field->name.span, "the field `%s` is given twice", field->name.text);
            return false;
        }
        table_put(&seen, field->name.text, field);
    }
    return true;
}

// The first field that the type does not have, or NULL.
static const FieldUse *stranger_to(const DataType *data, const RecordUse *use) {
    FOR_EACH (field, use->fields)
        if (field_index(data, field->name.text) < 0)
            return field;
    return NULL;
}

static void report_missing(const DataType *data, const RecordUse *use) {
    Table given = {0};
    FOR_EACH (field, use->fields)
        table_put(&given, field->name.text, field);
    Text missing = {0};
    FOR_EACH (name, data->field_names)
        if (!table_get(&given, *name))
            text_printf(&missing, "%s`%s`", missing.length ? ", " : "", *name);
    Diagnostic *error = report_error(use->span, "this `%s` lacks the field%s %s", data->name,
                                     data->field_names.count - use->fields.count > 1 ? "s" : "", text_string(&missing));
    diagnostic_hint(error, "give every field; or copy another record, as in `{r | %s = ...}`",
                    use->fields.items[0].name.text);
}

// Blames the type that comes nearest: one with all the fields that are named, if there is one.
static void report_no_candidate(const Symbol *first_field, const RecordUse *use) {
    for (const Symbol *field = first_field; field; field = field->namesake) {
        if (!stranger_to(field->record->expansion->data, use)) {
            report_missing(field->record->expansion->data, use);
            return;
        }
    }
    Identifier stranger = stranger_to(first_field->record->expansion->data, use)->name;
    Diagnostic *error = report_error(stranger.span, "no record has all these fields");
    diagnostic_note(error, "`%s` has `%s`, but not `%s`.", first_field->type_name, first_field->name, stranger.text);
}

// One type may have come under several names.
static void add_once(DataTypes *types, Table *added, const DataType *data) {
    if (table_add_at(added, data, 1) == 1)
        PUSH(*types, data);
}

static bool is_plainly_visible(const Resolver *resolver, const Symbol *field) {
    return !qualifier_of(field->type_name) && scope_find(&resolver->types, field->type_name) == field->record;
}

void resolve_record_use(Resolver *resolver, const Node *node, bool needs_all) {
    RecordUse *use = node->record.use;
    if (!names_are_sound(resolver, use, node->kind == NODE_FIELD ? node->record.subject : NULL))
        return;
    const Symbol *first_field = scope_find(&resolver->fields, use->fields.items[0].name.text);
    Table candidates = {0}, visible = {0};
    for (const Symbol *field = first_field; field; field = field->namesake) {
        const DataType *data = field->record->expansion->data;
        if (stranger_to(data, use) || (needs_all && data->field_names.count > use->fields.count))
            continue;
        add_once(&use->candidates, &candidates, data);
        if (is_plainly_visible(resolver, field))
            add_once(&use->plainly_visible, &visible, data);
    }
    if (!use->candidates.count)
        report_no_candidate(first_field, use);
}
