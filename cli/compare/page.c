// Writes a comparison as one HTML page, with no script and nothing to fetch. All text goes through `escape`.
#include "cli/compare/figures.h"

#include "cli/files.h"
#include "cli/library.h"
#include "core/unicode.h"

#include <string.h>

enum { MOST_RESULT_BYTES = 2000 };

// The last has no pass: it is the module.
static const struct {
    const char *pass, *title;
} stages[] = {
    {"parse", "Parsing"},         {"lift", "Delays and lambda lifting"},  {"closures", "Closure analysis"},
    {"optimize", "Optimisation"}, {"sequentialize", "Sequentialization"}, {NULL, "Prolog"},
};

static const char *escape_bytes(const char *bytes, size_t length) {
    Text out = {0};
    for (const char *end = bytes + length; bytes < end;) {
        uint32_t character = next_character(&bytes, end);
        if (character == '<' || character == '>' || character == '&' || character == '"')
            text_add(&out, character == '<'   ? "&lt;"
                           : character == '>' ? "&gt;"
                           : character == '&' ? "&amp;"
                                              : "&quot;");
        else if (character != '\n' && character != '\t' && unicode_is_control(character))
            text_add_code_point(&out, REPLACEMENT_CHARACTER);
        else
            text_add_code_point(&out, character);
    }
    return text_string(&out);
}

static const char *escape(const char *text) {
    return escape_bytes(text, strlen(text));
}

static void add_head(Text *out, const char *name) {
    text_printf(
        out,
        PAGE_SIGNATURE
        "\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
        "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
        "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">\n"
        "<title>%s: strict and lazy</title>\n<style>\n%s</style>\n</head>\n<body>\n"
        "<h1><code>%s</code>, strict and lazy</h1>\n",
        name, own_text("cli/compare/page.css"), name);
}

static void add_outcomes(Text *out, const HflComparison *comparison) {
    text_printf(out, "<p class=\"verdict %s\"><strong>%s</strong> %s</p>\n<div class=\"pair\">\n",
                comparison->agree ? "agree" : "differ", verdict_words(comparison),
                escape(comparison->explanation ? comparison->explanation : ""));
    for (const HflSide *side = comparison->sides; side < comparison->sides + HFL_SIDE_COUNT; side++) {
        const HflRun *timed = &side->timed;
        const char *result =
            timed->translation->status == HFL_ACCEPTED ? result_words(timed, MOST_RESULT_BYTES) : timed->message;
        text_printf(out, "<div class=\"%s\"><h3>%s: %s</h3><pre class=\"result\">%s</pre></div>\n", side->name,
                    side->name, outcome_words(timed->outcome), escape(result));
    }
    text_add(out, "</div>\n");
}

static void add_chart(Text *out, const HflComparison *comparison, const char *title, Figures figures) {
    if (!figures.count)
        return;
    text_printf(out,
                "<section><h2>%s</h2>\n<table class=\"chart\">\n<tr><td></td><th colspan=\"2\"><span class=\"strict\">"
                "strict</span> above <span class=\"lazy\">lazy</span></th><th>lazy/strict</th></tr>\n",
                title);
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

static void add_source(Text *out, const HflComparison *comparison, HflSource source) {
    int line_count = 1;
    for (int i = 0; i < source.length; i++)
        line_count += source.text[i] == '\n';
    LineFunctions *lines = NEW_ARRAY(LineFunctions, line_count + 1);
    FOR_EACH (function, comparison->functions)
        if (strcmp(function->span.source.name, source.name) == 0 && function->span.start.line <= line_count)
            PUSH(lines[function->span.start.line], function);
    text_printf(out,
                "<table class=\"source\">\n<tr><th class=\"strict\">strict</th><th class=\"lazy\">lazy</th><th></th>"
                "<th>%s</th></tr>\n",
                escape(source.name));
    for (int line = 1, start = 0; start < source.length; line++) {
        size_t length = strcspn(source.text + start, "\n");
        text_add(out, "<tr>");
        for (int mode = 0; mode < HFL_SIDE_COUNT; mode++)
            add_line_counts(out, comparison, lines[line], mode);
        text_printf(out, "<td class=\"number\">%d</td><td><pre>%s</pre></td></tr>\n", line,
                    escape_bytes(source.text + start, length));
        start += (int)length + 1;
    }
    text_add(out, "</table>\n");
}

typedef VECTOR(HflSource) Sources;

static void note_source(Sources *sources, HflSource source) {
    if (source.is_built_in || !source.length)
        return;
    FOR_EACH (known, *sources)
        if (strcmp(known->name, source.name) == 0 && strcmp(known->text, source.text) == 0)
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
            text_printf(out, "<div class=\"%s\"><h3>%s</h3><pre>%s</pre></div>\n", name, name,
                        escape(translation->status == HFL_ACCEPTED
                                   ? translation->output
                                   : hfl_format_diagnostics(library, translation->diagnostics, false)));
            hfl_context_free(library);
        }
        text_add(out, "</div></details>\n");
    }
}

void write_comparison_page(Text *out, const HflComparison *comparison, const HflRequest *requests) {
    add_head(out, escape(requests[0].name));
    add_outcomes(out, comparison);
    text_add(out, "<div class=\"pair\">\n");
    add_chart(out, comparison, "Cost", cost_figures(comparison));
    add_chart(out, comparison, "Calls", call_figures(comparison));
    text_add(out, "</div>\n");
    const char *note = counts_note(comparison);
    if (note)
        text_printf(out, "<p><small>%s</small></p>\n", note);
    add_sources(out, comparison);
    add_stages(out, comparison, requests);
    text_add(out, "</body>\n</html>\n");
}
