// Reads lines, with libedit's editing, history and completion on a terminal. libedit is loaded only here and only if it
// is installed, so the build does not need it and the other commands do not wait for it.
#include "cli/repl/lines.h"

#include "cli/console.h"
#include "cli/repl/history.h"

#include <dlfcn.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static struct {
    char *(*readline)(const char *prompt);
    int (*add_history)(const char *line);
    char **line;
    int *has_tried_all; // if not, it would go on to complete file names
    Completer *completer;
    void *completer_data;
} editor;

static volatile sig_atomic_t interrupted;

static void note_interrupt(int number) {
    interrupted = number;
}

static int in_order(const void *left, const void *right) {
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}

// What libedit wants, and frees: the common start of the candidates, each of them once, and NULL.
static char **matches_of(Names candidates) {
    char **matches = candidates.count ? calloc((size_t)candidates.count + 2, sizeof *matches) : NULL;
    if (!matches)
        return NULL;
    qsort(candidates.items, (size_t)candidates.count, sizeof *candidates.items, in_order);
    const char *first = candidates.items[0], *last = LAST(candidates);
    size_t common = 0;
    while (first[common] && first[common] == last[common])
        common++;
    int count = 0;
    matches[count++] = strndup(first, cut_length(first, strlen(first), common));
    for (int i = 0; i < candidates.count; i++)
        if (!i || strcmp(candidates.items[i - 1], candidates.items[i]) != 0)
            matches[count++] = strdup(candidates.items[i]);
    return matches;
}

// `end` counts characters.
static char **complete(const char *word, int start, int end) {
    (void)start;
    const char *line = *editor.line, *cursor = line, *line_end = line + strlen(line);
    for (; end > 0 && cursor < line_end; end--)
        next_character(&cursor, line_end);
    *editor.has_tried_all = 1;
    return matches_of(editor.completer(editor.completer_data, format_string("%.*s", (int)(cursor - line), line), word));
}

static void offer_completion(void *library) {
    char **(**attempt)(const char *, int, int) = dlsym(library, "rl_attempted_completion_function");
    const char **breaks = dlsym(library, "rl_basic_word_break_characters");
    int *appended = dlsym(library, "rl_completion_append_character");
    editor.line = dlsym(library, "rl_line_buffer");
    editor.has_tried_all = dlsym(library, "rl_attempted_completion_over");
    if (!attempt || !breaks || !appended || !editor.line || !editor.has_tried_all)
        return;
    *attempt = complete;
    *breaks = " \t\n!\"#$%&()*+,-/:;<=>@[\\]^`{|}~λ→";
    *appended = '\0';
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
    if (!editor.readline)
        return;
    offer_completion(library);
    Names earlier = history_read();
    FOR_EACH (line, earlier)
        editor.add_history(*line);
}

void lines_open(Completer *completer, void *data) {
    editor.completer = completer;
    editor.completer_data = data;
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
    if (typed && *typed) {
        editor.add_history(typed);
        history_add(typed);
    }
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
