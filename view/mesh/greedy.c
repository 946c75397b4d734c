#include "view/mesh/greedy.h"

#include "view/mesh/shade.h"

static const uint64_t INNER_ROWS = ((1ULL << BAND_HEIGHT) - 1) << 1;
static const uint32_t SKY_OF_CORNERS = 0x0f0f0f0f;

/* Steps between cells of a band. */
enum {
    STEP_Y = 1,
    STEP_X = BAND_ROWS,
    STEP_Z = BAND_SIDE * BAND_ROWS,
};

typedef struct {
    int out, u, v;
} FaceSteps;

static const FaceSteps STEPS[FACE_COUNT] = {
    [FACE_WEST] = {-STEP_X, STEP_Z, STEP_Y},  [FACE_EAST] = {STEP_X, STEP_Z, STEP_Y},
    [FACE_DOWN] = {-STEP_Y, STEP_X, STEP_Z},  [FACE_UP] = {STEP_Y, STEP_X, STEP_Z},
    [FACE_NORTH] = {-STEP_Z, STEP_X, STEP_Y}, [FACE_SOUTH] = {STEP_Z, STEP_X, STEP_Y},
};

/* The faces of one layer, direction and shape, on their way into quads. */
typedef struct {
    const Band *band;
    MeshLayer layer;
    QuadShape shape;
    uint64_t pending[BAND_COLUMNS]; /* a bit a face; never set in the rim, which stops growth */
    Quad *ends[MESH_DEPTH_COUNT];   /* where the next quads go */
} Sweep;

/* The mask as it is one block away in this direction. */
static ALWAYS_INLINE uint64_t beyond(const uint64_t *mask, int column, Face face)
{
    if (face == FACE_DOWN || face == FACE_UP) {
        return face == FACE_UP ? mask[column] >> 1 : mask[column] << 1;
    }
    return mask[column + STEPS[face].out / BAND_ROWS];
}

static inline uint64_t hiding_water(const Band *band, int column)
{
    return band->masks[MESH_OPAQUE][column] | band->masks[MESH_GLASS][column] |
           band->masks[MESH_WATER][column];
}

/* The water that is open above, and so stands low. */
static inline uint64_t low_water(const Band *band, int column)
{
    return band->masks[MESH_WATER][column] & ~(hiding_water(band, column) >> 1);
}

static ALWAYS_INLINE uint64_t water_faces(const Band *band, int column, Face face, QuadShape shape)
{
    uint64_t low = low_water(band, column);
    uint64_t full = band->masks[MESH_WATER][column] & ~low;
    int next = column + STEPS[face].out / BAND_ROWS;

    if (face == FACE_UP) {
        return shape == SHAPE_LOWERED ? low : 0;
    }
    if (face == FACE_DOWN) {
        return shape == SHAPE_FULL ? (low | full) & ~(hiding_water(band, column) << 1) : 0;
    }
    if (shape == SHAPE_LIP) {
        return full & low_water(band, next);
    }
    return (shape == SHAPE_LOWERED ? low : full) & ~hiding_water(band, next);
}

/* Fills `pending`, and returns the rows that have any face. */
static ALWAYS_INLINE uint64_t find_faces(Sweep *sweep, Face face)
{
    const uint64_t *opaque = sweep->band->masks[MESH_OPAQUE];
    const uint64_t *own = sweep->band->masks[sweep->layer];
    uint64_t rows = 0;

    for (int z = 0; z < CHUNK_SIDE; z++) {
        for (int column = band_column(0, z); column < band_column(CHUNK_SIDE, z); column++) {
            uint64_t faces =
                sweep->layer == MESH_WATER
                    ? water_faces(sweep->band, column, face, sweep->shape)
                    : own[column] & ~(beyond(opaque, column, face) | beyond(own, column, face));

            sweep->pending[column] = faces & INNER_ROWS;
            rows |= faces & INNER_ROWS;
        }
    }
    return rows;
}

/* Quad.look without its shape, and Quad.light above that. Faces merge only if these are equal. */
static ALWAYS_INLINE uint64_t appearance(const Band *band, int cell, Face face)
{
    FaceSteps steps = STEPS[face];
    const uint8_t *front = band->traits + cell + steps.out;
    /* What lets light through or gives it off takes no occlusion, just as it casts none. */
    uint32_t occlusion =
        shade_occlusion(front, steps.u, steps.v) * (band->traits[cell] >> TRAIT_OCCLUDES_SHIFT);
    uint64_t light = shade_light(band->light + cell + steps.out, front, steps.u, steps.v);

    return band->blocks[cell] | occlusion << QUAD_OCCLUSION_SHIFT | light << 32;
}

/* Stretching a face would stretch its shading, so it grows only along an axis on which that is
 * level. */
static inline bool level_along_u(uint64_t look)
{
    return !(((look ^ look >> 2) & 0x33 << QUAD_OCCLUSION_SHIFT) |
             ((look ^ look >> 8) & 0x00ff00ffULL << 32));
}

static inline bool level_along_v(uint64_t look)
{
    return !(((look ^ look >> 4) & 0x0f << QUAD_OCCLUSION_SHIFT) |
             ((look ^ look >> 16) & 0xffffULL << 32));
}

/* Takes the `count` faces from `cell` on along v, if all are pending and have this look. */
static ALWAYS_INLINE bool take_run(Sweep *sweep, unsigned cell, int count, uint64_t look, Face face)
{
    unsigned step = (unsigned)STEPS[face].v;
    unsigned end = cell + (unsigned)count * step;

    for (unsigned at = cell; at < end; at += step) {
        if (!(sweep->pending[at / BAND_ROWS] >> at % BAND_ROWS & 1) ||
            appearance(sweep->band, (int)at, face) != look) {
            return false;
        }
    }
    for (unsigned at = cell; at < end; at += step) {
        sweep->pending[at / BAND_ROWS] &= ~(1ULL << at % BAND_ROWS);
    }
    return true;
}

/* The cut runs between the brighter pair of corners, which keeps a dark corner in one triangle. */
static inline uint32_t flip_of(uint32_t look)
{
    uint32_t corners = look >> QUAD_OCCLUSION_SHIFT;

    return (corners & 3) + (corners >> 6 & 3) > (corners >> 2 & 3) + (corners >> 4 & 3);
}

static inline uint32_t place_of(const Band *band, int x, int z, int row, Face face)
{
    return (uint32_t)(x | z << QUAD_Z_SHIFT | (band->y + row - 1) << QUAD_Y_SHIFT |
                      (int)face << QUAD_FACE_SHIFT);
}

static inline MeshDepth depth_of(Quad quad)
{
    return quad.light & SKY_OF_CORNERS ? MESH_SKYLIT : MESH_BURIED;
}

/* Takes the column's lowest pending face, and as many more as make one quad with it. */
static ALWAYS_INLINE Quad take_quad(Sweep *sweep, int x, int z, Face face)
{
    uint64_t *pending = &sweep->pending[band_column(x, z)];
    int row = __builtin_ctzll(*pending);
    int cell = band_column(x, z) * BAND_ROWS + row;
    uint64_t look = appearance(sweep->band, cell, face);
    int width = 1;
    int height = 1;

    *pending &= *pending - 1;
    if (level_along_v(look)) {
        while (take_run(sweep, cell + height * STEPS[face].v, 1, look, face)) {
            height++;
        }
    }
    if (level_along_u(look)) {
        while (take_run(sweep, cell + width * STEPS[face].u, height, look, face)) {
            width++;
        }
    }
    return (Quad){
        .place = place_of(sweep->band, x, z, row, face) | (width - 1) << QUAD_WIDTH_SHIFT |
                 (height - 1) << QUAD_HEIGHT_SHIFT | flip_of((uint32_t)look) << QUAD_FLIP_SHIFT,
        .look = (uint32_t)look | sweep->shape << QUAD_SHAPE_SHIFT,
        .light = (uint32_t)(look >> 32),
    };
}

static void add_quad(Sweep *sweep, Quad quad)
{
    *sweep->ends[depth_of(quad)]++ = quad;
}

/* Makes room for a quad in each of these rows of every column, `each` times over. */
static bool open_groups(Sweep *sweep, Face face, uint64_t rows, int each, QuadGroups *out,
                        Error *error)
{
    size_t most = (size_t)__builtin_popcountll(rows) * CHUNK_COLUMNS * each * sizeof(Quad);

    for (int depth = 0; depth < MESH_DEPTH_COUNT; depth++) {
        Buffer *group = &out->groups[mesh_group(sweep->layer, depth, face)];

        if (!buffer_reserve(group, most, error)) {
            return false;
        }
        sweep->ends[depth] = (Quad *)(group->data + group->size);
    }
    out->max_y = max_int(out->max_y, sweep->band->y + BAND_ROWS - 1 - __builtin_clzll(rows));
    return true;
}

static void close_groups(const Sweep *sweep, Face face, QuadGroups *out)
{
    for (int depth = 0; depth < MESH_DEPTH_COUNT; depth++) {
        Buffer *group = &out->groups[mesh_group(sweep->layer, depth, face)];
        int min_y = out->min_y[depth];

        for (Quad *quad = (Quad *)(group->data + group->size); quad < sweep->ends[depth]; quad++) {
            min_y = min_int(min_y, (int)(quad->place >> QUAD_Y_SHIFT) & (WORLD_HEIGHT_MAX - 1));
        }
        out->min_y[depth] = min_y;
        group->size = (size_t)((uint8_t *)sweep->ends[depth] - group->data);
    }
}

static ALWAYS_INLINE bool sweep_faces(Sweep *sweep, Face face, QuadGroups *out, Error *error)
{
    uint64_t rows = find_faces(sweep, face);

    if (!rows) {
        return true;
    }
    if (!open_groups(sweep, face, rows, 1, out, error)) {
        return false;
    }
    for (int z = 0; z < CHUNK_SIDE; z++) {
        for (int x = 0; x < CHUNK_SIDE; x++) {
            while (sweep->pending[band_column(x, z)]) {
                add_quad(sweep, take_quad(sweep, x, z, face));
            }
        }
    }
    close_groups(sweep, face, out);
    return true;
}

/* Spelt out, so that each direction is compiled with its own constants. */
static bool sweep_directions(Sweep *sweep, QuadGroups *out, Error *error)
{
    return sweep_faces(sweep, FACE_WEST, out, error) && sweep_faces(sweep, FACE_EAST, out, error) &&
           sweep_faces(sweep, FACE_DOWN, out, error) && sweep_faces(sweep, FACE_UP, out, error) &&
           sweep_faces(sweep, FACE_NORTH, out, error) && sweep_faces(sweep, FACE_SOUTH, out, error);
}

static bool cross_plants(Sweep *sweep, uint64_t rows, QuadGroups *out, Error *error)
{
    const Band *band = sweep->band;

    if (!open_groups(sweep, FACE_UP, rows, 2, out, error)) {
        return false;
    }
    for (int i = 0; i < CHUNK_COLUMNS; i++) {
        int x = i % CHUNK_SIDE;
        int z = i / CHUNK_SIDE;

        for (uint64_t left = band->masks[MESH_PLANTS][band_column(x, z)] & INNER_ROWS; left;
             left &= left - 1) {
            int row = __builtin_ctzll(left);
            int cell = band_column(x, z) * BAND_ROWS + row;

            for (Face face = FACE_CROSS_A; face <= FACE_CROSS_B; face++) {
                add_quad(sweep, (Quad){place_of(band, x, z, row, face), band->blocks[cell],
                                       band->light[cell] * 0x01010101U});
            }
        }
    }
    close_groups(sweep, FACE_UP, out);
    return true;
}

/* The rows in which the chunk itself has blocks of this layer. */
static uint64_t rows_in_use(const Band *band, MeshLayer layer)
{
    uint64_t rows = 0;

    for (int z = 0; z < CHUNK_SIDE; z++) {
        for (int x = 0; x < CHUNK_SIDE; x++) {
            rows |= band->masks[layer][band_column(x, z)];
        }
    }
    return rows & INNER_ROWS;
}

bool greedy_mesh_band(const Band *band, QuadGroups *out, Error *error)
{
    Sweep sweep = {.band = band};
    bool ok = true;

    for (sweep.layer = 0; ok && sweep.layer < MESH_LAYER_COUNT; sweep.layer++) {
        uint64_t rows = rows_in_use(band, sweep.layer);
        QuadShape last = sweep.layer == MESH_WATER ? SHAPE_LIP : SHAPE_FULL;

        for (sweep.shape = SHAPE_FULL; ok && rows && sweep.shape <= last; sweep.shape++) {
            ok = sweep.layer == MESH_PLANTS ? cross_plants(&sweep, rows, out, error)
                                            : sweep_directions(&sweep, out, error);
        }
    }
    return ok;
}
