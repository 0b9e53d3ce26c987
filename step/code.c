// The globals that no program defines.
#include "step/code.h"

#include <string.h>

Global *global_new(Code *code, GlobalKind kind, const char *name, int arity) {
    Global *global = NEW(Global);
    *global = (Global){kind, name, .arity = arity};
    PUSH(code->globals, global);
    return global;
}

static Global *only_global(Code *code, GlobalKind kind, const char *name, int arity) {
    const char *key = format_string("%d %s %d", (int)kind, name, arity);
    if (!table_get(&code->built_in, key))
        table_put(&code->built_in, key, global_new(code, kind, name, arity));
    return table_get(&code->built_in, key);
}

// The library's other primitives are known by the functions that stand for them.
static const char *primitive_name(Primitive primitive) {
    switch (primitive) {
    case PRIM_NEGATE:
        return "-";
    case PRIM_RAISE:
        return "throw";
    case PRIM_UNIT_ST:
        return "unitST";
    case PRIM_BIND_ST:
        return "bindST";
    case PRIM_PERFORM:
        return "performIO";
    default:
        return primitives[primitive].name;
    }
}

Global *primitive_global(Code *code, Primitive primitive) {
    int arity = (int)strlen(primitives[primitive].operands);
    Global *global = only_global(code, GLOBAL_PRIMITIVE, primitive_name(primitive), arity);
    global->primitive = primitive;
    global->is_operator = !primitives[primitive].type && primitive != PRIM_PERFORM;
    return global;
}

Global *built_in_global(Code *code, GlobalKind kind, int arity) {
    static const char *const names[] = {
        [GLOBAL_SEQ] = "seq",    [GLOBAL_AND_ALSO] = "&&", [GLOBAL_OR_ELSE] = "||",
        [GLOBAL_APPEND] = "++",  [GLOBAL_COMPOSE] = ">>",  [GLOBAL_PIPE] = "|>",
        [GLOBAL_SECTION] = "()", [GLOBAL_RANGE] = "..",    [GLOBAL_STEPPED_RANGE] = ".."};
    int usual = kind == GLOBAL_COMPOSE || kind == GLOBAL_SECTION ? 3 : 2;
    Global *global = only_global(code, kind, names[kind], arity ? arity : usual);
    global->is_operator = kind > GLOBAL_SEQ && kind < GLOBAL_SECTION;
    return global;
}

Term *make_throw(Code *code, Term *message, Span span) {
    return make_call(primitive_global(code, PRIM_RAISE), TERMS(message), span);
}
