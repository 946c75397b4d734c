#include "gen/tools/diff/places.h"

#include <stdlib.h>

DiffPlace place_of_area(Area area)
{
    return (DiffPlace){.min = {area.x, 0, area.z},
                       .max = {area.x + area.width - 1, 0, area.z + area.depth - 1},
                       .chunks = 1};
}

Area place_area(DiffPlace place)
{
    return (Area){place.min.x, place.min.z, place.max.x - place.min.x + 1,
                  place.max.z - place.min.z + 1};
}

void place_add(DiffPlace *sum, DiffPlace part)
{
    if (sum->chunks == 0) {
        *sum = part;
        return;
    }
    if (part.blocks) {
        sum->min.y = sum->blocks ? min_int(sum->min.y, part.min.y) : part.min.y;
        sum->max.y = sum->blocks ? max_int(sum->max.y, part.max.y) : part.max.y;
    }
    if (part.weight > sum->weight) {
        sum->focus = part.focus;
        sum->weight = part.weight;
    }
    sum->min.x = min_int(sum->min.x, part.min.x);
    sum->min.z = min_int(sum->min.z, part.min.z);
    sum->max.x = max_int(sum->max.x, part.max.x);
    sum->max.z = max_int(sum->max.z, part.max.z);
    sum->chunks += part.chunks;
    sum->blocks += part.blocks;
}

static int by_chunk(const void *left, const void *right)
{
    const DiffPlace *a = left;
    const DiffPlace *b = right;
    ChunkPos p = chunk_of_column(a->min.x, a->min.z);
    ChunkPos q = chunk_of_column(b->min.x, b->min.z);

    return p.z != q.z ? p.z - q.z : p.x - q.x;
}

static int by_size(const void *left, const void *right)
{
    const DiffPlace *a = left;
    const DiffPlace *b = right;

    if (a->blocks != b->blocks) {
        return a->blocks > b->blocks ? -1 : 1;
    }
    if (a->chunks != b->chunks) {
        return a->chunks > b->chunks ? -1 : 1;
    }
    return by_chunk(a, b);
}

static size_t find_root(size_t *parents, size_t index)
{
    while (parents[index] != index) {
        parents[index] = parents[parents[index]];
        index = parents[index];
    }
    return index;
}

/* Union-find: joins a chunk to its earlier neighbours. A group's root is its first member. */
static void join_neighbours(const DiffPlace *items, size_t index, size_t *parents)
{
    static const ChunkPos steps[] = {{-1, -1}, {0, -1}, {1, -1}, {-1, 0}};

    parents[index] = index;
    for (size_t i = 0; i < sizeof steps / sizeof *steps; i++) {
        DiffPlace key = {.min = {items[index].min.x + steps[i].x * CHUNK_SIDE, 0,
                                 items[index].min.z + steps[i].z * CHUNK_SIDE}};
        const DiffPlace *found = bsearch(&key, items, index, sizeof key, by_chunk);

        if (found) {
            size_t a = find_root(parents, (size_t)(found - items));
            size_t b = find_root(parents, index);

            parents[a > b ? a : b] = a > b ? b : a;
        }
    }
}

bool places_join(Buffer *chunks, DiffPlaces *out, Error *error)
{
    const size_t count = chunks->size / sizeof(DiffPlace);
    DiffPlace *items = (DiffPlace *)chunks->data;

    *out = (DiffPlaces){.items = items};
    *chunks = (Buffer){0};
    if (count == 0) {
        return true;
    }
    size_t *parents = calloc(count, sizeof *parents);

    if (!parents) {
        return error_no_memory(error);
    }
    qsort(items, count, sizeof *items, by_chunk);
    for (size_t i = 0; i < count; i++) {
        join_neighbours(items, i, parents);
        place_add(&out->all, items[i]);
    }
    for (size_t i = 0; i < count; i++) {
        if (parents[i] != i) {
            place_add(&items[find_root(parents, i)], items[i]);
        }
    }
    for (size_t i = 0; i < count; i++) {
        if (parents[i] == i) {
            items[out->count++] = items[i];
        }
    }
    free(parents);
    qsort(items, out->count, sizeof *items, by_size);
    return true;
}
