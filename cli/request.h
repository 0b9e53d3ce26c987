// From the command line to a request for the pipeline.
#ifndef HFL_CLI_REQUEST_H
#define HFL_CLI_REQUEST_H

#include "cli/options.h"

// Reads the program that the options name, for translation to Prolog. Complains if it cannot.
bool request_from_options(Request *request, const Options *options);

// Translates, and shows the diagnostics.
Translation translate_aloud(const Request *request);

// Complains if the program is a library.
bool require_goal(const Program *program, const Options *options);

// Writes a file that was made from the program, unless that would lose one of its sources or, without --force, any
// other file that does not start with `signature`. `program` is NULL if it was rejected.
bool write_product(const char *path, const Text *text, const char *signature, const Options *options,
                   const Program *program);

#endif
