// Lays steps out in rows: each expression, and under it the mark and the reason.
#include "cli/json.h"
#include "cli/step/trace.h"
#include "core/unicode.h"

#include <limits.h>
#include <string.h>

enum { MARGIN = 2 };

static const char DIVIDER[] = " | ";
static const char BOLD[] = "\033[1m", FAINT[] = "\033[2m", MARKED[] = "\033[33m", PLAIN[] = "\033[0m";

static Row row_of(const char *start, const char *end) {
    Text text = {0};
    int width = 0;
    while (start < end) {
        uint32_t character = next_character(&start, end);
        character = unicode_is_control(character) ? REPLACEMENT_CHARACTER : character;
        text_add_code_point(&text, character);
        width += unicode_width(character);
    }
    return (Row){text_string(&text), width};
}

static Row whole_row(const char *text) {
    return row_of(text, text + strlen(text));
}

static Row styled(Row row, const char *style, Page page) {
    return page.has_colour && row.width ? (Row){format_string("%s%s%s", style, row.text, PLAIN), row.width} : row;
}

static Row beside(Row left, int gap, Row right) {
    return (Row){format_string("%s%*s%s", left.text, gap, "", right.text), left.width + gap + right.width};
}

static Row indented(int gap, Row row) {
    return beside((Row){"", 0}, gap, row);
}

// The end of what fits in a row, which is a space if there is one.
static const char *row_end(const char *start, int room) {
    const char *end = start + strlen(start), *space = NULL;
    for (const char *place = start; place < end;) {
        const char *before = place;
        space = *place == ' ' && place > start ? place : space;
        room -= unicode_width(next_character(&place, end));
        if (room < 0 && before > start)
            return space ? space : before;
    }
    return end;
}

static void add_paragraph(Rows *rows, const char *text, int margin, const char *style, Page page) {
    for (const char *end; *text; text = end + (*end == ' ')) {
        end = row_end(text, page.wraps ? page.width - margin : INT_MAX);
        PUSH(*rows, indented(margin, style ? styled(row_of(text, end), style, page) : row_of(text, end)));
    }
}

void add_wrapped_rows(Rows *rows, const char *text, Page page) {
    add_paragraph(rows, text, 0, NULL, page);
}

void add_heading_row(Rows *rows, const char *heading, Page page) {
    add_paragraph(rows, heading, 0, BOLD, page);
}

// The line is given where the reason is a part of the program's text, as a clause is, unless that was typed.
static const char *reason_text(const HflSteps *steps, const HflStep *step) {
    HflSource source = step->span.source, file = steps->translation->source;
    if (step->cites_rule && source.is_built_in)
        return format_string("%s (library)", step->reason);
    if (!step->cites_rule || !source.name || (*source.name == '<' && strcmp(source.name, "<stdin>") != 0))
        return step->reason;
    bool is_own = strcmp(source.name, file.name) == 0;
    return format_string("%s (%s%sline %d)", step->reason, is_own ? "" : source.name, is_own ? "" : ", ",
                         step->span.start.line);
}

// The reason stands after the mark, or before it, or else below it.
static void add_mark(Rows *rows, int column, int width, const char *reason, Page page) {
    Text carets = {0};
    for (int i = 0; i < width; i++)
        text_add_char(&carets, '^');
    Row mark = styled((Row){text_string(&carets), width}, MARKED, page), why = styled(whole_row(reason), FAINT, page);
    if (!why.width) {
        PUSH(*rows, indented(column, mark));
    } else if (column + width + 1 + why.width <= page.width) {
        PUSH(*rows, beside(indented(column, mark), 1, why));
    } else if (MARGIN + why.width < column) {
        PUSH(*rows, beside(indented(column - why.width - 1, why), 1, mark));
    } else {
        PUSH(*rows, indented(column, mark));
        add_paragraph(rows, reason, MARGIN, FAINT, page);
    }
}

static const char *within(const char *place, const char *start, const char *end) {
    return place < start ? start : place > end ? end : place;
}

static void add_expression(Rows *rows, const HflStep *step, const char *sign, const char *reason, Page page) {
    const char *text = step->expression, *mark_end = text + step->mark_end;
    for (const char *start = text, *end; *start; start = end + (*end == ' '), sign = "    ") {
        end = row_end(start, page.wraps ? page.width - (int)strlen(sign) : INT_MAX);
        const char *from = within(text + step->mark_start, start, end), *to = within(mark_end, start, end);
        Row before = beside(whole_row(sign), 0, row_of(start, from)), marked = row_of(from, to);
        PUSH(*rows, beside(beside(before, 0, styled(marked, MARKED, page)), 0, row_of(to, end)));
        bool ends_mark = mark_end <= end + (*end == ' ');
        if (from < to)
            add_mark(rows, before.width, marked.width, ends_mark ? reason : "", page);
    }
    if (step->mark_start == step->mark_end)
        add_paragraph(rows, reason, MARGIN, FAINT, page);
}

void add_step_rows(Rows *rows, const HflSteps *steps, int index, Page page) {
    const HflStep *step = &steps->items[index];
    add_expression(rows, step, index ? "= " : "  ", reason_text(steps, step), page);
    Text variables = {0};
    FOR_EACH (variable, step->variables)
        text_printf(&variables, "%s%s", variables.length ? ", " : "variables: ", *variable);
    add_paragraph(rows, text_string(&variables), 2 * MARGIN, NULL, page);
    size_t written = index + 1 < steps->count ? step[1].output_length - step->output_length : 0;
    if (written)
        add_paragraph(rows, format_string("writes: %s", json_bytes(steps->output + step->output_length, written)),
                      2 * MARGIN, NULL, page);
}

static const char *ending_text(const HflSteps *steps) {
    int taken = steps->count - 1;
    const char *count = taken > 0 ? format_string(" after %s step%s", with_commas(taken), taken == 1 ? "" : "s") : "";
    switch (steps->end) {
    case HFL_STEPS_VALUE:
        return format_string("The value%s is %s.", count, steps->result);
    case HFL_STEPS_ERROR:
        return format_string("It fails%s, with the error %s.", count, json_string(steps->result));
    case HFL_STEPS_LIMIT:
        return format_string("%s It may never end; --steps=N allows more.", steps->result);
    case HFL_STEPS_STOPPED:
        return format_string("Stopped%s. %s", count, steps->result);
    case HFL_STEPS_REJECTED:
        break;
    }
    return "This mode rejects the program.";
}

static bool is_among(Names names, const char *name) {
    FOR_EACH (other, names)
        if (strcmp(*other, name) == 0)
            return true;
    return false;
}

void add_ending_rows(Rows *rows, const HflSteps *steps, Page page) {
    PUSH(*rows, whole_row(""));
    add_wrapped_rows(rows, ending_text(steps), page);
    Names definitions = {0};
    FOR_EACH (step, *steps)
        FOR_EACH (definition, step->definitions)
            if (!is_among(definitions, *definition))
                PUSH(definitions, *definition);
    if (definitions.count)
        add_wrapped_rows(rows, "The steps use these definitions, which the goal cannot name:", page);
    FOR_EACH (definition, definitions)
        add_paragraph(rows, *definition, MARGIN, NULL, page);
}

Page column_of(Page page, int count) {
    return count == 1 ? page : (Page){(page.width - (int)strlen(DIVIDER)) / 2, true, page.has_colour};
}

void write_columns(Text *out, const Rows *columns, int count, Page column, int most) {
    const Rows *left = columns, *right = columns + count - 1;
    for (int i = 0; i < most && (i < left->count || i < right->count); i++) {
        Row row = i < left->count ? left->items[i] : (Row){"", 0};
        text_add(out, row.text);
        if (count > 1) {
            text_add_spaces(out, column.width > row.width ? column.width - row.width : 0);
            text_printf(out, "%s%s", DIVIDER, i < right->count ? right->items[i].text : "");
        }
        while (out->length && out->bytes[out->length - 1] == ' ')
            out->length--;
        text_add_char(out, '\n');
    }
}

void write_traces(Text *out, Traces traces, Page page) {
    Rows columns[HFL_SIDE_COUNT] = {0};
    Page column = column_of(page, traces.count);
    for (int i = 0; i < traces.count; i++) {
        const HflSteps *steps = traces.items[i].steps;
        if (traces.count > 1)
            add_heading_row(&columns[i], traces.items[i].mode, column);
        for (int index = 0; index < steps->count; index++)
            add_step_rows(&columns[i], steps, index, column);
        add_ending_rows(&columns[i], steps, column);
    }
    write_columns(out, columns, traces.count, column, INT_MAX);
}
