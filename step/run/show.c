// Values as `show` gives them.
#include "step/containers.h"
#include "step/run/values.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_DIGITS = 17, LARGEST_PLAIN_POWER = 15, SMALLEST_PLAIN_POWER = -3 };

// The number is 0.DIGITS times ten to the power `point`.
static void show_real(Text *out, double real) {
    const char *shortest = "0";
    for (int i = 0; i < MOST_DIGITS && (!i || strtod(shortest, NULL) != fabs(real)); i++)
        shortest = format_string("%#.*e", i, fabs(real));
    int count = (int)strcspn(shortest, "e") - 1, point = (int)strtol(shortest + count + 2, NULL, 10) + 1;
    const char *digits = format_string("%c%.*s", shortest[0], count - 1, shortest + 2), *zeros = "000000000000000";
    text_add(out, real < 0 ? "-" : "");
    if (point > 0 && point < count)
        text_printf(out, "%.*s.%s", point, digits, digits + point);
    else if (point > 0 && point <= LARGEST_PLAIN_POWER)
        text_printf(out, "%s%.*s.0", digits, point - count, zeros);
    else if (point <= 0 && point >= SMALLEST_PLAIN_POWER)
        text_printf(out, "0.%.*s%s", -point, zeros, digits);
    else
        text_printf(out, "%c.%se%+d", digits[0], count > 1 ? digits + 1 : "0", point - 1);
}

// A string as HFL quotes it, or an atom as Prolog does.
static void show_quoted(Text *out, const Term *term) {
    bool is_atom = term->kind == TERM_ATOM;
    const char *escaped = is_atom ? "'\\\n\t\r\a\b\f\v" : "\"\\\n\t\r";
    const char *letters = is_atom ? "'\\ntrabfv" : "\"\\ntr";
    text_add_char(out, escaped[0]);
    for (size_t i = 0; i < term->length; i++) {
        unsigned char byte = (unsigned char)term->text[i];
        const char *found = byte ? strchr(escaped, byte) : NULL;
        if (found)
            text_printf(out, "\\%c", letters[found - escaped]);
        else if (byte < ' ' || byte == 0x7F)
            text_printf(out, is_atom ? "\\x%X\\" : "\\u{%X}", byte);
        else
            text_add_char(out, (char)byte);
    }
    text_add_char(out, escaped[0]);
}

static bool needs_no_quotes(const char *name) {
    static const char letters[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_";
    if (*name >= 'a' && *name <= 'z')
        return !name[strspn(name, letters)];
    if (*name && !name[strspn(name, "#$&*+-./:<=>?@\\^~")])
        return strcmp(name, ".") != 0 && strncmp(name, "/*", 2) != 0;
    return strcmp(name, "!") == 0 || strcmp(name, ";") == 0 || strcmp(name, "{}") == 0;
}

// Beyond ASCII, only Prolog knows which letters are small.
static void show_atom(Machine *machine, Text *out, Term *atom) {
    const char *name = format_string("%.*s", (int)atom->length, atom->text);
    bool is_ascii = true;
    for (size_t i = 0; i < atom->length; i++)
        is_ascii &= (unsigned char)atom->text[i] <= 0x7F;
    const char *written = is_ascii ? NULL : ask_host_to_show(machine, atom);
    if (written || (strlen(name) == atom->length && needs_no_quotes(name)))
        text_add(out, written ? written : name);
    else
        show_quoted(out, atom);
}

static void show_term(Machine *machine, Text *out, Term *term);

static bool has_room(const Text *out) {
    return out->length <= MOST_TEXT_BYTES;
}

static void show_contents(Machine *machine, Text *out, Contents contents) {
    text_printf(out, "%s [", contents.maker);
    for (int i = 0; i < contents.elements.count; i++) {
        text_add(out, i ? ", " : "");
        text_add(out, contents.has_pairs && i % 2 == 0 ? "(" : "");
        show_term(machine, out, present(contents.elements.items[i]));
        text_add(out, contents.has_pairs && i % 2 == 1 ? ")" : "");
    }
    text_add(out, "]");
}

static void show_list(Machine *machine, Text *out, const Term *list) {
    text_add(out, "[");
    for (const char *before = ""; list->parts.count && has_room(out); list = part_of(list, 1), before = ", ") {
        text_add(out, before);
        show_term(machine, out, part_of(list, 0));
    }
    text_add(out, "]");
}

static void show_fields(Machine *machine, Text *out, const Term *data) {
    const DataType *type = data->constructor->owner;
    bool is_record = type->field_names.count, has_name = !is_record && type->kind != DATA_TUPLE;
    text_add(out, has_name ? data->constructor->name : "");
    if (has_name && !data->parts.count)
        return;
    text_add(out, is_record ? "{" : "(");
    for (int i = 0; i < data->parts.count; i++) {
        text_add(out, i ? ", " : "");
        if (is_record)
            text_printf(out, "%s = ", type->field_names.items[i]);
        show_term(machine, out, part_of(data, i));
    }
    text_add(out, is_record ? "}" : ")");
}

static void show_data(Machine *machine, Text *out, const Term *data) {
    Contents contents = contents_of(data);
    if (contents.is_mutable)
        text_add(out, "<cells>");
    else if (contents.maker)
        show_contents(machine, out, contents);
    else if (data->constructor->owner->kind == DATA_LIST)
        show_list(machine, out, data);
    else
        show_fields(machine, out, data);
}

static const char *label_of(Term *term) {
    const Global *global = head_global(term);
    if (term->kind == TERM_VARIABLE)
        return "<var>";
    if (!global || !global->foreign || makes_action(global) || terms_after(term->parts, 1).count < global->arity)
        return "<fn>";
    return format_string("<%s>", type_result(global->foreign->type)->data->name);
}

static void show_term(Machine *machine, Text *out, Term *term) {
    check_stack();
    if (!has_room(out))
        return;
    if (term->kind == TERM_INTEGER)
        text_add(out, integer_text(term->integer));
    else if (term->kind == TERM_REAL)
        show_real(out, term->real);
    else if (term->kind == TERM_STRING)
        show_quoted(out, term);
    else if (term->kind == TERM_ATOM)
        show_atom(machine, out, term);
    else if (term->kind == TERM_DATA)
        show_data(machine, out, term);
    else
        text_add(out, label_of(term));
}

Term *show_value(Machine *machine, Term *value) {
    Text text = {0};
    show_term(machine, &text, present(value));
    if (!has_room(&text))
        end_run(machine, HFL_STEPS_STOPPED, "The value is endless, or too long to show.");
    return spend(machine, (int64_t)text.length) ? make_text(TERM_STRING, text_string(&text), text.length) : NULL;
}
