// `--interactive`: the steps so far fill the terminal, and keys move forward and back.
#include "cli/console.h"
#include "cli/files.h"
#include "cli/step/trace.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

enum { USUAL_WIDTH = 100, USUAL_HEIGHT = 24, LEAST_WIDTH = 30, LEAST_HEIGHT = 5, MOST_WIDTH = 1000 };
enum { POLL_MILLISECONDS = 100, LEAP = 10 };

static const char ENTER_SCREEN[] = "\033[?1049h\033[?25l", LEAVE_SCREEN[] = "\033[?25h\033[?1049l";
static const char KEYS[] = "space or right: on; b or left: back; g, G: first, last; q: quit";

static const int endings[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT};
static volatile sig_atomic_t ending_caught;

typedef struct {
    int width, height;
} Size;

static Size terminal_size(void) {
    struct winsize size = {0};
    bool is_known = ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col;
    const char *columns = getenv("COLUMNS");
    long width = is_known ? size.ws_col : columns && *columns ? strtol(columns, NULL, 10) : USUAL_WIDTH;
    int height = is_known ? size.ws_row : USUAL_HEIGHT;
    return (Size){(int)(width < LEAST_WIDTH  ? LEAST_WIDTH
                        : width > MOST_WIDTH ? MOST_WIDTH
                                             : width),
                  height < LEAST_HEIGHT ? LEAST_HEIGHT : height};
}

Page page_for_output(void) {
    return (Page){terminal_size().width, isatty(STDOUT_FILENO), wants_colour(STDOUT_FILENO)};
}

// The present step is whole if it fits, and as many of those before it as do.
static Rows rows_up_to(Trace trace, int index, Page page, int height) {
    const HflSteps *steps = trace.steps;
    Rows rows = {0}, shown = {0};
    index = index < steps->count ? index : steps->count - 1;
    for (int i = index > height ? index - height : 0; i < index; i++)
        add_step_rows(&rows, steps, i, (Page){page.width, true, false});
    int present = rows.count;
    if (index >= 0)
        add_step_rows(&rows, steps, index, page);
    if (index == steps->count - 1)
        add_ending_rows(&rows, steps, page);
    add_heading_row(
        &shown, index < 0 ? trace.mode : format_string("%s, step %d of %d", trace.mode, index, steps->count - 1), page);
    int surplus = rows.count + shown.count - height;
    for (int i = surplus < 0 ? 0 : surplus < present ? surplus : present; i < rows.count; i++)
        PUSH(shown, rows.items[i]);
    return shown;
}

static void draw(Traces traces, int index, Size size) {
    Arena *scratch = arena_new(), *outer = arena_switch(scratch);
    Page column = column_of((Page){size.width, true, wants_colour(STDOUT_FILENO)}, traces.count);
    Rows columns[HFL_SIDE_COUNT] = {0};
    for (int i = 0; i < traces.count; i++)
        columns[i] = rows_up_to(traces.items[i], index, column, size.height - 1);
    Text screen = {0};
    write_columns(&screen, columns, traces.count, column, size.height - 1);
    printf("\033[H\033[J%s\033[%d;1H%.*s", text_string(&screen), size.height, size.width - 1, KEYS);
    fflush(stdout);
    arena_switch(outer);
    arena_free(scratch);
}

// Negative if none comes soon. The end of the terminal reads as `q`.
static int next_byte(int terminal) {
    unsigned char byte;
    if (poll(&(struct pollfd){.fd = terminal, .events = POLLIN}, 1, POLL_MILLISECONDS) <= 0)
        return -1;
    return read(terminal, &byte, 1) == 1 ? byte : 'q';
}

// A key that sends a sequence is given as the letter that does the same.
static int next_key(int terminal) {
    static const char sequences[] = "ABCDHF1456", letters[] = "b  bgGgGud";
    int byte = next_byte(terminal);
    if (byte != '\033')
        return byte;
    if (next_byte(terminal) < 0)
        return 'q';
    byte = next_byte(terminal);
    const char *found = byte > 0 ? strchr(sequences, byte) : NULL;
    while (byte >= 0 && byte < '@')
        byte = next_byte(terminal);
    return found ? letters[found - sequences] : -1;
}

static int moved(int index, int key, int last) {
    if (key > 0 && strchr(" \r\njln", key))
        index++;
    else if (key > 0 && strchr("bkhp\b\177", key))
        index--;
    else
        index = key == 'g' ? 0 : key == 'G' ? last : key == 'd' ? index + LEAP : key == 'u' ? index - LEAP : index;
    return index < 0 ? 0 : index > last ? last : index;
}

static void follow_keys(Traces traces, int terminal) {
    int last = 0, index = 0, drawn = -1;
    FOR_EACH (trace, traces)
        last = trace->steps->count - 1 > last ? trace->steps->count - 1 : last;
    Size drawn_size = {0};
    for (int key = -1; key != 'q' && key != '\4' && !ending_caught; key = next_key(terminal)) {
        Size size = terminal_size();
        index = moved(index, key, last);
        if (index != drawn || size.width != drawn_size.width || size.height != drawn_size.height)
            draw(traces, index, size);
        drawn = index;
        drawn_size = size;
    }
}

static void note_ending(int number) {
    ending_caught = number;
}

// Keys come from the terminal itself, so standard input is free for the program. However it ends, that is put right.
bool view_traces(Traces traces) {
    int terminal = open("/dev/tty", O_RDONLY | O_CLOEXEC);
    struct termios usual;
    if (terminal < 0 || tcgetattr(terminal, &usual) != 0) {
        complain("cannot read keys from the terminal: %s", strerror(errno));
        close_once(&terminal);
        return false;
    }
    struct termios raw = usual;
    raw.c_lflag &= ~(tcflag_t)(ICANON | ECHO);
    raw.c_cc[VMIN] = 1;
    raw.c_cc[VTIME] = 0;
    raw.c_cc[VSUSP] = _POSIX_VDISABLE;
    struct sigaction before[LENGTH_OF(endings)];
    for (int i = 0; i < LENGTH_OF(endings); i++)
        sigaction(endings[i], &(struct sigaction){.sa_handler = note_ending}, &before[i]);
    tcsetattr(terminal, TCSANOW, &raw);
    fputs(ENTER_SCREEN, stdout);
    follow_keys(traces, terminal);
    fputs(LEAVE_SCREEN, stdout);
    fflush(stdout);
    tcsetattr(terminal, TCSANOW, &usual);
    close_once(&terminal);
    for (int i = 0; i < LENGTH_OF(endings); i++)
        sigaction(endings[i], &before[i], NULL);
    if (ending_caught)
        raise(ending_caught);
    return true;
}
