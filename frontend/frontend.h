// The front end: from the bytes of a file to a checked program in the core language.
#ifndef HFL_FRONTEND_FRONTEND_H
#define HFL_FRONTEND_FRONTEND_H

#include "core/program.h"
#include "core/text.h"

struct Module;

typedef struct {
    const char *name;  // for messages
    const char *path;  // imports are relative to it; NULL (standard input, or no file) means the current folder
    const char *bytes; // as read, in any supported encoding; NULL if there is only `goal`
    size_t length;
    const char *goal; // an expression that replaces the file's goal, or NULL
    bool lazy;
    // Unless NULL, may change the items of the file once it is parsed. It returns false after reporting an error.
    bool (*amend)(void *data, struct Module *main);
    void *amend_data;
} FrontendInput;

// Each reports what is wrong through core/diagnostics.h.

// NULL if the program is rejected. `types`, unless NULL, gets a line `name : type` for each top-level definition.
Program *frontend_translate(const FrontendInput *input, Text *types);
// Only parses, and writes the program back as HFL with its grouping made plain.
bool frontend_dump_syntax(const FrontendInput *input, Text *out);

#endif
