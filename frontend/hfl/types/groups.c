// Checks definitions, one strongly connected group at a time, and generalises their types.
#include "core/arena.h"
#include "frontend/hfl/types/checker.h"
#include "frontend/hfl/types/infer.h"

void assume_type(Symbol *symbol) {
    Mono **variables = mono_variables(GENERIC, symbol->signature ? symbol->signature_variables : 1);
    if (symbol->kind == SYMBOL_PRIMITIVE && symbol->primitive == PRIM_ABS)
        variables[0]->constraint = CONSTRAINT_NUM; // which no signature can say
    symbol->type = symbol->signature ? mono_from_type(symbol->signature->type, variables, GENERIC) : variables[0];
    symbol->is_polymorphic = true;
}

// The signature's variables are free to be bound for now; check_generality sees whether they were.
static void apply_signature(Checker *checker, Symbol *symbol) {
    symbol->signature_types = mono_variables(checker->level, symbol->signature_variables);
    Mono *declared = mono_from_type(symbol->signature->type, symbol->signature_types, checker->level);
    require(checker, (Mismatch){symbol->span, .expected = declared, .found = symbol->type,
                                .reason = {REASON_SIGNATURE, .name = symbol->name}});
}

// Gives the symbols what can be known from the left sides. Returns the type of the function, or of the value.
static Mono *begin_bind(Checker *checker, const Bind *bind) {
    introduce_type_variables(checker, bind->type_variables);
    Mono *type = function_of(checker, bind->clauses.items[0]->patterns.count);
    if (bind->pattern)
        check_pattern(checker, bind->pattern, type);
    else
        FOR_EACH (clause, bind->clauses)
            note_mention(checker, (*clause)->heads.items[0]->apply.function->span, type);
    FOR_EACH (symbol, bind->symbols) {
        if (!bind->pattern)
            (*symbol)->type = type;
        if ((*symbol)->signature)
            apply_signature(checker, *symbol);
    }
    return type;
}

static Reason reason_for_body(const Bind *bind) {
    const Symbol *symbol = bind_symbol(bind);
    if (!symbol)
        return (Reason){.kind = REASON_BINDING};
    if (bind->pattern && bind->pattern->annotations.count)
        return (Reason){.kind = REASON_ANNOTATION};
    return (Reason){symbol->signature ? REASON_SIGNATURE : REASON_RESULT, .name = symbol->name};
}

static bool stays_general(const Symbol *symbol) {
    int walk = walk_begin().id;
    for (int i = 0; i < symbol->signature_variables; i++) {
        Mono *type = mono_head(symbol->signature_types[i]);
        if (type->kind != TYPE_VARIABLE || type->walk == walk)
            return false;
        type->walk = walk;
    }
    return true;
}

static void check_generality(Checker *checker, const Symbol *symbol) {
    if (stays_general(symbol) || !note_mistake(checker))
        return;
    Diagnostic *error = report_error(symbol->signature->span,
                                     "the signature of `%s` is more general than its definition", symbol->name);
    diagnostic_note(error, "The definition works only for: %s", scheme_text(symbol->type));
    diagnostic_hint(error, "each type variable of a signature promises that any type will do");
}

// False if that added nothing.
static bool pass_on_constraints(Checker *checker, const Node *use) {
    bool changed = false;
    FOR_EACH (substitution, use->name.instance) {
        Constraint constraint = mono_head(substitution->variable)->constraint;
        if (constraint <= substitution->imposed)
            continue;
        substitution->imposed = constraint;
        changed = true;
        require(checker,
                (Mismatch){use->span, .expected = mono_variable(GENERIC, constraint), .found = substitution->type});
    }
    return changed;
}

// Constraints are inferred even under a signature, so the uses inside the group could not know them at the time; nor
// could the uses of a local definition that was generalised over such a use. Constraints only grow, so this ends, and
// then each use meets all that its definition asks.
static void settle_early_uses(Checker *checker) {
    for (bool changed = true; changed;) {
        changed = false;
        FOR_EACH (use, checker->early_uses)
            changed |= pass_on_constraints(checker, *use);
    }
    checker->early_uses.count = 0;
}

static void generalize_symbols(Checker *checker, Symbols symbols, bool only_functions, bool failed) {
    FOR_EACH (place, symbols) {
        Symbol *symbol = *place;
        symbol->signature_types = NULL;
        if (failed)
            assume_type(symbol); // so that its uses are not blamed as well
        else
            symbol->is_polymorphic = mono_generalize(symbol->type, checker->level, only_functions);
        give_up_if_too_large(checker, symbol->span);
    }
}

static void infer_component(Checker *checker, const Group *group, Ints members) {
    int mistakes = checker->mistakes, first_record = checker->open_records.count;
    bool was_muted = checker->is_muted, only_functions = true;
    Symbols symbols = {0};
    Mono **types = NEW_ARRAY(Mono *, members.count);
    checker->level++;
    for (int i = 0; i < members.count; i++) {
        const Bind *bind = group->binds.items[members.items[i]];
        if (bind->is_garbled)
            note_mistake(checker);
        types[i] = begin_bind(checker, bind);
        only_functions = only_functions && !bind_is_value(bind);
        FOR_EACH (symbol, bind->symbols)
            PUSH(symbols, *symbol);
    }
    for (int i = 0; i < members.count; i++) {
        const Bind *bind = group->binds.items[members.items[i]];
        check_clauses(checker, bind->clauses, types[i], reason_for_body(bind), REASON_NONE);
        if (!bind->symbols.count && bind->pattern && mono_is(types[i], TYPE_ACTION) && checker->mistakes == mistakes)
            diagnostic_hint(report_warning(bind->span, "this action is never run"),
                            "write `main = action`, or make it a statement of `begin`");
    }
    checker->level--;
    settle_records(checker, first_record);
    FOR_EACH (symbol, symbols)
        if ((*symbol)->signature)
            check_generality(checker, *symbol);
    if (checker->level == 0)
        settle_early_uses(checker);
    generalize_symbols(checker, symbols, only_functions, checker->mistakes > mistakes);
    checker->is_muted = was_muted;
    if (checker->level == 0 && checker->prefix_division) {
        report_prefix_division(checker->prefix_division, false);
        checker->prefix_division = NULL;
    }
}

void infer_group(Checker *checker, const Group *group) {
    FOR_EACH (component, group->order)
        infer_component(checker, group, component->nodes);
}

// A goal that would run with any state runs with the world's.
static void infer_goal(Checker *checker, const Bind *goal) {
    infer_group(checker, goal->group);
    Mono *type = mono_head(bind_symbol(goal)->type);
    if (type->kind == TYPE_ACTION)
        unify(type->arguments[0], mono_new(TYPE_WORLD, NULL, 0));
}

void infer_module(Module *module) {
    Checker checker = {module, .has_given_up = mono_overflowed(), .follows_errors = error_count() > 0};
    inference_so_far()->viewpoint = module->source;
    inference_so_far()->satisfied = (Table){0};
    FOR_EACH (symbol, module->definitions) {
        if ((*symbol)->foreign)
            assume_type(*symbol);
        give_up_if_too_large(&checker, (*symbol)->span);
    }
    infer_group(&checker, &module->group);
    if (!checker.has_given_up && !checker.mistakes)
        check_exports(module);
    if (module->goal)
        infer_goal(&checker, module->goal);
    if (!checker.has_given_up && !module->source->is_prelude)
        warn_of_look_alikes(module);
}
