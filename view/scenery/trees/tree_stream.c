#include "view/scenery/trees/tree_stream.h"

#include <math.h>
#include <stdlib.h>

#include "common/base/number.h"
#include "gen/engine/config/volume_spec.h"
#include "view/scenery/tile_queue.h"

enum {
    RINGS = TREE_STREAM_REACH_MAX / TILE_SIDE + 1, /* of tiles around the eye's */
    WINDOW = 2 * RINGS + 1,
    SLOTS = WINDOW * WINDOW,
};

/* A tile as seen from the eye's own. */
typedef struct {
    int x, z;
    int gap; /* blocks between the two, at least */
} TileOffset;

struct TreeStream {
    const Config *config;
    const Generator *gen;
    TileOffset offsets[SLOTS]; /* nearest first */
    TreeTile *slots[SLOTS];    /* by position, modulo WINDOW; NULL until there is one */
    const TreeTile *tiles[SLOTS];
    TreeScene scene;
    int missing_count;
    TileQueue queue;

    /* The thread's. It completes the library before the first tile, and then only reads it. */
    TreeLibrary library;
    bool has_library;
    Scratch *scratch;
    PlacedTree placed[TILE_TREES_MAX];
};

static TreeTile **slot_of(TreeStream *stream, ChunkPos corner)
{
    return &stream->slots[floor_mod(corner.z / TILE_CHUNKS, WINDOW) * WINDOW +
                          floor_mod(corner.x / TILE_CHUNKS, WINDOW)];
}

static bool grow_species(TreeStream *stream, int index, Error *error)
{
    const Species *species = &stream->config->species[index];
    TreeVariantMesh *forms = stream->library.forms[index];
    bool grown = true;

    for (int i = 0; grown && i < TREE_VARIANTS && forms[i].height == 0; i++) {
        if (stream->queue.pool.stopping) {
            return error_of_kind(error, ERROR_CANCELLED, "cancelled");
        }
        grown = tree_library_add(&stream->library, &forms[i], stream->config, species,
                                 generator_tree_seed(stream->config, species, i), TREE_DETAIL_NEAR,
                                 TREE_DETAIL_FAR, error);
    }
    return grown;
}

static bool grow_library(TreeStream *stream, Error *error)
{
    for (int i = 0; i < stream->config->biome_count; i++) {
        const Biome *biome = &stream->config->biomes[i];

        for (int k = 0; k < biome->tree_count; k++) {
            if (!grow_species(stream, biome->trees[k].species, error)) {
                return false;
            }
        }
    }
    for (int i = 0; i < stream->config->volume_count; i++) {
        const Volume *volume = &stream->config->volumes[i];

        for (int k = 0; k < volume->tree_count; k++) {
            if (!grow_species(stream, volume->trees[k].species, error)) {
                return false;
            }
        }
    }
    return true;
}

static void *build_tile(void *context, TileRequest request, Error *error)
{
    TreeStream *stream = context;
    ChunkPos corner = {request.x, request.z};
    int count;

    stream->has_library = stream->has_library || grow_library(stream, error);
    if (!stream->has_library || !generator_list_trees(stream->gen, corner, stream->scratch,
                                                      stream->placed, &count, error)) {
        return NULL;
    }
    return tree_tile_create(&stream->library, stream->config, corner, stream->placed, count, error);
}

static int compare_offsets(const void *left, const void *right)
{
    const TileOffset *a = left;
    const TileOffset *b = right;

    return a->gap != b->gap ? a->gap - b->gap : (a->z - b->z) * WINDOW + a->x - b->x;
}

static void list_offsets(TileOffset *offsets)
{
    for (int i = 0; i < SLOTS; i++) {
        int x = i % WINDOW - RINGS;
        int z = i / WINDOW - RINGS;

        offsets[i] = (TileOffset){
            x, z, (int)(TILE_SIDE * hypot(max_int(abs(x) - 1, 0), max_int(abs(z) - 1, 0)))};
    }
    qsort(offsets, SLOTS, sizeof *offsets, compare_offsets);
}

TreeStream *tree_stream_create(const Config *config, const Generator *gen, Error *error)
{
    TreeStream *stream = calloc(1, sizeof *stream);

    if (!stream) {
        (void)error_no_memory(error);
        return NULL;
    }
    stream->config = config;
    stream->gen = gen;
    list_offsets(stream->offsets);
    tile_queue_init(&stream->queue, build_tile);
    stream->scratch = scratch_create(gen, error);
    if (!stream->scratch || !tile_queue_add_thread(&stream->queue, stream, error)) {
        tree_stream_destroy(stream);
        return NULL;
    }
    return stream;
}

void tree_stream_destroy(TreeStream *stream)
{
    if (!stream) {
        return;
    }
    tile_queue_stop(&stream->queue);
    for (int i = 0; i < SLOTS; i++) {
        free(stream->slots[i]);
    }
    buffer_free(&stream->library.packed.vertices);
    scratch_destroy(stream->scratch);
    free(stream);
}

bool tree_stream_update(TreeStream *stream, Vec3 eye, int reach, Error *error)
{
    ChunkPos centre = {TILE_CHUNKS * (int32_t)floor(eye.x / TILE_SIDE),
                       TILE_CHUNKS * (int32_t)floor(eye.z / TILE_SIDE)};
    TileRequest missing[SLOTS];

    reach = min_int(reach, TREE_STREAM_REACH_MAX);
    for (TreeTile *tile; (tile = tile_queue_take(&stream->queue));) {
        free(*slot_of(stream, tile->corner));
        *slot_of(stream, tile->corner) = tile;
    }
    stream->missing_count = 0;
    stream->scene = (TreeScene){
        .packed = &stream->library.packed, .tiles = stream->tiles, .reach = (float)reach};
    for (int i = 0; i < SLOTS && stream->offsets[i].gap < reach; i++) {
        ChunkPos corner = {centre.x + TILE_CHUNKS * stream->offsets[i].x,
                           centre.z + TILE_CHUNKS * stream->offsets[i].z};
        const TreeTile *tile = *slot_of(stream, corner);

        if (!tile || !chunk_pos_equal(tile->corner, corner)) {
            missing[stream->missing_count++] = (TileRequest){.x = corner.x, .z = corner.z};
        } else if (tile->count > 0) {
            stream->tiles[stream->scene.tile_count++] = tile;
        }
    }
    tile_queue_request(&stream->queue, missing, stream->missing_count);
    return tile_queue_check(&stream->queue, error) || error_prefix(error, "Trees stopped");
}

bool tree_stream_settle(TreeStream *stream, Vec3 eye, int reach, Error *error)
{
    while (tree_stream_update(stream, eye, reach, error)) {
        if (stream->missing_count == 0) {
            return true;
        }
        tile_queue_wait(&stream->queue);
    }
    return false;
}

const TreeScene *tree_stream_scene(const TreeStream *stream)
{
    return stream->scene.tile_count > 0 ? &stream->scene : NULL;
}
