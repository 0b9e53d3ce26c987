// The prompt: gathers lines into entries, and answers each definition, expression or command.
#include "cli/repl/repl.h"

#include "cli/repl/commands.h"
#include "cli/repl/evaluate.h"
#include "cli/repl/it.h"
#include "cli/repl/lines.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

typedef struct {
    Session session;
    const char *last_entry; // which the next line may continue; NULL after a command
    bool last_is_kept;      // it is the session's last definition
    It it_before_last;
} Prompt;

static void evaluate(Session *session, const char *expression) {
    const HflTranslation *translation = session_translate(session, request_with_it(session, expression, HFL_RUNNABLE));
    Evaluation evaluation = translation ? evaluate_goal(translation, &session->options) : (Evaluation){0};
    if (evaluation.gave_value)
        remember_it(session, expression, evaluation.printed, translation->goal.type);
}

static void answer(Prompt *prompt, const char *text, bool continues_last) {
    Session *session = &prompt->session;
    HflEntryKind kind = hfl_outline(session->library, text).kind;
    if (kind == HFL_ENTRY_EMPTY)
        return;
    if (continues_last)
        session->it = prompt->it_before_last;
    prompt->it_before_last = session->it;
    bool replaces_last = continues_last && prompt->last_is_kept, is_kept = false;
    if (kind == HFL_ENTRY_EXPRESSION)
        evaluate(session, text);
    else
        is_kept = define_with_it(session, text, replaces_last);
    prompt->last_entry = lasting_string(text);
    prompt->last_is_kept = is_kept || replaces_last;
}

// Reads and answers one entry: a line, and as many more as it takes to finish it.
static void converse(Prompt *prompt) {
    HflContext *library = prompt->session.library;
    const char *line = read_line(prompt->session.options.lazy ? "lazy> " : "strict> ");
    bool continues_last = line && prompt->last_entry && !is_command(line) && hfl_outline(library, line).continues;
    const char *text = continues_last ? prompt->last_entry : NULL;
    for (; line && !is_command(line); line = read_line(prompt->session.options.lazy ? "  ... " : "    ... ")) {
        text = text ? format_string("%s\n%s", text, line) : line;
        if (!line[strspn(line, " \t")] || hfl_outline(library, text).kind != HFL_ENTRY_UNFINISHED)
            break;
    }
    if (!line && is_interactive())
        putchar('\n');
    if (!line && take_interrupt())
        return;
    if (text)
        answer(prompt, text, continues_last);
    if (line && is_command(line)) {
        obey_command(&prompt->session, line);
        prompt->last_entry = NULL;
    }
    prompt->session.has_quit |= !line;
}

Status repl(const Options *options) {
    Prompt prompt = {.session = {.options = *options}};
    setvbuf(stdout, NULL, _IOLBF, 0); // answers then keep their order among errors and the output of programs
    lines_open(complete, &prompt.session);
    if (is_interactive())
        printf("hfl %s. Type a definition or an expression, or :help.\n", hfl_version());
    Arena *scratch = arena_new();
    arena_switch(scratch);
    prompt.session.library = open_library();
    bool is_ready = !options->file || session_load(&prompt.session, options->file);
    while (is_ready && !prompt.session.has_quit) {
        converse(&prompt);
        hfl_context_free(prompt.session.library);
        arena_clear(scratch);
        prompt.session.library = open_library();
    }
    hfl_context_free(prompt.session.library);
    return is_ready ? STATUS_SUCCESS : STATUS_USAGE;
}
