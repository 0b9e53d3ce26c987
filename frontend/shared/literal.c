// Reading and writing literals.
#include "frontend/shared/literal.h"

#include "core/unicode.h"
#include "frontend/shared/words.h"

#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

// The letter after the backslash, and what it stands for.
static const char ESCAPE_LETTERS[] = "ntr\\\"", ESCAPED[] = "\n\t\r\\\"";

static Literal integer_from(const char *digits) {
    errno = 0;
    long long value = strtoll(digits, NULL, 10);
    if (errno == ERANGE)
        return (Literal){.kind = LITERAL_BIG_INT, .length = (int)strlen(digits), .text = digits};
    return (Literal){.kind = LITERAL_INT, .integer = value};
}

static Flaw read_number(Span span, Literal *literal) {
    const char *digits = format_string("%.*s", span.end - span.start, span.source->text + span.start);
    if (!strpbrk(digits, ".eE")) {
        *literal = integer_from(digits + strspn(digits, "0"));
        return (Flaw){0};
    }
    *literal = (Literal){.kind = LITERAL_REAL, .real = strtod(digits, NULL)};
    if (isinf(literal->real))
        return (Flaw){span, "this number is too large for a real", "the largest real is about 1.8e308"};
    return (Flaw){0};
}

Flaw not_utf8_flaw(Span span) {
    return (Flaw){span, "this file is not UTF-8", "save it again with the encoding set to UTF-8"};
}

// Each of these reads what starts at `place->start`, adds it to `text`, and sets `place->end`.

static Flaw read_code_point(Span *place, Text *text) {
    const char *escape = place->source->text + place->start;
    size_t digits = escape[2] == '{' ? strspn(escape + 3, "0123456789abcdefABCDEF") : 0;
    if (!digits || escape[3 + digits] != '}')
        return (Flaw){*place, "`\\u` needs a hexadecimal number in braces", "write it as in \"\\u{e9}\""};
    place->end += (int)digits + 2;
    unsigned long code = strtoul(escape + 3, NULL, 16);
    if (code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF))
        return (Flaw){*place, "no character has this number", "the numbers are 0 to D7FF, and E000 to 10FFFF"};
    text_add_code_point(text, (uint32_t)code);
    return (Flaw){0};
}

static Flaw read_escape(Span *place, Text *text) {
    char letter = place->source->text[place->start + 1];
    place->end = place->start + 2;
    if (letter == 'u')
        return read_code_point(place, text);
    const char *known = strchr(ESCAPE_LETTERS, letter);
    if (!known)
        return (Flaw){*place, "unknown escape in a string",
                      "the escapes are \\n \\t \\r \\\" \\u{1F600}, and \\\\ for a backslash"};
    text_add_char(text, ESCAPED[known - ESCAPE_LETTERS]);
    return (Flaw){0};
}

static Flaw read_character(Span *place, Text *text) {
    const char *bytes = place->source->text + place->start;
    if (*bytes == '\\')
        return read_escape(place, text);
    uint32_t character = 0;
    int length = utf8_decode(bytes, (size_t)(place->source->length - place->start), &character);
    place->end = place->start + (length ? length : 1);
    text_add_bytes(text, bytes, (size_t)length);
    return length ? (Flaw){0} : not_utf8_flaw(*place);
}

static Literal text_literal(LiteralKind kind, Text text) {
    return (Literal){.kind = kind, .length = (int)text.length, .text = text_string(&text)};
}

static Flaw read_string(Span span, Literal *literal) {
    Text text = {0};
    for (Span place = {span.source, span.start + 1, 0}; place.start < span.end - 1; place.start = place.end) {
        Flaw flaw = read_character(&place, &text);
        if (flaw.title)
            return flaw;
    }
    *literal = text_literal(LITERAL_STRING, text);
    return (Flaw){0};
}

static Flaw read_single_quoted(Span span, Literal *literal) {
    Text text = {0};
    Span place = {span.source, span.start + 1, span.start + 3};
    Flaw flaw = {0};
    if (strncmp(span.source->text + place.start, "\\'", 2) == 0)
        text_add_char(&text, '\'');
    else
        flaw = read_character(&place, &text);
    if (!flaw.title && place.end != span.end - 1)
        return (Flaw){span, "single quotes hold just one character", "write longer text in double quotes"};
    *literal = text_literal(LITERAL_STRING, text);
    return flaw;
}

static Flaw read_atom(Span span, Literal *literal) {
    Flaw flaw = {0};
    span.start++;
    if (span.source->text[span.start] == '"')
        flaw = read_string(span, literal);
    else
        *literal = (Literal){.length = span.end - span.start, .text = span_text(span)};
    literal->kind = LITERAL_ATOM;
    return flaw;
}

Flaw literal_read(Span span, Literal *literal) {
    switch (span.source->text[span.start]) {
    case '"':
        return read_string(span, literal);
    case '\'':
        return read_single_quoted(span, literal);
    case '#':
        return read_atom(span, literal);
    default:
        return read_number(span, literal);
    }
}

Literal literal_negate(Literal number) {
    if (number.kind == LITERAL_REAL)
        return (Literal){.kind = LITERAL_REAL, .real = 0.0 - number.real}; // this way, zero keeps its sign
    const char *digits = literal_text(number);
    return integer_from(digits[0] == '-' ? digits + 1 : format_string("-%s", digits));
}

static void add_quoted(Text *out, const char *bytes, int length) {
    text_add_char(out, '"');
    for (int i = 0; i < length;) {
        uint32_t character = 0;
        const char *escaped = bytes[i] ? strchr(ESCAPED, bytes[i]) : NULL;
        i += utf8_decode(bytes + i, (size_t)(length - i), &character);
        if (escaped)
            text_printf(out, "\\%c", ESCAPE_LETTERS[escaped - ESCAPED]);
        else if (unicode_is_control(character))
            text_printf(out, "\\u{%" PRIX32 "}", character);
        else
            text_add_code_point(out, character);
    }
    text_add_char(out, '"');
}

static bool is_plain_word(Literal literal) {
    static const char letters[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_";
    return literal.length && strspn(literal.text, letters) == (size_t)literal.length;
}

const char *literal_text(Literal literal) {
    Text text = {0};
    switch (literal.kind) {
    case LITERAL_INT:
        return format_string("%" PRId64, literal.integer);
    case LITERAL_BIG_INT:
        return literal.text;
    case LITERAL_REAL:
        text_add_real(&text, literal.real);
        break;
    case LITERAL_POSITION:
    case LITERAL_ATOM:
        if (is_plain_word(literal))
            return format_string("#%s", literal.text);
        text_add_char(&text, '#');
        add_quoted(&text, literal.text, literal.length);
        break;
    case LITERAL_STRING:
        add_quoted(&text, literal.text, literal.length);
        break;
    }
    return text_string(&text);
}
