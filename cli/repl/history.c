// Each line is appended as it is typed, so that none is lost to a kill or to another prompt that is open meanwhile.
#include "cli/repl/history.h"

#include "cli/files.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { LINES_KEPT = 1000, MOST_BYTES = 16 << 20 };

// NULL if there is to be none.
static const char *history_path(void) {
    const char *chosen = getenv("HFL_HISTORY"), *state = getenv("XDG_STATE_HOME"), *home = getenv("HOME");
    if (chosen)
        return *chosen ? chosen : NULL;
    if (state && *state == '/')
        return format_string("%s/hfl/history", state);
    return home && *home ? format_string("%s/.local/state/hfl/history", home) : NULL;
}

Names history_read(void) {
    const char *path = history_path();
    Text text = {0};
    Names lines = {0};
    if (!path || !try_to_read(path, MOST_BYTES, &text))
        return lines;
    for (const char *line = text_string(&text), *end; (end = strchr(line, '\n')); line = end + 1)
        PUSH(lines, format_string("%.*s", (int)(end - line), line));
    int dropped = lines.count > LINES_KEPT ? lines.count - LINES_KEPT : 0;
    Names kept = {0};
    Text shorter = {0};
    for (int i = dropped; i < lines.count; i++) {
        PUSH(kept, lines.items[i]);
        text_printf(&shorter, "%s\n", lines.items[i]);
    }
    if (dropped > LINES_KEPT && text.length <= MOST_BYTES)
        write_file(path, bytes_of(&shorter), NULL);
    return kept;
}

void history_add(const char *line) {
    const char *path = history_path();
    if (!path)
        return;
    for (const char *slash = path; (slash = strchr(slash + 1, '/'));)
        mkdir(format_string("%.*s", (int)(slash - path), path), S_IRWXU);
    int file = open(path, O_WRONLY | O_APPEND | O_CREAT, S_IRUSR | S_IWUSR);
    const char *ended = format_string("%s\n", line);
    if (file >= 0)
        write_descriptor(file, (Bytes){ended, strlen(ended)});
    close_once(&file);
}
