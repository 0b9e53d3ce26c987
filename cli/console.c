// Messages on standard error, and what the terminal can show.
#include "cli/console.h"

#include "core/vector.h"

#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static void say(const char *label, const char *format, va_list arguments) {
    Text message = {0};
    text_vprintf(&message, format, arguments);
    fprintf(stderr, "%s %s\n", label, text_string(&message));
}

bool complain(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    say(wants_colour(STDERR_FILENO) ? "hfl: \033[1;31merror:\033[0m" : "hfl: error:", format, arguments);
    va_end(arguments);
    return false;
}

void advise(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    say("hint:", format, arguments);
    va_end(arguments);
}

void remark(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    say("note:", format, arguments);
    va_end(arguments);
}

bool is_capable_terminal(int descriptor) {
    const char *terminal = getenv("TERM");
    return isatty(descriptor) && !(terminal && strcmp(terminal, "dumb") == 0);
}

bool wants_colour(int descriptor) {
    const char *refusal = getenv("NO_COLOR");
    return is_capable_terminal(descriptor) && !(refusal && *refusal);
}

const char *use_utf8_locale(void) {
    static const char *const candidates[] = {"C.UTF-8", "en_US.UTF-8"};
    for (int i = 0; i < LENGTH_OF(candidates); i++)
        if (setlocale(LC_CTYPE, candidates[i]))
            return candidates[i];
    return NULL;
}
