#include "view/render/visibility.h"

#include <stdlib.h>

#include "view/render/constants.h"
#include "view/render/portals.h"

enum {
    /* Steps between chunks. Further off, clusters cover few pixels, and keep their order in memory
     * so that they make longer runs. */
    SORTED_STEPS = 3,
    BOX_CORNERS = 8,
};

void visibility_free(Visibility *visibility)
{
    buffer_free(&visibility->chunks);
    buffer_free(&visibility->sights);
    buffer_free(&visibility->runs);
}

/* What no daylight reaches casts no shadow. */
static ViewBounds bounds_of(const ViewedChunk *chunk, const View *view)
{
    int bottom = view->kind == VIEW_SHADOW ? chunk->mesh->skylit_min_y : chunk->mesh->min_y;

    return viewed_chunk_box(
        chunk, cell_box_of(0, bottom, 0, CHUNK_SIDE, chunk->mesh->max_y - bottom, CHUNK_SIDE));
}

static bool sees_all_of(const View *view, const ViewBounds *box)
{
    for (int i = 0; i < BOX_CORNERS; i++) {
        vec3s corner = {{i & 1 ? box->min.x : box->max.x, i & 2 ? box->min.y : box->max.y,
                         i & 4 ? box->min.z : box->max.z}};

        if (!view_sees(view, (ViewBounds){corner, corner})) {
            return false;
        }
    }
    return true;
}

static void consider(Visibility *visibility, const StoredMesh *mesh, Vec3 camera, ChunkPos home)
{
    const View *view = &visibility->view;
    ViewedChunk chunk = {
        .mesh = mesh,
        .offset = {mesh->pos.x - home.x, mesh->pos.z - home.z},
        .corner = {{(float)((double)mesh->pos.x * CHUNK_SIDE - camera.x), (float)-camera.y,
                    (float)((double)mesh->pos.z * CHUNK_SIDE - camera.z)}},
    };
    ViewBounds box = bounds_of(&chunk, view);
    bool seen = view_sees(view, box);

    /* Sight passes over a chunk of which nothing is seen. */
    if (seen || (view->kind != VIEW_SHADOW && portals_column_in_view(view, chunk.corner))) {
        chunk.inside = seen && sees_all_of(view, &box);
        ((ViewedChunk *)visibility->chunks.data)[visibility->chunk_count++] = chunk;
        visibility->seen_count += seen;
        visibility->runs_max += mesh->culling->starts[MESH_GROUP_COUNT];
    }
}

static bool trace_sight(Visibility *visibility, Vec3 camera, Error *error)
{
    ViewedChunk *chunks = (ViewedChunk *)visibility->chunks.data;
    size_t total = 0;

    for (int i = 0; i < visibility->chunk_count; i++) {
        total += chunks[i].mesh->culling->zone_count + 1;
    }
    if (!buffer_reserve(&visibility->sights, total * sizeof(Sight), error)) {
        return false;
    }
    qsort(chunks, visibility->chunk_count, sizeof *chunks, portals_compare_chunks);

    Sight *next = (Sight *)visibility->sights.data;

    for (int i = 0; i < visibility->chunk_count; i++) {
        chunks[i].sights = next;
        next += chunks[i].mesh->culling->zone_count + 1;
    }
    portals_trace(chunks, visibility->chunk_count, &visibility->view, camera);
    return true;
}

bool visibility_begin(Visibility *visibility, const StoredMesh *slots, int slot_count,
                      const View *view, Vec3 camera, Error *error)
{
    const ChunkPos home = chunk_of_column((int32_t)floor(camera.x), (int32_t)floor(camera.z));

    visibility->view = *view;
    visibility->chunk_count = visibility->seen_count = 0;
    visibility->runs_max = 0;
    if (!buffer_reserve(&visibility->chunks, slot_count * sizeof(ViewedChunk), error)) {
        return false;
    }
    for (int i = 0; i < slot_count; i++) {
        if (slots[i].pages.count > 0) {
            consider(visibility, &slots[i], camera, home);
        }
    }
    return buffer_reserve(&visibility->runs, visibility->runs_max * sizeof(QuadRun), error) &&
           (view->kind == VIEW_SHADOW || trace_sight(visibility, camera, error));
}

static bool faces_view(const View *view, const ViewBounds *box, Face face)
{
    const int axis = (int)face / 2;

    if (view->kind == VIEW_SHADOW) {
        return face & 1 ? view->forward.raw[axis] < 0 : view->forward.raw[axis] > 0;
    }
    return face & 1 ? view->eye.raw[axis] > box->min.raw[axis]
                    : view->eye.raw[axis] < box->max.raw[axis];
}

static float distance_to(const ViewBounds *box)
{
    vec3s outside = glms_vec3_maxv(box->min, glms_vec3_negate(box->max));

    return glms_vec3_norm(glms_vec3_maxv(outside, glms_vec3_zero()));
}

/* Sets `distance` if it is chosen. */
static bool is_chosen(const View *view, const ViewedChunk *chunk, const QuadCluster *cluster,
                      Face face, const QuadChoice *choice, float *distance)
{
    const Sight *sight = chunk->sights ? viewed_chunk_sight(chunk, cluster->zone) : NULL;

    if (choice->kinds == (cluster->boxes ? QUADS_OF_CUBES : QUADS_OF_BOXES) ||
        (sight && sight_is_empty(sight))) {
        return false;
    }
    const ViewBounds box = viewed_chunk_box(chunk, cluster->bounds);

    *distance = distance_to(&box);
    if ((*distance >= choice->two_sided && !faces_view(view, &box, face)) ||
        (choice->reach > 0 && *distance >= choice->reach)) {
        return false;
    }
    if (sight) {
        Sight common = sight_common(sight_of_box(&box, view->eye), sight);

        if (sight_is_empty(&common)) {
            return false;
        }
    }
    return chunk->inside || view_sees(view, box);
}

/* Writes a run for each of the chunk's clusters that is chosen, and counts them. */
static int choose_clusters(const View *view, const ViewedChunk *chunk, const QuadChoice *choice,
                           QuadRun *out)
{
    const MeshCulling *culling = chunk->mesh->culling;
    const uint16_t *starts = &culling->starts[mesh_group(choice->layer, 0, 0)];
    const uint32_t base = (uint32_t)chunk->mesh->pages.first * PAGE_QUADS;
    const int groups = (view->kind == VIEW_SHADOW ? MESH_BURIED : MESH_DEPTH_COUNT) * FACE_COUNT;
    int count = 0;

    for (int group = 0; starts[group] < starts[groups]; group++) {
        for (int i = starts[group]; i < starts[group + 1]; i++) {
            const QuadCluster *cluster = &culling->clusters[i];
            float distance = 0;

            if (is_chosen(view, chunk, cluster, group % FACE_COUNT, choice, &distance)) {
                out[count++] = (QuadRun){base + cluster->first, base + cluster[1].first, distance};
            }
        }
    }
    return count;
}

/* An insertion sort, since they are few. `sign` is 1 for the nearest first, or -1. */
static void sort_by_distance(QuadRun *runs, int count, float sign)
{
    for (int i = 1; i < count; i++) {
        const QuadRun run = runs[i];
        int place = i;

        for (; place > 0 && sign * runs[place - 1].distance > sign * run.distance; place--) {
            runs[place] = runs[place - 1];
        }
        runs[place] = run;
    }
}

/* Joins runs that follow each other in memory, and returns how many are left. */
static int join_adjacent(QuadRun *runs, int count)
{
    int kept = 0;

    for (int i = 0; i < count; i++) {
        if (kept > 0 && runs[kept - 1].end == runs[i].first) {
            runs[kept - 1].end = runs[i].end;
        } else {
            runs[kept++] = runs[i];
        }
    }
    return kept;
}

const QuadRun *visibility_choose(Visibility *visibility, QuadChoice choice, int *count)
{
    const ViewedChunk *chunks = (const ViewedChunk *)visibility->chunks.data;
    const View *view = &visibility->view;
    QuadRun *runs = (QuadRun *)visibility->runs.data;

    *count = 0;
    for (int i = 0; i < visibility->chunk_count; i++) {
        const ViewedChunk *chunk = &chunks[choice.far_first ? visibility->chunk_count - 1 - i : i];
        int chosen = choose_clusters(view, chunk, &choice, runs + *count);
        bool near = abs(chunk->offset.x) + abs(chunk->offset.z) <= SORTED_STEPS;

        if (choice.far_first || (near && view->kind == VIEW_MAIN)) {
            sort_by_distance(runs + *count, chosen, choice.far_first ? -1 : 1);
        }
        *count += join_adjacent(runs + *count, chosen);
    }
    return runs;
}
