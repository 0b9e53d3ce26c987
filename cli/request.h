// From the command line to a request for the library, and what the commands do with the answer.
#ifndef HFL_CLI_REQUEST_H
#define HFL_CLI_REQUEST_H

#include "cli/files.h"
#include "cli/library.h"
#include "cli/options.h"

// For a module, but with no program yet.
HflRequest request_with_options(const Options *options);
// Reads the program that the options name. Complains if it cannot.
bool request_from_options(HflRequest *request, const Options *options);

// The text for standard error: without the warnings under --no-warnings.
const char *diagnostics_text(HflContext *library, HflDiagnostics diagnostics, const Options *options);
// Translates, and shows the diagnostics.
const HflTranslation *translate_aloud(HflContext *library, const HflRequest *request, const Options *options);
Status status_of(const HflTranslation *translation);

// Complains if the program is a library.
bool require_goal(const HflTranslation *translation, const Options *options);

// Writes a file that was made from the program, unless that would lose one of its sources or, without --force, any
// other file that does not start with `signature`.
bool write_product(const char *path, Bytes bytes, const char *signature, const Options *options,
                   const HflTranslation *translation);

#endif
