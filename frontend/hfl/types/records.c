// Types records. Where several record types have the fields that a construct names, it stays open until inference has
// found the type, or until the constructs on one value leave a single candidate between them.
//
// An open construct ties its fields' types to the record's in a way that no type scheme can say. So none of its
// variables is generalised, or taken for a run's private state, before it is decided; and each top-level definition
// must decide its own.
#include "core/arena.h"
#include "frontend/hfl/types/checker.h"

static Mono *field_type(const Checker *checker, const Mono *record, int index) {
    return mono_from_type(record->data->constructors.items[0]->fields.items[index], record->arguments, checker->level);
}

// The copy may have other type arguments, as far as the fields that it keeps allow.
static Mono *decide_copy(Checker *checker, const OpenRecord *open, const Mono *original) {
    Mono *copy = fresh_data(checker, original->data);
    bool *is_replaced = NEW_ARRAY(bool, original->data->field_names.count);
    FOR_EACH (field, open->use->fields)
        is_replaced[field->index] = true;
    for (int i = 0; i < original->data->field_names.count && copy->count; i++)
        if (!is_replaced[i])
            unify(field_type(checker, copy, i), field_type(checker, original, i));
    require(checker, (Mismatch){open->use->span, .expected = open->updated, .found = copy});
    return copy;
}

static void decide(Checker *checker, const OpenRecord *open, const DataType *data, Reason reason) {
    Mono *record = fresh_data(checker, open->use->data = data);
    bool is_read = reason.kind == REASON_RECORD;
    require(checker, (Mismatch){open->span, .expected = is_read ? record : open->record,
                                .found = is_read ? open->record : record, .reason = reason});
    FOR_EACH (field, open->use->fields)
        field->index = field_index(data, field->name.text);
    if (open->updated)
        record = decide_copy(checker, open, record);
    FOR_EACH (field, open->use->fields)
        require(checker, (Mismatch){field->value ? field->value->span : open->use->span,
                                    .expected = field_type(checker, record, field->index), .found = field->type,
                                    .reason = {REASON_FIELD, .name = field->name.text}});
}

static Reason needs_field(const OpenRecord *open) {
    return (Reason){REASON_RECORD, .name = open->use->fields.items[0].name.text};
}

static bool is_among(const DataType *data, DataTypes types) {
    FOR_EACH (type, types)
        if (*type == data)
            return true;
    return false;
}

// NULL if it is too soon to tell. A type that no candidate fits gets any of them, to be reported as a mismatch.
static const DataType *choice(const OpenRecord *open) {
    DataTypes candidates = open->use->candidates;
    const Mono *known = mono_head(open->record);
    if (known->kind == TYPE_VARIABLE && open->updated)
        known = mono_head(open->updated);
    if (is_among(known->data, candidates))
        return known->data;
    return candidates.count == 1 || known->kind != TYPE_VARIABLE ? candidates.items[0] : NULL;
}

// Gives each field a type, which says nothing yet if the construct stays open.
static void begin_record(Checker *checker, OpenRecord open, Reason reason) {
    FOR_EACH (field, open.use->fields)
        note_mention(checker, field->name.span, field->type = fresh(checker));
    if (!open.use->candidates.count)
        note_mistake(checker);
    else if (choice(&open))
        decide(checker, &open, choice(&open), reason);
    else
        PUSH(checker->open_records, open);
}

Mono *infer_record(Checker *checker, Node *node, Mono *expected, Reason reason) {
    Node *subject = node->record.subject;
    OpenRecord open = {node->record.use, subject ? subject->span : node->span, .record = fresh(checker)};
    bool is_built = node->kind == NODE_RECORD && !subject;
    if (subject)
        check_node(checker, subject, open.record, (Reason){0});
    else if (is_built)
        open.record = expected;
    if (node->kind == NODE_RECORD && subject)
        open.updated = fresh(checker);
    begin_record(checker, open, is_built ? reason : needs_field(&open));
    if (node->kind == NODE_FIELD) {
        Mono *field = open.use->fields.items[0].type;
        return subject ? field : mono_pair(TYPE_FUNCTION, open.record, field);
    }
    FOR_EACH (field, open.use->fields)
        check_node(checker, field->value, field->type, (Reason){REASON_FIELD, .name = field->name.text});
    return is_built ? open.record : open.updated;
}

void check_record_pattern(Checker *checker, const Pattern *pattern, Mono *expected) {
    begin_record(checker, (OpenRecord){pattern->record, pattern->span, .record = expected},
                 (Reason){.kind = REASON_PATTERN});
    for (int i = 0; i < pattern->fields.count; i++)
        check_pattern(checker, pattern->fields.items[i], pattern->record->fields.items[i].type);
}

// What the constructs on one value have in common. `shared` is by type variable; the two sides of a copy share an
// entry.
static void narrow(Table *shared, const OpenRecord *open) {
    Walk walk = walk_begin();
    Mono *record = mono_head(open->record), *updated = open->updated ? mono_head(open->updated) : record;
    DataTypes *common = table_get_at(shared, record), *other = table_get_at(shared, updated);
    common = common ? common : other ? other : arena_copy(&open->use->candidates, sizeof(DataTypes));
    DataTypes kept = {0};
    FOR_EACH (data, *common)
        if (walk_step(&walk) && is_among(*data, open->use->candidates) && (!other || is_among(*data, *other)))
            PUSH(kept, *data);
    if (kept.count) // otherwise deciding for one of them will show what is wrong
        *common = kept;
    table_put_at(shared, record, common);
    table_put_at(shared, updated, common);
}

// The one type among the candidates that needs no qualifier, or NULL.
static const DataType *only_visible(const OpenRecord *open, DataTypes common) {
    DataTypes visible = {0};
    FOR_EACH (data, common)
        if (is_among(*data, open->use->plainly_visible))
            PUSH(visible, *data);
    return visible.count == 1 ? visible.items[0] : NULL;
}

// False if it decided none. `may_default` lets it decide one, for want of anything better, by `only_visible`.
static bool decide_some(Checker *checker, int first, bool may_default) {
    Table shared = {0};
    int count = checker->open_records.count, kept = first;
    for (int i = first; i < count; i++)
        narrow(&shared, &checker->open_records.items[i]);
    for (int i = first; i < count; i++) {
        OpenRecord open = checker->open_records.items[i];
        const DataType *data = choice(&open);
        const DataTypes *common = table_get_at(&shared, mono_head(open.record));
        if (!data && common && common->count == 1 && is_among(common->items[0], open.use->candidates))
            data = common->items[0];
        if (!data && common && may_default && kept == i)
            data = only_visible(&open, *common);
        if (data)
            decide(checker, &open, data, needs_field(&open));
        else
            checker->open_records.items[kept++] = open;
    }
    checker->open_records.count = kept;
    return kept < count && !mono_overflowed();
}

static void report_undecided(const OpenRecord *open) {
    const RecordUse *use = open->use;
    Diagnostic *error =
        report_error(use->span, "several record types have the field `%s`, and nothing says which this is",
                     use->fields.items[0].name.text);
    Text names = {0};
    for (int i = use->candidates.count - 1; i >= 0; i--)
        text_printf(&names, "`%s`%s", use->candidates.items[i]->name, i > 1 ? ", " : i ? " or " : "");
    diagnostic_note(error, "It could be %s.", text_string(&names));
    const DataType *example = LAST(use->candidates);
    diagnostic_hint(error, "give the record its type, as in `(r : %s)`, or give the definition a signature",
                    type_text(&(Naming){0}, fresh_data(&(Checker){0}, example)));
}

void settle_records(Checker *checker, int first) {
    bool is_last_chance = checker->level == 0;
    checker->level++; // what deciding makes belongs to the level that is being left
    while (decide_some(checker, first, false) || (is_last_chance && decide_some(checker, first, true)))
        continue;
    checker->level--;
    for (int i = first; i < checker->open_records.count; i++) {
        const OpenRecord *open = &checker->open_records.items[i];
        if (is_last_chance && note_mistake(checker) && !checker->follows_errors)
            report_undecided(open);
        mono_pin(open->record, checker->level);
        if (open->updated)
            mono_pin(open->updated, checker->level);
        FOR_EACH (field, open->use->fields)
            mono_pin(field->type, checker->level);
    }
    if (is_last_chance)
        checker->open_records.count = 0;
}
