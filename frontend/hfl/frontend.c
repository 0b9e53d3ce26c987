// The steps of the front end, in order: load and parse, resolve names, infer types, lower.
#include "frontend/frontend.h"

#include "core/arena.h"
#include "core/diagnostics.h"
#include "frontend/hfl/load.h"
#include "frontend/hfl/lower/lower.h"
#include "frontend/hfl/syntax/print.h"
#include "frontend/hfl/types/infer.h"
#include "frontend/hfl/visible.h"

// Neither syntax errors nor unknown names stop inference, so that one run shows all kinds of error.
static void check_module(Module *module, const Module *prelude) {
    resolve_module(module, prelude);
    if (!module->is_garbled)
        infer_module(module);
}

static Program *translate(const FrontendInput *input, Text *types) {
    int errors_before = error_count();
    Module *main = load_main(input);
    if (!main)
        return NULL;
    Program *program = NEW_IN(arena_lasting(), Program);
    *program = (Program){.source = main->source, .has_thunks = input->lazy, .may_choose_errors = input->lazy};
    Modules loaded = load_modules(main, input->path, program);

    Module *prelude = load_prelude(loaded);
    check_module(prelude, NULL);
    FOR_EACH (module, loaded)
        if (!(*module)->lacks_import)
            check_module(*module, prelude);
    if (input->mentions)
        *input->mentions = typed_mentions(main);
    if (error_count() > errors_before)
        return NULL;

    Modules modules = {0};
    while (loaded.count)
        PUSH(modules, POP(loaded));
    PUSH(modules, prelude);
    lower_program(program, modules);
    if (error_count() > errors_before)
        return NULL;

    if (input->visible)
        *input->visible = visible_names(main);
    if (types)
        FOR_EACH (symbol, main->definitions)
            text_printf(types, "%s : %s\n", (*symbol)->name, (*symbol)->global->type_text);
    return program;
}

// The syntax tree, the scopes and all that inference makes go when the bodies are first moved.
Program *frontend_translate(const FrontendInput *input, Text *types) {
    Arena *work = arena_new(), *outer = arena_switch(work);
    Program *program = translate(input, types);
    arena_switch(outer);
    if (program)
        program->code = work;
    else
        arena_free(work);
    return program;
}

bool frontend_dump_syntax(const FrontendInput *input, Text *out) {
    Module *main = load_main(input);
    if (!main || main->is_broken)
        return false;
    Items items = {0};
    FOR_EACH (item, main->items)
        if (item->kind != ITEM_GOAL || !main->goal_override.node)
            PUSH(items, *item);
    if (main->goal_override.node)
        PUSH(items, main->goal_override);
    print_items(out, items);
    return true;
}
