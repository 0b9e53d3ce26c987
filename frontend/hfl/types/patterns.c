// Checks patterns, and gives the types of what they share with expressions: literals, constructors and annotations.
#include "frontend/hfl/types/checker.h"

Mono *literal_type(Literal literal) {
    if (literal.kind == LITERAL_ATOM)
        return mono_new(TYPE_DATA, atom_type(), 0);
    TypeKind kind = literal.kind == LITERAL_STRING ? TYPE_STRING : literal.kind == LITERAL_REAL ? TYPE_REAL : TYPE_INT;
    return mono_new(kind, NULL, 0);
}

void introduce_type_variables(Checker *checker, Symbols variables) {
    FOR_EACH (variable, variables) {
        int index = (*variable)->expansion->variable;
        while (checker->annotation_variables.count <= index)
            PUSH(checker->annotation_variables, NULL);
        checker->annotation_variables.items[index] = fresh(checker);
    }
}

Mono *annotation_type(const Checker *checker, const TypeNode *annotation) {
    return mono_from_type(annotation->type, checker->annotation_variables.items, checker->level);
}

Mono *fresh_data(const Checker *checker, const DataType *data) {
    Mono *type = mono_new(TYPE_DATA, data, data->parameter_count);
    for (int i = 0; i < type->count; i++)
        type->arguments[i] = fresh(checker);
    return type;
}

Mono *fields_type(const Checker *checker, const Constructor *constructor, const Mono *result) {
    int count = constructor->fields.count;
    if (count < 2)
        return count ? mono_from_type(constructor->fields.items[0], result->arguments, checker->level) : NULL;
    Type tuple = {.kind = TYPE_DATA, .data = tuple_constructor(count)->owner, .arguments = constructor->fields};
    return mono_from_type(&tuple, result->arguments, checker->level);
}

static void require_pattern(Checker *checker, Span span, Mono *expected, Mono *found) {
    require(checker, (Mismatch){span, .expected = expected, .found = found, .reason.kind = REASON_PATTERN});
}

static void check_data(Checker *checker, const Pattern *pattern, Mono *expected) {
    const Constructor *constructor = pattern->constructor;
    bool is_known = mono_is_data(expected, constructor->owner);
    Mono *type = is_known ? mono_head(expected) : fresh_data(checker, constructor->owner);
    require_pattern(checker, pattern->span, expected, type);
    if (pattern->packed) {
        check_pattern(checker, pattern->packed, fields_type(checker, constructor, type));
        return;
    }
    for (int i = 0; i < pattern->fields.count; i++)
        check_pattern(checker, pattern->fields.items[i],
                      mono_from_type(constructor->fields.items[i], type->arguments, checker->level));
}

void check_pattern(Checker *checker, Pattern *pattern, Mono *expected) {
    FOR_EACH (name, pattern->names)
        note_mention(checker, (*name)->span, (*name)->type = expected);
    if (pattern->constructor && pattern->constructor->owner->kind == DATA_DECLARED)
        note_mention(checker, pattern->span, expected);
    FOR_EACH (annotation, pattern->annotations)
        require_pattern(checker, pattern->span, expected, annotation_type(checker, *annotation));
    switch (pattern->kind) {
    case PATTERN_ANY:
        FOR_EACH (salvaged, pattern->fields)
            check_pattern(checker, *salvaged, fresh(checker));
        break;
    case PATTERN_LITERAL:
        require_pattern(checker, pattern->span, expected, literal_type(pattern->literal));
        break;
    case PATTERN_DATA:
        (pattern->record ? check_record_pattern : check_data)(checker, pattern, expected);
        break;
    }
}
