// What the prompt remembers: the loaded file, the typed definitions and the mode. It is all in the lasting arena, since
// the current one is cleared after each answer.
#ifndef HFL_CLI_REPL_SESSION_H
#define HFL_CLI_REPL_SESSION_H

#include "cli/request.h"

// The last value, in two forms; see it.c.
typedef struct {
    const char *value, *expression;
} It;

typedef struct {
    Options options;
    HflContext *library; // for the present entry
    const char *path;    // of the file as it was loaded; NULL if none was
    Bytes file;
    const char *path_to_reload; // of the last file tried, even if it was rejected
    Names typed;                // oldest first
    int typed_before_file;
    Names warnings;       // of the definitions as they stand, so that each is shown once
    bool last_is_partial; // the last typed text defines a function that lacks clauses
    It it;
    bool has_quit;
} Session;

// For translating the definitions with the given goal, which may be NULL.
HflRequest session_request(const Session *session, const char *goal, HflProduct product);
// The request with one more entry after its others.
HflRequest with_entry(HflRequest request, const char *text);
// Shows those diagnostics that are new. NULL unless it is accepted.
const HflTranslation *session_translate(const Session *session, HflRequest request);

HflNames session_names(const Session *session);
// Adds an entry that is known to be right, last or last but one, and says nothing.
void session_insert(Session *session, const char *text, bool before_last);

// Each says what it did, or else why not and leaves the session as it was.
// With `replaces_last`, the text is a longer form of the last that was defined.
bool session_define(Session *session, const char *text, bool replaces_last);
// False only if the file cannot be read.
bool session_load(Session *session, const char *path);
void session_set_mode(Session *session, bool lazy);

#endif
