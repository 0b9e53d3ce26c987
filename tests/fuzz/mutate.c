// A mutator for libFuzzer. Changed bytes seldom get past the parser, so half the time this swaps whole atoms instead.
#include "core/arena.h"
#include "core/text.h"
#include "frontend/syntax/token.h"
#include "grammar.h"

#include <string.h>

// NOLINTBEGIN(readability-identifier-naming): libFuzzer chooses the names
size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t room);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed);
// NOLINTEND(readability-identifier-naming)

typedef VECTOR(Span) Spans;

static bool opens(int kind) {
    return kind == TOKEN_OPEN || kind == TOKEN_OPEN_AFTER_NAME || kind == TOKEN_OPEN_LIST || kind == TOKEN_CASE ||
           kind == TOKEN_TRY || kind == TOKEN_BEGIN;
}

static Spans atoms_of(Tokens tokens) {
    Spans atoms = {0}, open = {0};
    FOR_EACH (token, tokens) {
        int kind = token->kind;
        if (kind == TOKEN_NAME || kind == TOKEN_NUMBER || kind == TOKEN_STRING)
            PUSH(atoms, token->span);
        else if (opens(kind))
            PUSH(open, token->span);
        else if (open.count && (kind == TOKEN_CLOSE || kind == TOKEN_CLOSE_LIST || kind == TOKEN_END))
            PUSH(atoms, (Span){token->span.source, POP(open).start, token->span.end});
    }
    return atoms;
}

// Empty if the text has no atom.
static Text with_atom_replaced(const char *text, int length, unsigned choice) {
    Spans atoms = atoms_of(scan(source_new("", text, length)));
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

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed) {
    Text changed = seed % 2 ? with_atom_replaced((const char *)data, (int)size, seed / 2) : (Text){0};
    size_t length = changed.length <= room ? changed.length : 0;
    if (length)
        memcpy(data, changed.bytes, length);
    arena_release();
    return length ? length : LLVMFuzzerMutate(data, size, room);
}
