// The steps of checking, in order. Components see one another in any order, so each step is done for all of them
// before the next.
#include "frontend/fopl/check/check.h"

#include "core/arena.h"
#include "core/graph.h"
#include "frontend/fopl/check/checker.h"

#include <string.h>

static const FoplType *declare_built_in(FoplProgram *program, const char *name) {
    FoplComponent *component = NEW(FoplComponent);
    *component = (FoplComponent){FOPL_IS_BUILT_IN, .name = {.text = name}};
    table_put(&program->components_by_name, name, component);
    return component->self = fopl_named(component, (FoplTypes){0});
}

static bool is_built_in_value(const char *name) {
    return !strcmp(name, "true") || !strcmp(name, "false") || !strcmp(name, "throw") || !strcmp(name, "show");
}

static void declare_parameters(FoplComponent *component) {
    Table seen = {0};
    FOR_EACH (parameter, component->written->parameters) {
        const Identifier *first = table_get(&seen, parameter->text);
        if (first)
            fopl_report_twice(*parameter, first->span, " among these parameters");
        table_put(&seen, parameter->text, parameter);
        PUSH(component->parameters, fopl_variable(parameter->text));
    }
}

static FoplComponent *declare_component(FoplProgram *program, const WrittenComponent *written) {
    FoplComponent *component = NEW(FoplComponent);
    *component = (FoplComponent){written->kind, written->name, .written = written};
    declare_parameters(component);
    if (component->kind != FOPL_IS_FUNCTION)
        component->self = fopl_named(component, component->parameters);
    const char *name = written->name.text;
    const FoplComponent *first = table_get(&program->components_by_name, name);
    if (is_built_in_value(name) || (first && first->kind == FOPL_IS_BUILT_IN))
        diagnostic_hint(report_error(written->name.span, "`%s` is built in", name), "choose another name");
    else if (first)
        fopl_report_twice(written->name, first->name.span, "");
    else
        table_put(&program->components_by_name, name, component);
    return component;
}

// Imports come first, so that a clash with one is blamed on the file that imports it.
static void declare_components(FoplProgram *program, WrittenFiles files) {
    FoplComponents *by_file = NEW_ARRAY(FoplComponents, files.count);
    for (int i = 0; i < files.count; i++)
        FOR_EACH (written, files.items[i]->components)
            PUSH(by_file[i], declare_component(program, *written));
    for (int i = 0; i < files.count; i++)
        FOR_EACH (component, by_file[i ? i - 1 : files.count - 1]) {
            (*component)->index = program->components.count;
            PUSH(program->components, *component);
        }
}

static void add_visible(Table *visible, const WrittenFile *file) {
    if (table_get_at(visible, file->source))
        return;
    table_put_at(visible, file->source, file);
    FOR_EACH (imported, file->imported)
        add_visible(visible, *imported);
}

static void report_cycle(const FoplProgram *program, Ints members, bool of_parents) {
    const FoplComponent *first = program->components.items[members.items[0]];
    Diagnostic *error = report_error(first->name.span, "`%s` %s itself", first->name.text,
                                     of_parents ? "inherits from" : "is a supertype of");
    Text others = {0};
    for (int i = 1; i < members.count; i++)
        text_printf(&others, "%s`%s`", i > 1 ? ", " : "", program->components.items[members.items[i]]->name.text);
    if (others.length)
        diagnostic_note(error, "The cycle of `%s` goes through %s.", of_parents ? "Inherit" : "Super",
                        text_string(&others));
}

// Each component after its parents, or after the types that it claims. Reports any cycle.
static FoplComponents in_order(const FoplProgram *program, bool of_parents) {
    Ints *edges = NEW_ARRAY(Ints, program->components.count);
    FOR_EACH (component, program->components) {
        FoplTypes above = of_parents ? (*component)->parents : (*component)->claims;
        FOR_EACH (type, above)
            PUSH(edges[(*component)->index], (*type)->component->index);
    }
    FoplComponents order = {0};
    Components groups = strongly_connected(edges, program->components.count);
    FOR_EACH (group, groups) {
        if (group->is_cyclic)
            report_cycle(program, group->nodes, of_parents);
        PUSH(order, program->components.items[group->nodes.items[0]]);
    }
    return order;
}

// Only the goal sees the declarations at the top. That is what makes every function and operation pure (P8): it can
// read no `Var` but its own.
static void check_goal(Checker *checker, const WrittenFile *main) {
    fopl_enter_component(checker, NULL);
    checker->program->declarations = fopl_declare(checker, main->declarations);
    if (!main->goal)
        return;
    checker->program->goal = fopl_infer(checker, main->goal);
    fopl_mention(checker, main->goal->span, checker->program->goal->type);
}

static void check_code(Checker *checker, const WrittenFile *main, FoplComponents by_parents) {
    FOR_EACH (declaration, main->declarations)
        table_put(&checker->declarations, declaration->name.text, declaration);
    FOR_EACH (component, checker->program->components)
        FOR_EACH (operation, (*component)->operations)
            if ((*operation)->means == FOPL_BY_EQUATIONS)
                fopl_check_equations(checker, *operation);
    fopl_check_types_laws(checker, by_parents);
    FOR_EACH (block, main->laws) {
        fopl_enter_component(checker, NULL);
        fopl_check_laws(checker, block, &checker->program->laws);
    }
    check_goal(checker, main);
}

const FoplProgram *fopl_check(WrittenFiles files, Mentions *mentions) {
    int errors_before = error_count();
    FoplProgram *program = NEW(FoplProgram);
    Checker checker = {.program = program, .mentions = mentions};
    program->source = LAST(files)->source;
    program->integer = declare_built_in(program, "INT");
    program->real = declare_built_in(program, "REAL");
    program->string = declare_built_in(program, "STRING");
    program->boolean = declare_built_in(program, "BOOL");
    for (int i = 0; i < files.count - 1; i++) {
        Table *visible = NEW(Table);
        add_visible(visible, files.items[i]);
        table_put_at(&checker.visible, files.items[i]->source, visible);
    }

    declare_components(program, files);
    FOR_EACH (component, program->components)
        fopl_resolve_head(&checker, *component);
    FoplComponents by_claims = in_order(program, false), by_parents = in_order(program, true);
    if (error_count() > errors_before)
        return NULL;
    FOR_EACH (component, by_claims)
        if (error_count() == errors_before)
            fopl_list_supertypes(&checker, *component);
    if (error_count() > errors_before)
        return NULL;

    FOR_EACH (component, program->components)
        fopl_declare_operations(&checker, *component);
    FOR_EACH (component, by_parents)
        fopl_inherit(&checker, *component);
    FOR_EACH (component, program->components)
        fopl_verify_claims(&checker, *component);
    check_code(&checker, LAST(files), by_parents);
    return error_count() > errors_before ? NULL : program;
}
