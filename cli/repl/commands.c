// The commands of the prompt, which start with a colon, and what Tab offers.
#include "cli/repl/commands.h"

#include "cli/compare/compare.h"
#include "cli/repl/it.h"
#include "cli/repl/lines.h"
#include "cli/repl/names.h"
#include "cli/step/step.h"

#include <ctype.h>
#include <dirent.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const char BLANKS[] = " \t";

static void show_type(Session *session, const char *expression) {
    const HflTranslation *translation = session_translate(session, request_with_it(session, expression, HFL_TYPES));
    if (translation)
        printf("%s : %s\n", expression, translation->goal.type);
}

static void info(Session *session, const char *name) {
    HflRequest request = request_with_it(session, name, HFL_TYPES);
    request.goal = "()";
    request.list_names = true;
    show_info(hfl_translate(session->library, &request)->names, name);
}

static void list_names(Session *session, const char *group) {
    browse(session_names(session), group);
}

static void be_strict(Session *session, const char *nothing) {
    (void)nothing;
    session_set_mode(session, false);
}

static void be_lazy(Session *session, const char *nothing) {
    (void)nothing;
    session_set_mode(session, true);
}

static void compare(Session *session, const char *expression) {
    compare_runs(session->library, request_with_it(session, expression, HFL_RUNNABLE), &session->options,
                 is_interactive() ? STDIN_FILENO : -1);
}

static void step(Session *session, const char *expression) {
    show_steps(session->library, request_with_it(session, expression, HFL_TYPES), &session->options,
               is_interactive() ? STDIN_FILENO : -1);
}

// With NAME as the only export, the module holds just what NAME needs.
static void show_prolog(Session *session, const char *name) {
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

static void load(Session *session, const char *path) {
    size_t length = strlen(path);
    if (length > 2 && path[0] == '"' && path[length - 1] == '"')
        path = format_string("%.*s", (int)length - 2, path + 1);
    session_load(session, is_standard_stream(path) ? "./-" : path);
}

static void reload(Session *session, const char *nothing) {
    (void)nothing;
    if (session->path_to_reload)
        session_load(session, session->path_to_reload);
    else
        complain("no file is loaded; use :load FILE");
}

static void help(Session *session, const char *nothing) {
    (void)session, (void)nothing;
    fputs(own_text("cli/repl/help.txt"), stdout);
}

static void quit(Session *session, const char *nothing) {
    (void)nothing;
    session->has_quit = true;
}

typedef struct {
    const char *name;
    const char *argument; // what must follow; "" if anything may, and NULL if nothing may
    void (*obey)(Session *session, const char *argument);
} PromptCommand;

static const PromptCommand commands[] = {
    {":type", "an expression", show_type},
    {":info", "a name", info},
    {":browse", "", list_names},
    {":strict", NULL, be_strict},
    {":lazy", NULL, be_lazy},
    {":compare", "an expression", compare},
    {":step", "an expression", step},
    {":prolog", "a name", show_prolog},
    {":load", "a file name", load},
    {":reload", NULL, reload},
    {":help", NULL, help},
    {":quit", NULL, quit},
};

bool is_command(const char *line) {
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

void obey_command(Session *session, const char *line) {
    line = trim(line);
    int length = (int)strcspn(line, BLANKS), matches = 0;
    const char *argument = trim(line + length);
    const PromptCommand *command = NULL;
    for (int i = 0; i < LENGTH_OF(commands); i++)
        if (strncmp(commands[i].name, line, (size_t)length) == 0 &&
            (commands[i].obey != step ||
             !has_prefix(":strict", format_string("%.*s", length, line)))) { // :s is :strict
            command = &commands[i];
            matches++;
        }
    if (!command || matches > 1)
        complain("%s command %s %.*s; :help lists them", command ? "more than one" : "no",
                 command ? "starts with" : "is called", length, line);
    else if (command->argument && *command->argument && !*argument)
        complain("%s needs %s", command->name, command->argument);
    else if (!command->argument && *argument)
        complain("nothing may follow %s", command->name);
    else
        command->obey(session, argument);
}

// Folders and HFL files. Only the part after the last separator is being completed, and `word` is the end of that.
static Names files_starting(const char *path, const char *word) {
    path += *path == '"';
    const char *slash = strrchr(path, '/'), *stem = slash ? slash + 1 : path;
    const char *folder = slash ? format_string("%.*s", (int)(stem - path), path) : "./";
    Names found = {0};
    DIR *listing = opendir(folder);
    for (const struct dirent *entry; listing && (entry = readdir(listing));) {
        const char *name = entry->d_name;
        if (!has_prefix(name, stem) || (*name == '.' && !*stem))
            continue;
        struct stat status;
        bool is_folder = stat(format_string("%s%s", folder, name), &status) == 0 && S_ISDIR(status.st_mode);
        if (is_folder || ends_with(name, ".hfl"))
            PUSH(found, format_string("%s%s", name + strlen(stem) - strlen(word), is_folder ? "/" : ""));
    }
    if (listing)
        closedir(listing);
    return found;
}

Names complete(void *session, const char *line, const char *word) {
    line += strspn(line, BLANKS);
    size_t length = strcspn(line, BLANKS);
    Names found = {0};
    if (*line == ':' && !line[length]) {
        for (int i = 0; i < LENGTH_OF(commands); i++)
            if (has_prefix(commands[i].name, line))
                PUSH(found, format_string("%s%s", commands[i].name + 1, commands[i].argument ? " " : ""));
    } else if (length > 2 && strncmp(line, ":load", length) == 0) {
        found = files_starting(line + length + strspn(line + length, BLANKS), word);
    } else if (*word) {
        found = names_starting(session_names(session), word);
    } else {
        PUSH(found, "  "); // to indent
    }
    return found;
}
