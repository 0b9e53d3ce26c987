// Characters pasted from documents, and strings and comments that never end.
#include "frontend/shared/stray.h"

#include "core/unicode.h"
#include "frontend/shared/words.h"

#include <string.h>

static const struct {
    const char *characters, *plain;
} look_alikes[] = {
    {"“”„‟«»「」″‘’‚", "\""},
    {"−–—‐‑", "-"},
    {"、", ","},
    {"。", "."},
    {"【〔", "["},
    {"】〕", "]"},
    {"≤", "<="},
    {"≥", ">="},
    {"≠", "!="},
    {"←", "<-"},
    {"⇒", "->"},
    {"÷", "/"},
    {"∧", "&&"},
    {"∨", "||"},
    {"∗·⋅", "*"},
    {"■▢◻☐│", "|"},
    {"△▴", "▲"},
};

enum { FIRST_FULL_WIDTH = 0xFF01, LAST_FULL_WIDTH = 0xFF5E };

static Flaw stray_symbol(Span token, uint32_t character, const char *language) {
    const char *text = span_text(token);
    if (character >= FIRST_FULL_WIDTH && character <= LAST_FULL_WIDTH)
        return (Flaw){token, format_string("`%s` is a full-width character", text),
                      format_string("type the ASCII `%c` instead", (char)(character - FIRST_FULL_WIDTH + '!'))};
    for (int i = 0; i < LENGTH_OF(look_alikes); i++)
        if (strstr(look_alikes[i].characters, text))
            return (Flaw){token,
                          i ? format_string("%s has no `%s`", language, text)
                            : format_string("`%s` is a curly quote", text),
                          format_string("type a plain `%s` instead", look_alikes[i].plain)};
    if (unicode_is_control(character) || unicode_width(character) == 0)
        return (Flaw){token, format_string("there is an invisible character here, U+%04X", character), "delete it"};
    return (Flaw){token, format_string("`%s` can stand only in a string or a comment", text), NULL};
}

Flaw stray_character(Span token, const char *language) {
    const char *text = token.source->text + token.start;
    uint32_t character = 0;
    if (!utf8_decode(text, (size_t)(token.end - token.start), &character))
        return not_utf8_flaw(token);
    if (character == '"')
        return (Flaw){token, "this string is not closed", "end it with `\"` on the same line; `\\n` is a line break"};
    if (character == '{' && text[1] == '-')
        return (Flaw){token, "this comment is not closed", "every `{-` needs its own `-}`: comments nest"};
    return stray_symbol(token, character, language);
}
