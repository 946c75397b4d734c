#include "gen/tools/export/box.h"

#include <stdlib.h>
#include <string.h>

#include "gen/world/source/walk.h"

enum {
    BAND_ROWS = 256 /* between reports of progress */
};

typedef struct {
    Area area;
    int low, high;      /* both included */
    BoxSurvey *workers; /* one each, or NULL */
    const Template *box;
} BoxWalk;

static void count_column(const BlockId *blocks, int low, int high, BoxSurvey *survey)
{
    for (int y = low; y <= high; y++) {
        if (blocks[y] != BLOCK_AIR) {
            survey->counts[blocks[y]]++;
            survey->height = max_int(survey->height, y - low + 1);
        }
    }
}

static bool visit_chunk(void *context, SourceReader *reader, ChunkPos pos, int worker, Error *error)
{
    const BoxWalk *walk = context;
    const Chunk *chunk = source_require_chunk(reader, pos, error);
    const Area part = area_overlap(
        walk->area, (Area){pos.x * CHUNK_SIDE, pos.z * CHUNK_SIDE, CHUNK_SIDE, CHUNK_SIDE});

    for (int i = 0; chunk && i < part.width * part.depth; i++) {
        const int32_t x = part.x + i % part.width;
        const int32_t z = part.z + i / part.width;
        const BlockId *blocks = chunk_column(chunk, column_index(x, z));

        if (walk->workers) {
            count_column(blocks, walk->low, min_int(walk->high, chunk->ceiling - 1),
                         &walk->workers[worker]);
        } else {
            memcpy(template_column(walk->box, x - walk->area.x, z - walk->area.z),
                   blocks + walk->low, (size_t)walk->box->height * sizeof *blocks);
        }
    }
    return chunk != NULL;
}

static bool walk_area(const ExportRequest *request, BoxWalk *box, Error *error)
{
    const Walk walk = {&box->area, visit_chunk, box, NULL};

    return monitor_check(request->monitor, error) &&
           source_walk(request->source, request->threads, &walk, error);
}

bool box_survey(const ExportRequest *request, BoxSurvey *out, Error *error)
{
    const Area area = request->area;
    const bool ranged = request->options & EXPORT_Y_RANGE;
    BoxWalk walk = {.low = request->y_low,
                    .high = ranged ? request->y_high : WORLD_HEIGHT_MAX,
                    .workers = calloc((size_t)request->threads, sizeof *walk.workers)};
    bool ok = walk.workers || error_no_memory(error);

    for (int z = 0; ok && z < area.depth; z += BAND_ROWS) {
        walk.area = (Area){area.x, area.z + z, area.width, min_int(BAND_ROWS, area.depth - z)};
        ok = walk_area(request, &walk, error);
        export_progress(request, z + walk.area.depth, 2 * (int64_t)area.depth);
    }
    *out = (BoxSurvey){.low = walk.low, .height = ranged ? walk.high - walk.low + 1 : 1};
    for (int worker = 0; ok && worker < request->threads; worker++) {
        out->height = max_int(out->height, walk.workers[worker].height);
        for (int id = 0; id < BLOCK_ID_COUNT; id++) {
            out->counts[id] += walk.workers[worker].counts[id];
        }
    }
    free(walk.workers);
    return ok && ((cJSON_AddNumberToObject(request->report->fields, "y", out->low) &&
                   cJSON_AddNumberToObject(request->report->fields, "height", out->height)) ||
                  error_no_memory(error));
}

bool box_read(const ExportRequest *request, BlockPos corner, const Template *box, Error *error)
{
    BoxWalk walk = {
        .area = {corner.x, corner.z, box->width, box->depth}, .low = corner.y, .box = box};

    return walk_area(request, &walk, error);
}

bool box_fail_changed(const ExportRequest *request, Error *error)
{
    return error_of_kind(error, ERROR_IO,
                         "%s: the world was edited during the export; export it again",
                         request->target);
}
