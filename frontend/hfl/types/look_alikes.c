// Warns of pattern variables that look like constructors. A misspelt constructor is a variable, and matches everything.
#include "frontend/hfl/types/checker.h"

#include <string.h>

static const char *lower_case(const char *name) {
    char *copy = arena_copy(name, strlen(name) + 1);
    for (char *letter = copy; *letter; letter++)
        *letter = (char)(*letter >= 'A' && *letter <= 'Z' ? *letter - 'A' + 'a' : *letter);
    return copy;
}

static bool is_capitalised(const char *name) {
    return name[0] >= 'A' && name[0] <= 'Z';
}

typedef struct {
    const char *spelling;
    const Constructor *constructor;
} Constant;

typedef struct {
    const Module *module;
    Table by_name;        // in lower case, and without a qualifier; also as other languages call them
    Table by_constructor; // to its spelling here
} Constants;

static void add_constant(Constants *constants, const char *name, Constant constant) {
    table_put(&constants->by_name, lower_case(name), arena_copy(&constant, sizeof constant));
    table_put_at(&constants->by_constructor, constant.constructor, constant.spelling);
}

static Constants find_constants(const Module *module) {
    Constants constants = {.module = module};
    add_constant(&constants, "nil", (Constant){"[]", nil_constructor()});
    FOR_EACH (entry, module->constants) {
        Constant constant = {entry->name, entry->symbol->constructor};
        if (strcmp(entry->name, "none") == 0 && !span_is_users(entry->symbol->span))
            add_constant(&constants, "Nothing", constant);
        add_constant(&constants, constant.constructor->name, constant);
    }
    return constants;
}

// The same word but for case or a qualifier, where the type allows that constructor. A name in lower case that is
// used is taken to be what it seems.
static const char *same_word(const Constants *constants, const Symbol *variable, const Mono *type) {
    if (variable->is_used && !is_capitalised(variable->name))
        return NULL;
    const Constant *constant = table_get(&constants->by_name, lower_case(variable->name));
    return constant && (type->kind == TYPE_VARIABLE || type->data == constant->constructor->owner) ? constant->spelling
                                                                                                   : NULL;
}

// Many plain words are one letter from `true` or `none`, so the variable must be unused, and either have the
// constructor's type or be capitalised.
static const char *near_word(const Constants *constants, const Symbol *variable, const Mono *type) {
    enum { MOST_COMPARED = 200 };
    const DataType *data = type->data;
    Names candidates = {0};
    if (variable->is_used)
        return NULL;
    if (data && (!data->is_opaque || data->source == constants->module->source)) {
        for (int i = 0; i < data->constructors.count && i < MOST_COMPARED; i++) {
            const Constructor *constructor = data->constructors.items[i];
            const char *spelling = table_get_at(&constants->by_constructor, constructor);
            if (!constructor->fields.count && (data->kind == DATA_DECLARED || data->kind == DATA_BOOL))
                PUSH(candidates, spelling ? spelling : constructor->name);
        }
    } else if (type->kind == TYPE_VARIABLE && is_capitalised(variable->name)) {
        for (int i = 0; i < constants->module->constants.count && i < MOST_COMPARED; i++)
            PUSH(candidates, constants->module->constants.items[i].name);
    }
    const char *nearest = candidates.count ? nearest_spelling(variable->name, candidates) : NULL;
    return nearest && strcmp(nearest, variable->name) != 0 ? nearest : NULL;
}

void warn_of_look_alikes(const Module *module) {
    Constants constants = find_constants(module);
    FOR_EACH (place, module->pattern_names) {
        const Symbol *variable = *place;
        if (!variable->type || variable->name[0] == '_' || (variable->bind && bind_symbol(variable->bind)))
            continue;
        const Mono *type = mono_head(variable->type);
        const char *meant = same_word(&constants, variable, type);
        meant = meant ? meant : near_word(&constants, variable, type);
        if (!meant)
            continue;
        Diagnostic *warning =
            report_warning(variable->span, "`%s` is a variable here, so it matches everything", variable->name);
        diagnostic_hint(warning, "for the constructor, write `%s`; for any value, `_`", meant);
    }
}
