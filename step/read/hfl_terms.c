// Reads HFL's checked syntax tree as templates. Annotations go; all other notation is kept.
#include "frontend/hfl/syntax/print.h"
#include "step/read/hfl_reader.h"

#include <string.h>

static void note_constructor(HflReader *reader, const Constructor *constructor) {
    Code *code = reader->code;
    const DataType *data = constructor->owner;
    if (data->kind == DATA_DECLARED && reader->local_types.count && !table_get_at(&code->local_types, data) &&
        !table_get_at(&code->constructor_names, constructor))
        table_put_at(&code->local_types, data, arena_copy(&reader->local_types, sizeof(Names)));
}

static const Constructor *record_constructor(HflReader *reader, const RecordUse *use, Ints *places) {
    FOR_EACH (field, use->fields)
        PUSH(*places, field->index);
    note_constructor(reader, use->data->constructors.items[0]);
    return use->data->constructors.items[0];
}

static Names binders_of(HflReader *reader, Symbols symbols) {
    Names binders = {0};
    FOR_EACH (symbol, symbols)
        PUSH(binders, binder_for(&reader->binders, *symbol, (*symbol)->name));
    return binders;
}

const TermPattern *read_hfl_pattern(HflReader *reader, const Pattern *pattern) {
    TermPattern *result = NEW(TermPattern);
    result->binders = binders_of(reader, pattern->names);
    if (pattern->kind == PATTERN_LITERAL)
        result->literal = make_literal(pattern->literal, pattern->span);
    if (pattern->kind != PATTERN_DATA)
        return result;
    result->constructor =
        pattern->record ? record_constructor(reader, pattern->record, &result->places) : pattern->constructor;
    note_constructor(reader, result->constructor);
    FOR_EACH (field, pattern->fields)
        PUSH(result->fields, read_hfl_pattern(reader, *field));
    if (pattern->packed)
        result->packed = binders_of(reader, pattern->packed->names);
    return result;
}

Rules read_hfl_rules(HflReader *reader, Clauses clauses) {
    Rules rules = {0};
    FOR_EACH (clause, clauses) {
        Rule rule = {(*clause)->span, .body = read_hfl_term(reader, (*clause)->body)};
        rule.guard = (*clause)->guard ? read_hfl_term(reader, (*clause)->guard) : NULL;
        FOR_EACH (pattern, (*clause)->patterns)
            PUSH(rule.patterns, read_hfl_pattern(reader, *pattern));
        PUSH(rules, rule);
    }
    return rules;
}

static Terms read_all(HflReader *reader, Nodes nodes) {
    Terms terms = {0};
    FOR_EACH (node, nodes)
        PUSH(terms, read_hfl_term(reader, *node));
    return terms;
}

static Term *read_name(HflReader *reader, const Node *node) {
    Symbol *symbol = node->name.symbol;
    if (symbol->kind == SYMBOL_CONSTRUCTOR)
        note_constructor(reader, symbol->constructor);
    if (symbol->kind == SYMBOL_CONSTRUCTOR && !symbol->constructor->fields.count)
        return make_data(symbol->constructor, (Terms){0});
    Global *global = global_of_symbol(reader, symbol);
    Term *term = global ? make_global(global, node->span) : make_term(TERM_LOCAL, node->span);
    if (!global)
        term->text = binder_for(&reader->binders, symbol, symbol->name);
    reader->mentions.names_primitive |= symbol->kind == SYMBOL_PRIMITIVE && symbol->primitive != PRIM_RAISE;
    reader->mentions.names_helper |= global && global->is_hidden && strcmp(global->name, symbol->name) == 0;
    bool may_tie = !reader->code->is_lazy && node->name.is_eager && bind_is_value(symbol->bind);
    return may_tie ? make_around(TERM_TIE, term) : term;
}

static Notation notation_of(const Node *call) {
    Nodes args = call->apply.args;
    if (LAST(args)->span.start < call->apply.function->span.start)
        return NOTATION_PIPE;
    bool is_between = args.count == 2 && args.items[0]->span.start < call->apply.function->span.start;
    return is_between ? NOTATION_BACKTICK : NOTATION_PLAIN;
}

static Term *read_apply(HflReader *reader, const Node *call) {
    Term *function = read_hfl_term(reader, call->apply.function);
    Terms args = read_all(reader, call->apply.args);
    const Global *global = function->kind == TERM_GLOBAL ? function->global : NULL;
    reader->mentions.calls = true;
    if (global && global->kind == GLOBAL_CONSTRUCTOR && global->constructor->fields.count == 1)
        return make_data(global->constructor, args);
    if (global && global->kind == GLOBAL_CONSTRUCTOR && args.items[0]->kind == TERM_DATA)
        return make_data(global->constructor, args.items[0]->parts);
    // The library has these for lazy mode's sake. In strict mode a local is evaluated already.
    if (global && global->kind == GLOBAL_SEQ && args.count == 2 && args.items[0]->kind == TERM_LOCAL &&
        !reader->code->is_lazy && !span_is_users(call->span))
        return args.items[1];
    Term *term = make_apply(function, args);
    term->notation = notation_of(call);
    return term;
}

static Term *read_operation(HflReader *reader, const Node *node) {
    static const GlobalKind kinds[] = {[OPERATOR_PIPE] = GLOBAL_PIPE,
                                       [OPERATOR_COMPOSE] = GLOBAL_COMPOSE,
                                       [OPERATOR_OR_ELSE] = GLOBAL_OR_ELSE,
                                       [OPERATOR_AND_ALSO] = GLOBAL_AND_ALSO,
                                       [OPERATOR_APPEND] = GLOBAL_APPEND};
    Operator op = node->operation.op;
    Global *global = op.kind == OPERATOR_PRIMITIVE ? primitive_global(reader->code, op.primitive)
                                                   : built_in_global(reader->code, kinds[op.kind], 0);
    reader->mentions.computes = true;
    return make_call(global, read_all(reader, node->operation.operands), node->span);
}

static Term *read_section(HflReader *reader, const Node *node) {
    Term *function = read_hfl_term(reader, node->section.function);
    Term *operand = read_hfl_term(reader, node->section.operand);
    if (!node->section.is_left)
        return make_call(built_in_global(reader->code, GLOBAL_SECTION, 0), TERMS(function, operand), node->span);
    Term *term = make_apply(function, TERMS(operand));
    term->notation = NOTATION_SECTION;
    return term;
}

static Term *read_range(HflReader *reader, const Node *node) {
    Terms args = read_all(reader, node->list.elements);
    GlobalKind kind = args.count > 1 ? GLOBAL_STEPPED_RANGE : GLOBAL_RANGE;
    if (node->list.tail)
        PUSH(args, read_hfl_term(reader, node->list.tail));
    return make_call(built_in_global(reader->code, kind, args.count), args, node->span);
}

static Rule read_binding(HflReader *reader, const Bind *bind) {
    Rule rule = {.span = bind->span};
    if (bind->pattern) {
        PUSH(rule.patterns, read_hfl_pattern(reader, bind->pattern));
        rule.body = read_hfl_term(reader, bind->clauses.items[0]->body);
        return rule;
    }
    PUSH(rule.patterns, make_binding_pattern(binders_of(reader, bind->symbols).items[0]));
    rule.body = make_term(TERM_FUNCTION, bind->span);
    rule.body->text = bind_symbol(bind)->name;
    rule.body->rules = read_hfl_rules(reader, bind->clauses);
    return rule;
}

static Term *read_let(HflReader *reader, const Group *group, Term *body) {
    Term *let = make_term(group->is_recursive ? TERM_LETREC : TERM_LET, group->binds.items[0]->span);
    Rule last = {let->span, .body = body};
    FOR_EACH (bind, group->binds) {
        Rule binding = read_binding(reader, *bind);
        if (group->is_recursive) {
            PUSH(let->rules, binding);
        } else {
            PUSH(let->parts, binding.body);
            PUSH(last.patterns, binding.patterns.items[0]);
        }
    }
    PUSH(let->rules, last);
    return let;
}

// Each qualifier is a list made from the list that the later ones make.
static Term *read_comprehension(HflReader *reader, const Node *node) {
    Term *list = make_list(read_all(reader, node->list.elements), NULL);
    for (int i = node->list.qualifiers.count - 1; i >= 0; i--) {
        const Statement *qualifier = &node->list.qualifiers.items[i];
        Rule rule = {qualifier->span, .body = list};
        if (qualifier->group) {
            list = read_let(reader, qualifier->group, list);
        } else if (!qualifier->resolved) {
            list = make_if(read_hfl_term(reader, qualifier->action), list, make_list((Terms){0}, NULL));
        } else {
            list = make_around(TERM_EACH, read_hfl_term(reader, qualifier->action));
            PUSH(rule.patterns, read_hfl_pattern(reader, qualifier->resolved));
            PUSH(list->rules, rule);
        }
    }
    return list;
}

static Term *read_record(HflReader *reader, const Node *node) {
    const RecordUse *use = node->record.use;
    bool is_field = node->kind == NODE_FIELD;
    Terms args = node->record.subject ? TERMS(read_hfl_term(reader, node->record.subject)) : (Terms){0};
    bool is_as_declared = !is_field && !args.count;
    for (int i = 0; !is_field && i < use->fields.count; i++) {
        PUSH(args, read_hfl_term(reader, use->fields.items[i].value));
        is_as_declared &= use->fields.items[i].index == i;
    }
    Global *global = is_field ? global_new(reader->code, GLOBAL_FIELD, use->fields.items[0].name.text, 1)
                              : global_new(reader->code, GLOBAL_RECORD, "{}", args.count);
    global->constructor = record_constructor(reader, use, &global->places);
    return is_as_declared ? make_data(global->constructor, args) : make_call(global, args, node->span);
}

static Term *read_local_types(HflReader *reader, const Node *node) {
    Text text = {0};
    print_type_definitions(&text, node->let.types);
    text_add(&text, " in");
    Names outer = reader->local_types;
    reader->local_types.capacity = outer.count; // so that it is copied, and those who keep `outer` see no change
    PUSH(reader->local_types, text_string(&text));
    Term *body = read_hfl_term(reader, node->let.body);
    reader->local_types = outer;
    return body;
}

static Term *read_match(HflReader *reader, const Node *node) {
    Term *subject = node->match.subject ? read_hfl_term(reader, node->match.subject) : NULL;
    Term *term = node->kind == NODE_CASE  ? make_around(TERM_CASE, subject)
                 : node->kind == NODE_TRY ? make_around(TERM_TRY, subject)
                                          : make_term(TERM_FUNCTION, node->span);
    term->rules = read_hfl_rules(reader, node->match.clauses);
    if (node->kind != NODE_STATEMENT)
        return term;
    return make_call(primitive_global(reader->code, PRIM_BIND_ST), TERMS(subject, term), node->span);
}

static Term *read_unplaced(HflReader *reader, const Node *node) {
    switch (node->kind) {
    case NODE_LITERAL:
        return make_literal(node->literal, node->span);
    case NODE_NAME:
        return read_name(reader, node);
    case NODE_APPLY:
        return read_apply(reader, node);
    case NODE_OPERATION:
        return read_operation(reader, node);
    case NODE_SECTION:
        return read_section(reader, node);
    case NODE_TUPLE:
        return make_tuple(read_all(reader, node->fields));
    case NODE_LIST:
        return make_list(read_all(reader, node->list.elements),
                         node->list.tail ? read_hfl_term(reader, node->list.tail) : NULL);
    case NODE_RANGE:
        return read_range(reader, node);
    case NODE_COMPREHENSION:
        return read_comprehension(reader, node);
    case NODE_RECORD:
    case NODE_FIELD:
        return read_record(reader, node);
    case NODE_ANNOTATED:
        return read_hfl_term(reader, node->annotated.node);
    case NODE_IF:
        reader->mentions.computes = true;
        return make_if(read_hfl_term(reader, node->branch.test), read_hfl_term(reader, node->branch.when_true),
                       read_hfl_term(reader, node->branch.when_false));
    case NODE_LET:
        return read_let(reader, node->let.group, read_hfl_term(reader, node->let.body));
    case NODE_TYPES:
        return read_local_types(reader, node);
    case NODE_ALIAS: // only in patterns
    case NODE_LAMBDA:
    case NODE_CASE:
    case NODE_TRY:
    case NODE_STATEMENT:
        break;
    }
    return read_match(reader, node);
}

Term *read_hfl_term(HflReader *reader, const Node *node) {
    Term *term = read_unplaced(reader, node);
    term->span = node->span;
    return term;
}
