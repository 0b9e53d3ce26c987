// Tells what kind of thing was typed at the prompt, from its syntax alone.
#include "libhfl/prompt/outline.h"

#include "frontend/hfl/syntax/grammar.h"
#include "frontend/hfl/syntax/parse.h"
#include "frontend/hfl/syntax/token.h"
#include "libhfl/prompt/overlay.h"

#include <string.h>

static Source *typed_source(const char *text) {
    return source_new("", text, (int)strlen(text));
}

// A signature waits for its definition.
static TypedKind kind_of_items(Items items) {
    if (!items.count)
        return TYPED_NOTHING;
    if (LAST(items).kind == ITEM_SIGNATURE && LAST(items).node->kind == NODE_NAME)
        return TYPED_UNFINISHED;
    return LAST(items).kind == ITEM_GOAL ? TYPED_EXPRESSION : TYPED_DEFINITIONS;
}

Outline outline_typed(const char *text) {
    Source *source = typed_source(text);
    Items items = {0}, goal = {0};
    Outline outline = {0};
    if (parse_file(source, &items)) {
        DefinedNames names = defined_names(items);
        outline = (Outline){kind_of_items(items), names.values, names.types};
    } else if (parse_goal(source, &goal)) { // over several lines, which need no indenting
        outline.kind = TYPED_EXPRESSION;
    } else {
        outline.kind = ends_too_soon(source) ? TYPED_UNFINISHED : TYPED_DEFINITIONS;
    }
    return outline;
}

bool continues_typed(const char *line) {
    Tokens tokens = scan(typed_source(line));
    if (!tokens.count)
        return false;
    Token first = tokens.items[0];
    if (first.kind == TOKEN_BAR || first.kind == TOKEN_AND)
        return true;
    return first.span.start > 0 && is_operator_token(first.kind) && first.kind != TOKEN_MINUS;
}
