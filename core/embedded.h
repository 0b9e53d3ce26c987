// Files that the build puts inside the executable.
#ifndef HFL_CORE_EMBEDDED_H
#define HFL_CORE_EMBEDDED_H

typedef struct {
    const char *path; // as in the source tree: "stdlib/prelude.hfl", "runtime-pl/show.pl"
    const char *text;
} EmbeddedFile;

// The library's, sorted by path. The last entry has no path.
extern const EmbeddedFile embedded_files[];

const char *embedded_text_in(const EmbeddedFile *files, const char *path);
#define embedded_text(path) embedded_text_in(embedded_files, path)

#endif
