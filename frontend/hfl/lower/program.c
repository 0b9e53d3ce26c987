// Makes the program's definitions, its exports and its goal.
#include "frontend/hfl/lower/lower.h"
#include "frontend/hfl/lower/lowerer.h"
#include "frontend/hfl/types/mono.h"

#include <string.h>

static void declare(Program *program, Symbol *symbol) {
    symbol->global = definition_new(program, symbol->name, symbol->span);
    symbol->global->type_text = scheme_text(symbol->type);
}

static Definition *exported(const Module *module, const char *name) {
    FOR_EACH (entry, module->exports)
        if (strcmp(entry->name, name) == 0)
            return entry->symbol->global;
    internal_error("the prelude has no `%s`", name);
}

static void define_extern(const Symbol *symbol) {
    Definition *global = symbol->global;
    for (const Type *type = symbol->foreign->type; type->kind == TYPE_FUNCTION; type = type->arguments.items[1])
        PUSH(global->params, var_new(NULL));
    global->is_function = global->params.count > 0;
    global->body = expr_primitive(symbol->span, PRIM_EXTERN, exprs_of_vars(symbol->span, global->params));
    global->body->primitive.foreign = symbol->foreign;
}

static Export export_of(Entry entry) {
    Definition *global = entry.symbol->global;
    return (Export){entry.name,        entry.span,     global, mono_to_type(entry.symbol->type),
                    global->type_text, EXPORT_FUNCTION};
}

static void define_goal(const Lowerer *lowerer, const Bind *goal) {
    Symbol *symbol = bind_symbol(goal);
    symbol->global->body = lower_node(lowerer, goal->clauses.items[0]->body);
    lowerer->program->goal = export_of((Entry){symbol->name, symbol->span, symbol});
}

void lower_program(Program *program, Modules modules) {
    FOR_EACH (module, modules) {
        FOR_EACH (symbol, (*module)->definitions)
            declare(program, *symbol);
        if ((*module)->goal)
            declare(program, bind_symbol((*module)->goal));
    }
    Lowerer lowerer = {program, exported(LAST(modules), "append"), exported(LAST(modules), "bindST")};
    FOR_EACH (module, modules) {
        lower_top_level(&lowerer, &(*module)->group);
        FOR_EACH (symbol, (*module)->definitions)
            if ((*symbol)->foreign)
                define_extern(*symbol);
    }
    const Module *main = modules.items[0];
    if (main->goal)
        define_goal(&lowerer, main->goal);
    FOR_EACH (entry, main->exports)
        if (main->lists_exports || !entry->symbol->foreign)
            PUSH(program->exports, export_of(*entry));
}
