// Reads checked FOPL as templates. What has no equations, such as an inherited operation, is given the ones it implies.
#include "frontend/fopl/fopl.h"
#include "frontend/fopl/show/show.h"
#include "step/code.h"

#include <string.h>

typedef struct {
    Code *code;
    Table globals; // from a FoplOperation
    Table binders;
} FoplReader;

static Global *global_of(const FoplReader *reader, const FoplOperation *operation) {
    return table_get_at(&reader->globals, operation);
}

static Term *local_term(Binder binder, Span span) {
    Term *term = make_term(TERM_LOCAL, span);
    term->text = binder;
    return term;
}

static Term *call_of(const FoplReader *reader, const FoplOperation *operation, Terms args, Span span) {
    Global *global = global_of(reader, operation);
    if (global->constructor && global->arity == args.count && !global->by_value.count)
        return make_data(global->constructor, args);
    return make_call(global, args, span);
}

static Term *let_term(Binder binder, bool is_assignment, Term *value, Term *body) {
    Term *let = make_around(TERM_LET, value);
    Rule rule = {value->span, .body = body};
    PUSH(rule.patterns, make_binding_pattern(binder));
    PUSH(let->rules, rule);
    let->notation = is_assignment ? NOTATION_ASSIGN : NOTATION_PLAIN;
    return let;
}

static Term *read_term(FoplReader *reader, const FoplTerm *term);

static Term *read_conditional(FoplReader *reader, Terms parts, Span span) {
    Term *rest = make_throw(reader->code, make_string("no guard holds"), span);
    rest->notation = NOTATION_NO_GUARD;
    for (int i = parts.count - 2; i >= 0; i -= 2)
        rest = make_if(parts.items[i + 1], parts.items[i], rest);
    return rest;
}

// `throw` and `show` take a type first, which the primitives do not.
static Term *read_built_in(FoplReader *reader, const FoplTerm *term) {
    Global *primitive = primitive_global(reader->code, term->kind == FOPL_THROW ? PRIM_RAISE : PRIM_SHOW);
    Global *global = global_new(reader->code, GLOBAL_PRIMITIVE, primitive->name, 2);
    global->primitive = primitive->primitive;
    return make_global(global, term->span);
}

static Term *read_type(FoplReader *reader, const FoplType *type, Span span) {
    if (type->kind == FOPL_VARIABLE)
        return local_term(binder_for(&reader->binders, type, type->name), span);
    const char *text = format_string(fopl_takes_argument(type) ? "(%s)" : "%s", fopl_type_text(type));
    return make_text(TERM_TYPE, text, strlen(text));
}

static Term *read_message(const FoplReader *reader, const FoplTerm *term, Terms parts) {
    Term *message = make_around(TERM_APPLY, make_global(global_of(reader, term->operation), term->span));
    FOR_EACH (part, parts)
        PUSH(message->parts, *part);
    message->notation = term->kind == FOPL_SEND ? NOTATION_SEND : NOTATION_NEW;
    message->text = term->kind == FOPL_SEND      ? term->operation->name.text
                    : term->owner->has_variables ? term->owner->component->name.text
                                                 : fopl_type_text(term->owner);
    return message;
}

static Term *read_unplaced(FoplReader *reader, const FoplTerm *term, Terms parts) {
    Code *code = reader->code;
    switch (term->kind) {
    case FOPL_LITERAL:
        return make_literal(term->literal, term->span);
    case FOPL_BOOLEAN:
        return make_bool(term->truth);
    case FOPL_LOCAL:
        return local_term(binder_for(&reader->binders, term->local, term->local->name.text), term->span);
    case FOPL_OPERATION:
        return call_of(reader, term->operation, parts, term->span);
    case FOPL_THROW:
    case FOPL_SHOW:
        return read_built_in(reader, term);
    case FOPL_TYPE:
        return read_type(reader, term->type, term->span);
    case FOPL_GROUP:
    case FOPL_WIDENED:
        return parts.items[0];
    case FOPL_ANNOTATED: {
        Term *note = make_around(TERM_NOTE, parts.items[0]);
        note->text = fopl_type_text(term->type);
        return note;
    }
    case FOPL_APPLY:
        return make_apply(parts.items[0], terms_after(parts, 1));
    case FOPL_SEND:
    case FOPL_NEW:
        return read_message(reader, term, parts);
    case FOPL_OPERATOR:
        return make_call(
            term->op.kind == FOPL_PRIMITIVE
                ? primitive_global(code, term->op.primitive)
                : built_in_global(code, term->op.kind == FOPL_OR_ELSE ? GLOBAL_OR_ELSE : GLOBAL_AND_ALSO, 0),
            parts, term->span);
    case FOPL_CONDITIONAL:
        return read_conditional(reader, parts, term->span);
    case FOPL_BIND:
        break;
    }
    return let_term(binder_for(&reader->binders, term->local, term->local->name.text), term->local->is_var,
                    parts.items[0], parts.items[1]);
}

static Term *read_term(FoplReader *reader, const FoplTerm *term) {
    Terms parts = {0};
    FOR_EACH (part, term->parts)
        PUSH(parts, read_term(reader, *part));
    Term *result = read_unplaced(reader, term, parts);
    result->span = term->span;
    return result;
}

static TermPattern *read_pattern(FoplReader *reader, const FoplPattern *pattern) {
    const FoplLocal *local = pattern->kind == FOPL_ANY ? pattern->local : NULL;
    TermPattern *result = make_binding_pattern(local ? binder_for(&reader->binders, local, local->name.text) : NULL);
    if (pattern->kind == FOPL_THIS_LITERAL)
        result->literal = make_literal(pattern->literal, pattern->span);
    if (pattern->kind == FOPL_THIS_BOOLEAN)
        result->constructor = bool_constructor(pattern->truth);
    if (pattern->kind == FOPL_THIS_OBJECT)
        result->constructor = global_of(reader, pattern->constructor)->constructor;
    FOR_EACH (field, pattern->fields)
        PUSH(result->fields, read_pattern(reader, *field));
    return result;
}

static Rule read_equation(FoplReader *reader, const FoplEquation *equation, const FoplType *type) {
    Rule rule = {equation->span, .body = read_term(reader, equation->body)};
    FOR_EACH (pattern, equation->patterns) {
        const FoplType *parameter = type->parts.items[0];
        PUSH(rule.patterns, type->kind == FOPL_FOR_ALL
                                ? make_binding_pattern(binder_for(&reader->binders, parameter, parameter->name))
                                : read_pattern(reader, *pattern));
        type = type->parts.items[1];
    }
    return rule;
}

// Adds so many patterns that are new locals, and returns those.
static Terms add_locals(TermPatterns *patterns, int count, Span span) {
    Terms locals = {0};
    for (int i = 0; i < count; i++) {
        PUSH(locals, local_term(format_string("x"), span));
        PUSH(*patterns, make_binding_pattern(LAST(locals)->text));
    }
    return locals;
}

// `op (c x part y) a` is `P$op part a`; or, if that gives a new part, `part <- P$op part a; c x part y`.
static Rule work_on_part(const FoplReader *reader, const FoplOperation *operation, const FoplOperation *constructor) {
    Rule rule = {.span = operation->component->name.span};
    TermPattern *object = make_binding_pattern(NULL);
    object->constructor = global_of(reader, constructor)->constructor;
    Terms fields = add_locals(&object->fields, constructor->arity, rule.span);
    Term **part = fields.items;
    for (const FoplType *type = constructor->type; !fopl_same(type->parts.items[0], operation->parent); part++)
        type = type->parts.items[1];
    PUSH(rule.patterns, object);
    Terms args = TERMS(*part), others = add_locals(&rule.patterns, operation->arity - 1, rule.span);
    FOR_EACH (other, others)
        PUSH(args, *other);
    rule.body = call_of(reader, operation->original, args, rule.span);
    if (operation->replaces_part) {
        *part = local_term(format_string("part"), rule.span);
        rule.body = let_term((*part)->text, true, rule.body, make_data(object->constructor, fields));
    }
    return rule;
}

// `op (receiver as c _ _)` is `C$op receiver`.
static Rule pass_to_class(const FoplReader *reader, const FoplOperation *own, const FoplOperation *constructor) {
    Rule rule = {.span = own->name.span};
    TermPattern *object = make_binding_pattern(format_string("receiver"));
    object->constructor = global_of(reader, constructor)->constructor;
    PUSH(rule.patterns, object);
    rule.body = call_of(reader, own, TERMS(local_term(object->binders.items[0], rule.span)), rule.span);
    return rule;
}

static void add_implied_rules(const FoplReader *reader, const FoplOperation *operation, const FoplComponent *class) {
    const FoplOperation *own = fopl_operation(class, operation->name.text);
    Global *global = global_of(reader, operation);
    FOR_EACH (constructor, class->operations)
        if (own && (*constructor)->means == FOPL_BY_STORING)
            PUSH(global->rules,
                 own == operation ? work_on_part(reader, own, *constructor) : pass_to_class(reader, own, *constructor));
}

static void declare_operation(FoplReader *reader, const FoplOperation *operation, DataType *objects) {
    static const GlobalKind kinds[] = {[FOPL_BY_RECEIVER] = GLOBAL_DISPATCH,
                                       [FOPL_BY_EQUATIONS] = GLOBAL_FUNCTION,
                                       [FOPL_BY_STORING] = GLOBAL_CONSTRUCTOR,
                                       [FOPL_BY_PART] = GLOBAL_INHERITED};
    Global *global = global_new(reader->code, kinds[operation->means], fopl_full_name(operation),
                                operation->means == FOPL_BY_RECEIVER ? 1 : operation->arity);
    global->span = operation->name.span;
    for (int i = 0; i < global->arity; i++)
        if ((i == 0 && fopl_has_receiver(operation)) || fopl_is_marked(operation, i))
            PUSH(global->by_value, i);
    if (operation->means == FOPL_BY_STORING)
        global->constructor = constructor_new(objects, lasting_string(global->name));
    table_put(&reader->code->defined, global->name, "");
    table_put(&reader->code->defined, operation->name.text, "");
    table_put_at(&reader->globals, operation, global);
}

static void define_operation(FoplReader *reader, const FoplProgram *program, const FoplOperation *operation) {
    Global *global = global_of(reader, operation);
    FOR_EACH (equation, operation->equations)
        PUSH(global->rules, read_equation(reader, equation, operation->type));
    if (global->kind == GLOBAL_FUNCTION && !global->arity) {
        global->kind = GLOBAL_VALUE;
        global->code = global->rules.items[0].body;
    }
    if (global->kind == GLOBAL_INHERITED)
        add_implied_rules(reader, operation, operation->component);
    for (int i = 0; global->kind == GLOBAL_DISPATCH && i < program->components.count; i++)
        add_implied_rules(reader, operation, program->components.items[i]);
}

void read_fopl_code(Code *code, const FrontendInput *input) {
    const FoplProgram *program = fopl_read(input);
    FoplReader reader = {.code = code};
    DataType *objects = data_type_new(DATA_DECLARED, "object", 0);
    FOR_EACH (component, program->components)
        FOR_EACH (operation, (*component)->operations)
            declare_operation(&reader, *operation, objects);
    FOR_EACH (component, program->components)
        FOR_EACH (operation, (*component)->operations)
            define_operation(&reader, program, *operation);
    code->goal = read_term(&reader, program->goal);
}
