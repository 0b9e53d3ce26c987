// Calls of closures and thunks, and the tables behind them.
//
// A call through call/N is not a tail call in SWI-Prolog, and is slow. So every such call goes to a predicate with a
// clause for each thing that can be called, found by its first argument:
//   '#evaluate'/2   runs a thunk;
//   '#call0'/2      in the plain scheme, runs a closure that has been given all its arguments and its result;
//   '#applyN'       at -O1, gives N arguments to a closure. It holds only the pairs that can reach such a call.
#include "emit/emitter.h"

#include "core/arena.h"

typedef struct Dispatch {
    int arg_count;
    bool takes_anything;
    Pairs pairs;
    Table has_pair;
} Dispatch;

static Procedure *procedure_of(const Emitter *emitter, Pair pair) {
    return emitter->sequence->by_definition[pair.function->index];
}

static Terms fresh_terms(Vars named_after, int first, int count) {
    Terms terms = {0};
    for (int i = first; i < first + count; i++)
        PUSH(terms, term_variable(var_new(i < named_after.count ? named_after.items[i]->name : "argument")));
    return terms;
}

static Term *apply_goal(Emitter *emitter, Term *closure, Terms args) {
    const char *name = format_string("#apply%d", args.count);
    if (args.count > MOST_ARGUMENTS)
        args = TERMS(term_compound("arguments", args));
    return runtime_term(emitter, name, terms_joined(TERMS(closure), args));
}

static Term *with_result(Term *goal, Term *result) {
    PUSH(goal->args, result);
    return goal;
}

void add_apply_goals(Emitter *emitter, const Step *step, Terms *goals) {
    Term *closure = operand_term(emitter, step->subject), *target = term_output(step->targets.items[0]);
    Terms args = operand_terms(emitter, step->args);
    if (emitter->sequence->optimized) {
        PUSH(*goals, with_result(apply_goal(emitter, closure, args), target));
    } else if (step->apply.kind == APPLY_DECIDED_AT_RUN_TIME) {
        PUSH(*goals, runtime_term(emitter, "#apply", TERMS(closure, term_list(args), target)));
    } else if (step->apply.kind == APPLY_PARTIAL) {
        PUSH(*goals, runtime_term(emitter, "append#", TERMS(closure, term_list(args), target)));
    } else {
        Term *call = new_variable("Z");
        PUSH(args, target);
        PUSH(*goals, runtime_term(emitter, "append#", TERMS(closure, term_list(args), call)));
        PUSH(*goals, runtime_term(emitter, "call0#", TERMS(call)));
    }
}

static Dispatch *dispatch_for(Emitter *emitter, int arg_count) {
    FOR_EACH (dispatch, emitter->dispatches)
        if (dispatch->arg_count == arg_count)
            return dispatch;
    PUSH(emitter->dispatches, (Dispatch){.arg_count = arg_count});
    return &LAST(emitter->dispatches);
}

static void add_pair(Dispatch *dispatch, Pair pair) {
    const char *key = format_string("%d/%d", pair.function->index, pair.degree);
    if (table_get(&dispatch->has_pair, key))
        return;
    table_put(&dispatch->has_pair, key, key);
    PUSH(dispatch->pairs, pair);
}

// Anything can be given these arguments, and so any fewer: those that a closure of low degree leaves over.
static void admit_anything(Emitter *emitter, int arg_count) {
    for (; arg_count > 0 && !dispatch_for(emitter, arg_count)->takes_anything; arg_count--) {
        Dispatch *dispatch = dispatch_for(emitter, arg_count);
        dispatch->takes_anything = true;
        FOR_EACH (pair, emitter->sequence->analysis->escaped)
            add_pair(dispatch, *pair);
    }
}

// An overflow is traced to its place by the predicate in which it happens.
static bool may_share_predicate(const Emitter *emitter, const Procedure *procedure) {
    return !emitter->survey->traits[procedure->index].can_overflow;
}

// A function that only one clause of one table calls becomes the body of that clause.
static void move_bodies_into_tables(Emitter *emitter) {
    int *clauses_calling = NEW_ARRAY(int, emitter->sequence->procedures.count);
    FOR_EACH (dispatch, emitter->dispatches)
        FOR_EACH (pair, dispatch->pairs)
            clauses_calling[procedure_of(emitter, *pair)->index] += pair->degree <= dispatch->arg_count;
    FOR_EACH (dispatch, emitter->dispatches) {
        FOR_EACH (pair, dispatch->pairs) {
            const Procedure *procedure = procedure_of(emitter, *pair);
            if (pair->degree != dispatch->arg_count || clauses_calling[procedure->index] > 1 || procedure->callers ||
                procedure->indexed != NOT_INDEXED || !may_share_predicate(emitter, procedure))
                continue;
            predicate_of(emitter, procedure)->is_in_table = true;
            predicate_of(emitter, procedure)->degree = pair->degree;
        }
    }
}

Term *table_head(Emitter *emitter, const Procedure *procedure, Term *result) {
    const Predicate *predicate = predicate_of(emitter, procedure);
    Terms params = terms_of_variables(procedure->params);
    if (procedure->kind == PROCEDURE_THUNK)
        return runtime_term(emitter, "#evaluate", TERMS(term_compound(predicate->name, params), result));
    int held = params.count - predicate->degree;
    Term *closure = closure_term(emitter, procedure, terms_from(params.items, held));
    return with_result(apply_goal(emitter, closure, terms_from(params.items + held, predicate->degree)), result);
}

void plan_dispatch(Emitter *emitter) {
    FOR_EACH (procedure, emitter->sequence->procedures)
        predicate_of(emitter, *procedure)->is_in_table =
            (*procedure)->kind == PROCEDURE_THUNK && may_share_predicate(emitter, *procedure);
    if (!emitter->sequence->optimized)
        return;
    FOR_EACH (site, emitter->sequence->analysis->sites) {
        if (only_target(*site))
            continue;
        dispatch_for(emitter, (*site)->arg_count);
        FOR_EACH (pair, (*site)->targets) {
            if (pair->function)
                add_pair(dispatch_for(emitter, (*site)->arg_count), *pair);
            else if (pair->degree == DEGREE_UNKNOWN)
                admit_anything(emitter, (*site)->arg_count);
        }
    }
    // The runtime applies what Prolog holds to one argument at a time.
    FOR_EACH (pair, emitter->sequence->analysis->escaped)
        add_pair(dispatch_for(emitter, 1), *pair);
    move_bodies_into_tables(emitter);
}

static void emit_apply_clause(Emitter *emitter, Pair pair, int arg_count, Text *out) {
    const Procedure *procedure = procedure_of(emitter, pair);
    int held = pair_held(pair), arity = procedure->params.count;
    Terms all = fresh_terms(procedure->params, 0, held + arg_count);
    Term *result = new_variable("result");
    Term *head = apply_goal(emitter, closure_term(emitter, procedure, terms_from(all.items, held)),
                            terms_from(all.items + held, arg_count));
    Terms body = {0};
    if (all.count < arity) {
        result = closure_term(emitter, procedure, all);
    } else if (all.count == arity) {
        PUSH(body, procedure_goal(emitter, procedure, all, TERMS(result)));
    } else {
        Term *function = new_variable("function");
        Terms rest = terms_from(all.items + arity, all.count - arity);
        PUSH(body, procedure_goal(emitter, procedure, terms_from(all.items, arity), TERMS(function)));
        PUSH(body, with_result(apply_goal(emitter, function, rest), result));
    }
    print_clause(out, with_result(head, result), body);
}

static void emit_apply_table(Emitter *emitter, const Dispatch *dispatch, Text *out) {
    int count = dispatch->arg_count;
    FOR_EACH (pair, dispatch->pairs)
        if (!predicate_of(emitter, procedure_of(emitter, *pair))->is_in_table || pair->degree > count)
            emit_apply_clause(emitter, *pair, count, out);

    Terms args = fresh_terms((Vars){0}, 0, count);
    Term *result = new_variable("result");
    if (runtime_needs(emitter, "#function")) {
        Terms parts = TERMS(new_variable("callable"), new_variable("held"));
        Term *foreign = term_compound("#foreign", parts);
        print_clause(
            out, with_result(apply_goal(emitter, foreign, args), result),
            TERMS(runtime_term(emitter, "#apply_foreign", terms_joined(parts, TERMS(term_list(args), result)))));
    } else if (!dispatch->pairs.count) {
        // No closure can reach these calls, but Prolog wants the predicate to exist.
        print_clause(out, with_result(apply_goal(emitter, new_variable(NULL), args), result), TERMS(term_atom("fail")));
    }
}

static void emit_plain_tables(Emitter *emitter, Text *out) {
    Text arities = {0}, calls = {0};
    FOR_EACH (procedure, emitter->sequence->procedures) {
        const Predicate *predicate = predicate_of(emitter, *procedure);
        if (!predicate->is_in_closures)
            continue;
        Term *name = term_atom(predicate->name), *result = new_variable("result");
        Terms args = fresh_terms((*procedure)->params, 0, (*procedure)->params.count);
        print_clause(&arities, term_compound("#arity", TERMS(name, term_int(args.count))), (Terms){0});
        // Without the cut, SWI-Prolog 10 may index on the list of arguments and leave a choice point.
        print_clause(&calls, term_compound("#call0", TERMS(name, term_list(terms_joined(args, TERMS(result))))),
                     TERMS(term_atom("!"), procedure_goal(emitter, *procedure, args, TERMS(result))));
    }
    if (runtime_needs(emitter, "#function")) {
        Term *type = new_variable("type"), *goal = new_variable("goal");
        Term *args = new_variable("arguments"), *arity = new_variable("arity");
        Term *callable = term_compound("#callable", TERMS(type, goal));
        print_clause(&arities, term_compound("#arity", TERMS(callable, arity)),
                     TERMS(runtime_term(emitter, "#degree", TERMS(type, arity))));
        print_clause(&calls, term_compound("#call0", TERMS(callable, args)),
                     TERMS(runtime_term(emitter, "#call0_foreign", TERMS(callable, args))));
    }
    emit_table(emitter, "#arity", 2, "How many arguments each function takes.", &arities, out);
    emit_table(emitter, "#call0", 2, "Calls a function by name. Unlike call/1, this is a tail call.", &calls, out);
}

// The goals of the thunks that the runtime makes itself. Each is also the predicate that runs it.
static const struct {
    const char *name;
    int arity;
} runtime_thunks[] = {{"#select", 2}, {"#forward", 1}, {"#more_answers", 2}};

static void emit_thunk_table(Emitter *emitter, Text *out) {
    text_add(out, "\n% Runs a thunk.\n");
    Term *result = new_variable("result");
    FOR_EACH (procedure, emitter->sequence->procedures) {
        const Predicate *predicate = predicate_of(emitter, *procedure);
        if (!predicate->is_delayed || predicate->is_in_table)
            continue;
        Terms args = fresh_terms((*procedure)->params, 0, (*procedure)->params.count);
        print_clause(out, term_compound("#evaluate", TERMS(term_compound(predicate->name, args), result)),
                     TERMS(procedure_goal(emitter, *procedure, args, TERMS(result))));
    }
    for (int i = 0; i < LENGTH_OF(runtime_thunks); i++) {
        const char *name = runtime_thunks[i].name;
        Terms args = fresh_terms((Vars){0}, 0, runtime_thunks[i].arity);
        if (runtime_needs(emitter, name))
            print_clause(out, term_compound("#evaluate", TERMS(term_compound(name, args), result)),
                         TERMS(term_compound(name, terms_joined(args, TERMS(result)))));
    }
    Term *where = new_variable("where");
    Terms raise = TERMS(term_string("cyclic value"), position_term(emitter, (Span){0}), result);
    print_clause(out, term_compound("#evaluate", TERMS(term_atom("running"), result)),
                 TERMS(runtime_term(emitter, "#raise", raise)));
    raise.items[1] = where;
    if (runtime_needs(emitter, "#running_at"))
        print_clause(out, term_compound("#evaluate", TERMS(term_compound("running", TERMS(where)), result)),
                     TERMS(runtime_term(emitter, "#raise", raise)));
}

void emit_dispatch(Emitter *emitter, Text *out) {
    if (runtime_needs(emitter, "#evaluate"))
        emit_thunk_table(emitter, out);
    if (runtime_needs(emitter, "#call0"))
        emit_plain_tables(emitter, out);
    if (runtime_needs(emitter, "#apply1"))
        dispatch_for(emitter, 1);
    FOR_EACH (dispatch, emitter->dispatches) {
        Text table = {0};
        emit_apply_table(emitter, dispatch, &table);
        if (table.length)
            text_printf(out, "\n%% Gives a closure %d more argument%s.\n%s", dispatch->arg_count,
                        dispatch->arg_count == 1 ? "" : "s", text_string(&table));
    }
}

Terms scattered_predicates(Emitter *emitter) {
    Terms indicators = {0};
    Table seen = {0};
    FOR_EACH (procedure, emitter->sequence->procedures) {
        const Predicate *predicate = predicate_of(emitter, *procedure);
        const char *key = predicate->is_in_table ? format_string("%d", predicate->degree) : NULL;
        if (!key || table_get(&seen, key))
            continue;
        table_put(&seen, key, key);
        const Term *head = table_head(emitter, *procedure, term_atom("[]"));
        PUSH(indicators, term_infix(term_atom(head->name), "/", term_int(head->args.count)));
    }
    return indicators;
}
