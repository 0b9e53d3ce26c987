// Checks that what `export all` and `export test` name has the result that they need.
#include "frontend/hfl/types/checker.h"

// After all the parameters, and after running it if it is an action.
static Mono *final_result(Mono *type) {
    type = mono_head(mono_result(type, mono_arrow_count(type)));
    return type->kind == TYPE_ACTION ? type->arguments[1] : type;
}

void check_exports(const Module *module) {
    FOR_EACH (export, module->exports) {
        if (export->kind == EXPORT_FUNCTION || !export->symbol->type)
            continue;
        bool is_all = export->kind == EXPORT_ALL;
        if (mono_is_data(final_result(export->symbol->type),
                         (is_all ? nil_constructor() : bool_constructor(true))->owner))
            continue;
        Diagnostic *error = report_error(export->span, "`export %s` needs a result that is a %s",
                                         is_all ? "all" : "test", is_all ? "list" : "bool");
        diagnostic_note(error, "The type of `%s` is: %s", export->symbol->name, scheme_text(export->symbol->type));
    }
}
