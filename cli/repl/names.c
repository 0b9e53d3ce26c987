// `:info`, `:browse`, and the names that Tab offers.
#include "cli/repl/names.h"

#include "cli/console.h"

#include <stdio.h>
#include <string.h>

const HflName *find_name(HflNames names, const char *name, bool is_type) {
    FOR_EACH (candidate, names)
        if ((candidate->kind == HFL_NAME_TYPE) == is_type && strcmp(candidate->name, name) == 0)
            return candidate;
    return NULL;
}

static void show_signature(const HflName *name) {
    if (name->kind != HFL_NAME_TYPE)
        printf("%s : %s\n", name->name, name->text);
    else if (name->text)
        puts(name->text);
    else
        printf("type %s\n", name->name);
}

static const char *start_of_line(const char *text, const char *within) {
    while (within > text && within[-1] != '\n')
        within--;
    return within;
}

static const char *next_line(const char *line) {
    line += strcspn(line, "\n");
    return line + (*line != '\0');
}

static bool goes_on_defining(const char *line, HflSpan name) {
    size_t length = (size_t)(name.end.offset - name.start.offset);
    bool is_clause = strncmp(line, name.source.text + name.start.offset, length) == 0 && strchr(" \t([", line[length]);
    return *line && (is_clause || strchr(" \t|", *line));
}

// The comment above the definition; and the definition too, if it is a value or a function of the user's.
static void show_source(const HflName *name) {
    const char *text = name->span.source.text, *first = start_of_line(text, text + name->span.start.offset),
               *end = first;
    while (first > text && has_prefix(start_of_line(text, first - 1), "--"))
        first = start_of_line(text, first - 1);
    if (!name->span.source.is_built_in && (name->kind == HFL_NAME_VALUE || name->kind == HFL_NAME_FUNCTION))
        for (end = next_line(end); goes_on_defining(end, name->span);)
            end = next_line(end);
    for (; first < end; first = next_line(first))
        printf("  %.*s\n", (int)strcspn(first, "\n"), first);
}

static void show_name(const HflName *name) {
    HflSpan span = name->span;
    const char *what = name->kind == HFL_NAME_CONSTRUCTOR ? "a constructor, " : "";
    show_signature(name);
    if (!span.source.name) {
        printf("  -- %sbuilt in\n", what);
        return;
    }
    if (span.source.is_built_in)
        printf("  -- %sfrom the %s\n", what, strchr(name->name, '.') ? "library" : "prelude");
    else
        printf("  -- %sdefined at %s:%d\n", what, span.source.name, span.start.line);
    show_source(name);
}

void show_info(HflNames names, const char *name) {
    const HflName *type = find_name(names, name, true), *value = find_name(names, name, false);
    if (type)
        show_name(type);
    if (value)
        show_name(value);
    if (!type && !value)
        complain("nothing is called `%s`; :browse lists names, and :type takes any expression", name);
}

static bool is_in_group(const HflName *name, const char *group) {
    bool is_built_in = name->span.source.is_built_in || !name->span.source.name;
    if (!*group)
        return !is_built_in;
    if (strcmp(group, "prelude") == 0)
        return is_built_in && !strchr(name->name, '.');
    return has_prefix(name->name, group) && name->name[strlen(group)] == '.';
}

// Types come first, and show their constructors.
void browse(HflNames names, const char *group) {
    int count = 0;
    for (int round = 0; round < 2; round++)
        FOR_EACH (name, names)
            if (is_in_group(name, group) && name->kind != HFL_NAME_CONSTRUCTOR &&
                (name->kind == HFL_NAME_TYPE) == !round) {
                show_signature(name);
                count++;
            }
    if (!count && *group)
        complain("nothing is qualified by `%s`; try `:browse prelude` or `:browse Map`", group);
    else if (!count)
        puts("Nothing is defined yet. `:browse prelude` and `:browse Map` list what is built in.");
}

void note_losses(HflNames before, HflNames after, HflStrings defined) {
    FOR_EACH (name, defined) {
        const HflName *old = find_name(before, *name, false);
        if (old && old->is_own && old->kind == HFL_NAME_FUNCTION)
            remark("this replaces all the earlier clauses of `%s`", *name);
    }
    FOR_EACH (old, before) {
        const HflName *now = old->is_own ? find_name(after, old->name, old->kind == HFL_NAME_TYPE) : old;
        if (old->is_own && (!now || !now->is_own))
            remark("this removes `%s`, which was part of the definition that it replaces", old->name);
    }
}

Names names_starting(HflNames names, const char *stem) {
    Names found = {0};
    FOR_EACH (name, names) {
        const char *dot = has_prefix(name->name, stem) ? strchr(name->name + strlen(stem), '.') : NULL;
        if (has_prefix(name->name, stem))
            PUSH(found, dot ? format_string("%.*s", (int)(dot + 1 - name->name), name->name) : name->name);
    }
    return found;
}
