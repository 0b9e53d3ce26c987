// What Prolog sees of an export before its clause: its name, its declarations and its PlDoc comment.
#include "emit/border.h"

#include "core/diagnostics.h"

#include <string.h>

// The highest number that a meta_predicate declaration takes.
enum { MOST_META_ARGUMENTS = 9 };

bool has_main(const Emitter *emitter) {
    return emitter->program->goal.definition && !emitter->options->goal_only;
}

static int arity_of(const Signature *signature) {
    return signature->params.count + (signature->export->kind != EXPORT_TEST);
}

Term *signature_indicator(const Signature *signature) {
    return term_infix(term_atom(signature->name), "/", term_int(arity_of(signature)));
}

static const char *choose_name(Emitter *emitter, const Export *export, int arity) {
    NameStatus status = name_status(emitter, export->name, arity);
    bool is_goals = has_main(emitter) && arity <= 1 && strcmp(export->name, "main") == 0;
    if (status == NAME_IS_SYSTEM)
        table_put(&emitter->shadowed, format_string("%s/%d", export->name, arity), export);
    if (status != NAME_IS_PROTECTED && !is_goals)
        return export->name;
    const char *name = private_name(emitter, export->name);
    const char *reason = is_goals ? "belongs to the goal" : "cannot be defined by a Prolog module";
    Diagnostic *warning =
        report_warning(export->span, "%s/%d %s, so it is exported as '%s'", export->name, arity, reason, name);
    if (!ends_with(emitter->program->source->name, ".fopl"))
        diagnostic_hint(warning, "choose another name for Prolog with `export %s as ...`", export->definition->name);
    return name;
}

static Signature signature_of(Emitter *emitter, const Export *export) {
    Signature signature = {.export = export, .result = yielded_type(export->type)};
    Vars named = export->definition->params;
    for (const Type *type = export->type; type->kind == TYPE_FUNCTION; type = type->arguments.items[1]) {
        int index = signature.params.count;
        bool has_name = index < named.count && named.items[index]->name;
        PUSH(signature.params, new_variable(has_name ? named.items[index]->name : "argument"));
        PUSH(signature.types, type->arguments.items[0]);
        signature.has_meta_arguments |= type_parts(type->arguments.items[0]) & PART_FUNCTION;
    }
    if (arity_of(&signature) > MOST_ARGUMENTS)
        diagnostic_hint(report_error(export->span, "`%s` has too many parameters to be exported", export->name),
                        "an export can have %d; list the others with `export`", MOST_ARGUMENTS - 1);
    signature.name = choose_name(emitter, export, arity_of(&signature));
    return signature;
}

Signatures name_exports(Emitter *emitter) {
    Signatures signatures = {0};
    const Export *goal = &emitter->program->goal;
    // main/1 gives the goal's value as it is, even if that is a function.
    if (has_main(emitter))
        PUSH(signatures,
             (Signature){.export = goal,
                         .name = "main",
                         .result = goal->type->kind == TYPE_ACTION ? yielded_type(goal->type) : goal->type});
    FOR_EACH (export, emitter->program->exports)
        PUSH(signatures, signature_of(emitter, export));
    FOR_EACH (signature, signatures)
        signature->needs_caller = type_parts(signature->result) & PART_HIGHER_ORDER;
    return signatures;
}

// How meta_predicate declares an argument: by the arguments that a callable gets, `:` if it holds callables.
static Term *meta_specifier(const Type *type) {
    bool is_callable = type->kind == TYPE_FUNCTION || type->kind == TYPE_ACTION;
    if (is_callable && type_arrows(type) < MOST_META_ARGUMENTS)
        return term_int(type_arrows(type) + 1);
    return term_atom(type_parts(type) & PART_FUNCTION ? ":" : "+");
}

static void emit_declarations(const Emitter *emitter, const Signature *signature, Text *out) {
    if (signature->has_meta_arguments) {
        Terms specifiers = {0};
        FOR_EACH (type, signature->types)
            PUSH(specifiers, meta_specifier(*type));
        if (signature->export->kind != EXPORT_TEST)
            PUSH(specifiers, term_atom("-"));
        emit_directive(emitter, "meta_predicate", TERMS(term_compound(signature->name, specifiers)), out);
    } else if (signature->needs_caller) {
        emit_directive(emitter, "module_transparent", TERMS(signature_indicator(signature)), out);
    }
    text_add(out, signature->has_meta_arguments || signature->needs_caller ? "\n" : "");
}

static const char *mode_line(const Signature *signature) {
    static const char *const determinisms[] = {
        [EXPORT_FUNCTION] = "det", [EXPORT_ALL] = "nondet", [EXPORT_TEST] = "semidet"};
    Text line = {0};
    Namer namer = {0};
    print_atom(&line, signature->name);
    for (int i = 0; i < arity_of(signature); i++) {
        bool is_result = i == signature->params.count;
        const char *mode = is_result ? "-" : type_parts(signature->types.items[i]) & PART_FUNCTION ? ":" : "+";
        const char *name = is_result ? "Result" : prolog_variable_name(signature->params.items[i]->var->name);
        text_printf(&line, "%s%s%s", i ? ", " : "(", mode, namer_unique(&namer, name, ""));
    }
    text_printf(&line, "%s is %s.", arity_of(signature) ? ")" : "", determinisms[signature->export->kind]);
    return text_string(&line);
}

void emit_heading(const Emitter *emitter, const Signature *signature, Text *out) {
    const Export *export = signature->export;
    text_add_char(out, '\n');
    emit_declarations(emitter, signature, out);
    print_comment(out, "%!  ", mode_line(signature));
    text_add(out, "%\n");
    print_comment(out, "%   ",
                  export == &emitter->program->goal
                      ? format_string("The value of the goal, of type `%s`.", export->type_text)
                      : format_string("`%s : %s`", export->name, export->type_text));
}
