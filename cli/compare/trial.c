// Runs trials side by side: waits on their pipes, reads input as they ask for it, and shows progress.
#include "cli/compare/trial.h"

#include "cli/compare/runner.h"
#include "cli/console.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

// Two, so that a mode that never ends holds up nothing of the other.
enum { RUNNER_COUNT = 2, POLL_MILLISECONDS = 10, PROGRESS_TICKS_A_SECOND = 5 };

static const int endings[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT};
static volatile sig_atomic_t ending_caught;

typedef struct {
    struct sigaction ending[LENGTH_OF(endings)], pipe;
} Handlers;

static void catch_ending(int number) {
    ending_caught = number;
}

static void install_handlers(Handlers *before) {
    ending_caught = 0;
    for (int i = 0; i < LENGTH_OF(endings); i++) {
        sigaction(endings[i], NULL, &before->ending[i]);
        if (before->ending[i].sa_handler != SIG_IGN)
            sigaction(endings[i], &(struct sigaction){.sa_handler = catch_ending}, NULL);
    }
    sigaction(SIGPIPE, &(struct sigaction){.sa_handler = SIG_IGN}, &before->pipe);
}

static void restore_handlers(const Handlers *before) {
    for (int i = 0; i < LENGTH_OF(endings); i++)
        sigaction(endings[i], &before->ending[i], NULL);
    sigaction(SIGPIPE, &before->pipe, NULL);
}

static void read_more(Feed *feed) {
    char bytes[1 << 16];
    ssize_t count = read(feed->source, bytes, sizeof bytes);
    if (count > 0)
        text_add_bytes(&feed->bytes, bytes, (size_t)count);
    else if (count == 0 || (errno != EINTR && errno != EAGAIN))
        feed->source = -1;
}

// Input is read only when a runner has taken all there is, so input that never ends, or never comes, does no harm.
static void wait_for_work(const Runner *runners, Feed *feed) {
    struct pollfd waits[1 + 2 * RUNNER_COUNT] = {{.fd = -1, .events = POLLIN}};
    nfds_t count = 1;
    for (const Runner *runner = runners; runner < runners + RUNNER_COUNT; runner++) {
        if (!runner->trial)
            continue;
        waits[count++] = (struct pollfd){.fd = runner->child.output, .events = POLLIN};
        if (runner->bytes_fed < feed->bytes.length)
            waits[count++] = (struct pollfd){.fd = runner->child.input, .events = POLLOUT};
        else if (runner->child.input >= 0)
            waits[0].fd = feed->source;
    }
    if (poll(waits, count, POLL_MILLISECONDS) > 0 && waits[0].revents)
        read_more(feed);
}

static void erase_progress(void) {
    fputs("\r\033[K", stderr);
}

static void show_progress(const Runner *runners, double timeout) {
    erase_progress();
    for (const Runner *runner = runners; runner < runners + RUNNER_COUNT; runner++)
        if (runner->trial)
            fprintf(stderr, "%s: %.1f of %g s   ", runner->trial->label, seconds_now() - runner->start, timeout);
}

static bool work_through(HflContext *library, Trials trials, Runner *runners, Feed *feed, const Options *options) {
    bool shows_progress = is_capable_terminal(STDERR_FILENO);
    double last_shown = seconds_now();
    for (int started = 0, running = 0; started < trials.count || running;) {
        running = 0;
        for (Runner *runner = runners; runner < runners + RUNNER_COUNT; runner++) {
            if (!runner->trial && started < trials.count && !runner_start(runner, &trials.items[started++], options))
                return false;
            if (runner->trial)
                runner_advance(runner, library, feed, options->timeout);
            running += runner->trial != NULL;
        }
        if (running)
            wait_for_work(runners, feed);
        if (ending_caught)
            return false;
        if (shows_progress && (seconds_now() - last_shown) * PROGRESS_TICKS_A_SECOND > 1) {
            show_progress(runners, options->timeout);
            last_shown = seconds_now();
        }
    }
    return true;
}

bool run_trials(HflContext *library, Trials trials, Feed *feed, const Options *options) {
    Handlers before;
    install_handlers(&before);
    Runner runners[RUNNER_COUNT] = {0};
    bool done = work_through(library, trials, runners, feed, options);
    for (Runner *runner = runners; runner < runners + RUNNER_COUNT; runner++)
        if (runner->trial)
            runner_abandon(runner);
    if (is_capable_terminal(STDERR_FILENO))
        erase_progress();
    restore_handlers(&before);
    if (ending_caught)
        raise(ending_caught);
    return done;
}
