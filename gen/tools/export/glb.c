/* An area as a binary glTF file, one object to a tile. The file describes every mesh before it
 * holds any, so the area is meshed twice: once to describe it, and once to write it. */
#include <stdio.h>
#include <stdlib.h>
#include <xxhash.h>

#include "common/base/random.h"
#include "common/base/text.h"
#include "common/voxel/area_json.h"
#include "gen/engine/config/load.h"
#include "gen/tools/export/export.h"
#include "gen/tools/export/gltf/document.h"
#include "gen/tools/export/gltf/tract.h"

enum {
    PASSES = 2,
    PIECES_A_THREAD = 4,    /* in memory at a time */
    PIECES_MAX = 1 << 16,   /* which bounds the description, however plain the land */
    SAMPLE_PIECES = 32,     /* meshed to foresee the size */
    UNSAMPLED_PIECES = 512, /* so few are soon measured exactly */
};

static const double FORECAST_SLACK = 1.5; /* a forecast refuses only what is clearly too large */

static const GltfMaterial MATERIALS[TRACT_PART_COUNT] = {
    [TRACT_SOLID] = {"solid", .roughness = 1},
    [TRACT_PLANTS] = {"plants", .roughness = 1},
    [TRACT_GLOWING] = {"glowing", .roughness = 1, .unlit = true},
    [TRACT_CLEAR] = {"clear", .roughness = 0.125F, .blended = true},
    [TRACT_WATER] = {"water", .roughness = 0.25F, .blended = true},
};

typedef struct {
    Area area;
    GltfPart parts[TRACT_PART_COUNT];
} Piece;

typedef struct {
    const ExportRequest *request;
    Tract tract;
    TractMesher *mesher;
    int64_t piece_count;
    int threads;
    TractWorker *workers;
    Piece *batch;
    Gltf gltf;
    FileWriter *file;
    double sampled_bytes;
    int64_t columns_done; /* over both passes */
    uint64_t outline;     /* a hash of what the description says of this pass's meshes */
} Model;

typedef bool PieceTaker(Model *model, const Piece *piece, Error *error);

static bool mesh_piece(void *context, int64_t item, int worker, Error *error)
{
    const Model *model = context;
    Piece *piece = &model->batch[item];

    for (int i = 0; i < TRACT_PART_COUNT; i++) {
        gltf_part_clear(&piece->parts[i]);
    }
    return model->mesher(&model->tract, &model->workers[worker], piece->area, piece->parts, error);
}

/* Hands over every piece in order, or if `count` is fewer than there are, so many at random. */
static bool take_pieces(Model *model, int64_t count, PieceTaker *take, Error *error)
{
    int room = model->threads * PIECES_A_THREAD;

    model->outline = 0;
    for (int64_t first = 0; first < count; first += room) {
        Jobs jobs = {min_int(room, (int)(count - first)), model->threads, mesh_piece, model, NULL};

        for (int i = 0; i < jobs.count; i++) {
            uint64_t index = (uint64_t)(first + i);

            if (count < model->piece_count) {
                index = random_fork(0, index) % (uint64_t)model->piece_count;
            }
            model->batch[i].area = tract_piece(model->tract.area, (int64_t)index);
        }
        if (!monitor_check(model->request->monitor, error) || !jobs_run(&jobs, error)) {
            return false;
        }
        for (int i = 0; i < jobs.count; i++) {
            if (!take(model, &model->batch[i], error)) {
                return false;
            }
        }
    }
    return true;
}

static bool refuse_size(const Model *model, const char *amount, double bytes, Error *error)
{
    return error_set(error,
                     "%s: a glb file holds at most 4 GB, and this area needs %s %s; export it in "
                     "smaller parts with --area%s",
                     model->request->target, amount, text_bytes(bytes).text,
                     model->mesher == tract_mesh_blocks ? ", or try --smooth" : "");
}

static bool weigh_piece(Model *model, const Piece *piece, Error *error)
{
    (void)error;
    for (int i = 0; i < TRACT_PART_COUNT; i++) {
        model->sampled_bytes +=
            (double)(piece->parts[i].vertices.size + piece->parts[i].indices.size);
    }
    return true;
}

static bool foresee_size(Model *model, Error *error)
{
    if (model->piece_count <= UNSAMPLED_PIECES) {
        return true;
    }
    if (!take_pieces(model, SAMPLE_PIECES, weigh_piece, error)) {
        return false;
    }
    double bytes = model->sampled_bytes / SAMPLE_PIECES * (double)model->piece_count;

    if (bytes > GLTF_BYTES_MAX * FORECAST_SLACK) {
        return refuse_size(model, "about", bytes, error);
    }
    if (model->piece_count > PIECES_MAX) {
        return error_set(error,
                         "%s: a glb export takes at most %d tiles of %d x %d blocks; export the "
                         "area in smaller parts with --area",
                         model->request->target, PIECES_MAX, TILE_SIDE, TILE_SIDE);
    }
    return true;
}

static void record_piece(Model *model, const Piece *piece)
{
    Area area = model->tract.area;

    for (const GltfPart *part = piece->parts; part < piece->parts + TRACT_PART_COUNT; part++) {
        const uint32_t counts[] = {part->vertex_count, part->index_count};

        model->outline = XXH3_64bits_withSeed(counts, sizeof counts, model->outline);
        if (part->vertex_count) {
            model->outline = XXH3_64bits_withSeed(part->min, sizeof part->min, model->outline);
            model->outline = XXH3_64bits_withSeed(part->max, sizeof part->max, model->outline);
        }
    }
    model->columns_done += piece->area.width * piece->area.depth;
    export_progress(model->request, model->columns_done, (int64_t)PASSES * area.width * area.depth);
}

static bool describe_piece(Model *model, const Piece *piece, Error *error)
{
    char name[NAME_SIZE];

    snprintf(name, sizeof name, "tile %d,%d", piece->area.x, piece->area.z);
    record_piece(model, piece);
    return gltf_add_node(&model->gltf, name, piece->parts, TRACT_PART_COUNT, error) &&
           (model->gltf.data_bytes <= GLTF_BYTES_MAX ||
            refuse_size(model, "more than", (double)model->gltf.data_bytes, error));
}

static bool write_piece(Model *model, const Piece *piece, Error *error)
{
    record_piece(model, piece);
    return gltf_write_parts(model->file, piece->parts, TRACT_PART_COUNT, error);
}

static bool add_origin(cJSON *object, Area area)
{
    return export_add_position(object, "origin", (BlockPos){area.x, 0, area.z});
}

static bool describe(Model *model, Error *error)
{
    const Tract *tract = &model->tract;
    bool ok = gltf_init(&model->gltf, error);
    cJSON *extras = model->gltf.extras;

    for (int i = 0; ok && i < TRACT_PART_COUNT; i++) {
        ok = gltf_add_material(&model->gltf, &MATERIALS[i], error);
    }
    return ok &&
           ((add_origin(extras, tract->area) && json_add_area(extras, "area", tract->area) &&
             cJSON_AddStringToObject(extras, "seed", config_seed_text(tract->config)) &&
             cJSON_AddNumberToObject(extras, "sea_level", tract->config->sea_level)) ||
            error_no_memory(error)) &&
           take_pieces(model, model->piece_count, describe_piece, error);
}

static bool write_meshes(Model *model, Error *error)
{
    const ExportRequest *request = model->request;
    uint64_t described = model->outline;

    return export_check_space(request->path, (double)model->gltf.data_bytes, error) &&
           gltf_write_head(&model->gltf, model->file, error) &&
           take_pieces(model, model->piece_count, write_piece, error) &&
           (model->outline == described ||
            error_set(error, "%s: the world changed during the export; run it again",
                      request->target));
}

static bool report(const Model *model, Error *error)
{
    const ExportRequest *request = model->request;
    Area area = request->area;

    if (!add_origin(request->report->fields, area) ||
        !cJSON_AddNumberToObject(request->report->fields, "triangles",
                                 (double)model->gltf.triangles)) {
        return error_no_memory(error);
    }
    return export_note(request, error, "The model's origin is the world's %d,0,%d.", area.x,
                       area.z) &&
           (model->mesher == tract_mesh_blocks ||
            export_note(request, error, "A smooth surface has no trees, plants or caves."));
}

static bool hire_workers(Model *model, Error *error)
{
    const Source *source = model->request->source;

    model->workers = calloc((size_t)model->threads, sizeof *model->workers);
    model->batch = calloc((size_t)model->threads * PIECES_A_THREAD, sizeof *model->batch);
    if (!model->workers || !model->batch) {
        return error_no_memory(error);
    }
    for (TractWorker *worker = model->workers; worker < model->workers + model->threads; worker++) {
        worker->reader = source_reader_create(source, error);
        worker->scratch = worker->reader ? scratch_create(source_generator(source), error) : NULL;
        if (!worker->scratch) {
            return false;
        }
    }
    return true;
}

static void model_free(Model *model)
{
    for (int i = 0; model->workers && i < model->threads; i++) {
        source_reader_destroy(model->workers[i].reader);
        scratch_destroy(model->workers[i].scratch);
    }
    for (int i = 0; model->batch && i < model->threads * PIECES_A_THREAD; i++) {
        for (int part = 0; part < TRACT_PART_COUNT; part++) {
            gltf_part_free(&model->batch[i].parts[part]);
        }
    }
    free(model->workers);
    free(model->batch);
    gltf_free(&model->gltf);
}

static bool write_glb(const ExportRequest *request, Error *error)
{
    int64_t pieces = tract_piece_count(request->area);
    Model model = {
        .request = request,
        .mesher = request->options & EXPORT_SMOOTH ? tract_mesh_smooth : tract_mesh_blocks,
        .piece_count = pieces,
        .threads = pieces < request->threads ? (int)pieces : request->threads,
        .file = file_writer_open(request->path, error),
    };

    tract_init(&model.tract, request->source, request->area);

    bool ok = model.file && hire_workers(&model, error) && foresee_size(&model, error) &&
              describe(&model, error) && write_meshes(&model, error) && report(&model, error);

    model_free(&model);
    if (!ok) {
        file_writer_abort(model.file);
        return false;
    }
    return file_writer_commit(model.file, error);
}

const ExportFormat FORMAT_GLB = {
    .name = "glb", .extension = ".glb", .options = EXPORT_SMOOTH, .write = write_glb};
