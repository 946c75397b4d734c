/* A MagicaVoxel scene: one model per cube of 256 blocks. Its z is up and its y runs north. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/base/text.h"
#include "gen/tools/export/box.h"
#include "gen/tools/export/games/binary_writer.h"

enum {
    VOX_VERSION = 150,
    MODEL_SIDE = 256,
    COLORS_MAX = 255,
    VOXEL_BYTES = 4,
    CHUNK_HEADER_BYTES = 12,
    MODEL_HEADER_BYTES = 2 * CHUNK_HEADER_BYTES + 4 * sizeof(int32_t),
    EDITOR_SIDE = 2000, /* of MagicaVoxel's world */
    SIDE_MAX = 16384,
};

typedef struct {
    const ExportRequest *request;
    BoxSurvey survey;
    int across, along, levels; /* models on x, z and y */
    int color_count;
    Color colors[COLORS_MAX + 1];
    uint8_t color_of[BLOCK_ID_COUNT]; /* an index into `colors` plus 1; 0 for air */
    int64_t voxels_left;
} VoxExport;

/* A model's lowest corner within the area, and its size. */
typedef struct {
    BlockPos corner;
    Template box;
} VoxTile;

static int color_distance(Color a, Color b)
{
    return (a.r - b.r) * (a.r - b.r) + (a.g - b.g) * (a.g - b.g) + (a.b - b.b) * (a.b - b.b);
}

/* The commonest block that has no colour yet, or air. */
static int next_block(const VoxExport *vox)
{
    int best = BLOCK_AIR;

    for (int id = 0; id < BLOCK_ID_COUNT; id++) {
        best = !vox->color_of[id] && vox->survey.counts[id] > vox->survey.counts[best] ? id : best;
    }
    return best;
}

/* Returns how many blocks had to take another's colour. */
static int choose_colors(VoxExport *vox)
{
    const BlockInfo *info = source_config(vox->request->source)->blocks.info;
    int changed = 0;

    for (int id = next_block(vox); id != BLOCK_AIR; id = next_block(vox)) {
        int nearest = 0;
        int distance = INT32_MAX;

        for (int i = 0; i < vox->color_count; i++) {
            if (color_distance(vox->colors[i], info[id].color) < distance) {
                distance = color_distance(vox->colors[i], info[id].color);
                nearest = i;
            }
        }
        if (distance > 0 && vox->color_count < COLORS_MAX) {
            nearest = vox->color_count++;
            vox->colors[nearest] = info[id].color;
        } else {
            changed += distance > 0;
        }
        vox->color_of[id] = (uint8_t)(nearest + 1);
        vox->voxels_left += vox->survey.counts[id];
    }
    return changed;
}

static int model_count(const VoxExport *vox)
{
    return vox->across * vox->along * vox->levels;
}

static VoxTile tile_at(const VoxExport *vox, int index)
{
    const Area area = vox->request->area;
    const BlockPos corner = {index / vox->levels % vox->across * MODEL_SIDE,
                             index % vox->levels * MODEL_SIDE,
                             index / vox->levels / vox->across * MODEL_SIDE};

    return (VoxTile){corner,
                     {min_int(MODEL_SIDE, area.width - corner.x),
                      min_int(MODEL_SIDE, vox->survey.height - corner.y),
                      min_int(MODEL_SIDE, area.depth - corner.z), .cells = NULL}};
}

static void put_ints(BinaryWriter *out, const int32_t *values, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        binary_put_int(out, sizeof *values, __builtin_bswap32((uint32_t)values[i]));
    }
}

#define PUT_INTS(out, ...)                        \
    put_ints(out, (const int32_t[]){__VA_ARGS__}, \
             sizeof((const int32_t[]){__VA_ARGS__}) / sizeof(int32_t))

static void put_header(BinaryWriter *out, const char *id, size_t size)
{
    binary_put(out, id, strlen(id));
    PUT_INTS(out, (int32_t)size, 0);
}

/* An empty `translation` is left out. */
static void put_transform(BinaryWriter *out, int id, const char *translation)
{
    const int32_t length = (int32_t)strlen(translation);

    put_header(out, "nTRN",
               7 * sizeof(int32_t) +
                   (length ? 2 * sizeof(int32_t) + strlen("_t") + (size_t)length : 0));
    PUT_INTS(out, id, 0, id + 1, -1, id ? 0 : -1, 1, length > 0);
    if (length) {
        PUT_INTS(out, (int32_t)strlen("_t"));
        binary_put(out, "_t", strlen("_t"));
        PUT_INTS(out, length);
        binary_put(out, translation, (size_t)length);
    }
}

/* Node 0 is the root and 1 a group; then each model has a transform and a shape. A translation
 * places the model's middle. The scene stands on the editor's floor, around its origin. */
static void put_scene(const VoxExport *vox, BinaryWriter *out)
{
    const Area area = vox->request->area;
    const int count = model_count(vox);

    put_transform(out, 0, "");
    put_header(out, "nGRP", (size_t)(3 + count) * sizeof(int32_t));
    PUT_INTS(out, 1, 0, count);
    for (int i = 0; i < count; i++) {
        PUT_INTS(out, 2 + 2 * i);
    }
    for (int i = 0; i < count; i++) {
        const VoxTile tile = tile_at(vox, i);
        char translation[64];

        snprintf(translation, sizeof translation, "%d %d %d",
                 tile.corner.x + tile.box.width / 2 - area.width / 2,
                 area.depth - tile.corner.z - tile.box.depth + tile.box.depth / 2 - area.depth / 2,
                 tile.corner.y + tile.box.height / 2);
        put_transform(out, 2 + 2 * i, translation);
        put_header(out, "nSHP", 5 * sizeof(int32_t));
        PUT_INTS(out, 3 + 2 * i, 0, 1, i, 0);
    }
    put_header(out, "LAYR", 3 * sizeof(int32_t));
    PUT_INTS(out, 0, 0, -1);
    put_header(out, "RGBA", (COLORS_MAX + 1) * sizeof(int32_t));
    for (int i = 0; i <= COLORS_MAX; i++) {
        binary_put(
            out, (const uint8_t[]){vox->colors[i].r, vox->colors[i].g, vox->colors[i].b, UINT8_MAX},
            4);
    }
}

static bool flush(BinaryWriter *out, FileWriter *file, Error *error)
{
    const bool ok = binary_check(out, error) &&
                    file_writer_write(file, out->bytes.data, out->bytes.size, error);

    out->bytes.size = 0;
    return ok;
}

static bool write_model(VoxExport *vox, const Template *box, BinaryWriter *out, FileWriter *file,
                        Error *error)
{
    int32_t count = 0;
    bool ok = true;

    for (size_t i = 0; i < template_volume(box); i++) {
        count += vox->color_of[box->cells[i]] != 0;
    }
    vox->voxels_left -= count;
    put_header(out, "SIZE", 3 * sizeof(int32_t));
    PUT_INTS(out, box->width, box->depth, box->height);
    put_header(out, "XYZI", sizeof(int32_t) + (size_t)count * VOXEL_BYTES);
    PUT_INTS(out, count);
    for (int z = 0; ok && z < box->depth; z++) {
        for (int x = 0; x < box->width; x++) {
            const BlockId *column = template_column(box, x, z);
            uint8_t voxels[(MODEL_SIDE + 1) * VOXEL_BYTES];
            size_t size = 0;

            for (int y = 0; y < box->height; y++) {
                const uint8_t voxel[] = {(uint8_t)x, (uint8_t)(box->depth - 1 - z), (uint8_t)y,
                                         vox->color_of[column[y]]};

                memcpy(voxels + size, voxel, VOXEL_BYTES);
                size += voxel[3] ? VOXEL_BYTES : 0;
            }
            binary_put(out, voxels, size);
        }
        ok = flush(out, file, error);
    }
    return ok;
}

static bool write_models(VoxExport *vox, BinaryWriter *out, FileWriter *file, Error *error)
{
    const Area area = vox->request->area;
    const VoxTile largest = tile_at(vox, 0);
    BlockId *cells = malloc(template_volume(&largest.box) * sizeof *cells);
    bool ok = cells || error_no_memory(error);

    for (int i = 0; ok && i < model_count(vox); i++) {
        VoxTile tile = tile_at(vox, i);
        const BlockPos corner = {area.x + tile.corner.x, vox->survey.low + tile.corner.y,
                                 area.z + tile.corner.z};

        tile.box.cells = cells;
        ok = box_read(vox->request, corner, &tile.box, error) &&
             write_model(vox, &tile.box, out, file, error);
        export_progress(vox->request, model_count(vox) + i + 1, 2 * (int64_t)model_count(vox));
    }
    free(cells);
    return ok && (vox->voxels_left == 0 || box_fail_changed(vox->request, error));
}

static bool write_file(VoxExport *vox, BinaryWriter *scene, Error *error)
{
    const ExportRequest *request = vox->request;
    const int64_t size = vox->voxels_left * VOXEL_BYTES +
                         (int64_t)model_count(vox) * MODEL_HEADER_BYTES +
                         (int64_t)scene->bytes.size;

    if (size > INT32_MAX) {
        return export_refuse(request, EXPORT_BOX_TOO_LARGE, error,
                             "the area has %s blocks, and a .vox file holds about %s",
                             text_count(vox->voxels_left).text,
                             text_count(INT32_MAX / VOXEL_BYTES).text);
    }

    FileWriter *file = export_check_space(request->path, (double)size, error)
                           ? file_writer_open(request->path, error)
                           : NULL;
    BinaryWriter out = {0};

    binary_put(&out, "VOX ", 4);
    PUT_INTS(&out, VOX_VERSION);
    binary_put(&out, "MAIN", 4);
    PUT_INTS(&out, 0, (int32_t)size);

    const bool ok = file && write_models(vox, &out, file, error) && flush(scene, file, error);

    buffer_free(&out.bytes);
    if (!ok) {
        file_writer_abort(file);
    }
    return ok && file_writer_commit(file, error);
}

static bool write_vox(const ExportRequest *request, Error *error)
{
    const int side = max_int(request->area.width, request->area.depth);
    VoxExport vox = {.request = request};
    BinaryWriter scene = {0};

    if (side > SIDE_MAX) {
        return export_refuse(request, EXPORT_AREA_TOO_LARGE, error,
                             "the area is %s blocks across, and the limit for .vox is %s",
                             text_count(side).text, text_count(SIDE_MAX).text);
    }
    if (!box_survey(request, &vox.survey, error)) {
        return false;
    }
    vox.across = (request->area.width + MODEL_SIDE - 1) / MODEL_SIDE;
    vox.along = (request->area.depth + MODEL_SIDE - 1) / MODEL_SIDE;
    vox.levels = (vox.survey.height + MODEL_SIDE - 1) / MODEL_SIDE;

    const int recolored = choose_colors(&vox);

    if (recolored > 0) {
        monitor_warn(
            request->monitor,
            "a .vox file has %d colours, so the %d rarest kinds of block took the nearest of them",
            COLORS_MAX, recolored);
    }
    if (side > EDITOR_SIDE) {
        monitor_warn(request->monitor,
                     "MagicaVoxel shows only about %s blocks across; export a smaller area for it",
                     text_count(EDITOR_SIDE).text);
    }
    put_scene(&vox, &scene);

    const bool ok =
        write_file(&vox, &scene, error) &&
        (cJSON_AddNumberToObject(request->report->fields, "models", model_count(&vox)) ||
         error_no_memory(error));

    buffer_free(&scene.bytes);
    return ok;
}

const ExportFormat FORMAT_VOX = {
    .name = "vox", .extension = ".vox", .options = EXPORT_Y_RANGE, .write = write_vox};
