// Text for an HTML page. Whatever comes from a program goes through one of these.
#ifndef HFL_CLI_COMPARE_HTML_H
#define HFL_CLI_COMPARE_HTML_H

#include <stddef.h>

const char *escape_bytes(const char *bytes, size_t length);
const char *escape(const char *text);
// What stands between backticks becomes code. As in Markdown, they are doubled around code that has one.
const char *prose(const char *sentence);
// With a highlight on those of its bytes that lie between the two offsets.
const char *marked(const char *text, int length, int mark_start, int mark_end);

#endif
