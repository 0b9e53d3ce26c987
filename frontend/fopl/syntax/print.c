// Writes a file back as FOPL, with its grouping made plain.
#include "frontend/fopl/syntax/syntax.h"
#include "frontend/shared/literal.h"

static void add_phrase(Text *out, const Phrase *phrase);

static bool is_atom(const Phrase *phrase) {
    if (phrase->kind == PHRASE_LITERAL)
        return literal_text(phrase->literal)[0] != '-';
    return phrase->kind == PHRASE_NAME || phrase->kind == PHRASE_OPERATION || phrase->kind == PHRASE_NEW ||
           phrase->kind == PHRASE_SEND;
}

static void add_enclosed(Text *out, const Phrase *phrase, bool needs_brackets) {
    text_add(out, needs_brackets ? "(" : "");
    add_phrase(out, phrase);
    text_add(out, needs_brackets ? ")" : "");
}

static void add_operand(Text *out, const Phrase *phrase) {
    add_enclosed(out, phrase, !is_atom(phrase_ungrouped(phrase)));
}

// Where any expression can stand, a function type still needs its brackets.
static void add_expression(Text *out, const Phrase *phrase) {
    PhraseKind kind = phrase_ungrouped(phrase)->kind;
    add_enclosed(out, phrase, kind == PHRASE_ARROW || kind == PHRASE_FOR_ALL);
}

static void add_operands(Text *out, Phrases phrases, const char *separator) {
    FOR_EACH (phrase, phrases) {
        text_add(out, phrase == phrases.items ? "" : separator);
        add_operand(out, *phrase);
    }
}

static void add_arguments(Text *out, Phrases arguments) {
    text_add(out, arguments.count ? "[" : "");
    add_operands(out, arguments, ", ");
    text_add(out, arguments.count ? "]" : "");
}

static void add_phrase(Text *out, const Phrase *phrase) {
    Phrase *const *parts = phrase->parts.items;
    switch (phrase->kind) {
    case PHRASE_LITERAL:
        text_add(out, literal_text(phrase->literal));
        break;
    case PHRASE_NAME:
        text_add(out, phrase->name.text);
        add_arguments(out, phrase->parts);
        break;
    case PHRASE_GROUP:
        add_phrase(out, parts[0]);
        break;
    case PHRASE_OPERATION:
        add_phrase(out, parts[0]);
        text_printf(out, "$%s", phrase->name.text);
        break;
    case PHRASE_NEW:
    case PHRASE_SEND:
        add_operand(out, parts[0]);
        text_printf(out, ".%s", phrase->name.text);
        add_arguments(out, phrases_rest(phrase->parts));
        break;
    case PHRASE_APPLY:
        add_operands(out, phrase->parts, " ");
        break;
    case PHRASE_OPERATOR:
        text_add(out, phrase->parts.count == 1 ? "-" : "");
        add_operands(out, phrase->parts, format_string(" %s ", fopl_operator_text(phrase->op)));
        break;
    case PHRASE_ANNOTATED:
        add_operands(out, phrase->parts, " :: ");
        break;
    case PHRASE_CONDITIONAL:
        add_operands(out, phrase->parts, ", ");
        break;
    case PHRASE_BIND:
        text_printf(out, "%s %s ", phrase->name.text, phrase->is_var ? "<-" : "=");
        add_operand(out, parts[0]);
        text_add(out, "; ");
        add_expression(out, parts[1]);
        break;
    case PHRASE_ARROW:
        text_add(out, phrase->is_var ? "Var " : "");
        add_operand(out, parts[0]);
        text_add(out, " -> ");
        add_phrase(out, parts[1]);
        break;
    case PHRASE_FOR_ALL:
        text_printf(out, "TYPE[%s] -> ", phrase->name.text);
        add_phrase(out, parts[0]);
        break;
    }
}

static void add_declarations(Text *out, WrittenDeclarations declarations, const char *indent) {
    FOR_EACH (declaration, declarations) {
        text_printf(out, "%s%s %s :: ", indent, declaration->is_var ? "Var" : "Val", declaration->name.text);
        add_phrase(out, declaration->type);
        text_add(out, "\n");
    }
}

static void add_laws(Text *out, const WrittenLaws *block, const char *indent) {
    text_printf(out, "%sLaws\n", indent);
    add_declarations(out, block->declarations, format_string("%s  ", indent));
    FOR_EACH (law, block->laws) {
        text_printf(out, "%s  ", indent);
        add_operands(out, phrases_of(law->left, law->right), " ≡ ");
        if (law->condition) {
            text_add(out, " When ");
            add_operand(out, law->condition);
        }
        text_add(out, "\n");
    }
}

static void add_operation(Text *out, const WrittenOperation *operation, const char *indent) {
    text_printf(out, "%s%s :: ", operation->is_hidden ? "Hidden " : "", operation->name.text);
    add_phrase(out, operation->type);
    FOR_EACH (equation, operation->equations) {
        text_printf(out, "\n%s%s%s", indent, operation->name.text, equation->patterns.count ? " " : "");
        add_operands(out, equation->patterns, " ");
        text_add(out, " = ");
        add_expression(out, equation->body);
    }
    text_add(out, "\n");
}

static void add_clauses(Text *out, const char *word, Phrases named) {
    FOR_EACH (phrase, named) {
        text_printf(out, " %s ", word);
        add_phrase(out, *phrase);
    }
}

static void add_type_or_class(Text *out, const WrittenComponent *component) {
    static const char *const sections[] = {"Constructors", "Selectors", "Methods"};
    bool is_class = component->kind == FOPL_IS_CLASS;
    text_printf(out, "%s %s", is_class ? "Class" : "Type", component->name.text);
    FOR_EACH (parameter, component->parameters)
        text_printf(out, "%s%s", parameter == component->parameters.items ? "[" : ", ", parameter->text);
    text_add(out, component->parameters.count ? "]" : "");
    add_clauses(out, is_class ? "Typeof" : "Super", component->claims);
    add_clauses(out, "Inherit", component->parents);
    text_add(out, "\n");
    FOR_EACH (operation, component->operations) {
        if (operation == component->operations.items || operation[-1].role != operation->role)
            text_printf(out, "  %s\n", sections[operation->role]);
        text_add(out, "    ");
        add_operation(out, operation, "    ");
    }
    if (component->laws.laws.count || component->laws.declarations.count)
        add_laws(out, &component->laws, "  ");
}

void fopl_print_file(Text *out, const WrittenFile *file) {
    FOR_EACH (import, file->imports)
        text_printf(out, "Import %s\n", literal_text((*import)->literal));
    FOR_EACH (component, file->components) {
        if ((*component)->kind == FOPL_IS_FUNCTION) {
            text_add(out, "Function ");
            add_operation(out, (*component)->operations.items, "  ");
        } else {
            add_type_or_class(out, *component);
        }
        text_add(out, "End\n");
    }
    FOR_EACH (block, file->laws) {
        add_laws(out, block, "");
        text_add(out, "End\n");
    }
    add_declarations(out, file->declarations, "");
    if (file->goal) {
        add_expression(out, file->goal);
        text_add(out, "\n");
    }
}
