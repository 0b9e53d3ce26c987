// The libFuzzer target: any bytes, through the whole translator in both modes and at both levels.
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

static const HflTranslation *parse(HflContext *context, const char *bytes, size_t length) {
    return attempt(context, (HflRequest){.bytes = bytes, .length = length, .product = HFL_DUMP, .last_pass = "parse"});
}

// Lazy mode accepts whatever strict mode does, so a program that it rejects needs no more tries.
static void translate_every_way(HflContext *context, const char *bytes, size_t length) {
    for (int way = 0; way < 4; way++)
        if (!attempt(context, (HflRequest){.bytes = bytes, .length = length, .lazy = way < 2, .optimize = way % 2}))
            return;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    HflContext *context = hfl_context_new(NULL, NULL);
    hfl_set_limits(context, (HflLimits){.stack_bytes = 6 << 20});
    const HflTranslation *syntax = parse(context, (const char *)data, size);
    if (syntax && syntax->length) {
        hfl_set_limits(context, (HflLimits){.stack_bytes = 7 << 20}); // printing adds parentheses
        if (!parse(context, syntax->output, syntax->length))
            fail("this printed syntax does not parse:", syntax->output);
        translate_every_way(context, (const char *)data, size);
    }
    hfl_context_free(context);
    return 0;
}
