#include "view/scenery/far/layout.h"

#include <stdlib.h>
#include <string.h>
#include <xxhash.h>

#include "common/base/random.h"

enum {
    CELL_MAX = 16,     /* texels; haze is interpolated across triangles, so they cannot be huge */
    BED_CELL = 2,      /* texels; errors are those of the surface, so a bed needs a regular grid */
    DIVING_SIGHT = 200 /* blocks */
};

void far_mask_clear(FarMask *mask, Vec3 camera)
{
    ChunkPos middle = chunk_of_column((int32_t)floor(camera.x), (int32_t)floor(camera.z));

    mask->corner = (ChunkPos){middle.x - FAR_MASK_SIDE / 2, middle.z - FAR_MASK_SIDE / 2};
    mask->used = (ChunkRange){{FAR_MASK_SIDE, FAR_MASK_SIDE}, {-1, -1}};
    memset(mask->cells, 0, sizeof mask->cells);
}

void far_mask_add(FarMask *mask, ChunkPos pos)
{
    const ChunkRange all = {{0, 0}, {FAR_MASK_SIDE - 1, FAR_MASK_SIDE - 1}};
    ChunkPos cell = {pos.x - mask->corner.x, pos.z - mask->corner.z};
    ChunkRange *used = &mask->used;

    if (chunk_range_holds(all, cell)) {
        mask->cells[cell.z][cell.x] = UINT8_MAX;
        used->min = (ChunkPos){min_int(used->min.x, cell.x), min_int(used->min.z, cell.z)};
        used->max = (ChunkPos){max_int(used->max.x, cell.x), max_int(used->max.z, cell.z)};
    }
}

bool far_piece_is_masked(const FarPiece *piece, const FarMask *mask, float x, float z)
{
    FarSquare square = piece->tile->square;
    int chunks = far_side(square.level) / CHUNK_SIDE;
    ChunkPos cell = {square.x * chunks + (int)floorf(x / CHUNK_SIDE) - mask->corner.x,
                     square.z * chunks + (int)floorf(z / CHUNK_SIDE) - mask->corner.z};

    return chunk_range_holds(mask->used, cell) && mask->cells[cell.z][cell.x];
}

typedef struct {
    int inside;    /* masked chunks within a square */
    uint64_t hash; /* of those and the ones beside it; 0 if there is none */
} FarMaskSummary;

static FarMaskSummary summarize_mask(const FarMask *mask, FarSquare square)
{
    int chunks = far_side(square.level) / CHUNK_SIDE;
    ChunkPos first = {square.x * chunks - mask->corner.x, square.z * chunks - mask->corner.z};
    ChunkRange cells = {first, {first.x + chunks - 1, first.z + chunks - 1}};
    ChunkRange used = mask->used;
    FarMaskSummary summary = {0};

    for (int z = max_int(first.z - 1, used.min.z); z <= min_int(cells.max.z + 1, used.max.z); z++) {
        for (int x = max_int(first.x - 1, used.min.x); x <= min_int(cells.max.x + 1, used.max.x);
             x++) {
            if (mask->cells[z][x]) {
                summary.inside += chunk_range_holds(cells, (ChunkPos){x, z});
                summary.hash += random_at(1, x - first.x, z - first.z);
            }
        }
    }
    return summary;
}

static float gap_to(float low, float high)
{
    return max_float(max_float(low, -high), 0);
}

static FarPiece place(const FarScene *scene, const FarPatch *patch, Vec3 camera)
{
    /* A sample belongs in its column's middle; but beside blocks, edges must follow chunks'. */
    double shift = scene->smooth ? 0.5 : 0;
    const FarTile *tile = patch->tile;
    int parts = 1 << (tile->square.level - patch->square.level);
    double side = far_side(patch->square.level);
    float x = (float)(patch->square.x * side + shift - camera.x);
    float z = (float)(patch->square.z * side + shift - camera.z);

    return (FarPiece){
        .square = patch->square,
        .tile = tile,
        .i = (patch->square.x & (parts - 1)) * FAR_TILE_STEPS / parts,
        .j = (patch->square.z & (parts - 1)) * FAR_TILE_STEPS / parts,
        .steps = FAR_TILE_STEPS / parts,
        .x = (float)(tile->square.x * side * parts + shift - camera.x),
        .z = (float)(tile->square.z * side * parts + shift - camera.z),
        .distance = hypotf(gap_to(x, x + (float)side), gap_to(z, z + (float)side)),
        .bounds = {{{x, (float)(tile->low - FAR_WALL_DROP - camera.y), z}},
                   {{x + (float)side, (float)(tile->high + 1 - camera.y), z + (float)side}}},
    };
}

/* In steps of half an octave, so that a mesh lasts while the camera moves. */
static int tolerance_rank(const FarScene *scene, const FarPiece *piece, FarEye eye)
{
    float distance = hypotf(max_float(piece->distance, scene->nearest),
                            gap_to(piece->bounds.min.y, piece->bounds.max.y));
    float blocks =
        clamp_float(distance * eye.error_angle, 1.0F / FAR_HEIGHT_STEPS, WORLD_HEIGHT_MAX);

    return (int)lroundf(2 * log2f(blocks));
}

/* Returns false if there is nothing to draw, or the tile is too coarse to cut the patch from. */
static bool choose_detail(const FarScene *scene, const FarMask *mask, FarEye eye, FarPiece *piece)
{
    FarMaskSummary masked = summarize_mask(mask, piece->square);
    int chunks = far_side(piece->square.level) / CHUNK_SIDE;
    int rank = tolerance_rank(scene, piece, eye);
    bool shows_bed = eye.under_water && piece->distance < DIVING_SIGHT;

    piece->tolerance = exp2f((float)rank / 2);
    piece->cell = min_int(piece->steps, shows_bed ? BED_CELL : CELL_MAX);
    if (masked.hash != 0) {
        piece->cell = min_int(piece->cell, CHUNK_SIDE / far_texel_step(piece->tile->square.level));
    }
    const int32_t key[] = {piece->square.x, piece->square.z, piece->steps, piece->cell, rank};

    piece->stamp = XXH3_64bits_withSeed(key, sizeof key, piece->tile->stamp + masked.hash);
    return piece->cell > 0 && masked.inside < chunks * chunks;
}

static int compare_pieces(const void *left, const void *right)
{
    const FarPiece *a = left;
    const FarPiece *b = right;

    if (a->distance != b->distance) {
        return a->distance < b->distance ? -1 : 1;
    }
    return far_slot(a->square) - far_slot(b->square);
}

void far_lay_out(const FarScene *scene, const FarMask *mask, FarEye eye, FarLayout *out)
{
    out->count = 0;
    for (int i = 0; i < scene->patch_count; i++) {
        FarPiece *piece = &out->pieces[out->count];

        *piece = place(scene, &scene->patches[i], eye.position);
        out->count += choose_detail(scene, mask, eye, piece);
    }
    qsort(out->pieces, (size_t)out->count, sizeof(FarPiece), compare_pieces);
}
