// Each expression runs in a swipl of its own, so `it` is kept as text: as the value that was printed, or where that
// cannot be read back (a function, a list that was cut short), as the expression that gave it.
#include "cli/repl/it.h"

#include "cli/console.h"
#include "cli/repl/names.h"

#include <string.h>

// On lines of its own, in case it ends with a comment.
static const char *bracketed(const char *expression) {
    Text text = {0};
    text_add(&text, "(\n ");
    for (; *expression; expression++)
        text_add_bytes(&text, *expression == '\n' ? "\n " : expression, *expression == '\n' ? 2 : 1);
    text_add(&text, "\n )");
    return text_string(&text);
}

static bool mentions(const Session *session, const char *text, const char *name) {
    return hfl_rename(session->library, text, name, name) != NULL;
}

static HflRequest with_it(HflRequest request, const char *meaning) {
    return with_entry(request, format_string("it = %s", meaning));
}

static bool is_accepted(const Session *session, HflRequest request) {
    return hfl_translate(session->library, &request)->status == HFL_ACCEPTED;
}

// An atom prints as a bare word, which must not be read back as the value of that name.
static bool could_be_misread(const Session *session, HflNames names, const char *printed) {
    FOR_EACH (name, names)
        if (name->kind == HFL_NAME_VALUE && strcmp(name->text, "atom") == 0 && mentions(session, printed, name->name))
            return true;
    return false;
}

// What `it` stands for in the text; NULL if it is not there, or has no meaning that fits today's definitions.
static const char *meaning_in(const Session *session, const char *text) {
    if (!session->it.expression || !mentions(session, text, "it"))
        return NULL;
    HflNames names = session_names(session);
    HflRequest request = session_request(session, NULL, HFL_TYPES);
    const char *value = session->it.value;
    if (find_name(names, "it", false))
        return NULL;
    if (value && !could_be_misread(session, names, value) && is_accepted(session, with_it(request, value)))
        return value;
    return is_accepted(session, with_it(request, session->it.expression)) ? session->it.expression : NULL;
}

void remember_it(Session *session, const char *expression, const char *printed, const char *type) {
    const char *earlier = meaning_in(session, expression), *closed = bracketed(expression);
    session->it.expression = lasting_string(earlier ? format_string("(let it = %s in %s)", earlier, closed) : closed);
    session->it.value = printed ? lasting_string(format_string("(%s : %s)", printed, type)) : NULL;
}

HflRequest request_with_it(const Session *session, const char *goal, HflProduct product) {
    HflRequest request = session_request(session, goal, product);
    const char *meaning = meaning_in(session, goal);
    return meaning ? with_it(request, meaning) : request;
}

static const char *unused_name(const Session *session, const char *text) {
    HflNames names = session_names(session);
    for (int number = 1;; number++) {
        const char *name = format_string("it%d", number);
        if (!find_name(names, name, false) && !mentions(session, text, name))
            return name;
    }
}

bool define_with_it(Session *session, const char *text, bool replaces_last) {
    const char *meaning = meaning_in(session, text);
    HflRequest request = session_request(session, NULL, HFL_TYPES);
    request.typed.count -= replaces_last;
    if (!meaning || is_accepted(session, with_entry(request, text)))
        return session_define(session, text, replaces_last);
    HflRequest trial = with_entry(with_it(request, meaning), text);
    if (!is_accepted(session, trial))
        return session_translate(session, trial);
    const char *name = unused_name(session, text);
    session_insert(session, format_string("%s = %s", name, meaning), replaces_last || session->last_is_partial);
    remark("`it` is kept as `%s`", name);
    return session_define(session, hfl_rename(session->library, text, "it", name), replaces_last);
}
