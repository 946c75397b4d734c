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

VECTOR_INLINE Masks visible_faces(const Band *band, int column, Face face)
{
    int out = STEPS[face].out;
    const uint64_t *opaque = &band->layers[MESH_OPAQUE][column];
    const uint64_t *leaves = &band->layers[MESH_LEAVES][column];
    const uint64_t *glass = &band->layers[MESH_GLASS][column];
    const uint64_t *water = &band->layers[MESH_WATER][column];
    const uint64_t *low = &band->low_water[column];
    Masks clear = masks_at(glass, 0) | (masks_at(water, 0) & ~masks_at(water, out));
    Masks faces = masks_at(opaque, 0) | (masks_at(leaves, 0) & ~masks_at(leaves, out)) |
                  (clear & ~masks_at(glass, out));

    if (STEPS[face].v == STEP_Y) {
        faces |= masks_at(water, 0) & ~masks_at(low, 0) & masks_at(low, out);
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
    Masks any = {0};
    uint64_t rows = 0;
    int count = 0;

    for (int z = 0; z < CHUNK_SIDE; z++) {
#pragma GCC unroll 4
        for (int x = 0; x < CHUNK_SIDE; x += MASK_LANES) {
            int column = band_column(x, z);
            Masks faces =
                face < FACE_COUNT ? visible_faces(band, column, face) : plant_cells(band, column);

            masks_store(&sweep->faces[column], faces);
            sweep->busy[count] = (uint16_t)column;
            count += masks_any(faces);
            any |= faces;
        }
    }
    sweep->busy_count = count;
    for (int lane = 0; lane < MASK_LANES; lane++) {
        rows |= any[lane];
    }
    return rows;
}

VECTOR_INLINE Masks all_three(const uint64_t *masks, int middle, int step)
{
    return masks_at(masks, middle - step) & masks_at(masks, middle) &
           masks_at(masks, middle + step);
}

/* The faces that can merge with the next one `along`. Stretching a face would stretch its shading,
 * so nothing that shades either of them may change in that direction. */
VECTOR_INLINE Masks links(const Sweep *sweep, const Band *band, int column, int out, int along,
                          int across)
{
    int axis = (along == STEP_Y) + 2 * (along == STEP_Z);
    const uint64_t *steady = &band->steady[axis][column];

    return masks_at(&sweep->faces[column], 0) & masks_at(&sweep->faces[column], along) &
           masks_at(&band->alike[axis][column], 0) & all_three(steady, out - across, along) &
           all_three(steady, out, along) & all_three(steady, out + across, along);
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
static int list_cells(Sweep *sweep)
{
    uint16_t *cells = sweep->cells;
    size_t count = 0;

    for (int i = 0; i < sweep->busy_count; i++) {
        size_t first = sweep->busy[i];

#pragma GCC unroll 4
        for (size_t lane = 0; lane < MASK_LANES; lane++) {
            cells[count] = (uint16_t)(first + lane);
            count += sweep->faces[first + lane] != 0;
        }
    }
    for (size_t i = 0; i < count; i++) {
        unsigned column = cells[i];
        uint64_t bits = sweep->faces[column];

        cells[i] = (uint16_t)(column * BAND_ROWS + __builtin_ctzll(bits));
        bits &= bits - 1;
        sweep->faces[column] = bits;
        cells[count] = (uint16_t)column;
        count += bits != 0;
    }
    return (int)count;
}

static inline bool is_set(const uint64_t *masks, unsigned cell)
{
    return masks[cell / BAND_ROWS] >> cell % BAND_ROWS & 1;
}

static inline uint32_t place_of(const Band *band, unsigned cell, Face face)
{
    unsigned column = cell / BAND_ROWS - band_column(0, 0);

    /* x | z << QUAD_Z_SHIFT is the column's number without the rims. */
    return (column - column / BAND_SIDE * (BAND_SIDE - CHUNK_SIDE)) |
           (band->y + cell % BAND_ROWS - 1) << QUAD_Y_SHIFT | (unsigned)face << QUAD_FACE_SHIFT;
}

/* The cut runs between the brighter pair of corners, which keeps a dark corner in one triangle. */
static inline uint32_t flip_of(uint32_t occlusion)
{
    return (occlusion & 3) + (occlusion >> 6) > (occlusion >> 2 & 3) + (occlusion >> 4 & 3);
}

VECTOR_INLINE QuadShape shape_of(const Band *band, unsigned cell, Face face)
{
    if (face == FACE_DOWN || !(band->traits[cell] & TRAIT_WATER)) {
        return SHAPE_FULL;
    }
    if (is_set(band->low_water, cell)) {
        return SHAPE_LOWERED;
    }
    return band->traits[cell + STEPS[face].out] & TRAIT_WATER ? SHAPE_LIP : SHAPE_FULL;
}

VECTOR_INLINE int run_length(const Sweep *sweep, unsigned last, int step)
{
    int length = 1;

    if (step == STEP_Y) {
        return 1 + __builtin_clzll(~(sweep->linked[last / BAND_ROWS] << (-last % BAND_ROWS)));
    }
    while (is_set(sweep->linked, last - length * step)) {
        length++;
    }
    return length;
}

VECTOR_INLINE Quad make_quad(const Sweep *sweep, const Band *band, unsigned head, Face face)
{
    FaceSteps steps = STEPS[face];
    const uint8_t *front = band->traits + head + steps.out;
    /* What lets light through or gives it off takes no occlusion, just as it casts none. */
    uint32_t occlusion =
        shade_occlusion(front, steps.u, steps.v) * (band->traits[head] >> TRAIT_OCCLUDES_SHIFT);
    uint32_t more_v = run_length(sweep, head, steps.v) - 1;
    uint32_t more_u = 0;

    while (is_set(sweep->joined, head + more_u * steps.u)) {
        more_u++;
    }
    return (Quad){
        .place = place_of(band, head - more_v * steps.v, face) | more_u << QUAD_WIDTH_SHIFT |
                 more_v << QUAD_HEIGHT_SHIFT | flip_of(occlusion) << QUAD_FLIP_SHIFT,
        .look = band->blocks[head] | occlusion << QUAD_OCCLUSION_SHIFT |
                shape_of(band, head, face) << QUAD_SHAPE_SHIFT,
        .light = band->lit ? shade_light(band->light + head + steps.out, front, steps.u, steps.v)
                           : FULL_DAYLIGHT,
    };
}

/* Makes room for `count` more quads, none of them above these rows. */
static Quad *extend_list(QuadList *list, int count, const Band *band, uint64_t rows, Error *error)
{
    size_t size = list->quads.size;

    if (!buffer_reserve(&list->quads, count * sizeof(Quad), error)) {
        return NULL;
    }
    list->quads.size += count * sizeof(Quad);
    list->max_y = max_int(list->max_y, band->y + BAND_ROWS - 1 - __builtin_clzll(rows));
    return (Quad *)(list->quads.data + size);
}

static inline Quad file_quad(QuadList *list, Quad quad, MeshLayer layer, Face face)
{
    uint32_t group = mesh_group(layer, depth_of(quad), face);

    list->counts[group]++;
    quad.look |= group << QUAD_SPARE_SHIFT;
    return quad;
}

VECTOR_INLINE bool sweep_faces(Sweep *sweep, const Band *band, Face face, QuadList *out,
                               Error *error)
{
    uint64_t rows = find_faces(sweep, band, face);

    if (!rows) {
        return true;
    }
    link_faces(sweep, band, STEPS[face]);
    join_runs(sweep, band, STEPS[face]);
    keep_heads(sweep, STEPS[face]);

    int count = list_cells(sweep);
    Quad *quads = extend_list(out, count, band, rows, error);
    for (int i = 0; quads && i < count; i++) {
        MeshLayer layer = __builtin_ctz(band->traits[sweep->cells[i]]);

        quads[i] = file_quad(out, make_quad(sweep, band, sweep->cells[i], face), layer, face);
    }
    clear_links(sweep);
    return quads;
}

static bool cross_plants(Sweep *sweep, const Band *band, QuadList *out, Error *error)
{
    uint64_t rows = find_faces(sweep, band, FACE_CROSS_A);

    if (!rows) {
        return true;
    }
    int count = list_cells(sweep);
    Quad *quads = extend_list(out, 2 * count, band, rows, error);
    for (int i = 0; quads && i < 2 * count; i++) {
        unsigned cell = sweep->cells[i / 2];
        Quad quad = {.place = place_of(band, cell, FACE_CROSS_A + i % 2),
                     .look = band->blocks[cell],
                     .light =
                         band->lit ? (uint32_t)band->light[cell] * EACH_CORNER : FULL_DAYLIGHT};

        quads[i] = file_quad(out, quad, MESH_PLANTS, FACE_UP);
    }
    return quads;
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
