// A client of libhfl that knows only its header. It runs the scenario that its argument names, and is silent if all is
// as the header says.
#include "libhfl/hfl.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHECK(condition) check(condition, #condition, __LINE__)

static void check(bool holds, const char *text, int line) {
    if (holds)
        return;
    fprintf(stderr, "line %d: %s\n", line, text);
    exit(1);
}

static bool same(const char *left, const char *right) {
    return left && right && strcmp(left, right) == 0;
}

static const char SQUARES[] = "square x = x * x\n?- sum (map square (range 1 10))";
static const char TREES[] = "type t = leaf + node(t, t)\ngrow n = if n == 0 then leaf else node(grow (n - 1), leaf)";

static HflRequest request_for(const char *text) {
    return (HflRequest){.path = "here/x.hfl", .bytes = text, .length = strlen(text), .optimize = true, .verify = true};
}

static const HflTranslation *translate(HflContext *context, const char *text) {
    HflRequest request = request_for(text);
    return hfl_translate(context, &request);
}

static void two_at_once(void) {
    HflContext *first = hfl_context_new(NULL, NULL), *second = hfl_context_new(NULL, NULL);
    const HflTranslation *squares = translate(first, SQUARES), *wrong = translate(second, "1 + true");
    const HflTranslation *trees = translate(first, TREES), *squares_again = translate(second, SQUARES);
    CHECK(squares->status == HFL_ACCEPTED && same(squares->goal.type, "int") && strstr(squares->output, "square("));
    CHECK(trees->status == HFL_ACCEPTED && !trees->goal.type && !trees->diagnostics.count);
    CHECK(same(squares->output, squares_again->output));
    hfl_context_free(first);
    CHECK(wrong->status == HFL_REJECTED && wrong->diagnostics.count == 1 && !wrong->length);
    CHECK(strlen(squares_again->output) == squares_again->length && !squares_again->diagnostics.count);
    hfl_context_free(second);
}

typedef struct {
    const char *text, *expected;
} Task;

static void *translate_often(void *data) {
    const Task *task = data;
    for (int i = 0; i < 15; i++) {
        HflContext *context = hfl_context_new(NULL, NULL);
        CHECK(same(translate(context, task->text)->output, task->expected));
        hfl_context_free(context);
    }
    return NULL;
}

static pthread_t start(void *(*work)(void *), void *data, size_t stack_bytes) {
    pthread_attr_t attributes;
    pthread_t thread;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, stack_bytes);
    CHECK(pthread_create(&thread, &attributes, work, data) == 0);
    pthread_attr_destroy(&attributes);
    return thread;
}

static void two_threads(void) {
    HflContext *context = hfl_context_new(NULL, NULL);
    Task tasks[] = {{SQUARES, translate(context, SQUARES)->output}, {TREES, translate(context, TREES)->output}};
    pthread_t other = start(translate_often, &tasks[0], HFL_DEFAULT_STACK_BYTES);
    translate_often(&tasks[1]);
    pthread_join(other, NULL);
    hfl_context_free(context);
}

// Translates a program of its own meanwhile.
static HflFile read_from_memory(void *other_context, const char *path, size_t most_bytes) {
    static const char text[] = "half x = x div 2";
    CHECK(translate(other_context, "1 +")->status == HFL_REJECTED);
    if (!same(path, "here/half.hfl"))
        return (HflFile){.obstacle = "it is not in memory"};
    return (HflFile){.real_path = "/memory/half.hfl", .bytes = text, .length = most_bytes ? strlen(text) : 0};
}

static void files(void) {
    HflContext *other = hfl_context_new(NULL, NULL), *context = hfl_context_new(read_from_memory, other);
    const HflTranslation *found = translate(context, "import \"half.hfl\"\nhalf 4");
    CHECK(found->status == HFL_ACCEPTED && found->imports.count == 1);
    CHECK(same(found->imports.items[0], "/memory/half.hfl"));
    const HflTranslation *missing = translate(context, "import \"whole.hfl\"\n1");
    CHECK(same(missing->diagnostics.items[0].title, "cannot import here/whole.hfl: it is not in memory"));
    CHECK(translate(other, "import \"half.hfl\"\n1")->status == HFL_REJECTED);
    hfl_context_free(context);
    hfl_context_free(other);
}

static void diagnostics(void) {
    HflContext *context = hfl_context_new(NULL, NULL);
    HflDiagnostics found = translate(context, "x = 1\r\n?- (\"é\", lenght [x])")->diagnostics;
    CHECK(found.count == 1);
    HflDiagnostic error = found.items[0];
    HflSpan span = error.span;
    CHECK(error.severity == HFL_ERROR && same(error.title, "unknown name `lenght`"));
    CHECK(error.hints.count == 1 && strstr(error.hints.items[0], "`length`"));
    CHECK(same(span.source.name, "here/x.hfl") && span.start.line == 2 && span.start.column == 10);
    CHECK(span.end.column == 16 && same(span.source.text + span.end.offset, " [x])"));
    CHECK(strstr(hfl_format_diagnostics(context, found, false), "here/x.hfl:2:10: error: unknown name"));

    const HflTranslation *partial = translate(context, "f 0 = 1");
    CHECK(partial->status == HFL_ACCEPTED && partial->diagnostics.items[0].severity == HFL_WARNING);
    const HflTranslation *senseless = hfl_translate(context, &(HflRequest){.goal = "1", .product = HFL_DUMP});
    CHECK(senseless->status == HFL_REJECTED && !senseless->diagnostics.items[0].span.source.name);
    hfl_context_free(context);
}

// Memory runs out at a later point each time, and the context serves again afterwards.
static void memory(void) {
    HflContext *ample = hfl_context_new(NULL, NULL);
    const char *expected = translate(ample, SQUARES)->output;
    int failures = 0;
    for (size_t limit = 1;; limit += limit / 4 + 1000, failures++) {
        HflContext *context = hfl_context_new(NULL, NULL);
        hfl_set_limits(context, (HflLimits){.memory_bytes = limit});
        const HflTranslation *translation = translate(context, SQUARES);
        bool had_enough = translation->status == HFL_ACCEPTED;
        if (!had_enough) {
            CHECK(translation->status == HFL_OUT_OF_MEMORY);
            CHECK(strstr(hfl_format_diagnostics(context, translation->diagnostics, false), "out of memory"));
            hfl_set_limits(context, (HflLimits){0});
            translation = translate(context, SQUARES);
        }
        CHECK(same(translation->output, expected));
        hfl_context_free(context);
        if (had_enough)
            break;
    }
    CHECK(failures > 10);
    hfl_context_free(ample);
}

// `head`, then `part` with each number from 1 and the one before it, then `tail`. For the caller to free.
static char *repeated(const char *head, const char *part, int count, const char *tail) {
    char *text;
    size_t length;
    FILE *out = open_memstream(&text, &length);
    fputs(head, out);
    for (int i = 1; i <= count; i++)
        for (const char *byte = part; *byte; byte++)
            *byte == '#' || *byte == '@' ? fprintf(out, "%d", i - (*byte == '@')) : fputc(*byte, out);
    fputs(tail, out);
    fclose(out);
    return text;
}

static bool is_too_deep(HflLimits limits, char *text) {
    HflContext *context = hfl_context_new(NULL, NULL);
    hfl_set_limits(context, limits);
    const HflTranslation *translation = translate(context, text);
    bool is_refused = translation->status != HFL_ACCEPTED;
    CHECK(!is_refused || same(translation->diagnostics.items[0].title, "this is nested too deeply"));
    hfl_context_free(context);
    free(text);
    return is_refused;
}

static void depth(void) {
    CHECK(!is_too_deep((HflLimits){.depth = 50}, repeated("1", " + 1", 50, "")));
    CHECK(is_too_deep((HflLimits){.depth = 50}, repeated("1", " + 1", 51, "")));
}

enum { SMALL_STACK_BYTES = 256 << 10 };

// The chains are not nested as written. They may be translated or refused, as long as the stack holds.
static void *nest_on_small_stack(void *unused) {
    HflLimits limits = {.stack_bytes = SMALL_STACK_BYTES};
    CHECK(!is_too_deep(limits, repeated("1", " + 1", 20, "")));
    CHECK(is_too_deep(limits, repeated("1", " + 1", 10000, "")));
    CHECK(is_too_deep(limits, repeated("", "if true then 1 else ", 10000, "1")));
    is_too_deep(limits, repeated("f0 x = x\n", "f# x = f@ x + 1\n", 8000, "?- f8000 0"));
    is_too_deep(limits, repeated("x0 = 1\n", "x# = x@ + 1\n", 5000, "?- x5000"));
    return unused;
}

static void small_stack(void) {
    pthread_join(start(nest_on_small_stack, NULL, SMALL_STACK_BYTES), NULL);
}

int main(int count, char **arguments) {
    static const struct {
        const char *name;
        void (*run)(void);
    } scenarios[] = {{"two_at_once", two_at_once}, {"two_threads", two_threads}, {"files", files},
                     {"diagnostics", diagnostics}, {"memory", memory},           {"depth", depth},
                     {"small_stack", small_stack}};
    for (size_t i = 0; count == 2 && i < sizeof scenarios / sizeof *scenarios; i++)
        if (same(arguments[1], scenarios[i].name)) {
            scenarios[i].run();
            return 0;
        }
    return 2;
}
