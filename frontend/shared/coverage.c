// Warns of a value that no clause matches, and of a clause that no value reaches, each with an example.
#include "frontend/shared/decision.h"

#include "core/arena.h"
#include "core/diagnostics.h"
#include "frontend/shared/literal.h"

#include <string.h>

// A longer example is cut short.
enum { LONGEST_EXAMPLE = 200 };

// Leaves the way to the failure marked on the parts.
static bool reaches_failure(const Decision *decision) {
    if (!decision)
        return false;
    if (decision->kind != DECISION_SWITCH)
        return decision->kind == DECISION_FAIL || reaches_failure(decision->otherwise);
    Part *part = decision->part;
    part->tested_by = decision;
    for (part->branch_taken = 0; part->branch_taken < decision->branches.count; part->branch_taken++)
        if (reaches_failure(decision->branches.items[part->branch_taken].next))
            return true;
    if (reaches_failure(decision->otherwise))
        return true;
    part->tested_by = NULL;
    return false;
}

static Literal nth_literal(LiteralKind kind, int n) {
    if (kind == LITERAL_REAL)
        return (Literal){.kind = LITERAL_REAL, .real = n};
    if (kind != LITERAL_STRING && kind != LITERAL_ATOM)
        return (Literal){.kind = LITERAL_INT, .integer = n};
    const char *text = n ? format_string("%d", n) : kind == LITERAL_ATOM ? "other" : "";
    return (Literal){.kind = kind, .length = (int)strlen(text), .text = text};
}

// A constructor or a literal that the switch has no branch for.
static void find_absent(const Decision *decision, MatchPattern *example) {
    Table present = {0};
    FOR_EACH (branch, decision->branches)
        table_put(&present, pattern_key(branch->pattern), branch);
    const MatchPattern *sample = decision->branches.items[0].pattern;
    *example = *sample;
    for (int n = 0; table_get(&present, pattern_key(example)); n++) {
        if (sample->constructor)
            example->constructor = sample->constructor->owner->constructors.items[n];
        else
            example->literal = nth_literal(sample->literal.kind, n);
    }
}

static MatchPattern *example_at(const Part *part) {
    MatchPattern *example = NEW(MatchPattern);
    const Decision *decision = part ? part->tested_by : NULL;
    if (!decision)
        return example;
    const Branch *branch =
        part->branch_taken < decision->branches.count ? &decision->branches.items[part->branch_taken] : NULL;
    if (branch)
        *example = *branch->pattern;
    else
        find_absent(decision, example);
    example->fields = (MatchPatterns){0};
    for (int i = 0; example->constructor && i < example->constructor->fields.count; i++)
        PUSH(example->fields, example_at(branch ? branch->fields.items[i] : NULL));
    return example;
}

static void add_pattern(Text *out, const MatchPattern *pattern);

static void add_list(Text *out, const MatchPattern *list) {
    text_add(out, "[");
    for (const char *separator = ""; list->constructor == cons_constructor(); separator = ", ") {
        text_add(out, separator);
        add_pattern(out, list->fields.items[0]);
        list = list->fields.items[1];
        if (out->length > LONGEST_EXAMPLE)
            break;
    }
    text_add(out, list->constructor == nil_constructor() ? "]" : " | _]");
}

// Only the fields that matter; or, if none does, the first.
static void add_record(Text *out, const MatchPattern *record) {
    const Names *names = &record->constructor->owner->field_names;
    int shown = 0;
    for (int i = 0; i < names->count; i++) {
        if (record->fields.items[i]->kind == PATTERN_ANY)
            continue;
        text_printf(out, "%s%s = ", shown++ ? ", " : "{", names->items[i]);
        add_pattern(out, record->fields.items[i]);
    }
    text_add(out, shown ? "}" : format_string("{%s = _}", names->items[0]));
}

static void add_pattern(Text *out, const MatchPattern *pattern) {
    if (pattern->kind == PATTERN_ANY || out->length > LONGEST_EXAMPLE) {
        text_add(out, "_");
    } else if (pattern->kind == PATTERN_LITERAL) {
        text_add(out, literal_text(pattern->literal));
    } else if (pattern->constructor->owner->kind == DATA_LIST) {
        add_list(out, pattern);
    } else if (pattern->constructor->owner->field_names.count) {
        add_record(out, pattern);
    } else {
        bool is_tuple = pattern->constructor->owner->kind == DATA_TUPLE,
             has_parentheses = is_tuple || pattern->fields.count;
        text_printf(out, "%s%s", is_tuple ? "" : pattern->constructor->name, has_parentheses ? "(" : "");
        FOR_EACH (field, pattern->fields) {
            text_add(out, field == pattern->fields.items ? "" : ", ");
            add_pattern(out, *field);
        }
        text_add(out, has_parentheses ? ")" : "");
    }
}

// As the left side of a clause.
static const char *example_text(const Plan *plan, MatchPatterns patterns) {
    if (plan->match.left_side_text)
        return plan->match.left_side_text(plan->name, patterns);
    Text text = {0};
    text_add(&text, plan->name ? plan->name : "");
    FOR_EACH (pattern, patterns) {
        bool is_negative =
            plan->name && (*pattern)->kind == PATTERN_LITERAL && literal_text((*pattern)->literal)[0] == '-';
        text_printf(&text, "%s%s", text.length ? " " : "", is_negative ? "(" : "");
        add_pattern(&text, *pattern);
        text_add(&text, is_negative ? ")" : "");
    }
    return text_string(&text);
}

static bool has_guards(const Plan *plan) {
    FOR_EACH (arm, plan->arms)
        if (arm->clause->guard)
            return true;
    return false;
}

// One that is written as a bare name, just as a variable is.
static const Constructor *bare_constructor(MatchPatterns patterns) {
    FOR_EACH (pattern, patterns) {
        const Constructor *found = (*pattern)->constructor;
        if (!found || found->fields.count || found->owner->kind != DATA_DECLARED)
            found = bare_constructor((*pattern)->fields);
        if (found)
            return found;
    }
    return NULL;
}

static void warn_of_missing(const Plan *plan) {
    MatchPatterns examples = {0};
    FOR_EACH (root, plan->roots)
        PUSH(examples, example_at(*root));
    const char *subject = plan->name                 ? format_string("`%s`", plan->name)
                          : plan->kind == MATCH_CASE ? "this `case`"
                                                     : "this pattern";
    Span span = plan->kind == MATCH_PATTERN ? plan->arms.items[0].clause->span : plan->match.span;
    Diagnostic *warning = report_warning(span, "%s does not cover every value", subject);
    diagnostic_note(warning, "not matched: %s", example_text(plan, examples));
    const Constructor *bare = bare_constructor(LAST(plan->arms).clause->patterns);
    if (bare && !plan->match.left_side_text)
        diagnostic_note(warning, "`%s` is a constructor, not a variable, so it matches only itself.", bare->name);
    if (has_guards(plan))
        diagnostic_hint(warning, "any guard may be false; leave the last one out if it cannot be");
}

// A misspelt constructor is a variable, which matches everything.
static const MatchName *suspicious_name(const Arm *earlier, const Arm *unreached) {
    for (int i = 0; i < earlier->clause->patterns.count; i++) {
        const MatchPattern *pattern = earlier->clause->patterns.items[i];
        const Constructor *later = unreached->clause->patterns.items[i]->constructor;
        if (pattern->kind == PATTERN_ANY && pattern->names.count && !pattern->names.items[0].is_used && later)
            return pattern->names.items;
    }
    return NULL;
}

static void warn_of_unreached(const Plan *plan, const Arm *arm, const Arm *last_reached) {
    const char *noun = plan->match.clause_noun        ? plan->match.clause_noun
                       : plan->kind == MATCH_FUNCTION ? "clause"
                                                      : "arm";
    Diagnostic *warning = report_warning(arm->clause->span, "this %s is never reached", noun);
    diagnostic_note(warning, "The %ss above it already match: %s", noun, example_text(plan, arm->clause->patterns));
    const MatchName *name = suspicious_name(last_reached, arm);
    if (name)
        diagnostic_hint(warning, "`%s` is not a constructor, so it matches everything; is it misspelt?", name->text);
}

void warn_of_coverage(const Plan *plan, const Decision *tree, bool is_whole) {
    if (plan->kind != MATCH_CATCH && reaches_failure(tree))
        warn_of_missing(plan);
    const Arm *last_reached = plan->arms.items;
    FOR_EACH (arm, plan->arms) {
        if (arm->leaves)
            last_reached = arm;
        else if (is_whole)
            warn_of_unreached(plan, arm, last_reached);
    }
}
