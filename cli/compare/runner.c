// Starts, feeds, stops and reaps one swipl.
#define _DEFAULT_SOURCE // NOLINT: wait4, which alone gives the memory of one child
#include "cli/compare/runner.h"

#include "cli/files.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum {
    OUTPUT_BYTES_KEPT = 16 << 20,
    PIPE_BYTES = 1 << 16,
    // A long garbage collection or multiplication keeps swipl from seeing a signal. A counting build collects often.
    SECONDS_TO_REPORT = 1,
    SECONDS_TO_REPORT_COUNTS = 5,
};

double seconds_now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

static void become_idle(Runner *runner) {
    close_once(&runner->child.input);
    close_once(&runner->child.output);
    close_once(&runner->report);
    runner->trial = NULL;
}

bool runner_start(Runner *runner, Trial *trial, const Options *options) {
    *runner = (Runner){.report = nameless_file((Bytes){0}), .start = seconds_now()};
    Launch launch = {
        .options = options, .translation = trial->run->translation, .lazy = trial->lazy, .report = runner->report};
    if (runner->report < 0 || !spawn_swipl(&launch, CHILD_IS_FED, STDERR_FILENO, &runner->child)) {
        close_once(&runner->report);
        return false;
    }
    runner->trial = trial;
    fcntl(runner->child.input, F_SETFL, O_NONBLOCK);
    fcntl(runner->child.output, F_SETFL, O_NONBLOCK);
    return true;
}

void runner_abandon(Runner *runner) {
    kill(-runner->child.process, SIGKILL);
    kill(runner->child.process, SIGKILL); // it may not lead its group yet
    waitpid(runner->child.process, NULL, 0);
    become_idle(runner);
}

static void give_input(Runner *runner, const Feed *feed) {
    size_t waiting = feed->bytes.length - runner->bytes_fed;
    if (runner->child.input < 0)
        return;
    ssize_t count = waiting ? write(runner->child.input, feed->bytes.bytes + runner->bytes_fed, waiting) : 0;
    if (count > 0)
        runner->bytes_fed += (size_t)count;
    if ((!waiting && feed->source < 0) || (count < 0 && errno == EPIPE))
        close_once(&runner->child.input);
}

static void output_add(Trial *trial, const char *bytes, size_t count) {
    HflOutput *output = &trial->run->output;
    size_t room = OUTPUT_BYTES_KEPT - trial->output.length, kept = count < room ? count : room;
    text_add_bytes(&trial->output, bytes, kept);
    output->start = text_string(&trial->output);
    output->start_length = trial->output.length;
    for (size_t i = kept; i < count; i++) // FNV-1a
        output->hash_of_rest = (output->hash_of_rest ^ (unsigned char)bytes[i]) * 0x100000001b3;
    output->length += (int64_t)count;
}

// False if there was none.
static bool take_output(Runner *runner) {
    char bytes[PIPE_BYTES];
    ssize_t count = runner->child.output < 0 ? -1 : read(runner->child.output, bytes, sizeof bytes);
    if (count > 0)
        output_add(runner->trial, bytes, (size_t)count);
    if (count == 0)
        close_once(&runner->child.output);
    return count > 0;
}

static void judge_silent_end(const Runner *runner, int status) {
    HflRun *run = runner->trial->run;
    if (runner->is_late) {
        run->outcome = HFL_RUN_TIMEOUT;
    } else if (WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL) {
        run->outcome = HFL_RUN_OUT_OF_MEMORY; // as the system does it
    } else {
        run->outcome = HFL_RUN_ERROR;
        run->message = WIFEXITED(status) ? format_string("swipl halted with status %d", WEXITSTATUS(status))
                                         : format_string("swipl died: %s", strsignal(WTERMSIG(status)));
    }
}

static void finish(Runner *runner, HflContext *library, int status, const struct rusage *usage) {
    kill(-runner->child.process, SIGKILL); // whatever an extern left running
    while (take_output(runner))
        continue;
    HflRun *run = runner->trial->run;
    run->peak_bytes = (int64_t)usage->ru_maxrss * 1024; // unless the report knows better
    Text report = {0};
    lseek(runner->report, 0, SEEK_SET);
    if (!text_read(&report, runner->report, SIZE_MAX) || !hfl_read_report(library, run, report.bytes, report.length))
        judge_silent_end(runner, status);
    become_idle(runner);
}

void runner_advance(Runner *runner, HflContext *library, const Feed *feed, double timeout) {
    give_input(runner, feed);
    take_output(runner);
    int status;
    struct rusage usage;
    if (wait4(runner->child.process, &status, WNOHANG, &usage) == runner->child.process) {
        finish(runner, library, status, &usage);
        return;
    }
    double overtime = seconds_now() - runner->start - timeout;
    if (overtime > 0 && !runner->is_late) {
        kill(runner->child.process, SIGUSR1);
        runner->is_late = true;
    } else if (overtime > (runner->trial->run->translation->counters ? SECONDS_TO_REPORT_COUNTS : SECONDS_TO_REPORT)) {
        kill(runner->child.process, SIGKILL);
    }
}
