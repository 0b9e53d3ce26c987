// A predicate for each extern: it sends the arguments out, calls Prolog, and takes the answer in.
//
// The call stands in the clause as a goal, where list_undefined/0 and the making of a saved state can see it.
#include "emit/border.h"

#include <string.h>

typedef struct {
    Crossing crossing;
    const Extern *foreign;
    const char *modes;
    const Type *answer; // of the `-` arguments together; NULL if there are none
    bool is_optional;
    Term *module; // where callables in the answer are looked up
    Term *which;  // says which extern it is, in errors
} Call;

void name_externs(Emitter *emitter) {
    FOR_EACH (use, emitter->survey->externs)
        table_put_at(&emitter->extern_names, use->foreign,
                     private_name(emitter, format_string("%s_extern", use->foreign->name)));
}

// Not `user`, where what a library exports could clash with what this module or its host does.
const char *library_module(const Emitter *emitter) {
    return format_string("%s libraries", emitter->module);
}

static Terms packed(Terms args) {
    return args.count > MOST_ARGUMENTS ? TERMS(term_compound("arguments", args)) : args;
}

Term *extern_goal(const Emitter *emitter, const Extern *foreign, Terms args, Term *result) {
    return term_compound(table_get_at(&emitter->extern_names, foreign), terms_joined(packed(args), TERMS(result)));
}

static bool is_data(const Type *type, const Constructor *constructor) {
    return type->kind == TYPE_DATA && type->data == constructor->owner;
}

// The prelude's, or a program's own that is declared just as that is.
static bool is_option(const Type *type) {
    const DataType *data = type->kind == TYPE_DATA ? type->data : NULL;
    if (!data || strcmp(data->name, "option") != 0 || data->parameter_count != 1 || data->constructors.count != 2)
        return false;
    const Constructor *none = data->constructors.items[0], *some = data->constructors.items[1];
    return strcmp(none->name, "none") == 0 && !none->fields.count && strcmp(some->name, "some") == 0 &&
           some->fields.count == 1 && some->fields.items[0]->kind == TYPE_VARIABLE;
}

static void plan_answer(Call *call) {
    const Extern *foreign = call->foreign;
    const Type *result = yielded_type(foreign->type);
    bool has_no_answer = foreign->modes ? !strchr(foreign->modes, '-')
                                        : is_data(result, bool_constructor(true)) ||
                                              (is_data(result, tuple_constructor(0)) && is_action(foreign->type));
    call->is_optional = !foreign->gives_all && is_option(result);
    call->answer = has_no_answer ? NULL : foreign->gives_all || call->is_optional ? result->arguments.items[0] : result;
    Text modes = {0};
    for (int i = type_arrows(foreign->type); i > 0; i--)
        text_add_char(&modes, '+');
    call->modes = foreign->modes ? foreign->modes : format_string("%s%s", text_string(&modes), call->answer ? "-" : "");
}

static const char *places_text(const Emitter *emitter, const Extern *foreign) {
    if (foreign->module)
        return format_string("module %s", foreign->module);
    Text text = {0};
    FOR_EACH (name, emitter->program->prolog_libraries)
        text_printf(&text, "library(%s), ", *name);
    text_add(&text, "module user");
    FOR_EACH (path, emitter->program->prolog_imports)
        text_printf(&text, "%s%s", path == emitter->program->prolog_imports.items ? " (with " : ", ",
                    strrchr(*path, '/') + 1);
    text_add(&text, emitter->program->prolog_imports.count ? ")" : "");
    return format_string("%s and the libraries that autoload", text_string(&text));
}

// Wherever it is found, it runs as if `user` had called it. An export of the same name, which `user` may have
// imported, is not what the extern means.
static Term *qualified_goal(const Call *call, Terms args) {
    Emitter *emitter = call->crossing.emitter;
    const char *name = call->foreign->predicate;
    if (call->foreign->is_in_runtime)
        return runtime_term(emitter, name, args);
    const char *home = call->foreign->module                      ? NULL
                       : is_shadowed(emitter, name, args.count)   ? "system"
                       : emitter->program->prolog_libraries.count ? library_module(emitter)
                                                                  : NULL;
    Term *goal = term_infix(home ? term_atom(home) : call->module, ":", term_compound(name, args));
    return home ? term_compound("@", TERMS(goal, call->module)) : goal;
}

// `answer` gets the term for all the `-` arguments.
static Term *caught_goal(const Call *call, Terms inputs, Term **answer) {
    Terms args = {0}, outputs = {0};
    for (const char *mode = call->modes; *mode; mode++) {
        if (*mode == '-')
            PUSH(outputs, new_variable("answer"));
        PUSH(args, *mode == '-' ? LAST(outputs) : inputs.items[args.count - outputs.count]);
    }
    *answer = outputs.count == 1 ? outputs.items[0] : term_compound(tuple_constructor(outputs.count)->functor, outputs);
    Term *error = term_compound("error", TERMS(new_variable("formal"), new_variable("context")));
    Term *handler = runtime_term(call->crossing.emitter, "#extern_error", TERMS(call->which, error));
    return term_compound("catch", TERMS(qualified_goal(call, args), error, handler));
}

static Term *answer_goal(const Call *call) {
    return runtime_term(call->crossing.emitter, "#extern_answer", TERMS(call->which, call->module));
}

static Term *data_term(const Call *call, int index, Terms fields) {
    const Constructor *constructor = yielded_type(call->foreign->type)->data->constructors.items[index];
    return term_compound(constructor_atom(call->crossing.emitter, constructor), fields);
}

static Term *first_answer_goal(Call *call, Terms inputs, Term *result) {
    Term *answer, *goal = caught_goal(call, inputs, &answer), *value, *failure = NULL;
    Terms then = {0};
    if (call->answer) {
        Term *whole = answer->kind == TERM_VARIABLE ? answer : new_variable("answers");
        if (whole != answer)
            PUSH(then, term_infix(whole, "=", answer));
        value = pass_in(&call->crossing, call->answer, whole, answer_goal(call), true, &then);
        value = call->is_optional ? data_term(call, 1, TERMS(value)) : value;
    } else {
        value = data_term(call, is_data(yielded_type(call->foreign->type), bool_constructor(true)), (Terms){0});
    }
    PUSH(then, term_infix(result, "=", value));
    if (call->is_optional || (!call->answer && is_data(yielded_type(call->foreign->type), bool_constructor(true))))
        failure = term_infix(result, "=", data_term(call, 0, (Terms){0}));
    return term_if(
        TERMS(goal), then,
        TERMS(failure ? failure : runtime_term(call->crossing.emitter, "#extern_failed", TERMS(call->which))));
}

// The search is a predicate of its own, so that an engine can run it. An action must finish before the next begins.
static void add_all_answers(Call *call, Terms inputs, Term *result, Terms *goals, Text *out) {
    Emitter *emitter = call->crossing.emitter;
    const char *name = private_name(emitter, format_string("%s_search", call->foreign->name));
    Terms params = new_variables("argument", inputs.count);
    Term *answer, *goal = caught_goal(call, params, &answer);
    print_clause(out, term_compound(name, terms_joined(packed(params), TERMS(answer))), TERMS(goal));
    text_add_char(out, '\n');

    Term *each = new_variable("answer"), *search = term_compound(name, terms_joined(packed(inputs), TERMS(each)));
    if (emitter->program->has_thunks && !is_action(call->foreign->type)) {
        Term *converter = converter_term(&call->crossing, call->answer);
        Term *taker = term_compound("#extern_answer", terms_joined(answer_goal(call)->args, TERMS(converter)));
        PUSH(*goals, runtime_term(emitter, "#answers", TERMS(each, search, taker, result)));
        return;
    }
    Term *answers = new_variable("answers");
    PUSH(*goals, system_goal(emitter, "findall", TERMS(each, search, answers)));
    Term *value = pass_in(&call->crossing, yielded_type(call->foreign->type), answers, answer_goal(call), true, goals);
    PUSH(*goals, term_infix(result, "=", value));
}

static void emit_extern(Emitter *emitter, const ExternUse *use, Text *facts, Text *out) {
    const Extern *foreign = use->foreign;
    Call call = {.crossing = {.emitter = emitter, .meaning = VARIABLES_VALUES}, .foreign = foreign};
    plan_answer(&call);
    call.module = term_atom(foreign->module ? foreign->module : "user");
    call.which = term_atom(table_get_at(&emitter->extern_names, foreign));
    print_fact(facts, "#extern",
               TERMS(call.which, term_string(foreign->name), position_term(emitter, use->span),
                     term_atom(foreign->predicate), term_int((int64_t)strlen(call.modes)),
                     term_string(places_text(emitter, foreign))));

    Terms params = new_variables("argument", type_arrows(foreign->type)), inputs = {0}, goals = {0};
    for (const Type *type = foreign->type; type->kind == TYPE_FUNCTION; type = type->arguments.items[1])
        PUSH(inputs,
             pass_out(&call.crossing, type->arguments.items[0], params.items[inputs.count], true, call.module, &goals));
    Term *result = new_variable("result");
    text_add_char(out, '\n');
    print_comment(out, "% extern ", foreign->name);
    if (foreign->gives_all)
        add_all_answers(&call, inputs, result, &goals, out);
    else
        PUSH(goals, first_answer_goal(&call, inputs, result));
    print_clause(out, extern_goal(emitter, foreign, params, result), goals);
}

void emit_externs(Emitter *emitter, Text *out) {
    Text facts = {0};
    FOR_EACH (use, emitter->survey->externs)
        emit_extern(emitter, use, &facts, out);
    emit_table(emitter, "#extern", 6, "Each extern: its name and place, its predicate, and where that is looked for.",
               &facts, out);
}
