#include "view/mesh/clusters.h"

#include <stdlib.h>
#include <string.h>

/* A zone is cut into parts, so that the frustum can cull them: the open air into quarters of the
 * chunk, and a cave into layers. */
enum {
    QUARTER_SIDE = CHUNK_SIDE / 2,
    CAVE_LAYER_HEIGHT = 32,
    PARTS_PER_ZONE = WORLD_HEIGHT_MAX / CAVE_LAYER_HEIGHT,
    CUBE_PARTS = (ZONE_SEVERAL + 1) * PARTS_PER_ZONE,
    PART_COUNT = 2 * CUBE_PARTS, /* the rest are for opaque boxes */
    DEPTH_COUNT = 256,           /* depths repeat after this, which only costs some overdraw */
    GROUPS_PER_LAYER = MESH_DEPTH_COUNT * FACE_COUNT,
};

_Static_assert((MESH_GROUP_COUNT + GROUPS_PER_LAYER) * CUBE_PARTS <= UINT16_MAX,
               "a cluster's number fits in `starts`");

/* Least significant first. */
typedef enum {
    DIGIT_DEPTH,
    DIGIT_PART,
    DIGIT_GROUP,
    DIGIT_COUNT,
} SortDigit;

typedef struct {
    Quad quad;
    uint16_t digits[DIGIT_COUNT];
} SortKey;

void clusters_free(ClusterSorter *sorter)
{
    buffer_free(&sorter->keys);
    buffer_free(&sorter->clusters);
}

static inline SortKey key_of(Quad quad, int group, const ZoneMap *zones)
{
    const MeshLayer layer = group / GROUPS_PER_LAYER;
    const Face face = group % FACE_COUNT;
    const QuadGeometry at = quad_geometry(quad);
    const int along[] = {at.x, at.y, at.z};
    int depth = (face & 1) != (layer == MESH_GLASS) ? ~along[face / 2] : along[face / 2];
    int zone = zones_of_quad(zones, quad, layer);
    int part = zone == ZONE_OPEN ? at.x / QUARTER_SIDE + 2 * (at.z / QUARTER_SIDE)
                                 : at.y / CAVE_LAYER_HEIGHT;
    bool box = layer == MESH_OPAQUE && quad.material >> QUAD_BOX_SHIFT;

    part += zone * PARTS_PER_ZONE + box * CUBE_PARTS;
    return (SortKey){quad, {depth & (DEPTH_COUNT - 1), part, group}};
}

/* One pass of a radix sort. The digit is less than `limit`. */
static inline void sort_by(const SortKey *from, SortKey *to, uint32_t count, SortDigit digit,
                           int limit)
{
    uint32_t places[PART_COUNT];
    uint32_t total = 0;

    memset(places, 0, limit * sizeof *places);
    for (uint32_t i = 0; i < count; i++) {
        places[from[i].digits[digit]]++;
    }
    for (int value = 0; value < limit; value++) {
        uint32_t equal = places[value];

        places[value] = total;
        total += equal;
    }
    for (uint32_t i = 0; i < count; i++) {
        to[places[from[i].digits[digit]]++] = from[i];
    }
}

/* `keys` has room for each quad twice. Returns the half that is sorted. */
static const SortKey *sort_quads(const QuadList *list, const ZoneMap *zones, SortKey *keys)
{
    uint32_t count = 0;

    for (int group = 0; group < MESH_GROUP_COUNT; group++) {
        const Quad *quads = (const Quad *)list->groups[group].data;

        for (size_t i = 0; i < list->groups[group].size / sizeof *quads; i++) {
            keys[count++] = key_of(quads[i], group, zones);
        }
    }
    sort_by(keys, keys + count, count, DIGIT_DEPTH, DEPTH_COUNT);
    sort_by(keys + count, keys, count, DIGIT_PART, PART_COUNT);
    sort_by(keys, keys + count, count, DIGIT_GROUP, MESH_GROUP_COUNT);
    return keys + count;
}

/* Copies the sorted quads into the mesh, and returns the number of clusters. */
static int gather(const SortKey *keys, ChunkMesh *mesh, QuadCluster *clusters, uint16_t *starts)
{
    int count = 0;

    for (int group = 0; group < MESH_GROUP_COUNT; group++) {
        const uint32_t end = mesh->starts[group + 1];

        starts[group] = (uint16_t)count;
        for (uint32_t i = mesh->starts[group]; i < end;) {
            const int part = keys[i].digits[DIGIT_PART];
            const uint32_t first = i;
            CellBox bounds = CELL_BOX_EMPTY;

            for (; i < end && keys[i].digits[DIGIT_PART] == part; i++) {
                mesh->quads[i] = keys[i].quad;
                cell_box_include(&bounds, quad_cells(quad_geometry(keys[i].quad)));
            }
            clusters[count++] = (QuadCluster){bounds, first, part % CUBE_PARTS / PARTS_PER_ZONE,
                                              part >= CUBE_PARTS};
        }
    }
    starts[MESH_GROUP_COUNT] = (uint16_t)count;
    clusters[count] = (QuadCluster){.first = mesh->quad_count};
    return count;
}

bool clusters_sort(ClusterSorter *sorter, const QuadList *list, const ZoneMap *zones,
                   ChunkMesh *mesh, Error *error)
{
    const size_t room = (size_t)mesh->quad_count + 1;

    if (!buffer_reserve(&sorter->keys, 2 * room * sizeof(SortKey), error) ||
        !buffer_reserve(&sorter->clusters, room * sizeof(QuadCluster), error)) {
        return false;
    }
    MeshCulling head = {.zone_count = zones->zone_count, .run_count = zones_list_runs(zones, NULL)};
    QuadCluster *clusters = (QuadCluster *)sorter->clusters.data;
    int count =
        gather(sort_quads(list, zones, (SortKey *)sorter->keys.data), mesh, clusters, head.starts);
    MeshCulling *culling = malloc(culling_bytes_for(count, head.zone_count, head.run_count));

    if (!culling) {
        return error_no_memory(error);
    }
    *culling = head;
    memcpy(culling->clusters, clusters, (count + 1) * sizeof *clusters);
    memcpy((Zone *)culling_zones(culling), zones->zones, head.zone_count * sizeof(Zone));
    zones_list_runs(zones, (ZoneRun *)culling_runs(culling));
    mesh->culling = culling;
    return true;
}
