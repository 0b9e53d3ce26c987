// The types of expressions (T3, T5, T6, T8, T11, T17). An expected type passes inwards where it can, so that the
// branches of a conditional may be of different classes, and a mistake is blamed on the smallest part.
#include "core/arena.h"
#include "frontend/fopl/check/checker.h"

#include <string.h>

FoplTerm *fopl_term(Checker *checker, FoplTermKind kind, Span span, const FoplType *type, FoplTerms parts) {
    FoplTerm *term = NEW(FoplTerm);
    *term = (FoplTerm){.kind = kind, .span = span, .type = fopl_measured(checker, type, span), .parts = parts};
    return term;
}

static FoplTerm *term_around(Checker *checker, FoplTermKind kind, Span span, const FoplType *type,
                             const FoplTerm *inner) {
    return fopl_term(checker, kind, span, type, (FoplTerms){arena_copy(&inner, sizeof inner), 1, 1});
}

const FoplTerm *fopl_failed(Checker *checker, Span span) {
    return fopl_term(checker, FOPL_THROW, span, fopl_unknown(), (FoplTerms){0});
}

const FoplTerm *fopl_widened(Checker *checker, const FoplTerm *term, Expectation expected) {
    FoplParting parting;
    if (!expected.type || fopl_same(term->type, expected.type))
        return term;
    if (!fopl_fits(term->type, expected.type, &parting))
        fopl_report_misfit(checker, term, expected, parting);
    return term_around(checker, FOPL_WIDENED, term->span, expected.type, term);
}

const FoplTerm *fopl_infer(Checker *checker, const Phrase *phrase) {
    return fopl_check_term(checker, phrase, (Expectation){0});
}

// ---- Operators

// The built-in types that an operator takes, by their initials.
static const char *operand_kinds(FoplOperator op) {
    if (op.kind != FOPL_PRIMITIVE)
        return "B";
    if (is_comparison(op.primitive))
        return "IRSB";
    if (op.primitive == PRIM_CONCATENATE)
        return "S";
    return op.primitive == PRIM_DIVIDE ? "R" : op.primitive == PRIM_DIV || op.primitive == PRIM_MOD ? "I" : "IR";
}

static bool is_operand(const Checker *checker, FoplOperator op, const FoplTerm *operand) {
    const FoplType *type = operand->type;
    const char *kinds = operand_kinds(op);
    bool is_built_in = type->kind == FOPL_NAMED && type->component->kind == FOPL_IS_BUILT_IN;
    if (type->kind == FOPL_UNKNOWN || (is_built_in && strchr(kinds, type->component->name.text[0])))
        return type->kind != FOPL_UNKNOWN;
    const char *wanted = strlen(kinds) > 2 ? "a built-in type"
                         : kinds[1]        ? "INT or REAL"
                         : kinds[0] == 'B' ? "BOOL"
                         : kinds[0] == 'S' ? "STRING"
                         : kinds[0] == 'R' ? "REAL"
                                           : "INT";
    Diagnostic *error = fopl_error(checker, operand->span, "`%s` takes %s, but this is of type %s",
                                   fopl_operator_text(op), wanted, fopl_type_text(type));
    Primitive primitive = op.kind == FOPL_PRIMITIVE ? op.primitive : PRIM_RAISE;
    if (primitive == PRIM_DIVIDE && type == checker->program->integer)
        diagnostic_hint(error, "write `div` to divide integers");
    else if (primitive == PRIM_ADD && type == checker->program->string)
        diagnostic_hint(error, "write `^` to join strings");
    else if (primitive == PRIM_CONCATENATE && !fopl_takes_argument(type))
        diagnostic_hint(error, "`show %s x` makes a string of it", fopl_type_text(type));
    else if (is_comparison(primitive) && type->kind == FOPL_NAMED)
        diagnostic_hint(error, "objects are told apart only by messages; give the type a method that compares");
    return false;
}

static const FoplTerm *check_operator(Checker *checker, const Phrase *phrase) {
    FoplOperator op = phrase->op;
    FoplTerms operands = {0};
    FOR_EACH (part, phrase->parts)
        PUSH(operands, fopl_infer(checker, *part));
    const FoplType *type = operands.items[0]->type;
    if (!is_operand(checker, op, operands.items[0]) || !is_operand(checker, op, LAST(operands)))
        type = fopl_unknown();
    else
        fopl_widened(checker, LAST(operands), (Expectation){type, "the left operand of", fopl_operator_text(op)});
    bool gives_truth = op.kind != FOPL_PRIMITIVE || is_comparison(op.primitive);
    FoplTerm *term =
        fopl_term(checker, FOPL_OPERATOR, phrase->span, gives_truth ? checker->program->boolean : type, operands);
    term->op = op;
    return term;
}

// ---- Conditionals

// If one value's type is above all the others, this finds it: nothing after it can take its place.
static const FoplType *widest_value(FoplTerms parts) {
    const FoplType *widest = parts.items[0]->type;
    for (int i = 2; i < parts.count; i += 2)
        if (widest->kind == FOPL_UNKNOWN || !fopl_fits(parts.items[i]->type, widest, NULL))
            widest = parts.items[i]->type;
    return widest;
}

static void report_disagreement(const Checker *checker, const FoplTerm *earlier, const FoplTerm *later) {
    Diagnostic *error = fopl_error(checker, later->span, "the values of this conditional do not agree");
    diagnostic_note(error, "an earlier one: %s", fopl_type_text(earlier->type));
    diagnostic_note(error, "      this one: %s", fopl_type_text(later->type));
    if (earlier->type->kind != FOPL_NAMED)
        return;
    FOR_EACH (supertype, earlier->type->component->supertypes) {
        const FoplType *common = fopl_at(*supertype, earlier->type);
        if (fopl_fits(later->type, common, NULL)) {
            diagnostic_hint(error, "say which type is meant: `(...) :: %s`", fopl_type_text(common));
            return;
        }
    }
}

static const FoplType *join_values(Checker *checker, FoplTerms parts) {
    const FoplType *widest = widest_value(parts);
    int chosen = 0;
    while (parts.items[chosen]->type != widest)
        chosen += 2;
    for (int i = 0; i < parts.count; i += 2)
        if (!fopl_fits(parts.items[i]->type, widest, NULL)) {
            report_disagreement(checker, parts.items[i < chosen ? i : chosen], parts.items[i < chosen ? chosen : i]);
            return fopl_unknown();
        }
    for (int i = 0; i < parts.count; i += 2)
        parts.items[i] = fopl_widened(checker, parts.items[i], (Expectation){widest, "the other values", NULL});
    return widest;
}

static const FoplTerm *check_conditional(Checker *checker, const Phrase *phrase, Expectation expected) {
    Expectation guard = {checker->program->boolean, "the place of a guard", NULL};
    FoplTerms parts = {0};
    for (int i = 0; i < phrase->parts.count; i++)
        PUSH(parts, fopl_check_term(checker, phrase->parts.items[i], i % 2 ? guard : expected));
    const FoplType *type = expected.type ? expected.type : join_values(checker, parts);
    return fopl_term(checker, FOPL_CONDITIONAL, phrase->span, type, parts);
}

// ---- Bindings

static void report_other_sign(const Checker *checker, const Phrase *phrase, const FoplLocal *earlier) {
    const char *name = phrase->name.text;
    Diagnostic *error = fopl_error(
        checker, phrase->name.span,
        earlier->is_var ? "`%s` is a `Var`, so `=` cannot bind it" : "`%s` is a `Val`, so `<-` cannot assign it", name);
    diagnostic_note(error, "It has that kind from %s.", fopl_place(earlier->name.span, phrase->span));
    diagnostic_hint(error, "write `%s %s ...`, or choose another name", name, earlier->is_var ? "<-" : "=");
}

// The local whose kind and type the name already has, or NULL.
static const FoplLocal *earlier_local(const Checker *checker, const Phrase *phrase) {
    const Meaning *meaning = fopl_meaning(checker, phrase->name.text);
    if (meaning && meaning->variable)
        fopl_error(checker, phrase->name.span, "`%s` is a type variable, so it cannot be given a value", meaning->name);
    else if (meaning && meaning->local->is_var != phrase->is_var)
        report_other_sign(checker, phrase, meaning->local);
    return meaning ? meaning->local : NULL;
}

static const FoplTerm *check_bind(Checker *checker, const Phrase *phrase, Expectation expected) {
    const char *name = phrase->name.text;
    bool is_named = strcmp(name, "_") != 0;
    const FoplLocal *earlier = is_named ? earlier_local(checker, phrase) : NULL;
    FoplTerms parts = {0};
    PUSH(parts, fopl_check_term(checker, phrase->parts.items[0],
                                (Expectation){earlier ? earlier->type : NULL, "the type of", name}));
    FoplLocal *local = NEW(FoplLocal);
    *local = (FoplLocal){phrase->name, earlier ? earlier->is_var : phrase->is_var,
                         earlier ? earlier->type : parts.items[0]->type};
    int outside = checker->scope.count;
    if (is_named)
        fopl_enter(checker, (Meaning){name, local, .has_value = true});
    PUSH(parts, fopl_check_term(checker, phrase->parts.items[1], expected));
    fopl_leave(checker, outside);
    FoplTerm *term = fopl_term(checker, FOPL_BIND, phrase->span, LAST(parts)->type, parts);
    term->local = local;
    return term;
}

// ---- Every form

static const FoplTerm *check_literal(Checker *checker, const Phrase *phrase) {
    const FoplType *type = fopl_literal_type(checker->program, phrase->literal);
    FoplTerm *term = fopl_term(checker, FOPL_LITERAL, phrase->span, type, (FoplTerms){0});
    term->literal = phrase->literal;
    return term;
}

static const FoplTerm *check_annotated(Checker *checker, const Phrase *phrase) {
    const FoplType *type = fopl_resolve(checker, phrase->parts.items[1]);
    const FoplTerm *inner =
        fopl_check_term(checker, phrase->parts.items[0], (Expectation){type, "its annotation", NULL});
    return term_around(checker, FOPL_ANNOTATED, phrase->span, type, inner);
}

const FoplTerm *fopl_check_term(Checker *checker, const Phrase *phrase, Expectation expected) {
    const FoplTerm *term = NULL;
    switch (phrase->kind) {
    case PHRASE_GROUP:
        term = fopl_check_term(checker, phrase->parts.items[0], expected);
        return term_around(checker, FOPL_GROUP, phrase->span, term->type, term);
    case PHRASE_CONDITIONAL:
        return check_conditional(checker, phrase, expected);
    case PHRASE_BIND:
        return check_bind(checker, phrase, expected);
    case PHRASE_ARROW:
    case PHRASE_FOR_ALL:
        return fopl_report_type_as_value(checker, phrase);
    case PHRASE_LITERAL:
        term = check_literal(checker, phrase);
        break;
    case PHRASE_NAME:
        term = fopl_check_name(checker, phrase);
        break;
    case PHRASE_OPERATION:
        term = fopl_check_operation(checker, phrase);
        break;
    case PHRASE_NEW:
        term = fopl_check_new(checker, phrase);
        break;
    case PHRASE_SEND:
        term = fopl_check_send(checker, phrase);
        break;
    case PHRASE_APPLY:
        term = fopl_check_apply(checker, phrase);
        break;
    case PHRASE_OPERATOR:
        term = check_operator(checker, phrase);
        break;
    case PHRASE_ANNOTATED:
        term = check_annotated(checker, phrase);
        break;
    }
    return fopl_widened(checker, term, expected);
}
