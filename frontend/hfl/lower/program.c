// Makes the program's definitions, its exports and its goal.
#include "core/arena.h"
#include "frontend/hfl/lower/lower.h"
#include "frontend/hfl/lower/lowerer.h"
#include "frontend/hfl/types/mono.h"

#include <string.h>

static void declare(Program *program, const Module *module, Symbol *symbol) {
    const char *name = module->qualifier ? format_string("%s.%s", module->qualifier, symbol->name) : symbol->name;
    symbol->global = definition_new(program, name, symbol->span);
    symbol->global->type_text = lasting_string(scheme_text(symbol->type));
}

static void find_support(Lowerer *lowerer, const Module *prelude) {
    FOR_EACH (symbol, prelude->definitions)
        for (int i = 0; i < SUPPORT_COUNT; i++)
            if (strcmp((*symbol)->name, support_names[i]) == 0)
                lowerer->support[i] = (*symbol)->global;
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
    return (Export){lasting_string(entry.name),       entry.span,        global,
                    mono_to_type(entry.symbol->type), global->type_text, entry.kind};
}

static void define_goal(const Lowerer *lowerer, const Bind *goal) {
    Symbol *symbol = bind_symbol(goal);
    symbol->global->body = lower_node(lowerer, goal->clauses.items[0]->body);
    lowerer->program->goal = export_of((Entry){symbol->name, symbol->span, .symbol = symbol});
}

void lower_program(Program *program, Modules modules) {
    FOR_EACH (module, modules) {
        FOR_EACH (symbol, (*module)->definitions)
            declare(program, *module, *symbol);
        if ((*module)->goal)
            declare(program, *module, bind_symbol((*module)->goal));
    }
    Lowerer lowerer = {program, .scratch = arena_new(), .reordered = &(Table){0}};
    find_support(&lowerer, LAST(modules));
    program->append = lowerer.support[SUPPORT_APPEND];
    FOR_EACH (module, modules) {
        lower_top_level(&lowerer, &(*module)->group);
        FOR_EACH (symbol, (*module)->definitions)
            if ((*symbol)->foreign)
                define_extern(*symbol);
    }
    const Module *main = modules.items[0];
    if (main->goal)
        define_goal(&lowerer, main->goal);
    arena_free(lowerer.scratch);
    Arena *outer = arena_switch(arena_lasting());
    FOR_EACH (module, modules)
        if (module != &LAST(modules))
            PUSH(program->sources, (*module)->source);
    FOR_EACH (entry, main->exports)
        if (main->lists_exports || !entry->symbol->foreign)
            PUSH(program->exports, export_of(*entry));
    arena_switch(outer);
}
