// What the prompt remembers: the loaded file, the typed definitions and the mode. It is all in the lasting arena, since
// the current one is cleared after each answer.
#ifndef HFL_CLI_REPL_SESSION_H
#define HFL_CLI_REPL_SESSION_H

#include "cli/request.h"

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
} Session;

// For translating the definitions with the given goal, which may be NULL.
HflRequest session_request(const Session *session, const char *goal, HflProduct product);
// The request with one more entry after its others.
HflRequest with_entry(HflRequest request, const char *text);
// Shows those diagnostics that are new. NULL unless it is accepted.
const HflTranslation *session_translate(const Session *session, HflRequest request);

// Each says what it did, or else why not and leaves the session as it was.
// With `replaces_last`, the text is a longer form of the last that was defined.
bool session_define(Session *session, const char *text, bool replaces_last);
// False only if the file cannot be read.
bool session_load(Session *session, const char *path);
void session_set_mode(Session *session, bool lazy);

#endif
