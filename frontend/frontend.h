// The front end: from the bytes of a file to a checked program in the core language.
#ifndef HFL_FRONTEND_FRONTEND_H
#define HFL_FRONTEND_FRONTEND_H

#include "core/program.h"
#include "core/text.h"

struct Module;

typedef enum { VISIBLE_VALUE, VISIBLE_FUNCTION, VISIBLE_CONSTRUCTOR, VISIBLE_TYPE } VisibleKind;

// A name that the user's file can use. All of it is in the lasting arena.
typedef struct {
    const char *name; // as it would be typed: "Map.insert"
    VisibleKind kind;
    const char *text; // the type of a value or a constructor; the declaration of a type, if that can be seen, or NULL
    Span span;        // of its definition
    bool is_own;      // the file defines it
} VisibleName;
typedef VECTOR(VisibleName) VisibleNames;

// A name that is written in the user's file, with its type there; or a constructor's whole pattern, with the type that
// it matches; or the whole goal. It is in the lasting arena.
typedef struct {
    Span span;
    const char *type;
} Mention;
typedef VECTOR(Mention) Mentions;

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
    VisibleNames *visible; // unless NULL, gets all the names that an accepted file can use, with the whole library
    Mentions *mentions;    // unless NULL, gets all of them, in no order; after errors, as many as inference came to
} FrontendInput;

// Each reports what is wrong through core/diagnostics.h.

// NULL if the program is rejected. `types`, unless NULL, gets a line `name : type` for each top-level definition;
// it must have an arena of its own.
Program *frontend_translate(const FrontendInput *input, Text *types);
// Only parses, and writes the program back as HFL with its grouping made plain.
bool frontend_dump_syntax(const FrontendInput *input, Text *out);

#endif
