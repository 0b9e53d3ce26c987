// The types that some export wants inside a handle. A term that a polymorphic export puts into a handle is tried
// against each, so that the handle can say which it fits; see runtime-pl/handles.pl.
#include "emit/border.h"

typedef struct {
    Crossing crossing;
    Table unfit; // constructors
    Table seen;  // checks
    Terms pairs;
} Contents;

// A term that fits goes in with no box, so ranked data must then be ordered apart from boxed terms. That cannot be done
// where a term can lose its box.
static Table unfit_constructors(const Survey *survey) {
    Table unfit = {0};
    FOR_EACH (data, survey->types)
        if (survey->may_lose_boxes && survey->has_ranks && table_number_at(&survey->ordered, *data))
            FOR_EACH (constructor, (*data)->constructors)
                table_put_at(&unfit, *constructor, *constructor);
    return unfit;
}

static void add_type(Contents *contents, const Type *type) {
    Crossing *crossing = &contents->crossing;
    Parts parts = crossing_parts(crossing->emitter, type);
    if (type->kind == TYPE_WORLD || parts & (PART_VARIABLE | PART_EXTERN) || always_changes(crossing, parts) ||
        type_parts_with(type, &contents->unfit) & PART_LISTED)
        return;
    const char *check = check_name(crossing, type);
    if (table_add_at(&contents->seen, check, 1) == 1)
        PUSH(contents->pairs, term_infix(term_atom(check), "-", plain_converter(crossing, type)));
}

void emit_contents_table(Emitter *emitter, Text *out) {
    if (!runtime_needs(emitter, "#contents"))
        return;
    Contents contents = {.crossing = {.emitter = emitter}, .unfit = unfit_constructors(emitter->survey)};
    // A `num` type variable may ask for either, and looks only at the first that a term fits.
    add_type(&contents, &(Type){.kind = TYPE_INT});
    add_type(&contents, &(Type){.kind = TYPE_REAL});
    FOR_EACH (type, emitter->handle_contents)
        add_type(&contents, *type);
    text_add(out, "\n% The types that a handle can be asked to hold, each with its check.\n");
    print_fact(out, "#contents", TERMS(term_list(contents.pairs)));
}
