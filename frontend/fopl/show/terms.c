// Writes terms. The checked tree keeps the user's brackets, so none need be added.
#include "frontend/fopl/show/show.h"
#include "frontend/shared/literal.h"

#include <string.h>

typedef struct {
    Text text;
    const FoplSetting *setting; // or NULL
    size_t longest;
} Writer;

const FoplType *fopl_in_setting(const FoplSetting *setting, const FoplType *type) {
    return setting && setting->type ? fopl_at(type, setting->type) : type;
}

static bool is_taken(const FoplSetting *setting, const FoplLocal *local, const char *name) {
    FOR_EACH (declared, setting->program->declarations)
        if (strcmp((*declared)->name.text, name) == 0)
            return (*declared)->is_var != local->is_var ||
                   !fopl_same((*declared)->type, fopl_in_setting(setting, local->type));
    return table_get(&setting->program->components_by_name, name);
}

// A prime goes before a final `?`. The new name must not be another of the law's.
const char *fopl_goal_name(const FoplSetting *setting, const FoplLocal *local) {
    const char *name = local->name.text;
    while (is_taken(setting, local, name) || (name != local->name.text && strstr(local->name.span.source->text, name)))
        name = format_string("%.*s'%s", (int)strcspn(name, "?"), name, strchr(name, '?') ? "?" : "");
    return name;
}

bool fopl_needs_exact_types(const FoplTerm *term) {
    FOR_EACH (part, term->parts)
        if (fopl_needs_exact_types(*part))
            return true;
    return term->kind == FOPL_CONDITIONAL || term->kind == FOPL_BIND || (term->kind == FOPL_NEW && term->parts.count);
}

static const char *type_text(const Writer *writer, const FoplType *type) {
    return fopl_type_text(fopl_in_setting(writer->setting, type));
}

static const char *local_text(const Writer *writer, const FoplLocal *local) {
    return writer->setting ? fopl_goal_name(writer->setting, local) : local->name.text;
}

static bool is_full(const Writer *writer) {
    return writer->text.length > writer->longest;
}

static void add_term(Writer *writer, const FoplTerm *term);

static void add_terms(Writer *writer, FoplTerms terms, int first, const char *separator) {
    for (int i = first; i < terms.count && !is_full(writer); i++) {
        text_add(&writer->text, i > first ? separator : "");
        add_term(writer, terms.items[i]);
    }
}

static void add_arguments(Writer *writer, FoplTerms parts, int first) {
    text_add(&writer->text, parts.count > first ? "[" : "");
    add_terms(writer, parts, first, ", ");
    text_add(&writer->text, parts.count > first ? "]" : "");
}

static void add_send(Writer *writer, const FoplTerm *term) {
    add_term(writer, term->parts.items[0]);
    if (is_full(writer))
        return;
    text_printf(&writer->text, ".%s", term->operation->name.text);
    add_arguments(writer, term->parts, 1);
}

static void add_operator(Writer *writer, const FoplTerm *term) {
    bool is_prefix = term->parts.count == 1;
    if (!is_prefix)
        add_term(writer, term->parts.items[0]);
    if (is_full(writer))
        return;
    if (is_prefix) // `--` would start a comment
        text_add(&writer->text, LAST(term->parts)->kind == FOPL_OPERATOR ? "- " : "-");
    else
        text_printf(&writer->text, " %s ", fopl_operator_text(term->op));
    add_term(writer, LAST(term->parts));
}

static const char *operation_text(const Writer *writer, const FoplTerm *term) {
    const char *name = term->operation->name.text;
    if (!term->is_bare)
        return format_string("%s$%s", type_text(writer, term->owner), name);
    if (!term->owner || !writer->setting)
        return name;
    const char *own = format_string("%s$%s", fopl_type_text(writer->setting->class), name);
    return writer->setting->keeps_types ? format_string("(%s :: %s)", own, type_text(writer, term->type)) : own;
}

static void add_term(Writer *writer, const FoplTerm *term) {
    Text *out = &writer->text;
    if (is_full(writer))
        return;
    switch (term->kind) {
    case FOPL_LITERAL:
        text_add(out, literal_text(term->literal));
        break;
    case FOPL_BOOLEAN:
        text_add(out, term->truth ? "true" : "false");
        break;
    case FOPL_LOCAL:
        text_add(out, local_text(writer, term->local));
        break;
    case FOPL_OPERATION:
        text_add(out, operation_text(writer, term));
        break;
    case FOPL_THROW:
    case FOPL_SHOW:
        text_add(out, term->kind == FOPL_THROW ? "throw" : "show");
        break;
    case FOPL_TYPE:
        text_printf(out, fopl_takes_argument(fopl_in_setting(writer->setting, term->type)) ? "(%s)" : "%s",
                    type_text(writer, term->type));
        break;
    case FOPL_GROUP:
        text_add(out, "(");
        add_term(writer, term->parts.items[0]);
        text_add(out, ")");
        break;
    case FOPL_ANNOTATED:
        add_term(writer, term->parts.items[0]);
        text_printf(out, " :: %s", type_text(writer, term->type));
        break;
    case FOPL_WIDENED:
    case FOPL_APPLY:
        add_terms(writer, term->parts, 0, " ");
        break;
    case FOPL_SEND:
        add_send(writer, term);
        break;
    case FOPL_NEW:
        text_printf(out, "%s.new", type_text(writer, term->owner));
        add_arguments(writer, term->parts, 0);
        break;
    case FOPL_OPERATOR:
        add_operator(writer, term);
        break;
    case FOPL_CONDITIONAL:
        add_terms(writer, term->parts, 0, ", ");
        break;
    case FOPL_BIND:
        text_printf(out, "%s %s ", local_text(writer, term->local), term->local->is_var ? "<-" : "=");
        add_terms(writer, term->parts, 0, "; ");
        break;
    }
}

const char *fopl_term_text(const FoplTerm *term, const FoplSetting *setting, size_t longest) {
    Writer writer = {.setting = setting, .longest = longest};
    add_term(&writer, term);
    const char *text = text_string(&writer.text);
    if (!is_full(&writer))
        return text;
    while (longest && (text[longest] & 0xC0) == 0x80) // back to the start of a character
        longest--;
    return format_string("%.*s...", (int)longest, text);
}

const char *fopl_full_name(const FoplOperation *operation) {
    if (operation->role == FOPL_FUNCTION)
        return operation->name.text;
    return format_string("%s$%s", operation->component->name.text, operation->name.text);
}

void fopl_add_signatures(Text *out, const FoplProgram *program) {
    FOR_EACH (component, program->components) {
        if ((*component)->name.span.source != program->source)
            continue;
        const char *owner = (*component)->self ? format_string("%s$", fopl_type_text((*component)->self)) : "";
        FOR_EACH (operation, (*component)->operations)
            text_printf(out, "%s%s%s :: %s\n", (*operation)->is_hidden ? "Hidden " : "", owner, (*operation)->name.text,
                        fopl_signature_text((*operation)->type, (*operation)->marked));
    }
}
