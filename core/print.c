// Prints the core language.
#include "core/print.h"

#include "core/arena.h"

#include <inttypes.h>

enum { DEEPEST_INDENT = 40 };

Printer printer_new(const Program *program, Text *out) {
    Printer printer = {.out = out, .definition_names = NEW_ARRAY(const char *, program->definitions.count)};
    Namer namer = {0};
    FOR_EACH (definition, program->definitions)
        printer.definition_names[(*definition)->index] = namer_unique(&namer, (*definition)->name, "_");
    return printer;
}

void printer_forget_variables(Printer *printer) {
    printer->locals = (Namer){0};
    printer->local_names = (Table){0};
}

const char *printer_variable(Printer *printer, const Var *var) {
    const char *name = table_get_at(&printer->local_names, var);
    if (!name) {
        name = var->name ? namer_unique(&printer->locals, var->name, "_") : namer_unique(&printer->locals, "v", "");
        table_put_at(&printer->local_names, var, name);
    }
    return name;
}

void print_line_break(Text *out, int depth) {
    text_add_char(out, '\n');
    text_add_spaces(out, 2 * (depth < DEEPEST_INDENT ? depth : DEEPEST_INDENT));
}

static void print_string(Text *out, Literal literal) {
    text_add_char(out, '"');
    for (int i = 0; i < literal.length; i++) {
        unsigned char byte = (unsigned char)literal.text[i];
        if (byte == '"' || byte == '\\')
            text_printf(out, "\\%c", byte);
        else if (byte == '\n')
            text_add(out, "\\n");
        else if (byte < ' ' || byte == 0x7F)
            text_printf(out, "\\u{%X}", byte);
        else
            text_add_char(out, (char)byte);
    }
    text_add_char(out, '"');
}

// A character is spelt as Prolog spells its code.
static void print_integer(Text *out, Literal literal) {
    static const char *const escapes[] = {
        ['\t'] = "t", ['\n'] = "n", ['\r'] = "r", [' '] = "s", ['\''] = "'", ['\\'] = "\\"};
    int64_t code = literal.is_character ? literal.integer : 0;
    if (code < LENGTH_OF(escapes) && escapes[code])
        text_printf(out, "0'\\%s", escapes[code]);
    else if (code > ' ' && code <= '~')
        text_printf(out, "0'%c", (int)code);
    else
        text_printf(out, "%" PRId64, literal.integer);
}

void print_literal(Text *out, Literal literal) {
    switch (literal.kind) {
    case LITERAL_INT:
        print_integer(out, literal);
        break;
    case LITERAL_BIG_INT:
        text_add_bytes(out, literal.text, (size_t)literal.length);
        break;
    case LITERAL_REAL:
        text_add_real(out, literal.real);
        break;
    case LITERAL_POSITION:
        if (literal.position->source)
            text_printf(out, "at:%d:%d", span_position(*literal.position).line,
                        span_position(*literal.position).column);
        else
            text_add(out, "nowhere");
        break;
    case LITERAL_ATOM:
    case LITERAL_STRING:
        text_add(out, literal.kind == LITERAL_ATOM ? "#" : "");
        print_string(out, literal);
        break;
    }
}

Punctuation constructor_punctuation(const Constructor *constructor) {
    if (constructor->owner->kind == DATA_TUPLE)
        return (Punctuation){"(", ", ", ")"};
    if (constructor == cons_constructor())
        return (Punctuation){"[", " | ", "]"};
    if (!constructor->fields.count)
        return (Punctuation){constructor->name, "", ""};
    return (Punctuation){format_string("%s(", constructor->name), ", ", ")"};
}

static void print_expr(Printer *printer, const Expr *expr, int depth);

static bool takes_several_lines(const Expr *expr) {
    return expr->kind == EXPR_LET || expr->kind == EXPR_LETREC || expr->kind == EXPR_KNOT || expr->kind == EXPR_CASE ||
           expr->kind == EXPR_TRY;
}

// What follows `=` or `:`.
static void print_body(Printer *printer, const Expr *expr, int depth) {
    if (takes_several_lines(expr))
        print_line_break(printer->out, depth + 1);
    else
        text_add_char(printer->out, ' ');
    print_expr(printer, expr, depth + 1);
}

static void print_atom(Printer *printer, const Expr *expr, int depth) {
    bool negative = expr->kind == EXPR_LITERAL && ((expr->literal.kind == LITERAL_INT && expr->literal.integer < 0) ||
                                                   (expr->literal.kind == LITERAL_REAL && expr->literal.real < 0));
    bool bare = !negative && (expr->kind == EXPR_LITERAL || expr->kind == EXPR_VAR || expr->kind == EXPR_GLOBAL ||
                              expr->kind == EXPR_CONSTRUCT);
    text_add(printer->out, bare ? "" : "(");
    print_expr(printer, expr, depth + 1);
    text_add(printer->out, bare ? "" : ")");
}

static void print_arguments(Printer *printer, Exprs args, int depth) {
    FOR_EACH (arg, args) {
        text_add_char(printer->out, ' ');
        print_atom(printer, *arg, depth);
    }
}

static void print_params(Printer *printer, Vars params) {
    FOR_EACH (param, params)
        text_printf(printer->out, " %s", printer_variable(printer, *param));
}

static bool is_built_by(const Expr *expr, const Constructor *constructor) {
    return expr->kind == EXPR_CONSTRUCT && expr->construct.constructor == constructor;
}

static void print_list(Printer *printer, const Expr *list, int depth) {
    for (const char *before = "["; is_built_by(list, cons_constructor()); before = ", ") {
        text_add(printer->out, before);
        print_expr(printer, list->construct.fields.items[0], depth);
        list = list->construct.fields.items[1];
    }
    if (!is_built_by(list, nil_constructor())) {
        text_add(printer->out, " | ");
        print_expr(printer, list, depth);
    }
    text_add_char(printer->out, ']');
}

static void print_construct(Printer *printer, const Constructor *constructor, Exprs fields, int depth) {
    Punctuation marks = constructor_punctuation(constructor);
    text_add(printer->out, marks.open);
    for (int i = 0; i < fields.count; i++) {
        text_add(printer->out, i ? marks.separator : "");
        print_expr(printer, fields.items[i], depth);
    }
    text_add(printer->out, marks.close);
}

static void print_primitive(Printer *printer, const Expr *expr, int depth) {
    Primitive op = expr->primitive.op;
    if (is_infix(op)) {
        print_atom(printer, expr->primitive.args.items[0], depth);
        text_printf(printer->out, " %s ", primitives[op].name);
        print_atom(printer, expr->primitive.args.items[1], depth);
        return;
    }
    text_printf(printer->out, "#%s", primitives[op].name);
    if (op == PRIM_EXTERN)
        text_printf(printer->out, " %s", expr->primitive.foreign->name);
    print_arguments(printer, expr->primitive.args, depth);
}

static void print_bindings(Printer *printer, const char *keyword, Bindings bindings, const Expr *body, int depth) {
    for (int i = 0; i < bindings.count; i++) {
        if (i)
            print_line_break(printer->out, depth);
        text_printf(printer->out, "%s %s =", i ? "and" : keyword, printer_variable(printer, bindings.items[i].var));
        print_body(printer, bindings.items[i].value, depth);
    }
    text_add(printer->out, " in");
    print_line_break(printer->out, depth);
    print_expr(printer, body, depth);
}

static void print_case(Printer *printer, const Expr *expr, int depth) {
    text_add(printer->out, "case ");
    print_expr(printer, expr->match.subject, depth + 1);
    text_add(printer->out, " of");
    FOR_EACH (alternative, expr->match.alternatives) {
        print_line_break(printer->out, depth);
        text_add(printer->out, "| ");
        if (alternative->constructor)
            print_construct(printer, alternative->constructor, exprs_of_vars(expr->span, alternative->fields), depth);
        else
            print_literal(printer->out, alternative->literal);
        text_add(printer->out, " :");
        print_body(printer, alternative->body, depth + 1);
    }
    if (expr->match.fallback) {
        print_line_break(printer->out, depth);
        text_add(printer->out, "| _ :");
        print_body(printer, expr->match.fallback, depth + 1);
    }
    print_line_break(printer->out, depth);
    text_add(printer->out, "end");
}

static void print_try(Printer *printer, const Expr *expr, int depth) {
    text_add(printer->out, expr->attempt.is_speculation ? "speculate" : "try");
    print_body(printer, expr->attempt.body, depth);
    print_line_break(printer->out, depth);
    if (expr->attempt.is_speculation)
        text_add(printer->out, "else");
    else
        text_printf(printer->out, "catch %s :", printer_variable(printer, expr->attempt.error));
    print_body(printer, expr->attempt.handler, depth);
    print_line_break(printer->out, depth);
    text_add(printer->out, "end");
}

static void print_expr(Printer *printer, const Expr *expr, int depth) {
    switch (expr->kind) {
    case EXPR_LITERAL:
        print_literal(printer->out, expr->literal);
        break;
    case EXPR_VAR:
        text_add(printer->out, printer_variable(printer, expr->var));
        break;
    case EXPR_GLOBAL:
        text_add(printer->out, printer->definition_names[expr->global->index]);
        break;
    case EXPR_LAMBDA:
        text_add(printer->out, "\\");
        print_params(printer, expr->lambda.params);
        text_add(printer->out, " ->");
        print_body(printer, expr->lambda.body, depth);
        break;
    case EXPR_APPLY:
        print_atom(printer, expr->apply.function, depth);
        print_arguments(printer, expr->apply.args, depth);
        break;
    case EXPR_CONSTRUCT:
        if (expr->construct.constructor == cons_constructor())
            print_list(printer, expr, depth);
        else
            print_construct(printer, expr->construct.constructor, expr->construct.fields, depth);
        break;
    case EXPR_PRIMITIVE:
        print_primitive(printer, expr, depth);
        break;
    case EXPR_LET:
        print_bindings(printer, "let", (Bindings){&(Binding){expr->let.var, expr->let.value}, 1, 1}, expr->let.body,
                       depth);
        break;
    case EXPR_LETREC:
    case EXPR_KNOT:
        print_bindings(printer, "letrec", expr->letrec.bindings, expr->letrec.body, depth);
        break;
    case EXPR_CASE:
        print_case(printer, expr, depth);
        break;
    case EXPR_TRY:
        print_try(printer, expr, depth);
        break;
    case EXPR_DELAY:
    case EXPR_FORCE:
        text_add(printer->out, expr->kind == EXPR_DELAY ? "delay " : "force ");
        print_atom(printer, expr->operand, depth);
        break;
    }
}

void print_definition(Printer *printer, const Definition *definition) {
    printer_forget_variables(printer);
    text_add(printer->out, printer->definition_names[definition->index]);
    print_params(printer, definition->params);
    text_add(printer->out, " =");
    print_body(printer, definition->body, 0);
    text_add_char(printer->out, '\n');
}

void print_program(const Program *program, Text *out) {
    Printer printer = printer_new(program, out);
    FOR_EACH (definition, program->definitions) {
        text_add(out, (*definition)->index ? "\n" : "");
        print_definition(&printer, *definition);
    }
}
