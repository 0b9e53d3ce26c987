// Data and calls as HFL.
#include "step/print/hfl.h"

#include "step/containers.h"

void note_type(Printer *printer, const Constructor *constructor) {
    const Names *types = table_get_at(&printer->code->local_types, constructor->owner);
    for (int i = 0; types && i < types->count; i++)
        PUSH(printer->types, types->items[i]);
    printer->has_private_name |= !types && constructor->owner->kind == DATA_DECLARED &&
                                 !table_get_at(&printer->code->constructor_names, constructor);
}

void put_constructor(Printer *printer, const Constructor *constructor) {
    const char *name = table_get_at(&printer->code->constructor_names, constructor);
    note_type(printer, constructor);
    put_text(printer, name ? name : constructor->name);
}

static void put_list(Printer *printer, Term *list) {
    put_text(printer, "[");
    for (const char *before = ""; list->parts.count; before = ", ") {
        put_text(printer, before);
        put_term(printer, part_of(list, 0), LEVEL_OPEN);
        list = part_of(list, 1);
        if (list->kind != TERM_DATA || !can_merge(printer, list)) {
            put_text(printer, " | ");
            put_term(printer, list, LEVEL_OPEN);
            break;
        }
    }
    put_text(printer, "]");
}

// With no `places`, the values are all the fields.
static void put_fields(Printer *printer, const Constructor *record, Ints places, Terms values) {
    note_type(printer, record);
    for (int i = 0; i < values.count; i++) {
        text_printf(printer->out, "%s%s = ", i ? ", " : "",
                    record->owner->field_names.items[places.count ? places.items[i] : i]);
        put_term(printer, values.items[i], LEVEL_OPEN);
    }
    put_text(printer, "}");
}

static void put_contents(Printer *printer, Contents contents) {
    printer->has_private_name |= contents.is_mutable;
    text_printf(printer->out, "%s [", contents.maker);
    for (int i = 0; i < contents.elements.count; i++) {
        put_text(printer, i ? ", " : "");
        put_text(printer, contents.has_pairs && i % 2 == 0 ? "(" : "");
        put_term(printer, contents.elements.items[i], LEVEL_OPEN);
        put_text(printer, contents.has_pairs && i % 2 == 1 ? ")" : "");
    }
    put_text(printer, "]");
}

static void put_data(Printer *printer, Term *data) {
    const DataType *type = data->constructor->owner;
    Contents contents = contents_of(data);
    if (contents.maker) {
        put_contents(printer, contents);
    } else if (type->kind == DATA_LIST) {
        put_list(printer, data);
    } else if (type->field_names.count) {
        put_text(printer, "{");
        put_fields(printer, data->constructor, (Ints){0}, data->parts);
    } else {
        bool has_brackets = type->kind == DATA_TUPLE || data->parts.count;
        if (type->kind != DATA_TUPLE)
            put_constructor(printer, data->constructor);
        put_text(printer, has_brackets ? "(" : "");
        put_terms(printer, data->parts, ", ", LEVEL_OPEN);
        put_text(printer, has_brackets ? ")" : "");
    }
}

// ---- Calls

typedef enum {
    CALL_JUXTAPOSED,
    CALL_OPERATION,
    CALL_PIPED,
    CALL_BACKTICKS,
    CALL_LEFT_SECTION,
    CALL_RIGHT_SECTION,
    CALL_RANGE,
    CALL_RECORD,
    CALL_FIELD,
    CALL_BLOCK,
} CallShape;

// An operator or a name.
static bool can_stand_between(const Printer *printer, const Term *function) {
    if (name_of(printer, function) || function->kind == TERM_LOCAL)
        return true;
    return function->kind == TERM_GLOBAL && function != printer->marked && function->global->kind != GLOBAL_FIELD;
}

static CallShape shape_of_call(const Printer *printer, Term *call) {
    const Term *function = part_of(call, 0);
    GlobalKind kind = function->kind == TERM_GLOBAL ? function->global->kind : GLOBAL_FUNCTION;
    if (kind == GLOBAL_RANGE || kind == GLOBAL_STEPPED_RANGE)
        return CALL_RANGE;
    if (kind == GLOBAL_RECORD || (kind == GLOBAL_FIELD && call->parts.count == 2))
        return kind == GLOBAL_RECORD ? CALL_RECORD : CALL_FIELD;
    if (kind == GLOBAL_SECTION && call->parts.count == 3)
        return CALL_RIGHT_SECTION;
    if (operator_level(call) != LEVEL_APPLY)
        return CALL_OPERATION;
    if (is_statement(printer, call))
        return CALL_BLOCK;
    if (call->notation == NOTATION_PIPE)
        return CALL_PIPED;
    if (!can_stand_between(printer, function))
        return CALL_JUXTAPOSED;
    return call->notation == NOTATION_BACKTICK  ? CALL_BACKTICKS
           : call->notation == NOTATION_SECTION ? CALL_LEFT_SECTION
                                                : CALL_JUXTAPOSED;
}

static void put_between(Printer *printer, Term *function) {
    if (function->kind == TERM_GLOBAL && function->global->is_operator) {
        put_text(printer, function->global->name);
        return;
    }
    put_text(printer, "`");
    put_term(printer, function, LEVEL_ATOM);
    put_text(printer, "`");
}

static void put_right_section(Printer *printer, Term *function, Term *operand) {
    put_text(printer, "(");
    if (can_stand_between(printer, function)) {
        put_between(printer, function);
    } else {
        put_free_name(printer, "flip");
        put_text(printer, " ");
        put_term(printer, function, LEVEL_ATOM);
    }
    put_text(printer, " ");
    put_term(printer, operand, can_stand_between(printer, function) ? LEVEL_APPLY : LEVEL_ATOM);
    put_text(printer, ")");
}

// The notation that takes two operands is applied to any more.
static void put_juxtaposed(Printer *printer, Term *call) {
    const Global *global = head_global(call);
    bool has_notation = global && (global->is_operator || global->kind == GLOBAL_SECTION) && call->parts.count > 3;
    Terms args = terms_after(call->parts, has_notation ? 3 : 1);
    Term *function = call->parts.items[0];
    put_term(printer, has_notation ? make_apply(function, copy_terms(call->parts.items + 1, 2)) : function,
             LEVEL_APPLY);
    put_text(printer, " ");
    put_terms(printer, args, " ", LEVEL_ATOM);
}

static void put_range(Printer *printer, Terms args, const Global *range) {
    int starts = range->kind == GLOBAL_STEPPED_RANGE ? 2 : 1;
    put_text(printer, "[");
    put_terms(printer, copy_terms(args.items, starts), ", ", LEVEL_PIPE);
    put_text(printer, args.count > starts ? " .. " : " ..");
    put_terms(printer, terms_after(args, starts), "", LEVEL_OPEN);
    put_text(printer, "]");
}

static void put_record(Printer *printer, Terms args, const Global *record) {
    bool copies = args.count > record->places.count;
    put_text(printer, "{");
    if (copies)
        put_term(printer, args.items[0], LEVEL_PIPE);
    put_text(printer, copies ? " | " : "");
    put_fields(printer, record->constructor, record->places, terms_after(args, copies));
}

static void put_call(Printer *printer, Term *call) {
    Term *function = part_of(call, 0), *first = part_of(call, 1), *last = LAST(call->parts);
    Terms args = terms_after(call->parts, 1);
    switch (shape_of_call(printer, call)) {
    case CALL_JUXTAPOSED:
        put_juxtaposed(printer, call);
        break;
    case CALL_OPERATION:
        put_operation(printer, call);
        break;
    case CALL_PIPED:
        put_term(printer, last, LEVEL_PIPE);
        put_text(printer, " |> ");
        put_term(printer, make_apply(function, copy_terms(args.items, args.count - 1)), LEVEL_COMPOSE);
        break;
    case CALL_BACKTICKS:
        put_term(printer, first, LEVEL_PIPE);
        put_text(printer, " ");
        put_between(printer, function);
        put_text(printer, " ");
        put_term(printer, last, LEVEL_COMPOSE);
        break;
    case CALL_LEFT_SECTION:
        put_text(printer, "(");
        put_term(printer, first, LEVEL_APPLY);
        put_text(printer, " ");
        put_between(printer, function);
        put_text(printer, ")");
        break;
    case CALL_RIGHT_SECTION:
        put_right_section(printer, first, last);
        break;
    case CALL_RANGE:
        put_range(printer, args, function->global);
        break;
    case CALL_RECORD:
        put_record(printer, args, function->global);
        break;
    case CALL_FIELD:
        note_type(printer, function->global->constructor);
        put_term(printer, first, LEVEL_ATOM);
        text_printf(printer->out, ".%s", function->global->name);
        break;
    case CALL_BLOCK:
        put_block(printer, call);
        break;
    }
}

Level level_in_hfl(const Printer *printer, Term *term) {
    if (term->kind == TERM_DATA)
        return contents_of(term).maker ? LEVEL_APPLY : LEVEL_ATOM;
    if (term->kind != TERM_APPLY) {
        bool is_closed = term->kind == TERM_GLOBAL || (term->kind >= TERM_CASE && term->kind <= TERM_EACH);
        return is_closed ? LEVEL_ATOM : LEVEL_OPEN;
    }
    CallShape shape = shape_of_call(printer, term);
    return shape <= CALL_OPERATION ? operator_level(term) : shape <= CALL_BACKTICKS ? LEVEL_PIPE : LEVEL_ATOM;
}

void put_hfl(Printer *printer, Term *term) {
    if (term->kind == TERM_DATA) {
        put_data(printer, term);
    } else if (term->kind == TERM_APPLY) {
        put_call(printer, term);
    } else if (term->kind != TERM_GLOBAL) {
        put_binding_form(printer, term);
    } else {
        if (term->global->constructor)
            note_type(printer, term->global->constructor);
        if (term->global->kind == GLOBAL_FIELD)
            text_printf(printer->out, "(.%s)", term->global->name);
        else
            put_global(printer, term->global);
    }
}
