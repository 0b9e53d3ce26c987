// The one place that knows Prolog's operators and the layout of clauses.
#include "emit/term.h"

#include "core/context.h"
#include "core/diagnostics.h"
#include "core/print.h"
#include "emit/variables.h"

#include <string.h>

enum { LINE_WIDTH = 100, ARGUMENT_PRIORITY = 999, INDENT = 4, READER_BUFFER = 256, READER_MARGIN = 4 };

typedef struct {
    const char *name;
    int priority, left, right;
    bool is_tight; // written without spaces
} Operator;

static const Operator operators[] = {
    {"\\+", 900, 0, 900, false},    {"=", 700, 699, 699, false},    {"==", 700, 699, 699, false},
    {"\\==", 700, 699, 699, false}, {"is", 700, 699, 699, false},   {"<", 700, 699, 699, false},
    {">", 700, 699, 699, false},    {"=<", 700, 699, 699, false},   {">=", 700, 699, 699, false},
    {"=:=", 700, 699, 699, false},  {"=\\=", 700, 699, 699, false}, {"@<", 700, 699, 699, false},
    {"@>", 700, 699, 699, false},   {"@=<", 700, 699, 699, false},  {"@>=", 700, 699, 699, false},
    {"+", 500, 500, 499, false},    {"-", 500, 500, 499, false},    {"*", 400, 400, 399, false},
    {"/", 400, 400, 399, false},    {"div", 400, 400, 399, false},  {"mod", 400, 400, 399, false},
    {":", 200, 199, 200, true},     {",", 1000, 999, 1000, false},
};

typedef struct {
    Text *out;
    size_t clause_start, line_start;
    int indent;
    bool is_export_list;
    Variables variables;
} Layout;

static void new_line(Layout *layout, int indent) {
    text_add_char(layout->out, '\n');
    layout->line_start = layout->out->length;
    text_add_spaces(layout->out, indent);
}

static void print_comma(Layout *layout) {
    text_add_char(layout->out, ',');
    if (layout->out->length - layout->line_start > (size_t)LINE_WIDTH + (size_t)layout->indent)
        new_line(layout, layout->indent + 2 * INDENT);
    else
        text_add_char(layout->out, ' ');
}

// SWI-Prolog 9.0 reads a clause into a buffer that starts at 256 bytes and doubles. If it grows just at the quote of
// 0'c, the reader looks at the old buffer, and once in some hundred loads silently skips the clauses that follow.
static bool is_where_reader_grows(const Layout *layout) {
    size_t offset = layout->out->length - layout->clause_start, size = READER_BUFFER;
    while (size + READER_MARGIN < offset)
        size *= 2;
    return offset + READER_MARGIN >= size;
}

static void print_number(Layout *layout, Literal number) {
    number.is_character &= !is_where_reader_grows(layout);
    print_literal(layout->out, number);
}

static void print_term(Layout *layout, const Term *term, int priority);

static bool is_compound(const Term *term, const char *name, int arity) {
    return term->kind == TERM_COMPOUND && term->args.count == arity && strcmp(term->name, name) == 0;
}

static void print_list(Layout *layout, const Term *list) {
    text_add_char(layout->out, '[');
    for (;; print_comma(layout)) {
        print_term(layout, list->args.items[0], ARGUMENT_PRIORITY);
        list = list->args.items[1];
        if (!is_compound(list, "[|]", 2))
            break;
    }
    if (!is_compound(list, "[]", 0)) {
        text_add_char(layout->out, '|');
        print_term(layout, list, ARGUMENT_PRIORITY);
    }
    text_add_char(layout->out, ']');
}

static void print_compound(Layout *layout, const Term *term) {
    // Unquoted, `user:=(A, B)` would be another token.
    if (term->args.count && !is_plain_word(term->name))
        print_quoted(layout->out, term->name, strlen(term->name), '\'');
    else
        print_atom(layout->out, term->name);
    for (int i = 0; i < term->args.count; i++) {
        if (i)
            print_comma(layout);
        else
            text_add_char(layout->out, '(');
        print_term(layout, term->args.items[i], ARGUMENT_PRIORITY);
    }
    text_add(layout->out, term->args.count ? ")" : "");
}

static const Operator *find_operator(const char *name) {
    for (int i = 0; i < LENGTH_OF(operators); i++)
        if (strcmp(operators[i].name, name) == 0)
            return &operators[i];
    internal_error("%s is not an operator", name);
}

// Beside an operator, an atom that may be one too is quoted. In an export list that is any atom, since the list is read
// with the operators of whoever loads the module.
static void print_operand(Layout *layout, const Term *term, int priority, bool always_quoted) {
    bool is_atom = term->kind == TERM_COMPOUND && !term->args.count && strcmp(term->name, "[]") != 0;
    if (is_atom && (always_quoted || !is_plain_word(term->name)))
        print_quoted(layout->out, term->name, strlen(term->name), '\'');
    else
        print_term(layout, term, priority);
}

static void print_operator(Layout *layout, const Term *term, int priority) {
    const Operator *op = find_operator(term->name);
    const Term *left = term->args.items[0];
    bool is_indicator = *op->name == '/' && left->kind == TERM_COMPOUND && !left->args.count;
    bool is_tight = op->is_tight || is_indicator;
    text_add(layout->out, op->priority > priority ? "(" : "");
    if (term->args.count == 2) {
        print_operand(layout, left, op->left, is_indicator && layout->is_export_list);
        text_add(layout->out, is_tight || *op->name == ',' ? "" : " ");
    }
    text_printf(layout->out, "%s%s", op->name, is_tight ? "" : " ");
    print_operand(layout, LAST(term->args), op->right, false);
    text_add(layout->out, op->priority > priority ? ")" : "");
}

static void print_goals(Layout *layout, Terms goals) {
    text_add(layout->out, goals.count ? "" : "true");
    for (int i = 0; i < goals.count; i++) {
        if (i) {
            text_add_char(layout->out, ',');
            new_line(layout, layout->indent);
        }
        const Term *goal = goals.items[i];
        if (goal->kind == TERM_OPERATOR && *goal->name == ',')
            print_goals(layout, goal->args);
        else
            print_term(layout, goal, ARGUMENT_PRIORITY);
    }
}

static void print_choices(Layout *layout, const Term *term) {
    int outer = layout->indent, start = layout->variables.printed;
    layout->indent += INDENT;
    FOR_EACH (choice, term->choices) {
        text_add(layout->out, choice == term->choices.items ? "(   " : ";   ");
        enter_choice(&layout->variables, choice, start);
        if (choice->condition.count) {
            print_goals(layout, choice->condition);
            new_line(layout, outer);
            text_add(layout->out, "->  ");
        }
        print_goals(layout, choice->goals);
        leave_choice(&layout->variables);
        new_line(layout, outer);
    }
    text_add_char(layout->out, ')');
    layout->indent = outer;
}

static void print_term(Layout *layout, const Term *term, int priority) {
    check_stack();
    switch (term->kind) {
    case TERM_VARIABLE:
        text_add(layout->out, variable_name(&layout->variables, term));
        break;
    case TERM_LITERAL:
        if (term->literal.kind == LITERAL_STRING)
            print_quoted(layout->out, term->literal.text, (size_t)term->literal.length, '"');
        else if (term->literal.kind == LITERAL_ATOM)
            print_atom_literal(layout->out, term->literal);
        else
            print_number(layout, term->literal);
        break;
    case TERM_COMPOUND:
        (is_compound(term, "[|]", 2) ? print_list : print_compound)(layout, term);
        break;
    case TERM_OPERATOR:
        print_operator(layout, term, priority);
        break;
    case TERM_CHOICES:
        print_choices(layout, term);
        break;
    }
}

static Layout start_clause(Text *out, Terms parts) {
    return (Layout){
        .out = out, .clause_start = out->length, .line_start = out->length, .variables = survey_variables(parts)};
}

void print_clause(Text *out, Term *head, Terms body) {
    Layout layout = start_clause(out, terms_joined(TERMS(head), body));
    print_term(&layout, head, ARGUMENT_PRIORITY);
    if (body.count) {
        text_add(out, " :-");
        layout.indent = INDENT;
        new_line(&layout, INDENT);
        print_goals(&layout, body);
    }
    text_add(out, ".\n");
}

void print_fact(Text *out, const char *name, Terms args) {
    print_clause(out, term_compound(name, args), (Terms){0});
}

void print_directive(Text *out, Term *goal) {
    Layout layout = start_clause(out, TERMS(goal));
    layout.is_export_list = strcmp(goal->name, "module") == 0;
    text_add(out, ":- ");
    // Declarations are prefix operators.
    if (goal->args.count == 1 && is_operator_word(goal->name)) {
        text_printf(out, "%s ", goal->name);
        goal = goal->args.items[0];
    }
    print_term(&layout, goal, ARGUMENT_PRIORITY);
    text_add(out, ".\n");
}
