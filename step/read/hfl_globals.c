// Reads the definitions that an HFL goal can reach, gives each the name that the goal would use, and decides which of
// the library's are a single step.
#include "frontend/hfl/load.h"
#include "frontend/hfl/types/infer.h"
#include "step/read/hfl_reader.h"

#include <string.h>

// The user's file is the last of them but one, and the prelude the last.
static Modules checked_modules(const FrontendInput *input) {
    Module *main = load_main(input);
    main->sees_everything = true;
    Modules modules = load_modules(main, input->path, NEW_IN(arena_lasting(), Program));
    Module *prelude = load_prelude(modules);
    resolve_module(prelude, NULL);
    infer_module(prelude);
    FOR_EACH (module, modules) {
        resolve_module(*module, prelude);
        infer_module(*module);
    }
    PUSH(modules, prelude);
    return modules;
}

static void note_names(HflReader *reader, Modules modules, const Module *main) {
    Code *code = reader->code;
    FOR_EACH (module, modules) {
        FOR_EACH (symbol, (*module)->definitions)
            table_put_at(&reader->homes, *symbol, *module);
        FOR_EACH (entry, (*module)->constructors)
            table_put(&code->constructors, entry->symbol->constructor->name, entry->symbol->constructor);
    }
    code->option = LAST(modules)->constructors.items[0].symbol->constructor->owner; // the prelude has no other
    FOR_EACH (entry, main->visible) {
        const Symbol *symbol = entry->symbol;
        const DataType *data = symbol->kind == SYMBOL_TYPE ? symbol->expansion->data : NULL;
        if (data && data->field_names.count && (!data->is_opaque || data->source == main->source))
            table_put_at(&code->constructor_names, data->constructors.items[0], data->name);
        if (symbol->kind == SYMBOL_TYPE)
            continue;
        table_put(&code->defined, entry->name, symbol->kind == SYMBOL_CONSTRUCTOR ? entry->name : "");
        if (symbol->kind == SYMBOL_CONSTRUCTOR)
            table_put_at(&code->constructor_names, symbol->constructor, entry->name);
        table_put_at(&reader->names, symbol, entry->name);
        if (span_is_users(symbol->span))
            table_put(&code->own, entry->name, symbol);
    }
}

// One that the goal cannot use must not be taken for one that it can. A prime goes before a final `?`.
static const char *unused_name(Code *code, const char *name) {
    while (table_get(&code->defined, name))
        name = format_string("%.*s'%s", (int)strcspn(name, "?"), name, strchr(name, '?') ? "?" : "");
    table_put(&code->defined, name, "");
    return name;
}

// The primitive of a definition such as `abs x = prim_abs x`, or NULL.
static const Symbol *wrapped_primitive(const Bind *bind) {
    const Clause *clause = bind->clauses.items[0];
    const Node *head = clause->body->kind == NODE_APPLY ? clause->body->apply.function : clause->body;
    Nodes args = head == clause->body ? (Nodes){0} : clause->body->apply.args;
    if (bind->clauses.count > 1 || head->kind != NODE_NAME || head->name.symbol->kind != SYMBOL_PRIMITIVE ||
        args.count != clause->patterns.count)
        return NULL;
    for (int i = 0; i < args.count; i++) {
        Symbols names = clause->patterns.items[i]->names;
        if (args.items[i]->kind != NODE_NAME || !names.count || args.items[i]->name.symbol != names.items[0])
            return NULL;
    }
    return head->name.symbol;
}

static Global *declare_definition(HflReader *reader, Symbol *symbol) {
    const char *name = table_get_at(&reader->names, symbol);
    Global *global = global_new(reader->code, GLOBAL_VALUE, name, 0);
    const Symbol *wrapped = symbol->bind ? wrapped_primitive(symbol->bind) : NULL;
    global->span = symbol->span;
    if (symbol->foreign) {
        global->kind = GLOBAL_EXTERN;
        global->foreign = symbol->foreign;
        global->arity = type_arrows(symbol->foreign->type);
    } else if (wrapped) {
        global->kind = GLOBAL_PRIMITIVE;
        global->primitive = wrapped->primitive;
        global->arity = symbol->bind->clauses.items[0]->patterns.count;
    } else {
        global->kind = symbol->bind->pattern ? GLOBAL_VALUE : GLOBAL_FUNCTION;
        global->arity = symbol->bind->clauses.items[0]->patterns.count;
        PUSH(reader->unread, symbol);
    }
    global->is_hidden = !name;
    global->name = name ? name : unused_name(reader->code, symbol->name);
    return global;
}

static Global *declare_constructor(HflReader *reader, const Symbol *symbol) {
    const char *name = table_get_at(&reader->names, symbol);
    Global *global = global_new(reader->code, GLOBAL_CONSTRUCTOR, name ? name : symbol->name, 1);
    global->constructor = symbol->constructor;
    return global;
}

Global *global_of_symbol(HflReader *reader, Symbol *symbol) {
    if (symbol->kind == SYMBOL_SEQ)
        return built_in_global(reader->code, GLOBAL_SEQ, 0);
    if (symbol->kind == SYMBOL_PRIMITIVE || symbol->kind == SYMBOL_PERFORM)
        return primitive_global(reader->code, symbol->kind == SYMBOL_PERFORM ? PRIM_PERFORM : symbol->primitive);
    if (symbol->kind == SYMBOL_VARIABLE && !table_get_at(&reader->homes, symbol))
        return NULL;
    if (!table_get_at(&reader->globals, symbol))
        table_put_at(&reader->globals, symbol,
                     symbol->kind == SYMBOL_CONSTRUCTOR ? declare_constructor(reader, symbol)
                                                        : declare_definition(reader, symbol));
    return table_get_at(&reader->globals, symbol);
}

// The names of a pattern select from one value, which is a global of its own so that they share it.
static Term *read_selection(HflReader *reader, Symbol *symbol) {
    const Bind *bind = symbol->bind;
    Global *whole = table_get_at(&reader->patterns, bind);
    if (!whole) {
        whole = global_new(reader->code, GLOBAL_VALUE, unused_name(reader->code, "whole"), 0);
        whole->span = bind->span;
        whole->is_hidden = whole->is_unwritten = true;
        whole->code = read_hfl_term(reader, bind->clauses.items[0]->body);
        table_put_at(&reader->patterns, bind, whole);
    }
    Rule rule = {bind->span, .body = make_term(TERM_LOCAL, symbol->span)};
    rule.body->text = binder_for(&reader->binders, symbol, symbol->name);
    PUSH(rule.patterns, read_hfl_pattern(reader, bind->pattern));
    Term *selection = make_around(TERM_CASE, make_global(whole, bind->span));
    PUSH(selection->rules, rule);
    return selection;
}

// A reader of the steps has the library's manual and not its text. So a call is one step unless the function is
// written with what the manual has, as `map` and `foldl` are, and does more than a little arithmetic. But
// `sum` is followed into its helper where that shows how lazy mode consumes a list.
static void choose_treatment(Global *global, const Module *home, Vocabulary mentions) {
    global->is_sealed = home->qualifier || mentions.names_primitive;
    global->is_over_data = mentions.names_helper && !global->is_hidden;
    global->is_over = global->is_sealed || (global->rules.count == 1 && mentions.computes && !mentions.calls);
}

static void read_definition(HflReader *reader, Symbol *symbol) {
    Global *global = global_of_symbol(reader, symbol);
    const Bind *bind = symbol->bind;
    const Module *home = table_get_at(&reader->homes, symbol);
    reader->mentions = (Vocabulary){0};
    if (!bind->pattern)
        global->rules = read_hfl_rules(reader, bind->clauses);
    else if (bind_symbol(bind))
        global->code = read_hfl_term(reader, bind->clauses.items[0]->body);
    else
        global->code = read_selection(reader, symbol);
    if (home->source->is_prelude)
        choose_treatment(global, home, reader->mentions);
}

void read_hfl_code(Code *code, const FrontendInput *input) {
    Modules modules = checked_modules(input);
    const Module *main = modules.items[modules.count - 2];
    HflReader reader = {.code = code};
    note_names(&reader, modules, main);
    code->goal = read_hfl_term(&reader, main->goal->clauses.items[0]->body);
    while (reader.unread.count)
        read_definition(&reader, POP(reader.unread));
}
