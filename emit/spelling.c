// How Prolog spells atoms, strings, variables and comments.
#include "emit/spelling.h"

#include <string.h>

// Operators of SWI-Prolog and of its common libraries. In quotes they are plain atoms.
static const char *const operator_words =
    " as discontiguous div divmod dynamic in in_set initialization ins is meta_predicate mod module_transparent "
    "multifile of public rdiv record rem table tdiv thread_initialization thread_local tnot volatile xor ";

static bool is_word_character(char byte) {
    return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') || (byte >= '0' && byte <= '9') || byte == '_';
}

// Characters that would break a line, turn the text round or not be seen.
static bool is_invisible(uint32_t code) {
    return code < 0x20 || (code >= 0x7F && code <= 0xA0) || (code >= 0x200B && code <= 0x200F) ||
           (code >= 0x2028 && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069) || code == 0xFEFF ||
           (code >= 0xFFFD && code <= 0xFFFF);
}

static void print_escaped(Text *out, const char *text, size_t length, char quote) {
    for (size_t i = 0; i < length;) {
        uint32_t code = 0xFFFD;
        int size = utf8_decode(text + i, length - i, &code);
        i += size ? (size_t)size : 1;
        if (quote && (code == (uint32_t)quote || code == '\\'))
            text_printf(out, "\\%c", (char)code);
        else if (code == '\n' || code == '\t')
            text_add(out, code == '\n' ? "\\n" : "\\t");
        else if (is_invisible(code))
            text_printf(out, "\\x%X\\", code);
        else
            text_add_code_point(out, code);
    }
}

void print_quoted(Text *out, const char *text, size_t length, char quote) {
    text_add_char(out, quote);
    print_escaped(out, text, length, quote);
    text_add_char(out, quote);
}

bool is_plain_word(const char *name) {
    if (*name < 'a' || *name > 'z')
        return false;
    for (const char *byte = name; *byte; byte++)
        if (!is_word_character(*byte))
            return false;
    return true;
}

bool is_operator_word(const char *name) {
    size_t length = strlen(name);
    for (const char *found = operator_words; (found = strstr(found + 1, name));)
        if (found[-1] == ' ' && found[length] == ' ')
            return true;
    return false;
}

void print_atom(Text *out, const char *name) {
    bool is_symbol = *name && (strspn(name, "<=>\\+-:") == strlen(name) || !strcmp(name, "[]") || !strcmp(name, "!"));
    if (is_symbol || (is_plain_word(name) && !is_operator_word(name)))
        text_add(out, name);
    else
        print_quoted(out, name, strlen(name), '\'');
}

void print_atom_literal(Text *out, Literal atom) {
    const char *name = format_string("%.*s", atom.length, atom.text);
    if (strlen(name) == (size_t)atom.length && is_plain_word(name))
        print_atom(out, name);
    else
        print_quoted(out, atom.text, (size_t)atom.length, '\'');
}

void print_comment(Text *out, const char *prefix, const char *text) {
    text_add(out, prefix);
    print_escaped(out, text, strlen(text), '\0');
    text_add_char(out, '\n');
}

// Letters that every version of SWI-Prolog takes as letters: Latin, Greek, Cyrillic, kana, Han and Hangul.
static bool is_safe_letter(uint32_t code) {
    static const uint32_t ranges[][2] = {{0xC0, 0xD6},     {0xD8, 0xF6},    {0xF8, 0x24F},    {0x391, 0x3A1},
                                         {0x3A3, 0x3C9},   {0x400, 0x481},  {0x3041, 0x3096}, {0x30A1, 0x30FA},
                                         {0x4E00, 0x9FA5}, {0xAC00, 0xD7A3}};
    for (int i = 0; i < LENGTH_OF(ranges); i++)
        if (code >= ranges[i][0] && code <= ranges[i][1])
            return true;
    return code < 0x80 && is_word_character((char)code);
}

const char *prolog_variable_name(const char *name) {
    if (!name)
        return "V";
    name += strspn(name, "_");
    Text text = {0};
    if (*name >= 'a' && *name <= 'z')
        text_add_char(&text, (char)(*name++ - 'a' + 'A'));
    else if (*name < 'A' || *name > 'Z')
        text_add_char(&text, 'V');
    uint32_t code;
    for (int size; (size = utf8_decode(name, strlen(name), &code)); name += size)
        if (is_safe_letter(code))
            text_add_code_point(&text, code);
    return text_string(&text);
}
