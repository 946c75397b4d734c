/* An area as a binary glTF file, with one object per tile. The file's JSON describes every mesh
 * before the data, so the area is meshed twice: once to describe it, and once to write it. */
#include <stdio.h>
#include <stdlib.h>
#include <xxhash.h>

#include "common/base/random.h"
#include "common/base/text.h"
#include "common/voxel/area_json.h"
#include "gen/engine/config/load.h"
#include "gen/tools/export/export.h"
#include "gen/tools/export/gltf/document.h"
#include "gen/tools/export/gltf/terrain_mesh.h"

enum {
    PASSES = 2,
    PIECES_PER_THREAD = 4,  /* in memory at a time */
    PIECES_MAX = 1 << 16,   /* limits the size of the JSON, even for flat land */
    SAMPLE_PIECES = 32,     /* meshed to estimate the size */
    UNSAMPLED_PIECES = 512, /* up to this many need no estimate */
};

static const double ESTIMATE_SLACK = 1.5; /* an estimate refuses only what is clearly too large */

static const GltfMaterial MATERIALS[TERRAIN_PART_COUNT] = {
    [TERRAIN_SOLID] = {"solid", .roughness = 1},
    [TERRAIN_PLANTS] = {"plants", .roughness = 1},
    [TERRAIN_GLOWING] = {"glowing", .roughness = 1, .unlit = true},
    [TERRAIN_CLEAR] = {"clear", .roughness = 0.125F, .blended = true},
    [TERRAIN_WATER] = {"water", .roughness = 0.25F, .blended = true},
};

typedef struct {
    Area area;
    GltfPart parts[TERRAIN_PART_COUNT];
} GlbPiece;

typedef struct {
    const ExportRequest *request;
    TerrainMesh mesh;
    TerrainMesher *mesher;
    int64_t piece_count;
    int threads;
    TerrainMeshWorker *workers;
    GlbPiece *batch;
    Gltf gltf;
    FileWriter *file;
    double sampled_bytes;
    int64_t columns_done; /* over both passes */
    uint64_t hash;        /* of the mesh sizes and bounds in this pass */
} GlbExport;

typedef bool PieceVisitor(GlbExport *glb, const GlbPiece *piece, Error *error);

static bool mesh_piece(void *context, int64_t item, int worker, Error *error)
{
    const GlbExport *glb = context;
    GlbPiece *piece = &glb->batch[item];

    for (int i = 0; i < TERRAIN_PART_COUNT; i++) {
        gltf_part_clear(&piece->parts[i]);
    }
    return glb->mesher(&glb->mesh, &glb->workers[worker], piece->area, piece->parts, error);
}

/* Meshes every piece and visits them in order; or, if `count` is smaller, a random sample. */
static bool visit_pieces(GlbExport *glb, int64_t count, PieceVisitor *visit, Error *error)
{
    int room = glb->threads * PIECES_PER_THREAD;

    glb->hash = 0;
    for (int64_t first = 0; first < count; first += room) {
        Jobs jobs = {min_int(room, (int)(count - first)), glb->threads, mesh_piece, glb, NULL};

        for (int i = 0; i < jobs.count; i++) {
            uint64_t index = (uint64_t)(first + i);

            if (count < glb->piece_count) {
                index = random_fork(0, index) % (uint64_t)glb->piece_count;
            }
            glb->batch[i].area = terrain_mesh_piece(glb->mesh.area, (int64_t)index);
        }
        if (!monitor_check(glb->request->monitor, error) || !jobs_run(&jobs, error)) {
            return false;
        }
        for (int i = 0; i < jobs.count; i++) {
            if (!visit(glb, &glb->batch[i], error)) {
                return false;
            }
        }
    }
    return true;
}

static bool refuse_size(const GlbExport *glb, const char *amount, double bytes, Error *error)
{
    bool smooth = glb->request->options & EXPORT_SMOOTH;

    return export_refuse(glb->request, smooth ? EXPORT_AREA_TOO_LARGE : EXPORT_BLOCK_MESH_TOO_LARGE,
                         error, "%s: a glb file holds at most 4 GB, and this area needs %s %s",
                         glb->request->target, amount, text_bytes(bytes).text);
}

static bool measure_piece(GlbExport *glb, const GlbPiece *piece, Error *error)
{
    (void)error;
    for (int i = 0; i < TERRAIN_PART_COUNT; i++) {
        glb->sampled_bytes +=
            (double)(piece->parts[i].vertices.size + piece->parts[i].indices.size);
    }
    return true;
}

static bool estimate_size(GlbExport *glb, Error *error)
{
    if (glb->piece_count <= UNSAMPLED_PIECES) {
        return true;
    }
    if (!visit_pieces(glb, SAMPLE_PIECES, measure_piece, error)) {
        return false;
    }
    double bytes = glb->sampled_bytes / SAMPLE_PIECES * (double)glb->piece_count;

    if (bytes > GLTF_BYTES_MAX * ESTIMATE_SLACK) {
        return refuse_size(glb, "about", bytes, error);
    }
    if (glb->piece_count > PIECES_MAX) {
        return export_refuse(glb->request, EXPORT_AREA_TOO_LARGE, error,
                             "%s: a glb export takes at most %d tiles of %d x %d blocks",
                             glb->request->target, PIECES_MAX, TILE_SIDE, TILE_SIDE);
    }
    return true;
}

static void record_piece(GlbExport *glb, const GlbPiece *piece)
{
    Area area = glb->mesh.area;

    for (const GltfPart *part = piece->parts; part < piece->parts + TERRAIN_PART_COUNT; part++) {
        const uint32_t counts[] = {part->vertex_count, part->index_count};

        glb->hash = XXH3_64bits_withSeed(counts, sizeof counts, glb->hash);
        if (part->vertex_count) {
            glb->hash = XXH3_64bits_withSeed(part->min, sizeof part->min, glb->hash);
            glb->hash = XXH3_64bits_withSeed(part->max, sizeof part->max, glb->hash);
        }
    }
    glb->columns_done += piece->area.width * piece->area.depth;
    export_progress(glb->request, glb->columns_done, (int64_t)PASSES * area.width * area.depth);
}

static bool describe_piece(GlbExport *glb, const GlbPiece *piece, Error *error)
{
    char name[NAME_SIZE];

    snprintf(name, sizeof name, "tile %d,%d", piece->area.x, piece->area.z);
    record_piece(glb, piece);
    return gltf_add_node(&glb->gltf, name, piece->parts, TERRAIN_PART_COUNT, error) &&
           (glb->gltf.data_bytes <= GLTF_BYTES_MAX ||
            refuse_size(glb, "more than", (double)glb->gltf.data_bytes, error));
}

static bool write_piece(GlbExport *glb, const GlbPiece *piece, Error *error)
{
    record_piece(glb, piece);
    return gltf_write_parts(glb->file, piece->parts, TERRAIN_PART_COUNT, error);
}

static bool add_origin(cJSON *object, Area area)
{
    return export_add_position(object, "origin", (BlockPos){area.x, 0, area.z});
}

static bool describe(GlbExport *glb, Error *error)
{
    const TerrainMesh *mesh = &glb->mesh;
    bool ok = gltf_init(&glb->gltf, error);
    cJSON *extras = glb->gltf.extras;

    for (int i = 0; ok && i < TERRAIN_PART_COUNT; i++) {
        ok = gltf_add_material(&glb->gltf, &MATERIALS[i], error);
    }
    return ok &&
           ((add_origin(extras, mesh->area) && json_add_area(extras, "area", mesh->area) &&
             cJSON_AddStringToObject(extras, "seed", config_seed_text(mesh->config)) &&
             cJSON_AddNumberToObject(extras, "sea_level", mesh->config->sea_level)) ||
            error_no_memory(error)) &&
           visit_pieces(glb, glb->piece_count, describe_piece, error);
}

static bool write_meshes(GlbExport *glb, Error *error)
{
    const ExportRequest *request = glb->request;
    uint64_t described = glb->hash;

    return export_check_space(request->path, (double)glb->gltf.data_bytes, error) &&
           gltf_write_head(&glb->gltf, glb->file, error) &&
           visit_pieces(glb, glb->piece_count, write_piece, error) &&
           (glb->hash == described ||
            error_of_kind(error, ERROR_IO, "%s: the world changed during the export; run it again",
                          request->target));
}

static bool report(const GlbExport *glb, Error *error)
{
    const ExportRequest *request = glb->request;
    Area area = request->area;

    if (!add_origin(request->report->fields, area) ||
        !cJSON_AddNumberToObject(request->report->fields, "triangles",
                                 (double)glb->gltf.triangles)) {
        return error_no_memory(error);
    }
    return export_note(request, error, "The model's origin is the world's %d,0,%d.", area.x,
                       area.z) &&
           (glb->mesher == terrain_mesh_blocks ||
            export_note(request, error, "A smooth surface has no trees, plants or caves."));
}

static bool create_workers(GlbExport *glb, Error *error)
{
    const Source *source = glb->request->source;

    glb->workers = calloc((size_t)glb->threads, sizeof *glb->workers);
    glb->batch = calloc((size_t)glb->threads * PIECES_PER_THREAD, sizeof *glb->batch);
    if (!glb->workers || !glb->batch) {
        return error_no_memory(error);
    }
    for (TerrainMeshWorker *worker = glb->workers; worker < glb->workers + glb->threads; worker++) {
        worker->reader = source_reader_create(source, error);
        worker->scratch = worker->reader ? scratch_create(source_generator(source), error) : NULL;
        if (!worker->scratch) {
            return false;
        }
    }
    return true;
}

static void glb_free(GlbExport *glb)
{
    for (int i = 0; glb->workers && i < glb->threads; i++) {
        source_reader_destroy(glb->workers[i].reader);
        scratch_destroy(glb->workers[i].scratch);
    }
    for (int i = 0; glb->batch && i < glb->threads * PIECES_PER_THREAD; i++) {
        for (int part = 0; part < TERRAIN_PART_COUNT; part++) {
            gltf_part_free(&glb->batch[i].parts[part]);
        }
    }
    free(glb->workers);
    free(glb->batch);
    gltf_free(&glb->gltf);
}

static bool write_glb(const ExportRequest *request, Error *error)
{
    int64_t pieces = terrain_mesh_piece_count(request->area);
    GlbExport glb = {
        .request = request,
        .mesher = request->options & EXPORT_SMOOTH ? terrain_mesh_smooth : terrain_mesh_blocks,
        .piece_count = pieces,
        .threads = pieces < request->threads ? (int)pieces : request->threads,
        .file = file_writer_open(request->path, error),
    };

    terrain_mesh_init(&glb.mesh, request->source, request->area);

    bool ok = glb.file && create_workers(&glb, error) && estimate_size(&glb, error) &&
              describe(&glb, error) && write_meshes(&glb, error) && report(&glb, error);

    glb_free(&glb);
    if (!ok) {
        file_writer_abort(glb.file);
        return false;
    }
    return file_writer_commit(glb.file, error);
}

const ExportFormat FORMAT_GLB = {
    .name = "glb", .extension = ".glb", .options = EXPORT_SMOOTH, .write = write_glb};
