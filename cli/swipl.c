// Starts swipl on a translated goal: never through a shell, and with no text of the user's among its arguments.
#include "cli/swipl.h"

#include "cli/console.h"
#include "cli/files.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <limits.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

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
    static const char *const candidates[] = {"C.UTF-8", "en_US.UTF-8"};
    for (int i = 0; i < LENGTH_OF(candidates); i++)
        if (setlocale(LC_CTYPE, candidates[i])) {
            setenv("LC_ALL", candidates[i], true);
            break;
        }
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
    text_printf(&goal, "hfl_goal:'#run'([mode(%s)", launch->translation->program->lazy ? "lazy" : "strict");
    if (options->limit != NO_LIMIT)
        text_printf(&goal, ",limit(%" PRId64 ")", options->limit);
    if (options->stack_limit != NO_LIMIT)
        text_printf(&goal, ",stack_limit(%" PRId64 ")", options->stack_limit);
    if (wants_colour(STDERR_FILENO))
        text_add(&goal, ",colour");
    text_printf(&goal, "%s])", launch->more_settings ? launch->more_settings : "");
    return text_string(&goal);
}

void become_swipl(const Launch *launch) {
    int module_file = nameless_file(&launch->translation->output);
    if (module_file < 0)
        return;
    fcntl(module_file, F_SETFD, 0);
    enlarge_c_stack();
    choose_utf8_locale();
    if (!can_name_current_folder() && chdir("/") != 0) {
        complain("cannot find a folder to run swipl in: %s", strerror(errno));
        return;
    }
    const char *chosen = getenv("SWIPL");
    const char *swipl = chosen && *chosen ? chosen : "swipl";
    const char *goal = entry_goal(launch, module_file);
    execlp(swipl, swipl, "-q", "-f", "none", "--no-tty", "-g", goal, "-t", "halt", (char *)NULL);
    complain("cannot start %s: %s", swipl, strerror(errno));
    advise("install SWI-Prolog (Debian and Ubuntu: swi-prolog-nox), or set SWIPL to the path of swipl");
}
