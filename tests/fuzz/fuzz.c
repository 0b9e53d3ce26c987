// The libFuzzer target: any bytes, as each language, through the whole translator in both modes and at both levels.
#include "libhfl/hfl.h"

#include <stdio.h>
#include <stdlib.h>

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer chooses the name
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static _Noreturn void fail(const char *fault, const char *details) {
    fprintf(stderr, "%s\n%s", fault, details);
    abort();
}

// NULL if it is rejected.
static const HflTranslation *attempt(HflContext *context, HflRequest request) {
    request.name = "fuzz";
    request.verify = true;
    const HflTranslation *translation = hfl_translate(context, &request);
    const char *messages = hfl_format_diagnostics(context, translation->diagnostics, true);
    if (translation->status == HFL_FAULTY)
        fail("the translator has a fault:", messages);
    return translation->status == HFL_ACCEPTED ? translation : NULL;
}

static const HflTranslation *dump(HflContext *context, HflRequest request, const char *pass) {
    request.product = HFL_DUMP;
    request.last_pass = pass;
    return attempt(context, request);
}

// Lazy mode accepts whatever strict mode does, so a program that it rejects needs no more tries.
static bool translate_every_way(HflContext *context, HflRequest request) {
    for (int way = 0; way < 4; way++) {
        request.lazy = way < 2;
        request.optimize = way % 2;
        if (!attempt(context, request))
            return false;
    }
    return true;
}

static void try_language(HflContext *context, HflRequest request) {
    hfl_set_limits(context, (HflLimits){.stack_bytes = 6 << 20});
    const HflTranslation *syntax = dump(context, request, "parse");
    if (!syntax || !syntax->length)
        return;
    hfl_set_limits(context, (HflLimits){.stack_bytes = 7 << 20}); // printing adds parentheses
    if (!dump(context, (HflRequest){.language = request.language, .bytes = syntax->output, .length = syntax->length},
              "parse"))
        fail("this printed syntax does not parse:", syntax->output);
    if (!translate_every_way(context, request) || request.language != HFL_LANGUAGE_FOPL)
        return;
    dump(context, request, "types");
    request.product = HFL_LAW_TESTS;
    request.lazy = request.optimize = true;
    attempt(context, request);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    HflContext *context = hfl_context_new(NULL, NULL);
    try_language(context, (HflRequest){.language = HFL_LANGUAGE_HFL, .bytes = (const char *)data, .length = size});
    try_language(context, (HflRequest){.language = HFL_LANGUAGE_FOPL, .bytes = (const char *)data, .length = size});
    hfl_context_free(context);
    return 0;
}
