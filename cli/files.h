// Reading and writing files. Each function complains of what goes wrong.
#ifndef HFL_CLI_FILES_H
#define HFL_CLI_FILES_H

#include "core/text.h"

// Whether the path is "-", which stands for standard input or output.
bool is_standard_stream(const char *path);
bool is_same_file(const char *left, const char *right);
// x for x.hfl; any other name stays as it is.
const char *without_extension(const char *path);
// The absolute path of the folder that holds `path`, or NULL if there is none.
const char *folder_of(const char *path);

// Closes the descriptor unless it is negative, and makes it so.
void close_once(int *descriptor);

// Stops soon after `most` bytes.
bool read_file(const char *path, size_t most, Text *text);

// Writes all of the text or, if it cannot, leaves the file as it was. An existing file is replaced only if it starts
// with `signature`, or that is NULL.
bool write_file(const char *path, const Text *text, const char *signature);

// A descriptor, closed on exec, of a file that holds the text and has no name, so that nothing is left behind however
// the process ends. Negative on failure.
int nameless_file(const Text *text);

#endif
