// Patterns, and the forms of HFL that bind names or choose.
#include "step/print/hfl.h"

// ---- Patterns

// With `selects`, its names are those of terms; otherwise they come into scope.
typedef struct {
    Printer *printer;
    const Table *selects;
} Naming;

static void put_pattern(Naming naming, const TermPattern *pattern, bool is_parameter);

static void put_binders(Naming naming, Names binders, const char *after_last) {
    Printer *printer = naming.printer;
    for (int i = 0; i < binders.count; i++) {
        Binder binder = binders.items[i];
        put_text(printer,
                 naming.selects ? name_of(printer, table_get_at(naming.selects, binder)) : bind_name(printer, binder));
        put_text(printer, i < binders.count - 1 ? " as (" : after_last);
    }
}

static void close_binders(Printer *printer, Names binders) {
    for (int i = 1; i < binders.count; i++)
        put_text(printer, ")");
}

static void put_list_pattern(Naming naming, const TermPattern *list) {
    put_text(naming.printer, "[");
    for (const char *before = ""; list->fields.count; before = ", ") {
        put_text(naming.printer, before);
        put_pattern(naming, list->fields.items[0], false);
        list = list->fields.items[1];
        if (!list->constructor || list->binders.count) {
            put_text(naming.printer, " | ");
            put_pattern(naming, list, false);
            break;
        }
    }
    put_text(naming.printer, "]");
}

static void put_data_pattern(Naming naming, const TermPattern *pattern) {
    Printer *printer = naming.printer;
    const DataType *type = pattern->constructor->owner;
    bool is_record = pattern->places.count;
    if (is_record)
        note_type(printer, pattern->constructor);
    else if (type->kind != DATA_TUPLE)
        put_constructor(printer, pattern->constructor);
    if (type->kind != DATA_TUPLE && !pattern->fields.count)
        return;
    put_text(printer, is_record ? "{" : "(");
    put_binders(naming, pattern->packed, " as (");
    for (int i = 0; i < pattern->fields.count; i++) {
        put_text(printer, i ? ", " : "");
        if (is_record)
            text_printf(printer->out, "%s = ", type->field_names.items[pattern->places.items[i]]);
        put_pattern(naming, pattern->fields.items[i], false);
    }
    close_binders(printer, pattern->packed);
    put_text(printer, is_record ? "}" : pattern->packed.count ? "))" : ")");
}

static void put_pattern(Naming naming, const TermPattern *pattern, bool is_parameter) {
    Printer *printer = naming.printer;
    bool tests = pattern->literal || pattern->constructor, has_alias = pattern->binders.count + tests > 1;
    check_stack();
    put_text(printer, has_alias ? "(" : "");
    put_binders(naming, pattern->binders, tests ? " as " : "");
    if (pattern->literal)
        put_term(printer, pattern->literal, is_parameter ? LEVEL_ATOM : LEVEL_OPEN);
    else if (pattern->constructor)
        (pattern->constructor->owner->kind == DATA_LIST ? put_list_pattern : put_data_pattern)(naming, pattern);
    else if (!pattern->binders.count)
        put_text(printer, "_");
    close_binders(printer, pattern->binders);
    put_text(printer, has_alias ? ")" : "");
}

static void put_patterns(Printer *printer, TermPatterns patterns, const char *separator) {
    for (int i = 0; i < patterns.count; i++) {
        put_text(printer, i ? separator : "");
        put_pattern((Naming){.printer = printer}, patterns.items[i], *separator == ' ');
    }
}

// Writes the pattern, and then the value, which does not see its names. They are left in scope.
static void put_pattern_and_value(Printer *printer, const TermPattern *pattern, const char *sign, Term *value) {
    int outer = printer->scope.count;
    put_pattern((Naming){.printer = printer}, pattern, false);
    printer->scope.count = outer;
    put_text(printer, sign);
    put_term(printer, value, LEVEL_OPEN);
}

static void enter_patterns(Printer *printer, TermPatterns patterns) {
    Names binders = {0};
    FOR_EACH (pattern, patterns)
        list_binders(*pattern, &binders);
    FOR_EACH (binder, binders)
        bind_name(printer, *binder);
}

// ---- Rules

static void put_guard_and_body(Printer *printer, const Rule *rule, const char *sign) {
    if (rule->guard) {
        put_text(printer, " when ");
        put_term(printer, rule->guard, LEVEL_PIPE);
    }
    put_text(printer, sign);
    put_term(printer, rule->body, LEVEL_OPEN);
}

static void put_clauses(Printer *printer, const char *name, Rules rules) {
    int outer = printer->scope.count;
    FOR_EACH (rule, rules) {
        text_printf(printer->out, "%s%s ", rule == rules.items ? "" : " | ", name);
        put_patterns(printer, rule->patterns, " ");
        put_guard_and_body(printer, rule, " = ");
        printer->scope.count = outer;
    }
}

static void put_arms(Printer *printer, Rules rules) {
    int outer = printer->scope.count;
    FOR_EACH (rule, rules) {
        put_text(printer, rule == rules.items ? "" : " | ");
        put_text(printer, rule->patterns.count > 1 ? "(" : "");
        put_patterns(printer, rule->patterns, ", ");
        put_text(printer, rule->patterns.count > 1 ? ")" : "");
        put_guard_and_body(printer, rule, " : ");
        printer->scope.count = outer;
    }
    put_text(printer, " end");
}

// ---- Definitions

static void put_bindings(Printer *printer, const Term *let) {
    bool is_recursive = let->kind == TERM_LETREC;
    int count = is_recursive ? let->rules.count - 1 : let->parts.count;
    for (int i = 0; is_recursive && i < count; i++)
        enter_patterns(printer, let->rules.items[i].patterns);
    for (int i = 0; i < count; i++) {
        const TermPattern *pattern = let->rules.items[is_recursive ? i : 0].patterns.items[is_recursive ? 0 : i];
        Term *value = present(is_recursive ? let->rules.items[i].body : let->parts.items[i]);
        put_text(printer, i ? " and " : is_recursive ? "letrec " : "let ");
        if (value->kind == TERM_FUNCTION && value->text && !name_of(printer, value)) {
            const char *name = bind_name(printer, pattern->binders.items[0]);
            printer->scope.count--;
            put_clauses(printer, name, value->rules);
        } else {
            put_pattern_and_value(printer, pattern, " = ", value);
        }
    }
    if (!is_recursive)
        enter_patterns(printer, let->rules.items[0].patterns);
}

static void put_declaration(Printer *printer, Term *term) {
    int start = (int)printer->out->length;
    if (term->kind == TERM_FUNCTION && term->text) {
        put_clauses(printer, name_of(printer, term), term->rules);
    } else if (term->kind == TERM_PATTERN) {
        put_pattern((Naming){printer, term->selects}, term->rules.items[0].patterns.items[0], false);
        put_text(printer, " = ");
        put_term(printer, part_of(term, 0), LEVEL_OPEN);
    } else {
        text_printf(printer->out, "%s = ", name_of(printer, term));
        put_definition(printer, term, LEVEL_OPEN);
    }
    if (term == printer->marked && !printer->mark_end) {
        printer->mark_start = start;
        printer->mark_end = (int)printer->out->length;
    }
}

void put_hfl_declarations(Printer *printer, Terms declared) {
    bool has_cycle = printer->sharing.has_cycle;
    for (int i = 0; i < declared.count; i++) {
        put_text(printer, !has_cycle ? "let " : i ? "and " : "letrec ");
        put_declaration(printer, declared.items[i]);
        put_text(printer, has_cycle && i < declared.count - 1 ? " " : " in ");
    }
}

void put_hfl_helper(Printer *printer, const Global *global) {
    if (global->code) {
        text_printf(printer->out, "%s = ", global->name);
        put_term(printer, global->code, LEVEL_OPEN);
    } else {
        put_clauses(printer, global->name, global->rules);
    }
}

// ---- Blocks and comprehensions

bool is_statement(const Printer *printer, Term *term) {
    const Term *rest = calls_primitive(term, PRIM_BIND_ST) ? part_of(term, 2) : NULL;
    return rest && rest->kind == TERM_FUNCTION && !rest->text && !name_of(printer, rest) &&
           rest->rules.items[0].patterns.count == 1;
}

static Term *put_statement(Printer *printer, const Term *statement) {
    if (statement->kind != TERM_APPLY) {
        put_bindings(printer, statement);
        return present(LAST(statement->rules).body);
    }
    const Rule *rule = part_of(statement, 2)->rules.items;
    const TermPattern *pattern = rule->patterns.items[0];
    if (pattern->binders.count || pattern->literal || pattern->constructor)
        put_pattern_and_value(printer, pattern, " <- ", part_of(statement, 1));
    else
        put_term(printer, part_of(statement, 1), LEVEL_OPEN);
    enter_patterns(printer, rule->patterns);
    return present(rule->body);
}

void put_block(Printer *printer, Term *statement) {
    int outer = printer->scope.count;
    put_text(printer, "begin ");
    do {
        statement = put_statement(printer, statement);
        put_text(printer, "; ");
    } while (!statement->born &&
             (statement->kind == TERM_LET || statement->kind == TERM_LETREC || is_statement(printer, statement)));
    put_term(printer, statement, LEVEL_OPEN);
    put_text(printer, " end");
    printer->scope.count = outer;
}

static Term *after_qualifier(const Term *qualifier) {
    return qualifier->kind == TERM_IF ? qualifier->parts.items[1] : LAST(qualifier->rules).body;
}

// The element is written first, but in the scope of all the qualifiers.
static void put_comprehension(Printer *printer, Term *each) {
    int outer = printer->scope.count;
    Term *part = each;
    for (; part->kind != TERM_DATA; part = after_qualifier(part))
        FOR_EACH (rule, part->rules)
            enter_patterns(printer, rule->patterns);
    put_text(printer, "[");
    put_term(printer, part_of(part, 0), LEVEL_PIPE);
    printer->scope.count = outer;
    for (part = each; part->kind != TERM_DATA; part = after_qualifier(part)) {
        put_text(printer, part == each ? " | " : ", ");
        if (part->kind == TERM_IF) {
            put_term(printer, part_of(part, 0), LEVEL_PIPE);
        } else if (part->kind == TERM_EACH) {
            put_pattern_and_value(printer, part->rules.items[0].patterns.items[0], " <- ", part_of(part, 0));
            enter_patterns(printer, part->rules.items[0].patterns);
        } else {
            put_bindings(printer, part);
        }
    }
    put_text(printer, "]");
}

static void put_conditional(Printer *printer, const Term *term) {
    static const char *const words[] = {"if ", " then ", " else "};
    for (int i = 0; i < LENGTH_OF(words); i++) {
        put_text(printer, words[i]);
        put_term(printer, part_of(term, i), i < 2 ? LEVEL_PIPE : LEVEL_OPEN);
    }
}

void put_binding_form(Printer *printer, Term *term) {
    int outer = printer->scope.count;
    if (term->kind == TERM_FUNCTION) {
        put_text(printer, "\\");
        put_patterns(printer, term->rules.items[0].patterns, " ");
        put_guard_and_body(printer, term->rules.items, " -> ");
    } else if (term->kind == TERM_IF) {
        put_conditional(printer, term);
    } else if (term->kind == TERM_CASE || term->kind == TERM_TRY) {
        put_text(printer, term->kind == TERM_CASE ? "case " : "try ");
        put_term(printer, term->parts.count > 1 ? make_tuple(term->parts) : part_of(term, 0), LEVEL_OPEN);
        put_text(printer, term->kind == TERM_CASE ? " of " : " catch ");
        put_arms(printer, term->rules);
    } else if (term->kind == TERM_EACH) {
        put_comprehension(printer, term);
    } else if (term->kind == TERM_HOLD) {
        put_hfl_declarations(printer, declared_at(printer, term));
        put_term(printer, LAST(term->parts), LEVEL_OPEN);
    } else {
        put_bindings(printer, term);
        put_text(printer, " in ");
        put_term(printer, LAST(term->rules).body, LEVEL_OPEN);
    }
    printer->scope.count = outer;
}
