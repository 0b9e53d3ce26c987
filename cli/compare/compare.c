// Makes a comparison: translates each side twice, once for timing and once for counting, runs all four, and reports.
#include "cli/compare/compare.h"

#include "cli/compare/comparison.h"
#include "cli/compare/trial.h"
#include "cli/files.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

static void prepare_side(HflContext *library, HflSide *side, HflRequest request) {
    request.product = HFL_RUNNABLE;
    side->counted = side->timed = hfl_run_new(library, hfl_translate(library, &request));
    request.product = HFL_COUNTING;
    if (side->timed.translation->status == HFL_ACCEPTED)
        side->counted = hfl_run_new(library, hfl_translate(library, &request));
}

// A rejected program can be compared, but not one that the library could not finish with. What only strict mode warns
// of, such as an endless list, is for the comparison to show.
static Status prepare_sides(HflContext *library, HflSide *sides, const HflRequest *requests, const Options *options) {
    for (int i = 0; i < HFL_SIDE_COUNT; i++) {
        prepare_side(library, &sides[i], requests[i]);
        const HflTranslation *last = sides[i].counted.translation;
        if (last->status != HFL_ACCEPTED && last->status != HFL_REJECTED) {
            fputs(diagnostics_text(library, last->diagnostics, options), stderr);
            return status_of(last);
        }
    }
    const char *first = diagnostics_text(library, sides[0].timed.translation->diagnostics, options);
    const char *second = diagnostics_text(library, sides[1].timed.translation->diagnostics, options);
    if ((sides[0].goal || sides[0].timed.translation->status != HFL_ACCEPTED) && strcmp(first, second) != 0)
        fputs(first, stderr);
    fputs(second, stderr);
    return STATUS_SUCCESS;
}

static void add_trial(Trials *trials, HflRun *run, const HflRequest *request, const char *label) {
    if (run->translation->status == HFL_ACCEPTED)
        PUSH(*trials, (Trial){.label = label, .run = run, .lazy = request->lazy});
}

// The ordinary builds go first.
static Trials runnable_trials(HflSide *sides, const HflRequest *requests) {
    const char *names[] = {sides[0].goal ? "first" : "strict", sides[0].goal ? "second" : "lazy"};
    Trials trials = {0};
    for (int i = 0; i < HFL_SIDE_COUNT; i++)
        add_trial(&trials, &sides[i].timed, &requests[i], names[i]);
    for (int i = HFL_SIDE_COUNT - 1; i >= 0; i--)
        add_trial(&trials, &sides[i].counted, &requests[i], format_string("%s, counting", names[i]));
    return trials;
}

// Input is left alone unless the program can read it. What is typed is read first, as the clock would not wait for it.
static Feed open_feed(Trials trials, int input) {
    bool reads_input = false, calls_prolog = false;
    FOR_EACH (trial, trials) {
        reads_input |= trial->run->translation->reads_input;
        calls_prolog |= trial->run->translation->calls_prolog;
    }
    Feed feed = {.source = -1};
    if (!isatty(input) && (reads_input || calls_prolog)) {
        feed.source = input;
    } else if (input >= 0 && reads_input) {
        fputs("Both runs will read what you type now. End it with Ctrl-D.\n", stderr);
        text_read(&feed.bytes, input, SIZE_MAX);
    }
    return feed;
}

static bool report(const HflComparison *comparison, const HflRequest *requests, const Feed *feed,
                   const Options *options) {
    Text summary = {0}, page = {0};
    if (options->json)
        write_comparison_json(&summary, comparison);
    else if (!options->html || !is_standard_stream(options->html))
        write_comparison_text(&summary, comparison, wants_colour(STDOUT_FILENO));
    if (options->html) {
        const HflSide *sides = comparison->sides;
        const HflTranslation *accepted = sides[sides[0].timed.translation->status != HFL_ACCEPTED].timed.translation;
        write_comparison_page(&page, comparison, requests, text_string(&feed->bytes));
        if (!write_product(options->html, bytes_of(&page), PAGE_SIGNATURE, options, accepted))
            return false;
    }
    return write_file("-", bytes_of(&summary), NULL);
}

Status compare_runs(HflContext *library, HflRequest request, const Options *options, int input) {
    HflRequest requests[HFL_SIDE_COUNT] = {request, request};
    HflComparison comparison = {.timeout = options->timeout};
    for (int i = 0; i < HFL_SIDE_COUNT; i++)
        if (options->goals.count == HFL_SIDE_COUNT)
            comparison.sides[i].goal = requests[i].goal = options->goals.items[i];
        else
            requests[i].lazy = i == HFL_LAZY;
    Status status = prepare_sides(library, comparison.sides, requests, options);
    if (status != STATUS_SUCCESS)
        return status;
    Trials trials = runnable_trials(comparison.sides, requests);
    if (trials.count && !require_goal(trials.items[0].run->translation, options))
        return STATUS_USAGE;
    Feed feed = open_feed(trials, input);
    if (!run_trials(library, trials, &feed, options))
        return STATUS_USAGE;
    bool is_judged = hfl_compare(library, &comparison) || complain("out of memory");
    return is_judged && report(&comparison, requests, &feed, options) ? STATUS_SUCCESS : STATUS_USAGE;
}
