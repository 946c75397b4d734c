/* Sorts a mesh's quads into the clusters of culling.h. */
#ifndef OROGEN_VIEW_MESH_CLUSTERS_H
#define OROGEN_VIEW_MESH_CLUSTERS_H

#include "view/mesh/quad_list.h"
#include "view/mesh/zones.h"

/* Working memory. It starts zeroed. */
typedef struct {
    Buffer keys, clusters;
} ClusterSorter;

void clusters_free(ClusterSorter *sorter);

/* Fills the mesh's quads from the list, and makes its `culling`. Its `starts` must be set.
 *
 * Within a cluster, quads run from front to back for anyone who faces them, which saves shading
 * those behind. Glass is blended, so it runs the other way. */
bool clusters_sort(ClusterSorter *sorter, const QuadList *list, const ZoneMap *zones,
                   ChunkMesh *mesh, Error *error);

#endif
