// Runs a goal in a swipl of its own, and passes on what it prints as it comes, with the type after it.
#include "cli/repl/evaluate.h"

#include "cli/console.h"
#include "cli/files.h"
#include "cli/repl/lines.h"
#include "cli/swipl.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

enum { POLL_MILLISECONDS = 100, MOST_BYTES_KEPT = 16 << 10 };

// Copies until the end or Ctrl-C. A value has only its last line end, which is left out so that the type can follow.
// Returns whether a line is left unfinished.
static bool relay(const Child *child, bool is_value, bool *was_interrupted, Text *start) {
    bool is_in_line = false;
    while (!(*was_interrupted = take_interrupt())) {
        // Ctrl-C may come just before the wait begins, so no wait is long.
        if (poll(&(struct pollfd){.fd = child->output, .events = POLLIN}, 1, POLL_MILLISECONDS) <= 0)
            continue;
        char bytes[BUFSIZ];
        ssize_t count = read(child->output, bytes, sizeof bytes);
        if (count <= 0)
            break;
        count -= is_value && bytes[count - 1] == '\n';
        fwrite(bytes, 1, (size_t)count, stdout);
        fflush(stdout);
        if (start->length <= MOST_BYTES_KEPT)
            text_add_bytes(start, bytes, (size_t)count);
        is_in_line = count ? bytes[count - 1] != '\n' : is_in_line;
    }
    return is_in_line;
}

static int wait_for(pid_t process) {
    int status = 0;
    while (waitpid(process, &status, 0) < 0 && errno == EINTR)
        kill(process, SIGKILL);
    return status;
}

static void show_errors(int file) {
    Text errors = {0};
    lseek(file, 0, SEEK_SET);
    text_read(&errors, file, SIZE_MAX);
    fputs(text_string(&errors), stderr);
}

static Evaluation attend(Child *child, const HflTranslation *translation) {
    close_once(&child->input);
    bool is_value = !translation->goal.is_action, was_interrupted = false;
    Text printed = {0};
    bool is_in_line = relay(child, is_value, &was_interrupted, &printed);
    if (was_interrupted)
        kill(child->process, SIGKILL);
    close_once(&child->output);
    int status = wait_for(child->process);
    was_interrupted |= take_interrupt();
    if (status == 0)
        printf("%s: %s\n", !is_in_line ? "" : is_value ? " " : "\n", translation->goal.type);
    else if (is_in_line || (was_interrupted && is_interactive()))
        putchar('\n');
    fflush(stdout);
    if (status != 0 && was_interrupted)
        fputs("interrupted\n", stderr);
    else if (WIFSIGNALED(status))
        complain("swipl died of signal %d", WTERMSIG(status));
    return (Evaluation){status == 0 && is_value, printed.length <= MOST_BYTES_KEPT ? text_string(&printed) : NULL};
}

Evaluation evaluate_goal(const HflTranslation *translation, const Options *options) {
    // Errors wait in a file, to come after all the output. Piped lines are the prompt's, so the program gets none.
    int errors = nameless_file((Bytes){0});
    ChildKind kind = is_interactive() ? CHILD_SHARES_INPUT : CHILD_IS_FED;
    Child child;
    Evaluation evaluation = {0};
    if (errors >= 0 && spawn_swipl(&(Launch){.options = options, .translation = translation, .lazy = options->lazy},
                                   kind, errors, &child)) {
        evaluation = attend(&child, translation);
        show_errors(errors);
    }
    close_once(&errors);
    return evaluation;
}
