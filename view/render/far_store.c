#include "view/render/far_store.h"

#include <stdlib.h>
#include <string.h>

#include "view/scenery/far/bake.h"
#include "view/scenery/far/billboards.h"
#include "view/scenery/far/boxes.h"

enum {
    RECTANGLE_INDICES = 6,
    HEXAGON_INDICES = 15,
    FIRST_HEXAGON_INDEX = FAR_TREES_MAX * RECTANGLE_INDICES,
};

/* Each texture is 0 until it is needed. */
typedef struct {
    uint64_t stamp;
    GLuint shapes, planes, baked;
    size_t bytes;
} FarTextures;

typedef struct {
    uint64_t stamp;
    GLuint vertex_array, vertices, indices;
    int starts[FAR_PART_COUNT + 1]; /* of the ground */
    int count;                      /* of trees, or of the boxes' vertices */
    size_t bytes;
} FarBuffers;

struct FarStore {
    GLuint tree_indices;                   /* rectangles, then hexagons */
    FarTextures textures[FAR_SQUARES_MAX]; /* by the tile's slot */
    FarBuffers ground[FAR_SQUARES_MAX];    /* by the patch's slot */
    FarBuffers trees[FAR_SQUARES_MAX], boxes[FAR_SQUARES_MAX];
    union {
        FarMesh mesh;
        FarBoxVertex boxes[6 * FAR_BOX_FACES_MAX];
        FarTree trees[FAR_TREES_MAX * FAR_TREE_CORNERS];
        uint8_t baked[FAR_BAKED_COUNT][FAR_TILE_TEXELS][4];
        uint16_t tree_indices[FAR_TREES_MAX * (RECTANGLE_INDICES + HEXAGON_INDICES)];
    } scratch;
};

FarStore *far_store_create(Error *error)
{
    static const int RECTANGLE[RECTANGLE_INDICES] = {0, 1, 4, 4, 1, 5};
    static const int HEXAGON[HEXAGON_INDICES] = {6, 7, 8, 0, 1, 2, 2, 1, 3, 2, 3, 4, 4, 3, 5};
    FarStore *store = calloc(1, sizeof *store);

    if (!store) {
        (void)error_no_memory(error);
        return NULL;
    }
    uint16_t *next = store->scratch.tree_indices;

    for (int i = 0; i < FAR_TREES_MAX * RECTANGLE_INDICES; i++) {
        *next++ =
            (uint16_t)(i / RECTANGLE_INDICES * FAR_TREE_CORNERS + RECTANGLE[i % RECTANGLE_INDICES]);
    }
    for (int i = 0; i < FAR_TREES_MAX * HEXAGON_INDICES; i++) {
        *next++ = (uint16_t)(i / HEXAGON_INDICES * FAR_TREE_CORNERS + HEXAGON[i % HEXAGON_INDICES]);
    }
    glGenBuffers(1, &store->tree_indices);
    glBindBuffer(GL_COPY_WRITE_BUFFER, store->tree_indices);
    glBufferData(GL_COPY_WRITE_BUFFER, sizeof store->scratch.tree_indices,
                 store->scratch.tree_indices, GL_STATIC_DRAW);
    return store;
}

static void free_textures(FarTextures *textures)
{
    if (textures->bytes > 0) {
        glDeleteTextures(3, (GLuint[]){textures->shapes, textures->planes, textures->baked});
        *textures = (FarTextures){0};
    }
}

static void free_buffers(FarBuffers *buffers)
{
    if (buffers->vertex_array) {
        glDeleteVertexArrays(1, &buffers->vertex_array);
        glDeleteBuffers(2, (GLuint[]){buffers->vertices, buffers->indices});
        *buffers = (FarBuffers){0};
    }
}

void far_store_destroy(FarStore *store)
{
    if (store) {
        for (int slot = 0; slot < FAR_SQUARES_MAX; slot++) {
            free_textures(&store->textures[slot]);
            free_buffers(&store->ground[slot]);
            free_buffers(&store->trees[slot]);
            free_buffers(&store->boxes[slot]);
        }
        glDeleteBuffers(1, &store->tree_indices);
        free(store);
    }
}

size_t far_store_trim(FarStore *store, const FarLayout *layout)
{
    bool has_tile[FAR_SQUARES_MAX] = {0};
    bool has_patch[FAR_SQUARES_MAX] = {0};
    size_t bytes = 0;

    for (int i = 0; i < layout->count; i++) {
        has_tile[far_slot(layout->pieces[i].tile->square)] = true;
        has_patch[far_slot(layout->pieces[i].square)] = true;
    }
    for (int slot = 0; slot < FAR_SQUARES_MAX; slot++) {
        if (!has_tile[slot]) {
            free_textures(&store->textures[slot]);
        }
        if (!has_patch[slot]) {
            free_buffers(&store->ground[slot]);
            free_buffers(&store->trees[slot]);
            free_buffers(&store->boxes[slot]);
        }
        bytes += store->textures[slot].bytes + store->ground[slot].bytes +
                 store->trees[slot].bytes + store->boxes[slot].bytes;
    }
    return bytes;
}

static GLuint create_layers(FarTextures *owner, int count, bool wide, const void *texels)
{
    GLuint texture = gl_texture_create(GL_TEXTURE_2D_ARRAY, GL_LINEAR);

    glTexImage3D(GL_TEXTURE_2D_ARRAY, 0, wide ? GL_RGBA16 : GL_RGBA8, FAR_TILE_SIDE, FAR_TILE_SIDE,
                 count, 0, GL_RGBA, wide ? GL_UNSIGNED_SHORT : GL_UNSIGNED_BYTE, texels);
    owner->bytes += (size_t)count * FAR_TILE_TEXELS * (wide ? 8 : 4);
    return texture;
}

void far_store_bind_textures(FarStore *store, const FarTile *tile, bool baked)
{
    FarTextures *textures = &store->textures[far_slot(tile->square)];

    if (textures->stamp != tile->stamp) {
        free_textures(textures);
        textures->stamp = tile->stamp;
    }
    if (baked && !textures->baked) {
        far_bake(tile, store->scratch.baked);
        textures->baked = create_layers(textures, FAR_BAKED_COUNT, false, store->scratch.baked);
    }
    if (!baked && !textures->planes) {
        textures->shapes = create_layers(textures, 1, true, tile->texels.shape);
        textures->planes = create_layers(textures, FAR_PLANE_COUNT, false, tile->texels.planes);
    }
    gl_texture_bind(UNIT_FAR_PLANES, GL_TEXTURE_2D_ARRAY,
                    baked ? textures->baked : textures->planes);
    if (!baked) {
        gl_texture_bind(UNIT_FAR_SHAPES, GL_TEXTURE_2D_ARRAY, textures->shapes);
    }
}

/* Leaves the new vertex array and its vertex buffer bound. */
static void replace_buffers(FarBuffers *buffers, uint64_t stamp, const void *vertices, size_t bytes)
{
    free_buffers(buffers);
    *buffers = (FarBuffers){.stamp = stamp, .bytes = bytes};
    glGenVertexArrays(1, &buffers->vertex_array);
    glBindVertexArray(buffers->vertex_array);
    glGenBuffers(1, &buffers->vertices);
    glBindBuffer(GL_ARRAY_BUFFER, buffers->vertices);
    glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)bytes, vertices, GL_STATIC_DRAW);
}

static void add_attribute(GLuint location, GLenum type, GLsizei stride, size_t offset)
{
    glVertexAttribPointer(location, 4, type, GL_FALSE, stride, gl_offset(offset));
    glEnableVertexAttribArray(location);
}

FarIndexRange far_store_bind_ground(FarStore *store, const FarPiece *piece, const FarMask *mask,
                                    FarPart first, FarPart last)
{
    FarBuffers *buffers = &store->ground[far_slot(piece->square)];
    FarMesh *mesh = &store->scratch.mesh;

    if (!buffers->vertex_array || buffers->stamp != piece->stamp) {
        far_mesh_build(piece, mask, mesh);
        size_t index_bytes = (size_t)mesh->starts[FAR_PART_COUNT] * sizeof *mesh->indices;

        replace_buffers(buffers, piece->stamp, mesh->vertices,
                        (size_t)mesh->vertex_count * sizeof(FarVertex));
        add_attribute(0, GL_UNSIGNED_SHORT, sizeof(FarVertex), offsetof(FarVertex, i));
        add_attribute(1, GL_UNSIGNED_SHORT, sizeof(FarVertex), offsetof(FarVertex, climate));
        glGenBuffers(1, &buffers->indices);
        glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, buffers->indices);
        glBufferData(GL_ELEMENT_ARRAY_BUFFER, (GLsizeiptr)index_bytes, mesh->indices,
                     GL_STATIC_DRAW);
        buffers->bytes += index_bytes;
        memcpy(buffers->starts, mesh->starts, sizeof buffers->starts);
    }
    glBindVertexArray(buffers->vertex_array);
    return (FarIndexRange){buffers->starts[first],
                           buffers->starts[last + 1] - buffers->starts[first]};
}

FarIndexRange far_store_bind_trees(FarStore *store, const FarPiece *piece, const FarMask *mask,
                                   bool rectangles)
{
    FarBuffers *buffers = &store->trees[far_slot(piece->square)];

    if (!buffers->vertex_array || buffers->stamp != piece->stamp) {
        int count = far_billboards_list(piece, mask, store->scratch.trees);

        replace_buffers(buffers, piece->stamp, store->scratch.trees,
                        (size_t)count * FAR_TREE_CORNERS * sizeof(FarTree));
        add_attribute(0, GL_UNSIGNED_SHORT, sizeof(FarTree), offsetof(FarTree, x));
        add_attribute(1, GL_UNSIGNED_BYTE, sizeof(FarTree), offsetof(FarTree, color));
        add_attribute(2, GL_UNSIGNED_BYTE, sizeof(FarTree), offsetof(FarTree, is_evergreen));
        glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, store->tree_indices);
        buffers->count = count;
    }
    glBindVertexArray(buffers->vertex_array);
    return rectangles ? (FarIndexRange){0, buffers->count * RECTANGLE_INDICES}
                      : (FarIndexRange){FIRST_HEXAGON_INDEX, buffers->count * HEXAGON_INDICES};
}

int far_store_bind_boxes(FarStore *store, const FarPiece *piece, const FarMask *mask)
{
    FarBuffers *buffers = &store->boxes[far_slot(piece->square)];

    if (!piece->tile->has_boxes) {
        return 0;
    }
    if (!buffers->vertex_array || buffers->stamp != piece->stamp) {
        int count = far_boxes_mesh(piece, mask, store->scratch.boxes);

        replace_buffers(buffers, piece->stamp, store->scratch.boxes,
                        (size_t)count * sizeof(FarBoxVertex));
        add_attribute(0, GL_UNSIGNED_BYTE, sizeof(FarBoxVertex), offsetof(FarBoxVertex, i));
        add_attribute(1, GL_UNSIGNED_BYTE, sizeof(FarBoxVertex), offsetof(FarBoxVertex, color));
        glVertexAttribPointer(2, 1, GL_FLOAT, GL_FALSE, sizeof(FarBoxVertex),
                              gl_offset(offsetof(FarBoxVertex, y)));
        glEnableVertexAttribArray(2);
        buffers->count = count;
    }
    glBindVertexArray(buffers->vertex_array);
    return buffers->count;
}
