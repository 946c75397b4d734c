#include "gen/world/generate/last_job.h"

#include <cJSON.h>

#include "common/base/json_tree.h"
#include "common/os/file.h"
#include "common/store/seal.h"
#include "common/store/world.h"
#include "common/voxel/area_json.h"
#include "gen/world/generate/shard.h"
#include "gen/world/source/tiles.h"

enum {
    JOB_SIZE_MAX = 1 << 20 /* bytes */
};

/* Reads one axis of an area as its first and last chunk. Anything absent is NaN, and fails. */
static bool read_span(const cJSON *area, const char *start_key, const char *size_key,
                      int32_t *first, int32_t *last)
{
    double start = cJSON_GetNumberValue(json_get(area, start_key));
    double size = cJSON_GetNumberValue(json_get(area, size_key));

    if (!(start >= -WORLD_LIMIT && size >= 1 && start + size <= WORLD_LIMIT + CHUNK_SIDE)) {
        return false;
    }
    *first = (int32_t)start >> CHUNK_SHIFT;
    *last = (int32_t)(start + size - 1) >> CHUNK_SHIFT;
    return true;
}

static bool parse_job(const Buffer *text, LastJob *out)
{
    cJSON *json = cJSON_ParseWithOpts((const char *)text->data, NULL, true);
    const cJSON *area = json_get(json, "area");
    double shards = cJSON_GetNumberValue(json_get(json, "shards"));
    bool ok = read_span(area, "x", "width", &out->range.min.x, &out->range.max.x) &&
              read_span(area, "z", "depth", &out->range.min.z, &out->range.max.z) &&
              seal_is_intact(text) && shards >= 1 && shards <= SHARDS_MAX;

    out->shards = ok ? (int)shards : 1;
    out->finished = cJSON_IsTrue(json_get(json, "finished"));
    cJSON_Delete(json);
    return ok;
}

bool last_job_exists(const char *folder)
{
    char path[PATH_SIZE];
    Error ignored;

    return path_join(path, folder, JOB_FILE, &ignored) && path_exists(path);
}

bool last_job_read(const char *folder, LastJob *out, Error *error)
{
    char path[PATH_SIZE];
    Buffer text = {0};

    if (!path_join(path, folder, JOB_FILE, error)) {
        return false;
    }
    if (!path_exists(path)) {
        return error_set(error, "%s: no area is on record to resume", folder);
    }
    bool ok = file_read(path, JOB_SIZE_MAX, &text, error);

    if (ok && !parse_job(&text, out)) {
        ok = error_with_remedy(error, ERROR_DAMAGED, REMEDY_REPAIR, "%s: damaged", path);
    }
    buffer_free(&text);
    return ok;
}

static bool write_job(const char *folder, LastJob job, Error *error)
{
    char path[PATH_SIZE];
    Buffer text = {0};
    cJSON *json = cJSON_CreateObject();
    bool built = json_add_area(json, "area", chunk_range_area(job.range)) &&
                 cJSON_AddNumberToObject(json, "shards", job.shards) &&
                 cJSON_AddBoolToObject(json, "finished", job.finished);
    bool ok = (built || error_no_memory(error)) && seal_print(json, &text, error) &&
              path_join(path, folder, JOB_FILE, error) &&
              file_replace(path, text.data, text.size, error);

    cJSON_Delete(json);
    buffer_free(&text);
    return ok;
}

bool last_job_begin(const char *folder, ChunkRange range, int shards, Error *error)
{
    LastJob old;

    if (last_job_read(folder, &old, error) && chunk_range_equals(old.range, range) &&
        (old.finished || old.shards == shards)) {
        return true;
    }
    return write_job(folder, (LastJob){range, shards, .finished = false}, error);
}

bool last_job_finish(const char *folder, ChunkRange range, Error *error)
{
    LastJob old;

    if (last_job_read(folder, &old, error) &&
        (old.finished || !chunk_range_equals(old.range, range))) {
        return true;
    }
    return write_job(folder, (LastJob){range, .shards = 1, .finished = true}, error);
}
