// Lays a comparison out for a terminal of 80 columns.
#include "cli/compare/figures.h"

#include "core/unicode.h"

#include <math.h>
#include <string.h>

enum {
    LABEL_WIDTH = 24,
    AMOUNT_WIDTH = 13,
    BAR_WIDTH = 8,
    SIDE_WIDTH = AMOUNT_WIDTH + 1 + BAR_WIDTH + 1,
    RATIO_WIDTH = 9,
    FULL_WIDTH = 79,
    RESULT_LABEL_WIDTH = 9,
    RESULT_WIDTH = 33,
    MOST_RESULT_BYTES = 100,
    MOST_RESULT_LINES = 6,
    MOST_FUNCTIONS = 20,
    CHART_WIDTH = 2 * HFL_MOST_POINTS,
};

typedef struct {
    const char *bold, *faint, *modes[HFL_SIDE_COUNT], *plain;
} Palette;

static const Palette colours = {"\033[1m", "\033[2m", {"\033[34m", "\033[33m"}, "\033[0m"};
static const Palette no_colours = {"", "", {"", ""}, ""};

// Text that is safe to show on a terminal, and the columns that it takes.
typedef struct {
    const char *text;
    int width;
} Line;
typedef VECTOR(Line) Lines;

// Takes what fits from the start of `*rest`. A line breaks at a space if it has one.
static Line take_line(const char **rest, int most_width) {
    const char *cursor = *rest, *end = cursor + strcspn(cursor, "\n"), *after_space = NULL;
    Text text = {0};
    int width = 0, width_at_space = 0, length_at_space = 0;
    while (cursor < end) {
        const char *before = cursor;
        uint32_t character = next_character(&cursor, end);
        character = character == '\t' ? ' ' : unicode_is_control(character) ? REPLACEMENT_CHARACTER : character;
        if (character == ' ') {
            after_space = cursor;
            width_at_space = width;
            length_at_space = (int)text.length;
        }
        if (width + unicode_width(character) > most_width) {
            *rest = after_space ? after_space : before;
            return after_space ? (Line){format_string("%.*s", length_at_space, text_string(&text)), width_at_space}
                               : (Line){text_string(&text), width};
        }
        text_add_code_point(&text, character);
        width += unicode_width(character);
    }
    *rest = *end ? end + 1 : end;
    return (Line){text_string(&text), width};
}

static Lines wrap(const char *text, int width) {
    Lines lines = {0};
    while (*text)
        PUSH(lines, take_line(&text, width));
    return lines;
}

static void add_padded(Text *out, Line line, int width) {
    text_add(out, line.text);
    text_add_spaces(out, width > line.width ? width - line.width : 0);
}

static void end_line(Text *out) {
    while (out->length && out->bytes[out->length - 1] == ' ')
        out->length--;
    text_add_char(out, '\n');
}

static void add_paragraph(Text *out, const char *text, const char *style, const Palette *palette) {
    Lines lines = wrap(text, FULL_WIDTH);
    FOR_EACH (line, lines)
        text_printf(out, "%s%s%s\n", style, line->text, palette->plain);
}

static void add_row(Text *out, const char *label, const char *first, const char *second) {
    Lines cells[HFL_SIDE_COUNT] = {wrap(first, RESULT_WIDTH), wrap(second, RESULT_WIDTH)};
    for (int mode = 0; mode < HFL_SIDE_COUNT; mode++)
        if (cells[mode].count > MOST_RESULT_LINES) {
            cells[mode].count = MOST_RESULT_LINES;
            LAST(cells[mode]) = (Line){"...", 3};
        }
    for (int row = 0; row < cells[0].count || row < cells[1].count; row++) {
        text_printf(out, "%-*s", RESULT_LABEL_WIDTH, row ? "" : label);
        for (int mode = 0; mode < HFL_SIDE_COUNT; mode++)
            add_padded(out, row < cells[mode].count ? cells[mode].items[row] : (Line){"", 0}, RESULT_WIDTH + 2);
        end_line(out);
    }
}

static void add_results(Text *out, const HflComparison *comparison, const Palette *palette) {
    const HflSide *first = &comparison->sides[0], *second = &comparison->sides[1];
    text_printf(out, "%*s%s%-*s%s%s\n", RESULT_LABEL_WIDTH, "", palette->bold, RESULT_WIDTH + 2, first->name,
                second->name, palette->plain);
    if (first->goal)
        add_row(out, "goal", first->goal, second->goal);
    add_row(out, "outcome", outcome_words(first->timed.outcome), outcome_words(second->timed.outcome));
    add_row(out, "result", result_words(&first->timed, MOST_RESULT_BYTES),
            result_words(&second->timed, MOST_RESULT_BYTES));
}

static void add_bar(Text *out, double share, const char *colour, const Palette *palette) {
    enum { FULL_BLOCK = 0x2588 }; // each next character is an eighth narrower
    int eighths = (int)ceil(share * BAR_WIDTH * 8), cells = 0;
    text_add(out, colour);
    for (; eighths > 0; eighths -= 8, cells++)
        text_add_code_point(out, FULL_BLOCK + (uint32_t)(eighths < 8 ? 8 - eighths : 0));
    text_add(out, palette->plain);
    text_add_spaces(out, BAR_WIDTH - cells);
}

static void add_figure(Text *out, const Figure *figure, const Palette *palette) {
    const char *label = figure->label, *place = figure->place;
    Line name = take_line(&label, FULL_WIDTH), where = take_line(&place, FULL_WIDTH);
    text_printf(out, "%s %s%s%s", name.text, palette->faint, where.text, palette->plain);
    int used = name.width + 1 + where.width;
    if (used > LABEL_WIDTH) {
        end_line(out);
        used = 0;
    }
    text_add_spaces(out, LABEL_WIDTH - used);
    for (int mode = 0; mode < HFL_SIDE_COUNT; mode++) {
        text_printf(out, "%*s ", AMOUNT_WIDTH, figure->shown[mode]);
        add_bar(out, figure->share[mode], palette->modes[mode], palette);
        text_add_char(out, ' ');
    }
    text_add(out, figure->ratio);
    end_line(out);
}

static void add_table(Text *out, const HflComparison *comparison, const char *title, Figures figures,
                      const Palette *palette) {
    if (!figures.count)
        return;
    text_printf(out, "\n%s%-*s%*s%*s%*s%s\n", palette->bold, LABEL_WIDTH, title, AMOUNT_WIDTH,
                comparison->sides[0].name, SIDE_WIDTH, comparison->sides[1].name,
                SIDE_WIDTH - AMOUNT_WIDTH + RATIO_WIDTH, ratio_heading(comparison), palette->plain);
    for (int i = 0; i < figures.count && i < MOST_FUNCTIONS; i++)
        add_figure(out, &figures.items[i], palette);
    if (figures.count > MOST_FUNCTIONS)
        text_printf(out, "... and %d more, which --json and --html list\n", figures.count - MOST_FUNCTIONS);
}

// Each run fills the width, however long it was.
static void add_chart(Text *out, const HflComparison *comparison, const Palette *palette) {
    enum { LOWEST_BLOCK = 0x2581, HEIGHTS = 8 }; // each next character is an eighth higher
    int64_t scale = chart_scale(comparison);
    if (!scale)
        return;
    text_printf(out, "\n%slive memory over each run%s (the top is %s)\n", palette->bold, palette->plain,
                size_words(scale));
    for (int mode = 0; mode < HFL_SIDE_COUNT; mode++) {
        const HflSide *side = &comparison->sides[mode];
        if (!side->point_count)
            continue;
        text_printf(out, "%-*s%s", RESULT_LABEL_WIDTH, side->name, palette->modes[mode]);
        for (int column = 0; column < CHART_WIDTH; column++) {
            int64_t bytes = side->live_bytes[column * side->point_count / CHART_WIDTH];
            text_add_code_point(out, LOWEST_BLOCK + (uint32_t)(bytes * HEIGHTS / (scale + 1)));
        }
        text_printf(out, "%s\n", palette->plain);
    }
}

void write_comparison_text(Text *out, const HflComparison *comparison, bool colour) {
    const Palette *palette = colour ? &colours : &no_colours;
    add_results(out, comparison, palette);
    text_add_char(out, '\n');
    add_paragraph(out, verdict_words(comparison), palette->bold, palette);
    if (comparison->explanation)
        add_paragraph(out, comparison->explanation, "", palette);
    FOR_EACH (remark, comparison->remarks)
        add_paragraph(out, *remark, "", palette);
    add_table(out, comparison, "cost", cost_figures(comparison), palette);
    add_chart(out, comparison, palette);
    add_table(out, comparison, "calls", call_figures(comparison), palette);
    const char *note = counts_note(comparison);
    if (note) {
        text_add_char(out, '\n');
        add_paragraph(out, note, palette->faint, palette);
    }
}
