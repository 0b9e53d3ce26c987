// The steps of FOPL's front end, in order: load and parse, check, lower.
#include "frontend/fopl/fopl.h"

#include "core/arena.h"
#include "core/diagnostics.h"
#include "frontend/fopl/check/check.h"
#include "frontend/fopl/lower/lower.h"
#include "frontend/fopl/show/show.h"
#include "frontend/fopl/syntax/syntax.h"
#include "frontend/shared/decode.h"
#include "frontend/shared/imports.h"

#include <string.h>

// Without its imports.
static WrittenFile *read_main(const FrontendInput *input) {
    const Source *source =
        decode_main(input, "a FOPL program", "a program has components, a goal such as `1 + 1`, or both");
    WrittenFile *main = source ? fopl_parse_file(source) : NULL;
    if (!input->goal)
        return main;
    const Source *given = decode_source("<expression>", input->goal, strlen(input->goal));
    Phrase *goal = given ? fopl_parse_goal(given) : NULL;
    if (!main || !goal)
        return NULL;
    main->goal = goal;
    return main;
}

static void *parse_import(const Source *source) {
    return fopl_parse_file(source);
}

static void follow_imports(Loader *loader, void *parsed) {
    WrittenFile *file = parsed;
    FOR_EACH (import, file->imports) {
        Literal path = (*import)->literal;
        if (is_prolog_file(path.text) || ends_with(path.text, ".hfl")) {
            report_error((*import)->span, "a FOPL file can import only FOPL");
            continue;
        }
        WrittenFile *imported = import_file(loader, (*import)->span, path);
        if (imported)
            PUSH(file->imported, imported);
    }
}

static Program *program_for(const FrontendInput *input) {
    Program *program = NEW_IN(arena_lasting(), Program);
    program->has_thunks = program->may_choose_errors = input->lazy;
    return program;
}

// Lists the files in `program`.
static const FoplProgram *read_all(const FrontendInput *input, Program *program) {
    static const ImportRules rules = {"Import", ".fopl", false, parse_import, follow_imports};
    int errors_before = error_count();
    WrittenFile *main = read_main(input);
    if (!main)
        return NULL;
    program->source = main->source;
    LoadedModules loaded = load_imports(&rules, main, input->path, program);
    WrittenFiles files = {0};
    FOR_EACH (file, loaded)
        PUSH(files, *file);
    return error_count() == errors_before ? fopl_check(files, input->mentions) : NULL;
}

const FoplProgram *fopl_read(const FrontendInput *input) {
    return read_all(input, program_for(input));
}

// It works in an arena of its own, which is freed once the core has been copied out of it.
static Program *translate(const FrontendInput *input, void (*lower)(const FoplProgram *, Program *), Text *types) {
    Program *program = program_for(input);
    Arena *outer = arena_switch(program->code = arena_new());
    const FoplProgram *checked = read_all(input, program);
    if (checked)
        lower(checked, program);
    arena_switch(outer);
    if (checked && types)
        fopl_add_signatures(types, checked);
    return checked ? program : NULL;
}

Program *fopl_translate(const FrontendInput *input, Text *types) {
    return translate(input, fopl_lower, types);
}

Program *fopl_translate_laws(const FrontendInput *input) {
    return translate(input, fopl_lower_laws, NULL);
}

bool fopl_dump_syntax(const FrontendInput *input, Text *out) {
    const WrittenFile *main = read_main(input);
    if (main)
        fopl_print_file(out, main);
    return main;
}

bool fopl_dump_derivation(const FrontendInput *input, Text *out) {
    const FoplProgram *checked = fopl_read(input);
    if (checked && checked->goal)
        fopl_add_derivation(out, checked->goal);
    else if (checked)
        fopl_add_signatures(out, checked);
    return checked;
}
