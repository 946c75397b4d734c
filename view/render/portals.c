#include "view/render/portals.h"

#include <stdlib.h>

enum {
    NO_ZONE = -1
};

typedef struct {
    const ViewedChunk *chunks;
    int count;
    const View *view;
} PortalTrace;

static const ChunkPos WALL_STEPS[WALL_COUNT] = {{-1, 0}, {1, 0}, {0, -1}, {0, 1}};

/* Ties go by position, so that the order of loading cannot change the picture. */
int portals_compare_chunks(const void *left, const void *right)
{
    ChunkPos a = ((const ViewedChunk *)left)->offset;
    ChunkPos b = ((const ViewedChunk *)right)->offset;
    int steps = abs(a.x) + abs(a.z) - abs(b.x) - abs(b.z);

    if (steps != 0) {
        return steps;
    }
    return a.x != b.x ? a.x - b.x : a.z - b.z;
}

bool portals_column_in_view(const View *view, vec3s corner)
{
    vec3s far_corner = {
        {corner.x + CHUNK_SIDE, max_float(corner.y + WORLD_HEIGHT_MAX, 0), corner.z + CHUNK_SIDE}};

    return view_sees(view, (ViewBounds){glms_vec3_subs(corner, CELL_BOX_MARGIN),
                                        glms_vec3_adds(far_corner, CELL_BOX_MARGIN)});
}

static int zone_of_camera(const PortalTrace *trace, Vec3 camera)
{
    const ViewedChunk *home = trace->chunks;

    if (trace->count == 0 || home->offset.x != 0 || home->offset.z != 0 || camera.y < 0) {
        return NO_ZONE;
    }
    if (camera.y >= WORLD_HEIGHT_MAX) {
        return ZONE_OPEN;
    }
    const ZoneRun *runs = culling_runs(home->mesh->culling);
    int column = column_index((int32_t)floor(camera.x), (int32_t)floor(camera.z));
    int y = (int)camera.y;

    for (int i = 0; i < home->mesh->culling->run_count; i++) {
        if (runs[i].column == column && runs[i].bottom <= y && y <= runs[i].top) {
            return runs[i].zone;
        }
    }
    return NO_ZONE;
}

/* Adds to `into` as much of `from` as passes through a portal. */
static void look_through(const PortalTrace *trace, const ViewedChunk *chunk, CellBox portal,
                         const Sight *from, Sight *into)
{
    if (!cell_box_is_empty(portal) && !sight_is_empty(from)) {
        ViewBounds box = viewed_chunk_box(chunk, portal);

        sight_include(into, sight_common(sight_of_box(&box, trace->view->eye), from));
    }
}

/* The rectangle in a chunk's wall where its zone's cells meet those of the next chunk's zone. */
static CellBox shared_portal(CellBox ours, CellBox theirs, ChunkWall wall)
{
    const int8_t plane = wall & 1 ? CHUNK_SIDE : 0;
    CellBox shared = {plane,
                      plane,
                      plane,
                      plane,
                      (int16_t)max_int(ours.min_y, theirs.min_y),
                      (int16_t)min_int(ours.max_y, theirs.max_y)};

    if (wall <= WALL_EAST) {
        shared.min_z = (int8_t)max_int(ours.min_z, theirs.min_z);
        shared.max_z = (int8_t)min_int(ours.max_z, theirs.max_z);
    } else {
        shared.min_x = (int8_t)max_int(ours.min_x, theirs.min_x);
        shared.max_x = (int8_t)min_int(ours.max_x, theirs.max_x);
    }
    return shared.min_x < shared.max_x || shared.min_z < shared.max_z ? shared : CELL_BOX_EMPTY;
}

static void enter_from(const PortalTrace *trace, const ViewedChunk *chunk, ChunkWall wall,
                       const ViewedChunk *before)
{
    const MeshCulling *ours = chunk->mesh->culling;
    const MeshCulling *theirs = before->mesh->culling;

    for (int from = 0; from < theirs->zone_count; from++) {
        CellBox exit = culling_zones(theirs)[from].walls[wall ^ 1];

        if (cell_box_is_empty(exit) || sight_is_empty(&before->sights[from])) {
            continue;
        }
        for (int into = 0; into < ours->zone_count; into++) {
            look_through(trace, chunk,
                         shared_portal(culling_zones(ours)[into].walls[wall], exit, wall),
                         &before->sights[from], &chunk->sights[into]);
        }
    }
}

static void enter_by_wall(const PortalTrace *trace, const ViewedChunk *chunk, ChunkWall wall)
{
    const MeshCulling *culling = chunk->mesh->culling;
    const ChunkPos step = WALL_STEPS[wall];
    const ViewedChunk key = {.offset = {chunk->offset.x + step.x, chunk->offset.z + step.z}};
    const ViewedChunk *before =
        bsearch(&key, trace->chunks, trace->count, sizeof key, portals_compare_chunks);
    const vec3s shift = {{(float)step.x * CHUNK_SIDE, 0, (float)step.z * CHUNK_SIDE}};

    if (before) {
        enter_from(trace, chunk, wall, before);
    } else if (portals_column_in_view(trace->view, glms_vec3_add(chunk->corner, shift))) {
        /* A chunk with no mesh hides nothing. */
        for (int zone = 0; zone < culling->zone_count; zone++) {
            look_through(trace, chunk, culling_zones(culling)[zone].walls[wall], &SIGHT_ALL,
                         &chunk->sights[zone]);
        }
    }
}

/* A mirror's rays start on the water, wherever that is. Ripples also show those that start just
 * inside a bank, so nothing in the open air is hidden. */
static void enter_by_mirror(const PortalTrace *trace, const ViewedChunk *chunk)
{
    const MeshCulling *culling = chunk->mesh->culling;
    const int level = (int)floorf(trace->view->eye.y / 2 - chunk->corner.y);

    chunk->sights[ZONE_OPEN] = SIGHT_ALL;
    for (int zone = ZONE_OPEN + 1; zone < culling->zone_count; zone++) {
        CellBox water = culling_zones(culling)[zone].bounds;

        water.min_y = (int16_t)max_int(water.min_y, level - 1);
        water.max_y = (int16_t)min_int(water.max_y, level + 1);
        look_through(trace, chunk, water, &SIGHT_ALL, &chunk->sights[zone]);
    }
}

/* Out of every cave first, since a ray may leave one and enter another. */
static void pass_mouths(const PortalTrace *trace, const ViewedChunk *chunk)
{
    const Zone *zones = culling_zones(chunk->mesh->culling);
    const int count = chunk->mesh->culling->zone_count;
    Sight *sights = chunk->sights;

    for (int cave = ZONE_OPEN + 1; cave < count; cave++) {
        look_through(trace, chunk, zones[cave].mouth, &sights[cave], &sights[ZONE_OPEN]);
    }
    sights[count] = sights[ZONE_OPEN];
    for (int cave = ZONE_OPEN + 1; cave < count; cave++) {
        look_through(trace, chunk, zones[cave].mouth, &sights[ZONE_OPEN], &sights[cave]);
        sight_include(&sights[count], sights[cave]);
    }
}

void portals_trace(const ViewedChunk *chunks, int count, const View *view, Vec3 camera)
{
    const PortalTrace trace = {chunks, count, view};
    const bool mirror = view->kind == VIEW_MIRROR;
    const int home = mirror ? ZONE_OPEN : zone_of_camera(&trace, camera);

    for (const ViewedChunk *chunk = chunks; chunk < chunks + count; chunk++) {
        /* From inside rock one looks through the backs of faces, and may see anything. */
        for (int zone = 0; zone <= chunk->mesh->culling->zone_count; zone++) {
            chunk->sights[zone] = home == NO_ZONE ? SIGHT_ALL : SIGHT_NONE;
        }
        if (home == NO_ZONE) {
            continue;
        }
        if (mirror) {
            enter_by_mirror(&trace, chunk);
        } else if (chunk == chunks) {
            chunk->sights[home] = SIGHT_ALL;
        }
        if (chunk->offset.x != 0) {
            enter_by_wall(&trace, chunk, chunk->offset.x > 0 ? WALL_WEST : WALL_EAST);
        }
        if (chunk->offset.z != 0) {
            enter_by_wall(&trace, chunk, chunk->offset.z > 0 ? WALL_NORTH : WALL_SOUTH);
        }
        pass_mouths(&trace, chunk);
    }
}
