// Running actions. One can be run many times, so it is copied first and the copy is replaced by what is left to do.
#include "step/run/machine.h"
#include "step/run/values.h"

#include <string.h>

Term *make_result(Machine *machine, Term *value) {
    Term *result = make_call(primitive_global(machine->code, PRIM_UNIT_ST), TERMS(value), value->span);
    result->notation = NOTATION_RESULT;
    return result;
}

static void go_on_with(Machine *machine, Term *next) {
    *top_frame(machine)->action = enliven(machine, next);
}

static void give(Machine *machine, Term *value) {
    go_on_with(machine, make_result(machine, value ? value : make_tuple((Terms){0})));
}

// The statement that has just been run has had its step, so going on to the next makes none.
static void pass_result(Machine *machine, Term *bind) {
    const Term *done = part_of(bind, 1);
    Term *next = part_of(bind, 2), *awaited = NULL;
    Terms result = terms_after(done->parts, 1);
    if (done->notation != NOTATION_RESULT)
        take_step(machine, bind, because(bind->span, "pass on the result of `unitST`"));
    const Rule *rule = next->kind == TERM_FUNCTION && !next->text ? next->rules.items : NULL;
    if (rule && rule->patterns.count == 1 && test_patterns(rule->patterns, result, &awaited) == FIT_YES)
        go_on_with(machine, choose_rule(machine, next->rules, result, NULL, bind->span).result);
    else
        go_on_with(machine, make_apply(next, result));
}

void recover_action(Machine *machine, Term *message) {
    Frame *frame = top_frame(machine);
    take_step(machine, frame->term, because(frame->term->span, "`tryST` undoes the writes and runs its handler"));
    while (machine->writes.count > frame->writes_before) {
        Write write = POP(machine->writes);
        write.variable->parts.items[0] = write.held;
    }
    go_on_with(machine, make_apply(part_of(frame->term, 2), TERMS(message)));
}

// ---- Input and output

static bool take_more_input(Machine *machine) {
    const HflStepOptions *options = machine->options;
    const char *more = options->more_input && !machine->input_has_ended ? options->more_input(options->data) : NULL;
    machine->input_has_ended = !more;
    text_add(&machine->input, more ? more : "");
    spend(machine, more ? (int64_t)strlen(more) : 0);
    return more;
}

static const char *unread_input(const Machine *machine) {
    return text_string(&machine->input) + machine->input_used;
}

// A byte-order mark is no part of the text.
static size_t mark_length(const char *text) {
    return strncmp(text, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
}

// A line, or else all that there is.
static void await_input(Machine *machine, bool is_line) {
    while (!(is_line && strchr(unread_input(machine), '\n')) && !machine->has_ended && take_more_input(machine))
        continue;
    if (!machine->input_used)
        machine->input_used = mark_length(unread_input(machine));
}

static Term *take_line(Machine *machine) {
    await_input(machine, true);
    const char *line = unread_input(machine);
    size_t length = strcspn(line, "\n");
    machine->input_used += length + (line[length] == '\n');
    bool has_return = length && line[length] && line[length - 1] == '\r';
    return make_option(machine, *line ? make_valid_string(line, length - has_return) : NULL);
}

static Term *take_all(Machine *machine) {
    await_input(machine, false);
    Term *all = make_valid_string(unread_input(machine), machine->input.length - machine->input_used);
    machine->input_used = machine->input.length;
    return all;
}

static void give_file(Machine *machine, const Term *path) {
    const char *name = format_string("%.*s", (int)path->length, path->text);
    Term *written = table_get(&machine->files, name);
    HostFile file = written ? (HostFile){0} : host_file(name, HFL_MAX_FILE_BYTES);
    if (file.length > HFL_MAX_FILE_BYTES)
        end_run(machine, HFL_STEPS_STOPPED, "The file is too large to follow.");
    else if (file.obstacle)
        go_on_with(machine,
                   make_throw(machine->code, make_string(format_string("cannot read %s: %s", name, file.obstacle)),
                              path->span));
    else
        give(machine,
             written ? written
                     : make_valid_string(file.bytes + mark_length(file.bytes), file.length - mark_length(file.bytes)));
}

static Term *program_arguments(const Machine *machine) {
    Terms arguments = {0};
    FOR_EACH (argument, machine->options->arguments)
        PUSH(arguments, make_valid_string(*argument, strlen(*argument)));
    return make_list(arguments, NULL);
}

// Returns its result, or NULL for `()`. Files are written only in the machine, so that looking at steps loses nothing.
static Term *act(Machine *machine, Primitive primitive, Term *first, Term *last) {
    switch (primitive) {
    case PRIM_NEW_VAR:
        return make_around(TERM_VARIABLE, first);
    case PRIM_READ_VAR:
        return part_of(first, 0);
    case PRIM_WRITE_VAR:
        PUSH(machine->writes, (Write){first, first->parts.items[0]});
        first->parts.items[0] = last;
        return NULL;
    case PRIM_WRITE:
    case PRIM_PRINT:
        if (!machine->has_ended) {
            text_add_bytes(&machine->output, first->text, first->length);
            text_add(&machine->output, primitive == PRIM_PRINT ? "\n" : "");
        }
        spend(machine, (int64_t)first->length);
        return NULL;
    case PRIM_READ_LINE:
        return take_line(machine);
    case PRIM_READ_ALL:
        return take_all(machine);
    case PRIM_ARGUMENTS:
        return program_arguments(machine);
    case PRIM_WRITE_FILE:
        table_put(&machine->files, format_string("%.*s", (int)first->length, first->text), last);
        return NULL;
    default:
        return NULL;
    }
}

static void run_primitive(Machine *machine, Term *action, const Global *global) {
    Primitive primitive = global->primitive;
    Terms args = terms_after(action->parts, 1);
    if (primitive == PRIM_PRINT ? needs_whole(machine, args) : needs_operands(machine, primitive, args))
        return;
    Term *first = args.count ? part_of(action, 1) : NULL;
    if (primitive == PRIM_PRINT)
        first = show_value(machine, first);
    take_step(machine, action, because(action->span, "run `%s`", global->name));
    if (machine->has_ended)
        return;
    if (primitive == PRIM_READ_FILE)
        give_file(machine, first);
    else
        give(machine, act(machine, primitive, first, args.count ? present(LAST(args)) : NULL));
}

static void run_extern(Machine *machine, Term *action, const Global *global) {
    if (needs_whole(machine, terms_after(action->parts, 1)))
        return;
    take_step(machine, action, because(global->span, "Prolog runs `%s`", global->name));
    Term *answer = machine->has_ended ? NULL : ask_host(machine, action, type_result(global->foreign->type));
    if (answer)
        go_on_with(machine, calls_primitive(answer, PRIM_RAISE) ? answer : make_result(machine, answer));
}

static void take_up(Machine *machine, Frame *frame) {
    Term *action = present(*frame->action);
    if (calls_primitive(action, PRIM_UNIT_ST)) {
        finish(machine);
        return;
    }
    Term *copy = enliven(machine, make_call(head_global(action), terms_after(action->parts, 1), action->span));
    *frame->action = copy;
    *frame = (Frame){DEMAND_RUN, copy, frame->action, frame->within, .writes_before = machine->writes.count};
    if (calls_primitive(copy, PRIM_BIND_ST) || calls_primitive(copy, PRIM_TRY_ST))
        start_action(machine, &copy->parts.items[1]);
}

void run_action(Machine *machine) {
    Frame *frame = top_frame(machine);
    Term *action = *frame->action;
    if (action != frame->term) {
        if (!needs(machine, action))
            take_up(machine, frame);
        return;
    }
    const Global *global = head_global(action);
    if (global->kind == GLOBAL_EXTERN) {
        run_extern(machine, action, global);
    } else if (global->kind != GLOBAL_PRIMITIVE) {
        step_over(machine, frame->action);
    } else if (global->primitive == PRIM_BIND_ST) {
        pass_result(machine, action);
    } else if (global->primitive == PRIM_TRY_ST) {
        take_step(machine, action, because(action->span, "`tryST` met no error"));
        give(machine, part_of(part_of(action, 1), 1));
    } else {
        run_primitive(machine, action, global);
    }
}
