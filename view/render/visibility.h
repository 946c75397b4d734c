/* Chooses the quads that a view can see, and their order. A cluster of quads is left out if it is
 * outside the frustum, faces away, or is hidden behind rock (portals.h). No OpenGL here. */
#ifndef OROGEN_VIEW_RENDER_VISIBILITY_H
#define OROGEN_VIEW_RENDER_VISIBILITY_H

#include "view/render/mesh_store.h"
#include "view/render/scene/view.h"

/* Cubes can be drawn by a cheaper vertex shader than the faces of boxes. */
typedef enum {
    QUADS_ALL,
    QUADS_OF_CUBES,
    QUADS_OF_BOXES,
} QuadKinds;

typedef struct {
    MeshLayer layer;
    float reach;     /* clusters further off than this many blocks are left out; 0 for no limit */
    float two_sided; /* within this many blocks, faces that look away are kept too */
    bool far_first;  /* for blending; otherwise the nearest come first */
    QuadKinds kinds; /* for MESH_OPAQUE alone */
} QuadChoice;

/* Quads of the mesh store's buffer. */
typedef struct {
    uint32_t first, end;
    float distance; /* from the eye to its first cluster */
} QuadRun;

/* It starts zeroed. */
typedef struct {
    View view;
    Buffer chunks, sights, runs;
    int chunk_count; /* whose columns the view crosses */
    int seen_count;  /* of those, the ones with some of their mesh in the frustum */
    size_t runs_max; /* the most that a choice can give */
} Visibility;

void visibility_free(Visibility *visibility);

/* Looks at the slots of a mesh store, which must not change until the last choice is made. */
bool visibility_begin(Visibility *visibility, const StoredMesh *slots, int slot_count,
                      const View *view, Vec3 camera, Error *error);

/* The runs are valid until the next call. */
const QuadRun *visibility_choose(Visibility *visibility, QuadChoice choice, int *count);

#endif
