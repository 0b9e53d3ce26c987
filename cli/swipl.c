// Starts swipl on a translated goal: never through a shell, and with no text of the user's in an option or a goal.
#include "cli/swipl.h"

#include "cli/console.h"
#include "cli/files.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

// swipl reads, compiles and writes nested terms by recursion in C.
enum { C_STACK_BYTES = 512 << 20 };

static void enlarge_c_stack(void) {
    struct rlimit limit;
    if (getrlimit(RLIMIT_STACK, &limit) != 0 || limit.rlim_cur >= C_STACK_BYTES)
        return;
    limit.rlim_cur = limit.rlim_max < C_STACK_BYTES ? limit.rlim_max : C_STACK_BYTES;
    setrlimit(RLIMIT_STACK, &limit);
}

// swipl decodes file names by the locale, and stops at once if it cannot decode that of the current folder.
static void choose_utf8_locale(void) {
    const char *locale = use_utf8_locale();
    if (locale)
        setenv("LC_ALL", locale, true);
    unsetenv("LANGUAGE"); // run.pl knows a closed pipe by the system's English message
}

static bool can_name_current_folder(void) {
    char folder[PATH_MAX];
    return getcwd(folder, sizeof folder) && mbstowcs(NULL, folder, 0) != (size_t)-1;
}

static const char *entry_goal(const Launch *launch, int module_file) {
    const Options *options = launch->options;
    Text goal = {0};
    text_printf(&goal, "set_prolog_gc_thread(false),open('/dev/fd/%d',read,In,[encoding(utf8)]),", module_file);
    text_add(&goal, "load_files(hfl_goal,[stream(In)]),close(In),");
    text_printf(&goal, "hfl_goal:'#run'([mode(%s)", launch->lazy ? "lazy" : "strict");
    if (options->limit != NO_LIMIT)
        text_printf(&goal, ",limit(%" PRId64 ")", options->limit);
    if (options->stack_limit != NO_LIMIT)
        text_printf(&goal, ",stack_limit(%" PRId64 ")", options->stack_limit);
    if (wants_colour(STDERR_FILENO))
        text_add(&goal, ",colour");
    if (launch->report)
        text_printf(&goal, ",report('/dev/fd/%d',%d)", launch->report, launch->translation->counter_count);
    text_add(&goal, "])");
    return text_string(&goal);
}

// swipl takes no option after `--`, and loads no file named there.
static Names command_line(const char *swipl, const char *goal, Names arguments) {
    const char *const fixed[] = {swipl, "-q", "-f", "none", "--no-tty", "-g", goal, "-t", "halt", "--"};
    Names line = {0};
    for (int i = 0; i < LENGTH_OF(fixed); i++)
        PUSH(line, fixed[i]);
    FOR_EACH (argument, arguments)
        PUSH(line, *argument);
    PUSH(line, NULL);
    return line;
}

// swipl would abort.
static bool are_text(Names arguments) {
    FOR_EACH (argument, arguments) {
        uint32_t character;
        for (const char *rest = *argument; *rest;) {
            int length = utf8_decode(rest, strnlen(rest, 4), &character);
            if (!length)
                return complain("argument %d of the program is not UTF-8", (int)(argument - arguments.items) + 1);
            rest += length;
        }
    }
    return true;
}

static void execute(const Launch *launch, int errors) {
    if (!are_text(launch->options->arguments))
        return;
    int module_file = nameless_file((Bytes){launch->translation->output, launch->translation->length});
    if (module_file < 0)
        return;
    fcntl(module_file, F_SETFD, 0);
    if (launch->report)
        fcntl(launch->report, F_SETFD, 0);
    enlarge_c_stack();
    choose_utf8_locale();
    if (!can_name_current_folder() && chdir("/") != 0) {
        complain("cannot find a folder to run swipl in: %s", strerror(errno));
        return;
    }
    const char *chosen = getenv("SWIPL");
    const char *swipl = chosen && *chosen ? chosen : "swipl";
    const char *goal = entry_goal(launch, module_file);
    int own_errors = fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    dup2(errors, STDERR_FILENO);
    execvp(swipl, (char *const *)command_line(swipl, goal, launch->options->arguments).items);
    const char *reason = strerror(errno);
    dup2(own_errors, STDERR_FILENO);
    complain("cannot start %s: %s", swipl, reason);
    advise("install SWI-Prolog (Debian and Ubuntu: swi-prolog-nox), or set SWIPL to the path of swipl");
}

void become_swipl(const Launch *launch) {
    execute(launch, STDERR_FILENO);
}

typedef struct {
    int from, to;
} Pipe;

// A byte on `alarm` says that swipl did not start; the end of the pipe, that it did.
typedef struct {
    Pipe input, output, alarm;
} Pipes;

static bool open_pipe(Pipe *opened) {
    int ends[2];
    if (pipe(ends) != 0)
        return false;
    fcntl(ends[0], F_SETFD, FD_CLOEXEC);
    fcntl(ends[1], F_SETFD, FD_CLOEXEC);
    *opened = (Pipe){ends[0], ends[1]};
    return true;
}

static _Noreturn void be_child(const Launch *launch, ChildKind kind, int errors, const Pipes *pipes) {
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
    if (kind == CHILD_IS_FED) {
        setpgid(0, 0);
        dup2(pipes->input.from, STDIN_FILENO);
    }
    dup2(pipes->output.to, STDOUT_FILENO);
    execute(launch, errors);
    _exit(write(pipes->alarm.to, "", 1) == 1 ? STATUS_USAGE : STATUS_RUN_TIME_ERROR);
}

bool spawn_swipl(const Launch *launch, ChildKind kind, int errors, Child *child) {
    Pipes pipes = {{-1, -1}, {-1, -1}, {-1, -1}};
    bool has_pipes =
        (kind != CHILD_IS_FED || open_pipe(&pipes.input)) && open_pipe(&pipes.output) && open_pipe(&pipes.alarm);
    *child = (Child){has_pipes ? fork() : -1, pipes.input.to, pipes.output.from};
    if (child->process == 0)
        be_child(launch, kind, errors, &pipes);
    if (child->process < 0)
        complain("cannot start swipl: %s", strerror(errno));
    close_once(&pipes.input.from);
    close_once(&pipes.output.to);
    close_once(&pipes.alarm.to);
    char byte;
    bool started = child->process > 0 && read(pipes.alarm.from, &byte, 1) <= 0;
    close_once(&pipes.alarm.from);
    if (started)
        return true;
    if (child->process > 0)
        waitpid(child->process, NULL, 0);
    close_once(&child->input);
    close_once(&child->output);
    return false;
}
