// Changes to a session. Each is tried on a copy of the request first, so a mistake loses nothing.
#include "cli/repl/session.h"

#include "cli/console.h"
#include "cli/files.h"
#include "core/diagnostics.h"
#include "frontend/limits.h"
#include "frontend/prompt.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

// From the titles of the two warnings about matches.
static const char INCOMPLETE_WORDS[] = "does not cover every value", UNREACHABLE_WORDS[] = "is never reached";

static void *resize(void *memory, size_t size) {
    void *resized = realloc(memory, size);
    if (resized)
        return resized;
    complain("out of memory");
    exit(STATUS_USAGE);
}

// The bytes are followed by a NUL.
static void keep_bytes(char **slot, const char *bytes, size_t length) {
    char *copy = resize(NULL, length + 1);
    memcpy(copy, bytes, length + 1);
    free(*slot);
    *slot = copy;
}

void keep(char **slot, const char *text) {
    keep_bytes(slot, text, strlen(text));
}

static void forget_typed(Session *session, int kept) {
    while (session->typed_count > kept)
        free(session->typed[--session->typed_count]);
}

void session_close(Session *session) {
    forget_typed(session, 0);
    free(session->typed);
    free(session->path);
    free(session->bytes);
    free(session->path_to_reload);
    free(session->warnings);
}

Request session_request(const Session *session, const char *goal, Stage last_stage) {
    FrontendInput input = {.name = session->path ? session->path : "<expression>",
                           .path = session->path,
                           .bytes = session->bytes,
                           .length = session->length,
                           .goal = goal,
                           .lazy = session->options.lazy,
                           .typed_before_file = session->typed_before_file};
    for (int i = 0; i < session->typed_count; i++)
        PUSH(input.typed, session->typed[i]);
    return (Request){
        .input = input, .optimize = session->options.optimize, .last_stage = last_stage, .module_name = "main"};
}

typedef struct {
    Translation translation;
    const char *diagnostics;
    Text news; // those that the session did not have already
} Attempt;

static Attempt attempt(const Session *session, const Request *request) {
    Attempt result = {.translation = translate(request)};
    result.diagnostics = diagnostics_take(wants_colour(STDERR_FILENO));
    for (const char *rest = result.diagnostics; *rest;) {
        const char *gap = strstr(rest, "\n\n"); // an empty line parts one diagnostic from the next
        const char *diagnostic = format_string("%.*s", gap ? (int)(gap + 1 - rest) : (int)strlen(rest), rest);
        if (!session->warnings || !strstr(session->warnings, diagnostic))
            text_printf(&result.news, "%s%s", result.news.length ? "\n" : "", diagnostic);
        rest += strlen(diagnostic) + (gap != NULL);
    }
    return result;
}

Translation session_translate(const Session *session, const Request *request) {
    Attempt result = attempt(session, request);
    fputs(text_string(&result.news), stderr);
    return result.translation;
}

// Shows the outcome, and returns whether the session is to change.
static bool adopt(Session *session, const Attempt *result) {
    fputs(text_string(&result->news), stderr);
    if (result->translation.accepted) {
        keep(&session->warnings, result->diagnostics);
        session->last_is_partial = false;
    }
    return result->translation.accepted;
}

static Attempt attempt_definition(const Session *session, const char *text, bool replaces_last) {
    Request request = session_request(session, NULL, STAGE_TYPES);
    request.input.typed.count -= replaces_last;
    PUSH(request.input.typed, text);
    return attempt(session, &request);
}

// `listing` has a line `name : type` for each definition.
static void announce(Outline outline, const char *listing) {
    FOR_EACH (type, outline.types)
        printf("type %s\n", *type);
    const char *lines = format_string("\n%s", listing);
    FOR_EACH (name, outline.values) {
        const char *line = strstr(lines, format_string("\n%s : ", *name));
        if (line)
            printf("%.*s\n", (int)strcspn(line + 1, "\n"), line + 1);
    }
}

// As in a file, clauses of one name that follow each other are one function; but only while it lacks clauses and the
// new one adds something, or nothing could ever be redefined. Returns them together, or NULL.
static const char *with_earlier_clauses(const Session *session, const char *text) {
    if (!session->last_is_partial)
        return NULL;
    const char *earlier = session->typed[session->typed_count - 1];
    Names before = outline_typed(earlier).values, now = outline_typed(text).values;
    if (!before.count || !now.count || strcmp(LAST(before), now.items[0]) != 0)
        return NULL;
    const char *joined = format_string("%s\n%s", earlier, text);
    Attempt result = attempt_definition(session, joined, true);
    return result.translation.accepted && !strstr(text_string(&result.news), UNREACHABLE_WORDS) ? joined : NULL;
}

bool session_define(Session *session, const char *text, bool replaces_last) {
    const char *joined = replaces_last ? NULL : with_earlier_clauses(session, text);
    if (joined)
        return session_define(session, joined, true);
    Attempt result = attempt_definition(session, text, replaces_last);
    if (!adopt(session, &result))
        return false;
    session->last_is_partial = strstr(text_string(&result.news), INCOMPLETE_WORDS) != NULL;
    forget_typed(session, session->typed_count - replaces_last);
    session->typed = resize(session->typed, sizeof(char *) * (size_t)(session->typed_count + 1));
    session->typed[session->typed_count] = NULL;
    keep(&session->typed[session->typed_count++], text);
    announce(outline_typed(text), text_string(&result.translation.output));
    return true;
}

bool session_load(Session *session, const char *path) {
    Text source = {0};
    if (!read_file(path, MAX_FILE_BYTES, &source))
        return false;
    keep(&session->path_to_reload, path);
    Request request = session_request(session, NULL, STAGE_TYPES);
    request.input.name = request.input.path = session->path_to_reload;
    request.input.bytes = text_string(&source);
    request.input.length = source.length;
    request.input.typed_before_file = session->typed_count;
    Attempt result = attempt(session, &request);
    if (!result.translation.accepted && session->typed_count) {
        request.input.typed.count = request.input.typed_before_file = 0;
        result = attempt(session, &request);
    }
    if (!adopt(session, &result))
        return true;
    if (request.input.typed.count < session->typed_count)
        puts("The typed definitions do not fit this file, and are dropped.");
    forget_typed(session, request.input.typed.count);
    session->typed_before_file = session->typed_count;
    keep(&session->path, session->path_to_reload);
    keep_bytes(&session->bytes, text_string(&source), source.length);
    session->length = source.length;
    printf("Loaded %s.\n", session->path);
    return true;
}

void session_set_mode(Session *session, bool lazy) {
    Request request = session_request(session, "()", STAGE_TYPES);
    request.input.lazy = lazy;
    if (session_translate(session, &request).accepted)
        session->options.lazy = lazy;
    printf("The mode is %s.\n", session->options.lazy ? "lazy" : "strict");
}
