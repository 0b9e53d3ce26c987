// The one place that knows Prolog's quoting, operators and layout.
#include "emit/term.h"

#include "core/diagnostics.h"
#include "core/namer.h"
#include "core/print.h"

#include <string.h>

enum { LINE_WIDTH = 100, ARGUMENT_PRIORITY = 999, INDENT = 4 };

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

// Operators of SWI-Prolog and of its common libraries. In quotes they are plain atoms.
static const char *const operator_words =
    " as discontiguous div divmod dynamic in in_set initialization ins is meta_predicate mod module_transparent "
    "multifile of public rdiv record rem table tdiv thread_initialization thread_local tnot volatile xor ";

typedef struct {
    Text *out;
    size_t line_start;
    int indent;
    bool is_export_list;
    Namer variables;
    Table uses; // by the variable
} Layout;

static bool is_word_character(char byte) {
    return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') || (byte >= '0' && byte <= '9') || byte == '_';
}

// Characters that would break a line, turn the text round or not be seen.
static bool is_invisible(uint32_t code) {
    return code < 0x20 || (code >= 0x7F && code <= 0xA0) || (code >= 0x200B && code <= 0x200F) ||
           (code >= 0x2028 && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069) || code == 0xFEFF ||
           (code >= 0xFFFD && code <= 0xFFFF);
}

static void print_escaped(Text *out, const char *text, size_t length, char quote) {
    for (size_t i = 0; i < length;) {
        uint32_t code = 0xFFFD;
        int size = utf8_decode(text + i, length - i, &code);
        i += size ? (size_t)size : 1;
        if (quote && (code == (uint32_t)quote || code == '\\'))
            text_printf(out, "\\%c", (char)code);
        else if (code == '\n' || code == '\t')
            text_add(out, code == '\n' ? "\\n" : "\\t");
        else if (is_invisible(code))
            text_printf(out, "\\x%X\\", code);
        else
            text_add_code_point(out, code);
    }
}

static void print_quoted(Text *out, const char *text, size_t length, char quote) {
    text_add_char(out, quote);
    print_escaped(out, text, length, quote);
    text_add_char(out, quote);
}

bool is_plain_word(const char *name) {
    if (*name < 'a' || *name > 'z')
        return false;
    for (const char *byte = name; *byte; byte++)
        if (!is_word_character(*byte))
            return false;
    return true;
}

static bool is_operator_word(const char *name) {
    size_t length = strlen(name);
    for (const char *found = operator_words; (found = strstr(found + 1, name));)
        if (found[-1] == ' ' && found[length] == ' ')
            return true;
    return false;
}

void print_atom(Text *out, const char *name) {
    bool is_symbol = *name && (strspn(name, "<=>\\+-:") == strlen(name) || !strcmp(name, "[]") || !strcmp(name, "!"));
    if (is_symbol || (is_plain_word(name) && !is_operator_word(name)))
        text_add(out, name);
    else
        print_quoted(out, name, strlen(name), '\'');
}

// Unlike a name, it can hold a NUL, and `[]` is not the empty list.
static void print_atom_literal(Text *out, Literal atom) {
    const char *name = format_string("%.*s", atom.length, atom.text);
    if (strlen(name) == (size_t)atom.length && is_plain_word(name))
        print_atom(out, name);
    else
        print_quoted(out, atom.text, (size_t)atom.length, '\'');
}

void print_comment(Text *out, const char *prefix, const char *text) {
    text_add(out, prefix);
    print_escaped(out, text, strlen(text), '\0');
    text_add_char(out, '\n');
}

// Letters that every version of SWI-Prolog takes as letters: Latin, Greek, Cyrillic, kana, Han and Hangul.
static bool is_safe_letter(uint32_t code) {
    static const uint32_t ranges[][2] = {{0xC0, 0xD6},     {0xD8, 0xF6},    {0xF8, 0x24F},    {0x391, 0x3A1},
                                         {0x3A3, 0x3C9},   {0x400, 0x481},  {0x3041, 0x3096}, {0x30A1, 0x30FA},
                                         {0x4E00, 0x9FA5}, {0xAC00, 0xD7A3}};
    for (int i = 0; i < LENGTH_OF(ranges); i++)
        if (code >= ranges[i][0] && code <= ranges[i][1])
            return true;
    return code < 0x80 && is_word_character((char)code);
}

const char *prolog_variable_name(const char *name) {
    if (!name)
        return "V";
    name += strspn(name, "_");
    Text text = {0};
    if (*name >= 'a' && *name <= 'z')
        text_add_char(&text, (char)(*name++ - 'a' + 'A'));
    else if (*name < 'A' || *name > 'Z')
        text_add_char(&text, 'V');
    uint32_t code;
    for (int size; (size = utf8_decode(name, strlen(name), &code)); name += size)
        if (is_safe_letter(code))
            text_add_code_point(&text, code);
    return text_string(&text);
}

typedef struct {
    int occurrences;
    bool is_read; // by an occurrence that is no output
    const char *name;
} Use;

static void count(Term *occurrence, void *uses) {
    Use *use = table_get_at(uses, occurrence->var);
    if (!use)
        table_put_at(uses, occurrence->var, use = NEW(Use));
    use->occurrences++;
    use->is_read |= !occurrence->is_output;
}

static void print_variable(Layout *layout, const Var *var) {
    Use *use = table_get_at(&layout->uses, var);
    if (!use->name)
        use->name = use->occurrences < 2 || !use->is_read
                        ? "_"
                        : namer_unique(&layout->variables, prolog_variable_name(var->name), "");
    text_add(layout->out, use->name);
}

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
    int outer = layout->indent;
    layout->indent += INDENT;
    FOR_EACH (choice, term->choices) {
        text_add(layout->out, choice == term->choices.items ? "(   " : ";   ");
        if (choice->condition.count) {
            print_goals(layout, choice->condition);
            new_line(layout, outer);
            text_add(layout->out, "->  ");
        }
        print_goals(layout, choice->goals);
        new_line(layout, outer);
    }
    text_add_char(layout->out, ')');
    layout->indent = outer;
}

static void print_term(Layout *layout, const Term *term, int priority) {
    switch (term->kind) {
    case TERM_VARIABLE:
        print_variable(layout, term->var);
        break;
    case TERM_LITERAL:
        if (term->literal.kind == LITERAL_STRING)
            print_quoted(layout->out, term->literal.text, (size_t)term->literal.length, '"');
        else if (term->literal.kind == LITERAL_ATOM)
            print_atom_literal(layout->out, term->literal);
        else
            print_literal(layout->out, term->literal);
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
    Layout layout = {.out = out, .line_start = out->length};
    FOR_EACH (part, parts)
        term_each_variable(*part, count, &layout.uses);
    return layout;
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
