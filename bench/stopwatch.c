// Runs a command, then adds a line to standard error: the seconds of CPU that it used, the seconds that passed, and
// the most kilobytes of memory that it held.
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>

extern char **environ;

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

static double seconds(struct timeval time) {
    return (double)time.tv_sec + (double)time.tv_usec / 1e6;
}

int main(int count, char **arguments) {
    double start = now();
    pid_t child;
    int status;
    if (count < 2 || posix_spawnp(&child, arguments[1], NULL, NULL, arguments + 1, environ) != 0 ||
        waitpid(child, &status, 0) < 0) {
        fputs("stopwatch: cannot run the command\n", stderr);
        return EXIT_FAILURE;
    }
    double passed = now() - start;
    struct rusage usage;
    getrusage(RUSAGE_CHILDREN, &usage);
    fprintf(stderr, "\n%.6f %.6f %ld", seconds(usage.ru_utime) + seconds(usage.ru_stime), passed, usage.ru_maxrss);
    return WIFEXITED(status) ? WEXITSTATUS(status) : EXIT_FAILURE;
}
