// From the bytes of a file, as an editor saved them, to its text.
#ifndef HFL_FRONTEND_SHARED_DECODE_H
#define HFL_FRONTEND_SHARED_DECODE_H

#include "core/source.h"

// NULL, with an error, if the bytes are too many or are not text. Stray bytes that are not UTF-8 are kept, because
// a comment may hold them.
Source *decode_source(const char *name, const char *bytes, size_t length);

#endif
