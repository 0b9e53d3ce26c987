// The libFuzzer target: any bytes, through the whole translator in both modes and at both levels.
#include "cli/pipeline.h"
#include "core/arena.h"
#include "core/diagnostics.h"

#include <string.h>

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer chooses the name
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static Translation attempt(Request request) {
    request.module_name = "fuzz";
    Translation translation = translate(&request);
    if (translation.accepted == (error_count() > 0))
        internal_error("a program must be rejected just when it has an error");
    diagnostics_take(true);
    return translation;
}

static FrontendInput input_of(const char *bytes, size_t length) {
    return (FrontendInput){.name = "fuzz.hfl", .bytes = bytes, .length = length};
}

static bool imports(const Text *syntax) {
    const char *text = text_string(syntax);
    return strncmp(text, "import ", strlen("import ")) == 0 || strstr(text, "\nimport ");
}

static void check_reads_back(const Text *syntax) {
    Translation again = attempt((Request){.input = input_of(syntax->bytes, syntax->length), .last_stage = STAGE_PARSE});
    if (!again.accepted)
        internal_error("this printed syntax does not parse:\n%s", text_string(syntax));
}

// Lazy mode accepts whatever strict mode does, so a program that it rejects needs no more tries.
static void translate_every_way(FrontendInput input) {
    for (int way = 0; way < 4; way++) {
        input.lazy = way < 2;
        if (!attempt((Request){.input = input, .optimize = way % 2, .last_stage = STAGE_PROLOG}).accepted)
            return;
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    FrontendInput input = input_of((const char *)data, size);
    Translation parsed = attempt((Request){.input = input, .last_stage = STAGE_PARSE});
    // An import would have the fuzzer read whatever file it happened to name.
    if (parsed.accepted && parsed.output.length && !imports(&parsed.output)) {
        check_reads_back(&parsed.output);
        translate_every_way(input);
    }
    arena_release();
    return 0;
}
