// Equations and their patterns.
#include "core/arena.h"
#include "frontend/fopl/check/checker.h"

#include <string.h>

typedef struct {
    Checker *checker;
    Table names; // that the equation's patterns have given so far
} Matcher;

static FoplPattern *pattern_new(FoplPatternKind kind, Span span) {
    FoplPattern *pattern = NEW(FoplPattern);
    *pattern = (FoplPattern){.kind = kind, .span = span};
    return pattern;
}

static void give_name(Matcher *matcher, const Identifier *name, Meaning meaning) {
    const Identifier *first = table_get(&matcher->names, name->text);
    if (first)
        fopl_report_twice(*name, first->span, " in these patterns");
    table_put(&matcher->names, name->text, name);
    fopl_enter(matcher->checker, meaning);
}

// Outside its class, the name of a constant is only a name, which is seldom what was meant.
static void warn_if_constant(Identifier name, const FoplType *type) {
    const FoplOperation *operation = type->kind == FOPL_NAMED ? fopl_operation(type->component, name.text) : NULL;
    if (!operation || operation->role != FOPL_CONSTRUCTOR || operation->type->kind != FOPL_NAMED)
        return;
    Diagnostic *warning = report_warning(name.span, "this `%s` is a new name, and matches every object", name.text);
    diagnostic_note(warning, "It is not the constructor of `%s`: only a class's own equations can test for one.",
                    type->component->name.text);
}

static const FoplPattern *check_variable(Matcher *matcher, const Phrase *phrase, const FoplType *type, bool is_var) {
    FoplPattern *pattern = pattern_new(FOPL_ANY, phrase->span);
    if (strcmp(phrase->name.text, "_") == 0)
        return pattern;
    warn_if_constant(phrase->name, type);
    pattern->local = arena_copy(&(FoplLocal){phrase->name, is_var, type}, sizeof(FoplLocal));
    give_name(matcher, &phrase->name, (Meaning){phrase->name.text, pattern->local, .has_value = true});
    return pattern;
}

static Diagnostic *report_pattern(Span span, const FoplType *own, const FoplType *type) {
    Diagnostic *error = report_error(span, "this pattern does not have the type of what it matches");
    diagnostic_note(error, "expected: %s", fopl_type_text(type));
    diagnostic_note(error, "   found: %s", fopl_type_text(own));
    return error;
}

static const FoplPattern *check_constant(FoplPattern *pattern, const FoplType *own, const FoplType *type) {
    if (!fopl_same(own, type))
        report_pattern(pattern->span, own, type);
    return pattern;
}

// The constructor's type at the arguments that `type` gives its class; or unknown, with an error.
static const FoplType *constructor_type(Checker *checker, const FoplOperation *constructor, const FoplType *type,
                                        Span span) {
    const FoplComponent *class = constructor->component;
    if (constructor->means != FOPL_BY_STORING) {
        Diagnostic *error = report_error(span, "`%s` has equations, so it is no pattern", constructor->name.text);
        diagnostic_note(error, "A pattern can name only a data constructor, which has none.");
    } else if (type->kind == FOPL_NAMED && type->component == class) {
        return fopl_measured(checker, fopl_at(constructor->type, type), span);
    } else if (type->kind != FOPL_UNKNOWN) {
        Diagnostic *error = report_pattern(span, class->self, type);
        if (fopl_fits(class->self, type, NULL))
            diagnostic_hint(error, "the object may be of another class, so only messages can ask about it");
    }
    return fopl_unknown();
}

static void report_not_constructor(const Checker *checker, Identifier name) {
    Diagnostic *error = report_error(name.span, "`%s` is not a data constructor here", name.text);
    if (error_count() > MAX_SHOWN_DIAGNOSTICS)
        return;
    FOR_EACH (component, checker->program->components) {
        const FoplOperation *operation = fopl_operation(*component, name.text);
        if (operation && operation->means == FOPL_BY_STORING) {
            diagnostic_note(error, "Only inside `%s` can a pattern name it.", (*component)->name.text);
            diagnostic_hint(error, "give the class a selector for what you need");
            return;
        }
    }
}

static const FoplPattern *check_pattern(Matcher *matcher, const Phrase *phrase, const FoplType *type, bool is_var);

// `constructor` is NULL if the name is none, and then the fields are checked only for their names.
static const FoplPattern *check_object(Matcher *matcher, Span span, const FoplOperation *constructor, Phrases fields,
                                       const FoplType *type) {
    FoplPattern *pattern = pattern_new(FOPL_THIS_OBJECT, span);
    pattern->constructor = constructor;
    fopl_mention(matcher->checker, span, type);
    const FoplType *rest = constructor ? constructor_type(matcher->checker, constructor, type, span) : fopl_unknown();
    if (rest->kind != FOPL_UNKNOWN && fields.count != constructor->arity) {
        report_error(span, "`%s` has %s, but this pattern gives %d", constructor->name.text,
                     fopl_count(constructor->arity, "field"), fields.count);
        rest = fopl_unknown();
    }
    FOR_EACH (field, fields) {
        bool is_known = rest->kind == FOPL_ARROW;
        PUSH(pattern->fields, check_pattern(matcher, *field, is_known ? rest->parts.items[0] : rest, false));
        rest = is_known ? rest->parts.items[1] : rest;
    }
    return pattern;
}

static const FoplPattern *check_pattern(Matcher *matcher, const Phrase *phrase, const FoplType *type, bool is_var) {
    const FoplProgram *program = matcher->checker->program;
    if (phrase->kind == PHRASE_LITERAL) {
        FoplPattern *pattern = pattern_new(FOPL_THIS_LITERAL, phrase->span);
        pattern->literal = phrase->literal;
        return check_constant(pattern, fopl_literal_type(program, phrase->literal), type);
    }
    const Phrase *head = phrase->kind == PHRASE_APPLY ? phrase->parts.items[0] : phrase;
    Phrases fields = phrase->kind == PHRASE_APPLY ? phrases_rest(phrase->parts) : (Phrases){0};
    const char *name = head->name.text;
    const FoplOperation *operation = fopl_operation(matcher->checker->component, name);
    if (operation && operation->role == FOPL_CONSTRUCTOR && strcmp(name, "_") != 0)
        return check_object(matcher, phrase->span, operation, fields, type);
    if (fields.count) {
        report_not_constructor(matcher->checker, head->name);
        return check_object(matcher, phrase->span, NULL, fields, type);
    }
    if (strcmp(name, "true") != 0 && strcmp(name, "false") != 0)
        return check_variable(matcher, head, type, is_var);
    FoplPattern *pattern = pattern_new(FOPL_THIS_BOOLEAN, phrase->span);
    pattern->truth = name[0] == 't';
    return check_constant(pattern, program->boolean, type);
}

// The body is checked with the signature's own variable, which stands for no type in particular.
static const FoplPattern *check_type_pattern(Matcher *matcher, const Phrase *phrase, const FoplType *variable) {
    const char *name = phrase->kind == PHRASE_NAME ? phrase->name.text : "";
    if (strcmp(name, "_") == 0)
        return pattern_new(FOPL_ANY, phrase->span);
    if (strcmp(name, variable->name) != 0) {
        Diagnostic *error = report_error(phrase->span, "this pattern must be `%s` or `_`", variable->name);
        diagnostic_note(error, "It is for the parameter `TYPE[%s]`: a type is an argument like any other.",
                        variable->name);
        return NULL;
    }
    give_name(matcher, &phrase->name, (Meaning){name, .variable = variable});
    return pattern_new(FOPL_ANY, phrase->span);
}

static bool has_right_count(const FoplOperation *operation, const WrittenEquation *equation) {
    const char *name = operation->name.text;
    int count = equation->patterns.count, arrows = fopl_arrows(operation->type);
    if (count > arrows) {
        Diagnostic *error = report_error(equation->span, "this equation has %s, but `%s` has %s",
                                         fopl_count(count, "pattern"), name, fopl_count(arrows, "parameter"));
        diagnostic_note(error, "Its type is: %s", fopl_type_text(operation->type));
        if (operation->role != FOPL_FUNCTION)
            diagnostic_hint(error, "a constructor and its fields go in parentheses: `(link x rest)`");
    } else if (count != operation->arity) {
        report_error(equation->span, "this equation of `%s` has %s, but the first has %d", name,
                     fopl_count(count, "pattern"), operation->arity);
    } else if (!count && fopl_has_receiver(operation)) {
        report_error(equation->span, "an equation of a %s needs a pattern for its receiver",
                     fopl_role_text(operation->role));
    } else {
        return true;
    }
    return false;
}

static void check_equation(Checker *checker, FoplOperation *operation, const WrittenEquation *written) {
    Matcher matcher = {.checker = checker};
    FoplEquation equation = {.span = written->span};
    const FoplType *rest = operation->type;
    for (int i = 0; i < written->patterns.count; i++, rest = rest->parts.items[1]) {
        const Phrase *phrase = written->patterns.items[i];
        const FoplType *parameter = rest->parts.items[0];
        PUSH(equation.patterns, rest->kind == FOPL_FOR_ALL
                                    ? check_type_pattern(&matcher, phrase, parameter)
                                    : check_pattern(&matcher, phrase, parameter, fopl_is_marked(operation, i)));
        if (!LAST(equation.patterns))
            return;
    }
    equation.body = fopl_check_term(checker, written->body, (Expectation){rest, "the result of", operation->name.text});
    PUSH(operation->equations, equation);
}

void fopl_check_equations(Checker *checker, FoplOperation *operation) {
    if (operation->type->kind == FOPL_UNKNOWN)
        return;
    fopl_enter_component(checker, operation->component);
    int outside = checker->scope.count;
    FOR_EACH (equation, operation->written->equations) {
        fopl_mention(checker, equation->name.span, operation->type);
        if (has_right_count(operation, equation))
            check_equation(checker, operation, equation);
        fopl_leave(checker, outside);
    }
}
