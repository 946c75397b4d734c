/* Portal culling: follows sight from the eye through the zones of view/mesh/culling.h, narrowing it
 * at each portal. It never hides what a ray from the eye can reach. No OpenGL here. */
#ifndef OROGEN_VIEW_RENDER_PORTALS_H
#define OROGEN_VIEW_RENDER_PORTALS_H

#include "view/mesh/culling.h"
#include "view/render/mesh_store.h"
#include "view/render/sight.h"

/* Blocks by which every box grows, since plants lean out of their cells and lily pads sink. */
#define CELL_BOX_MARGIN 0.2F

typedef struct {
    const StoredMesh *mesh;
    ChunkPos offset; /* from the camera's chunk */
    vec3s corner;    /* its point 0, 0, 0, from the camera */
    bool inside;     /* all of it is in the frustum */
    Sight *sights;   /* into each of its zones, and then into any of them */
} ViewedChunk;

/* Orders chunks by steps from the camera's, and so in the order that every ray meets them. */
int portals_compare_chunks(const void *left, const void *right);

/* Whether a ray in the view can cross the chunk with this corner, at any height. */
bool portals_column_in_view(const View *view, vec3s corner);

/* Fills the sights of all the chunks whose columns are in a main or mirror view. They are sorted.
 */
void portals_trace(const ViewedChunk *chunks, int count, const View *view, Vec3 camera);

static inline ViewBounds viewed_chunk_box(const ViewedChunk *chunk, CellBox box)
{
    const vec3s low = glms_vec3_subs(chunk->corner, CELL_BOX_MARGIN);
    const vec3s high = glms_vec3_adds(chunk->corner, CELL_BOX_MARGIN);
    const float top = box.max_y == ZONE_SKY ? 1e9F : high.y + (float)box.max_y;

    return (ViewBounds){
        {{low.x + (float)box.min_x, low.y + (float)box.min_y, low.z + (float)box.min_z}},
        {{high.x + (float)box.max_x, top, high.z + (float)box.max_z}}};
}

static inline const Sight *viewed_chunk_sight(const ViewedChunk *chunk, int zone)
{
    return &chunk->sights[min_int(zone, chunk->mesh->culling->zone_count)];
}

#endif
