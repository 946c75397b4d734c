#include "view/scenery/far/mesh.h"

#include <stdlib.h>
#include <string.h>

static const float SKIRT_TOLERANCES = 4; /* a skirt's drop covers both sides' simplification */
static const float SKIRT_STEPS = 2;      /* and the detail that a coarser neighbour lacks */

typedef enum {
    EDGE_INNER,
    EDGE_SKIRT,
    EDGE_WALL,
} FarEdgeKind;

/* Corners are texels. The longest side runs from a to b. */
typedef struct {
    int a, b, c;
    FarEdgeKind ab, bc, ca;
} FarTriangle;

typedef struct {
    uint16_t from, to; /* vertices */
    bool is_wall;
} FarOuterEdge;

typedef struct {
    const FarPiece *piece;
    const FarMask *mask;
    FarMesh *out;
    int tolerance;                       /* in FAR_HEIGHT_STEPS */
    uint16_t vertex_of[FAR_TILE_TEXELS]; /* plus 1; 0 for none yet */
    int triangle_count, edge_count;
    uint16_t triangles[FAR_GROUND_TRIANGLES_MAX][3];
    uint8_t parts[FAR_GROUND_TRIANGLES_MAX];
    FarOuterEdge edges[FAR_TILE_EDGES];
} FarMesher;

static int error_at(const FarTile *tile, int i, int j)
{
    bool inside = i >= 0 && j >= 0 && i < FAR_TILE_SIDE && j < FAR_TILE_SIDE;

    return inside ? tile->errors[j * FAR_TILE_SIDE + i] : 0;
}

/* Of the texel that halves the side running `di`, `dj` each way from it. It is at least that of the
 * four texels that can only be added after it, which keeps the mesh free of cracks. */
static void measure_error(FarTile *tile, int i, int j, int di, int dj)
{
    const FarShape *shape = &tile->texels.shape[j * FAR_TILE_SIDE + i];
    int along = dj * FAR_TILE_SIDE + di;
    int error = abs(shape->surface - (shape[along].surface + shape[-along].surface) / 2);
    int u = (di + dj) / 2;
    int v = (dj - di) / 2;

    error = max_int(error, max_int(error_at(tile, i + u, j + v), error_at(tile, i - u, j - v)));
    error = max_int(error, max_int(error_at(tile, i - v, j + u), error_at(tile, i + v, j - u)));
    tile->errors[j * FAR_TILE_SIDE + i] = (uint16_t)error;
}

void far_mesh_measure_errors(FarTile *tile)
{
    memset(tile->errors, 0, sizeof tile->errors);
    for (int half = 1; half < FAR_TILE_STEPS; half *= 2) {
        int side = 2 * half;

        for (int line = 0; line < FAR_TILE_SIDE; line += side) {
            for (int middle = half; middle < FAR_TILE_SIDE; middle += side) {
                measure_error(tile, middle, line, half, 0);
                measure_error(tile, line, middle, 0, half);
            }
        }
        for (int j = half; j < FAR_TILE_SIDE; j += side) {
            for (int i = half; i < FAR_TILE_SIDE; i += side) {
                measure_error(tile, i, j, half, (i / side + j / side) % 2 ? -half : half);
            }
        }
    }
}

static uint16_t vertex_at(FarMesher *mesher, int texel)
{
    const FarTexels *texels = &mesher->piece->tile->texels;
    FarMesh *out = mesher->out;

    if (mesher->vertex_of[texel] == 0) {
        out->vertices[out->vertex_count++] =
            (FarVertex){.i = (uint16_t)(texel % FAR_TILE_SIDE),
                        .j = (uint16_t)(texel / FAR_TILE_SIDE),
                        .surface = texels->shape[texel].surface,
                        .depth = texels->shape[texel].depth,
                        .climate = texels->planes[FAR_RELIEF][texel][2]};
        mesher->vertex_of[texel] = (uint16_t)out->vertex_count;
    }
    return mesher->vertex_of[texel] - 1;
}

/* Judged by the texels of its bounding box, which are all that filtering can reach. */
static FarPart part_of(const FarTile *tile, FarTriangle triangle)
{
    const int i[] = {triangle.a % FAR_TILE_SIDE, triangle.b % FAR_TILE_SIDE,
                     triangle.c % FAR_TILE_SIDE};
    int top = min_int(triangle.a, min_int(triangle.b, triangle.c)) / FAR_TILE_SIDE;
    int bottom = max_int(triangle.a, max_int(triangle.b, triangle.c)) / FAR_TILE_SIDE;
    int left = min_int(i[0], min_int(i[1], i[2]));
    int right = max_int(i[0], max_int(i[1], i[2]));
    bool land = false;
    bool water = false;

    for (int row = top * FAR_TILE_SIDE; row <= bottom * FAR_TILE_SIDE; row += FAR_TILE_SIDE) {
        for (int at = row + left; at <= row + right; at++) {
            FarShape shape = tile->texels.shape[at];

            land |= shape.depth < FAR_DEPTH_ZERO;
            water |= shape.depth >= FAR_DEPTH_ZERO || shape.river > 0;
        }
    }
    if (land && water) {
        return FAR_PART_SHORE;
    }
    return land ? FAR_PART_LAND : FAR_PART_WATER;
}

static void put_triangle(FarMesher *mesher, FarTriangle triangle)
{
    const FarEdgeKind kinds[3] = {triangle.ab, triangle.bc, triangle.ca};
    uint16_t *corners = mesher->triangles[mesher->triangle_count];

    corners[0] = vertex_at(mesher, triangle.a);
    corners[1] = vertex_at(mesher, triangle.b);
    corners[2] = vertex_at(mesher, triangle.c);
    mesher->parts[mesher->triangle_count++] = (uint8_t)part_of(mesher->piece->tile, triangle);
    for (int i = 0; i < 3; i++) {
        if (kinds[i] != EDGE_INNER) {
            mesher->edges[mesher->edge_count++] =
                (FarOuterEdge){corners[i], corners[(i + 1) % 3], kinds[i] == EDGE_WALL};
        }
    }
}

static void refine(FarMesher *mesher, FarTriangle whole)
{
    FarTriangle stack[16] = {whole}; /* a tile's triangles are halved 12 times at most */

    for (int count = 1; count > 0;) {
        FarTriangle top = stack[--count];
        int middle = (top.a + top.b) / 2;
        int leg = abs(top.a - top.c);

        if (leg == 1 || leg == FAR_TILE_SIDE ||
            mesher->piece->tile->errors[middle] <= mesher->tolerance) {
            put_triangle(mesher, top);
        } else {
            stack[count++] = (FarTriangle){top.c, top.a, middle, top.ca, top.ab, EDGE_INNER};
            stack[count++] = (FarTriangle){top.b, top.c, middle, top.bc, EDGE_INNER, top.ab};
        }
    }
}

/* What an edge needs that borders on the cell whose lowest texel is i, j. */
static FarEdgeKind edge_towards(const FarMesher *mesher, int i, int j)
{
    const FarPiece *piece = mesher->piece;
    float step = (float)far_texel_step(piece->tile->square.level);

    if (far_piece_is_masked(piece, mesher->mask, (float)i * step, (float)j * step)) {
        return EDGE_WALL;
    }
    bool inside = i >= piece->i && j >= piece->j && i < piece->i + piece->steps &&
                  j < piece->j + piece->steps;

    return inside ? EDGE_INNER : EDGE_SKIRT;
}

static void mesh_cell(FarMesher *mesher, int i, int j)
{
    int cell = mesher->piece->cell;
    int first = j * FAR_TILE_SIDE + i;
    const int corners[4] = {first, first + cell * FAR_TILE_SIDE, first + cell * (FAR_TILE_SIDE + 1),
                            first + cell};
    const FarEdgeKind sides[4] = {
        edge_towards(mesher, i - cell, j), edge_towards(mesher, i, j + cell),
        edge_towards(mesher, i + cell, j), edge_towards(mesher, i, j - cell)};

    /* The diagonals alternate, as they would had the whole tile been halved down to this size. */
    for (int k = (i / cell + j / cell) % 2; k < 4; k += 2) {
        refine(mesher, (FarTriangle){corners[(k + 2) % 4], corners[k], corners[(k + 1) % 4],
                                     EDGE_INNER, sides[k], sides[(k + 1) % 4]});
    }
}

/* Writes two triangles to `indices`. */
static void hang_from(FarMesh *out, FarOuterEdge edge, int skirt_drop, uint16_t *indices)
{
    uint16_t foot = (uint16_t)out->vertex_count;
    const uint16_t quad[] = {edge.to, edge.from, foot, edge.to, foot, foot + 1};

    for (int end = 0; end < 2; end++) {
        FarVertex vertex = out->vertices[end ? edge.to : edge.from];

        vertex.drop = (uint16_t)(edge.is_wall ? FAR_WALL_DROP : skirt_drop);
        vertex.is_wall = edge.is_wall;
        out->vertices[out->vertex_count++] = vertex;
    }
    memcpy(indices, quad, sizeof quad);
}

static void write_indices(const FarMesher *mesher, FarMesh *out)
{
    const FarPiece *piece = mesher->piece;
    float skirt_drop = SKIRT_TOLERANCES * piece->tolerance +
                       SKIRT_STEPS * (float)far_texel_step(piece->tile->square.level);
    int count = 0;

    for (int part = 0; part < FAR_PART_SKIRTS; part++) {
        out->starts[part] = count;
        for (int i = 0; i < mesher->triangle_count; i++) {
            if (mesher->parts[i] == part) {
                memcpy(&out->indices[count], mesher->triangles[i], sizeof mesher->triangles[i]);
                count += 3;
            }
        }
    }
    out->starts[FAR_PART_SKIRTS] = count;
    for (int i = 0; i < mesher->edge_count; i++, count += 6) {
        hang_from(out, mesher->edges[i], (int)min_float(skirt_drop, WORLD_HEIGHT_MAX),
                  &out->indices[count]);
    }
    out->starts[FAR_PART_COUNT] = count;
}

void far_mesh_build(const FarPiece *piece, const FarMask *mask, FarMesh *out)
{
    FarMesher mesher = {piece, mask, out, .tolerance = (int)(piece->tolerance * FAR_HEIGHT_STEPS)};

    out->vertex_count = 0;
    for (int j = piece->j; j < piece->j + piece->steps; j += piece->cell) {
        for (int i = piece->i; i < piece->i + piece->steps; i += piece->cell) {
            if (edge_towards(&mesher, i, j) != EDGE_WALL) {
                mesh_cell(&mesher, i, j);
            }
        }
    }
    write_indices(&mesher, out);
}
