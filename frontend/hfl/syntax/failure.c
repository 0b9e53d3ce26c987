// Describes a failed attempt, for those who explain it.
#include "frontend/hfl/syntax/failure.h"

#include "frontend/hfl/syntax/grammar.h"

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

Failure describe_failure(const Attempt *attempt) {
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

bool expects(const Failure *failure, int kind) {
    return failure->attempt->expected[kind];
}

bool is_inside(const Failure *failure, int opener) {
    return failure->inner.opener && failure->inner.opener->kind == opener;
}

Flaw here(const Failure *failure, const char *title, const char *hint) {
    return (Flaw){failure->span, title, hint};
}

const Token *start_of_later_line(const Failure *failure) {
    const Token *token = failure->attempt->current;
    while (token > failure->attempt->first && !is_on_later_line(token[-1].span, token->span))
        token--;
    return token > failure->attempt->first ? token : NULL;
}

bool is_after_expression(const Failure *failure) {
    return expects(failure, TOKEN_PIPE) && !expects(failure, TOKEN_IF);
}

bool is_first_on_line(const Failure *failure) {
    return start_of_later_line(failure) == failure->attempt->current;
}
