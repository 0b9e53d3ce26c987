// Parses the user's file, the prelude and what they import.
#include "frontend/hfl/load.h"

#include "core/arena.h"
#include "core/diagnostics.h"
#include "core/embedded.h"
#include "frontend/hfl/syntax/broken.h"
#include "frontend/hfl/syntax/parse.h"
#include "frontend/shared/decode.h"
#include "frontend/shared/imports.h"

#include <string.h>

static const char LIBRARY_FOLDER[] = "stdlib/";

Module *parse_module(const Source *source) {
    Module *module = NEW(Module);
    module->source = source;
    module->is_broken = source && !parse_file(source, &module->items);
    bool is_hopeless =
        module->is_broken && (error_count() >= MAX_SHOWN_DIAGNOSTICS || !can_check_the_rest(module->items));
    return source && !is_hopeless ? module : NULL;
}

static Source *library_source(const char *name, const char *text) {
    Source *source = source_new(name, text, (int)strlen(text));
    source->is_prelude = true;
    return source;
}

// In `a.b`, `a` may be the prelude's.
static void add_mentions(Names *names, Table *added, Names mentions) {
    FOR_EACH (mention, mentions) {
        const char *qualifier = qualifier_of(*mention), *name = qualifier ? qualifier : *mention;
        if (!table_get(added, name))
            PUSH(*names, name);
        table_put(added, name, name);
    }
}

// A program's start would otherwise be slower for each function that the prelude gains.
Module *load_prelude(Modules users) {
    Names wanted = {0};
    Table added = {0};
    for (int i = 0; i < SUPPORT_COUNT; i++)
        PUSH(wanted, support_names[i]);
    FOR_EACH (user, users) {
        FOR_EACH (item, (*user)->items)
            add_mentions(&wanted, &added, item->mentions);
        add_mentions(&wanted, &added, (*user)->goal_override.mentions);
    }
    Module *prelude = NEW(Module);
    prelude->source =
        library_source("<prelude>", format_string("%s%s", embedded_text("stdlib/prelude.hfl"), built_in_signatures()));
    if (LAST(users)->sees_everything)
        parse_file(prelude->source, &prelude->items);
    else
        prelude->items = parse_wanted(prelude->source, wanted);
    return prelude;
}

static Item parse_override(const char *goal) {
    const Source *source = decode_source("<expression>", goal, strlen(goal));
    Items items = {0};
    return source && parse_goal(source, &items) ? items.items[0] : (Item){0};
}

Module *load_main(const FrontendInput *input) {
    Module *main = parse_module(
        decode_main(input, "an HFL program", "a program has definitions, a goal such as `▲ 1 + 1`, or both"));
    Item goal = input->goal ? parse_override(input->goal) : (Item){0};
    if (!main || (input->goal && !goal.node))
        return NULL;
    if (input->amend && (main->is_broken || !input->amend(input->amend_data, main)))
        return NULL;
    main->is_main = true;
    main->sees_everything = input->visible;
    main->lists_mentions = input->mentions;
    main->goal_override = goal;
    return main;
}

static void *parse_import(const Source *source) {
    return parse_module(source);
}

// `Map` is stdlib/map.hfl. NULL if the library has no such module.
static const char *library_text(const char *qualifier) {
    if (qualifier[0] < 'A' || qualifier[0] > 'Z' || strcmp(qualifier, "Prelude") == 0)
        return NULL;
    const char *path = format_string("%s%c%s.hfl", LIBRARY_FOLDER, qualifier[0] - 'A' + 'a', qualifier + 1);
    for (const EmbeddedFile *file = embedded_files; file->path; file++)
        if (strcmp(file->path, path) == 0)
            return file->text;
    return NULL;
}

static void *parse_library_module(const char *qualifier) {
    Module *module = parse_module(library_source(format_string("<%s>", qualifier), library_text(qualifier)));
    if (module)
        module->qualifier = qualifier;
    return module;
}

static void add_import(Module *module, Module *imported, const char *qualifier) {
    if (imported)
        PUSH(module->imports, (Import){imported, qualifier});
}

// `taken` has the qualifiers that are the user's, or have been seen to.
static void import_library(Loader *loader, Module *module, Names mentions, Table *taken) {
    FOR_EACH (name, mentions) {
        const char *qualifier = qualifier_of(*name);
        if (!qualifier || table_get(taken, qualifier))
            continue;
        table_put(taken, qualifier, qualifier);
        if (library_text(qualifier))
            add_import(module, import_built_in(loader, qualifier, parse_library_module), qualifier);
    }
}

// A mention of each module.
static Names whole_library(void) {
    Names mentions = {0};
    for (const EmbeddedFile *file = embedded_files; file->path; file++) {
        const char *name = file->path + strlen(LIBRARY_FOLDER);
        if (strncmp(file->path, LIBRARY_FOLDER, strlen(LIBRARY_FOLDER)) == 0)
            PUSH(mentions, format_string("%c%s", name[0] - 'a' + 'A', name + 1));
    }
    return mentions;
}

static void follow_imports(Loader *loader, void *parsed) {
    Module *module = parsed;
    Table taken = {0};
    FOR_EACH (item, module->items) {
        if (item->kind != ITEM_IMPORT)
            continue;
        Identifier qualifier = item->qualifier;
        Module *imported = import_file(loader, item->string->span, item->string->literal);
        add_import(module, imported, qualifier.text);
        module->lacks_import |=
            imported ? imported->is_broken || imported->lacks_import : !names_prolog(item->string->literal.text);
        if (!qualifier.text)
            continue;
        table_put(&taken, qualifier.text, qualifier.text);
        if (qualifier_of(qualifier.text))
            report_error(qualifier.span, "a qualifier cannot have a `.` in it");
        else if (names_prolog(item->string->literal.text))
            diagnostic_hint(report_error(qualifier.span, "Prolog code cannot be imported under a qualifier"),
                            "leave out the `as`, and reach each predicate with an `extern`");
    }
    FOR_EACH (item, module->items)
        import_library(loader, module, item->mentions, &taken);
    import_library(loader, module, module->goal_override.mentions, &taken);
    if (module->sees_everything)
        import_library(loader, module, whole_library(), &taken);
}

Modules load_modules(Module *main, const char *path, Program *program) {
    static const ImportRules rules = {"import", ".hfl", true, parse_import, follow_imports};
    LoadedModules loaded = load_imports(&rules, main, path, program);
    Modules modules = {0};
    FOR_EACH (module, loaded)
        PUSH(modules, *module);
    return modules;
}
