// Writes types as the user would.
#include "core/text.h"
#include "frontend/hfl/types/mono.h"

// A longer text is cut short.
enum { LONGEST_TEXT = 2000 };

// From the loosest to the tightest. `int* option` would be read as a product, so a list is looser than a named type.
typedef enum { LEVEL_FUNCTION, LEVEL_TUPLE, LEVEL_LIST, LEVEL_NAMED } Level;

static void add_type(Text *out, Naming *naming, Mono *type, Level required);

static void name_variable(Naming *naming, Mono *variable, bool is_state) {
    static const char letters[] = "abcdefghijklmnopqrtuvwxyz"; // 's is kept for states
    enum { LETTER_COUNT = sizeof letters - 1 };
    if (variable->kind != TYPE_VARIABLE || variable->walk == naming->walk)
        return;
    int number = is_state ? naming->states++ : naming->variables++;
    int round = is_state ? number : number / LETTER_COUNT;
    int letter = is_state ? 's' : letters[number % LETTER_COUNT];
    variable->walk = naming->walk;
    variable->name = round ? format_string("'%c%d", letter, round + 1) : format_string("'%c", letter);
    if (variable->constraint != CONSTRAINT_NONE)
        PUSH(naming->constrained, variable);
}

static void add_several(Text *out, Naming *naming, const Mono *type, const char *separator, Level required) {
    for (int i = 0; i < type->count; i++) {
        text_add(out, i ? separator : "");
        add_type(out, naming, type->arguments[i], required);
    }
}

static void add_named(Text *out, Naming *naming, const Mono *type, const char *name) {
    text_add(out, type->count > 1 ? "(" : "");
    add_several(out, naming, type, ", ", type->count > 1 ? LEVEL_FUNCTION : LEVEL_NAMED);
    text_printf(out, "%s%s", type->count > 1 ? ") " : type->count ? " " : "", name);
}

static Level level_of(const Mono *type) {
    if (type->data && type->data->kind == DATA_TUPLE && type->count)
        return LEVEL_TUPLE;
    if (type->data && type->data->kind == DATA_LIST)
        return LEVEL_LIST;
    return type->kind == TYPE_FUNCTION ? LEVEL_FUNCTION : LEVEL_NAMED;
}

static void add_data(Text *out, Naming *naming, const Mono *type) {
    if (level_of(type) == LEVEL_TUPLE) {
        add_several(out, naming, type, " * ", LEVEL_LIST);
    } else if (level_of(type) == LEVEL_LIST) {
        add_type(out, naming, type->arguments[0], LEVEL_LIST);
        text_add(out, "*");
    } else {
        add_named(out, naming, type, type->data->name);
    }
}

static void add_stateful(Text *out, Naming *naming, const Mono *type) {
    if (type->kind == TYPE_ACTION && mono_is(type->arguments[0], TYPE_WORLD)) {
        add_type(out, naming, type->arguments[1], LEVEL_NAMED);
        text_add(out, " io");
        return;
    }
    name_variable(naming, mono_head(type->arguments[0]), true);
    add_named(out, naming, type, type->kind == TYPE_ACTION ? "st" : "var");
}

static void add_type(Text *out, Naming *naming, Mono *type, Level required) {
    static const char *const names[] = {
        [TYPE_INT] = "int", [TYPE_REAL] = "real", [TYPE_STRING] = "string", [TYPE_WORLD] = "world"};
    if (out->length > LONGEST_TEXT) {
        text_add(out, "...");
        return;
    }
    type = mono_head(type);
    text_add(out, level_of(type) < required ? "(" : "");
    switch (type->kind) {
    case TYPE_INT:
    case TYPE_REAL:
    case TYPE_STRING:
    case TYPE_WORLD:
        text_add(out, names[type->kind]);
        break;
    case TYPE_VARIABLE:
        name_variable(naming, type, false);
        text_add(out, type->name);
        break;
    case TYPE_FUNCTION:
        add_type(out, naming, type->arguments[0], LEVEL_TUPLE);
        text_add(out, " -> ");
        add_type(out, naming, type->arguments[1], LEVEL_FUNCTION);
        break;
    case TYPE_ACTION:
    case TYPE_CELL:
        add_stateful(out, naming, type);
        break;
    case TYPE_DATA:
        add_data(out, naming, type);
        break;
    }
    text_add(out, level_of(type) < required ? ")" : "");
}

const char *type_text(Naming *naming, Mono *type) {
    if (!naming->walk)
        naming->walk = walk_begin().id;
    Text text = {0};
    add_type(&text, naming, type, LEVEL_FUNCTION);
    return text_string(&text);
}

const char *constraint_name(Constraint constraint) {
    static const char *const names[] = {[CONSTRAINT_EQ] = "eq", [CONSTRAINT_ORD] = "ord", [CONSTRAINT_NUM] = "num"};
    return names[constraint];
}

const char *scheme_text(Mono *type) {
    Naming naming = {0};
    Text text = {0};
    text_add(&text, type_text(&naming, type));
    FOR_EACH (variable, naming.constrained)
        text_printf(&text, "%s%s : %s", variable == naming.constrained.items ? " where " : ", ", (*variable)->name,
                    constraint_name((*variable)->constraint));
    return text_string(&text);
}
