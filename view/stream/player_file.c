#include "view/stream/player_file.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "common/coords.h"
#include "common/file.h"
#include "gen/config/encoding.h"
#include "gen/config/json_parse.h"

#define PLAYER_FILE "player.json"

enum {
    PLAYER_FILE_VERSION = 1,
    PLAYER_FILE_SIZE_MAX = 1 << 16,
    /* The player may fly a little beyond the world, but a position must stay a block's. */
    POSITION_MAX = 2 * WORLD_LIMIT,
    PITCH_MAX = 90,
};

typedef struct {
    const char *key;
    size_t offset; /* in SavedPlayer */
    double min, max;
} NumberKey;

typedef struct {
    const char *key;
    size_t offset;
} NameKey;

static const NumberKey NUMBERS[] = {
    {"x", offsetof(SavedPlayer, position.x), -POSITION_MAX, POSITION_MAX},
    {"y", offsetof(SavedPlayer, position.y), -POSITION_MAX, POSITION_MAX},
    {"z", offsetof(SavedPlayer, position.z), -POSITION_MAX, POSITION_MAX},
    {"yaw", offsetof(SavedPlayer, yaw), -POSITION_MAX, POSITION_MAX},
    {"pitch", offsetof(SavedPlayer, pitch), -PITCH_MAX, PITCH_MAX},
    {"time", offsetof(SavedPlayer, time_of_day), 0, 1},
};

static const NameKey NAMES[] = {
    {"mode", offsetof(SavedPlayer, mode)},
    {"season", offsetof(SavedPlayer, season)},
};

static cJSON *parse_file(const char *path, Error *error)
{
    Buffer bytes = {0};
    char *text = file_read(path, PLAYER_FILE_SIZE_MAX, &bytes, error)
                     ? encoding_decode(path, bytes.data, bytes.size, error)
                     : NULL;
    cJSON *json = text ? json_parse(path, text, JSON_NO_PLACE, error) : NULL;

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

        if (!(value >= NUMBERS[i].min && value <= NUMBERS[i].max)) {
            return error_set(error, "\"%s\" must be a number from %.0f to %.0f", NUMBERS[i].key,
                             NUMBERS[i].min, NUMBERS[i].max);
        }
        memcpy((char *)out + NUMBERS[i].offset, &value, sizeof value);
    }
    for (size_t i = 0; i < sizeof NAMES / sizeof *NAMES; i++) {
        const char *name =
            cJSON_GetStringValue(cJSON_GetObjectItemCaseSensitive(json, NAMES[i].key));

        /* A longer one is no name that this version knows. */
        if (name && strlen(name) < SAVED_NAME_SIZE) {
            memcpy((char *)out + NAMES[i].offset, name, strlen(name) + 1);
        }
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
    for (size_t i = 0; ok && i < sizeof NAMES / sizeof *NAMES; i++) {
        const char *name = (const char *)player + NAMES[i].offset;

        if (name[0]) {
            cJSON_DeleteItemFromObjectCaseSensitive(json, NAMES[i].key);
            ok = cJSON_AddStringToObject(json, NAMES[i].key, name) != NULL;
        }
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
