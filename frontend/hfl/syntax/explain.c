// Says why an item does not parse: by a known mistake if one fits, else by what is left open or what could have come.
#include "core/diagnostics.h"
#include "frontend/hfl/syntax/foreign.h"
#include "frontend/hfl/syntax/grammar.h"
#include "frontend/shared/limits.h"

#include <string.h>

// A construct that has begun and waits for a word or a bracket.
typedef struct {
    const Token *opener;
    int awaits;
} Open;

typedef struct {
    const Attempt *attempt;
    int found, previous; // kinds of token; TOKEN_NO_MORE if there is none
    Span span;           // of what was found, or just after the item
    Open inner;          // the innermost; it has no opener if there is none
} Failure;

static int first_awaited(int opener) {
    static const int awaited[MAX_TOKEN_KINDS] = {
        [TOKEN_OPEN] = TOKEN_CLOSE,
        [TOKEN_OPEN_AFTER_NAME] = TOKEN_CLOSE,
        [TOKEN_OPEN_LIST] = TOKEN_CLOSE_LIST,
        [TOKEN_OPEN_RECORD] = TOKEN_CLOSE_RECORD,
        [TOKEN_CASE] = TOKEN_OF,
        [TOKEN_TRY] = TOKEN_CATCH,
        [TOKEN_BEGIN] = TOKEN_END,
        [TOKEN_IF] = TOKEN_THEN,
        [TOKEN_LAMBDA] = TOKEN_ARROW,
        [TOKEN_LET] = TOKEN_IN,
        [TOKEN_LETREC] = TOKEN_IN,
        [TOKEN_TYPE] = TOKEN_IN,
    };
    return awaited[opener];
}

static int awaited_after(int kind) {
    return kind == TOKEN_THEN ? TOKEN_ELSE : kind == TOKEN_OF || kind == TOKEN_CATCH ? TOKEN_END : TOKEN_NO_MORE;
}

// The tokens before the failure were accepted, so they nest properly.
static void find_open_constructs(Failure *failure) {
    VECTOR(Open) open = {0};
    for (const Token *token = failure->attempt->first; token < failure->attempt->current; token++) {
        // In a comprehension, a `let` has no `in`.
        if (open.count && LAST(open).awaits == TOKEN_IN &&
            (token->kind == TOKEN_COMMA || token->kind == TOKEN_CLOSE_LIST))
            open.count--;
        int awaits = open.count ? LAST(open).awaits : TOKEN_NO_MORE;
        if (first_awaited(token->kind))
            PUSH(open, (Open){token, first_awaited(token->kind)});
        else if (open.count && awaits == token->kind && awaited_after(awaits))
            LAST(open).awaits = awaited_after(awaits);
        else if (open.count && (awaits == token->kind || (awaits == TOKEN_IN && token->kind == TOKEN_SEMICOLON)))
            open.count--;
    }
    if (open.count)
        failure->inner = POP(open);
}

static Failure describe(const Attempt *attempt) {
    const Token *current = attempt->current;
    Failure failure = {.attempt = attempt, .previous = current > attempt->first ? current[-1].kind : TOKEN_NO_MORE};
    if (current == attempt->end) {
        failure.span = current[-1].span;
        failure.span.start = failure.span.end;
    } else {
        failure.found = current->kind;
        failure.span = current->span;
    }
    find_open_constructs(&failure);
    return failure;
}

static bool expects(const Failure *failure, int kind) {
    return failure->attempt->expected[kind];
}

static bool is_inside(const Failure *failure, int opener) {
    return failure->inner.opener && failure->inner.opener->kind == opener;
}

// The explanations below are tried in turn. Each gives a flaw with no title if it does not apply.

static Flaw here(const Failure *failure, const char *title, const char *hint) {
    return (Flaw){failure->span, title, hint};
}

static Flaw bad_token(const Failure *failure) {
    Literal unused;
    if (failure->found == TOKEN_NUMBER || failure->found == TOKEN_STRING || failure->found == TOKEN_CONSTANT)
        return literal_read(failure->span, &unused);
    if (failure->found == TOKEN_TYPE_VARIABLE && expects(failure, TOKEN_STRING))
        return stray_text(failure->span);
    Flaw flaw = failure->found ? foreign_operator(failure->span) : (Flaw){0};
    return !flaw.title && failure->found == TOKEN_INVALID ? stray_text(failure->span) : flaw;
}

// The first token of the line that the failure is on, unless the item began on that line.
static const Token *start_of_later_line(const Failure *failure) {
    const Token *token = failure->attempt->current;
    while (token > failure->attempt->first && !is_on_later_line(token[-1].span, token->span))
        token--;
    return token > failure->attempt->first ? token : NULL;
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

static Flaw mistake_in_type(const Failure *failure) {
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

static bool is_after_expression(const Failure *failure) {
    return expects(failure, TOKEN_PIPE) && !expects(failure, TOKEN_IF);
}

static bool is_first_on_line(const Failure *failure) {
    return start_of_later_line(failure) == failure->attempt->current;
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

static Flaw mistake_in_list(const Failure *failure) {
    const Token *current = failure->attempt->current;
    if (failure->found == TOKEN_DOTS && !is_inside(failure, TOKEN_OPEN_LIST))
        return here(failure, "a range stands in square brackets", "write `[1 .. 10]`");
    if (failure->found == TOKEN_DOTS && failure->previous == TOKEN_OPEN_LIST)
        return here(failure, "a range needs its first number", "write `[1 .. 10]`");
    bool follows_bar = false;
    for (const Token *token = failure->inner.opener; token && token < current; token++)
        follows_bar |= token->kind == TOKEN_BAR;
    bool has_let = failure->inner.awaits == TOKEN_IN && failure->inner.opener > failure->attempt->first + 2 &&
                   failure->inner.opener[-1].kind == TOKEN_BAR;
    if (failure->found == TOKEN_COMMA &&
        (has_let || (is_inside(failure, TOKEN_OPEN_LIST) && follows_bar && expects(failure, TOKEN_FROM))))
        return here(failure, "a comprehension starts with a generator, and a list has just one tail",
                    "write `[e | x <- xs, test]`, or `[a, b | rest]`");
    if (failure->found == TOKEN_IN && is_inside(failure, TOKEN_OPEN_LIST))
        return here(failure, "a comprehension takes its elements with `<-`", "write `[x * x | x <- xs, odd x]`");
    return (Flaw){0};
}

static Flaw mistake_in_record(const Failure *failure) {
    int found = failure->found;
    if (found == TOKEN_SELECTOR)
        return here(failure, "a field is written directly against its record",
                    "write `record.field`, or `(.field)` for the function that reads it");
    if (!is_inside(failure, TOKEN_OPEN_RECORD) || !found)
        return (Flaw){0};
    if (found == TOKEN_SEMICOLON)
        return here(failure, "the fields of a record are separated by `,`",
                    "for a block of actions, write `begin` and `end`");
    if (found == TOKEN_COLON && expects(failure, TOKEN_EQUALS))
        return here(failure, "a field is given its value with `=`", "write `{x = 1, y = 2}`");
    if (found == TOKEN_EQUALS && expects(failure, TOKEN_COLON) && !expects(failure, TOKEN_STAR))
        return here(failure, "a field is given its type with `:`", "write `type point = {x : int, y : int}`");
    if (found == TOKEN_EQUALS && expects(failure, TOKEN_BAR) && is_word(failure->attempt->current - 2, "with"))
        return (Flaw){failure->attempt->current[-2].span, "HFL has no `with`", "write `{record | field = value}`"};
    if (failure->previous == TOKEN_OPEN_RECORD ||
        (expects(failure, TOKEN_BAR) && !expects(failure, TOKEN_CLOSE_RECORD)))
        return (Flaw){failure->inner.opener->span, "braces hold the fields of a record",
                      "write `{x = 1, y = 2}`, or `{record | x = 1}`; group with parentheses"};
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

static const char *closing_hint(const Failure *failure) {
    if (failure->inner.awaits == TOKEN_ELSE)
        return "an `if` gives a value, so it needs both branches";
    if (failure->inner.awaits == TOKEN_IN && failure->inner.opener == failure->attempt->first)
        return "a top-level definition needs no keyword: write `name = value`";
    if (failure->inner.awaits == TOKEN_IN)
        return "write `let name = value in expression`";
    return failure->inner.awaits == TOKEN_END ? "every `case`, `try` and `begin` is closed by its own `end`" : NULL;
}

static bool closes_something(int kind) {
    return kind == TOKEN_NO_MORE || kind == TOKEN_CLOSE || kind == TOKEN_CLOSE_LIST || kind == TOKEN_CLOSE_RECORD ||
           kind == TOKEN_END || kind == TOKEN_IN || kind == TOKEN_THEN || kind == TOKEN_ELSE ||
           kind == TOKEN_SEMICOLON || kind == TOKEN_LET || kind == TOKEN_LETREC;
}

static Flaw left_open(const Failure *failure) {
    const char *awaited = failure->inner.opener ? failure->attempt->expected[failure->inner.awaits] : NULL;
    if (!awaited || !closes_something(failure->found) || is_inside(failure, TOKEN_TYPE))
        return (Flaw){0};
    Span opener = failure->inner.opener->span;
    Text title = {0};
    text_printf(&title, "this `%s` has no `%s`", span_text(opener), awaited);
    if (failure->found)
        text_printf(&title, " before the `%s` on line %d", span_text(failure->span), span_position(failure->span).line);
    return (Flaw){opener, text_string(&title), closing_hint(failure)};
}

// NULL if too many things could come for a list of them to help.
static const char *what_could_come(const Failure *failure) {
    static const int separators[] = {TOKEN_EQUALS, TOKEN_SEMICOLON, TOKEN_COLON};
    if (expects(failure, TOKEN_IF))
        return failure->previous ? "an expression" : "a definition or an expression";
    if (expects(failure, TOKEN_TYPE_VARIABLE) && !expects(failure, TOKEN_STAR))
        return expects(failure, TOKEN_NAME) ? "a type" : "a type variable";
    if (failure->previous == TOKEN_LAMBDA)
        return "a parameter";
    if (!expects(failure, TOKEN_STAR) && (expects(failure, TOKEN_NAME) != expects(failure, TOKEN_STRING)))
        return expects(failure, TOKEN_NAME) ? "a name" : "a string";
    if (expects(failure, TOKEN_NO_MORE))
        return NULL;
    if (failure->inner.opener && expects(failure, failure->inner.awaits))
        return format_string("`%s`", failure->attempt->expected[failure->inner.awaits]);
    for (int i = 0; i < LENGTH_OF(separators); i++)
        if (expects(failure, separators[i]))
            return format_string("`%s`", failure->attempt->expected[separators[i]]);
    return expects(failure, TOKEN_BACKQUOTE) && !expects(failure, TOKEN_STAR) ? "a closing backquote" : NULL;
}

static Flaw unexpected(const Failure *failure) {
    const char *expected = what_could_come(failure), *hint = NULL;
    if (!failure->found)
        return here(failure, format_string("expected %s after this", expected ? expected : "more"), NULL);
    const char *found = failure->found == TOKEN_STRING ? "a string" : format_string("`%s`", span_text(failure->span));
    if (is_keyword_token(failure->found) && !expects(failure, TOKEN_STAR) && expects(failure, TOKEN_NAME))
        hint = format_string("%s is a keyword, so it cannot be a name", found);
    if (!expected)
        return here(failure, format_string("%s cannot stand here", found), hint);
    return here(failure, format_string("expected %s, but found %s", expected, found), hint);
}

static Flaw best_explanation(const Attempt *attempt) {
    static Flaw (*const explanations[])(const Failure *) = {bad_token,           keyword_as_name,
                                                            unfinished_line,     mistake_in_record,
                                                            mistake_in_list,     misplaced_equals,
                                                            mistake_in_type,     mistake_with_operator,
                                                            mistake_in_block,    mistake_with_separator,
                                                            missing_parentheses, and_for_conjunction,
                                                            left_open,           unexpected};
    Failure failure = describe(attempt);
    Flaw flaw = foreign_keyword(attempt);
    for (int i = 0; !flaw.title; i++)
        flaw = explanations[i](&failure);
    return flaw;
}

int explain_failure(const Attempt *attempt) {
    if (attempt->is_too_deep) {
        report_too_deep(describe(attempt).span);
        return 0;
    }
    Flaw flaw = foreign_comment(attempt);
    if (!flaw.title)
        flaw = best_explanation(attempt);
    Diagnostic *error = report_error(flaw.span, "%s", flaw.title);
    if (flaw.hint)
        diagnostic_hint(error, "%s", flaw.hint);
    return flaw.span.end;
}
