// Changes to a session. Each is tried on a copy of the request first, so a mistake loses nothing.
#include "cli/repl/session.h"

#include "cli/repl/names.h"

#include <stdio.h>
#include <string.h>

// From the titles of the two warnings about matches.
static const char INCOMPLETE_WORDS[] = "does not cover every value", UNREACHABLE_WORDS[] = "is never reached";

static void keep(Names *names, const char *text) {
    Arena *previous = arena_switch(arena_lasting());
    PUSH(*names, lasting_string(text));
    arena_switch(previous);
}

HflRequest session_request(const Session *session, const char *goal, HflProduct product) {
    HflRequest request = request_with_options(&session->options);
    request.name = session->path ? session->path : request.name;
    request.path = session->path;
    request.bytes = session->file.start;
    request.length = session->file.length;
    request.goal = goal;
    request.product = product;
    request.typed = (HflStrings){session->typed.items, session->typed.count};
    request.typed_before_file = session->typed_before_file;
    return request;
}

HflRequest with_entry(HflRequest request, const char *text) {
    Names typed = {0};
    FOR_EACH (entry, request.typed)
        PUSH(typed, *entry);
    PUSH(typed, text);
    request.typed = (HflStrings){typed.items, typed.count};
    return request;
}

typedef struct {
    const HflTranslation *translation;
    bool is_accepted;
    VECTOR(HflDiagnostic) news; // those that the session did not have already
} Attempt;

static const char *identity(const HflDiagnostic *diagnostic) {
    HflSpan span = diagnostic->span;
    return format_string("%s:%d:%d %s", span.source.name ? span.source.name : "", span.start.offset, span.end.offset,
                         diagnostic->title);
}

static bool is_known(const Session *session, const HflDiagnostic *diagnostic) {
    const char *wanted = identity(diagnostic);
    FOR_EACH (warning, session->warnings)
        if (strcmp(*warning, wanted) == 0)
            return true;
    return false;
}

static Attempt attempt(const Session *session, HflRequest request) {
    Attempt result = {.translation = hfl_translate(session->library, &request)};
    result.is_accepted = result.translation->status == HFL_ACCEPTED;
    FOR_EACH (diagnostic, result.translation->diagnostics)
        if (!is_known(session, diagnostic))
            PUSH(result.news, *diagnostic);
    return result;
}

static bool has_news_of(const Attempt *result, const char *words) {
    FOR_EACH (diagnostic, result->news)
        if (strstr(diagnostic->title, words))
            return true;
    return false;
}

static void show_news(const Session *session, const Attempt *result) {
    HflDiagnostics news = {result->news.items, result->news.count};
    fputs(diagnostics_text(session->library, news, &session->options), stderr);
}

const HflTranslation *session_translate(const Session *session, HflRequest request) {
    Attempt result = attempt(session, request);
    show_news(session, &result);
    return result.is_accepted ? result.translation : NULL;
}

HflNames session_names(const Session *session) {
    HflRequest request = session_request(session, "()", HFL_TYPES);
    request.list_names = true;
    return hfl_translate(session->library, &request)->names;
}

void session_insert(Session *session, const char *text, bool before_last) {
    keep(&session->typed, text);
    const char **last = &LAST(session->typed), *added = *last;
    if (before_last) {
        last[0] = last[-1];
        last[-1] = added;
    }
}

// Shows the outcome, and returns whether the session is to change.
static bool adopt(Session *session, const Attempt *result) {
    show_news(session, result);
    if (!result->is_accepted)
        return false;
    session->warnings.count = 0;
    FOR_EACH (warning, result->translation->diagnostics)
        keep(&session->warnings, identity(warning));
    session->last_is_partial = false;
    return true;
}

static Attempt attempt_definition(const Session *session, const char *text, bool replaces_last) {
    HflRequest request = session_request(session, NULL, HFL_TYPES);
    request.typed.count -= replaces_last;
    request.list_names = true;
    return attempt(session, with_entry(request, text));
}

// `listing` has a line `name : type` for each definition.
static void announce(HflEntry entry, const char *listing) {
    FOR_EACH (type, entry.types)
        printf("type %s\n", *type);
    const char *lines = format_string("\n%s", listing);
    FOR_EACH (name, entry.values) {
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
    const char *earlier = LAST(session->typed);
    HflStrings before = hfl_outline(session->library, earlier).values, now = hfl_outline(session->library, text).values;
    if (!before.count || !now.count || strcmp(LAST(before), now.items[0]) != 0)
        return NULL;
    const char *joined = format_string("%s\n%s", earlier, text);
    Attempt result = attempt_definition(session, joined, true);
    return result.is_accepted && !has_news_of(&result, UNREACHABLE_WORDS) ? joined : NULL;
}

bool session_define(Session *session, const char *text, bool replaces_last) {
    const char *joined = replaces_last ? NULL : with_earlier_clauses(session, text);
    if (joined)
        return session_define(session, joined, true);
    Attempt result = attempt_definition(session, text, replaces_last);
    if (!adopt(session, &result))
        return false;
    session->last_is_partial = has_news_of(&result, INCOMPLETE_WORDS);
    HflEntry entry = hfl_outline(session->library, text);
    note_losses(session_names(session), result.translation->names, replaces_last ? (HflStrings){0} : entry.values);
    session->typed.count -= replaces_last;
    keep(&session->typed, text);
    announce(entry, result.translation->output);
    return true;
}

bool session_load(Session *session, const char *path) {
    Text source = {.arena = arena_lasting()};
    if (ends_with(path, ".fopl"))
        return complain("the prompt takes only HFL; try a FOPL expression with `hfl run FILE -e 'EXPR'`");
    if (!read_file(path, HFL_MAX_FILE_BYTES, &source))
        return false;
    Session next = *session;
    next.path = next.path_to_reload = session->path_to_reload = lasting_string(path);
    next.file = bytes_of(&source);
    next.typed_before_file = next.typed.count;
    Attempt result = attempt(&next, session_request(&next, NULL, HFL_TYPES));
    if (!result.is_accepted && next.typed.count) {
        next.typed.count = next.typed_before_file = 0;
        result = attempt(&next, session_request(&next, NULL, HFL_TYPES));
    }
    if (!adopt(&next, &result))
        return true;
    if (next.typed.count < session->typed.count)
        puts("The typed definitions do not fit this file, and are dropped.");
    *session = next;
    printf("Loaded %s.\n", session->path);
    return true;
}

void session_set_mode(Session *session, bool lazy) {
    HflRequest request = session_request(session, "()", HFL_TYPES);
    request.lazy = lazy;
    if (session_translate(session, request))
        session->options.lazy = lazy;
    printf("The mode is %s.\n", session->options.lazy ? "lazy" : "strict");
}
