// Writes types and their definitions back as HFL.
#include "frontend/hfl/syntax/print.h"
#include "frontend/shared/literal.h"

static void print_inner_type(Text *out, const TypeNode *type) {
    text_add(out, type->arguments.count ? "(" : "");
    print_type(out, type);
    text_add(out, type->arguments.count ? ")" : "");
}

static void print_types(Text *out, TypeNodes types, const char *separator) {
    FOR_EACH (type, types) {
        text_add(out, type == types.items ? "" : separator);
        print_inner_type(out, *type);
    }
}

void print_type(Text *out, const TypeNode *type) {
    int count = type->arguments.count;
    switch (type->kind) {
    case TYPE_NODE_VARIABLE:
    case TYPE_NODE_NAMED:
        text_add(out, count > 1 ? "(" : "");
        print_types(out, type->arguments, ", ");
        text_printf(out, "%s%s", count > 1 ? ") " : count ? " " : "", type->name.text);
        break;
    case TYPE_NODE_LIST:
        print_inner_type(out, type->arguments.items[0]);
        text_add(out, "*");
        break;
    case TYPE_NODE_TUPLE:
        print_types(out, type->arguments, " * ");
        break;
    case TYPE_NODE_FUNCTION:
        print_types(out, type->arguments, " -> ");
        break;
    }
}

void print_annotation(Text *out, const TypeNode *type) {
    if (!type)
        return;
    text_add(out, " : ");
    print_type(out, type);
}

static void print_variant(Text *out, const Variant *variant) {
    text_add(out, variant->name.text);
    FOR_EACH (field, variant->fields) {
        text_add(out, field == variant->fields.items ? "(" : ", ");
        ((*field)->parentheses ? print_inner_type : print_type)(out, *field);
    }
    text_add(out, variant->fields.count ? ")" : "");
    if (variant->functor)
        text_printf(out, " as %s", literal_text(variant->functor->literal));
}

static void print_head(Text *out, const TypeDefinition *definition) {
    Identifiers parameters = definition->parameters;
    text_add(out, parameters.count > 1 ? "(" : "");
    FOR_EACH (parameter, parameters)
        text_printf(out, "%s%s", parameter > parameters.items ? ", " : "", parameter->text);
    text_printf(out, "%s%s", parameters.count > 1 ? ") " : parameters.count ? " " : "", definition->name.text);
}

static void print_record_type(Text *out, const TypeDefinition *definition) {
    for (int i = 0; i < definition->field_names.count; i++) {
        text_printf(out, "%s%s", i ? ", " : " = {", definition->field_names.items[i].text);
        print_annotation(out, definition->variants.items[0].fields.items[i]);
    }
    text_add(out, "}");
}

static void print_body(Text *out, const TypeDefinition *definition) {
    if (definition->alias) {
        bool is_enclosed = definition->alias->parentheses && !definition->alias->arguments.count;
        text_add(out, is_enclosed ? " = (" : " = ");
        print_type(out, definition->alias);
        text_add(out, is_enclosed ? ")" : "");
    }
    FOR_EACH (variant, definition->variants) {
        text_add(out, variant == definition->variants.items ? " = " : " + ");
        print_variant(out, variant);
    }
}

void print_type_definitions(Text *out, TypeDefinitions definitions) {
    text_add(out, definitions.items[0].is_opaque ? "opaque " : definitions.items[0].is_extern ? "extern " : "");
    FOR_EACH (definition, definitions) {
        text_add(out, definition == definitions.items ? "type " : " and ");
        print_head(out, definition);
        (definition->field_names.count ? print_record_type : print_body)(out, definition);
    }
}
