// From the bytes of a file, as an editor saved them, to its text.
#ifndef HFL_FRONTEND_SHARED_DECODE_H
#define HFL_FRONTEND_SHARED_DECODE_H

#include "frontend/frontend.h"

// NULL, with an error, if the bytes are too many or are not text. Stray bytes that are not UTF-8 are kept, because
// a comment may hold them.
Source *decode_source(const char *name, const char *bytes, size_t length);
// The same for the file that the user named, which must not be Prolog or empty. For the messages, `expected` is like
// "an HFL program", and `if_empty` is a hint.
Source *decode_main(const FrontendInput *input, const char *expected, const char *if_empty);

bool is_prolog_file(const char *name);

#endif
