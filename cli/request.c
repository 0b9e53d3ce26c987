// The steps around a translation that the commands share.
#include "cli/request.h"

#include "cli/console.h"
#include "cli/files.h"
#include "frontend/limits.h"

#include <string.h>

static const char *module_name(const char *path) {
    if (!path)
        return "main";
    const char *slash = strrchr(path, '/');
    return without_extension(slash ? slash + 1 : path);
}

bool request_from_options(Request *request, const Options *options) {
    FrontendInput input = {.name = "<expression>", .goal = options->goal, .lazy = options->lazy};
    if (options->file) {
        Text source = {0};
        if (!read_file(options->file, MAX_FILE_BYTES, &source))
            return false;
        input.path = is_standard_stream(options->file) ? NULL : options->file;
        input.name = input.path ? input.path : "<stdin>";
        input.bytes = text_string(&source);
        input.length = source.length;
    }
    *request = (Request){.input = input,
                         .optimize = options->optimize,
                         .verify = options->verify,
                         .skipped = options->skipped,
                         .last_pass = options->last_pass,
                         .last_stage = STAGE_PROLOG,
                         .module_name = module_name(input.path)};
    return true;
}

Translation translate_aloud(const Request *request) {
    Translation translation = translate(request);
    show_diagnostics();
    return translation;
}

bool require_goal(const Program *program, const Options *options) {
    if (program->goal.definition)
        return true;
    complain("%s has no goal to run: it is a library", program->source->name);
    advise("give a goal with -e, as in `hfl %s %s -e 'EXPR'`, or end the file with one",
           options->command == COMMAND_COMPARE ? "compare" : "run", options->file);
    return false;
}

static bool is_among(const char *path, Names files) {
    FOR_EACH (file, files)
        if (is_same_file(path, *file))
            return true;
    return false;
}

static bool is_source(const char *path, const Options *options, const Program *program) {
    if (is_standard_stream(path))
        return false;
    return (options->file && is_same_file(path, options->file)) ||
           (program && (is_among(path, program->source_files) || is_among(path, program->prolog_imports)));
}

bool write_product(const char *path, const Text *text, const char *signature, const Options *options,
                   const Program *program) {
    if (!is_source(path, options, program))
        return write_file(path, text, options->force ? NULL : signature);
    complain("%s is a source of this program, so it will not be overwritten", path);
    advise("name another file with %s", options->command == COMMAND_COMPARE ? "--html" : "-o");
    return false;
}
