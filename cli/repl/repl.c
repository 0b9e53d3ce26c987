// The prompt: gathers lines into entries, and answers each definition, expression or command.
#include "cli/repl/repl.h"

#include "cli/compare/compare.h"
#include "cli/files.h"
#include "cli/repl/evaluate.h"
#include "cli/repl/lines.h"
#include "cli/repl/session.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

typedef struct {
    Session session;
    const char *last_entry; // which the next line may continue; NULL after a command
    bool last_is_kept;      // it is the session's last definition
    bool has_quit;
} Prompt;

static const char BLANKS[] = " \t";

static void show_type(Prompt *prompt, const char *expression) {
    const HflTranslation *translation =
        session_translate(&prompt->session, session_request(&prompt->session, expression, HFL_TYPES));
    if (translation)
        printf("%s : %s\n", expression, translation->goal.type);
}

static void be_strict(Prompt *prompt, const char *nothing) {
    (void)nothing;
    session_set_mode(&prompt->session, false);
}

static void be_lazy(Prompt *prompt, const char *nothing) {
    (void)nothing;
    session_set_mode(&prompt->session, true);
}

static void compare(Prompt *prompt, const char *expression) {
    const Session *session = &prompt->session;
    compare_runs(session->library, session_request(session, expression, HFL_RUNNABLE), &session->options,
                 is_interactive() ? STDIN_FILENO : -1);
}

// With NAME as the only export, the module holds just what NAME needs.
static void show_prolog(Prompt *prompt, const char *name) {
    const Session *session = &prompt->session;
    if (!session_translate(session, session_request(session, name, HFL_TYPES)))
        return;
    HflRequest request =
        with_entry(session_request(session, NULL, HFL_MODULE), format_string("export %s as shown", name));
    // Its diagnostics would quote the `export`, which the user did not write.
    const char *start = strstr(hfl_translate(session->library, &request)->output, "% ---- The program");
    if (!start) {
        complain("`%s` is not the name of a definition", name);
        return;
    }
    start += strcspn(start, "\n");
    start += strspn(start, "\n");
    const char *end = strstr(start, "\n\n% ---- ");
    printf("%.*s", end ? (int)(end - start) : (int)strlen(start), start);
}

static void load(Prompt *prompt, const char *path) {
    size_t length = strlen(path);
    if (length > 2 && path[0] == '"' && path[length - 1] == '"')
        path = format_string("%.*s", (int)length - 2, path + 1);
    session_load(&prompt->session, is_standard_stream(path) ? "./-" : path);
}

static void reload(Prompt *prompt, const char *nothing) {
    (void)nothing;
    if (prompt->session.path_to_reload)
        session_load(&prompt->session, prompt->session.path_to_reload);
    else
        complain("no file is loaded; use :load FILE");
}

static void help(Prompt *prompt, const char *nothing) {
    (void)prompt, (void)nothing;
    fputs(own_text("cli/repl/help.txt"), stdout);
}

static void quit(Prompt *prompt, const char *nothing) {
    (void)nothing;
    prompt->has_quit = true;
}

typedef struct {
    const char *name;
    const char *argument; // what must follow; NULL if nothing may
    void (*obey)(Prompt *prompt, const char *argument);
} PromptCommand;

static const PromptCommand commands[] = {
    {":type", "an expression", show_type},
    {":strict", NULL, be_strict},
    {":lazy", NULL, be_lazy},
    {":compare", "an expression", compare},
    {":prolog", "a name", show_prolog},
    {":load", "a file name", load},
    {":reload", NULL, reload},
    {":help", NULL, help},
    {":quit", NULL, quit},
};

static bool is_command(const char *line) {
    line += strspn(line, BLANKS);
    return line[0] == ':' && isalpha((unsigned char)line[1]);
}

static const char *trim(const char *text) {
    text += strspn(text, BLANKS);
    int length = (int)strlen(text);
    while (length && isspace((unsigned char)text[length - 1]))
        length--;
    return format_string("%.*s", length, text);
}

static void obey_command(Prompt *prompt, const char *line) {
    int length = (int)strcspn(line, BLANKS), matches = 0;
    const char *argument = trim(line + length);
    const PromptCommand *command = NULL;
    for (int i = 0; i < LENGTH_OF(commands); i++)
        if (strncmp(commands[i].name, line, (size_t)length) == 0) {
            command = &commands[i];
            matches++;
        }
    if (!command || matches > 1)
        complain("%s command %s %.*s; :help lists them", command ? "more than one" : "no",
                 command ? "starts with" : "is called", length, line);
    else if (command->argument && !*argument)
        complain("%s needs %s", command->name, command->argument);
    else if (!command->argument && *argument)
        complain("nothing may follow %s", command->name);
    else
        command->obey(prompt, argument);
    prompt->last_entry = NULL;
}

static void answer(Prompt *prompt, const char *text, bool continues_last) {
    Session *session = &prompt->session;
    HflEntryKind kind = hfl_outline(session->library, text).kind;
    if (kind == HFL_ENTRY_EMPTY)
        return;
    bool replaces_last = continues_last && prompt->last_is_kept, is_kept = false;
    if (kind == HFL_ENTRY_EXPRESSION) {
        const HflTranslation *translation = session_translate(session, session_request(session, text, HFL_RUNNABLE));
        if (translation)
            evaluate_goal(translation, &session->options);
    } else {
        is_kept = session_define(session, text, replaces_last);
    }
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
        if (!*trim(line) || hfl_outline(library, text).kind != HFL_ENTRY_UNFINISHED)
            break;
    }
    if (!line && is_interactive())
        putchar('\n');
    if (!line && take_interrupt())
        return;
    if (text)
        answer(prompt, text, continues_last);
    if (line && is_command(line))
        obey_command(prompt, trim(line));
    prompt->has_quit |= !line;
}

Status repl(const Options *options) {
    Prompt prompt = {.session = {.options = *options}};
    setvbuf(stdout, NULL, _IOLBF, 0); // answers then keep their order among errors and the output of programs
    lines_open();
    if (is_interactive())
        printf("hfl %s. Type a definition or an expression, or :help.\n", hfl_version());
    Arena *scratch = arena_new();
    arena_switch(scratch);
    prompt.session.library = open_library();
    bool is_ready = !options->file || session_load(&prompt.session, options->file);
    while (is_ready && !prompt.has_quit) {
        converse(&prompt);
        hfl_context_free(prompt.session.library);
        arena_clear(scratch);
        prompt.session.library = open_library();
    }
    hfl_context_free(prompt.session.library);
    return is_ready ? STATUS_SUCCESS : STATUS_USAGE;
}
