// Recognises mistakes in lists, ranges, comprehensions and records.
#include "frontend/hfl/syntax/failure.h"
#include "frontend/hfl/syntax/grammar.h"

// In `1 : [2]` and `(x : [])`, what follows the colon is taken for a type.
Flaw colon_for_list_cell(const Failure *failure) {
    const Token *colon = failure->attempt->current - 1, *next = failure->attempt->current + 1;
    if (failure->previous != TOKEN_COLON || !expects(failure, TOKEN_TYPE_VARIABLE) || !failure->found)
        return (Flaw){0};
    bool is_list = failure->found == TOKEN_OPEN_LIST && next < failure->attempt->end &&
                   (is_literal_token(next->kind) || next->kind == TOKEN_CLOSE_LIST);
    if (!is_list && !is_literal_token(failure->found) && !is_literal_token(colon[-1].kind))
        return (Flaw){0};
    return (Flaw){colon->span, "`:` gives a type; it does not build a list",
                  "write `[x | xs]` for a list with a head and a tail"};
}

Flaw mistake_in_list(const Failure *failure) {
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

Flaw mistake_in_record(const Failure *failure) {
    int found = failure->found;
    if (found == TOKEN_SELECTOR)
        return here(failure, "a field is written directly against its record",
                    "write `record.field`, or `(.field)` for the function that reads it");
    if (!is_inside(failure, TOKEN_OPEN_RECORD) || !found)
        return (Flaw){0};
    if (found == TOKEN_SEMICOLON)
        return here(failure, "the fields of a record are separated by `,`", NULL);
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
