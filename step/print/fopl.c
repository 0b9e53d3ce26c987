// Terms as FOPL. An object is its data constructor applied to its fields, without type arguments.
#include "step/print/printer.h"

Level level_in_fopl(Term *term) {
    switch (term->kind) {
    case TERM_DATA:
        return term->parts.count ? LEVEL_APPLY : LEVEL_ATOM;
    case TERM_APPLY:
        return term->notation == NOTATION_SEND || term->notation == NOTATION_NEW ? LEVEL_ATOM : operator_level(term);
    case TERM_NOTE:
        return LEVEL_TYPED;
    case TERM_IF:
        return LEVEL_CHOICE;
    case TERM_LET:
        return LEVEL_OPEN;
    default:
        return LEVEL_ATOM;
    }
}

static void put_message(Printer *printer, const Term *message) {
    bool is_send = message->notation == NOTATION_SEND;
    Terms args = terms_after(message->parts, 1 + is_send);
    if (is_send)
        put_term(printer, part_of(message, 1), LEVEL_ATOM);
    text_printf(printer->out, is_send ? ".%s" : "%s.new", message->text);
    put_text(printer, args.count ? "[" : "");
    put_terms(printer, args, ", ", LEVEL_TYPED);
    put_text(printer, args.count ? "]" : "");
}

static void put_conditional(Printer *printer, const Term *choice) {
    for (const char *before = ""; choice->kind == TERM_IF; choice = part_of(choice, 2), before = ", ") {
        put_text(printer, before);
        put_terms(printer, TERMS(part_of(choice, 1), part_of(choice, 0)), ", ", LEVEL_TYPED);
    }
}

static void put_binding(Printer *printer, const Term *let) {
    const Rule *rule = let->rules.items;
    const char *name = bind_name(printer, rule->patterns.items[0]->binders.items[0]);
    Bound bound = POP(printer->scope);
    text_printf(printer->out, "%s %s ", name, let->notation == NOTATION_ASSIGN ? "<-" : "=");
    put_term(printer, part_of(let, 0), LEVEL_CHOICE);
    put_text(printer, "; ");
    PUSH(printer->scope, bound);
    put_term(printer, rule->body, LEVEL_OPEN);
    printer->scope.count--;
}

static void put_arguments(Printer *printer, Terms args) {
    put_text(printer, args.count ? " " : "");
    put_terms(printer, args, " ", LEVEL_ATOM);
}

void put_fopl(Printer *printer, Term *term) {
    if (term->kind == TERM_DATA) {
        put_text(printer, term->constructor->name);
        put_arguments(printer, term->parts);
    } else if (term->kind == TERM_GLOBAL) {
        put_global(printer, term->global);
    } else if (term->kind == TERM_NOTE) {
        put_term(printer, part_of(term, 0), LEVEL_PIPE);
        text_printf(printer->out, " :: %s", term->text);
    } else if (term->kind == TERM_IF) {
        put_conditional(printer, term);
    } else if (term->kind == TERM_LET) {
        put_binding(printer, term);
    } else if (level_in_fopl(term) == LEVEL_ATOM) {
        put_message(printer, term);
    } else if (level_in_fopl(term) != LEVEL_APPLY) {
        put_operation(printer, term);
    } else {
        put_term(printer, part_of(term, 0), LEVEL_APPLY);
        put_arguments(printer, terms_after(term->parts, 1));
    }
}

void put_fopl_declarations(Printer *printer, Terms declared) {
    FOR_EACH (term, declared) {
        text_printf(printer->out, "%s = ", name_of(printer, *term));
        put_definition(printer, *term, LEVEL_CHOICE);
        put_text(printer, "; ");
    }
}
