// The predicates that Prolog programmers call: each takes its arguments in, runs a procedure and sends the result out.
// The result may be bound, so it is unified last.
#include "emit/border.h"

// A procedure of at most this many steps that calls no other is copied into its export, which saves the one call that
// a direct predicate would not make.
enum { LARGEST_INLINED = 8 };

typedef struct {
    Crossing crossing;
    const Signature *signature;
    const Procedure *procedure;
    const Traits *traits;
    Parts parts;  // of the parameters and the result
    Term *caller; // the module in which functions inside the result look callables up
    Term *result;
    Terms args; // as HFL values
} Entry;

static Term *argument_goal(const Entry *entry, int index) {
    bool is_meta = type_parts(entry->signature->types.items[index]) & PART_FUNCTION;
    return runtime_term(entry->crossing.emitter, is_meta ? "#meta_argument" : "#argument",
                        TERMS(signature_indicator(entry->signature)));
}

// An atom for a string is let in even then, where that takes no walk.
static bool is_checked(const Entry *entry, const Type *type) {
    return !entry->crossing.emitter->options->unchecked || type->kind == TYPE_STRING;
}

static void take_argument(Entry *entry, int index, Terms *goals) {
    const Type *type = entry->signature->types.items[index];
    entry->args.items[index] = pass_in(&entry->crossing, type, entry->signature->params.items[index],
                                       argument_goal(entry, index), is_checked(entry, type), goals);
}

static void add_links(Entry *entry, const Type *type, Table *seen, Terms *goals) {
    if (type->kind == TYPE_VARIABLE && type->variable != ANY_VALUE_VARIABLE &&
        !table_get(seen, format_string("%d", type->variable))) {
        table_put(seen, format_string("%d", type->variable), type);
        PUSH(*goals, link_goal(&entry->crossing, type));
    }
    FOR_EACH (argument, type->arguments)
        add_links(entry, *argument, seen, goals);
}

// Handles go first, since they say what the type variables stand for. See '#some' in runtime-pl/handles.pl.
static void take_linked_arguments(Entry *entry, Terms *goals) {
    Types types = entry->signature->types;
    add_links(entry, entry->signature->export->type, &(Table){0}, goals);
    for (int i = 0; i < types.count; i++)
        if (type_parts(types.items[i]) & (PART_HANDLE | PART_NARROW))
            take_argument(entry, i, goals);
    if (entry->parts & (PART_FUNCTION | PART_CELL | PART_ACTIVE_HANDLE))
        PUSH(*goals, runtime_term(entry->crossing.emitter, "#unsure", TERMS(term_list(entry->crossing.variables))));
    for (int i = 0; i < types.count; i++)
        if (!(type_parts(types.items[i]) & (PART_HANDLE | PART_NARROW)))
            take_argument(entry, i, goals);
}

// The arguments that have `num` type variables can be checked together, as all integers or all reals, if no number
// comes in later.
static bool is_in_number_group(const Entry *entry, int index) {
    Parts parts = crossing_parts(entry->crossing.emitter, entry->signature->types.items[index]);
    return parts & PART_NUMBER && !always_changes(&entry->crossing, entry->parts);
}

static Terms number_checks(const Entry *entry, TypeKind number) {
    Terms goals = {0};
    for (int i = 0; i < entry->args.count; i++)
        if (is_in_number_group(entry, i))
            goals = terms_joined(goals, check_goals(&entry->crossing, entry->signature->types.items[i], number,
                                                    entry->signature->params.items[i]));
    return goals;
}

static void take_numbers(Entry *entry, bool may_be_integers, Terms *goals) {
    Terms same = {0}, slow = {0};
    for (int i = 0; i < entry->args.count; i++) {
        const Type *type = entry->signature->types.items[i];
        if (!is_in_number_group(entry, i) ||
            (!is_checked(entry, type) && can_go_unchecked(&entry->crossing, type_parts(type))))
            continue;
        Term *given = entry->signature->params.items[i], *value = term_output(var_new(given->var->name));
        PUSH(same, term_infix(value, "=", given));
        PUSH(slow, slow_goal(&entry->crossing, argument_goal(entry, i), type, given, value));
        entry->args.items[i] = term_variable(value->var);
    }
    if (!same.count)
        return;
    Terms integers = may_be_integers ? number_checks(entry, TYPE_INT) : (Terms){0};
    Term *reals = term_if(number_checks(entry, TYPE_REAL), same, slow);
    PUSH(*goals, may_be_integers ? term_if(integers, same, TERMS(reals)) : reals);
}

// An overflow must leave the module as an HFL error. What handles and functions bring in may run any procedure.
static bool needs_guard(const Entry *entry) {
    const Survey *survey = entry->crossing.emitter->survey;
    bool runs_anything = entry->parts & (PART_HANDLE | PART_CELL | PART_FUNCTION) || survey->fetches_any_value;
    return runs_anything && entry->traits->calls ? survey->can_overflow : entry->traits->reaches_overflow;
}

static Term *guarded(const Entry *entry, Term *goal) {
    return needs_guard(entry) ? runtime_term(entry->crossing.emitter, "#guarded", TERMS(goal)) : goal;
}

// The goals that give the results, or for a test succeed or fail.
static Terms procedure_goals(const Entry *entry, Terms args, Terms results, bool inlines) {
    Emitter *emitter = entry->crossing.emitter;
    if (inlines)
        return inlined_goals(emitter, entry->procedure, terms_joined(args, results));
    return TERMS(guarded(entry, procedure_goal(emitter, entry->procedure, args, results)));
}

static Terms full_arguments(const Entry *entry) {
    const Export *export = entry->signature->export;
    bool runs = is_action(export->type) && export != &entry->crossing.emitter->program->goal;
    return terms_joined(entry->args, runs ? TERMS(term_atom(tuple_constructor(0)->functor)) : (Terms){0});
}

// Arguments beyond the procedure's own go to its result.
static Term *compute(const Entry *entry, bool inlines, Terms *goals) {
    Emitter *emitter = entry->crossing.emitter;
    const Procedure *procedure = entry->procedure;
    Terms args = full_arguments(entry),
          results = new_variables("value", procedure->is_test ? 0 : procedure->results.count);
    int arity = procedure->params.count;
    Terms work = procedure_goals(entry, terms_from(args.items, arity), results, inlines);
    Term *value = new_variable("value");
    if (procedure->is_test) {
        PUSH(*goals, term_truth(work, value));
        return value;
    }
    *goals = terms_joined(*goals, work);
    if (procedure->returns_fields)
        return term_compound(constructor_atom(emitter, procedure->returns_fields), results);
    if (args.count == arity)
        return results.items[0];
    Term *rest = term_list(terms_from(args.items + arity, args.count - arity));
    PUSH(*goals, guarded(entry, runtime_term(emitter, "#apply", TERMS(results.items[0], rest, value))));
    return value;
}

static Term *element_goal(Entry *entry, Term *list) {
    Emitter *emitter = entry->crossing.emitter;
    const Type *element = entry->signature->result->arguments.items[0];
    bool converts = emitter->program->has_thunks || changes_outward(&entry->crossing, crossing_parts(emitter, element));
    Term *converter = converts ? converter_term(&entry->crossing, element) : runtime_atom(emitter, "#same");
    return runtime_term(emitter, "#element", TERMS(list, converter, entry->caller, entry->result));
}

static Terms answer_goals(Entry *entry, bool inlines) {
    const Export *export = entry->signature->export;
    if (export->kind == EXPORT_TEST && entry->procedure->is_test)
        return procedure_goals(entry, full_arguments(entry), (Terms){0}, inlines);
    Terms goals = {0};
    Term *value = compute(entry, inlines, &goals);
    if (export->kind == EXPORT_ALL)
        return terms_joined(goals, TERMS(element_goal(entry, value)));
    // The run of an action may give a thunk.
    Term *term =
        pass_out(&entry->crossing, entry->signature->result, value, !is_action(export->type), entry->caller, &goals);
    PUSH(goals, export->kind == EXPORT_TEST ? term_infix(term, "==", term_atom("true"))
                                            : term_infix(entry->result, "=", term));
    return goals;
}

static bool is_small(const Entry *entry) {
    return entry->crossing.emitter->sequence->optimized && entry->procedure->kind == PROCEDURE_FUNCTION &&
           entry->traits->size <= LARGEST_INLINED && !entry->traits->calls &&
           full_arguments(entry).count == entry->procedure->params.count;
}

static Terms body_goals(Entry *entry) {
    Terms goals = {0};
    if (entry->crossing.meaning == VARIABLES_LINKED)
        take_linked_arguments(entry, &goals);
    else
        for (int i = 0; i < entry->args.count; i++)
            if (!is_in_number_group(entry, i))
                take_argument(entry, i, &goals);
    // Arithmetic whose only numbers are integers needs no guard, which would cost more than all the rest.
    bool may_overflow = entry->traits->reaches_overflow;
    Terms integers =
        is_small(entry) && may_overflow && !entry->traits->has_reals && !(entry->parts & (PART_LOOSE | PART_FIELDS))
            ? number_checks(entry, TYPE_INT)
            : (Terms){0};
    Terms quick = integers.count ? answer_goals(entry, true) : (Terms){0}, general = {0};
    take_numbers(entry, !integers.count, &general);
    general = terms_joined(general, answer_goals(entry, is_small(entry) && !may_overflow));
    return terms_joined(goals, integers.count ? TERMS(term_if(integers, quick, general)) : general);
}

static Terms caller_goals(Entry *entry) {
    const Signature *signature = entry->signature;
    if (!signature->needs_caller || is_shadowed(entry->crossing.emitter, "context_module", 1))
        return (Terms){0};
    entry->caller = new_variable("caller");
    for (int i = 0; i < signature->params.count; i++)
        if (type_parts(signature->types.items[i]) & PART_FUNCTION)
            return TERMS(system_goal(entry->crossing.emitter, "strip_module",
                                     TERMS(signature->params.items[i], entry->caller, new_variable(NULL))));
    return TERMS(term_compound("context_module", TERMS(entry->caller)));
}

void emit_export(Emitter *emitter, const Signature *signature, Text *out) {
    Entry entry = {.signature = signature, .caller = term_atom("user"), .result = new_variable("result")};
    entry.procedure = emitter->sequence->by_definition[signature->export->definition->index];
    entry.traits = &emitter->survey->traits[entry.procedure->index];
    entry.args = terms_from(signature->params.items, signature->params.count);
    entry.parts = crossing_parts(emitter, signature->result);
    FOR_EACH (type, signature->types)
        entry.parts |= crossing_parts(emitter, *type);
    bool is_linked = entry.parts & PART_VARIABLE && entry.parts & (PART_HANDLE | PART_NARROW);
    entry.crossing = (Crossing){.emitter = emitter, .meaning = is_linked ? VARIABLES_LINKED : VARIABLES_TERMS};
    entry.crossing.is_guarded = emitter->program->has_thunks && emitter->survey->can_overflow;

    Terms goals = caller_goals(&entry);
    goals = terms_joined(goals, body_goals(&entry));
    Terms args =
        terms_joined(signature->params, signature->export->kind == EXPORT_TEST ? (Terms){0} : TERMS(entry.result));
    if (signature->export == &emitter->program->goal) {
        text_add(out, "\n%!  main is det.\n%\n%   Prints the value of the goal.\n");
        print_clause(out, term_atom("main"), TERMS(runtime_atom(emitter, "#main")));
    }
    emit_heading(emitter, signature, out);
    print_clause(out, term_compound(signature->name, args), goals);
}
