// Copies into a module the parts of runtime-pl/ that it uses.
//
// A file there is cut into pieces, each from one `%!` line to the next, and each defining the predicate that the line
// names. A piece needs every quoted atom with a `#` that it mentions. A file called x.lazy.pl, x.strict.pl, x.plain.pl
// or x.optimized.pl counts only in that mode or at that level.
#include "emit/emitter.h"

#include "core/embedded.h"

#include <ctype.h>
#include <string.h>

typedef struct {
    const char *start, *end;
} Piece;

Term *runtime_term(Emitter *emitter, const char *name, Terms args) {
    if (!runtime_needs(emitter, name)) {
        table_put(&emitter->needed, name, name);
        PUSH(emitter->newly_needed, name);
    }
    return term_compound(name, args);
}

bool runtime_needs(const Emitter *emitter, const char *name) {
    return table_get(&emitter->needed, name);
}

static bool applies(const Emitter *emitter, const char *path) {
    return strncmp(path, "runtime-pl/", strlen("runtime-pl/")) == 0 &&
           !ends_with(path, emitter->program->has_thunks ? ".strict.pl" : ".lazy.pl") &&
           !ends_with(path, emitter->sequence->optimized ? ".plain.pl" : ".optimized.pl");
}

// Empty for a name that the translator defines, or that is only a functor.
static Piece find_piece(const Emitter *emitter, const char *name) {
    Text heading = {0};
    text_add(&heading, "\n%!  ");
    print_atom(&heading, name);
    for (const EmbeddedFile *file = embedded_files; file->path; file++) {
        const char *start = applies(emitter, file->path) ? strstr(file->text, text_string(&heading)) : NULL;
        if (!start)
            continue;
        const char *end = strstr(start, "\n\n%!");
        return (Piece){start, end ? end + 1 : start + strlen(start)};
    }
    return (Piece){0};
}

// Past the quoted text, character code, comment, word or single character at `text`.
static const char *skip_token(const char *text) {
    const char *next = text + 1;
    if (*text == '%')
        return text + strcspn(text, "\n");
    if (text[0] == '0' && text[1] == '\'')
        return text + (text[2] == '\\' ? 4 : 3);
    if (*text == '\'' || *text == '"') {
        while (*next != *text)
            next += *next == '\\' ? 2 : 1;
        return next + 1;
    }
    if (isalpha((unsigned char)*text) || *text == '_')
        while (isalnum((unsigned char)*next) || *next == '_')
            next++;
    return next;
}

static int count_arguments(const char *open) {
    int count = 1;
    for (int depth = 0; depth > 0 || *open == '('; open = skip_token(open)) {
        depth += (*open == '(' || *open == '[') - (*open == ')' || *open == ']');
        count += depth == 1 && *open == ',';
    }
    return count;
}

// A module may export its own `succ/2`; the runtime still means the system's.
static bool calls_shadowed_predicate(const Emitter *emitter, const char *word, const char *end) {
    if (!islower((unsigned char)*word) || *end != '(')
        return false;
    return is_shadowed(emitter, format_string("%.*s", (int)(end - word), word), count_arguments(end));
}

void emit_runtime_piece(Emitter *emitter, const char *name, Text *out) {
    Piece piece = find_piece(emitter, name);
    for (const char *token = piece.start, *end; token != piece.end; token = end) {
        end = skip_token(token);
        size_t length = (size_t)(end - token);
        if (*token == '\'' && length > 3 && (token[1] == '#' || end[-2] == '#'))
            runtime_term(emitter, format_string("%.*s", (int)length - 2, token + 1), (Terms){0});
        if (calls_shadowed_predicate(emitter, token, end))
            text_add(out, "system:");
        text_add_bytes(out, token, length);
    }
}

void emit_runtime(Emitter *emitter, Text *out) {
    for (int i = 0; i < emitter->newly_needed.count; i++)
        emit_runtime_piece(emitter, emitter->newly_needed.items[i], out);
    emitter->newly_needed.count = 0;
}
