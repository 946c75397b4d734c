#include "gen/build/last_job.h"

#include <cJSON.h>
#include <stdio.h>
#include <string.h>

#include "common/file.h"
#include "common/store/world.h"
#include "gen/tiles.h"

enum {
    JOB_TEXT_SIZE = 256
};

/* Reads one axis of an area as its first and last chunk. Anything absent is NaN, and fails. */
static bool read_span(const cJSON *area, const char *start_key, const char *size_key,
                      int32_t *first, int32_t *last)
{
    double start = cJSON_GetNumberValue(cJSON_GetObjectItemCaseSensitive(area, start_key));
    double size = cJSON_GetNumberValue(cJSON_GetObjectItemCaseSensitive(area, size_key));

    if (!(start >= -WORLD_LIMIT && size >= 1 && start + size <= WORLD_LIMIT + CHUNK_SIDE)) {
        return false;
    }
    *first = (int32_t)start >> CHUNK_SHIFT;
    *last = (int32_t)(start + size - 1) >> CHUNK_SHIFT;
    return true;
}

static bool parse_job(const Buffer *text, ChunkRange *out)
{
    cJSON *job = cJSON_ParseWithLength((const char *)text->data, text->size);
    const cJSON *area = cJSON_GetObjectItemCaseSensitive(job, "area");
    bool ok = read_span(area, "x", "width", &out->min.x, &out->max.x) &&
              read_span(area, "z", "depth", &out->min.z, &out->max.z);

    cJSON_Delete(job);
    return ok;
}

bool last_job_exists(const char *folder)
{
    char path[PATH_SIZE];
    Error ignored;

    return path_join(path, folder, JOB_FILE, &ignored) && path_exists(path);
}

bool last_job_read(const char *folder, ChunkRange *out, Error *error)
{
    char path[PATH_SIZE];
    Buffer text = {0};

    if (!path_join(path, folder, JOB_FILE, error)) {
        return false;
    }
    if (!path_exists(path)) {
        return error_set(error, "%s: no area is on record to resume; give --area or --size",
                         folder);
    }
    bool ok = file_read(path, JOB_TEXT_SIZE, &text, error);

    if (ok && !parse_job(&text, out)) {
        ok = error_damaged(error, "%s: damaged; give --area or --size to replace it", path);
    }
    buffer_free(&text);
    return ok;
}

bool last_job_write(const char *folder, ChunkRange range, Error *error)
{
    Area area = chunk_range_area(range);
    ChunkRange recorded;
    char path[PATH_SIZE];
    char text[JOB_TEXT_SIZE];

    if (last_job_read(folder, &recorded, error) && memcmp(&recorded, &range, sizeof range) == 0) {
        return true;
    }
    snprintf(text, sizeof text,
             "{\"area\": {\"x\": %d, \"z\": %d, \"width\": %d, \"depth\": %d}}\n", area.x, area.z,
             area.width, area.depth);
    return path_join(path, folder, JOB_FILE, error) &&
           file_replace(path, text, strlen(text), error);
}
