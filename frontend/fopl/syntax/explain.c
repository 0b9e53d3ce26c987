// Says why a piece does not parse: by a known mistake if one fits, else by what is left open or what could have come.
#include "core/diagnostics.h"
#include "frontend/fopl/syntax/fopl_grammar.h"
#include "frontend/shared/limits.h"
#include "frontend/shared/stray.h"

#include <string.h>
#include <strings.h>

typedef struct {
    const Reading *reading;
    int found, previous;  // kinds of token; WORD_NO_MORE if there is none
    Span span;            // of what was found, or just after the piece
    const Token *entry;   // the first token of the entry or head that the failure is in
    const Token *bracket; // the innermost that is open, or NULL
    int piece;            // the kind of the piece's first token
} Failure;

static Failure describe(const Reading *reading) {
    const Token *current = reading->current;
    Failure failure = {reading, .entry = reading->first, .piece = reading->first->kind};
    Token found = current == reading->end ? (Token){WORD_NO_MORE, fopl_break_after(current[-1]).span} : *current;
    failure.found = found.kind;
    failure.span = found.span;
    VECTOR(const Token *) open = {0};
    for (const Token *token = reading->first; token < current; token++) {
        failure.previous = token->kind;
        if (token->kind == WORD_BREAK || fopl_is_structure(token->kind))
            failure.entry = token + 1;
        if (fopl_bracket_change(token->kind) > 0)
            PUSH(open, token);
        open.count -= fopl_bracket_change(token->kind) < 0;
    }
    failure.bracket = open.count ? LAST(open) : NULL;
    return failure;
}

static bool expects(const Failure *failure, int kind) {
    return failure->reading->expected[kind];
}

static bool is_keyword(int kind) {
    return kind >= WORD_TYPE && kind <= WORD_MOD;
}

static bool is_operator(int kind) {
    return kind >= WORD_DIV && kind <= WORD_GREATER_EQUAL;
}

static bool is_after_expression(const Failure *failure) {
    return expects(failure, WORD_DOT);
}

// The explanations below are tried in turn. Each gives a flaw with no title if it does not apply.

static Flaw here(const Failure *failure, const char *title, const char *hint) {
    return (Flaw){failure->span, title, hint};
}

static Flaw bad_token(const Failure *failure) {
    Literal unused;
    if (failure->found == WORD_NUMBER || failure->found == WORD_STRING)
        return literal_read(failure->span, &unused);
    if (failure->found != WORD_INVALID)
        return (Flaw){0};
    static const char *const advice[][2] = {
        {":", "write `::` before a type"},
        {"|", "write `||` for \"or\"; equations need nothing between them"},
        {"&", "write `&&`"},
        {"!", "write `x == false` for \"not\", and `!=` for \"differs\""},
        {"%", "write `--` to start a comment, and `mod` for a remainder"},
        {"#", "write `--` to start a comment"},
        {"//", "write `--` to start a comment, and `div` to divide integers"},
        {"\\", "FOPL has no anonymous functions: define a `Function`"},
        {"λ", "FOPL has no anonymous functions: define a `Function`"},
        {"'", "a string goes in double quotes, and a type variable is a plain name"},
        {"▲", "the goal is a bare expression"},
        {"?-", "the goal is a bare expression"},
    };
    for (int i = 0; i < LENGTH_OF(advice); i++)
        if (strncmp(span_text(failure->span), advice[i][0], strlen(advice[i][0])) == 0)
            return here(failure, format_string("FOPL has no `%s`", advice[i][0]), advice[i][1]);
    return stray_character(failure->span, "FOPL");
}

const char *fopl_keyword_like(Span name) {
    static const char *const keywords[] = {"Type",    "Class",        "Function",  "Laws",   "End",
                                           "Typeof",  "Super",        "Inherit",   "Hidden", "Import",
                                           "Methods", "Constructors", "Selectors", "Var",    "Val"};
    for (int i = 0; i < LENGTH_OF(keywords); i++)
        if (strcasecmp(span_text(name), keywords[i]) == 0)
            return keywords[i];
    return NULL;
}

static Flaw miscased_keyword(const Failure *failure) {
    const Token *suspects[] = {failure->reading->first, failure->entry, failure->reading->current};
    for (int i = 0; i < LENGTH_OF(suspects); i++) {
        const Token *word = suspects[i];
        if (failure->reading->end - word > 1 && word->kind == WORD_NAME && word[1].kind != WORD_HAS_TYPE &&
            fopl_keyword_like(word->span))
            return (Flaw){word->span, format_string("`%s` is not a keyword", span_text(word->span)),
                          format_string("write `%s`", fopl_keyword_like(word->span))};
    }
    return (Flaw){0};
}

static Flaw keyword_as_name(const Failure *failure) {
    const Reading *reading = failure->reading;
    bool is_named = reading->end - reading->current > 1 &&
                    (reading->current[1].kind == WORD_HAS_TYPE || reading->current[1].kind == WORD_EQUALS);
    if (!is_keyword(failure->found) || !expects(failure, WORD_NAME) || !is_named)
        return (Flaw){0};
    return here(failure, format_string("`%s` is a keyword, so it cannot be a name", span_text(failure->span)), NULL);
}

static Flaw missing_end(const Failure *failure) {
    const Token *first = failure->reading->first;
    if (failure->piece < WORD_TYPE || failure->piece > WORD_LAWS || failure->reading->end[-1].kind == WORD_END)
        return (Flaw){0};
    return (Flaw){first->span, format_string("this `%s` has no `End`", span_text(first->span)), NULL};
}

static Flaw left_open(const Failure *failure) {
    bool is_closing =
        failure->found == WORD_BREAK || fopl_is_structure(failure->found) || fopl_bracket_change(failure->found) < 0;
    const Token *bracket = failure->bracket;
    if (!bracket)
        return fopl_bracket_change(failure->found) < 0
                   ? here(failure, format_string("this `%s` closes nothing", span_text(failure->span)), NULL)
                   : (Flaw){0};
    int depth = 0; // the rest of the entry may close it
    for (const Token *token = bracket; token < failure->reading->end && token->kind != WORD_BREAK; token++)
        if (!(depth += fopl_bracket_change(token->kind)))
            break;
    int closer = bracket->kind == WORD_OPEN ? WORD_CLOSE : WORD_CLOSE_SQUARE;
    if (!depth && !(is_closing && expects(failure, closer)))
        return (Flaw){0};
    return (Flaw){bracket->span, closer == WORD_CLOSE ? "this `(` has no `)`" : "this `[` has no `]`", NULL};
}

static Flaw misplaced_word(const Failure *failure) {
    int found = failure->found, piece = failure->piece;
    if (found == WORD_END && !failure->previous)
        return here(failure, "this `End` closes nothing", NULL);
    if (found == WORD_END && piece == WORD_FUNCTION && failure->previous == WORD_BREAK)
        return here(failure, "a `Function` needs an equation", "write one on the line below its signature");
    if (found == WORD_LAWS && piece == WORD_CLASS)
        return here(failure, "a class has no laws", "put them in its type, or in a `Laws` block after its `End`");
    if (found == WORD_SUPER && piece == WORD_CLASS)
        return here(failure, "a class has no `Super`", "write `Typeof` for its type, or `Inherit` to share code");
    if (found == WORD_TYPEOF && piece == WORD_TYPE)
        return here(failure, "a type has no `Typeof`", "write `Super` to claim that it is a subtype");
    if (found == WORD_COMMA && piece == WORD_CLASS && expects(failure, WORD_TYPEOF))
        return here(failure, "a class has at most one `Typeof`", "define a type that has both as `Super`");
    if (found == WORD_HIDDEN && piece == WORD_TYPE)
        return here(failure, "a type hides nothing", "only an operation of a class can be `Hidden`");
    if ((found == WORD_NAME || found == WORD_HIDDEN) && expects(failure, WORD_INHERIT))
        return here(failure, "an operation must stand in a section",
                    "put `Constructors`, `Selectors` or `Methods` above it");
    if ((found == WORD_VAR || found == WORD_VAL) && piece == WORD_FUNCTION && failure->previous == WORD_BREAK)
        return here(failure, "a function has no declarations", "a local name gets its type from its first value");
    return (Flaw){0};
}

static Flaw misplaced_entry(const Failure *failure) {
    int found = failure->found;
    bool is_after_name = failure->reading->current - failure->entry == 1 && failure->previous == WORD_NAME;
    if (failure->piece == WORD_TYPE && is_after_name && !expects(failure, WORD_SAME) &&
        expects(failure, WORD_HAS_TYPE) && found != WORD_BREAK && found != WORD_COMMA)
        return (Flaw){failure->entry->span, "a type has no equations",
                      "put the code in a class, or state it under `Laws` with `≡`"};
    if (failure->previous == WORD_BREAK || !failure->previous) {
        bool goes_on = is_operator(found) || found == WORD_WHEN || (found >= WORD_HAS_TYPE && found <= WORD_DOT);
        return goes_on && failure->previous
                   ? here(failure, "this line must be indented",
                          "to go on with an entry, a line starts further right than that entry did")
                   : (Flaw){0};
    }
    const Token *line = failure->reading->current;
    while (line > failure->entry && !is_on_later_line(line[-1].span, line->span))
        line--;
    bool defines = found == WORD_EQUALS || found == WORD_HAS_TYPE || found == WORD_SAME;
    if (!defines || line == failure->entry || line == failure->reading->current || failure->bracket)
        return (Flaw){0};
    if (line[-1].kind == WORD_NAME || line[-1].kind == WORD_NUMBER || fopl_bracket_change(line[-1].kind) < 0)
        return (Flaw){line->span, "this line is read as part of the entry above",
                      "to start an entry, line it up with the one above"};
    if (layout_column(line->span, true) > layout_column(failure->entry->span, false))
        return (Flaw){0};
    return (Flaw){line[-1].span, format_string("nothing follows this `%s`", span_text(line[-1].span)),
                  "the next line starts a new entry, so finish this one first"};
}

// Whether the failure comes after `x = ...` or `x <- ...`, or after a value that has no guard yet.
static Flaw unfinished_expression(const Failure *failure) {
    bool is_at_end = failure->found == WORD_BREAK || failure->found == WORD_CLOSE || failure->found == WORD_SEMICOLON;
    if (!is_at_end || !is_after_expression(failure) || expects(failure, WORD_SAME))
        return (Flaw){0};
    if (expects(failure, WORD_SEMICOLON))
        return here(failure, "a binding needs `;` and a body", "write `x = value; body`; a definition is a `Function`");
    if (failure->found == WORD_SEMICOLON && (expects(failure, WORD_BREAK) || expects(failure, WORD_CLOSE)))
        return here(failure, "`;` follows only `x = value` or `x <- value`", NULL);
    if (expects(failure, WORD_COMMA) && !expects(failure, WORD_CLOSE_SQUARE) && !expects(failure, WORD_CLOSE) &&
        !expects(failure, WORD_BREAK))
        return here(failure, "this value has no guard", "values and guards alternate; the last guard may be `true`");
    return (Flaw){0};
}

static Flaw mistake_in_expression(const Failure *failure) {
    int found = failure->found;
    if (found == WORD_CLOSE_SQUARE && failure->previous == WORD_OPEN_SQUARE)
        return here(failure, "there is nothing between these brackets", "with no arguments, leave them out");
    bool is_literal = found == WORD_NUMBER || found == WORD_STRING;
    if ((found == WORD_OPEN_SQUARE && expects(failure, WORD_NUMBER) && !is_after_expression(failure)) ||
        (is_literal && failure->previous == WORD_OPEN_SQUARE))
        return here(failure, "FOPL has no lists", "square brackets hold the arguments of a message or of a type");
    if (found == WORD_OPEN && expects(failure, WORD_OPEN_SQUARE) && !is_after_expression(failure))
        return here(failure, "a type's arguments go in square brackets", "write `STACK[INT]`");
    if (!is_after_expression(failure))
        return (Flaw){0};
    if (found >= WORD_EQUAL && found <= WORD_GREATER_EQUAL)
        return here(failure, "comparisons do not chain", "write `a < b && b < c`");
    if (expects(failure, WORD_SAME))
        return found == WORD_BREAK || found == WORD_EQUALS || found == WORD_WHEN
                   ? here(failure, "a law needs `≡`", "write `left ≡ right`, or `left === right`")
                   : (Flaw){0};
    if (found == WORD_SAME)
        return here(failure, "`≡` stands only between the two sides of a law", "write `==` to compare");
    if (found == WORD_EQUALS && failure->entry == failure->reading->first && failure->entry->kind == WORD_NAME &&
        !failure->bracket && failure->entry[1].kind != WORD_DOT && !is_operator(failure->entry[1].kind))
        return (Flaw){failure->entry->span, "an equation belongs in a `Function` or a `Class`",
                      "write `Function`, the signature, the equations and `End`"};
    if (found == WORD_EQUALS)
        return here(failure, "`=` binds a name; it does not compare", "write `==` to compare");
    if (found == WORD_ASSIGN)
        return here(failure, "`<-` assigns a name, and cannot stand here",
                    "end the binding before it with `;`; to compare with a negative number, write `x < -1`");
    if (found == WORD_ARROW)
        return here(failure, "as an argument, a function type needs parentheses", "write `(INT -> INT)`");
    return (Flaw){0};
}

// NULL if too many things could come for a list of them to help.
static const char *what_could_come(const Failure *failure) {
    static const int signs[] = {WORD_CLOSE, WORD_CLOSE_SQUARE, WORD_SAME,  WORD_SEMICOLON,
                                WORD_BREAK, WORD_HAS_TYPE,     WORD_ARROW, WORD_OPEN_SQUARE};
    if (expects(failure, WORD_END) || !failure->previous)
        return NULL;
    if (expects(failure, WORD_EQUALS) && !is_after_expression(failure))
        return expects(failure, WORD_HAS_TYPE) ? "`::`, a pattern or `=`" : "a pattern or `=`";
    if (expects(failure, WORD_MINUS) && expects(failure, WORD_NUMBER) && !is_after_expression(failure))
        return "an expression";
    if (expects(failure, WORD_OPEN) && !expects(failure, WORD_NUMBER))
        return "a type";
    if (!expects(failure, WORD_OPEN) && (expects(failure, WORD_NAME) || expects(failure, WORD_STRING)))
        return expects(failure, WORD_NAME) ? "a name" : "a string";
    for (int i = 0; i < LENGTH_OF(signs); i++)
        if (expects(failure, signs[i]))
            return signs[i] == WORD_BREAK ? NULL : format_string("`%s`", failure->reading->expected[signs[i]]);
    return NULL;
}

static Flaw unexpected(const Failure *failure) {
    const char *expected = what_could_come(failure);
    if (failure->found == WORD_NO_MORE || failure->found == WORD_BREAK)
        return here(failure, format_string("expected %s after this", expected ? expected : "more"), NULL);
    const char *found = failure->found == WORD_STRING ? "a string" : format_string("`%s`", span_text(failure->span));
    if (expected)
        return here(failure, format_string("expected %s, but found %s", expected, found), NULL);
    bool goes_on = !failure->previous && !is_keyword(failure->found);
    return here(failure, format_string("%s cannot stand here", found),
                goes_on ? "if this line goes on with the one above, indent it" : NULL);
}

void fopl_explain_failure(const Reading *reading) {
    static Flaw (*const explanations[])(const Failure *) = {
        bad_token,      miscased_keyword, keyword_as_name,       missing_end,           left_open,
        misplaced_word, misplaced_entry,  unfinished_expression, mistake_in_expression, unexpected};
    Failure failure = describe(reading);
    if (reading->is_too_deep) {
        report_too_deep(failure.span);
        return;
    }
    Flaw flaw = {0};
    for (int i = 0; !flaw.title; i++)
        flaw = explanations[i](&failure);
    Diagnostic *error = report_error(flaw.span, "%s", flaw.title);
    if (flaw.hint)
        diagnostic_hint(error, "%s", flaw.hint);
}
