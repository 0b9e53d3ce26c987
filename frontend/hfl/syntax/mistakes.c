// Recognises common mistakes from where the parser stopped. Each function gives a flaw with no title if it does not
// apply.
#include "frontend/hfl/syntax/failure.h"
#include "frontend/hfl/syntax/foreign.h"
#include "frontend/hfl/syntax/grammar.h"

static Flaw bad_token(const Failure *failure) {
    Literal unused;
    if (is_literal_token(failure->found))
        return literal_read(failure->span, &unused);
    if (failure->found == TOKEN_TYPE_VARIABLE && expects(failure, TOKEN_STRING))
        return stray_text(failure->span);
    Flaw flaw = failure->found ? foreign_operator(failure->span) : (Flaw){0};
    return !flaw.title && failure->found == TOKEN_INVALID ? stray_text(failure->span) : flaw;
}

// Whether the line, up to the failure, could be the left side of a definition.
static bool looks_like_left_side(const Failure *failure, const Token *line) {
    for (const Token *token = line; token < failure->attempt->current; token++)
        if (token->kind == TOKEN_EQUALS || is_keyword_token(token->kind))
            return false;
    return line->kind == TOKEN_NAME;
}

static bool awaits_operand(const Token *token) {
    return token->kind == TOKEN_EQUALS || is_operator_token(token->kind);
}

// An unfinished line runs on into the next definition, and the parser stops only at that one's `=`.
static Flaw unfinished_line(const Failure *failure) {
    const Token *line = failure->found == TOKEN_EQUALS ? start_of_later_line(failure) : NULL;
    if (!line || !looks_like_left_side(failure, line) || !awaits_operand(line - 1) ||
        span_position(line->span).column > span_position(failure->attempt->first->span).column)
        return (Flaw){0};
    return (Flaw){line[-1].span, format_string("nothing follows this `%s`", span_text(line[-1].span)),
                  "the next line starts a new definition, so finish this one first"};
}

static Flaw misplaced_equals(const Failure *failure) {
    if (failure->found != TOKEN_EQUALS)
        return (Flaw){0};
    const Token *line = start_of_later_line(failure);
    bool looks_like_definition = line && looks_like_left_side(failure, line) && !awaits_operand(line - 1);
    if (looks_like_definition && !failure->inner.opener)
        return (Flaw){line->span, "this definition does not start at the margin",
                      "an indented line continues the one above; line this up with the file's first item"};
    if (looks_like_definition && failure->inner.awaits == TOKEN_IN)
        return (Flaw){line->span, "this definition is not joined to the one above",
                      "put `and` between definitions, and `|` between the clauses of one function"};
    if (is_inside(failure, TOKEN_BEGIN) && expects(failure, TOKEN_FROM))
        return here(failure, "a definition in `begin` needs `let`", "write `let x = value;`, or `x <- action;`");
    if (is_inside(failure, TOKEN_LAMBDA) || (failure->inner.awaits == TOKEN_END && expects(failure, TOKEN_WHEN)))
        return here(failure, "expected `->`, but found `=`", NULL);
    return expects(failure, TOKEN_EQUAL) ? here(failure, "`=` defines; it does not compare", "write `==` to compare")
                                         : (Flaw){0};
}

static Flaw mistake_in_import(const Failure *failure) {
    if (failure->previous != TOKEN_IMPORT || failure->found != TOKEN_NAME)
        return (Flaw){0};
    return here(failure, "`import` takes the name of a file, as a string",
                "write `import \"shapes.hfl\"`; the prelude, `Map`, `Set` and the rest of the library need no import");
}

static Flaw mistake_in_type(const Failure *failure) {
    bool is_in_head =
        is_inside(failure, TOKEN_TYPE) && expects(failure, TOKEN_EQUALS) && failure->previous == TOKEN_NAME;
    if (is_in_head &&
        (failure->found == TOKEN_NAME || failure->found == TOKEN_OPEN_AFTER_NAME || failure->found == TOKEN_LESS))
        return here(failure, "a type's parameters come before its name, and start with a quote",
                    "write `type 'a tree = leaf + node('a tree, 'a, 'a tree)`");
    bool follows_constructor = failure->previous == TOKEN_NAME && expects(failure, TOKEN_AS);
    if (is_inside(failure, TOKEN_TYPE) &&
        ((failure->found == TOKEN_PLUS && failure->previous == TOKEN_NAME) ||
         (follows_constructor && (failure->found == TOKEN_NAME || failure->found == TOKEN_TYPE_VARIABLE))))
        return here(failure, "a constructor's fields go in parentheses", "write `circle(int)` or `rect(int * int)`");
    if (failure->found == TOKEN_BAR && is_inside(failure, TOKEN_TYPE))
        return here(failure, "constructors are joined by `+`, not `|`", "write `type shape = dot + circle(int)`");
    if (failure->found == TOKEN_OF && is_inside(failure, TOKEN_TYPE))
        return here(failure, "a constructor's fields go in parentheses", "write `circle(int)` or `rect(int * int)`");
    if (failure->found == TOKEN_OPEN_LIST && expects(failure, TOKEN_TYPE_VARIABLE))
        return here(failure, "a list type is written with `*`", "write `int*` for a list of int");
    if (failure->found == TOKEN_CLOSE && failure->previous == TOKEN_OPEN && expects(failure, TOKEN_TYPE_VARIABLE))
        return here(failure, "`()` is a value, not a type", "its type is `unit`");
    if (failure->found == TOKEN_OPEN_RECORD &&
        (expects(failure, TOKEN_TYPE_VARIABLE) || is_inside(failure, TOKEN_TYPE)))
        return here(failure, "a record type needs a name of its own",
                    "declare it as in `type point = {x : int, y : int}`");
    if (failure->found == TOKEN_TYPE_VARIABLE && failure->previous == TOKEN_NAME)
        return here(failure, "a type's arguments come before its name", "write `'a tree`, or `('k, 'v) table`");
    return (Flaw){0};
}

static Flaw mistake_with_operator(const Failure *failure) {
    int found = failure->found;
    if (is_comparison_token(found) && expects(failure, TOKEN_AND_ALSO))
        return here(failure, "comparisons do not chain", "write `a < b && b < c`");
    if ((found == TOKEN_DIV || found == TOKEN_MOD) && failure->previous == TOKEN_BACKQUOTE)
        return here(failure, format_string("`%s` is an operator, so it needs no backquotes", span_text(failure->span)),
                    format_string("write `a %s b`; its sections are `(%s 2)` and `(9 %s)`", span_text(failure->span),
                                  span_text(failure->span), span_text(failure->span)));
    if ((found == TOKEN_DIV || found == TOKEN_MOD) && expects(failure, TOKEN_IF))
        return here(failure, format_string("`%s` goes between its operands", span_text(failure->span)),
                    format_string("write `a %s b`; as a function it is `(%s)`", span_text(failure->span),
                                  span_text(failure->span)));
    if (failure->inner.awaits != TOKEN_CLOSE || !found)
        return (Flaw){0};
    if (found == TOKEN_CLOSE && (failure->previous == TOKEN_AND_ALSO || failure->previous == TOKEN_OR_ELSE))
        return (Flaw){failure->attempt->current[-1].span, "`&&` and `||` have no sections",
                      "write a lambda, as in `\\b -> a && b`"};
    if (found == TOKEN_CLOSE && is_operator_token(failure->previous) && expects(failure, TOKEN_IF))
        return (Flaw){failure->attempt->current[-1].span, "this operator lacks an operand",
                      "in a section, an operand that is itself an operation needs parentheses: `((a + b) *)`"};
    if ((found == TOKEN_AND_ALSO || found == TOKEN_OR_ELSE) && failure->inner.opener + 1 == failure->attempt->current)
        return here(failure, format_string("`%s` is not a function", span_text(failure->span)),
                    format_string("write `\\a b -> a %s b`", span_text(failure->span)));
    return (Flaw){0};
}

static Flaw keyword_as_name(const Failure *failure) {
    const Token *word = failure->attempt->current - (failure->found == TOKEN_EQUALS && failure->previous);
    if (failure->attempt->end - word < 2 || !is_keyword_token(word->kind) || word[1].kind != TOKEN_EQUALS ||
        (word->kind == TOKEN_END && word != failure->attempt->current))
        return (Flaw){0};
    return (Flaw){word->span, format_string("`%s` is a keyword, so it cannot be a name", span_text(word->span)), NULL};
}

static bool starts_open_expression(int kind) {
    return kind == TOKEN_LAMBDA || kind == TOKEN_IF || kind == TOKEN_LET || kind == TOKEN_LETREC;
}

static Flaw mistake_in_block(const Failure *failure) {
    bool starts_statement =
        failure->found == TOKEN_FROM || (starts_open_expression(failure->found) && is_first_on_line(failure));
    if (starts_statement && expects(failure, TOKEN_SEMICOLON))
        return here(failure, "a `;` is missing before this statement", NULL);
    bool awaits_statement =
        is_inside(failure, TOKEN_BEGIN) && (failure->previous == TOKEN_SEMICOLON || failure->previous == TOKEN_BEGIN);
    if (failure->found == TOKEN_END && (awaits_statement || expects(failure, TOKEN_SEMICOLON)))
        return here(failure, "the last statement of `begin` must be an action",
                    "end with one that gives the result, such as `unitST x`");
    if (failure->found == TOKEN_FROM && !is_inside(failure, TOKEN_BEGIN))
        return here(failure, "`<-` can stand only in `begin` or in a comprehension",
                    "to compare with a negative number, leave a space: `x < -1`");
    return (Flaw){0};
}

static Flaw mistake_with_separator(const Failure *failure) {
    int found = failure->found;
    bool is_in_arms = failure->inner.awaits == TOKEN_END && !is_inside(failure, TOKEN_BEGIN);
    if (found == TOKEN_SEMICOLON && expects(failure, TOKEN_NO_MORE))
        return here(failure, "an item does not end with `;`", "leave it out: items need no separator");
    if (failure->previous == TOKEN_COMMA && bracket_change(found) < 0 && found != TOKEN_END)
        return (Flaw){failure->attempt->current[-1].span, "nothing follows this comma", "leave it out"};
    if (found == TOKEN_SEMICOLON && is_inside(failure, TOKEN_OPEN_LIST))
        return here(failure, "the elements of a list are separated by `,`", NULL);
    if ((found == TOKEN_COLON || found == TOKEN_ARROW) && is_in_arms && is_after_expression(failure))
        return here(failure, "a `|` is missing before this arm",
                    "put `|` between arms; a list with a head and a tail is `[x | xs]`");
    if (found == TOKEN_COLON && failure->previous == TOKEN_OPEN)
        return here(failure, "HFL has no `(:)`", "the function that puts an element before a list is `cons`");
    if (found == TOKEN_COLON && expects(failure, TOKEN_STAR))
        return here(failure, "`:` cannot stand here",
                    "write `[x | xs]` for a list with a head and a tail, and `(x : int)` to give a type");
    if (found == TOKEN_BAR && expects(failure, TOKEN_WHEN) && expects(failure, TOKEN_EQUALS))
        return here(failure, "a guard is written with `when`",
                    "write each clause whole, as in `sign n when n < 0 = -1`");
    if (found == TOKEN_END && expects(failure, TOKEN_NO_MORE))
        return here(failure, "this `end` closes nothing",
                    "only `case`, `try` and `begin` take an `end`; as a keyword, it cannot be a name");
    return (Flaw){0};
}

// In `x = a and b`, what follows `and` is read as a left side, and the parser stops only after it.
static Flaw and_for_conjunction(const Failure *failure) {
    if (failure->found == TOKEN_AND && failure->previous && expects(failure, TOKEN_IF))
        return here(failure, "`and` joins definitions; it is not a function",
                    "for a list of conditions, write `all id xs`");
    const Token *word = failure->attempt->current;
    if (failure->found != TOKEN_AND && failure->found != TOKEN_BAR && expects(failure, TOKEN_EQUALS))
        while (word > failure->attempt->first && (--word)->kind != TOKEN_AND && word->kind != TOKEN_EQUALS)
            continue;
    if (word == failure->attempt->end || word->kind != TOKEN_AND || !is_after_expression(failure))
        return (Flaw){0};
    return (Flaw){word->span, "`and` joins definitions, not conditions", "write `&&`"};
}

static Flaw missing_parentheses(const Failure *failure) {
    if (starts_open_expression(failure->found) && is_after_expression(failure) && !is_first_on_line(failure))
        return here(failure, "as an argument, this needs parentheses", "write it as in `map (\\x -> x + 1) xs`");
    if (failure->found == TOKEN_AS && failure->previous == TOKEN_NAME && is_after_expression(failure))
        return here(failure, "`as` needs parentheses here", "write `(name as pattern)`");
    if (failure->found == TOKEN_MINUS && is_inside(failure, TOKEN_LAMBDA))
        return here(failure, "a negative number as a parameter needs parentheses", "write `(-1)`");
    return (Flaw){0};
}

Flaw known_mistake(const Failure *failure) {
    static Flaw (*const explanations[])(const Failure *) = {
        bad_token,         keyword_as_name,        unfinished_line,     colon_for_list_cell, mistake_in_import,
        mistake_in_record, mistake_in_list,        misplaced_equals,    mistake_in_type,     mistake_with_operator,
        mistake_in_block,  mistake_with_separator, missing_parentheses, and_for_conjunction};
    Flaw flaw = {0};
    for (int i = 0; i < LENGTH_OF(explanations) && !flaw.title; i++)
        flaw = explanations[i](failure);
    return flaw;
}
