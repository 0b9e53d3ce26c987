// Strings built piece by piece in the arena, and UTF-8.
#ifndef HFL_CORE_TEXT_H
#define HFL_CORE_TEXT_H

#include "core/arena.h"

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))

// A zeroed Text is empty. It may hold NUL bytes, and is always followed by one.
typedef struct {
    char *bytes;
    size_t length, capacity;
    Arena *arena; // in which it grows; NULL for the current one
} Text;

void text_add(Text *text, const char *string);
void text_add_bytes(Text *text, const char *bytes, size_t length);
void text_add_char(Text *text, char byte);
void text_add_spaces(Text *text, int count);
void text_add_code_point(Text *text, uint32_t code_point);
void text_printf(Text *text, const char *format, ...) PRINTF_LIKE(2);
void text_vprintf(Text *text, const char *format, va_list arguments);
// With the fewest digits that read back the same, and always with a fraction: 1.0, 2.5e-7.
void text_add_real(Text *text, double value);
const char *text_string(const Text *text);

const char *format_string(const char *format, ...) PRINTF_LIKE(1);
// "1,234", of a count that is not negative; and "1.2 KB".
const char *with_commas(int64_t count);
const char *size_words(int64_t bytes);
bool has_prefix(const char *string, const char *prefix);
bool ends_with(const char *string, const char *suffix);

// Decodes one character. Returns its length in bytes, or 0 if the bytes are not UTF-8.
int utf8_decode(const char *bytes, size_t available, uint32_t *code_point);
// Steps over one character. A byte that is not UTF-8 gives the replacement character.
uint32_t next_character(const char **cursor, const char *end);
enum { REPLACEMENT_CHARACTER = 0xFFFD };
// The length of the longest start of the text that has at most `most` bytes and ends between two characters.
size_t cut_length(const char *bytes, size_t length, size_t most);

#endif
