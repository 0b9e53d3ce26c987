// Follows the types of exports and externs. Each function's parameter travels the other way from the function.
#include "lift/lending.h"

#include "core/table.h"

typedef struct {
    Table searched[2]; // declarations, by whether their values go out
} Search;

static bool lends(Search *search, const Type *type, bool goes_out);

// An export or an extern is called where it stands, so it is not itself handed over.
static bool call_lends(Search *search, const Type *type, bool result_goes_out) {
    for (; type->kind == TYPE_FUNCTION; type = type->arguments.items[1])
        if (lends(search, type->arguments.items[0], !result_goes_out))
            return true;
    return lends(search, type->kind == TYPE_ACTION ? type->arguments.items[1] : type, result_goes_out);
}

static bool lends(Search *search, const Type *type, bool goes_out) {
    if (type->kind == TYPE_FUNCTION || type->kind == TYPE_ACTION)
        return goes_out || call_lends(search, type, false);
    if (type->kind == TYPE_CELL || (type->kind == TYPE_DATA && type->data->is_opaque))
        return goes_out;
    FOR_EACH (argument, type->arguments)
        if (lends(search, *argument, goes_out))
            return true;
    if (type->kind != TYPE_DATA || table_add_at(&search->searched[goes_out], type->data, 1) > 1)
        return false;
    FOR_EACH (constructor, type->data->constructors)
        FOR_EACH (field, (*constructor)->fields)
            if (lends(search, *field, goes_out))
                return true;
    return false;
}

static bool extern_lends(Search *search, Expr *expr) {
    if (is_primitive(expr, PRIM_EXTERN) && call_lends(search, expr->primitive.foreign->type, false))
        return true;
    FOR_EACH_CHILD (child, expr)
        if (extern_lends(search, *child))
            return true;
    return false;
}

bool lends_thunks(const Program *program) {
    Search search = {0};
    FOR_EACH (export, program->exports)
        if (call_lends(&search, export->type, true))
            return true;
    FOR_EACH (definition, program->definitions)
        if (extern_lends(&search, (*definition)->body))
            return true;
    return false;
}
