// The stack of what waits: needing a term, rewriting it, and raising an error.
#include "step/run/machine.h"

#include "step/run/frames.h"
#include "step/run/values.h"

// Nothing is freed during a run, so one that makes no steps must be ended some other way.
enum { MOST_WORK = 50 * 1000 * 1000, MOST_BYTES = 300 << 20 };

void end_run(Machine *machine, HflStepsEnd end, const char *result) {
    if (machine->has_ended)
        return;
    machine->has_ended = true;
    machine->end = end;
    machine->result = result;
}

bool spend(Machine *machine, int64_t work) {
    machine->work += work;
    if (machine->work > MOST_WORK || arena_size(machine->arena) > MOST_BYTES)
        end_run(machine, HFL_STEPS_STOPPED, "This takes too much work to follow, and may never end.");
    return !machine->has_ended;
}

Frame *top_frame(const Machine *machine) {
    return &LAST(machine->frames);
}

const Passage *current_passage(const Machine *machine) {
    return machine->frames.count ? top_frame(machine)->within : NULL;
}

void give_life(Machine *machine, Term *term, const Passage *maker) {
    for (; !term->born; term = LAST(term->parts)) {
        check_stack();
        term->born = ++machine->births;
        term->maker = maker;
        for (int i = 0; i < term->parts.count - 1; i++)
            give_life(machine, term->parts.items[i], maker);
        if (!term->parts.count)
            break;
    }
}

Term *enliven(Machine *machine, Term *term) {
    give_life(machine, term, current_passage(machine));
    return term;
}

Reason because(Span span, const char *format, ...) {
    Text text = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&text, format, arguments);
    va_end(arguments);
    return (Reason){text_string(&text), .span = span};
}

Reason citing(Reason reason) {
    reason.cites_rule = true;
    return reason;
}

void take_step(Machine *machine, Term *changing, Reason reason) {
    if (reason.text && !current_passage(machine) && !machine->has_ended && machine->observe)
        machine->observe(machine, changing, reason);
}

// The result takes over the name, so that a reader can follow it from step to step.
void become(Machine *machine, Term *term, Term *result) {
    if (present(result) == term)
        result = make_throw(machine->code, make_string("cyclic value"), term->span);
    result = present(enliven(machine, result));
    if (!result->shown_name && term->hint) {
        result->hint = term->hint;
        result->shown_name = term->shown_name;
    }
    *term = (Term){TERM_LINK, .span = term->span, .parts = TERMS(result), .born = term->born};
}

void rewrite(Machine *machine, Term *term, Term *result, Reason reason) {
    take_step(machine, term, reason);
    become(machine, term, result);
}

void fail_with(Machine *machine, Term *term, const char *message, Reason reason) {
    rewrite(machine, term, make_throw(machine->code, make_string(message), reason.span), reason);
}

bool needs(Machine *machine, Term *term) {
    term = present(term);
    if (term->is_evaluated)
        return false;
    if (term->is_running) {
        raise_cycle(machine, term);
        return true;
    }
    term->is_running = true;
    PUSH(machine->frames,
         (Frame){DEMAND_HEAD, term, .within = term->maker && term->maker->is_open ? term->maker : NULL});
    return true;
}

bool needs_all(Machine *machine, Terms terms) {
    FOR_EACH (term, terms)
        if (needs(machine, *term))
            return true;
    return false;
}

void add_pending(Frame *frame, Terms terms) {
    if (!frame->pending) {
        frame->pending = NEW(Terms);
        frame->walked = NEW(Table);
    }
    for (int i = terms.count - 1; i >= 0; i--)
        PUSH(*frame->pending, terms.items[i]);
}

void walk_on(Frame *frame) {
    Term *term = present(POP(*frame->pending));
    if ((term->kind == TERM_DATA || term->kind == TERM_BLOCK) && table_add_at(frame->walked, term, 1) == 1)
        add_pending(frame, term->parts);
}

bool needs_whole(Machine *machine, Terms terms) {
    Frame *frame = top_frame(machine);
    if (!frame->pending)
        add_pending(frame, terms);
    for (; frame->pending->count; walk_on(frame))
        if (!spend(machine, 1) || needs(machine, LAST(*frame->pending)))
            return true;
    return false;
}

void drop_frame(Machine *machine) {
    Frame frame = POP(machine->frames);
    if (frame.demand == DEMAND_HEAD)
        frame.term->is_running = false;
    if (frame.demand == DEMAND_PASSAGE)
        frame.passage->is_open = false;
}

void finish(Machine *machine) {
    if (top_frame(machine)->demand == DEMAND_HEAD)
        top_frame(machine)->term->is_evaluated = true;
    drop_frame(machine);
}

void start_action(Machine *machine, Term **action) {
    PUSH(machine->frames, (Frame){DEMAND_RUN, .action = action, .within = current_passage(machine)});
}

// ---- Errors

// An error that is not seen comes into sight where its passage ends.
void raise_error(Machine *machine, Term *message, Span span) {
    const Passage *passage = current_passage(machine);
    Term *thrown = make_throw(machine->code, message, span);
    for (bool is_origin = true; machine->frames.count; drop_frame(machine), is_origin = false) {
        const Frame *frame = top_frame(machine);
        if (frame->demand == DEMAND_HEAD && frame->term->kind == TERM_TRY) {
            catch_error(machine, frame->term, message);
            return;
        }
        if (frame->demand == DEMAND_RUN && !is_origin && frame->term == *frame->action &&
            calls_primitive(frame->term, PRIM_TRY_ST)) {
            recover_action(machine, message);
            return;
        }
        if (frame->demand == DEMAND_PASSAGE && frame->passage == passage) {
            leave_passage(machine, thrown);
            return;
        }
    }
    Term *root = present(machine->root);
    if (!calls_primitive(root, PRIM_RAISE) || present(LAST(root->parts)) != message) {
        take_step(machine, root, because(span, "nothing catches the error"));
        if (!machine->has_ended)
            machine->root = enliven(machine, thrown);
    }
    end_run(machine, HFL_STEPS_ERROR, format_string("%.*s", (int)message->length, message->text));
}

void raise_cycle(Machine *machine, Term *term) {
    take_step(machine, term, because(term->span, "this is needed while it is being computed"));
    Term *message = enliven(machine, make_string("cyclic value"));
    message->is_evaluated = true;
    raise_error(machine, message, term->span);
}

// ---- Running

// A term that has been rewritten gives its frame to the result, which is how a tail call takes no room.
static void advance(Machine *machine) {
    Frame *frame = top_frame(machine);
    switch (frame->demand) {
    case DEMAND_HEAD:
        if (frame->term->kind == TERM_LINK)
            needs(machine, POP(machine->frames).term);
        else
            evaluate_term(machine, frame->term);
        break;
    case DEMAND_WHOLE:
        if (!needs_whole(machine, TERMS(frame->term)))
            finish(machine);
        break;
    case DEMAND_RUN:
        run_action(machine);
        break;
    case DEMAND_PASSAGE:
        pass_through(machine, frame);
        break;
    }
}

static void run_frames(Machine *machine) {
    while (machine->frames.count && spend(machine, 1))
        advance(machine);
}

void run_machine(Machine *machine, bool is_action) {
    machine->root = enliven(machine, instantiate(machine->code->goal, &(Table){0}));
    if (is_action)
        start_action(machine, &machine->root);
    run_frames(machine);
    if (machine->has_ended)
        return;
    Term *value = is_action ? part_of(present(machine->root), 1) : machine->root;
    PUSH(machine->frames, (Frame){DEMAND_WHOLE, .term = value});
    run_frames(machine);
    const Term *shown = machine->has_ended ? NULL : show_value(machine, value);
    if (shown)
        end_run(machine, HFL_STEPS_VALUE, shown->text);
}
