// Gives the grammar one item at a time, and finds where to go on after a mistake.
#include "frontend/hfl/syntax/parse.h"

#include "core/diagnostics.h"
#include "core/table.h"
#include "frontend/hfl/syntax/broken.h"
#include "frontend/hfl/syntax/foreign.h"
#include "frontend/hfl/syntax/grammar.h"
#include "frontend/hfl/syntax/nesting.h"
#include "frontend/shared/literal.h"

int item_lex(ITEM_STYPE *value, Span *span, Attempt *attempt) {
    const Token *token = attempt->current = attempt->current ? attempt->current + 1 : attempt->first;
    if (token == attempt->end) {
        *span = token[-1].span;
        return TOKEN_NO_MORE;
    }
    *span = token->span;
    int kind = kind_in_item(attempt->first, token, attempt->end);
    if (kind == TOKEN_NAME || kind == TOKEN_TYPE_VARIABLE || kind == TOKEN_LETTER)
        value->TOKEN_NAME = (Identifier){span_text(*span), *span};
    if (kind == TOKEN_FIELD || kind == TOKEN_SELECTOR)
        value->TOKEN_NAME = (Identifier){span_text(*span) + 1, {span->source, span->start + 1, span->end}};
    if (kind == TOKEN_NAME)
        PUSH(attempt->mentions, value->TOKEN_NAME.text);
    if (is_literal_token(kind)) {
        Literal literal = {0};
        if (literal_read(*span, &literal).title)
            return TOKEN_INVALID;
        value->TOKEN_NUMBER = node_literal(*span, literal);
    }
    return kind;
}

static Attempt attempt_item(Tokens tokens, int first, int end) {
    Attempt attempt = {.first = tokens.items + first, .end = tokens.items + end};
    attempt.succeeded = item_parse(&attempt) == 0;
    attempt.item.mentions = attempt.mentions;
    return attempt;
}

static bool ran_out(const Attempt *attempt) {
    return !attempt->succeeded && attempt->current == attempt->end;
}

static void report_unindented(Token token, bool would_parse) {
    Diagnostic *error = report_error(token.span, "this line must be indented");
    diagnostic_note(error, "It starts at the margin, so it is read as a new item, but the one above is not finished.");
    diagnostic_hint(error, would_parse ? "indent every line of a definition after its first"
                                       : "indent it, and see whether a `;`, `|` or `,` is missing before it");
}

// Each of these two gives the boundary at which an unfinished item seems meant to end, or 0.

// Reads on as if there were no margin, as far as that goes.
static int end_by_parsing(Tokens tokens, Ints boundaries, int item) {
    int first = boundaries.items[item], end = item + 1;
    const Token *stop = attempt_item(tokens, first, tokens.count).current;
    while (end + 1 < boundaries.count && tokens.items + boundaries.items[end + 1] <= stop)
        end++;
    return attempt_item(tokens, first, boundaries.items[end]).succeeded ? end : 0;
}

static int end_by_brackets(Tokens tokens, Ints boundaries, int item) {
    int depth = 0;
    for (int end = item + 1; end < boundaries.count; end++) {
        for (int i = boundaries.items[end - 1]; i < boundaries.items[end]; i++)
            depth += bracket_change(tokens.items[i].kind);
        if (depth <= 0)
            return end > item + 1 ? end : 0;
    }
    return 0;
}

// Reports an item that failed, and returns the offset from which errors are worth reporting again.
static int recover(const Attempt *failed, Tokens tokens, Ints boundaries, int item) {
    if (!ran_out(failed) || foreign_comment(failed).title || foreign_keyword(failed).title)
        return explain_failure(failed);
    int parsed_end = end_by_parsing(tokens, boundaries, item);
    int end = parsed_end ? parsed_end : end_by_brackets(tokens, boundaries, item);
    if (!end)
        return explain_failure(failed);
    report_unindented(*failed->end, parsed_end);
    return tokens.items[boundaries.items[end] - 1].span.end;
}

bool parse_file(const Source *source, Items *items) {
    Arena *scratch = arena_new(), *outer = arena_switch(scratch);
    Tokens tokens = scan(source);
    Ints boundaries = item_boundaries(tokens);
    arena_switch(outer);
    int errors_before = error_count(), resume_at = 0;
    for (int i = 0; i + 1 < boundaries.count && error_count() - errors_before < MAX_SHOWN_DIAGNOSTICS; i++) {
        int first = boundaries.items[i], end = boundaries.items[i + 1];
        if (tokens.items[first].span.start >= resume_at) {
            Attempt attempt = attempt_item(tokens, first, end);
            if (!attempt.succeeded) {
                resume_at = recover(&attempt, tokens, boundaries, i);
            } else if (is_within_limits(&attempt.item)) {
                PUSH(*items, attempt.item);
                continue;
            }
        }
        PUSH(*items, broken_item(tokens.items + first, tokens.items + end));
    }
    arena_free(scratch);
    return error_count() == errors_before;
}

// Items that start with one name are linked, from the last to the first.
typedef struct Unparsed {
    int index;
    struct Unparsed *next;
} Unparsed;

// These are wanted under another name.
static Names renamed(ExportedNames exports) {
    Names names = {0};
    FOR_EACH (export, exports)
        if (export->name.text != export->public_name.text)
            PUSH(names, export->name.text);
    return names;
}

static void want(Table *by_name, const char *name, Ints *pending) {
    for (const Unparsed *item = table_get(by_name, name); item; item = item->next) {
        PUSH(*pending, item->index);
        table_put(by_name, name, NULL);
    }
}

Items parse_wanted(const Source *source, Names wanted) {
    Tokens tokens = scan(source);
    Ints boundaries = item_boundaries(tokens), pending = {0};
    Table by_name = {0};
    for (int i = 0; i + 1 < boundaries.count; i++) {
        Token first = tokens.items[boundaries.items[i]];
        const char *name = span_text(first.span);
        if (first.kind == TOKEN_NAME)
            table_put(&by_name, name, arena_copy(&(Unparsed){i, table_get(&by_name, name)}, sizeof(Unparsed)));
        else
            PUSH(pending, i);
    }
    Item **parsed = NEW_ARRAY(Item *, boundaries.count);
    for (;;) {
        FOR_EACH (name, wanted)
            want(&by_name, *name, &pending);
        if (!pending.count)
            break;
        int index = POP(pending);
        Attempt attempt = attempt_item(tokens, boundaries.items[index], boundaries.items[index + 1]);
        if (attempt.succeeded)
            parsed[index] = arena_copy(&attempt.item, sizeof(Item));
        else
            explain_failure(&attempt);
        wanted = attempt.item.kind == ITEM_EXPORT ? renamed(attempt.item.exports) : attempt.mentions;
    }
    Items items = {0};
    for (int i = 0; i < boundaries.count; i++)
        if (parsed[i])
            PUSH(items, *parsed[i]);
    return items;
}

bool ends_too_soon(const Source *source) {
    Tokens tokens = scan(source);
    if (!tokens.count)
        return false;
    Ints boundaries = item_boundaries(tokens);
    Attempt whole = attempt_item(tokens, 0, tokens.count);
    Attempt last = attempt_item(tokens, boundaries.items[boundaries.count - 2], tokens.count);
    const char *last_token = source->text + LAST(tokens).span.start;
    return ran_out(&whole) || ran_out(&last) || (last_token[0] == '{' && last_token[1] == '-');
}

bool parse_goal(const Source *source, Items *items) {
    Tokens written = scan(source), tokens = {0};
    if (!written.count) {
        report_error((Span){.source = source}, "the expression is empty");
        return false;
    }
    if (written.items[0].kind != TOKEN_GOAL)
        PUSH(tokens, (Token){TOKEN_GOAL, {.source = source}});
    FOR_EACH (token, written)
        PUSH(tokens, *token);
    Attempt attempt = attempt_item(tokens, 0, tokens.count);
    if (!attempt.succeeded) {
        explain_failure(&attempt);
        return false;
    }
    PUSH(*items, attempt.item);
    return is_within_limits(&attempt.item);
}
