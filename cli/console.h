// What the commands tell the user: complaints and the exit status.
#ifndef HFL_CLI_CONSOLE_H
#define HFL_CLI_CONSOLE_H

#include "core/text.h"

typedef enum {
    STATUS_SUCCESS = 0,
    STATUS_REJECTED = 1,
    STATUS_USAGE = 2, // also a fault of the environment
    STATUS_RUN_TIME_ERROR = 3,
    STATUS_INTERNAL_ERROR = 4,
} Status;

// Writes `hfl: error: ...` for a fault that is not the program's. Always false, for the caller to return.
bool complain(const char *format, ...) PRINTF_LIKE(1);
// Advice on the last complaint.
void advise(const char *format, ...) PRINTF_LIKE(1);
// Something that the user may not have meant.
void remark(const char *format, ...) PRINTF_LIKE(1);

// A terminal that can move its cursor.
bool is_capable_terminal(int descriptor);
bool wants_colour(int descriptor);

// Makes characters UTF-8 for the C library, whatever the user's locale. Returns the locale's name, or NULL if none
// does.
const char *use_utf8_locale(void);

#endif
