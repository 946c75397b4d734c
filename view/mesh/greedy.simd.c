/* Faces join into runs along v, and runs of one extent join along u. Masks decide all of that, so
 * shading is worked out once a quad, not once a face. */
#include "view/mesh/greedy.h"

#include "view/mesh/masks.h"
#include "view/mesh/shade.h"

static const uint64_t INNER_ROWS = ((1ULL << BAND_HEIGHT) - 1) << 1;

typedef struct {
    int out, u, v;
} FaceSteps;

static const FaceSteps STEPS[FACE_COUNT] = {
    [FACE_WEST] = {-STEP_X, STEP_Z, STEP_Y},  [FACE_EAST] = {STEP_X, STEP_Z, STEP_Y},
    [FACE_DOWN] = {-STEP_Y, STEP_X, STEP_Z},  [FACE_UP] = {STEP_Y, STEP_X, STEP_Z},
    [FACE_NORTH] = {-STEP_Z, STEP_X, STEP_Y}, [FACE_SOUTH] = {STEP_Z, STEP_X, STEP_Y},
};

/* Of glass and water, where nothing opaque hides them. */
VECTOR_INLINE Masks clear_faces(const Band *band, int column, Face face)
{
    int out = STEPS[face].out;
    const uint64_t *glass = &band->layers[MESH_GLASS][column];
    const uint64_t *water = &band->layers[MESH_WATER][column];
    const uint64_t *low = &band->low_water[column];
    Masks faces =
        (masks_at(glass, 0) | (masks_at(water, 0) & ~masks_at(water, out))) & ~masks_at(glass, out);

    if (STEPS[face].v == STEP_Y) {
        faces |= masks_at(water, 0) & ~masks_at(low, 0) & masks_at(low, out);
    }
    return faces;
}

VECTOR_INLINE Masks visible_faces(const Band *band, int column, Face face, bool any_clear)
{
    int out = STEPS[face].out;
    const uint64_t *opaque = &band->layers[MESH_OPAQUE][column];
    const uint64_t *leaves = &band->layers[MESH_LEAVES][column];
    Masks faces = masks_at(opaque, 0) | (masks_at(leaves, 0) & ~masks_at(leaves, out));

    if (any_clear) {
        faces |= clear_faces(band, column, face);
    }
    return faces & ~masks_at(opaque, out) & INNER_ROWS;
}

VECTOR_INLINE Masks plant_cells(const Band *band, int column)
{
    return masks_at(&band->layers[MESH_PLANTS][column], 0) & INNER_ROWS;
}

/* Starts a sweep, of plants for a cross. Returns the rows that have any face. */
VECTOR_INLINE uint64_t find_faces(Sweep *sweep, const Band *band, Face face)
{
    const bool any_clear = band->any_clear;
    Masks any = {0};
    uint64_t rows = 0;
    size_t count = 0;

    for (int z = 0; z < CHUNK_SIDE; z++) {
#pragma GCC unroll 4
        for (int x = 0; x < CHUNK_SIDE; x += MASK_LANES) {
            int column = band_column(x, z);
            Masks faces = face < FACE_COUNT ? visible_faces(band, column, face, any_clear)
                                            : plant_cells(band, column);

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
VECTOR_INLINE Masks links(const Sweep *sweep, const Band *band, int column, int out, int along,
                          int across)
{
    int axis = (along == STEP_Y) + 2 * (along == STEP_Z);
    const uint64_t *calm = &band->calm[axis][column];

    return masks_at(&sweep->faces[column], 0) & masks_at(&sweep->faces[column], along) &
           masks_at(&band->alike[axis][column], 0) & masks_at(calm, out - across) &
           masks_at(calm, out) & masks_at(calm, out + across);
}

VECTOR_INLINE void link_faces(Sweep *sweep, const Band *band, FaceSteps steps)
{
    for (int i = 0, count = sweep->busy_count; i < count; i++) {
        int column = sweep->busy[i];

        masks_store(&sweep->linked[column],
                    links(sweep, band, column, steps.out, steps.v, steps.u));
    }
}

VECTOR_INLINE void join_runs(Sweep *sweep, const Band *band, FaceSteps steps)
{
    for (int i = 0, count = sweep->busy_count; i < count; i++) {
        int column = sweep->busy[i];
        const uint64_t *linked = &sweep->linked[column];
        Masks ahead = masks_at(linked, 0);
        Masks behind = masks_at(linked, -steps.v);
        Masks matched = links(sweep, band, column, steps.out, steps.u, steps.v) &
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
VECTOR_INLINE void keep_heads(Sweep *sweep, FaceSteps steps)
{
    for (int i = 0, count = sweep->busy_count; i < count; i++) {
        int column = sweep->busy[i];

        masks_store(&sweep->faces[column], masks_at(&sweep->faces[column], 0) &
                                               ~masks_at(&sweep->linked[column], 0) &
                                               ~masks_at(&sweep->joined[column], -steps.u));
    }
}

static void clear_links(Sweep *sweep)
{
    for (int i = 0, count = sweep->busy_count; i < count; i++) {
        masks_store(&sweep->linked[sweep->busy[i]], (Masks){0});
        masks_store(&sweep->joined[sweep->busy[i]], (Masks){0});
    }
}

/* Moves the faces into the list of cells, and counts them. Columns take turns, since a loop over
 * the bits of each would end unpredictably. */
static size_t list_cells(Sweep *sweep)
{
    BandCell *cells = sweep->cells;
    size_t count = 0;

    for (int i = 0; i < sweep->busy_count; i++) {
        size_t first = sweep->busy[i];

#pragma GCC unroll 4
        for (size_t lane = 0; lane < MASK_LANES; lane++) {
            cells[count].column = (uint16_t)(first + lane);
            count += sweep->faces[first + lane] != 0;
        }
    }
    for (size_t i = 0; i < count; i++) {
        uint16_t column = cells[i].column;
        uint64_t bits = sweep->faces[column];

        cells[i].row = (uint16_t)__builtin_ctzll(bits);
        bits &= bits - 1;
        sweep->faces[column] = bits;
        cells[count].column = column;
        count += bits != 0;
    }
    return count;
}

VECTOR_INLINE ptrdiff_t index_of(BandCell cell)
{
    return (ptrdiff_t)cell.column * BAND_ROWS + cell.row;
}

/* The bit of the cell a step away, with those of the cells above that after it. */
VECTOR_INLINE uint64_t bits_from(const uint64_t *masks, BandCell cell, int step)
{
    return (masks + cell.column)[step_columns(step)] >> (cell.row + step_rows(step));
}

VECTOR_INLINE bool is_set(const uint64_t *masks, BandCell cell, int step)
{
    return bits_from(masks, cell, step) & 1;
}

VECTOR_INLINE uint32_t place_of(const Band *band, BandCell cell, Face face)
{
    unsigned column = cell.column - band_column(0, 0);

    /* x | z << QUAD_Z_SHIFT is the column's number without the rims. */
    return (column - column / BAND_SIDE * (BAND_SIDE - CHUNK_SIDE)) |
           (band->y + cell.row - 1) << QUAD_Y_SHIFT | (unsigned)face << QUAD_FACE_SHIFT;
}

/* The bits of the cell `middle` away and of its two neighbours along `step`, in order. */
VECTOR_INLINE uint32_t three_bits(const uint64_t *masks, BandCell cell, int middle, int step)
{
    if (step == STEP_Y) {
        return bits_from(masks, cell, middle - step) & 7;
    }
    return is_set(masks, cell, middle - step) + 2 * is_set(masks, cell, middle) +
           4 * is_set(masks, cell, middle + step);
}

VECTOR_INLINE uint32_t surrounding_of(const Band *band, BandCell cell, FaceSteps steps)
{
    uint32_t bits = 0;

#pragma GCC unroll 3
    for (int u = 1; u >= -1; u--) {
        bits = 8 * bits + three_bits(band->occluders, cell, steps.out + u * steps.u, steps.v);
    }
    return bits;
}

VECTOR_INLINE QuadShape water_shape(const Band *band, BandCell cell, Face face)
{
    if (face == FACE_DOWN) {
        return SHAPE_FULL;
    }
    if (is_set(band->low_water, cell, 0)) {
        return SHAPE_LOWERED;
    }
    return is_set(band->layers[MESH_WATER], cell, STEPS[face].out) ? SHAPE_LIP : SHAPE_FULL;
}

/* Counts the set bits that follow each other in a level direction, from the cell `first` away. */
VECTOR_INLINE uint32_t count_set(const uint64_t *masks, BandCell cell, int first, int step)
{
    uint32_t count = 0;

    for (; is_set(masks, cell, first); masks += step_columns(step)) {
        count++;
    }
    return count;
}

/* Of the run that ends with this face. */
VECTOR_INLINE uint32_t faces_before(const Sweep *sweep, BandCell last, int step)
{
    if (step == STEP_Y) {
        return __builtin_clzll(~(sweep->linked[last.column] << (BAND_ROWS - last.row)));
    }
    return count_set(sweep->linked, last, -step, -step);
}

VECTOR_INLINE Quad make_quad(const Sweep *sweep, const Band *band, BandCell head, Face face)
{
    const FaceSteps steps = STEPS[face];
    const int v_shift = steps.v == STEP_Y ? QUAD_Y_SHIFT : QUAD_Z_SHIFT;
    Quad quad = {place_of(band, head, face), band->blocks[index_of(head)], FULL_DAYLIGHT};
    uint32_t traits = traits_at(band, index_of(head));

    quad.place += count_set(sweep->joined, head, 0, steps.u) << QUAD_WIDTH_SHIFT;
    /* Each of these adds to the height, and moves the first corner back. */
    quad.place +=
        faces_before(sweep, head, steps.v) * ((1U << QUAD_HEIGHT_SHIFT) - (1U << v_shift));
    /* What lets light through or gives it off takes no occlusion, just as it casts none. */
    if (traits & TRAIT_OCCLUDES) {
        Occlusion occlusion = sweep->occlusions[surrounding_of(band, head, steps)];

        quad.place |= occlusion.place;
        quad.look |= occlusion.look;
    } else if (traits & TRAIT_WATER) {
        quad.look |= water_shape(band, head, face) << QUAD_SHAPE_SHIFT;
    }
    if (band->lit) {
        quad.light = shade_light(band, index_of(head) + steps.out, steps.u, steps.v);
    }
    return quad;
}

VECTOR_INLINE bool file_quad(QuadList *list, Quad quad, MeshLayer layer, Face face, Error *error)
{
    MeshDepth depth = quad.light & FULL_DAYLIGHT ? MESH_SKYLIT : MESH_BURIED;
    Buffer *group = &list->groups[mesh_group(layer, depth, face)];

    if (group->size + sizeof quad > group->capacity && !buffer_reserve(group, sizeof quad, error)) {
        return false;
    }
    *(Quad *)(group->data + group->size) = quad;
    group->size += sizeof quad;
    return true;
}

/* Widens the list's bounds to these rows of the band. */
static void take_in_rows(QuadList *list, const Band *band, uint64_t rows)
{
    list->min_y = min_int(list->min_y, band->y + __builtin_ctzll(rows) - 1);
    list->max_y = max_int(list->max_y, band->y + BAND_ROWS - 1 - __builtin_clzll(rows));
}

VECTOR_INLINE bool sweep_faces(Sweep *sweep, const Band *band, Face face, QuadList *out,
                               Error *error)
{
    uint64_t rows = find_faces(sweep, band, face);
    bool ok = true;

    if (!rows) {
        return true;
    }
    take_in_rows(out, band, rows);
    link_faces(sweep, band, STEPS[face]);
    join_runs(sweep, band, STEPS[face]);
    keep_heads(sweep, STEPS[face]);
    for (size_t i = 0, count = list_cells(sweep); ok && i < count; i++) {
        BandCell head = sweep->cells[i];
        MeshLayer layer = traits_layer(traits_at(band, index_of(head)));

        ok = file_quad(out, make_quad(sweep, band, head, face), layer, face, error);
    }
    clear_links(sweep);
    return ok;
}

static bool cross_plants(Sweep *sweep, const Band *band, QuadList *out, Error *error)
{
    uint64_t rows = find_faces(sweep, band, FACE_CROSS_A);
    bool ok = true;

    if (!rows) {
        return true;
    }
    take_in_rows(out, band, rows);
    for (size_t i = 0, count = list_cells(sweep); ok && i < count; i++) {
        BandCell cell = sweep->cells[i];
        uint32_t light = band->lit ? band->light[index_of(cell)] : LIGHT_MAX;

        for (Face face = FACE_CROSS_A; ok && face <= FACE_CROSS_B; face++) {
            Quad quad = {place_of(band, cell, face), band->blocks[index_of(cell)],
                         light * EACH_CORNER};

            ok = file_quad(out, quad, MESH_PLANTS, FACE_UP, error);
        }
    }
    return ok;
}

/* Spelt out, so that each direction is compiled with its own constants. */
bool SIMD_NAME(greedy_mesh)(const Band *band, Sweep *sweep, QuadList *out, Error *error)
{
    return sweep_faces(sweep, band, FACE_WEST, out, error) &&
           sweep_faces(sweep, band, FACE_EAST, out, error) &&
           sweep_faces(sweep, band, FACE_DOWN, out, error) &&
           sweep_faces(sweep, band, FACE_UP, out, error) &&
           sweep_faces(sweep, band, FACE_NORTH, out, error) &&
           sweep_faces(sweep, band, FACE_SOUTH, out, error) &&
           cross_plants(sweep, band, out, error);
}
