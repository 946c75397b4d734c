/* The meshes of all chunks, in one buffer that shaders/quad.glsl pulls from. A table of pages tells
 * it which chunk a quad belongs to, so one call can draw any number of chunks. */
#ifndef OROGEN_VIEW_RENDER_MESH_STORE_H
#define OROGEN_VIEW_RENDER_MESH_STORE_H

#include "view/mesh/mesher.h"
#include "view/render/pages.h"
#include "view/render/renderer.h"

typedef struct MeshStore MeshStore;

typedef struct {
    ChunkPos pos;
    int min_y, max_y, skylit_min_y;
    MeshCulling *culling; /* the store's own copy; its quads count from the first page */
    PageRun pages;        /* none while the slot is vacant */
    int next;             /* slot in the same bucket, or the next vacant one */
} StoredMesh;

MeshStore *mesh_store_create(Error *error);
void mesh_store_destroy(MeshStore *store); /* accepts NULL */

bool mesh_store_put(MeshStore *store, const ChunkMesh *mesh, Error *error);
void mesh_store_drop(MeshStore *store, ChunkPos pos);
void mesh_store_clear(MeshStore *store);

/* Valid until the store changes. Some may be vacant. */
const StoredMesh *mesh_store_slots(const MeshStore *store, int *count);

/* Fills in the count of chunks held, and adds to those of bytes. */
void mesh_store_measure(const MeshStore *store, RenderStats *stats);

#endif
