// Following imports. A file is known by its real path, so that it is one module however it is reached.
#ifndef HFL_FRONTEND_SHARED_IMPORTS_H
#define HFL_FRONTEND_SHARED_IMPORTS_H

#include "core/program.h"

typedef struct Loader Loader;
// Each is a language's own structure for one parsed file.
typedef VECTOR(void *) LoadedModules;

typedef struct {
    const char *keyword, *extension; // for messages: "import", ".hfl"
    bool imports_prolog;             // .pl files and `library(name)`
    // NULL after an error.
    void *(*parse)(const Source *source);
    // Calls import_file for each import of the module.
    void (*follow)(Loader *loader, void *module);
} ImportRules;

// Gives `main` and all that it imports, each after its own imports; and lists the files in `program`.
// `path` is that of `main`, or NULL.
LoadedModules load_imports(const ImportRules *rules, void *main, const char *path, Program *program);

// The module at a path, which is relative to the file being followed. NULL after an error, and for Prolog.
void *import_file(Loader *loader, Span span, Literal written);
// The same for a module that is no file, and is known by `key`. `parse` is called the first time.
void *import_built_in(Loader *loader, const char *key, void *(*parse)(const char *key));

// A .pl file, or `library(name)`.
bool names_prolog(const char *path);

#endif
