/* The worlds in a folder, and the places that the menus offer and accept for them. */
#ifndef OROGEN_VIEW_UI_WORLD_LIST_H
#define OROGEN_VIEW_UI_WORLD_LIST_H

#include "common/base/buffer.h"
#include "view/ui/ui.h"

enum {
    WORLD_NAME_SIZE = 256 /* the most that a file system takes, with the terminator */
};

/* A zeroed list is empty; free it with buffer_free(&list->entries). */
typedef struct {
    Buffer entries;
    int count;
} WorldList;

/* Lists the worlds in `folder`, the last one saved first. A folder that is not there is empty. */
bool world_list_read(WorldList *list, const char *folder, Error *error);
const char *world_list_name(const WorldList *list, int index);

/* "world", or else "world-2" and so on: the first name that nothing in `folder` has, and that
 * does not lead to the path `reserved`. */
void world_unused_name(char name[WORLD_NAME_SIZE], const char *folder, const char *reserved);

/* Where a new world of this name goes. Refuses a name that is no plain file name, or is taken. */
bool world_new_path(char out[UI_PATH_SIZE], const char *folder, const char *name, Error *error);

/* A path as typed, from `folder` if it is relative. "~/" stands for the home folder. */
bool world_typed_path(char out[UI_PATH_SIZE], const char *folder, const char *typed, Error *error);

#endif
