// Look-up among the embedded files.
#include "core/embedded.h"

#include "core/context.h"

#include <string.h>

const char *embedded_text_in(const EmbeddedFile *files, const char *path) {
    for (const EmbeddedFile *file = files; file->path; file++)
        if (strcmp(file->path, path) == 0)
            return file->text;
    internal_error("%s is not embedded", path);
}
