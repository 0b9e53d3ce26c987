// Reads lines, with libedit's editing and history on a terminal. libedit is loaded only here and only if it is
// installed, so the build does not need it and the other commands do not wait for it.
#include "cli/repl/lines.h"

#include "cli/console.h"
#include "core/vector.h"

#include <dlfcn.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static struct {
    char *(*readline)(const char *prompt);
    int (*add_history)(const char *line);
} editor;

static volatile sig_atomic_t interrupted;

static void note_interrupt(int number) {
    interrupted = number;
}

static void load_editor(void) {
    static const char *const names[] = {"libedit.so.2", "libedit.so.0", "libedit.so", "libedit.dylib"};
    void *library = NULL;
    for (int i = 0; i < LENGTH_OF(names) && !library; i++)
        library = dlopen(names[i], RTLD_LAZY);
    if (!library)
        return;
    use_utf8_locale();
    *(void **)&editor.add_history = dlsym(library, "add_history");
    *(void **)&editor.readline = editor.add_history ? dlsym(library, "readline") : NULL;
}

void lines_open(void) {
    sigaction(SIGINT, &(struct sigaction){.sa_handler = note_interrupt}, NULL);
    if (is_interactive() && is_capable_terminal(STDOUT_FILENO))
        load_editor();
}

bool is_interactive(void) {
    return isatty(STDIN_FILENO);
}

bool take_interrupt(void) {
    bool was_interrupted = interrupted;
    interrupted = 0;
    return was_interrupted;
}

static const char *read_edited(const char *prompt) {
    char *typed = editor.readline(prompt);
    const char *line = typed ? format_string("%s", typed) : NULL;
    if (typed && *typed)
        editor.add_history(typed);
    free(typed);
    return line;
}

static const char *read_plain(const char *prompt) {
    if (is_interactive())
        fputs(prompt, stderr);
    Text line = {0};
    int byte;
    while ((byte = getchar()) != EOF && byte != '\n')
        if (byte != '\r' && byte != '\0')
            text_add_char(&line, (char)byte);
    clearerr(stdin);
    return byte == EOF && (!line.length || interrupted) ? NULL : text_string(&line);
}

const char *read_line(const char *prompt) {
    interrupted = 0;
    return editor.readline ? read_edited(prompt) : read_plain(prompt);
}
