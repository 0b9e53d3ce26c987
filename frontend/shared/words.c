// Spans as text, columns, the scanner's view of a file, and the distance between spellings.
#include "frontend/shared/words.h"

#include "core/arena.h"
#include "core/text.h"
#include "core/unicode.h"

#include <string.h>

enum { TAB_STOP = 8, GREEK_LAMBDA = 0x3BB, LONGEST_COMPARED = 48 };

Span span_join(Span first, Span last) {
    return (Span){first.source, first.start, last.end};
}

const char *span_text(Span span) {
    size_t length = (size_t)(span.end - span.start);
    return memcpy(arena_alloc(length + 1), span.source->text + span.start, length);
}

bool is_on_later_line(Span previous, Span next) {
    return memchr(next.source->text + previous.end, '\n', (size_t)(next.start - previous.end));
}

int layout_column(Span span, bool only_blanks) {
    const char *text = span.source->text;
    int offset = span.start, column = 0;
    while (offset > 0 && text[offset - 1] != '\n')
        offset--;
    while (offset < span.start) {
        uint32_t character = 0;
        int length = utf8_decode(text + offset, (size_t)(span.start - offset), &character);
        if (only_blanks && character != ' ' && character != '\t' && !unicode_is_space(character))
            break;
        column += character == '\t' ? TAB_STOP - column % TAB_STOP : unicode_width(character) > 0;
        offset += length ? length : 1;
    }
    return column;
}

char *scanner_stand_in(const Source *source) {
    char *text = memcpy(arena_alloc((size_t)source->length + 2), source->text, (size_t)source->length);
    if (text[0] == '#' && text[1] == '!')
        text[0] = text[1] = '-';
    for (int i = 0; i < source->length;) {
        uint32_t character = 0;
        int length = text[i] & 0x80 ? utf8_decode(text + i, (size_t)(source->length - i), &character) : 1;
        if (!length)
            text[i++] = '\xFE';
        else if (length > 1 && unicode_is_space(character))
            memset(text + i, ' ', (size_t)length);
        else if (length > 1 && unicode_is_letter(character) && character != GREEK_LAMBDA)
            memset(text + i, '\xFF', (size_t)length);
        i += length;
    }
    return text;
}

typedef struct {
    uint32_t letters[LONGEST_COMPARED];
    int length;
} Word;

static Word lower_case_word(const char *name) {
    Word word = {0};
    while (*name && word.length < LONGEST_COMPARED) {
        uint32_t letter = 0;
        name += utf8_decode(name, strnlen(name, 4), &letter);
        word.letters[word.length++] = letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
    }
    return word;
}

static int smaller(int left, int right) {
    return left < right ? left : right;
}

// Letters inserted, deleted, replaced, or swapped with a neighbour.
static int edit_distance(const Word *from, const Word *to) {
    int cost[LONGEST_COMPARED + 1][LONGEST_COMPARED + 1];
    const uint32_t *a = from->letters, *b = to->letters;
    for (int i = 0; i <= from->length; i++) {
        for (int j = 0; j <= to->length; j++) {
            cost[i][j] = i + j;
            if (i && j)
                cost[i][j] =
                    smaller(smaller(cost[i - 1][j], cost[i][j - 1]) + 1, cost[i - 1][j - 1] + (a[i - 1] != b[j - 1]));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                cost[i][j] = smaller(cost[i][j], cost[i - 2][j - 2] + 1);
        }
    }
    return cost[from->length][to->length];
}

const char *nearest_spelling(const char *name, Names candidates) {
    Word word = lower_case_word(name);
    const char *best = NULL;
    int best_distance = word.length / 3;
    FOR_EACH (candidate, candidates) {
        Word other = lower_case_word(*candidate);
        int distance = edit_distance(&word, &other);
        if (distance <= best_distance) {
            best = *candidate;
            best_distance = distance;
        }
    }
    return best;
}
