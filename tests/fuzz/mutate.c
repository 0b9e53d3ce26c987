// A mutator for libFuzzer. Changed bytes seldom get past the parser, so half the time this swaps whole atoms instead.
#include "core/arena.h"
#include "core/context.h"
#include "frontend/fopl/syntax/fopl_grammar.h"
#include "frontend/hfl/syntax/grammar.h"
#include "frontend/hfl/syntax/token.h"

#include <string.h>

// NOLINTBEGIN(readability-identifier-naming): libFuzzer chooses the names
size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t room);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed);
// NOLINTEND(readability-identifier-naming)

typedef VECTOR(Span) Spans;

typedef struct {
    Tokens (*scan)(const Source *source);
    int (*bracket_change)(int kind);
    int name, number, string; // kinds of token
} Language;

static Spans atoms_of(const char *text, int length) {
    static const Language hfl = {scan, bracket_change, TOKEN_NAME, TOKEN_NUMBER, TOKEN_STRING};
    static const Language fopl = {fopl_scan, fopl_bracket_change, WORD_NAME, WORD_NUMBER, WORD_STRING};
    Text copy = {0};
    text_add_bytes(&copy, text, (size_t)length);
    const Language *language = strstr(text_string(&copy), "::") ? &fopl : &hfl;
    Tokens tokens = language->scan(source_new("", text_string(&copy), length));
    Spans atoms = {0}, open = {0};
    FOR_EACH (token, tokens) {
        int kind = token->kind;
        if (kind == language->name || kind == language->number || kind == language->string)
            PUSH(atoms, token->span);
        else if (language->bracket_change(kind) > 0)
            PUSH(open, token->span);
        else if (open.count && language->bracket_change(kind) < 0)
            PUSH(atoms, (Span){token->span.source, POP(open).start, token->span.end});
    }
    return atoms;
}

// Empty if the text has no atom.
static Text with_atom_replaced(const char *text, int length, unsigned choice) {
    Spans atoms = atoms_of(text, length);
    Text changed = {0};
    if (!atoms.count)
        return changed;
    unsigned count = (unsigned)atoms.count;
    Span old = atoms.items[choice % count], new = atoms.items[choice / count % count];
    text_add_bytes(&changed, text, (size_t)old.start);
    text_add_bytes(&changed, text + new.start, (size_t)(new.end - new.start));
    text_add_bytes(&changed, text + old.end, (size_t)(length - old.end));
    return changed;
}

typedef struct {
    uint8_t *data;
    size_t size, room;
    unsigned choice;
    size_t new_size; // 0 if it is left as it was
} Mutation;

static void swap_atoms(void *data) {
    Mutation *mutation = data;
    Text changed = with_atom_replaced((const char *)mutation->data, (int)mutation->size, mutation->choice);
    mutation->new_size = changed.length <= mutation->room ? changed.length : 0;
    memcpy(mutation->data, text_string(&changed), mutation->new_size);
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed) {
    Mutation mutation = {data, size, room, seed / 2, 0};
    Context *context = seed % 2 ? context_new() : NULL;
    if (context)
        context_run(context, (Resources){0}, swap_atoms, &mutation);
    context_free(context);
    return mutation.new_size ? mutation.new_size : LLVMFuzzerMutate(data, size, room);
}
