// What kind of character a code point is. The tables are ours, so no answer depends on the locale.
#ifndef HFL_CORE_UNICODE_H
#define HFL_CORE_UNICODE_H

#include <stdbool.h>
#include <stdint.h>

// Outside ASCII: a letter of any script, or a mark or digit that goes with such letters.
bool unicode_is_letter(uint32_t code_point);
// Outside ASCII: a space of any width.
bool unicode_is_space(uint32_t code_point);
// Would steer a terminal rather than be shown by it.
bool unicode_is_control(uint32_t code_point);
// How many columns a terminal gives it: 0, 1 or 2.
int unicode_width(uint32_t code_point);

#endif
