// Keeps a string as an integer code wherever all that can get there is one character. Then `explode` and `implode` are
// Prolog's own, `ord` is nothing, and a comparison is arithmetic.
//
// Needs atoms as operands, and keeps them. Keeps what each definition takes and gives, so Prolog sees no change: a
// caller that has codes calls a copy. Sound because a class (see character_flow.c) changes as a whole, with everything
// that makes or reads its values. Codes are equal and ordered as their strings are, also inside data, and both sides of
// a comparison are of one class. Any other primitive gets the string back, and never data that holds a code.
#include "optimize/characters.h"

// The definitions of one cycle are copied together.
typedef struct {
    Definition *copies[VERSION_COUNT]; // version 0 is the definition itself
} Versions;

typedef struct {
    Optimizer *optimizer;
    Findings findings;
    Table versions; // by definition
    Version version;
    bool changed;
} Rewriter;

static Versions *versions_of(Rewriter *rewriter, Definition *definition) {
    if (!table_get_at(&rewriter->versions, definition))
        table_put_at(&rewriter->versions, definition, arena_copy(&(Versions){{definition}}, sizeof(Versions)));
    return table_get_at(&rewriter->versions, definition);
}

// A copy's body is as yet the original's.
static Definition *version_of(Rewriter *rewriter, Definition *function, Version version) {
    Optimizer *optimizer = rewriter->optimizer;
    Definition **copy = &versions_of(rewriter, function)->copies[version];
    if (*copy)
        return *copy;
    const Summary *original = summary_of(optimizer, function);
    const Component *component = &optimizer->components.items[original->component];
    for (int i = 0; i < component->nodes.count; i++) {
        Definition *member = member_of(optimizer, component, i);
        if (!member->is_function)
            continue;
        Definition *derived = derive_function(optimizer, member, member->name);
        copy_function(derived, member);
        summary_of(optimizer, derived)->stays_apart = summary_of(optimizer, member)->stays_apart;
        summary_of(optimizer, derived)->surely_ends = summary_of(optimizer, member)->surely_ends;
        versions_of(rewriter, member)->copies[version] = derived;
    }
    return *copy;
}

static Definition *callee_at(Rewriter *rewriter, Expr **place) {
    const Classes *choices = table_get_at(&rewriter->findings.choices, place);
    Version version = choices ? 0 : rewriter->version;
    for (int i = 0; choices && i < choices->count; i++)
        version |= (Version)has_codes(choices->items[i], rewriter->version) << i;
    return version_of(rewriter, (*place)->global, version);
}

static Literal as_code(Literal character) {
    return (Literal){.kind = LITERAL_INT, .is_character = true, .integer = character_code(character)};
}

static Expr *on_codes(Expr *expr) {
    if (expr->kind == EXPR_LITERAL)
        return expr_literal(expr->span, as_code(expr->literal));
    if (expr->kind == EXPR_CASE) {
        FOR_EACH (alternative, expr->match.alternatives)
            alternative->literal = as_code(alternative->literal);
        return expr;
    }
    static const Primitive counterparts[] = {[PRIM_EXPLODE] = PRIM_EXPLODE_CODES,
                                             [PRIM_IMPLODE] = PRIM_IMPLODE_CODES,
                                             [PRIM_CHR] = PRIM_CHR_CODE,
                                             [PRIM_IS_DIGITS] = PRIM_IS_DIGIT_CODE,
                                             [PRIM_IS_LETTERS] = PRIM_IS_LETTER_CODE};
    Primitive op = expr->primitive.op;
    if (op == PRIM_ORD)
        return expr->primitive.args.items[0];
    if (is_comparison(op))
        expr->primitive.shape = SHAPE_INT;
    else
        expr->primitive.op = counterparts[op];
    return expr;
}

static bool has_codes_at(Rewriter *rewriter, const Table *classes, Expr **place) {
    bool has = has_codes(table_get_at(classes, place), rewriter->version);
    rewriter->changed |= has;
    return has;
}

// `expr` is what stands at `original`, or a copy of it.
static Expr *rewrite(Rewriter *rewriter, Expr **original, Expr *expr) {
    if (expr->kind == EXPR_GLOBAL && expr->global->is_function) {
        Definition *callee = callee_at(rewriter, original);
        rewriter->changed |= callee != expr->global;
        return callee == expr->global ? expr : expr_global(expr->span, callee);
    }
    Expr *result = expr;
    int index = 0;
    FOR_EACH_CHILD (child, expr) {
        Expr **place = expr_child(*original, index++);
        *child = rewrite(rewriter, place, *child);
        if (has_codes_at(rewriter, &rewriter->findings.seen, place)) {
            Var *string = var_new("text");
            result = expr_let(string, expr_primitive(expr->span, PRIM_CHARACTER, exprs_of_one(*child)), result);
            *child = expr_var(expr->span, string);
        }
    }
    if (!has_codes_at(rewriter, &rewriter->findings.characters, original))
        return result;
    // `explode` of a character takes a string and gives codes. It changes in place, under the binding of that string.
    Expr *coded = on_codes(expr);
    return result == expr ? coded : result;
}

// The original comes last, since its places are the keys for the copies too.
static void rewrite_versions(Rewriter *rewriter, Definition *definition) {
    const Versions *versions = versions_of(rewriter, definition);
    for (int version = VERSION_COUNT - 1; version >= 0; version--) {
        Definition *copy = versions->copies[version];
        if (!copy)
            continue;
        rewriter->version = (Version)version;
        rewriter->changed = false;
        copy->body = rewrite(rewriter, &definition->body, copy->body);
        if (rewriter->changed)
            note_change(rewriter->optimizer, copy);
    }
}

static bool wants_codes(Expr *expr) {
    FOR_EACH_CHILD (child, expr)
        if (wants_codes(*child))
            return true;
    return is_primitive(expr, PRIM_EXPLODE) || is_primitive(expr, PRIM_CHR) || is_primitive(expr, PRIM_ORD);
}

void use_character_codes(Optimizer *optimizer) {
    bool is_wanted = false;
    FOR_EACH (definition, optimizer->program->definitions)
        is_wanted = is_wanted || wants_codes((*definition)->body);
    if (!is_wanted)
        return;
    Rewriter rewriter = {.optimizer = optimizer, .findings = infer_classes(optimizer)};
    // Callers first, so that every copy of a function has been asked for before the function changes.
    for (int i = optimizer->components.count - 1; i >= 0; i--) {
        const Component *component = &optimizer->components.items[i];
        for (int member = 0; member < component->nodes.count; member++)
            rewrite_versions(&rewriter, member_of(optimizer, component, member));
    }
}
