// Finds the goal of a file.
#include "frontend/hfl/scope/resolver.h"

// A goal with no `▲` that comes after a definition is more likely the rest of that definition.
static bool looks_unindented(const Module *module, const Item *goal) {
    return is_bare_goal(goal) && goal > module->items.items && goal[-1].kind == ITEM_DEFINITIONS;
}

static void report_two_goals(Module *module, const Item *first, const Item *second) {
    bool blames_first = looks_unindented(module, first);
    const Item *blamed = blames_first ? first : second, *other = blames_first ? second : first;
    Diagnostic *error = report_error(blamed->span, "this file has two goals");
    diagnostic_note(error, "The other is at line %d. An expression that starts at the margin is a goal.",
                    span_position(other->span).line);
    module->is_garbled |= is_bare_goal(blamed);
    if (is_bare_goal(blamed))
        diagnostic_hint(error, "if this line continues the one above, indent it");
    else
        diagnostic_hint(error, "to see several values, make one goal of them: `▲ (a, b)`");
}

void find_goal(Resolver *resolver, const Definer *definer) {
    Module *module = resolver->module;
    const Item *goal = NULL;
    FOR_EACH (item, module->items) {
        if (item->kind == ITEM_GOAL && goal) {
            report_two_goals(module, goal, item);
            return;
        }
        goal = item->kind == ITEM_GOAL ? item : goal;
    }
    if (goal && looks_unindented(module, goal))
        resolver->item_above = goal[-1].span;
    const Symbol *main = table_get(&definer->seen, "main");
    if (goal || main)
        module->goal = resolve_goal(resolver, goal ? goal->node : node_name((Identifier){main->name, main->span}));
}
