// Stepping over a call: see Passage.
#include "step/run/frames.h"

void step_over(Machine *machine, Term **action) {
    Term *call = top_frame(machine)->term;
    Passage *passage = NEW(Passage);
    Term *copy = make_call(head_global(call), terms_after(call->parts, 1), call->span);
    *passage = (Passage){copy, true};
    give_life(machine, copy, passage);
    PUSH(machine->frames, (Frame){DEMAND_PASSAGE, call, action, current_passage(machine), .passage = passage});
    if (action)
        PUSH(machine->frames, (Frame){DEMAND_RUN, .action = &passage->copy, .within = passage});
}

void leave_passage(Machine *machine, Term *result) {
    Frame frame = *top_frame(machine);
    const Global *global = head_global(frame.term);
    drop_frame(machine);
    Reason reason = because(global->span, "`%s`, in one step", global->name);
    reason.is_minor = true;
    take_step(machine, frame.term, reason);
    if (frame.action)
        *frame.action = enliven(machine, result);
    else
        become(machine, frame.term, result);
}

static bool applies_own_lambda(const Term *term, const Passage *passage) {
    const Term *function = term->kind == TERM_APPLY ? part_of(term, 0) : term;
    if (function == term || function->kind != TERM_FUNCTION || function->maker != passage ||
        span_is_users(function->span))
        return false;
    TermPatterns patterns = function->rules.items[0].patterns;
    Term *awaited;
    return patterns.count == term->parts.count - 1 &&
           test_patterns(patterns, terms_after(term->parts, 1), &awaited) == FIT_YES;
}

// Lazy mode leaves calls of a sealed function's helpers and lambdas in its result. They all end and none fails,
// so no one can tell that they are made now.
static bool needs_helpers(Machine *machine, Frame *frame) {
    if (!frame->pending)
        add_pending(frame, TERMS(frame->passage->copy));
    while (frame->pending->count) {
        Term *term = present(LAST(*frame->pending));
        const Global *global = head_global(term);
        if (term->maker != frame->passage)
            frame->pending->count--;
        else if (global && global->is_hidden && needs(machine, term))
            return true;
        else if (applies_own_lambda(term, frame->passage))
            become(machine, term,
                   choose_rule(machine, part_of(term, 0)->rules, terms_after(term->parts, 1), NULL, term->span).result);
        else
            walk_on(frame);
    }
    return false;
}

// Of an evaluated term.
static bool is_an_action(Term *value) {
    const Global *global = head_global(value);
    return global && terms_after(value->parts, 1).count == global->arity && (makes_action(global) || global->is_over);
}

// A call that gives an action stays as it is, so that running it is one step too.
void pass_through(Machine *machine, Frame *frame) {
    Term *copy = frame->passage->copy;
    const Global *global = head_global(frame->term);
    if (frame->action) {
        leave_passage(machine, make_result(machine, part_of(present(copy), 1)));
    } else if (needs(machine, copy) || (global->is_sealed && needs_helpers(machine, frame))) {
        return;
    } else if (global->is_over && is_an_action(present(copy))) {
        drop_frame(machine);
        finish(machine);
    } else {
        leave_passage(machine, copy);
    }
}
