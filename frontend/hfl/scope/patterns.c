// Turns the nodes that stand where patterns belong into patterns.
#include "core/arena.h"
#include "frontend/hfl/scope/resolver.h"
#include "frontend/shared/literal.h"

#include <string.h>

typedef struct {
    Resolver *resolver;
    Definer *definer;
    Symbols *defined;
} Reader;

static Pattern *read_pattern(const Reader *reader, Node *node);

Pattern *pattern_new(PatternKind kind, Span span) {
    Pattern *pattern = NEW(Pattern);
    pattern->kind = kind;
    pattern->span = span;
    return pattern;
}

const Constructor *named_constructor(const Resolver *resolver, const Node *node) {
    const Symbol *symbol = node->kind == NODE_NAME ? scope_find(&resolver->values, node->name.text) : NULL;
    return symbol && symbol->kind == SYMBOL_CONSTRUCTOR ? symbol->constructor : NULL;
}

bool fields_fit(const Constructor *constructor, Span use, const Node *argument) {
    int wanted = constructor->fields.count;
    if (wanted == 0 && argument) {
        report_error(use, "the constructor `%s` has no fields", constructor->name);
        return false;
    }
    if (wanted > 1 && argument && argument->kind == NODE_TUPLE && argument->fields.count != wanted) {
        report_error(use, "the constructor `%s` has %d fields, but is given %d", constructor->name, wanted,
                     argument->fields.count);
        return false;
    }
    if (wanted == 0 || argument)
        return true;
    Diagnostic *error = report_error(use, "the constructor `%s` has %d field%s, but is given none", constructor->name,
                                     wanted, wanted == 1 ? "" : "s");
    diagnostic_hint(error, "write the fields directly against the name, as in `%s(_)`; a variable needs another name",
                    constructor->name);
    return false;
}

static Pattern *data_pattern(Span span, const Constructor *constructor) {
    Pattern *pattern = pattern_new(PATTERN_DATA, span);
    pattern->constructor = constructor;
    return pattern;
}

static Pattern *literal_pattern(Span span, Literal literal) {
    Pattern *pattern = pattern_new(PATTERN_LITERAL, span);
    pattern->literal = literal;
    return pattern;
}

static Pattern *with_name(const Reader *reader, Pattern *pattern, Identifier name) {
    if (strcmp(name.text, "_") == 0)
        return pattern;
    Symbol *symbol = symbol_new(SYMBOL_VARIABLE, name);
    if (define_once(reader->resolver, reader->definer, symbol)) {
        PUSH(pattern->names, symbol);
        PUSH(*reader->defined, symbol);
        PUSH(reader->resolver->module->pattern_names, symbol);
    }
    return pattern;
}

// After an error. The names inside are still defined, with no known type, so that their uses cause no more errors.
static Pattern *salvage(const Reader *reader, Span span, Nodes parts) {
    Pattern *pattern = pattern_new(PATTERN_ANY, span);
    FOR_EACH (part, parts)
        PUSH(pattern->fields, read_pattern(reader, *part));
    return pattern;
}

static bool may_be_constructor(const Symbol *symbol) {
    if (symbol && symbol->kind == SYMBOL_AMBIGUOUS)
        return may_be_constructor(symbol->meanings[0]) || may_be_constructor(symbol->meanings[1]);
    return symbol && symbol->kind == SYMBOL_CONSTRUCTOR;
}

// A name that a syntax error has taken may be a constructor, so is not made a variable.
static bool is_lost(const Symbol *symbol) {
    return symbol && symbol->kind == SYMBOL_LOST;
}

static Pattern *read_fields(const Reader *reader, Span span, const Constructor *constructor, Node *argument) {
    Pattern *pattern = data_pattern(span, constructor), *inner = argument ? read_pattern(reader, argument) : NULL;
    int count = constructor->fields.count;
    if (count == 1)
        PUSH(pattern->fields, inner);
    if (count > 1)
        pattern->packed = inner;
    if (count > 1 && inner && inner->constructor == tuple_constructor(count))
        pattern->fields = inner->fields;
    while (pattern->fields.count < count)
        PUSH(pattern->fields, pattern_new(PATTERN_ANY, span));
    return pattern;
}

static Pattern *read_constructed(const Reader *reader, Span span, const Node *name, Nodes args) {
    const Symbol *symbol = find_constructor(reader->resolver, (Identifier){name->name.text, name->span});
    if (!symbol)
        return salvage(reader, span, args);
    Node *argument = args.count ? args.items[0] : NULL;
    if (args.count > 1) {
        Diagnostic *error = report_error(span, "`%s` is a constructor, so its fields go in parentheses", symbol->name);
        diagnostic_hint(error, "write `%s(a, b)`; a function cannot have the name of a constructor", symbol->name);
    } else if (fields_fit(symbol->constructor, span, argument)) {
        return read_fields(reader, span, symbol->constructor, argument);
    }
    reader->resolver->bind->is_garbled = true;
    return salvage(reader, span, args);
}

static Pattern *read_name(const Reader *reader, const Node *node) {
    const Symbol *symbol = scope_find(&reader->resolver->values, node->name.text);
    if (qualifier_of(node->name.text) || may_be_constructor(symbol) || is_lost(symbol))
        return read_constructed(reader, node->span, node, (Nodes){0});
    return with_name(reader, pattern_new(PATTERN_ANY, node->span), (Identifier){node->name.text, node->span});
}

static Pattern *read_tuple(const Reader *reader, const Node *node) {
    Pattern *pattern = data_pattern(node->span, tuple_constructor(node->fields.count));
    FOR_EACH (field, node->fields)
        PUSH(pattern->fields, read_pattern(reader, *field));
    return pattern;
}

static Pattern *read_list(const Reader *reader, const Node *node) {
    Pattern *whole = NULL, **rest = &whole;
    FOR_EACH (element, node->list.elements) {
        Pattern *cell = *rest = data_pattern(node->span, cons_constructor());
        PUSH(cell->fields, read_pattern(reader, *element));
        PUSH(cell->fields, NULL);
        rest = &LAST(cell->fields);
    }
    *rest = node->list.tail ? read_pattern(reader, node->list.tail) : data_pattern(node->span, nil_constructor());
    return whole;
}

static Pattern *read_record(const Reader *reader, const Node *node) {
    Pattern *pattern = pattern_new(PATTERN_DATA, node->span);
    pattern->record = node->record.use;
    resolve_record_use(reader->resolver, node, false);
    FOR_EACH (field, pattern->record->fields)
        PUSH(pattern->fields, read_pattern(reader, field->value));
    return pattern;
}

static Pattern *read_annotated(const Reader *reader, Node *node) {
    if (blame_haskell_list(reader->resolver, node)) {
        Nodes parts = nodes_of_one(node->annotated.node);
        PUSH(parts, node_name(node->annotated.type->name));
        return salvage(reader, node->span, parts);
    }
    Pattern *pattern = read_pattern(reader, node->annotated.node);
    resolve_annotation(reader->resolver, node->annotated.type);
    PUSH(pattern->annotations, node->annotated.type);
    return pattern;
}

static Pattern *read_alias(const Reader *reader, const Node *node) {
    Identifier name = node->alias.name;
    Pattern *pattern = read_pattern(reader, node->alias.node);
    if (!may_be_constructor(scope_find(&reader->resolver->values, name.text)))
        return with_name(reader, pattern, name);
    report_error(name.span, "`%s` is a constructor, so it cannot name a pattern", name.text);
    return pattern;
}

static Pattern *not_a_pattern(const Reader *reader, const Node *node, Nodes parts) {
    Diagnostic *error = report_error(node->span, "this is not a pattern");
    diagnostic_note(error, "A pattern is made of names, literals, constructors, tuples, lists and records.");
    if (node->kind == NODE_OPERATION && node->operation.op.kind == OPERATOR_APPEND)
        diagnostic_hint(error, "write `[x | xs]` for a list with a head and a tail");
    else if (node->kind == NODE_OPERATION && node->operation.op.primitive == PRIM_SUBTRACT)
        diagnostic_hint(error, "a negative number as a parameter needs parentheses: `f (-1)`");
    else if (node->kind == NODE_OPERATION)
        diagnostic_hint(error, "to test a value, name it and add a guard: `n when n > 0`");
    reader->resolver->bind->is_garbled = true;
    Pattern *pattern = pattern_new(PATTERN_ANY, node->span);
    FOR_EACH (part, parts)
        if ((*part)->kind == NODE_NAME && !table_get(&reader->definer->seen, (*part)->name.text))
            PUSH(pattern->fields, read_name(reader, *part));
    return pattern;
}

static Pattern *read_pattern(const Reader *reader, Node *node) {
    switch (node->kind) {
    case NODE_LITERAL:
        return literal_pattern(node->span, node->literal);
    case NODE_NAME:
        return read_name(reader, node);
    case NODE_APPLY:
        if (node->apply.function->kind != NODE_NAME)
            break;
        return read_constructed(reader, node->span, node->apply.function, node->apply.args);
    case NODE_OPERATION:
        if (!is_negative_number(node))
            return not_a_pattern(reader, node, node->operation.operands);
        return literal_pattern(node->span, literal_negate(node->operation.operands.items[0]->literal));
    case NODE_TUPLE:
        return read_tuple(reader, node);
    case NODE_LIST:
        return read_list(reader, node);
    case NODE_ANNOTATED:
        return read_annotated(reader, node);
    case NODE_ALIAS:
        return read_alias(reader, node);
    case NODE_RECORD:
        if (node->record.subject)
            break;
        return read_record(reader, node);
    case NODE_SECTION:
    case NODE_RANGE:
    case NODE_COMPREHENSION:
    case NODE_FIELD:
    case NODE_IF:
    case NODE_LAMBDA:
    case NODE_LET:
    case NODE_TYPES:
    case NODE_CASE:
    case NODE_TRY:
    case NODE_STATEMENT:
        break;
    }
    return not_a_pattern(reader, node, (Nodes){0});
}

Pattern *resolve_pattern(Resolver *resolver, Node *node, Definer *definer, Symbols *defined) {
    return read_pattern(&(Reader){resolver, definer, defined}, node);
}
