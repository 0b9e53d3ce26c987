// Reading and writing files. Unless it says otherwise, each function complains of what goes wrong.
#ifndef HFL_CLI_FILES_H
#define HFL_CLI_FILES_H

#include "core/text.h"

typedef struct {
    const char *start;
    size_t length;
} Bytes;

Bytes bytes_of(const Text *text);
// A file of cli/ that the build has put inside the executable.
const char *own_text(const char *path);

// Whether the path is "-", which stands for standard input or output.
bool is_standard_stream(const char *path);
bool is_same_file(const char *left, const char *right);
// NULL, with errno set, if there is no such file.
const char *real_path(const char *path);
// x for x.hfl or x.fopl; any other name stays as it is.
const char *without_extension(const char *path);
// The absolute path of the folder that holds `path`, or NULL if there is none.
const char *folder_of(const char *path);

// Closes the descriptor unless it is negative, and makes it so.
void close_once(int *descriptor);

// Adds what a descriptor gives, until its end or until the text is longer than `most`. On failure it only sets errno.
bool text_read(Text *text, int descriptor, size_t most);
// Both stop soon after `most` bytes. The first only sets errno; the second takes "-" for standard input.
bool try_to_read(const char *path, size_t most, Text *text);
bool read_file(const char *path, size_t most, Text *text);

// On failure it only sets errno.
bool write_descriptor(int descriptor, Bytes bytes);
// Writes all the bytes or, if it cannot, leaves the file as it was. An existing file is replaced only if it starts
// with `signature`, or that is NULL.
bool write_file(const char *path, Bytes bytes, const char *signature);

// A descriptor, closed on exec, of a file that holds the bytes and has no name, so that nothing is left behind however
// the process ends. Negative on failure.
int nameless_file(Bytes bytes);

#endif
