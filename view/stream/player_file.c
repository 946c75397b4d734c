#include "view/stream/player_file.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "common/base/encoding.h"
#include "common/base/json_parse.h"
#include "common/os/file.h"
#include "common/voxel/coords.h"

#define PLAYER_FILE "player.json"

enum {
    PLAYER_FILE_VERSION = 1,
    PLAYER_FILE_SIZE_MAX = 1 << 16,
    /* The player may fly a little beyond the world, but the position must fit a BlockPos. */
    POSITION_MAX = 2 * WORLD_LIMIT,
    PITCH_MAX = 90,
};

typedef struct {
    const char *key;
    size_t offset; /* in SavedPlayer */
    double min, max;
    bool optional; /* it reads as -1 if it is absent */
} NumberKey;

static const NumberKey NUMBERS[] = {
    {"x", offsetof(SavedPlayer, position.x), -POSITION_MAX, POSITION_MAX, false},
    {"y", offsetof(SavedPlayer, position.y), -POSITION_MAX, POSITION_MAX, false},
    {"z", offsetof(SavedPlayer, position.z), -POSITION_MAX, POSITION_MAX, false},
    {"yaw", offsetof(SavedPlayer, yaw), -POSITION_MAX, POSITION_MAX, false},
    {"pitch", offsetof(SavedPlayer, pitch), -PITCH_MAX, PITCH_MAX, false},
    {"time", offsetof(SavedPlayer, time_of_day), 0, 1, false},
    {"year", offsetof(SavedPlayer, year), 0, 1, true},
};

static cJSON *parse_file(const char *path, Error *error)
{
    Buffer bytes = {0};
    char *text = file_read(path, PLAYER_FILE_SIZE_MAX, &bytes, error)
                     ? encoding_decode(path, bytes.data, bytes.size, error)
                     : NULL;
    cJSON *json = text ? json_parse(path, text, JSON_NO_OFFSET, error) : NULL;

    free(text);
    buffer_free(&bytes);
    return json;
}

static double number_at(const cJSON *json, const char *key)
{
    return cJSON_GetNumberValue(cJSON_GetObjectItemCaseSensitive(json, key));
}

static bool read_player(const cJSON *json, SavedPlayer *out, Error *error)
{
    if (number_at(json, "version") != PLAYER_FILE_VERSION) {
        return error_set(error, "\"version\" is not %d; a newer Orogen may have written it",
                         PLAYER_FILE_VERSION);
    }
    for (size_t i = 0; i < sizeof NUMBERS / sizeof *NUMBERS; i++) {
        double value = number_at(json, NUMBERS[i].key);

        if (NUMBERS[i].optional && !cJSON_GetObjectItemCaseSensitive(json, NUMBERS[i].key)) {
            value = -1;
        } else if (!(value >= NUMBERS[i].min && value <= NUMBERS[i].max)) {
            return error_set(error, "\"%s\" must be a number from %.0f to %.0f", NUMBERS[i].key,
                             NUMBERS[i].min, NUMBERS[i].max);
        }
        memcpy((char *)out + NUMBERS[i].offset, &value, sizeof value);
    }
    const char *mode = cJSON_GetStringValue(cJSON_GetObjectItemCaseSensitive(json, "mode"));

    /* A longer name cannot be a mode that this version knows. */
    if (mode && strlen(mode) < sizeof out->mode) {
        memcpy(out->mode, mode, strlen(mode) + 1);
    }
    return true;
}

PlayerFileResult player_file_read(const char *world_folder, SavedPlayer *out, Error *error)
{
    char path[PATH_SIZE];
    SavedPlayer player = {0};

    if (!path_join(path, world_folder, PLAYER_FILE, error)) {
        return PLAYER_FILE_BROKEN;
    }
    if (!path_exists(path)) {
        return PLAYER_FILE_ABSENT;
    }
    cJSON *json = parse_file(path, error);
    bool ok = json && (read_player(json, &player, error) || error_prefix(error, "%s", path));

    cJSON_Delete(json);
    if (!ok) {
        (void)error_prefix(error, "Starting afresh");
        return PLAYER_FILE_BROKEN;
    }
    *out = player;
    return PLAYER_FILE_READ;
}

static bool put_number(cJSON *json, const char *key, double value)
{
    cJSON_DeleteItemFromObjectCaseSensitive(json, key);
    return cJSON_AddNumberToObject(json, key, value) != NULL;
}

static bool put_player(cJSON *json, const SavedPlayer *player)
{
    bool ok = put_number(json, "version", PLAYER_FILE_VERSION);

    for (size_t i = 0; ok && i < sizeof NUMBERS / sizeof *NUMBERS; i++) {
        double value = 0;

        memcpy(&value, (const char *)player + NUMBERS[i].offset, sizeof value);
        ok = put_number(json, NUMBERS[i].key, fmin(fmax(value, NUMBERS[i].min), NUMBERS[i].max));
    }
    if (ok && player->mode[0]) {
        cJSON_DeleteItemFromObjectCaseSensitive(json, "mode");
        ok = cJSON_AddStringToObject(json, "mode", player->mode) != NULL;
    }
    return ok;
}

bool player_file_write(const char *world_folder, const SavedPlayer *player, Error *error)
{
    char path[PATH_SIZE];
    Buffer bytes = {0};
    Error ignored;

    if (!path_join(path, world_folder, PLAYER_FILE, error)) {
        return false;
    }
    cJSON *json = parse_file(path, &ignored);

    if (!cJSON_IsObject(json)) {
        cJSON_Delete(json);
        json = cJSON_CreateObject();
    }
    char *text = json && put_player(json, player) ? cJSON_Print(json) : NULL;
    bool ok = (text || error_no_memory(error)) && buffer_printf(&bytes, error, "%s\n", text) &&
              file_replace(path, bytes.data, bytes.size, error);

    buffer_free(&bytes);
    cJSON_free(text);
    cJSON_Delete(json);
    return ok;
}
