/* Binary greedy meshing. Faces merge into runs along v, then runs of equal extent merge along u.
 * Bit masks decide all of that, so shading is computed per quad and not per face. */
#include "view/mesh/greedy.h"

#include "view/mesh/masks.h"
#include "view/mesh/models.h"
#include "view/mesh/shade.h"

static const uint64_t INNER_ROWS = ((1ULL << SLAB_HEIGHT) - 1) << 1;

/* The faces of glass and water, including any that opaque blocks hide. */
VECTOR_INLINE ColumnMasks transparent_faces(const PaddedSlab *slab, int column, Face face)
{
    int out = FACE_STEPS[face].out;
    const uint64_t *glass = &slab->layers[MESH_GLASS][column];
    const uint64_t *water = &slab->layers[MESH_WATER][column];
    const uint64_t *low = &slab->low_water[column];
    ColumnMasks faces =
        (masks_at(glass, 0) | (masks_at(water, 0) & ~masks_at(water, out))) & ~masks_at(glass, out);

    if (FACE_STEPS[face].v == STEP_Y) {
        faces |= masks_at(water, 0) & ~masks_at(low, 0) & masks_at(low, out);
    }
    return faces;
}

VECTOR_INLINE ColumnMasks visible_faces(const PaddedSlab *slab, int column, Face face,
                                        bool any_transparent)
{
    int out = FACE_STEPS[face].out;
    const uint64_t *opaque = &slab->layers[MESH_OPAQUE][column];
    const uint64_t *leaves = &slab->layers[MESH_LEAVES][column];
    ColumnMasks faces = masks_at(opaque, 0) | (masks_at(leaves, 0) & ~masks_at(leaves, out));

    if (any_transparent) {
        faces |= transparent_faces(slab, column, face);
    }
    return faces & ~masks_at(opaque, out) & INNER_ROWS;
}

VECTOR_INLINE ColumnMasks model_cells(const PaddedSlab *slab, int column)
{
    return masks_at(&slab->layers[MESH_PLANTS][column], 0) & INNER_ROWS;
}

/* Starts a sweep over one direction, or over models if `face` is a cross. Returns a mask of the
 * rows that have any face. */
VECTOR_INLINE uint64_t find_faces(FaceSweep *sweep, const PaddedSlab *slab, Face face)
{
    const bool any_transparent = slab->layers_used & (TRAIT_GLASS | TRAIT_WATER);
    ColumnMasks any = {0};
    uint64_t rows = 0;
    size_t count = 0;

    for (int z = 0; z < CHUNK_SIDE; z++) {
#pragma GCC unroll 4
        for (int x = 0; x < CHUNK_SIDE; x += MASK_LANES) {
            int column = slab_column(x, z);
            ColumnMasks faces = face < FACE_COUNT
                                    ? visible_faces(slab, column, face, any_transparent)
                                    : model_cells(slab, column);

            masks_store(&sweep->faces[column], faces);
            sweep->busy[count] = (uint16_t)column;
            count += masks_any(faces);
            any |= faces;
        }
    }
    sweep->busy_count = (int)count;
    for (int lane = 0; lane < MASK_LANES; lane++) {
        rows |= any[lane];
    }
    return rows;
}

/* The faces that can merge with the next one `along`. Stretching a face would stretch its shading,
 * so nothing that shades either of them may change in that direction. */
VECTOR_INLINE ColumnMasks links(const FaceSweep *sweep, const PaddedSlab *slab, int column, int out,
                                int along, int across)
{
    int axis = (along == STEP_Y) + 2 * (along == STEP_Z);
    const uint64_t *even_shading = &slab->even_shading[axis][column];

    return masks_at(&sweep->faces[column], 0) & masks_at(&sweep->faces[column], along) &
           masks_at(&slab->same_block[axis][column], 0) & masks_at(even_shading, out - across) &
           masks_at(even_shading, out) & masks_at(even_shading, out + across);
}

VECTOR_INLINE void link_faces(FaceSweep *sweep, const PaddedSlab *slab, FaceSteps steps)
{
    for (int i = 0, count = sweep->busy_count; i < count; i++) {
        int column = sweep->busy[i];

        masks_store(&sweep->linked[column],
                    links(sweep, slab, column, steps.out, steps.v, steps.u));
    }
}

VECTOR_INLINE void join_runs(FaceSweep *sweep, const PaddedSlab *slab, FaceSteps steps)
{
    for (int i = 0, count = sweep->busy_count; i < count; i++) {
        int column = sweep->busy[i];
        const uint64_t *linked = &sweep->linked[column];
        ColumnMasks ahead = masks_at(linked, 0);
        ColumnMasks behind = masks_at(linked, -steps.v);
        ColumnMasks matched = links(sweep, slab, column, steps.out, steps.u, steps.v) &
                              ~(ahead ^ masks_at(linked, steps.u)) &
                              ~(behind ^ masks_at(linked, steps.u - steps.v));

        if (steps.v == STEP_Y) {
            /* A carry from a run's first bit gets to its last only if all between are matched. */
            matched &= (matched & ahead) + (matched & ~behind);
        } else {
            matched &= ~behind | masks_at(&sweep->joined[column], -steps.v);
        }
        masks_store(&sweep->joined[column], matched);
    }
}

/* Leaves one face of each quad: the last of its first run. */
VECTOR_INLINE void keep_heads(FaceSweep *sweep, FaceSteps steps)
{
    for (int i = 0, count = sweep->busy_count; i < count; i++) {
        int column = sweep->busy[i];

        masks_store(&sweep->faces[column], masks_at(&sweep->faces[column], 0) &
                                               ~masks_at(&sweep->linked[column], 0) &
                                               ~masks_at(&sweep->joined[column], -steps.u));
    }
}

static void clear_links(FaceSweep *sweep)
{
    for (int i = 0, count = sweep->busy_count; i < count; i++) {
        masks_store(&sweep->linked[sweep->busy[i]], (ColumnMasks){0});
        masks_store(&sweep->joined[sweep->busy[i]], (ColumnMasks){0});
    }
}

/* Appends those of a vector's columns, from `first` on, whose masks are not 0. May write beyond. */
VECTOR_INLINE size_t list_columns(ColumnMasks masks, uint32_t first, SlabCell *cells)
{
#ifdef __AVX512F__
    __mmask8 used = _mm512_test_epi64_mask((__m512i)masks, (__m512i)masks);
    __m256i columns =
        _mm256_add_epi32(_mm256_set1_epi32((int)first), _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7));

    _mm256_storeu_si256((__m256i *)cells, _mm256_maskz_compress_epi32(used, columns));
    return __builtin_popcount(used);
#else
    size_t count = 0;

#pragma GCC unroll 4
    for (size_t lane = 0; lane < MASK_LANES; lane++) {
        cells[count].column = (uint16_t)(first + lane);
        count += masks[lane] != 0;
    }
    return count;
#endif
}

/* Lists the faces of the cells in `among`, and counts them. It takes one bit
 * from each column in turn, because a loop over one column's bits would mispredict its exit. */
static size_t list_cells(FaceSweep *sweep, const uint64_t *among)
{
    SlabCell *cells = sweep->cells;
    size_t count = 0;

    for (int i = 0, busy_count = sweep->busy_count; i < busy_count; i++) {
        uint32_t first = sweep->busy[i];
        ColumnMasks faces = masks_at(&sweep->faces[first], 0) & masks_at(&among[first], 0);

        masks_store(&sweep->unlisted[first], faces);
        count += list_columns(faces, first, cells + count);
    }
    for (size_t i = 0; i < count; i++) {
        uint16_t column = cells[i].column;
        uint64_t bits = sweep->unlisted[column];

        cells[i].row = (uint16_t)__builtin_ctzll(bits);
        bits &= bits - 1;
        sweep->unlisted[column] = bits;
        cells[count].column = column;
        count += bits != 0;
    }
    return count;
}

VECTOR_INLINE uint32_t pack_geometry(const PaddedSlab *slab, SlabCell cell, Face face)
{
    unsigned column = cell.column - slab_column(0, 0);

    /* x | z << QUAD_Z_SHIFT is the column's index without the padding. */
    return (column - column / SLAB_SIDE * (SLAB_SIDE - CHUNK_SIDE)) |
           (slab->y + cell.row - 1) << QUAD_Y_SHIFT | (unsigned)face << QUAD_FACE_SHIFT;
}

VECTOR_INLINE QuadShape water_shape(const PaddedSlab *slab, SlabCell cell, Face face)
{
    if (face == FACE_DOWN) {
        return SHAPE_FULL;
    }
    if (is_set(slab->low_water, cell, 0)) {
        return SHAPE_LOWERED;
    }
    return is_set(slab->layers[MESH_WATER], cell, FACE_STEPS[face].out) ? SHAPE_LIP : SHAPE_FULL;
}

/* Counts consecutive set bits in a horizontal direction, starting at the cell `first` away. */
VECTOR_INLINE uint32_t count_set(const uint64_t *masks, SlabCell cell, int first, int step)
{
    uint32_t count = 0;

    for (; is_set(masks, cell, first); masks += step_columns(step)) {
        count++;
    }
    return count;
}

/* Counts the earlier faces of the run that ends at `last`. */
VECTOR_INLINE uint32_t faces_before(const FaceSweep *sweep, SlabCell last, int step)
{
    if (step == STEP_Y) {
        return __builtin_clzll(~(sweep->linked[last.column] << (SLAB_ROWS - last.row)));
    }
    return count_set(sweep->linked, last, -step, -step);
}

VECTOR_INLINE Quad make_quad(const FaceSweep *sweep, const PaddedSlab *slab, SlabCell head,
                             Face face, MeshLayer layer)
{
    const FaceSteps steps = FACE_STEPS[face];
    const int v_shift = steps.v == STEP_Y ? QUAD_Y_SHIFT : QUAD_Z_SHIFT;
    Quad quad = {pack_geometry(slab, head, face), slab->blocks[index_of(head)], FULL_DAYLIGHT};

    quad.geometry += count_set(sweep->joined, head, 0, steps.u) << QUAD_WIDTH_SHIFT;
    /* Each of these adds to the height, and moves the first corner back. */
    quad.geometry +=
        faces_before(sweep, head, steps.v) * ((1U << QUAD_HEIGHT_SHIFT) - (1U << v_shift));
    /* Transparent and emissive blocks neither cast nor receive ambient occlusion. */
    if (layer <= MESH_LEAVES && is_set(slab->occluders, head, 0)) {
        OcclusionBits occlusion = sweep->occlusions[occluding_neighbours(slab, head, steps)];

        quad.geometry |= occlusion.geometry;
        quad.material |= occlusion.material;
    } else if (layer == MESH_WATER) {
        quad.material = is_set(slab->layers[MESH_PLANTS], head, 0) ? BLOCK_WATER : quad.material;
        quad.material |= water_shape(slab, head, face) << QUAD_SHAPE_SHIFT;
    }
    if (slab->lit) {
        quad.light = shade_light(slab, index_of(head) + steps.out, steps.u, steps.v);
    }
    return quad;
}

/* Widens the list's bounds to these rows of the slab. */
static void extend_bounds(QuadList *list, const PaddedSlab *slab, uint64_t rows)
{
    list->min_y = min_int(list->min_y, slab->y + __builtin_ctzll(rows) - 1);
    list->max_y = max_int(list->max_y, slab->y + SLAB_ROWS - 1 - __builtin_clzll(rows));
}

/* Adds the quads whose heads are in one layer. */
VECTOR_INLINE bool add_quads(FaceSweep *sweep, const PaddedSlab *slab, Face face, MeshLayer layer,
                             QuadList *out, Error *error)
{
    const size_t count = list_cells(sweep, slab->layers[layer]);
    QuadWriter writer;

    if (count == 0) {
        return true;
    }
    if (!quad_list_begin(out, layer, face, count, &writer, error)) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        quad_list_write(&writer, make_quad(sweep, slab, sweep->cells[i], face, layer), slab->lit);
    }
    quad_list_end(&writer);
    return true;
}

VECTOR_INLINE bool sweep_faces(FaceSweep *sweep, const PaddedSlab *slab, Face face, QuadList *out,
                               Error *error)
{
    uint64_t rows = find_faces(sweep, slab, face);
    bool ok = true;

    if (!rows) {
        return true;
    }
    extend_bounds(out, slab, rows);
    link_faces(sweep, slab, FACE_STEPS[face]);
    join_runs(sweep, slab, FACE_STEPS[face]);
    keep_heads(sweep, FACE_STEPS[face]);
    for (int layer = 0; ok && layer < MASK_LAYER_COUNT; layer++) {
        if (layer != MESH_PLANTS && slab->layers_used >> layer & 1) {
            ok = add_quads(sweep, slab, face, layer, out, error);
        }
    }
    clear_links(sweep);
    return ok;
}

static bool mesh_models(FaceSweep *sweep, const PaddedSlab *slab, QuadList *out, Error *error)
{
    uint64_t rows = find_faces(sweep, slab, FACE_CROSS_A);
    bool ok = true;

    if (!rows) {
        return true;
    }
    extend_bounds(out, slab, rows);
    for (size_t i = 0, count = list_cells(sweep, slab->layers[MESH_PLANTS]); ok && i < count; i++) {
        SlabCell cell = sweep->cells[i];
        uint32_t light = slab->lit ? slab->light[index_of(cell)] : LIGHT_MAX;

        /* The built-in plants of one block are nearly all that there is, and need no model. */
        if (slab->blocks[index_of(cell)] >= BLOCK_V1_COUNT) {
            ok = model_mesh(slab, sweep->occlusions, index_of(cell), pack_geometry(slab, cell, 0),
                            out, error);
            continue;
        }
        for (Face face = FACE_CROSS_A; ok && face <= FACE_CROSS_B; face++) {
            Quad quad = {pack_geometry(slab, cell, face), slab->blocks[index_of(cell)],
                         light * EACH_CORNER};

            ok = quad_list_add(out, quad, MESH_PLANTS, FACE_UP, error);
        }
    }
    return ok;
}

/* Spelt out, so that each direction is compiled with its own constants. */
bool SIMD_NAME(greedy_mesh)(const PaddedSlab *slab, FaceSweep *sweep, QuadList *out, Error *error)
{
    return sweep_faces(sweep, slab, FACE_WEST, out, error) &&
           sweep_faces(sweep, slab, FACE_EAST, out, error) &&
           sweep_faces(sweep, slab, FACE_DOWN, out, error) &&
           sweep_faces(sweep, slab, FACE_UP, out, error) &&
           sweep_faces(sweep, slab, FACE_NORTH, out, error) &&
           sweep_faces(sweep, slab, FACE_SOUTH, out, error) && mesh_models(sweep, slab, out, error);
}
