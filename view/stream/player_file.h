/* WORLD/player.json: where the player left off. docs/format.md has the format. */
#ifndef OROGEN_VIEW_STREAM_PLAYER_FILE_H
#define OROGEN_VIEW_STREAM_PLAYER_FILE_H

#include "common/base/error.h"
#include "view/render/scene/camera.h"

enum {
    SAVED_NAME_SIZE = 16
};

typedef struct {
    Vec3 position;              /* of the eyes */
    double yaw, pitch;          /* as in Camera */
    double time_of_day;         /* 0..1 */
    char mode[SAVED_NAME_SIZE]; /* as --mode spells it; the reader may not know it */
    double year;                /* 0..1; negative if the file has none */
} SavedPlayer;

typedef enum {
    PLAYER_FILE_READ,
    PLAYER_FILE_ABSENT,
    PLAYER_FILE_BROKEN, /* show `error` as a notice, and carry on as if it were absent */
} PlayerFileResult;

/* Changes `out` only with PLAYER_FILE_READ. */
PlayerFileResult player_file_read(const char *world_folder, SavedPlayer *out, Error *error);

/* Atomic. Keeps the keys of the present file that it does not know. */
bool player_file_write(const char *world_folder, const SavedPlayer *player, Error *error);

#endif
