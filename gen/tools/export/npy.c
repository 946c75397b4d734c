/* A NumPy array of uint16 indexed [z, x, y], and a sidecar that names its values. */
#include <cJSON.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/voxel/area_json.h"
#include "gen/engine/config/load.h"
#include "gen/tools/export/export.h"
#include "gen/world/source/walk.h"

enum {
    HEADER_SIZE = 128,
    PREAMBLE_SIZE = 10,
    VALUE_BYTES = 2,
    BAND_BYTES = 64 << 20, /* limit on the part of the array that is in memory */
};

typedef struct {
    const ExportRequest *request;
    size_t column_bytes;
    uint16_t values[BLOCK_ID_COUNT]; /* by block id; ids have gaps, values have none */
    Area band;                       /* consecutive in the file */
    uint8_t *band_bytes;
} NpyExport;

static bool write_header(FileWriter *writer, const ExportRequest *request, Error *error)
{
    static const uint8_t preamble[PREAMBLE_SIZE] = {
        0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0, HEADER_SIZE - PREAMBLE_SIZE, 0};
    char text[HEADER_SIZE - PREAMBLE_SIZE];
    int length = snprintf(
        text, sizeof text, "{'descr': '<u2', 'fortran_order': False, 'shape': (%d, %d, %d), }",
        request->area.depth, request->area.width, source_config(request->source)->height);

    memset(text + length, ' ', sizeof text - (size_t)length);
    text[sizeof text - 1] = '\n';
    return file_writer_write(writer, preamble, sizeof preamble, error) &&
           file_writer_write(writer, text, sizeof text, error);
}

static bool copy_chunk(void *context, SourceReader *reader, ChunkPos pos, int worker, Error *error)
{
    const NpyExport *array = context;
    Area band = array->band;
    const Chunk *chunk = source_require_chunk(reader, pos, error);

    (void)worker;
    if (!chunk) {
        return false;
    }
    for (int column = 0; column < CHUNK_COLUMNS; column++) {
        int x = pos.x * CHUNK_SIDE + column % CHUNK_SIDE - band.x;
        int z = pos.z * CHUNK_SIDE + column / CHUNK_SIDE - band.z;

        if (x < 0 || x >= band.width || z < 0 || z >= band.depth) {
            continue;
        }
        const BlockId *blocks = chunk_column(chunk, column);
        uint8_t *out = array->band_bytes + (size_t)(z * band.width + x) * array->column_bytes;

        for (int y = 0; y < chunk->height; y++) {
            out[y * VALUE_BYTES] = (uint8_t)array->values[blocks[y]];
            out[y * VALUE_BYTES + 1] = (uint8_t)(array->values[blocks[y]] >> 8);
        }
    }
    return true;
}

/* The band that starts at x, z: as many whole rows as fit, up to the end of a row of tiles; or
 * part of one row, if even that is too much. */
static Area band_at(const NpyExport *array, int x, int z)
{
    Area area = array->request->area;
    int columns = (int)(BAND_BYTES / array->column_bytes);
    int rows = TILE_SIDE;

    while (rows > 1 && area.width > columns / rows) {
        rows /= 2;
    }
    return (Area){x, z, min_int(columns, area.x + area.width - x),
                  min_int(rows - (z & (rows - 1)), area.z + area.depth - z)};
}

static bool write_bands(FileWriter *writer, NpyExport *array, Walker *walker, Error *error)
{
    const ExportRequest *request = array->request;
    Area area = request->area;
    Area *band = &array->band;
    Walk walk = {band, copy_chunk, array, NULL};
    int64_t done = 0;

    for (int z = area.z; z < area.z + area.depth; z += band->depth) {
        for (int x = area.x; x < area.x + area.width; x += band->width) {
            *band = band_at(array, x, z);

            int columns = band->width * band->depth;

            if (!monitor_check(request->monitor, error) || !walker_run(walker, &walk, error) ||
                !file_writer_write(writer, array->band_bytes, (size_t)columns * array->column_bytes,
                                   error)) {
                return false;
            }
            done += columns;
            monitor_report(request->monitor, done, (int64_t)area.width * area.depth);
        }
    }
    return true;
}

static bool write_array(FileWriter *writer, NpyExport *array, Error *error)
{
    const ExportRequest *request = array->request;

    array->band_bytes = calloc(BAND_BYTES, 1);
    if (!array->band_bytes) {
        return error_no_memory(error);
    }
    Walker *walker = walker_create(request->source, request->threads, error);
    bool ok =
        walker && write_header(writer, request, error) && write_bands(writer, array, walker, error);

    walker_destroy(walker);
    free(array->band_bytes);
    return ok;
}

/* Numbers the blocks in use, and lists them in that order. */
static bool list_blocks(const BlockTable *table, uint16_t values[BLOCK_ID_COUNT], cJSON *list)
{
    uint16_t count = 0;

    for (int id = 0; id < BLOCK_ID_COUNT; id++) {
        const BlockInfo *info = &table->info[id];

        if (!block_is_listed(table, id)) {
            continue;
        }
        cJSON *block = cJSON_CreateObject();

        values[id] = count++;
        if (!cJSON_AddItemToArray(list, block) ||
            !cJSON_AddStringToObject(block, "name", info->name) ||
            !cJSON_AddStringToObject(block, "kind", block_kind_name(info->kind)) ||
            (info->waterlogged && !cJSON_AddTrueToObject(block, "waterlogged"))) {
            return false;
        }
    }
    return true;
}

static bool write_sidecar(FileWriter *writer, NpyExport *array, Error *error)
{
    const Config *config = source_config(array->request->source);
    cJSON *json = cJSON_CreateObject();
    bool built = cJSON_AddStringToObject(json, "seed", config_seed_text(config)) &&
                 json_add_area(json, "area", array->request->area) &&
                 cJSON_AddNumberToObject(json, "height", config->height) &&
                 cJSON_AddNumberToObject(json, "sea_level", config->sea_level);
    cJSON *blocks = built ? cJSON_AddArrayToObject(json, "blocks") : NULL;
    char *text =
        blocks && list_blocks(&config->blocks, array->values, blocks) ? cJSON_Print(json) : NULL;
    bool ok = text ? file_writer_write(writer, text, strlen(text), error) &&
                         file_writer_write(writer, "\n", 1, error)
                   : error_no_memory(error);

    cJSON_free(text);
    cJSON_Delete(json);
    return ok;
}

static bool write_npy(const ExportRequest *request, Error *error)
{
    NpyExport array = {request, .column_bytes =
                                    (size_t)source_config(request->source)->height * VALUE_BYTES};
    double columns = (double)request->area.width * request->area.depth;
    char sidecar_path[PATH_SIZE];

    if (!export_sidecar_path(&FORMAT_NPY, request->path, sidecar_path, error) ||
        !export_check_space(request->path, columns * (double)array.column_bytes, error)) {
        return false;
    }
    FileWriter *file = file_writer_open(request->path, error);
    FileWriter *sidecar = file ? file_writer_open(sidecar_path, error) : NULL;

    if (!sidecar || !write_sidecar(sidecar, &array, error) || !write_array(file, &array, error)) {
        file_writer_abort(file);
        file_writer_abort(sidecar);
        return false;
    }
    /* The array first: its sync is the one that may still find the disk full. */
    if (!file_writer_commit(file, error)) {
        file_writer_abort(sidecar);
        return false;
    }
    return file_writer_commit(sidecar, error);
}

const ExportFormat FORMAT_NPY = {
    .name = "npy", .extension = ".npy", .sidecar_suffix = ".json", .write = write_npy};
