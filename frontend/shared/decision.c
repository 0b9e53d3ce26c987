// Builds decisions. The next test is always the leftmost that the first clause still needs, as lazy mode requires.
//
// A tree tests no part twice, but copies a clause into every branch that it says nothing about, so it can grow
// exponentially. Past a budget the decision backtracks instead, which has each clause once.
#include "frontend/shared/decision.h"

#include "core/arena.h"
#include "frontend/shared/literal.h"

// What a tree may cost: so much for each test that the patterns hold, and so much more in any case.
enum { NODES_PER_TEST = 6, SPARE_NODES = 40, WORK_PER_TEST = 40, SPARE_WORK = 50000 };

typedef struct Test {
    Part *part;
    const MatchPattern *pattern;
    const struct Test *next;
} Test;

typedef struct {
    Arm *arm;          // NULL for a row that is known to fail, once its tests have been made
    const Test *tests; // those that are left, from left to right
} Row;
typedef VECTOR(Row) Rows;

typedef struct {
    bool is_lazy, backtracks, may_fail;
    long tests, nodes, work_left;
} Builder;

static Decision *build(Builder *builder, Rows rows);

const char *pattern_key(const MatchPattern *pattern) {
    return pattern->kind == PATTERN_DATA ? pattern->constructor->name : literal_text(pattern->literal);
}

static Parts parts_new(int count) {
    Parts parts = {0};
    while (count--)
        PUSH(parts, NEW(Part));
    return parts;
}

static Parts fields_of(Part *part, const MatchPattern *pattern) {
    if (!pattern->fields.count)
        return (Parts){0};
    Parts *fields = table_get(&part->fields, pattern_key(pattern));
    if (!fields) {
        fields = NEW(Parts);
        *fields = parts_new(pattern->fields.count);
        table_put(&part->fields, pattern_key(pattern), fields);
    }
    return *fields;
}

static void capture(Arm *arm, MatchNames names, Parts parts) {
    FOR_EACH (name, names)
        PUSH(arm->captures, (Capture){name, parts});
}

// Finds the part of each name, and counts the tests.
static void survey(Builder *builder, Arm *arm, MatchPatterns patterns, Parts parts) {
    for (int i = 0; i < patterns.count; i++) {
        const MatchPattern *pattern = patterns.items[i];
        Part *part = parts.items[i];
        if (pattern->names.count && !part->name)
            part->name = LAST(pattern->names).text;
        capture(arm, pattern->names, (Parts){&parts.items[i], 1, 1});
        part->is_tested |= pattern->kind != PATTERN_ANY;
        builder->tests += pattern->kind != PATTERN_ANY;
        Parts fields = fields_of(part, pattern);
        capture(arm, pattern->names_of_fields, fields);
        survey(builder, arm, pattern->fields, fields);
    }
}

static Test *test_new(Test test) {
    return arena_copy(&test, sizeof test);
}

static const Test *prepend_tests(MatchPatterns patterns, Ints order, Parts parts, const Test *rest) {
    for (int step = (order.count ? order.count : patterns.count) - 1; step >= 0; step--) {
        int i = order.count ? order.items[step] : step;
        if (patterns.items[i]->kind != PATTERN_ANY)
            rest = test_new((Test){parts.items[i], patterns.items[i], rest});
    }
    return rest;
}

// A decision that backtracks looks only at a row's first test, so that its cost stays linear.
static const Test *find_test(Builder *builder, const Test *tests, const Part *part) {
    for (; tests && tests->part != part && !builder->backtracks; tests = tests->next)
        builder->work_left--;
    return tests && tests->part == part ? tests : NULL;
}

// The tests that come before `stop`, and then `rest`.
static const Test *splice(const Test *tests, const Test *stop, const Test *rest) {
    const Test *first = NULL, **end = &first;
    for (; tests != stop; tests = tests->next) {
        Test *copy = test_new(*tests);
        *end = copy;
        end = &copy->next;
    }
    *end = rest;
    return first;
}

static Decision *decision_new(Builder *builder, DecisionKind kind) {
    Decision *decision = NEW(Decision);
    decision->kind = kind;
    builder->nodes++;
    return decision;
}

static Rows rows_after(Rows rows, int count) {
    return (Rows){rows.items + count, rows.count - count, rows.count - count};
}

// A row that cannot fail hides all that come after it.
static void add_row(Builder *builder, Rows *rows, Row row) {
    builder->work_left--;
    bool is_hidden = rows->count && !LAST(*rows).tests && !LAST(*rows).arm->clause->guard;
    if (!is_hidden && (row.arm || row.tests))
        PUSH(*rows, row);
}

typedef struct {
    Table by_key;           // to the Rows of a branch
    VECTOR(Rows *) members; // for each branch
    Rows undecided;         // those that do not test the part
} Split;

// Also to the branches that are yet to be made. `except` may be NULL.
static void add_to_all(Builder *builder, Split *split, Row row, const Rows *except) {
    add_row(builder, &split->undecided, row);
    FOR_EACH (members, split->members)
        if (*members != except)
            add_row(builder, *members, row);
}

static Rows *branch_for(Builder *builder, Decision *decision, Split *split, const MatchPattern *pattern) {
    const char *key = pattern_key(pattern);
    Rows *members = table_get(&split->by_key, key);
    if (!members) {
        table_put(&split->by_key, key, members = NEW(Rows));
        PUSH(split->members, members);
        PUSH(decision->branches, (Branch){pattern, .fields = fields_of(decision->part, pattern)});
        FOR_EACH (earlier, split->undecided)
            add_row(builder, members, *earlier);
    }
    return members;
}

static void sort_row(Builder *builder, Decision *decision, Split *split, Row row) {
    const Test *test = find_test(builder, row.tests, decision->part);
    if (!test) {
        add_to_all(builder, split, row, NULL);
        return;
    }
    Rows *members = branch_for(builder, decision, split, test->pattern);
    const Test *after =
        prepend_tests(test->pattern->fields, test->pattern->order, fields_of(test->part, test->pattern), test->next);
    add_row(builder, members, (Row){row.arm, splice(row.tests, test, after)});
    // Where the row fails, lazy mode must still evaluate what it tests further left: that may raise an error.
    if (builder->is_lazy && test != row.tests)
        add_to_all(builder, split, (Row){NULL, splice(row.tests, test, NULL)}, members);
}

static bool is_spent(const Builder *builder) {
    return builder->work_left < 0 && !builder->backtracks;
}

static Decision *build_switch(Builder *builder, Rows rows) {
    Decision *decision = decision_new(builder, DECISION_SWITCH);
    decision->part = rows.items[0].tests->part;
    Split split = {0};
    FOR_EACH (row, rows) {
        sort_row(builder, decision, &split, *row);
        if (is_spent(builder))
            return NULL;
    }
    for (int i = 0; i < split.members.count; i++)
        decision->branches.items[i].next = build(builder, *split.members.items[i]);
    const Constructor *constructor = rows.items[0].tests->pattern->constructor;
    if (!constructor || decision->branches.count < constructor->owner->constructors.count)
        decision->otherwise = build(builder, split.undecided);
    return decision;
}

// One switch for the leading rows that start with the same part; the others are tried if that fails.
static Decision *build_either(Builder *builder, Rows rows) {
    int leading = 1;
    while (leading < rows.count && find_test(builder, rows.items[leading].tests, rows.items[0].tests->part))
        leading++;
    Decision *first = build_switch(builder, (Rows){rows.items, leading, leading});
    if (leading == rows.count)
        return first;
    Decision *decision = decision_new(builder, DECISION_EITHER);
    decision->first = first;
    decision->otherwise = build(builder, rows_after(rows, leading));
    return decision;
}

// NULL once the budget is spent.
static Decision *build(Builder *builder, Rows rows) {
    if (is_spent(builder))
        return NULL;
    builder->may_fail |= !rows.count;
    if (!rows.count)
        return decision_new(builder, DECISION_FAIL);
    if (rows.items[0].tests)
        return builder->backtracks ? build_either(builder, rows) : build_switch(builder, rows);
    Decision *leaf = decision_new(builder, DECISION_LEAF);
    leaf->arm = rows.items[0].arm;
    leaf->arm->leaves++;
    if (leaf->arm->clause->guard)
        leaf->otherwise = build(builder, rows_after(rows, 1));
    return leaf;
}

static void build_plan(Plan *plan) {
    MatchClauses clauses = plan->match.clauses;
    Builder builder = {.is_lazy = plan->match.is_lazy, .tests = clauses.count};
    plan->roots = parts_new(clauses.items[0].patterns.count);
    FOR_EACH (clause, clauses)
        PUSH(plan->arms, (Arm){.clause = clause});
    Rows rows = {0};
    FOR_EACH (arm, plan->arms) {
        survey(&builder, arm, arm->clause->patterns, plan->roots);
        PUSH(rows, (Row){arm, prepend_tests(arm->clause->patterns, (Ints){0}, plan->roots, NULL)});
    }
    builder.work_left = builder.tests * WORK_PER_TEST + SPARE_WORK;
    plan->decision = build(&builder, rows);
    if (!plan->match.is_quiet)
        warn_of_coverage(plan, plan->decision, !is_spent(&builder));
    plan->may_fail = builder.may_fail || is_spent(&builder);
    if (!is_spent(&builder) && builder.nodes <= builder.tests * NODES_PER_TEST + SPARE_NODES)
        return;
    FOR_EACH (arm, plan->arms)
        arm->leaves = 0;
    builder.backtracks = true;
    plan->decision = build(&builder, rows);
}

void decide(Plan *plan) {
    Arena *outer = plan->match.scratch ? arena_switch(plan->match.scratch) : NULL;
    build_plan(plan);
    if (outer)
        arena_switch(outer);
}
