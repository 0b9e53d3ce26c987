// Look-up among the embedded files.
#include "core/embedded.h"

#include "core/diagnostics.h"

#include <string.h>

const char *embedded_text(const char *path) {
    for (const EmbeddedFile *file = embedded_files; file->path; file++)
        if (strcmp(file->path, path) == 0)
            return file->text;
    internal_error("%s is not embedded", path);
}
