// Parses the user's file, the prelude and what they import.
#include "frontend/hfl/load.h"

#include "core/arena.h"
#include "core/diagnostics.h"
#include "core/embedded.h"
#include "frontend/hfl/syntax/parse.h"
#include "frontend/shared/decode.h"
#include "frontend/shared/imports.h"
#include "libhfl/prompt/overlay.h"

#include <string.h>

Module *parse_module(const Source *source) {
    Module *module = NEW(Module);
    module->source = source;
    return source && parse_file(source, &module->items) ? module : NULL;
}

Module *load_prelude(void) {
    const char *text = format_string("%s%s", embedded_text("stdlib/prelude.hfl"), built_in_signatures());
    Source *source = source_new("<prelude>", text, (int)strlen(text));
    source->is_prelude = true;
    Module *prelude = parse_module(source);
    if (!prelude)
        internal_error("the prelude does not parse:\n%s", diagnostics_take(false));
    return prelude;
}

static Node *parse_override(const char *goal) {
    const Source *source = decode_source("<expression>", goal, strlen(goal));
    Items items = {0};
    return source && parse_goal(source, &items) ? items.items[0].node : NULL;
}

Module *load_main(const FrontendInput *input) {
    Module *main = parse_module(
        decode_main(input, "an HFL program", "a program has definitions, a goal such as `▲ 1 + 1`, or both"));
    Node *goal = input->goal ? parse_override(input->goal) : NULL;
    if (!main || (input->goal && !goal) || (input->amend && !input->amend(input->amend_data, main)))
        return NULL;
    if (input->typed.count && !overlay_typed(&(Typed){input->typed, input->typed_before_file}, main))
        return NULL;
    main->is_main = true;
    main->goal_override = goal;
    return main;
}

static void *parse_import(const Source *source) {
    return parse_module(source);
}

static void follow_imports(Loader *loader, void *parsed) {
    Module *module = parsed;
    FOR_EACH (item, module->items) {
        if (item->kind != ITEM_IMPORT)
            continue;
        Module *imported = import_file(loader, item->string->span, item->string->literal);
        if (imported)
            PUSH(module->imports, imported);
    }
}

Modules load_modules(Module *main, const char *path, Program *program) {
    static const ImportRules rules = {"import", ".hfl", true, parse_import, follow_imports};
    LoadedModules loaded = load_imports(&rules, main, path, program);
    Modules modules = {0};
    FOR_EACH (module, loaded)
        PUSH(modules, *module);
    return modules;
}
