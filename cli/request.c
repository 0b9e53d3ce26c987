// The steps around a translation that the commands share.
#include "cli/request.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

static const char *base_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return without_extension(slash ? slash + 1 : path);
}

HflRequest request_with_options(const Options *options) {
    return (HflRequest){.language = options->language,
                        .name = "<expression>",
                        .lazy = options->lazy,
                        .optimize = options->optimize,
                        .skipped = {options->skipped.items, options->skipped.count},
                        .verify = options->verify,
                        .unchecked = options->unchecked,
                        .module_name = options->module_name};
}

bool request_from_options(HflRequest *request, const Options *options) {
    *request = request_with_options(options);
    request->goal = options->goals.count ? options->goals.items[0] : NULL;
    if (!options->file)
        return true;
    Text source = {0};
    if (!read_file(options->file, HFL_MAX_FILE_BYTES, &source))
        return false;
    request->path = is_standard_stream(options->file) ? NULL : options->file;
    request->name = request->path ? request->path : "<stdin>";
    request->bytes = text_string(&source);
    request->length = source.length;
    if (request->path && !request->module_name)
        request->module_name = base_name(request->path);
    return true;
}

const char *diagnostics_text(HflContext *library, HflDiagnostics diagnostics, const Options *options) {
    while (options->no_warnings && diagnostics.count && LAST(diagnostics).severity == HFL_WARNING)
        diagnostics.count--;
    return hfl_format_diagnostics(library, diagnostics, wants_colour(STDERR_FILENO));
}

const HflTranslation *translate_aloud(HflContext *library, const HflRequest *request, const Options *options) {
    const HflTranslation *translation = hfl_translate(library, request);
    fputs(diagnostics_text(library, translation->diagnostics, options), stderr);
    return translation;
}

Status status_of(const HflTranslation *translation) {
    static const Status statuses[] = {[HFL_ACCEPTED] = STATUS_SUCCESS,
                                      [HFL_REJECTED] = STATUS_REJECTED,
                                      [HFL_OUT_OF_MEMORY] = STATUS_USAGE,
                                      [HFL_FAULTY] = STATUS_INTERNAL_ERROR};
    return statuses[translation->status];
}

bool require_goal(const HflTranslation *translation, const Options *options) {
    if (translation->goal.type)
        return true;
    complain("%s has no goal to run: it is a library", translation->source.name);
    advise("give a goal with -e, as in `hfl %s %s -e 'EXPR'`, or end the file with one",
           options->command == COMMAND_COMPARE ? "compare"
           : options->command == COMMAND_STEP  ? "step"
                                               : "run",
           options->file);
    return false;
}

static bool is_source(const char *path, const Options *options, const HflTranslation *translation) {
    if (is_standard_stream(path))
        return false;
    FOR_EACH (import, translation->imports)
        if (is_same_file(path, *import))
            return true;
    return options->file && is_same_file(path, options->file);
}

bool write_product(const char *path, Bytes bytes, const char *signature, const Options *options,
                   const HflTranslation *translation) {
    if (!is_source(path, options, translation))
        return write_file(path, bytes, options->force ? NULL : signature);
    complain("%s is a source of this program, so it will not be overwritten", path);
    advise("name another file with %s", options->command == COMMAND_COMPARE ? "--html" : "-o");
    return false;
}
