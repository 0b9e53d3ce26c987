// Files and imports. A file is known by its real path, so that it is one module however it is reached.
#include "frontend/load.h"

#include "core/arena.h"
#include "core/diagnostics.h"
#include "core/embedded.h"
#include "core/table.h"
#include "frontend/limits.h"
#include "frontend/syntax/decode.h"
#include "frontend/syntax/overlay.h"
#include "frontend/syntax/parse.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct File {
    const char *path;      // as the user would write it, from the current folder; NULL if there is no file
    const char *real_path; // likewise NULL
    Module *module;        // NULL if it has errors
    struct File *importer; // while its imports are being loaded
    bool is_loading;
} File;

typedef struct {
    Program *program;
    Table files; // by real path
    Modules loaded;
} Loader;

static Module *parse_module(const Source *source) {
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

static bool is_prolog_file(const char *name) {
    return ends_with(name, ".pl");
}

// Something that is wrong with the whole file, or NULL.
static Diagnostic *reject_file(const Source *source, const FrontendInput *input) {
    Span start = {.source = source};
    if (is_prolog_file(input->name)) {
        Diagnostic *error = report_error(start, "this is a Prolog file, not an HFL program");
        diagnostic_hint(error, "give hfl the .hfl file; to run Prolog, use `swipl`");
        return error;
    }
    if (input->goal || source->text[strspn(source->text, " \t\n")])
        return NULL;
    Diagnostic *error = report_error((Span){.source = source_new(source->name, "", 0)}, "this file is empty");
    diagnostic_hint(error, "a program has definitions, a goal such as `▲ 1 + 1`, or both");
    return error;
}

static Node *parse_override(const char *goal) {
    const Source *source = decode_source("<expression>", goal, strlen(goal));
    Items items = {0};
    return source && parse_goal(source, &items) ? items.items[0].node : NULL;
}

static bool overlay_typed(const FrontendInput *input, Module *main) {
    Items items = {0};
    for (int i = 0; i <= input->typed.count; i++) {
        if (i == input->typed_before_file)
            items = overlay_items(items, main->items);
        if (i == input->typed.count)
            break;
        const char *text = input->typed.items[i];
        Module *typed = parse_module(decode_source(format_string("<input %d>", i + 1), text, strlen(text)));
        if (!typed)
            return false;
        items = overlay_items(items, typed->items);
    }
    main->items = items;
    return true;
}

Module *load_main(const FrontendInput *input) {
    const char *name = input->name ? input->name : "<expression>";
    const Source *source = decode_source(name, input->bytes ? input->bytes : "", input->bytes ? input->length : 0);
    Module *main = source && !(input->bytes && reject_file(source, input)) ? parse_module(source) : NULL;
    Node *goal = input->goal ? parse_override(input->goal) : NULL;
    if (!main || (input->goal && !goal) || (input->typed.count && !overlay_typed(input, main)))
        return NULL;
    main->is_main = true;
    main->goal_override = goal;
    return main;
}

// NULL, with errno set, if there is no such file.
static const char *real_path(const char *path) {
    char *real = realpath(path, NULL);
    const char *copy = real ? format_string("%s", real) : NULL;
    free(real);
    return copy;
}

// Reads just past the limit at most. False, with errno set, if it cannot.
static bool read_file(const char *path, Text *bytes) {
    int descriptor = open(path, O_RDONLY);
    if (descriptor < 0)
        return false;
    bool is_read = text_read(bytes, descriptor, MAX_FILE_BYTES);
    close(descriptor);
    return is_read;
}

static const char *beside(const char *importer, const char *path) {
    const char *slash = importer && path[0] != '/' ? strrchr(importer, '/') : NULL;
    return slash ? format_string("%.*s/%s", (int)(slash - importer), importer, path) : path;
}

static void report_unreadable(const Node *written, const char *path, const char *cause) {
    Diagnostic *error = report_error(written->span, "cannot import %s: %s", path, cause);
    if (!ends_with(path, ".hfl") && !is_prolog_file(path))
        diagnostic_hint(error, "give the whole name of the file, with `.hfl` or `.pl`");
    else if (written->literal.text[0] != '/')
        diagnostic_note(error, "The path is relative to the file that has the `import`.");
}

// Why the file cannot be read as text, or NULL. A pipe or a device would keep the reader waiting.
static const char *obstacle(const char *path) {
    struct stat status;
    if (stat(path, &status) != 0)
        return errno == ENOENT ? "there is no such file" : strerror(errno);
    return S_ISREG(status.st_mode) ? NULL : S_ISDIR(status.st_mode) ? "it is a folder" : "it is not a plain file";
}

static void report_import_cycle(const Node *written, const File *importer, const File *imported) {
    Diagnostic *error = report_error(written->span, "these imports form a cycle");
    Names chain = {0};
    for (const File *file = importer; file != imported; file = file->importer)
        PUSH(chain, file->path);
    for (const char *from = imported->path; from;) {
        const char *to = chain.count ? POP(chain) : NULL;
        diagnostic_note(error, "%s imports %s", from, to ? to : imported->path);
        from = to;
    }
    diagnostic_hint(error, "move what they share into a file of its own");
}

static void follow_imports(Loader *loader, File *file);

static void load_file(Loader *loader, File *file, const Node *written) {
    Text bytes = {0};
    if (!read_file(file->path, &bytes)) {
        report_unreadable(written, file->path, strerror(errno));
        return;
    }
    PUSH(loader->program->source_files, file->real_path);
    file->module = parse_module(decode_source(file->path, text_string(&bytes), bytes.length));
    if (file->module)
        follow_imports(loader, file);
}

static void import(Loader *loader, File *importer, const Node *written) {
    const char *path = beside(importer->path, written->literal.text);
    bool has_nul = strlen(written->literal.text) < (size_t)written->literal.length;
    const char *cause = has_nul ? "there is no such file" : obstacle(path), *real = cause ? NULL : real_path(path);
    if (!real) {
        report_unreadable(written, path, cause ? cause : strerror(errno));
        return;
    }
    File *file = table_get(&loader->files, real);
    if (!file) {
        table_put(&loader->files, real, file = NEW(File));
        *file = (File){.path = path, .real_path = real, .importer = importer};
        if (is_prolog_file(path))
            PUSH(loader->program->prolog_imports, real);
        else
            load_file(loader, file, written);
    }
    if (file->is_loading)
        report_import_cycle(written, importer, file);
    else if (file->module)
        PUSH(importer->module->imports, file->module);
}

static void follow_imports(Loader *loader, File *file) {
    file->is_loading = true;
    FOR_EACH (item, file->module->items)
        if (item->kind == ITEM_IMPORT)
            import(loader, file, item->string);
    file->is_loading = false;
    PUSH(loader->loaded, file->module);
}

Modules load_imports(Module *main, const char *path, Program *program) {
    Loader loader = {.program = program};
    File file = {.path = path, .real_path = path ? real_path(path) : NULL, .module = main};
    if (file.real_path)
        table_put(&loader.files, file.real_path, &file);
    follow_imports(&loader, &file);
    return loader.loaded;
}
