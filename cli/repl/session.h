// What the prompt remembers: the loaded file, the typed definitions and the mode.
// It is all outside the arena, which is released after each answer.
#ifndef HFL_CLI_REPL_SESSION_H
#define HFL_CLI_REPL_SESSION_H

#include "cli/options.h"

typedef struct {
    Options options;
    char *path, *bytes; // of the file as it was loaded; NULL if none was
    size_t length;
    char *path_to_reload; // of the last file tried, even if it was rejected
    char **typed;         // oldest first
    int typed_count, typed_before_file;
    char *warnings;       // of the definitions as they stand, so that each is shown once
    bool last_is_partial; // the last typed text defines a function that lacks clauses
} Session;

// Replaces the text in a slot, which may hold NULL, by a copy outside the arena.
void keep(char **slot, const char *text);
void session_close(Session *session);

// For translating the definitions with the given goal, which may be NULL.
Request session_request(const Session *session, const char *goal, Stage last_stage);
// Shows those diagnostics that are new.
Translation session_translate(const Session *session, const Request *request);

// Each says what it did, or else why not and leaves the session as it was.
// With `replaces_last`, the text is a longer form of the last that was defined.
bool session_define(Session *session, const char *text, bool replaces_last);
// False only if the file cannot be read.
bool session_load(Session *session, const char *path);
void session_set_mode(Session *session, bool lazy);

#endif
