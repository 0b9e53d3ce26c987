// The machine that rewrites the expression. It has a stack of its own, of the terms that wait for one another, so
// neither a deep expression nor a long run takes any of C's.
//
// The term on top is looked at afresh each time. Its rule either finds it a value, or needs one of its parts and
// returns at once, or rewrites it.
#ifndef HFL_STEP_RUN_MACHINE_H
#define HFL_STEP_RUN_MACHINE_H

#include "core/context.h"
#include "libhfl/hfl.h"
#include "step/code.h"

// Why a step is taken.
typedef struct {
    const char *text;
    Span span;
    bool cites_rule;
    bool is_minor; // it is left out if the expression reads the same afterwards
} Reason;

// A call that is being stepped over. It is worked out on a copy that is no part of the expression, so what is done
// to the terms that it makes is not seen, and what it needs of its arguments is.
typedef struct Passage {
    Term *copy;
    bool is_open;
} Passage;

typedef enum { DEMAND_HEAD, DEMAND_WHOLE, DEMAND_RUN, DEMAND_PASSAGE } Demand;

typedef struct {
    Demand demand;
    Term *term;
    Term **action;         // for RUN, and the PASSAGE of an action: where it is, in a term that nothing shares
    const Passage *within; // NULL if the frame's steps are seen
    Passage *passage;      // for PASSAGE
    int writes_before;     // for RUN
    Terms *pending;        // what is left of a walk through whole values; NULL before it begins
    Table *walked;
} Frame;

typedef struct {
    Term *variable, *held;
} Write;

typedef struct Machine {
    Code *code;
    const HflStepOptions *options;
    void (*observe)(struct Machine *machine, Term *changing, Reason reason);
    void *observer;

    const Arena *arena; // the current one
    Term *root;
    VECTOR(Frame) frames;
    int births;
    int64_t work;
    int questions;        // that the host has been asked
    VECTOR(Write) writes; // to variables, for `tryST` to undo
    Text input, output;
    size_t input_used;
    bool input_has_ended;
    Table files; // that the program has written, by path

    bool has_ended;
    HflStepsEnd end;
    const char *result;
} Machine;

// ---- machine.c

// Evaluates the whole goal, after running it if it is an action.
void run_machine(Machine *machine, bool is_action);
void end_run(Machine *machine, HflStepsEnd end, const char *result);
// Counts work that makes no step. False once the run has ended, for that or any reason.
bool spend(Machine *machine, int64_t work);

Frame *top_frame(const Machine *machine);
// True if the caller must return, and wait to be called again: for the outermost constructor, or for everything.
bool needs(Machine *machine, Term *term);
bool needs_all(Machine *machine, Terms terms);
bool needs_whole(Machine *machine, Terms terms);
void start_action(Machine *machine, Term **action);
// For the top frame's call. `action` is NULL unless it is to be run.
void step_over(Machine *machine, Term **action);
// The top frame's term is a value, or its action has been run.
void finish(Machine *machine);

// Makes a template live.
Term *enliven(Machine *machine, Term *term);
Reason because(Span span, const char *format, ...) PRINTF_LIKE(2);
// The same, with the place of a clause, an arm or a definition.
Reason citing(Reason reason);
// To be called before the change. A reason without a text makes no step.
void take_step(Machine *machine, Term *changing, Reason reason);
void become(Machine *machine, Term *term, Term *result);
void rewrite(Machine *machine, Term *term, Term *result, Reason reason);
// Rewrites it to a `throw`.
void fail_with(Machine *machine, Term *term, const char *message, Reason reason);
// Gives up all that waits, as far as the nearest handler.
void raise_error(Machine *machine, Term *message, Span span);
// The term is needed while it is being computed.
void raise_cycle(Machine *machine, Term *term);

// ---- matching.c

typedef enum { FIT_NO, FIT_YES, FIT_UNKNOWN } Fit;

// With FIT_UNKNOWN, `awaited` is the part that must be evaluated to tell.
Fit test_patterns(TermPatterns patterns, Terms terms, Term **awaited);
// The patterns must fit.
void bind_patterns(Machine *machine, TermPatterns patterns, Terms terms, Table *values);
// Binds the names now, and matches when one of them is needed. Returns what is to be evaluated for that.
Term *bind_by_need(Machine *machine, const TermPattern *pattern, Term *value, Table *values);

typedef struct {
    Term *result;     // NULL if a part is needed first
    const Rule *rule; // the first whose patterns fit, or NULL
} Choice;

// `failure` is the message to throw if no rule applies.
Choice choose_rule(Machine *machine, Rules rules, Terms subjects, Term *failure, Span span);
// Such as "clause 2 of `f`", from a noun and "`f`".
Reason reason_for(Choice choice, Rules rules, const char *noun, const char *owner, Span span);

// ---- The rules, each for the term of the top frame

// forms.c
void evaluate_term(Machine *machine, Term *term);
void catch_error(Machine *machine, Term *attempt, Term *message);
// As needs_all, for strict data, which may be part of a cycle.
bool needs_fields(Machine *machine, Terms fields);

// calls.c
void evaluate_apply(Machine *machine, Term *call);

// lists.c
void evaluate_list_call(Machine *machine, Term *call, Global *global);
void evaluate_generator(Machine *machine, Term *each);

// primitives.c
void evaluate_primitive(Machine *machine, Term *call, const Global *global);

// actions.c
void run_action(Machine *machine);
void recover_action(Machine *machine, Term *message);
// The `unitST` that stands where an action has been run.
Term *make_result(Machine *machine, Term *value);

// ---- host.c

void call_extern(Machine *machine, Term *call, const Global *global);

// What the host says that the call gives: a value, or a `throw`. NULL if it cannot say, which ends the run.
Term *ask_host(Machine *machine, Term *call, const Type *type);
const char *ask_host_to_show(Machine *machine, Term *atom);

#endif
