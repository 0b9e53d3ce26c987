// The rules for applications: gathering the arguments, and then calling whatever kind of function it is.
#include "step/run/machine.h"

static const Reason SILENTLY = {0};

static void call_function(Machine *machine, Term *call, Rules rules, const char *name) {
    Choice choice = choose_rule(machine, rules, terms_after(call->parts, 1), NULL, call->span);
    if (!choice.result)
        return;
    bool is_fopl = machine->code->is_fopl;
    const char *noun = is_fopl ? "equation" : "clause";
    Reason reason = reason_for(choice, rules, noun, name ? format_string("`%s`", name) : "the lambda", call->span);
    if (!name && choice.rule)
        reason.text = "apply the lambda";
    else if (choice.rule && rules.count == 1 && !choice.rule->guard)
        reason.text = format_string("definition of `%s`", name);
    if (is_fopl && choice.rule)
        reason.text = format_string("%s: %s", head_global(call)->by_value.count ? "E14" : "E9", reason.text);
    rewrite(machine, call, choice.result, reason);
}

static void call_implied(Machine *machine, Term *call, const Global *global) {
    Choice choice = choose_rule(machine, global->rules, terms_after(call->parts, 1), NULL, call->span);
    rewrite(machine, call, choice.result,
            because(choice.rule->span,
                    global->kind == GLOBAL_DISPATCH ? "E14: the receiver's class has the code of `%s`"
                                                    : "E14: `%s` is inherited, and works on the part",
                    global->name));
}

// The receiver comes first, so that the step can name its class.
static void send_message(Machine *machine, Term *call, Global *global) {
    Terms args = terms_after(call->parts, 1);
    if (call->notation == NOTATION_NEW) {
        rewrite(machine, call, make_call(global, args, call->span),
                because(call->span, "E15: `new` is the constructor `%s`", global->name));
        return;
    }
    if ((args.count >= global->arity || !machine->code->is_lazy) && needs(machine, args.items[0]))
        return;
    if (global->kind == GLOBAL_DISPATCH)
        global = head_global(choose_rule(machine, global->rules, args, NULL, call->span).result);
    rewrite(machine, call, make_call(global, args, call->span),
            because(call->span, "E16: the message is a call of `%s`", global->name));
}

// In lazy mode the tuple is not needed before one of the fields is.
static void construct(Machine *machine, Term *call, const Constructor *constructor) {
    Terms args = terms_after(call->parts, 1);
    int count = constructor->fields.count;
    if (machine->code->is_fopl || count == 1 || part_of(call, 1)->kind == TERM_DATA) {
        rewrite(machine, call, make_data(constructor, count > args.count ? part_of(call, 1)->parts : args), SILENTLY);
        return;
    }
    TermPattern *tuple = make_binding_pattern(NULL);
    tuple->constructor = tuple_constructor(count);
    for (int i = 0; i < count; i++)
        PUSH(tuple->fields, make_binding_pattern(format_string("field%d", i + 1)));
    Table values = {0};
    Terms fields = {0};
    bind_by_need(machine, tuple, args.items[0], &values);
    FOR_EACH (field, tuple->fields)
        PUSH(fields, table_get_at(&values, (*field)->binders.items[0]));
    rewrite(machine, call, make_data(constructor, fields), because(call->span, "the fields come from the tuple"));
}

static void make_record(Machine *machine, Term *call, const Global *global) {
    bool copies = global->arity > global->places.count;
    if (copies && needs(machine, part_of(call, 1)))
        return;
    Term *record = make_data(global->constructor, copies ? part_of(call, 1)->parts : terms_after(call->parts, 1));
    for (int i = 0; i < global->places.count; i++)
        record->parts.items[global->places.items[i]] = call->parts.items[1 + copies + i];
    rewrite(machine, call, record, copies ? because(call->span, "copy the record with its changes") : SILENTLY);
}

static void decide_logic(Machine *machine, Term *call, const Global *global) {
    if (needs(machine, part_of(call, 1)))
        return;
    bool truth = is_data_of(part_of(call, 1), bool_constructor(true));
    rewrite(machine, call, part_of(call, truth == (global->kind == GLOBAL_OR_ELSE) ? 1 : 2),
            because(call->span, "the left of `%s` is %s", global->name, truth ? "true" : "false"));
}

static void call_global(Machine *machine, Term *call, Global *global) {
    Term **arg = call->parts.items;
    switch (global->kind) {
    case GLOBAL_FUNCTION:
    case GLOBAL_VALUE:
        call_function(machine, call, global->rules, global->name);
        break;
    case GLOBAL_DISPATCH:
    case GLOBAL_INHERITED:
        call_implied(machine, call, global);
        break;
    case GLOBAL_CONSTRUCTOR:
        construct(machine, call, global->constructor);
        break;
    case GLOBAL_RECORD:
        make_record(machine, call, global);
        break;
    case GLOBAL_FIELD:
        if (!needs(machine, arg[1]))
            rewrite(machine, call, part_of(present(arg[1]), global->places.items[0]),
                    because(call->span, "the field `%s`", global->name));
        break;
    case GLOBAL_PRIMITIVE:
        evaluate_primitive(machine, call, global);
        break;
    case GLOBAL_EXTERN:
    case GLOBAL_ANSWERS:
        call_extern(machine, call, global);
        break;
    case GLOBAL_SEQ:
        if (!needs(machine, arg[1]))
            rewrite(machine, call, arg[2], because(call->span, "`seq` has evaluated its first argument"));
        break;
    case GLOBAL_AND_ALSO:
    case GLOBAL_OR_ELSE:
        decide_logic(machine, call, global);
        break;
    case GLOBAL_COMPOSE:
        rewrite(machine, call, make_apply(arg[2], TERMS(make_apply(arg[1], TERMS(arg[3])))),
                because(call->span, "apply the composition"));
        break;
    case GLOBAL_PIPE:
        rewrite(machine, call, make_apply(arg[2], TERMS(arg[1])), SILENTLY);
        break;
    case GLOBAL_SECTION:
        rewrite(machine, call, make_apply(arg[1], TERMS(arg[3], arg[2])), because(call->span, "apply the section"));
        break;
    case GLOBAL_APPEND:
    case GLOBAL_RANGE:
    case GLOBAL_STEPPED_RANGE:
        evaluate_list_call(machine, call, global);
        break;
    }
}

// A function that has some of its arguments already takes the rest beside them.
static void gather(Machine *machine, Term *call, const Term *partial) {
    Term *whole = make_apply(partial->parts.items[0], terms_after(partial->parts, 1));
    for (int i = 1; i < call->parts.count; i++)
        PUSH(whole->parts, call->parts.items[i]);
    whole->span = call->span;
    rewrite(machine, call, whole,
            partial->notation == NOTATION_SECTION ? because(call->span, "apply the section") : SILENTLY);
}

// The call of a function with too many arguments becomes one with enough, which is applied to the others.
static void set_aside(Machine *machine, Term *call, int arity) {
    Term *enough = make_apply(call->parts.items[0], copy_terms(call->parts.items + 1, arity));
    enough->span = call->span;
    Term *whole = make_apply(enough, terms_after(call->parts, arity + 1));
    rewrite(machine, call, whole, SILENTLY);
}

// Strict mode evaluates them all first, but for the operands that some notation has the say over.
static bool needs_arguments(Machine *machine, Terms args, const Global *global) {
    GlobalKind kind = global ? global->kind : GLOBAL_FUNCTION;
    if (machine->code->is_lazy)
        return false;
    if (kind == GLOBAL_RECORD)
        return needs_fields(machine, args);
    if ((kind == GLOBAL_SEQ || kind == GLOBAL_AND_ALSO || kind == GLOBAL_OR_ELSE) && args.count == 2)
        return false;
    return needs_all(machine, terms_after(args, kind == GLOBAL_COMPOSE ? 2 : 0));
}

static bool needs_objects(Machine *machine, Terms args, const Global *global) {
    FOR_EACH (index, global->by_value)
        if (needs(machine, args.items[*index]))
            return true;
    return false;
}

// A long search for work gives up, and so does one through a cycle.
static bool are_data(Terms terms) {
    enum { MOST_LOOKED_AT = 1000 };
    Terms pending = copy_terms(terms.items, terms.count);
    for (int looked = 0; pending.count && looked < MOST_LOOKED_AT; looked++) {
        Term *term = present(POP(pending));
        if (is_work(term) || (term->kind == TERM_GLOBAL && term->global->kind == GLOBAL_VALUE))
            return false;
        for (int i = 0; term->kind == TERM_DATA && i < term->parts.count; i++)
            PUSH(pending, term->parts.items[i]);
    }
    return !pending.count;
}

static bool is_one_step(const Machine *machine, const Global *global, Terms args) {
    return global->is_over || (global->is_over_data && (!machine->code->is_lazy || are_data(args)));
}

// The call may also be a bare name, of what has no parameters or lacks them all.
void evaluate_apply(Machine *machine, Term *call) {
    if (call->notation == NOTATION_SEND || call->notation == NOTATION_NEW) {
        send_message(machine, call, head_global(call));
        return;
    }
    if (call->kind == TERM_APPLY && needs(machine, part_of(call, 0)))
        return;
    const Term *function = call->kind == TERM_APPLY ? part_of(call, 0) : call;
    Global *global = head_global(call);
    Terms args = terms_after(call->parts, 1);
    if (needs_arguments(machine, args, global))
        return;
    if (function->kind == TERM_APPLY) {
        gather(machine, call, function);
        return;
    }
    int arity = global ? global->arity : function->rules.items[0].patterns.count;
    if (args.count > arity)
        set_aside(machine, call, arity);
    else if (args.count < arity || (global && makes_action(global)))
        finish(machine);
    else if (!global)
        call_function(machine, call, function->rules, function->text);
    else if (needs_objects(machine, args, global))
        return;
    else if (!top_frame(machine)->within && is_one_step(machine, global, args))
        step_over(machine, NULL);
    else
        call_global(machine, call, global);
}
