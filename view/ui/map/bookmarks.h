/* Places that the user has named, and the file that keeps them. docs/format.md has its format. */
#ifndef OROGEN_VIEW_UI_MAP_BOOKMARKS_H
#define OROGEN_VIEW_UI_MAP_BOOKMARKS_H

#include "common/os/path.h"

enum {
    BOOKMARKS_MAX = 512,
    BOOKMARK_NAME_SIZE = 96, /* bytes, with the terminator */
};

typedef struct {
    char name[BOOKMARK_NAME_SIZE];
    double x, y, z;
    bool has_y; /* of the eyes; otherwise it is on the ground */
} Bookmark;

typedef struct {
    char path[PATH_SIZE]; /* empty if there is nowhere to keep them */
    Bookmark items[BOOKMARKS_MAX];
    int count;
} Bookmarks;

/* Where a stored world keeps its bookmarks. */
bool bookmarks_world_path(char out[PATH_SIZE], const char *folder, Error *error);

/* Where they are kept for a preset's name or a config's absolute path, with this seed. */
bool bookmarks_config_path(char out[PATH_SIZE], const char *config, uint64_t seed, Error *error);

/* Reads the file at `path`. A missing file holds none, and a failure leaves none. */
bool bookmarks_read(Bookmarks *bookmarks, Error *error);

/* Removes the bookmark named `old_name` and adds `added`; either may be NULL. The file is read
 * again first, under a lock, so another viewer's changes stay. A failure changes nothing, and a
 * file that cannot be read is never replaced. */
bool bookmarks_change(Bookmarks *bookmarks, const char *old_name, const Bookmark *added,
                      Error *error);

/* Copies one file of bookmarks, if it exists, to where there is none. */
bool bookmarks_copy(const char *from, const char *to, Error *error);

#endif
