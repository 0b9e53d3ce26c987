// Writes a comparison as one HTML page, with no script and nothing to fetch.
#include "cli/compare/figures.h"

#include "cli/compare/html.h"
#include "cli/files.h"
#include "cli/library.h"

#include <string.h>

enum { MOST_RESULT_BYTES = 2000 };

// The last has no pass: it is the module.
static const struct {
    const char *pass, *title;
} stages[] = {
    {"parse", "Parsing"},         {"lift", "Delays and lambda lifting"},  {"closures", "Closure analysis"},
    {"optimize", "Optimisation"}, {"sequentialize", "Sequentialization"}, {NULL, "Prolog"},
};

static void add_head(Text *out, const HflComparison *comparison, const char *name) {
    const char *topic = comparison->sides[0].goal ? "two expressions" : "strict and lazy";
    text_printf(
        out,
        PAGE_SIGNATURE
        "\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
        "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
        "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">\n"
        "<title>%s: %s</title>\n<style>\n%s</style>\n</head>\n<body>\n<h1><code>%s</code>, %s</h1>\n",
        name, topic, own_text("cli/compare/page.css"), name, topic);
}

static void add_outcomes(Text *out, const HflComparison *comparison) {
    text_printf(out, "<p class=\"verdict %s\"><strong>%s</strong> %s", comparison->agree ? "agree" : "differ",
                verdict_words(comparison), prose(comparison->explanation ? comparison->explanation : ""));
    FOR_EACH (remark, comparison->remarks)
        text_printf(out, "<br>%s", prose(*remark));
    text_add(out, "</p>\n<div class=\"pair\">\n");
    for (const HflSide *side = comparison->sides; side < comparison->sides + HFL_SIDE_COUNT; side++) {
        const HflRun *timed = &side->timed;
        bool is_accepted = timed->translation->status == HFL_ACCEPTED;
        const char *heading =
            side->goal ? format_string("%s, <code>%s</code>", side->name, escape(side->goal)) : side->name;
        text_printf(out, "<div class=\"%s\"><h3>%s: %s</h3><pre class=\"result\">%s</pre></div>\n", side->name, heading,
                    outcome_words(timed->outcome),
                    escape(is_accepted ? result_words(timed, MOST_RESULT_BYTES) : timed->message));
    }
    text_add(out, "</div>\n");
}

// Each run fills the width, however long it was.
static void add_memory_chart(Text *out, const HflComparison *comparison) {
    int64_t scale = chart_scale(comparison);
    if (!scale)
        return;
    text_printf(out,
                "<h2>Live memory over each run <small>(the top is %s)</small></h2>\n<svg class=\"memory\" role=\"img\" "
                "aria-label=\"Live memory over each run\" viewBox=\"0 -2 100 104\" preserveAspectRatio=\"none\">\n",
                size_words(scale));
    for (const HflSide *side = comparison->sides; side < comparison->sides + HFL_SIDE_COUNT; side++) {
        text_printf(out, "<polyline class=\"%s\" points=\"", side->name);
        for (int i = 0; side->point_count > 1 && i < side->point_count; i++)
            text_printf(out, "%.1f,%.1f ", 100.0 * i / (side->point_count - 1),
                        100 - 100.0 * (double)side->live_bytes[i] / (double)scale);
        text_add(out, "\"/>\n");
    }
    text_add(out, "</svg>\n");
}

static void add_chart(Text *out, const HflComparison *comparison, const char *title, Figures figures) {
    const char *first = comparison->sides[0].name, *second = comparison->sides[1].name;
    if (!figures.count)
        return;
    text_printf(out,
                "<section><h2>%s</h2>\n<table class=\"chart\">\n<tr><td></td><th colspan=\"2\"><span class=\"%s\">"
                "%s</span> above <span class=\"%s\">%s</span></th><th>%s</th></tr>\n",
                title, first, first, second, second, ratio_heading(comparison));
    FOR_EACH (figure, figures) {
        text_printf(out, "<tr><th>%s <small>%s</small></th><td class=\"amounts\">%s<br>%s</td><td class=\"bars\">",
                    escape(figure->label), escape(figure->place), figure->shown[HFL_STRICT], figure->shown[HFL_LAZY]);
        for (int mode = 0; mode < HFL_SIDE_COUNT; mode++)
            text_printf(out, "<div class=\"%s%s\" style=\"width: %.1f%%\"></div>", comparison->sides[mode].name,
                        figure->share[mode] > 0 ? " bar" : "", figure->share[mode] * 100);
        text_printf(out, "</td><td class=\"amounts\">%s</td></tr>\n", figure->ratio);
    }
    text_add(out, "</table></section>\n");
}

// For each line of the source, the functions that start on it.
typedef VECTOR(const HflCalls *) LineFunctions;

static void add_line_counts(Text *out, const HflComparison *comparison, LineFunctions functions, int mode) {
    const HflSide *side = &comparison->sides[mode];
    text_printf(out, "<td class=\"amounts %s\">", side->name);
    FOR_EACH (function, functions)
        text_printf(out, "<div>%s %s</div>", functions.count > 1 ? escape((*function)->name) : "",
                    count_words(side, (*function)->calls[mode]));
    text_add(out, "</td>");
}

// Each translation has its own copy, and two goals have one name.
static bool is_same_source(HflSource left, HflSource right) {
    return strcmp(left.name, right.name) == 0 && (left.text == right.text || strcmp(left.text, right.text) == 0);
}

static void add_source(Text *out, const HflComparison *comparison, HflSource source) {
    bool has_blame = comparison->blamed.source.name && is_same_source(comparison->blamed.source, source);
    HflSpan blamed = has_blame ? comparison->blamed : (HflSpan){0};
    int line_count = 1;
    for (int i = 0; i < source.length; i++)
        line_count += source.text[i] == '\n';
    LineFunctions *lines = NEW_ARRAY(LineFunctions, line_count + 1);
    FOR_EACH (function, comparison->functions)
        if (is_same_source(function->span.source, source))
            PUSH(lines[function->span.start.line], function);
    text_add(out, "<table class=\"source\">\n<tr>");
    for (const HflSide *side = comparison->sides; side < comparison->sides + HFL_SIDE_COUNT; side++)
        text_printf(out, "<th class=\"%s\">%s</th>", side->name, side->name);
    text_printf(out, "<th></th><th>%s</th></tr>\n", escape(source.name));
    for (int line = 1, start = 0; start < source.length; line++) {
        size_t length = strcspn(source.text + start, "\n");
        text_add(out, "<tr>");
        for (int mode = 0; mode < HFL_SIDE_COUNT; mode++)
            add_line_counts(out, comparison, lines[line], mode);
        text_printf(out, "<td class=\"number\">%d</td><td><pre>%s</pre></td></tr>\n", line,
                    marked(source.text + start, (int)length, blamed.start.offset - start, blamed.end.offset - start));
        start += (int)length + 1;
    }
    text_add(out, "</table>\n");
}

typedef VECTOR(HflSource) Sources;

static void note_source(Sources *sources, HflSource source) {
    if (source.is_built_in || !source.length)
        return;
    FOR_EACH (known, *sources)
        if (is_same_source(*known, source))
            return;
    PUSH(*sources, source);
}

static void add_sources(Text *out, const HflComparison *comparison) {
    Sources sources = {0};
    for (int mode = 0; mode < HFL_SIDE_COUNT; mode++) {
        const HflTranslation *translation = comparison->sides[mode].timed.translation;
        note_source(&sources, translation->source);
        note_source(&sources, translation->goal.span.source);
    }
    FOR_EACH (function, comparison->functions)
        note_source(&sources, function->span.source);
    if (sources.count)
        text_add(out, "<h2>The source, with the calls of each function</h2>\n");
    FOR_EACH (source, sources)
        add_source(out, comparison, *source);
}

static void add_step_list(Text *out, const HflSteps *steps) {
    text_add(out, "<ol class=\"steps\" start=\"0\" tabindex=\"0\">\n");
    FOR_EACH (step, *steps) {
        text_printf(out, "<li><code>%s</code>",
                    marked(step->expression, (int)strlen(step->expression), step->mark_start, step->mark_end));
        FOR_EACH (variable, step->variables)
            text_printf(out, "<small><code>%s</code></small>", escape(*variable));
        const char *file = step->cites_rule ? step->span.source.name : NULL;
        bool has_line = file && strcmp(file, steps->translation->source.name) == 0;
        if (*step->reason)
            text_printf(out, "<small>%s%s</small>", prose(step->reason),
                        has_line ? format_string(", line %d", step->span.start.line) : "");
        text_add(out, "</li>\n");
    }
    text_add(out, "</ol>");
    if (steps->end != HFL_STEPS_VALUE && steps->result)
        text_printf(out, "<p><small>%s</small></p>",
                    steps->end == HFL_STEPS_ERROR ? format_string("error: %s", escape(steps->result))
                                                  : prose(steps->result));
}

static void add_steps(Text *out, const HflComparison *comparison, const HflRequest *requests, const char *input) {
    text_add(out, "<h2>Step by step</h2>\n<div class=\"pair\">\n");
    for (int mode = 0; mode < HFL_SIDE_COUNT; mode++) {
        const HflSide *side = &comparison->sides[mode];
        text_printf(out, "<div class=\"%s\"><h3>%s</h3>", side->name, side->name);
        HflContext *library = open_library();
        if (side->timed.translation->status == HFL_ACCEPTED)
            add_step_list(out, hfl_step(library, &requests[mode], &(HflStepOptions){.input = input}));
        else
            text_add(out, "<p><small>The program is rejected.</small></p>");
        hfl_context_free(library);
        text_add(out, "</div>\n");
    }
    text_add(out, "</div>\n");
}

// A module starts with its border to Prolog. That is folded away, so that the program's own clauses come first.
static void add_listing(Text *out, const char *listing, bool is_module) {
    const char *own = is_module ? strstr(listing, "\n% ---- The program") : NULL;
    if (own)
        text_printf(out, "<details class=\"border\"><summary>Header and exports</summary><pre>%s</pre></details>",
                    escape_bytes(listing, (size_t)(own - listing)));
    text_printf(out, "<pre>%s</pre>", escape(own ? own + 1 : listing));
}

static void add_stages(Text *out, const HflComparison *comparison, const HflRequest *requests) {
    text_add(out, "<h2>The program after each pass</h2>\n");
    for (int i = 0; i < LENGTH_OF(stages); i++) {
        const char *pass = stages[i].pass;
        if (pass && strcmp(pass, "optimize") == 0 && !requests[0].optimize)
            continue;
        text_printf(out, "<details%s><summary>%s</summary><div class=\"pair\">\n", pass ? "" : " open",
                    stages[i].title);
        for (int mode = 0; mode < HFL_SIDE_COUNT; mode++) {
            HflRequest request = requests[mode];
            request.product = pass ? HFL_DUMP : HFL_MODULE;
            request.last_pass = pass;
            HflContext *library = open_library();
            const HflTranslation *translation = hfl_translate(library, &request);
            const char *name = comparison->sides[mode].name;
            bool is_accepted = translation->status == HFL_ACCEPTED;
            text_printf(out, "<div class=\"%s\"><h3>%s</h3>", name, name);
            add_listing(out,
                        is_accepted ? translation->output
                                    : hfl_format_diagnostics(library, translation->diagnostics, false),
                        !pass);
            text_add(out, "</div>\n");
            hfl_context_free(library);
        }
        text_add(out, "</div></details>\n");
    }
}

void write_comparison_page(Text *out, const HflComparison *comparison, const HflRequest *requests, const char *input) {
    add_head(out, comparison, escape(requests[0].name));
    add_outcomes(out, comparison);
    text_add(out, "<div class=\"pair\">\n");
    add_chart(out, comparison, "Cost", cost_figures(comparison));
    add_chart(out, comparison, "Calls", call_figures(comparison));
    text_add(out, "</div>\n");
    add_memory_chart(out, comparison);
    const char *note = counts_note(comparison);
    if (note)
        text_printf(out, "<p><small>%s</small></p>\n", note);
    add_sources(out, comparison);
    add_steps(out, comparison, requests, input);
    add_stages(out, comparison, requests);
    text_add(out, "</body>\n</html>\n");
}
