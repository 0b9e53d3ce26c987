// Gives libhfl a stack and a file system.
#include "cli/library.h"

#include "cli/files.h"
#include "core/context.h"

#include <errno.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>

// Address space only: pages are taken as the program's depth needs them.
static const size_t largest_stack = (size_t)1 << 30, smallest_stack = (size_t)1 << 24;

typedef struct {
    Status (*command)(char **arguments);
    char **arguments;
    size_t stack_bytes;
    Status status;
} Job;

static size_t *stack_bytes(void) {
    static const char key;
    return context_state(&key, sizeof(size_t));
}

static _Noreturn void run_out_of_memory(void) {
    fputs("hfl: error: out of memory\n", stderr);
    exit(STATUS_USAGE);
}

static void obey(void *data) {
    Job *job = data;
    *stack_bytes() = job->stack_bytes;
    job->status = job->command(job->arguments);
}

static void *run_job(void *job) {
    sigset_t none; // a Prolog thread, for one, starts its children with Ctrl-C blocked
    sigemptyset(&none);
    pthread_sigmask(SIG_SETMASK, &none, NULL);
    Context *own = context_new();
    if (!own || context_run(own, (Resources){0}, obey, job) != WORK_DONE)
        run_out_of_memory();
    context_free(own);
    return NULL;
}

static bool run_in_thread(Job *job) {
    pthread_attr_t attributes;
    pthread_t thread;
    pthread_attr_init(&attributes);
    bool started = pthread_attr_setstacksize(&attributes, job->stack_bytes) == 0 &&
                   pthread_create(&thread, &attributes, run_job, job) == 0;
    pthread_attr_destroy(&attributes);
    if (started)
        pthread_join(thread, NULL);
    return started;
}

// The arguments and the environment may have taken a quarter of it.
static size_t own_stack_bytes(void) {
    struct rlimit limit;
    bool is_small = getrlimit(RLIMIT_STACK, &limit) == 0 && limit.rlim_cur < smallest_stack / 2;
    return (is_small ? (size_t)limit.rlim_cur : smallest_stack / 2) / 4 * 3;
}

Status run_on_large_stack(Status (*command)(char **arguments), char **arguments) {
    sigset_t all; // signals are then for the thread that works
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, NULL);
    Job job = {.command = command, .arguments = arguments};
    for (job.stack_bytes = largest_stack; job.stack_bytes >= smallest_stack; job.stack_bytes /= 2)
        if (run_in_thread(&job))
            return job.status;
    job.stack_bytes = own_stack_bytes();
    run_job(&job);
    return job.status;
}

// A pipe or a device would keep the reader waiting.
static HflFile read_import(void *unused, const char *path, size_t most_bytes) {
    (void)unused;
    struct stat status;
    const char *real = stat(path, &status) == 0 ? real_path(path) : NULL;
    if (!real)
        return (HflFile){.obstacle = errno == ENOENT ? "there is no such file" : strerror(errno)};
    if (!S_ISREG(status.st_mode))
        return (HflFile){.obstacle = S_ISDIR(status.st_mode) ? "it is a folder" : "it is not a plain file"};
    Text bytes = {0};
    if (most_bytes && !try_to_read(path, most_bytes, &bytes))
        return (HflFile){.obstacle = strerror(errno)};
    return (HflFile){.real_path = real, .bytes = text_string(&bytes), .length = bytes.length};
}

HflContext *open_library(void) {
    HflContext *library = hfl_context_new(read_import, NULL);
    if (!library)
        run_out_of_memory();
    hfl_set_limits(library, (HflLimits){.stack_bytes = *stack_bytes()});
    return library;
}
