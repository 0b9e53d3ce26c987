// Copies into a module the parts of runtime-pl/ that it uses.
//
// A file there is cut into pieces, each from one `%!` line to the next, and each defining the predicate that the line
// names. A piece needs every quoted atom with a `#` that it mentions. A file called x.lazy.pl, x.strict.pl, x.plain.pl
// or x.optimized.pl counts only in that mode or at that level; x.walking.pl and x.standard.pl go by order_walks.
#include "emit/emitter.h"

#include "core/embedded.h"

#include <ctype.h>
#include <string.h>

typedef struct {
    const char *start, *end;
    bool is_needed, is_printed;
} Piece;

typedef struct Runtime {
    VECTOR(Piece *) pieces; // in the order of the files, so that it does not matter which is needed first
    Table by_name;          // also has an empty piece for each needed name that the translator defines, or is a functor
} Runtime;

bool order_walks(const Emitter *emitter) {
    return emitter->program->has_thunks || emitter->survey->has_ranks || emitter->survey->may_lose_boxes;
}

static bool applies(const Emitter *emitter, const char *path) {
    return strncmp(path, "runtime-pl/", strlen("runtime-pl/")) == 0 &&
           !ends_with(path, emitter->program->has_thunks ? ".strict.pl" : ".lazy.pl") &&
           !ends_with(path, emitter->sequence->optimized ? ".plain.pl" : ".optimized.pl") &&
           !ends_with(path, order_walks(emitter) ? ".standard.pl" : ".walking.pl");
}

static void index_file(Runtime *runtime, const char *text) {
    static const char HEADING[] = "\n%!  ";
    for (const char *start = strstr(text, HEADING); start;) {
        const char *name = start + strlen(HEADING), *next = strstr(start, "\n\n%!");
        name += *name == '\'';
        Piece *piece = NEW(Piece);
        *piece = (Piece){.start = start, .end = next ? next + 1 : start + strlen(start)};
        table_put(&runtime->by_name, format_string("%.*s", (int)strcspn(name, "'("), name), piece);
        PUSH(runtime->pieces, piece);
        start = next ? next + 1 : NULL;
    }
}

void index_runtime(Emitter *emitter) {
    emitter->runtime = NEW(Runtime);
    for (const EmbeddedFile *file = embedded_files; file->path; file++)
        if (applies(emitter, file->path))
            index_file(emitter->runtime, file->text);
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

// Past the bracket that closes the one at `open`.
static const char *skip_arguments(const char *open, int *count) {
    *count = 1;
    for (int depth = 0; depth > 0 || *open == '('; open = skip_token(open)) {
        depth += (*open == '(' || *open == '[') - (*open == ')' || *open == ']');
        *count += depth == 1 && *open == ',';
    }
    return open;
}

// A module may export its own `succ/2`; the runtime still means the system's. Returns the end of such a call, or NULL.
static const char *shadowed_call(const Emitter *emitter, const char *word, const char *end) {
    if (!islower((unsigned char)*word) || *end != '(' || !emitter->shadowed.count)
        return NULL;
    int arity;
    const char *after = skip_arguments(end, &arity);
    return is_shadowed(emitter, format_string("%.*s", (int)(end - word), word), arity) ? after : NULL;
}

static void need(Emitter *emitter, const char *name) {
    if (runtime_needs(emitter, name))
        return;
    Arena *previous = arena_switch(emitter->arena);
    Piece *piece = table_get(&emitter->runtime->by_name, name);
    if (!piece)
        table_put(&emitter->runtime->by_name, format_string("%s", name), piece = NEW(Piece));
    piece->is_needed = true;
    for (const char *token = piece->start, *end; token != piece->end; token = end) {
        end = skip_token(token);
        if (*token == '\'' && end - token > 3 && (token[1] == '#' || end[-2] == '#'))
            need(emitter, format_string("%.*s", (int)(end - token) - 2, token + 1));
    }
    arena_switch(previous);
}

Term *runtime_term(Emitter *emitter, const char *name, Terms args) {
    need(emitter, name);
    return term_compound(name, args);
}

Term *runtime_atom(Emitter *emitter, const char *name) {
    return runtime_term(emitter, name, (Terms){0});
}

bool runtime_needs(const Emitter *emitter, const char *name) {
    const Piece *piece = table_get(&emitter->runtime->by_name, name);
    return piece && piece->is_needed;
}

// Spells a shadowed call as system_goal does.
static void print_tokens(const Emitter *emitter, const char *start, const char *stop, Text *out) {
    for (const char *token = start, *end; token != stop; token = end) {
        end = skip_token(token);
        const char *after = shadowed_call(emitter, token, end);
        text_add(out, after ? "@(system:" : "");
        text_add_bytes(out, token, (size_t)(end - token));
        if (!after)
            continue;
        print_tokens(emitter, end, after, out);
        text_add(out, ", ");
        print_atom(out, emitter->module);
        text_add_char(out, ')');
        end = after;
    }
}

static void print_piece(const Emitter *emitter, Piece *piece, Text *out) {
    piece->is_printed = true;
    print_tokens(emitter, piece->start, piece->end, out);
}

void emit_runtime_piece(Emitter *emitter, const char *name, Text *out) {
    need(emitter, name);
    print_piece(emitter, table_get(&emitter->runtime->by_name, name), out);
}

void emit_runtime(Emitter *emitter, Text *out) {
    FOR_EACH (piece, emitter->runtime->pieces)
        if ((*piece)->is_needed && !(*piece)->is_printed)
            print_piece(emitter, *piece, out);
}
