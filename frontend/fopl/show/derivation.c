// The derivation of a term's type, a line for each part, with the judgement of purity beside it.
//
// A term is pure if it reads no `Var` that was assigned outside it. So a name is pure if it is a `Val` (P1), a binding
// if its parts read no `Var` but the one that it makes (P6), and any other form if its parts are.
#include "frontend/fopl/show/show.h"

enum { LONGEST_TERM = 60, DEEPEST_INDENT = 40, MOST_NAMED = 4 };

// The outermost of the `Var`s that a term reads, in that order. Those left out are the first to go out of scope, so
// one more than are named is enough to know whether there are more.
typedef struct {
    const FoplLocal *locals[MOST_NAMED + 1];
    int count;
} Reads;

typedef struct {
    Names lines;
    Table depths; // at which each local is bound
} Derivation;

typedef struct {
    const char *typing, *purity;
} Rules;

static const char *widening_rule(const FoplType *type, const FoplType *bound) {
    if (type->kind != FOPL_NAMED)
        return "T17 by T14";
    FOR_EACH (claim, type->component->claims)
        if (fopl_same(fopl_at(*claim, type), bound))
            return type->component->kind == FOPL_IS_CLASS ? "T17 by T15" : "T17 by T16";
    return "T17 by T13";
}

static Rules rules_of(const FoplTerm *term) {
    switch (term->kind) {
    case FOPL_LITERAL:
    case FOPL_BOOLEAN:
        return (Rules){"T3", "P0"};
    case FOPL_LOCAL:
        return (Rules){"T2", "P1"};
    case FOPL_OPERATION:
        return (Rules){term->owner ? "T3" : "T2", fopl_takes_argument(term->type) ? "P8" : term->owner ? "P0" : "P1"};
    case FOPL_THROW:
    case FOPL_SHOW:
        return (Rules){"T2", "P8"};
    case FOPL_TYPE:
        return (Rules){fopl_takes_argument(term->type) ? "T4" : "T1", "P12"};
    case FOPL_GROUP:
        return (Rules){"T5", "P4"};
    case FOPL_ANNOTATED:
        return (Rules){"T6", "P5"};
    case FOPL_WIDENED:
        return (Rules){widening_rule(term->parts.items[0]->type, term->type), "P2"};
    case FOPL_APPLY:
    case FOPL_OPERATOR:
        return (Rules){"T7", "P7"};
    case FOPL_SEND:
        return (Rules){"T10", "P10"};
    case FOPL_NEW:
        return (Rules){"T9", "P9"};
    case FOPL_CONDITIONAL:
        return (Rules){"T11", "P11"};
    case FOPL_BIND:
        break;
    }
    return term->local->is_var ? (Rules){"T8", "P6'"} : (Rules){"T8'", "P6"};
}

static Reads merged(const Derivation *derivation, Reads left, Reads right) {
    Reads both = {0};
    for (int l = 0, r = 0; both.count < LENGTH_OF(both.locals) && (l < left.count || r < right.count);) {
        bool is_left =
            r == right.count || (l < left.count && table_number_at(&derivation->depths, left.locals[l]) <
                                                       table_number_at(&derivation->depths, right.locals[r]));
        const FoplLocal *next = is_left ? left.locals[l++] : right.locals[r++];
        if (!both.count || both.locals[both.count - 1] != next)
            both.locals[both.count++] = next;
    }
    return both;
}

static const char *line_of(const FoplTerm *term, Reads reads, int depth) {
    Rules rules = rules_of(term);
    Text line = {0};
    text_add_spaces(&line, 2 * (depth < DEEPEST_INDENT ? depth : DEEPEST_INDENT));
    text_printf(&line, "%s  ::  %s  [%s; ", fopl_term_text(term, NULL, LONGEST_TERM),
                term->kind == FOPL_TYPE ? "TYPE" : fopl_type_text(term->type), rules.typing);
    if (!reads.count)
        text_printf(&line, "pure by %s", rules.purity);
    for (int i = 0; i < reads.count; i++)
        text_printf(&line, "%s%s", i ? ", " : "reads ", i < MOST_NAMED ? reads.locals[i]->name.text : "...");
    text_add(&line, "]\n");
    return text_string(&line);
}

static Reads derive(Derivation *derivation, const FoplTerm *term, int depth) {
    int line = derivation->lines.count;
    PUSH(derivation->lines, NULL);
    Reads reads = {0};
    if (term->kind == FOPL_LOCAL && term->local->is_var)
        reads.locals[reads.count++] = term->local;
    if (term->kind == FOPL_BIND)
        table_set_number_at(&derivation->depths, term->local, depth);
    if (term->kind == FOPL_SEND || term->kind == FOPL_NEW) {
        FoplTerm operation = {FOPL_OPERATION, term->span, fopl_at(term->operation->type, term->owner),
                              .operation = term->operation, .owner = term->owner};
        derive(derivation, &operation, depth + 1);
    }
    FOR_EACH (part, term->parts)
        reads = merged(derivation, reads, derive(derivation, *part, depth + 1));
    if (term->kind == FOPL_BIND && reads.count && reads.locals[reads.count - 1] == term->local)
        reads.count--;
    derivation->lines.items[line] = line_of(term, reads, depth);
    return reads;
}

void fopl_add_derivation(Text *out, const FoplTerm *term) {
    Derivation derivation = {0};
    derive(&derivation, term, 0);
    FOR_EACH (line, derivation.lines)
        text_add(out, *line);
}
