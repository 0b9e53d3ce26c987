// Finds, reads and parses imported files, depth first.
#include "frontend/shared/imports.h"

#include "core/arena.h"
#include "core/context.h"
#include "core/diagnostics.h"
#include "core/table.h"
#include "frontend/shared/decode.h"
#include "frontend/shared/limits.h"

#include <string.h>

static const char LIBRARY[] = "library(";

typedef struct File {
    const char *path;      // as the user would write it, from the current folder; NULL if there is no file
    void *module;          // NULL if it has errors
    struct File *importer; // while its imports are being loaded
    bool is_loading;
} File;

struct Loader {
    const ImportRules *rules;
    Program *program;
    Table files; // by real path
    File *current;
    LoadedModules loaded;
};

static const char *beside(const char *importer, const char *path) {
    const char *slash = importer && path[0] != '/' ? strrchr(importer, '/') : NULL;
    return slash ? format_string("%.*s/%s", (int)(slash - importer), importer, path) : path;
}

static void report_unreadable(const ImportRules *rules, Span span, Literal written, const char *path,
                              const char *cause) {
    Diagnostic *error = report_error(span, "cannot import %s: %s", path, cause);
    if (!ends_with(path, rules->extension) && !(rules->imports_prolog && is_prolog_file(path)))
        diagnostic_hint(error, "give the whole name of the file, with `%s`%s", rules->extension,
                        rules->imports_prolog ? " or `.pl`" : "");
    else if (written.text[0] != '/')
        diagnostic_note(error, "The path is relative to the file that has the `%s`.", rules->keyword);
}

static void report_import_cycle(Span span, const File *importer, const File *imported) {
    Diagnostic *error = report_error(span, "these imports form a cycle");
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

static void list_in_program(Names *names, const char *name) {
    Arena *outer = arena_switch(arena_lasting());
    PUSH(*names, lasting_string(name));
    arena_switch(outer);
}

static File *add_file(Loader *loader, const char *key, const char *path) {
    File *file = NEW(File);
    *file = (File){.path = path, .importer = loader->current};
    if (key)
        table_put(&loader->files, key, file);
    return file;
}

static void follow(Loader *loader, File *file, void *module) {
    if (!module)
        return;
    file->module = module;
    file->is_loading = true;
    loader->current = file;
    loader->rules->follow(loader, module);
    loader->current = file->importer;
    file->is_loading = false;
    PUSH(loader->loaded, module);
}

static void parse_and_follow(Loader *loader, File *file, const Source *source) {
    follow(loader, file, source ? loader->rules->parse(source) : NULL);
}

static bool names_library(const char *path) {
    return strncmp(path, LIBRARY, strlen(LIBRARY)) == 0 && ends_with(path, ")");
}

bool names_prolog(const char *path) {
    return is_prolog_file(path) || names_library(path);
}

static void import_library(Loader *loader, Span span, Literal written) {
    static const char allowed[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_/";
    const char *start = written.text + strlen(LIBRARY);
    int length = written.length - (int)strlen(LIBRARY) - 1;
    if (!length || (int)strspn(start, allowed) != length || *start == '/') {
        diagnostic_hint(report_error(span, "this is not the name of a Prolog library"),
                        "write it as in \"library(assoc)\" or \"library(dcg/basics)\"");
    } else if (!table_get(&loader->files, written.text)) {
        add_file(loader, written.text, NULL);
        list_in_program(&loader->program->prolog_libraries, format_string("%.*s", length, start));
    }
}

void *import_file(Loader *loader, Span span, Literal written) {
    if (loader->rules->imports_prolog && names_library(written.text)) {
        import_library(loader, span, written);
        return NULL;
    }
    const char *path = beside(loader->current->path, written.text);
    bool has_nul = strlen(written.text) < (size_t)written.length;
    bool is_prolog = loader->rules->imports_prolog && is_prolog_file(path);
    HostFile found = has_nul ? (HostFile){.obstacle = "there is no such file"} : host_file(path, 0);
    File *file = found.obstacle ? NULL : table_get(&loader->files, found.real_path);
    if (file && file->is_loading) {
        report_import_cycle(span, loader->current, file);
        return NULL;
    }
    if (file)
        return file->module;
    if (!found.obstacle && !is_prolog)
        found = host_file(path, MAX_FILE_BYTES);
    if (found.obstacle) {
        report_unreadable(loader->rules, span, written, path, found.obstacle);
        return NULL;
    }
    file = add_file(loader, found.real_path, path);
    list_in_program(is_prolog ? &loader->program->prolog_imports : &loader->program->source_files, found.real_path);
    if (!is_prolog)
        parse_and_follow(loader, file, decode_source(path, found.bytes, found.length));
    return file->module;
}

void *import_built_in(Loader *loader, const char *key, void *(*parse)(const char *key)) {
    File *file = table_get(&loader->files, key);
    if (!file)
        follow(loader, file = add_file(loader, key, NULL), parse(key));
    return file->module;
}

LoadedModules load_imports(const ImportRules *rules, void *main, const char *path, Program *program) {
    Loader loader = {rules, .program = program};
    follow(&loader, add_file(&loader, path ? host_file(path, 0).real_path : NULL, path), main);
    return loader.loaded;
}
