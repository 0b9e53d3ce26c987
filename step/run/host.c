// Asks the host what only Prolog knows. The question is a goal, and the answer is what running it prints, read back.
#include "step/print/print.h"
#include "step/run/values.h"

#include <stdlib.h>
#include <string.h>

// The goal pairs the value with this, to tell it from what Prolog itself writes.
static const char MARK[] = "(\"\\u{1}\", ";

// Each one is a run of Prolog.
enum { MOST_QUESTIONS = 100 };

typedef struct {
    Machine *machine;
    const char *place; // NULL once the text has made no sense
} Reading;

// A type, and what the variables in it stand for.
typedef struct Instantiated {
    const Type *type; // NULL if it is not known
    const struct Instantiated *outer;
} Instantiated;

static bool take(Reading *reading, const char *text) {
    bool is_there = reading->place && strncmp(reading->place, text, strlen(text)) == 0;
    if (is_there)
        reading->place += strlen(text);
    return is_there;
}

static Term *read_quoted(Reading *reading, TermKind kind) {
    static const char letters[] = "ntrabfv", escaped[] = "\n\t\r\a\b\f\v";
    Text text = {0};
    const char *place = reading->place, quote = *place++;
    while (*place && *place != quote) {
        char byte = *place++, *end;
        if (byte == '\\' && (*place == 'u' || *place == 'x')) { // \u{1F} in a string, \x1F\ in an atom
            text_add_code_point(&text, (uint32_t)strtoul(place + 1 + (*place == 'u'), &end, 16) % 0x110000);
            place = end + (*end != '\0');
        } else if (byte == '\\' && *place) {
            const char *letter = strchr(letters, *place);
            text_add_bytes(&text, letter ? &escaped[letter - letters] : place, 1);
            place++;
        } else {
            text_add_char(&text, byte);
        }
    }
    reading->place = *place ? place + 1 : NULL;
    return make_text(kind, text_string(&text), text.length);
}

static Term *read_value(Reading *reading, Instantiated expected);

// `constructor` may be NULL, in a tuple of unknown type.
static Terms read_fields(Reading *reading, const Constructor *constructor, const Instantiated *whole, const char *end) {
    Terms fields = {0};
    while (reading->place && !take(reading, end)) {
        take(reading, ", ");
        if (*end == '}')
            reading->place += strcspn(reading->place, "=");
        take(reading, "= ");
        int index = *end == ']' ? 0 : fields.count;
        bool is_known = constructor && index < constructor->fields.count;
        PUSH(fields, read_value(reading, (Instantiated){is_known ? constructor->fields.items[index] : NULL, whole}));
    }
    return fields;
}

static Term *read_named(Reading *reading, const Instantiated *expected, const DataType *data) {
    int length = (int)strcspn(reading->place, "(,)]} \n");
    const char *name = format_string("%.*s", length, reading->place);
    const Constructor *constructor = data ? NULL : table_get(&reading->machine->code->constructors, name);
    for (int i = 0; data && i < data->constructors.count; i++)
        constructor = strcmp(data->constructors.items[i]->name, name) ? constructor : data->constructors.items[i];
    reading->place += length;
    if (!data && (strcmp(name, "true") == 0 || strcmp(name, "false") == 0))
        return make_bool(*name == 't');
    if (!constructor && length && (data ? data->kind == DATA_ATOM : *name != '<'))
        return make_text(TERM_ATOM, name, (size_t)length);
    Terms fields = take(reading, "(") ? read_fields(reading, constructor, expected, ")") : (Terms){0};
    if (!constructor || fields.count != constructor->fields.count)
        reading->place = NULL;
    return make_data(constructor, fields);
}

static Term *read_value(Reading *reading, Instantiated expected) {
    check_stack();
    while (expected.type && expected.type->kind == TYPE_VARIABLE) {
        const Instantiated *whole = expected.outer;
        expected = whole && whole->type && whole->type->kind == TYPE_DATA
                       ? (Instantiated){whole->type->arguments.items[expected.type->variable], whole->outer}
                       : (Instantiated){0};
    }
    const DataType *data = expected.type && expected.type->kind == TYPE_DATA ? expected.type->data : NULL;
    const Constructor *only = data && data->constructors.count == 1 ? data->constructors.items[0] : NULL;
    const char *start = reading->place, first_digit = start[*start == '-'];
    if (*start == '"' || *start == '\'')
        return read_quoted(reading, *start == '"' ? TERM_STRING : TERM_ATOM);
    if (first_digit >= '0' && first_digit <= '9') {
        const char *numeral = format_string("%.*s", (int)strspn(start, "0123456789.e+-"), start);
        reading->place += strlen(numeral);
        return strchr(numeral, '.') ? make_real(strtod(numeral, NULL)) : make_integer(integer_read(numeral));
    }
    if (take(reading, "["))
        return make_list(read_fields(reading, cons_constructor(), &expected, "]"), NULL);
    if (take(reading, "("))
        return make_tuple(read_fields(reading, only, &expected, ")"));
    if (only && data->field_names.count && take(reading, "{"))
        return make_data(only, read_fields(reading, only, &expected, "}"));
    if (*start == '{' && !data)
        reading->place = NULL;
    return reading->place ? read_named(reading, &expected, data) : make_tuple((Terms){0});
}

// The text of the value. Otherwise NULL, with `thrown` or the end of the run.
static const char *ask(Machine *machine, Term *term, bool is_action, Term **thrown) {
    const HflStepOptions *options = machine->options;
    if (++machine->questions > MOST_QUESTIONS) {
        end_run(machine, HFL_STEPS_STOPPED,
                format_string("This needs more than %d answers from Prolog.", MOST_QUESTIONS));
        return NULL;
    }
    const char *question = closed_text(machine->code, term);
    const char *goal = is_action ? format_string("begin answer <- (%s); unitST %sanswer) end", question, MARK)
                                 : format_string("%s%s)", MARK, question);
    HflAnswer answer = options->run_goal ? options->run_goal(options->data, goal)
                                         : (HflAnswer){HFL_RUN_REJECTED, "there is none here"};
    const char *text = format_string("%s", answer.text ? answer.text : ""), *mark = strstr(text, MARK);
    if (answer.outcome == HFL_RUN_VALUE && mark) {
        text_add_bytes(&machine->output, text, (size_t)(mark - text));
        return mark + strlen(MARK);
    }
    if (answer.outcome == HFL_RUN_ERROR)
        *thrown = make_throw(machine->code, make_valid_string(text, strlen(text)), term->span);
    else
        end_run(machine, HFL_STEPS_STOPPED, format_string("Only Prolog can answer `%s`, and %s.", question, text));
    return NULL;
}

Term *ask_host(Machine *machine, Term *call, const Type *type) {
    bool is_action = type && type->kind == TYPE_ACTION;
    Term *thrown = NULL;
    Reading reading = {machine, ask(machine, call, is_action, &thrown)};
    if (!reading.place)
        return thrown;
    Term *value = read_value(&reading, (Instantiated){.type = is_action ? type->arguments.items[1] : type});
    if (take(&reading, ")"))
        return value;
    end_run(machine, HFL_STEPS_STOPPED,
            format_string("The answer of `%s` holds something that only Prolog can keep.", head_global(call)->name));
    return NULL;
}

const char *ask_host_to_show(Machine *machine, Term *atom) {
    Term *thrown = NULL;
    const char *text = ask(machine, atom, false, &thrown), *end = text ? strrchr(text, ')') : NULL;
    return end ? format_string("%.*s", (int)(end - text), text) : NULL;
}

static Term *make_later_answers(Machine *machine, Term *call, int found) {
    Term *again = make_call(head_global(call), terms_after(call->parts, 1), call->span);
    return make_call(global_new(machine->code, GLOBAL_ANSWERS, "drop", 2),
                     TERMS(make_integer(integer_of(found)), again), call->span);
}

static Term *ask_for_answers(Machine *machine, Term *call, int found, int wanted) {
    Term *question =
        make_call(global_new(machine->code, GLOBAL_EXTERN, "take", 2),
                  TERMS(make_integer(integer_of(wanted)), make_later_answers(machine, call, found)), call->span);
    return ask_host(machine, enliven(machine, question), type_result(head_global(call)->foreign->type));
}

// There may be no end to them, so lazy mode seeks one at a time. But each question starts the search anew, so after
// the first few it asks for as many again, unless that meets an error which the program might not.
static void seek_answers(Machine *machine, Term *term, Term *call, int found) {
    enum { SOUGHT_SINGLY = 4 };
    int wanted = found < SOUGHT_SINGLY ? 1 : found;
    Term *list = ask_for_answers(machine, call, found, wanted);
    if (list && list->kind != TERM_DATA && wanted > 1)
        list = ask_for_answers(machine, call, found, wanted = 1);
    if (!list)
        return;
    Terms answers = {0};
    for (const Term *rest = list; is_data_of(rest, cons_constructor()); rest = part_of(rest, 1))
        PUSH(answers, part_of(rest, 0));
    if (answers.count == wanted)
        list = make_list(answers, make_later_answers(machine, call, found + wanted));
    const Global *global = head_global(call);
    rewrite(machine, term, list, because(global->span, "Prolog seeks more answers of `%s`", global->name));
}

// What HFL cannot look into stays as the call that gave it, which the host makes again when it is passed on.
void call_extern(Machine *machine, Term *call, const Global *global) {
    if (global->kind == GLOBAL_ANSWERS) {
        seek_answers(machine, call, part_of(call, 2), integer_clamped(part_of(call, 1)->integer));
        return;
    }
    const Type *type = type_result(global->foreign->type);
    if (needs_whole(machine, terms_after(call->parts, 1)))
        return;
    if (type->kind == TYPE_DATA && type->data->kind == DATA_EXTERN) {
        finish(machine);
    } else if (global->foreign->gives_all && machine->code->is_lazy) {
        seek_answers(machine, call, call, 0);
    } else {
        Term *answer = ask_host(machine, call, type);
        if (answer)
            rewrite(machine, call, answer, because(global->span, "Prolog answers `%s`", global->name));
    }
}
