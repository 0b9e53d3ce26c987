// Decides which terms are shown once, under a name.
//
// A term is written where it is used, unless that would show its work twice, repeat a large value or never end. So what
// nothing refers to is gone, and a shared term takes the place of its name as soon as it has become a small value.
#include "step/containers.h"
#include "step/print/printer.h"

#include <string.h>

enum { LARGEST_REPEATED = 24, BYTES_A_PART = 4 };

typedef struct {
    Term *term;
    Terms children;
    int next;        // child to visit
    int uses, size;  // a use in a function's body counts as two
    bool is_in_body; // it is a template that may be copied many times
    bool is_open;    // the walk is inside it
    bool is_named, has_work;
} Visit;
typedef VECTOR(Visit *) Visits;

typedef struct {
    Sharing sharing;
    Table visits;
    Visits path, finished;
    Table taken; // names
} Survey;

static Terms children_of(Term *term) {
    Contents contents = term->kind == TERM_DATA ? contents_of(term) : (Contents){0};
    if (contents.maker || term->kind == TERM_VARIABLE) // what a variable holds is visited later, as a root
        return contents.elements;
    Terms children = copy_terms(term->parts.items, term->parts.count);
    FOR_EACH (rule, term->rules) {
        if (rule->guard)
            PUSH(children, rule->guard);
        if (rule->body)
            PUSH(children, rule->body);
    }
    return children;
}

static void arrive(Survey *survey, Term *term, bool is_in_body) {
    Visit *visit = term->born ? table_get_at(&survey->visits, term) : NULL; // a template is written each time
    if (!visit) {
        visit = NEW(Visit);
        *visit = (Visit){term, children_of(term), .is_in_body = is_in_body && !term->born, .is_open = true};
        table_put_at(&survey->visits, term, visit);
        PUSH(survey->path, visit);
        if (term->kind == TERM_VARIABLE)
            PUSH(survey->sharing.variables, term);
        if (term->kind == TERM_HOLD)
            PUSH(survey->sharing.holds, term);
        if (term->kind == TERM_GLOBAL)
            table_put(&survey->taken, term->global->name, term);
    } else if (visit->is_open) {
        visit->is_named = survey->sharing.has_cycle = true;
    }
    visit->uses += is_in_body ? 2 : 1;
}

static void walk_from(Survey *survey, Term *root) {
    arrive(survey, present(root), false);
    while (survey->path.count) {
        Visit *visit = LAST(survey->path);
        const Term *term = visit->term;
        if (visit->next == visit->children.count) {
            visit->is_open = false;
            PUSH(survey->finished, POP(survey->path));
            continue;
        }
        bool repeats = term->kind == TERM_FUNCTION || (term->kind == TERM_EACH && visit->next > 0);
        arrive(survey, present(visit->children.items[visit->next++]), visit->is_in_body || repeats);
    }
}

static int own_size(const Term *term) {
    return term->kind == TERM_STRING    ? 1 + (int)(term->length / BYTES_A_PART)
           : term->kind == TERM_INTEGER ? 1 + term->integer.count
                                        : 1;
}

// Its children have been decided, but for those that close a cycle, which have names.
static void decide(Survey *survey, Visit *visit) {
    Term *term = visit->term;
    visit->size = own_size(term);
    visit->has_work = is_work(term);
    FOR_EACH (place, visit->children) {
        const Visit *child = table_get_at(&survey->visits, present(*place));
        visit->size += child->is_named || visit->size > LARGEST_REPEATED ? 1 : child->size;
        visit->has_work |= !child->is_named && child->has_work;
    }
    visit->has_work &= term->kind != TERM_FUNCTION;
    bool is_local_function = term->kind == TERM_FUNCTION && term->text && term->hint; // it has left its `let`
    bool is_name = term->kind == TERM_VARIABLE || term->kind == TERM_SELECT || term->kind == TERM_PATTERN;
    if (term->born)
        visit->is_named |=
            is_name || is_local_function || (visit->uses > 1 && (visit->has_work || visit->size > LARGEST_REPEATED));
}

// A number goes before a final `?`.
static const char *fresh_name(const Code *code, const Table *taken, const char *hint) {
    hint = strrchr(hint, '.') ? strrchr(hint, '.') + 1 : strrchr(hint, '$') ? strrchr(hint, '$') + 1 : hint;
    const char *name = hint, *meaning;
    int length = (int)strcspn(hint, "?"), number = 0;
    while (table_get(taken, name) || ((meaning = table_get(&code->defined, name)) && *meaning))
        name = format_string("%.*s%d%s", length, hint, ++number, hint + length);
    return name;
}

// A term keeps its name from step to step, if that is still free.
static void give_names(const Code *code, Survey *survey, Terms terms) {
    Terms nameless = {0};
    FOR_EACH (term, terms) {
        const char *name = (*term)->shown_name;
        if (name && !table_get(&survey->taken, name))
            table_put(&survey->taken, name, *term);
        else
            PUSH(nameless, *term);
    }
    for (int i = 0; i < nameless.count; i++) { // the outermost `let` first, and the leftmost variable
        Term *term = nameless.items[nameless.items[0]->kind == TERM_VARIABLE ? i : nameless.count - 1 - i];
        const char *hint = term->hint ? term->hint : term->kind == TERM_VARIABLE ? "v" : "x";
        term->shown_name = lasting_string(fresh_name(code, &survey->taken, hint));
        table_put(&survey->taken, term->shown_name, term);
    }
    FOR_EACH (term, terms)
        table_put_at(&survey->sharing.named, *term, (*term)->shown_name);
}

// A pattern has no name of its own, but shows all that it binds.
static void list_named(Survey *survey, Term *term, Terms *named) {
    Names binders = {0};
    if (term->kind == TERM_PATTERN)
        list_binders(term->rules.items[0].patterns.items[0], &binders);
    else if (term->kind != TERM_SELECT)
        PUSH(*named, term);
    FOR_EACH (binder, binders)
        PUSH(*named, table_get_at(term->selects, *binder));
    if (term->kind != TERM_SELECT && term->kind != TERM_VARIABLE)
        PUSH(survey->sharing.declared, term);
}

Sharing find_sharing(const Code *code, Term *root) {
    Survey survey = {0};
    walk_from(&survey, root);
    for (int i = 0; i < survey.sharing.variables.count; i++)
        walk_from(&survey, survey.sharing.variables.items[i]->parts.items[0]);
    FOR_EACH (hold, survey.sharing.holds)
        for (int i = 0; i < (*hold)->parts.count - 1; i++)
            ((Visit *)table_get_at(&survey.visits, part_of(*hold, i)))->is_named |= !part_of(*hold, i)->is_evaluated;
    Terms named = {0};
    FOR_EACH (visit, survey.finished) {
        decide(&survey, *visit);
        if ((*visit)->is_named)
            list_named(&survey, (*visit)->term, &named);
    }
    give_names(code, &survey, named);
    return survey.sharing;
}
