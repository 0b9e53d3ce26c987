// The primitives on strings, which are UTF-8 and may hold NUL.
#include "step/run/values.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static const char DIGITS[] = "0123456789";

// So many bytes cost about as much as a step.
enum { BYTES_A_STEP = 4 };

static const char *end_of(const Term *string) {
    return string->text + string->length;
}

static Term *between(const char *start, const char *end) {
    return make_text(TERM_STRING, start, (size_t)(end - start));
}

static Term *string_of(const Text *text) {
    return make_text(TERM_STRING, text_string(text), text->length);
}

Term *make_valid_string(const char *bytes, size_t length) {
    Text text = {0};
    for (const char *end = bytes + length; bytes < end;) {
        bytes += bytes[0] == '\r' && bytes + 1 < end && bytes[1] == '\n';
        text_add_code_point(&text, next_character(&bytes, end));
    }
    return string_of(&text);
}

static const char *skip_characters(const char *place, const char *end, int count) {
    for (; count > 0 && place < end; count--)
        next_character(&place, end);
    return place;
}

static Term *count_characters(const char *place, const char *end) {
    int count = 0;
    for (; place < end; count++)
        next_character(&place, end);
    return make_integer(integer_of(count));
}

// NULL if the part is not there.
static const char *find_part(const Term *part, const char *place, const char *end) {
    for (; (size_t)(end - place) >= part->length; place++)
        if (memcmp(place, part->text, part->length) == 0)
            return place;
    return NULL;
}

// With no separator, the characters.
static Term *split_string(const Term *separator, const Term *string) {
    Terms parts = {0};
    const char *place = string->text, *end = end_of(string), *next;
    if (!separator || !separator->length) {
        for (; place < end; place = end_of(LAST(parts)))
            PUSH(parts, between(place, skip_characters(place, end, 1)));
        return make_list(parts, NULL);
    }
    for (; (next = find_part(separator, place, end)); place = next + separator->length)
        PUSH(parts, between(place, next));
    PUSH(parts, between(place, end));
    return make_list(parts, NULL);
}

// Unicode's White_Space.
static bool is_white(uint32_t code) {
    static const uint32_t others[] = {' ', 0x85, 0xA0, 0x1680, 0x2028, 0x2029, 0x202F, 0x205F, 0x3000};
    for (int i = 0; i < LENGTH_OF(others); i++)
        if (code == others[i])
            return true;
    return (code >= '\t' && code <= '\r') || (code >= 0x2000 && code <= 0x200A);
}

static Terms words_of(const Term *string) {
    Terms words = {0};
    const char *start = string->text, *end = end_of(string);
    for (const char *place = start; start < end;) {
        const char *before = place;
        if (place < end && !is_white(next_character(&place, end)))
            continue;
        if (before > start)
            PUSH(words, between(start, before));
        start = place;
    }
    return words;
}

static Term *joined(Machine *machine, const Term *list) {
    Text text = {0};
    for (; list->parts.count && spend(machine, 1 + (int64_t)part_of(list, 0)->length); list = part_of(list, 1))
        text_add_bytes(&text, part_of(list, 0)->text, part_of(list, 0)->length);
    return machine->has_ended ? NULL : string_of(&text);
}

// What follows the digits; NULL if there are none.
static const char *after_digits(const char *text) {
    return text && strspn(text, DIGITS) ? text + strspn(text, DIGITS) : NULL;
}

// NULL unless all of it is a decimal numeral.
static Term *read_number(const Term *string, bool is_real) {
    const char *text = format_string("%.*s", (int)string->length, string->text);
    const char *rest = after_digits(text + (*text == '-'));
    if (is_real && rest && *rest == '.')
        rest = after_digits(rest + 1);
    if (is_real && rest && (*rest == 'e' || *rest == 'E'))
        rest = after_digits(rest + 1 + (rest[1] == '-' || rest[1] == '+'));
    if (!rest || (size_t)(rest - text) != string->length)
        return NULL;
    if (!is_real)
        return make_integer(integer_read(text));
    return isfinite(strtod(text, NULL)) ? make_real(strtod(text, NULL)) : NULL;
}

static Computed character_of(int code) {
    if (code < 0 || code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF))
        return (Computed){.error = "index out of range"};
    Text text = {0};
    text_add_code_point(&text, (uint32_t)code);
    return (Computed){.value = string_of(&text)};
}

// NULL if there is more than ASCII in it.
static Term *by_ascii(Primitive primitive, const Term *string) {
    Text changed = {0};
    bool all_fit = string->length;
    for (size_t i = 0; i < string->length; i++) {
        int byte = (unsigned char)string->text[i];
        if (byte > 0x7F)
            return NULL;
        all_fit &= (primitive == PRIM_IS_DIGITS ? isdigit(byte) : isalpha(byte)) != 0;
        text_add_char(&changed, (char)(primitive == PRIM_UPPER ? toupper(byte) : tolower(byte)));
    }
    return primitive == PRIM_UPPER || primitive == PRIM_LOWER ? string_of(&changed) : make_bool(all_fit);
}

static Term *compute_string(Machine *machine, Primitive primitive, Terms operands) {
    Term *first = present(operands.items[0]), *string = present(LAST(operands));
    const char *start = string->text, *end = end_of(string);
    switch (primitive) {
    case PRIM_CONCATENATE:
        return joined(machine, make_list(operands, NULL));
    case PRIM_SIZE:
        return count_characters(start, end);
    case PRIM_EXPLODE:
    case PRIM_SPLIT:
        if (!spend(machine, (int64_t)string->length * (primitive == PRIM_EXPLODE ? 30 : 1)))
            return NULL;
        return split_string(primitive == PRIM_SPLIT ? first : NULL, string);
    case PRIM_ORD:
        return make_integer(integer_of(next_character(&start, end)));
    case PRIM_TO_INT:
    case PRIM_READ_REAL:
        return make_option(machine, read_number(string, primitive == PRIM_READ_REAL));
    case PRIM_TO_ATOM:
    case PRIM_FROM_ATOM:
        return make_text(primitive == PRIM_TO_ATOM ? TERM_ATOM : TERM_STRING, start, string->length);
    case PRIM_WORDS:
        return make_list(words_of(string), NULL);
    case PRIM_TRIM: {
        Terms words = words_of(string);
        return words.count ? between(words.items[0]->text, end_of(LAST(words))) : make_string("");
    }
    case PRIM_SLICE:
        start = skip_characters(start, end, integer_clamped(first->integer));
        return between(start, skip_characters(start, end, integer_clamped(present(operands.items[1])->integer)));
    case PRIM_FIND:
        end = find_part(first, start, end);
        return make_option(machine, end ? count_characters(start, end) : NULL);
    case PRIM_UPPER:
    case PRIM_LOWER:
    case PRIM_IS_DIGITS:
    case PRIM_IS_LETTERS:
        return by_ascii(primitive, string);
    default:
        internal_error("the stepper has no `%s`", primitives[primitive].name);
    }
}

Computed compute_text(Machine *machine, Primitive primitive, Terms operands) {
    const Term *last = present(LAST(operands));
    if (primitive == PRIM_CHR)
        return character_of(integer_clamped(last->integer));
    if (primitive == PRIM_IMPLODE)
        return (Computed){.value = joined(machine, last)};
    if (primitive == PRIM_ORD && !last->length)
        return (Computed){.error = "index out of range"};
    spend(machine, (int64_t)last->length / BYTES_A_STEP);
    return (Computed){.value = compute_string(machine, primitive, operands)};
}
