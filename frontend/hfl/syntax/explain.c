// Says why an item does not parse: by a known mistake if one fits, else by what is left open or what could have come.
#include "core/diagnostics.h"
#include "frontend/hfl/syntax/failure.h"
#include "frontend/hfl/syntax/foreign.h"
#include "frontend/hfl/syntax/grammar.h"
#include "frontend/shared/limits.h"

static const char *closing_hint(const Failure *failure) {
    if (failure->inner.awaits == TOKEN_ELSE)
        return "an `if` gives a value, so it needs both branches";
    bool is_top_level = failure->inner.awaits == TOKEN_IN && failure->inner.opener == failure->attempt->first;
    if (is_top_level && is_word(failure->inner.opener + 1, "rec"))
        return "a top-level definition needs neither `let` nor `rec`: write `f x = value`";
    if (is_top_level)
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
    Failure failure = describe_failure(attempt);
    Flaw flaw = foreign_comment(attempt);
    flaw = flaw.title ? flaw : foreign_keyword(attempt);
    flaw = flaw.title ? flaw : known_mistake(&failure);
    flaw = flaw.title ? flaw : left_open(&failure);
    return flaw.title ? flaw : unexpected(&failure);
}

int explain_failure(const Attempt *attempt) {
    if (attempt->is_too_deep) {
        report_too_deep(describe_failure(attempt).span);
        return 0;
    }
    Flaw flaw = best_explanation(attempt);
    Diagnostic *error = report_error(flaw.span, "%s", flaw.title);
    if (flaw.hint)
        diagnostic_hint(error, "%s", flaw.hint);
    return flaw.span.end;
}
