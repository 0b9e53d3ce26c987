// Lowers records: each is the one constructor of its type, with the fields in their declared order.
#include "core/arena.h"
#include "frontend/hfl/lower/lowerer.h"

static const Constructor *constructor_of(const RecordUse *use) {
    return use->data->constructors.items[0];
}

static bool is_in_declared_order(const RecordUse *use) {
    for (int i = 1; i < use->fields.count; i++)
        if (use->fields.items[i].index < use->fields.items[i - 1].index)
            return false;
    return true;
}

// Puts the written values among `fields`. Strict mode evaluates them as they are written.
static Expr *construct(const Lowerer *lowerer, const RecordUse *use, Exprs fields) {
    FOR_EACH (field, use->fields)
        fields.items[field->index] = lower_node(lowerer, field->value);
    Expr *construction = expr_construct(use->span, constructor_of(use), fields), *whole = NULL, **hole = &whole;
    if (lowerer->program->has_thunks || is_in_declared_order(use))
        return construction;
    Exprs named = exprs_slice(fields, 0, fields.count);
    FOR_EACH (field, use->fields) {
        Var *var = var_new(field->name.text);
        hole = fill_let(hole, var, fields.items[field->index]);
        named.items[field->index] = expr_var(field->name.span, var);
    }
    *hole = expr_construct(use->span, constructor_of(use), named);
    table_put_at(lowerer->reordered, whole, arena_copy(&(Reordered){construction, use}, sizeof(Reordered)));
    return whole;
}

static Vars field_vars(const RecordUse *use) {
    Vars vars = {0};
    FOR_EACH (name, use->data->field_names)
        PUSH(vars, var_new(*name));
    return vars;
}

Expr *lower_record(const Lowerer *lowerer, const Node *record) {
    const RecordUse *use = record->record.use;
    int count = use->data->field_names.count;
    if (!record->record.subject)
        return construct(lowerer, use, (Exprs){NEW_ARRAY(Expr *, count), count, count});
    Vars kept = field_vars(use);
    Expr *whole = NULL,
         **hole = fill_unpack(&whole, lower_node(lowerer, record->record.subject), constructor_of(use), kept);
    *hole = construct(lowerer, use, exprs_of_vars(record->span, kept));
    return whole;
}

Expr *lower_field(const Lowerer *lowerer, const Node *field) {
    const RecordUse *use = field->record.use;
    const Node *subject = field->record.subject;
    Vars fields = field_vars(use), params = new_vars(!subject);
    Expr *record = subject ? lower_node(lowerer, subject) : expr_var(field->span, params.items[0]), *read = NULL;
    *fill_unpack(&read, record, constructor_of(use), fields) =
        expr_var(field->span, fields.items[use->fields.items[0].index]);
    return subject ? read : expr_lambda(field->span, params, read);
}
