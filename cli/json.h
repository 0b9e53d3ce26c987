// Text as JSON.
#ifndef HFL_CLI_JSON_H
#define HFL_CLI_JSON_H

#include <stddef.h>

// With its quotes. Bytes that are not UTF-8 become the replacement character.
const char *json_bytes(const char *bytes, size_t length);
// NULL gives `null`.
const char *json_string(const char *string);

#endif
