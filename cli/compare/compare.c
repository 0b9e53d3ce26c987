// Makes a comparison: translates each mode twice, once for timing and once for counting, runs all four, and reports.
#include "cli/compare/compare.h"

#include "cli/compare/comparison.h"
#include "cli/files.h"
#include "cli/request.h"
#include "core/diagnostics.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

static Trial prepare_trial(Request request, const char *label) {
    request.goal_only = true;
    return (Trial){.label = label,
                   .translation = translate(&request),
                   .outcome = OUTCOME_REJECTED,
                   .seconds = UNKNOWN,
                   .inferences = UNKNOWN,
                   .peak_bytes = UNKNOWN};
}

// Returns the diagnostics.
static const char *prepare_side(Side *side, Request request, bool lazy) {
    request.input.lazy = lazy;
    side->name = lazy ? "lazy" : "strict";
    side->timed = prepare_trial(request, side->name);
    const char *diagnostics = diagnostics_take(false);
    if (!side->timed.translation.accepted) {
        side->timed.message = diagnostics;
        return diagnostics;
    }
    request.optimize = false;
    request.count = true;
    side->counted = prepare_trial(request, format_string("%s, counting", side->name));
    diagnostics_take(false);
    return diagnostics;
}

static void prepare_sides(Comparison *comparison) {
    const char *strict = prepare_side(&comparison->sides[STRICT], comparison->request, false);
    const char *lazy = prepare_side(&comparison->sides[LAZY], comparison->request, true);
    fputs(strict, stderr);
    if (strcmp(strict, lazy) != 0)
        fputs(lazy, stderr);
}

// The ordinary builds go first.
static Trials runnable_trials(Comparison *comparison) {
    Trials trials = {0};
    for (int mode = 0; mode < MODE_COUNT; mode++)
        if (comparison->sides[mode].timed.translation.accepted)
            PUSH(trials, &comparison->sides[mode].timed);
    for (int mode = MODE_COUNT - 1; mode >= 0; mode--)
        if (comparison->sides[mode].counted.translation.accepted)
            PUSH(trials, &comparison->sides[mode].counted);
    return trials;
}

static bool uses_primitive(Expr *root, Primitive primitive) {
    Exprs waiting = exprs_of_one(root); // not by recursion: only the passes have a stack for the deepest trees
    while (waiting.count) {
        Expr *expr = POP(waiting);
        if (expr->kind == EXPR_PRIMITIVE && expr->primitive.op == primitive)
            return true;
        FOR_EACH_CHILD (child, expr)
            PUSH(waiting, *child);
    }
    return false;
}

static bool may_use(const Program *program, Primitive primitive) {
    FOR_EACH (definition, program->definitions)
        if (uses_primitive((*definition)->body, primitive))
            return true;
    return false;
}

// Input is left alone unless the program can read it. What is typed is read first, as the clock would not wait for it.
static Feed open_feed(const Program *program, int input) {
    Feed feed = {.source = -1};
    bool reads_lines = input >= 0 && may_use(program, PRIM_READ_LINE);
    if (!isatty(input) && (reads_lines || may_use(program, PRIM_EXTERN))) {
        feed.source = input;
    } else if (reads_lines) {
        fputs("Both modes will read what you type now. End it with Ctrl-D.\n", stderr);
        text_read(&feed.bytes, input, SIZE_MAX);
    }
    return feed;
}

static bool report(const Comparison *comparison, const Program *program) {
    const Options *options = comparison->options;
    Text summary = {0}, page = {0};
    if (options->json)
        write_comparison_json(&summary, comparison);
    else if (!options->html || !is_standard_stream(options->html))
        write_comparison_text(&summary, comparison, wants_colour(STDOUT_FILENO));
    if (options->html) {
        write_comparison_page(&page, comparison);
        if (!write_product(options->html, &page, PAGE_SIGNATURE, options, program))
            return false;
    }
    return write_file("-", &summary, NULL);
}

Status compare_modes(const Request *request, const Options *options, int input) {
    Comparison comparison = {.request = *request, .options = options};
    prepare_sides(&comparison);
    Trials trials = runnable_trials(&comparison);
    const Program *program = trials.count ? LAST(trials)->translation.program : NULL;
    if (program) {
        if (!require_goal(program, options))
            return STATUS_USAGE;
        Feed feed = open_feed(program, input);
        if (!run_trials(trials, &feed, options))
            return STATUS_USAGE;
    }
    gather_counts(&comparison);
    reach_verdict(&comparison);
    return report(&comparison, program) ? STATUS_SUCCESS : STATUS_USAGE;
}
