// Habits from ML, Haskell, Prolog and C: what HFL writes for each.
#include "frontend/hfl/syntax/foreign.h"

#include "frontend/hfl/syntax/grammar.h"
#include "frontend/shared/stray.h"

#include <string.h>

static const char COMMENT_HINT[] = "write `-- comment` to the end of the line, or `{- comment -}`";
static const char LAMBDA_HINT[] = "write an anonymous function as `\\x -> x + 1`";
static const char NOT_EQUAL_HINT[] = "write `!=` for \"not equal\"";
const char DATA_HINT[] = "define a type as in `type shape = dot + circle(int)`";
const char CLASS_HINT[] = "`show`, `==` and `<` already work on data types; for anything else, pass a function";
static const char CASE_HINT[] = "write `case xs of [] : 0 | [x | rest] : x end`";

typedef struct {
    const char *text, *hint;
} Habit;

// One that holds another comes first.
static const Habit operators[] = {
    {"=\\=", NOT_EQUAL_HINT},
    {"\\==", NOT_EQUAL_HINT},
    {"=/=", NOT_EQUAL_HINT},
    {"!==", NOT_EQUAL_HINT},
    {"=:=", "write `==` to compare"},
    {"===", "write `==` to compare"},
    {">>=", "write ``m `bindST` f``, or `begin x <- m; f x end`"},
    {"<>", NOT_EQUAL_HINT},
    {"/=", NOT_EQUAL_HINT},
    {"\\=", NOT_EQUAL_HINT},
    {"=<", "write `<=`"},
    {"=>", "write `->` in an arm or a lambda, and `>=` to compare"},
    {"::", "write `[x | xs]` for a list with a head and a tail, and `name : type` for a signature"},
    {":=", "write `name = value` to define, and `writeVar v x` to change a variable"},
    {":-", "this looks like Prolog; put it in a .pl file, and reach it with `import` and `extern`"},
    {"**", "write `pow x n` for a power"},
    {";;", "leave it out: items need no separator"},
    {"+.", "`+` serves reals too"},
    {"-.", "`-` serves reals too"},
    {"*.", "`*` serves reals too"},
    {"/.", "`/` divides reals"},
    {"!!", "write `nth xs i`"},
    {"!", "write `not x`; to read a variable, `readVar v`"},
    {"&", "write `&&` for \"and\""},
    {"~", "write `-x` to negate"},
    {"@", "write `xs ++ ys` to join lists, and `(name as pattern)` to name a pattern"},
    {"$", "use parentheses, or `x |> f`"},
};

// These are ordinary names in HFL, so they count only if the parser stopped where the habit would make it stop.
static const struct {
    Habit habit;
    int stops[3];
} keywords[] = {
    {{"where", "define local names first: `let name = value in expression`"}, {TOKEN_EQUALS}},
    {{"fun", LAMBDA_HINT}, {TOKEN_ARROW, TOKEN_EQUALS}},
    {{"fn", LAMBDA_HINT}, {TOKEN_ARROW, TOKEN_EQUALS, TOKEN_GREATER}},
    {{"lambda", LAMBDA_HINT}, {TOKEN_ARROW, TOKEN_COLON}},
    {{"function", CASE_HINT}, {TOKEN_ARROW}},
    {{"match", CASE_HINT}, {TOKEN_ARROW}},
    {{"do", "write `begin x <- action; action end`"}, {TOKEN_FROM, TOKEN_SEMICOLON}},
    {{"elif", "write `else if`"}, {TOKEN_THEN}},
    {{"elsif", "write `else if`"}, {TOKEN_THEN}},
    {{"elseif", "write `else if`"}, {TOKEN_THEN}},
};

static const Habit first_words[] = {
    {"data", DATA_HINT},
    {"datatype", DATA_HINT},
    {"newtype", DATA_HINT},
    {"class", CLASS_HINT},
    {"instance", CLASS_HINT},
    {"module", "a file is a module; list what it gives with `export name, name`"},
    {"exception", "an error is a string: `throw \"text\"`"},
    {"def", "define a function as in `add x y = x + y`"},
};

static const Habit deriving = {"deriving", "leave it out: `show`, `==` and `<` already work on data types"};

static Flaw not_hfl(Span span, const Habit *habit) {
    return (Flaw){span, format_string("HFL has no `%s`", habit->text), habit->hint};
}

// `fun f x = ...` is how a definition may begin, and that is for scope/ to notice.
static bool makes_sense_as_keyword(const Attempt *attempt, const Token *word) {
    if (attempt->current->kind != TOKEN_EQUALS || !(is_word(word, "fun") || is_word(word, "fn")))
        return true;
    return attempt->current->span.source->text[attempt->current->span.end] == '>';
}

Flaw foreign_keyword(const Attempt *attempt) {
    bool is_definition = attempt->end - attempt->first > 1 && attempt->first[1].kind != TOKEN_EQUALS;
    for (int i = 0; i < LENGTH_OF(first_words); i++)
        if (is_definition && is_word(attempt->first, first_words[i].text))
            return not_hfl(attempt->first->span, &first_words[i]);
    for (const Token *token = attempt->first; token < attempt->end && token <= attempt->current; token++)
        if (attempt->first->kind == TOKEN_TYPE && is_word(token, deriving.text))
            return not_hfl(token->span, &deriving);
    if (attempt->current == attempt->end)
        return (Flaw){0};
    for (const Token *token = attempt->current; token-- > attempt->first && token->kind != attempt->current->kind;)
        for (int i = 0; i < LENGTH_OF(keywords); i++)
            for (int stop = 0; stop < LENGTH_OF(keywords[i].stops); stop++)
                if (keywords[i].stops[stop] == attempt->current->kind && is_word(token, keywords[i].habit.text) &&
                    makes_sense_as_keyword(attempt, token))
                    return not_hfl(token->span, &keywords[i].habit);
    return (Flaw){0};
}

// Where `text` stands in the source so that it covers the start of the token; or an empty span.
static Span find_around(Span token, const char *text) {
    int length = (int)strlen(text);
    for (int start = token.start; start >= 0 && start > token.start - length; start--)
        if (strncmp(token.source->text + start, text, (size_t)length) == 0)
            return (Span){token.source, start, start + length};
    return (Span){0};
}

Flaw foreign_operator(Span token) {
    for (int i = 0; i < LENGTH_OF(operators); i++) {
        Span found = find_around(token, operators[i].text);
        if (found.source && found.end >= token.end)
            return not_hfl(found, &operators[i]);
    }
    return (Flaw){0};
}

static Flaw comment_between(Span token, const char *opening, const char *closing) {
    Span span = find_around(token, opening);
    const char *end = span.source ? strstr(span.source->text + span.end, closing) : NULL;
    if (!end || end[-1] == '(') // `(*)` is multiplication
        return (Flaw){0};
    span.end = (int)(end - span.source->text) + (int)strlen(closing);
    return (Flaw){span, format_string("HFL has no `%s %s` comments", opening, closing), COMMENT_HINT};
}

// `(* text` starts a section, so the parser may stop anywhere after it.
static const Token *open_star(const Attempt *attempt) {
    const Token *open = NULL;
    int depth = 0;
    for (const Token *token = attempt->first; token < attempt->current; token++) {
        if (!open && token + 1 < attempt->end && bracket_change(token->kind) > 0 && token[1].kind == TOKEN_STAR)
            open = token;
        depth += open ? bracket_change(token->kind) : 0;
        if (!depth)
            open = NULL;
    }
    return open;
}

Flaw foreign_comment(const Attempt *attempt) {
    const Token *open = open_star(attempt);
    Flaw flaw = open ? comment_between(open->span, "(*", "*)") : (Flaw){0};
    if (flaw.title || attempt->current == attempt->end)
        return flaw;
    flaw = comment_between(attempt->current->span, "(*", "*)");
    return flaw.title ? flaw : comment_between(attempt->current->span, "/*", "*/");
}

static bool is_digit(char character) {
    return character >= '0' && character <= '9';
}

static Flaw stray_full_stop(Span token) {
    const char *text = token.source->text + token.start, *next = text + 1 + strspn(text + 1, " \t");
    bool follows_digit = token.start && is_digit(text[-1]);
    if (!*next || *next == '\n' || *next == '%' || strncmp(next, "--", 2) == 0)
        return (Flaw){token, "an item does not end with `.`",
                      follows_digit ? "leave it out; or, for a real, write it as in `2.0`"
                                    : "leave it out: items need no separator"};
    if (follows_digit || is_digit(text[1]))
        return (Flaw){token, "a real needs digits on both sides of its point", "write it as in `0.5` or `2.0`"};
    return (Flaw){token, "HFL has no `.`",
                  "to compose, write `g >> f` or `compose f g`; to read a field, `record.field`, with no spaces"};
}

static Flaw single_quotes(Span token) {
    static const char title[] = "single quotes hold just one character";
    const char *inside = token.source->text + token.start + 1;
    int length = (int)strcspn(inside, "'\"\n");
    if (inside[length] != '\'')
        return (Flaw){token, title, "write a character as in `'a'`, and longer text in double quotes"};
    token.end = token.start + length + 2;
    if (!length && inside[1] == '\'')
        return (Flaw){token, "a quote in quotes needs a backslash", "write `'\\''`"};
    return (Flaw){token, title, format_string("write \"%.*s\"", length, inside)};
}

Flaw stray_text(Span token) {
    const char *text = token.source->text + token.start;
    switch (text[0]) {
    case '\'':
        return single_quotes(token);
    case '.':
        return stray_full_stop(token);
    case '%':
        return (Flaw){token, "HFL has no `%`", "write `--` to start a comment, and `mod` for a remainder"};
    case '/':
        return (Flaw){token, "HFL has no `//`", "write `--` to start a comment, and `div` to divide integers"};
    case '#':
        if (text[1] == '"')
            return stray_character((Span){token.source, token.start + 1, token.start + 2}, "HFL");
        return (Flaw){token, "`#` starts an atom, such as `#york`, and not a comment", COMMENT_HINT};
    default:
        return stray_character(token, "HFL");
    }
}
