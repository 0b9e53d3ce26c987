// Byte-order marks, UTF-16 and line ends; and turning away what is not a source file at all.
#include "frontend/shared/decode.h"

#include "core/diagnostics.h"
#include "frontend/shared/limits.h"

#include <string.h>

static const char NOT_UTF8 = '\xFF';

static bool starts_with(const char *bytes, size_t length, const char *prefix) {
    return length >= strlen(prefix) && memcmp(bytes, prefix, strlen(prefix)) == 0;
}

static uint32_t code_unit(const char *bytes, bool big_endian) {
    return (uint32_t)(unsigned char)bytes[!big_endian] << 8 | (unsigned char)bytes[big_endian];
}

static Text from_utf16(const char *bytes, size_t length, bool big_endian) {
    Text text = {0};
    for (size_t i = 0; i + 2 <= length; i += 2) {
        uint32_t unit = code_unit(bytes + i, big_endian);
        uint32_t next = i + 4 <= length ? code_unit(bytes + i + 2, big_endian) : 0;
        if ((unit & 0xFC00) == 0xD800 && (next & 0xFC00) == 0xDC00) {
            text_add_code_point(&text, 0x10000 + ((unit & 0x3FF) << 10 | (next & 0x3FF)));
            i += 2;
        } else if ((unit & 0xF800) == 0xD800) {
            text_add_char(&text, NOT_UTF8);
        } else {
            text_add_code_point(&text, unit);
        }
    }
    if (length % 2)
        text_add_char(&text, NOT_UTF8);
    return text;
}

static Text to_utf8(const char *bytes, size_t length) {
    if (starts_with(bytes, length, "\xFF\xFE") || starts_with(bytes, length, "\xFE\xFF"))
        return from_utf16(bytes + 2, length - 2, bytes[0] == '\xFE');
    size_t mark = starts_with(bytes, length, "\xEF\xBB\xBF") ? 3 : 0;
    Text text = {0};
    text_add_bytes(&text, bytes + mark, length - mark);
    return text;
}

static void unify_line_ends(Text *text) {
    size_t kept = 0;
    for (size_t i = 0; i < text->length; i++) {
        if (text->bytes[i] != '\r')
            text->bytes[kept++] = text->bytes[i];
        else if (text->bytes[i + 1] != '\n')
            text->bytes[kept++] = '\n';
    }
    if (text->length)
        text->bytes[kept] = '\0';
    text->length = kept;
}

// Text that is mostly ASCII has a zero in every other byte.
static bool looks_like_wide_text(const char *bytes, size_t length) {
    size_t zeros = 0, printable = 0;
    for (size_t i = 0; i < length; i++) {
        zeros += !bytes[i];
        printable += bytes[i] == '\n' || (bytes[i] >= ' ' && bytes[i] <= '~');
    }
    return zeros * 3 > length && printable * 5 > length && (zeros + printable) * 10 > length * 9;
}

static Span whole_file(const char *name) {
    return (Span){.source = source_new(name, "", 0)};
}

static void report_not_text(const char *name, const char *bytes, size_t length) {
    if (looks_like_wide_text(bytes, length))
        diagnostic_hint(report_error(whole_file(name), "this file is not UTF-8"),
                        "it looks like UTF-32, or UTF-16 without a byte-order mark; save it as UTF-8");
    else
        diagnostic_hint(report_error(whole_file(name), "this is a binary file, not an HFL program"),
                        "a program is plain text, saved as UTF-8");
}

Source *decode_source(const char *name, const char *bytes, size_t length) {
    if (length > MAX_FILE_BYTES) {
        Diagnostic *error = report_error(whole_file(name), "this file is too large");
        diagnostic_note(error, "The limit is %d MiB.", MAX_FILE_BYTES >> 20);
        diagnostic_hint(error, "split it into several files, and join them with `import`");
        return NULL;
    }
    Text text = to_utf8(bytes, length);
    if (strlen(text_string(&text)) < text.length) {
        report_not_text(name, bytes, length);
        return NULL;
    }
    unify_line_ends(&text);
    return source_new(name, text_string(&text), (int)text.length);
}

bool is_prolog_file(const char *name) {
    return ends_with(name, ".pl");
}

Source *decode_main(const FrontendInput *input, const char *expected, const char *if_empty) {
    if (!input->bytes)
        return decode_source(input->name ? input->name : "<expression>", "", 0);
    Source *source = decode_source(input->name, input->bytes, input->length);
    if (source && is_prolog_file(input->name)) {
        diagnostic_hint(report_error((Span){.source = source}, "this is a Prolog file, not %s", expected),
                        "give hfl the .hfl file; to run Prolog, use `swipl`");
        return NULL;
    }
    if (source && !input->goal && !source->text[strspn(source->text, " \t\n")]) {
        diagnostic_hint(report_error(whole_file(input->name), "this file is empty"), "%s", if_empty);
        return NULL;
    }
    return source;
}
