// Text buffers, and UTF-8 in both directions.
#include "core/text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static char *reserve(Text *text, size_t extra) {
    if (!text->bytes || text->length + extra >= text->capacity) {
        text->capacity = (text->length + extra) * 2 + 16;
        char *larger = arena_reserve_in(text->arena, text->capacity);
        if (text->bytes)
            memcpy(larger, text->bytes, text->length);
        text->bytes = larger;
    }
    char *end = text->bytes + text->length;
    text->length += extra;
    text->bytes[text->length] = '\0';
    return end;
}

void text_add_bytes(Text *text, const char *bytes, size_t length) {
    if (length)
        memcpy(reserve(text, length), bytes, length);
}

void text_add(Text *text, const char *string) {
    text_add_bytes(text, string, strlen(string));
}

void text_add_char(Text *text, char byte) {
    *reserve(text, 1) = byte;
}

void text_add_spaces(Text *text, int count) {
    if (count > 0)
        memset(reserve(text, (size_t)count), ' ', (size_t)count);
}

void text_add_code_point(Text *text, uint32_t code_point) {
    static const unsigned char lead[] = {0x00, 0xC0, 0xE0, 0xF0};
    int trailing = (code_point >= 0x80) + (code_point >= 0x800) + (code_point >= 0x10000);
    text_add_char(text, (char)(lead[trailing] | code_point >> 6 * trailing));
    while (trailing--)
        text_add_char(text, (char)(0x80 | (code_point >> 6 * trailing & 0x3F)));
}

void text_vprintf(Text *text, const char *format, va_list arguments) {
    va_list again;
    va_copy(again, arguments);
    char short_text[256]; // most fit, and are formatted only once
    size_t length = (size_t)vsnprintf(short_text, sizeof short_text, format, again);
    va_end(again);
    if (length < sizeof short_text)
        memcpy(reserve(text, length), short_text, length);
    else
        vsnprintf(reserve(text, length), length + 1, format, arguments);
}

void text_printf(Text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(text, format, arguments);
    va_end(arguments);
}

void text_add_real(Text *text, double value) {
    char digits[32];
    for (int precision = 15; precision <= 17; precision++) {
        snprintf(digits, sizeof digits, "%.*g", precision, value);
        if (strtod(digits, NULL) == value)
            break;
    }
    size_t mantissa = strcspn(digits, "e");
    text_add_bytes(text, digits, mantissa);
    if (!strchr(digits, '.'))
        text_add(text, ".0");
    if (digits[mantissa])
        text_printf(text, "e%ld", strtol(digits + mantissa + 1, NULL, 10));
}

const char *text_string(const Text *text) {
    return text->bytes ? text->bytes : "";
}

const char *format_string(const char *format, ...) {
    Text text = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&text, format, arguments);
    va_end(arguments);
    return text_string(&text);
}

const char *with_commas(int64_t count) {
    if (count < 1000)
        return format_string("%d", (int)count);
    return format_string("%s,%03d", with_commas(count / 1000), (int)(count % 1000));
}

const char *size_words(int64_t bytes) {
    if (bytes < 1 << 10)
        return format_string("%d B", (int)bytes);
    bool is_large = bytes >= 1 << 20;
    return format_string("%.1f %s", (double)bytes / (is_large ? 1 << 20 : 1 << 10), is_large ? "MB" : "KB");
}

bool has_prefix(const char *string, const char *prefix) {
    return strncmp(string, prefix, strlen(prefix)) == 0;
}

bool ends_with(const char *string, const char *suffix) {
    size_t length = strlen(string), suffix_length = strlen(suffix);
    return length >= suffix_length && strcmp(string + length - suffix_length, suffix) == 0;
}

int utf8_decode(const char *bytes, size_t available, uint32_t *code_point) {
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    if (!available)
        return 0;
    unsigned char first = (unsigned char)bytes[0];
    int length = first < 0x80 ? 1 : first < 0xC0 ? 0 : first < 0xE0 ? 2 : first < 0xF0 ? 3 : first < 0xF8 ? 4 : 0;
    if (!length || (size_t)length > available)
        return 0;
    uint32_t value = length == 1 ? first : first & (0x7FU >> length);
    for (int i = 1; i < length; i++) {
        if (((unsigned char)bytes[i] & 0xC0) != 0x80)
            return 0;
        value = value << 6 | ((unsigned char)bytes[i] & 0x3F);
    }
    if (value < smallest[length] || value > 0x10FFFF || (value >= 0xD800 && value <= 0xDFFF))
        return 0;
    *code_point = value;
    return length;
}

uint32_t next_character(const char **cursor, const char *end) {
    uint32_t character = 0;
    int length = utf8_decode(*cursor, (size_t)(end - *cursor), &character);
    *cursor += length ? length : 1;
    return length ? character : REPLACEMENT_CHARACTER;
}

size_t cut_length(const char *bytes, size_t length, size_t most) {
    if (length <= most)
        return length;
    while (most && (bytes[most] & 0xC0) == 0x80)
        most--;
    return most;
}
