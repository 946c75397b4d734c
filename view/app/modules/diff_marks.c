#include "view/app/modules/diff_marks.h"

#include <math.h>
#include <stdlib.h>

#include "gen/tools/diff/report.h"
#include "view/sim/ray.h"

#define AIM_REACH 96.0  /* blocks */
#define AIM_DEPTH 0.001 /* into a mark, to find the block that was hit */
#define BIOME_SHEET_HEIGHT 0.1F

enum {
    GRID_SIDE = 32, /* a power of 2, wider than the view */
    OFFSETS_SIDE = 2 * DIFF_RADIUS_MAX + 1,
    OFFSETS = OFFSETS_SIDE * OFFSETS_SIDE,
    CAVE_RADIUS = 2,        /* chunks within which a camera underground has buried marks drawn */
    FEW_BOXES = 24,         /* in a chunk; more would be a tangle if they showed through the land */
    BURIED_PER_EXPOSED = 8, /* with more, the surface does not tell what changed */
    LINE_OPACITY = 235,
    THROUGH_OPACITY = 120, /* of faces that blend with each other */
    PLAIN_OPACITY = 155,
};

typedef struct {
    bool asked;
    ChunkPos asked_pos;
    uint64_t asked_hash;
    DiffTile tile; /* may be older, or of another chunk */
} DiffCell;

struct DiffMarks {
    ChunkPos offsets[OFFSETS]; /* nearest first */
    DiffCell cells[GRID_SIDE * GRID_SIDE];
    int waiting; /* tiles that the worker has yet to return */
    ChunkPos middle;
    int radius;
    bool underground;
    Mark plain[DIFF_MARKS_MAX], through[DIFF_THROUGH_MAX];
    int plain_count, through_count, cut_at;
};

Color diff_kind_color(ChangeKind kind)
{
    static const ColumnChange columns[CHANGE_KINDS] = {
        [CHANGE_ADDED] = COLUMN_RAISED,
        [CHANGE_REMOVED] = COLUMN_LOWERED,
        [CHANGE_REPLACED] = COLUMN_HIDDEN,
        [CHANGE_BIOME] = COLUMN_BIOME,
    };

    return diff_color(columns[kind]);
}

static int length_squared(ChunkPos offset)
{
    return offset.x * offset.x + offset.z * offset.z;
}

static int by_length(const void *left, const void *right)
{
    const ChunkPos *a = left;
    const ChunkPos *b = right;
    const int order = length_squared(*a) - length_squared(*b);

    return order ? order : (a->z - b->z) * OFFSETS_SIDE + a->x - b->x;
}

DiffMarks *diff_marks_create(Error *error)
{
    DiffMarks *marks = calloc(1, sizeof *marks);

    if (!marks) {
        (void)error_no_memory(error);
        return NULL;
    }
    for (int i = 0; i < OFFSETS; i++) {
        marks->offsets[i] =
            (ChunkPos){i % OFFSETS_SIDE - DIFF_RADIUS_MAX, i / OFFSETS_SIDE - DIFF_RADIUS_MAX};
    }
    qsort(marks->offsets, OFFSETS, sizeof *marks->offsets, by_length);
    return marks;
}

static void free_tile(DiffTile *tile)
{
    buffer_free(&tile->runs);
    buffer_free(&tile->boxes);
}

void diff_marks_destroy(DiffMarks *marks)
{
    for (int i = 0; marks && i < GRID_SIDE * GRID_SIDE; i++) {
        free_tile(&marks->cells[i].tile);
    }
    free(marks);
}

static int cell_index(ChunkPos pos)
{
    return (pos.z & (GRID_SIDE - 1)) * GRID_SIDE + (pos.x & (GRID_SIDE - 1));
}

/* The chunk that is `index`th nearest, or false beyond the radius. */
static bool nearest(const DiffMarks *marks, int index, ChunkPos *out)
{
    if (index == OFFSETS ||
        length_squared(marks->offsets[index]) > marks->radius * (marks->radius + 1)) {
        return false;
    }
    *out = (ChunkPos){marks->middle.x + marks->offsets[index].x,
                      marks->middle.z + marks->offsets[index].z};
    return true;
}

static Mark mark_of(ChunkPos pos, ChangeBox box, uint8_t opacity)
{
    const bool is_sheet = box.kind == CHANGE_BIOME;
    const Color color = diff_kind_color(box.kind);

    return (Mark){
        .corner = {pos.x * CHUNK_SIDE + box.x, box.y, pos.z * CHUNK_SIDE + box.z},
        .high = {box.width, is_sheet ? BIOME_SHEET_HEIGHT : (float)box.height, box.depth},
        .fill = {color.r, color.g, color.b, opacity},
        .line = {color.r, color.g, color.b, LINE_OPACITY},
    };
}

/* Returns false if there is no room. */
static bool add_tile(DiffMarks *marks, const DiffTile *tile, bool with_buried)
{
    const ChangeBox *boxes = (const ChangeBox *)tile->boxes.data;
    const int all = (int)(tile->boxes.size / sizeof *boxes);
    const bool wants_through =
        all <= FEW_BOXES || all - tile->exposed > tile->exposed * BURIED_PER_EXPOSED;

    if (wants_through && marks->through_count + all <= DIFF_THROUGH_MAX) {
        for (int i = 0; i < all; i++) {
            marks->through[marks->through_count++] = mark_of(tile->pos, boxes[i], THROUGH_OPACITY);
        }
        return true;
    }
    for (int i = 0; i < (with_buried ? all : tile->exposed); i++) {
        if (marks->plain_count == DIFF_MARKS_MAX) {
            return false;
        }
        marks->plain[marks->plain_count++] = mark_of(tile->pos, boxes[i], PLAIN_OPACITY);
    }
    return true;
}

static void reverse(Mark *marks, int count)
{
    for (int i = 0; i < count / 2; i++) {
        const Mark first = marks[i];

        marks[i] = marks[count - 1 - i];
        marks[count - 1 - i] = first;
    }
}

/* The nearest get the room. Marks that blend with each other are drawn from far to near. */
static void collect_marks(DiffMarks *marks)
{
    ChunkPos pos;

    marks->plain_count = marks->through_count = marks->cut_at = 0;
    for (int i = 0; marks->cut_at == 0 && nearest(marks, i, &pos); i++) {
        const DiffTile *tile = &marks->cells[cell_index(pos)].tile;
        const double distance = sqrt(length_squared(marks->offsets[i]));

        if (chunk_pos_equal(tile->pos, pos) &&
            !add_tile(marks, tile, marks->underground && distance <= CAVE_RADIUS)) {
            marks->cut_at = max_int((int)(distance * CHUNK_SIDE), 1);
        }
    }
    reverse(marks->through, marks->through_count);
}

/* Returns whether the marks change. */
static bool take_tiles(DiffMarks *marks, DiffViewWorker *worker)
{
    bool changed = false;
    DiffTile tile;

    while (diff_worker_take(worker, &tile)) {
        DiffTile *kept = &marks->cells[cell_index(tile.pos)].tile;

        changed |= kept->boxes.size > 0 || tile.boxes.size > 0;
        free_tile(kept);
        *kept = tile;
        marks->waiting--;
    }
    return changed;
}

/* A content hash tells of every kind of edit: blocks, tools, undo and flowing water. */
static void hand_in_chunks(DiffMarks *marks, DiffViewWorker *worker, ChunkStream *stream)
{
    ChunkPos pos;
    uint64_t hash;

    for (int i = 0; diff_worker_has_room(worker) && nearest(marks, i, &pos); i++) {
        DiffCell *cell = &marks->cells[cell_index(pos)];

        if (!stream_chunk_hash(stream, pos, &hash) ||
            (cell->asked && cell->asked_hash == hash && chunk_pos_equal(cell->asked_pos, pos))) {
            continue;
        }
        const Chunk *chunk = stream_chunk(stream, pos);

        if (chunk) {
            *cell = (DiffCell){true, pos, hash, cell->tile};
            diff_worker_compare(worker, chunk, pos, hash);
            marks->waiting++;
        }
    }
}

bool diff_marks_update(DiffMarks *marks, DiffViewWorker *worker, ChunkStream *stream, Vec3 camera,
                       int radius)
{
    const BlockPos block = sim_block_of(camera);
    const ChunkPos middle = chunk_of_column(block.x, block.z);
    const int reach = min_int(radius, DIFF_RADIUS_MAX);
    const ChunkSurface *surface = stream_surface(stream, middle);
    const bool underground = surface && block.y < surface->height[column_index(block.x, block.z)];

    if (take_tiles(marks, worker) || underground != marks->underground || reach != marks->radius ||
        !chunk_pos_equal(middle, marks->middle)) {
        marks->middle = middle;
        marks->radius = reach;
        marks->underground = underground;
        collect_marks(marks);
    }
    hand_in_chunks(marks, worker, stream);
    return marks->waiting > 0;
}

void diff_marks_show(const DiffMarks *marks, SceneMarks *out)
{
    marks_add(out,
              (MarkList){marks->plain, marks->plain_count, .in_photo = true, .outermost = true});
    marks_add(out,
              (MarkList){marks->through, marks->through_count, .through = true, .in_photo = true});
}

int diff_marks_cut_at(const DiffMarks *marks)
{
    return marks->cut_at;
}

typedef struct {
    double origin[3], direction[3];
    double distance; /* to `mark`, or the most that counts */
    const Mark *mark;
} MarkRay;

/* The slab test. A mark around the ray's origin is not hit. */
static void cast_at(MarkRay *ray, const Mark *marks, int count)
{
    for (const Mark *mark = marks; mark < marks + count; mark++) {
        const int32_t corner[3] = {mark->corner.x, mark->corner.y, mark->corner.z};
        double enters = 0;
        double leaves = ray->distance;

        for (int axis = 0; axis < 3 && enters <= leaves; axis++) {
            const double low = corner[axis] - ray->origin[axis];
            const double a = low / ray->direction[axis];
            const double b = (low + mark->high[axis]) / ray->direction[axis];

            enters = fmax(enters, fmin(a, b));
            leaves = fmin(leaves, fmax(a, b));
        }
        if (enters > 0 && enters < leaves) {
            ray->distance = enters;
            ray->mark = mark;
        }
    }
}

static bool find_run(const DiffMarks *marks, BlockPos pos, bool of_biome, ChangeRun *out)
{
    const Buffer *runs = &marks->cells[cell_index(chunk_of_column(pos.x, pos.z))].tile.runs;

    for (size_t i = 0; i < runs->size / sizeof *out; i++) {
        *out = ((const ChangeRun *)runs->data)[i];
        if (out->column == column_index(pos.x, pos.z) && pos.y >= out->y &&
            pos.y < out->y + out->height && (out->kind == CHANGE_BIOME) == of_biome) {
            return true;
        }
    }
    return false;
}

bool diff_marks_aim(const DiffMarks *marks, const Camera *camera, const SimWorld *world,
                    BlockPos *pos, ChangeRun *run)
{
    const Vec3 eye = camera->position;
    const Vec3 forward = camera_forward(camera);
    MarkRay ray = {{eye.x, eye.y, eye.z}, {forward.x, forward.y, forward.z}, AIM_REACH, NULL};
    RayHit land;

    cast_at(&ray, marks->plain, marks->plain_count);
    if (ray.mark && ray_cast(world, ray.origin, ray.direction, ray.distance - AIM_DEPTH, &land) &&
        world->blocks->info[land.block].kind != BLOCK_KIND_PLANT) {
        ray.mark = NULL;
        ray.distance = AIM_REACH;
    }
    cast_at(&ray, marks->through, marks->through_count);

    const double depth = ray.distance + AIM_DEPTH;

    *pos = sim_block_of(
        (Vec3){eye.x + forward.x * depth, eye.y + forward.y * depth, eye.z + forward.z * depth});
    return ray.mark && find_run(marks, *pos, ray.mark->high[1] < 1, run);
}
