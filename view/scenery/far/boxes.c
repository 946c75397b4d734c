#include "view/scenery/far/boxes.h"

#include <string.h>

enum {
    FACING_UP = 4,
    FOOTING = 3, /* blocks below the ground's texels, as its mesh may lie lower than they do */
};

/* A cell's corners, anticlockwise from above. Side k runs from corner k to the next. */
static const int CORNER_I[] = {0, 0, 1, 1, 0};
static const int CORNER_J[] = {0, 1, 1, 0, 0};

typedef struct {
    const FarPiece *piece;
    const FarMask *mask;
    FarBoxVertex *out;
    int count;
} FarBoxMesher;

/* One face of one cell. It is all zero where there is none. */
typedef struct {
    int low, high; /* y */
    const uint8_t *color;
} FarBoxFace;

/* NULL where there is none to draw. */
static const FarBox *box_at(const FarBoxMesher *mesher, int i, int j)
{
    const FarPiece *piece = mesher->piece;
    float step = (float)far_texel_step(piece->tile->square.level);

    if (i < piece->i || j < piece->j || i >= piece->i + piece->steps ||
        j >= piece->j + piece->steps) {
        return NULL;
    }
    const FarBox *box = &piece->tile->boxes[j * FAR_TILE_STEPS + i];

    return box->top > 0 &&
                   !far_piece_is_masked(piece, mesher->mask, (float)i * step, (float)j * step)
               ? box
               : NULL;
}

static FarBoxFace face_of(const FarBoxMesher *mesher, int i, int j, int facing)
{
    const FarBox *box = box_at(mesher, i, j);

    if (!box || facing == FACING_UP) {
        return box ? (FarBoxFace){box->top, box->top, box->top_color} : (FarBoxFace){0};
    }
    const FarBox *beside = box_at(mesher, i + CORNER_I[facing] + CORNER_I[facing + 1] - 1,
                                  j + CORNER_J[facing] + CORNER_J[facing + 1] - 1);
    const FarShape *shape = &mesher->piece->tile->texels.shape[j * FAR_TILE_SIDE + i];
    int ground = min_int(min_int(shape[0].surface, shape[1].surface),
                         min_int(shape[FAR_TILE_SIDE].surface, shape[FAR_TILE_SIDE + 1].surface));
    int low = beside ? beside->top : ground / FAR_HEIGHT_STEPS - FOOTING;

    if (low >= box->top) {
        return (FarBoxFace){0};
    }
    /* A low step between two boxes is part of a sloping roof. */
    bool is_roof = beside && box->top - low <= far_texel_step(mesher->piece->tile->square.level);

    return (FarBoxFace){low, box->top, is_roof ? box->top_color : box->side_color};
}

static bool faces_merge(FarBoxFace a, FarBoxFace b)
{
    return b.color && a.low == b.low && a.high == b.high && memcmp(a.color, b.color, 3) == 0;
}

/* The face of all the cells in `cells`. */
static void put_face(FarBoxMesher *mesher, FarBoxFace face, Area cells, int facing)
{
    static const int ORDER[] = {0, 1, 2, 0, 2, 3};
    const FarTexels *texels = &mesher->piece->tile->texels;

    for (int n = 0; n < 6; n++) {
        int k = ORDER[n];
        int corner = facing == FACING_UP ? k : facing + k / 2;

        mesher->out[mesher->count++] = (FarBoxVertex){
            .i = (uint8_t)(cells.x + CORNER_I[corner] * cells.width),
            .j = (uint8_t)(cells.z + CORNER_J[corner] * cells.depth),
            .facing = (uint8_t)facing,
            .color = {face.color[0], face.color[1], face.color[2]},
            .climate = texels->planes[FAR_RELIEF][cells.z * FAR_TILE_SIDE + cells.x][2],
            .y = (float)(k == 1 || k == 2 ? face.low : face.high),
        };
    }
}

/* Faces to the west and east merge along z, and the others along x. */
static void mesh_row(FarBoxMesher *mesher, int row, int facing)
{
    int along_z = facing == 0 || facing == 2;
    int along_x = !along_z;

    for (int first = 0, length; first < FAR_TILE_STEPS; first += length) {
        int i = along_x ? first : row;
        int j = along_x ? row : first;
        FarBoxFace face = face_of(mesher, i, j, facing);

        length = 1;
        if (!face.color) {
            continue;
        }
        while (faces_merge(face,
                           face_of(mesher, i + along_x * length, j + along_z * length, facing))) {
            length++;
        }
        put_face(mesher, face, (Area){i, j, along_x ? length : 1, along_z ? length : 1}, facing);
    }
}

int far_boxes_mesh(const FarPiece *piece, const FarMask *mask,
                   FarBoxVertex out[6 * FAR_BOX_FACES_MAX])
{
    FarBoxMesher mesher = {piece, mask, out, 0};

    for (int facing = 0; facing <= FACING_UP; facing++) {
        for (int row = 0; row < FAR_TILE_STEPS; row++) {
            mesh_row(&mesher, row, facing);
        }
    }
    return mesher.count;
}
