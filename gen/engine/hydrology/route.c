/* Finds where water goes, by a flood that always spreads from the lowest node that it has reached.
 * It enters a hollow over the lowest pass, and then runs along the hollow's valleys. */
#include <string.h>

#include "common/base/random.h"
#include "gen/engine/hydrology/land.h"

static const float BREACH_MAX = 26;   /* blocks; a deeper hollow keeps its water */
static const float FRINGE_WIDTH = 10; /* nodes */
static const float SHY_WIDTH = 5;     /* nodes from the border within which a way costs more */
static const float SHY_COST = 2;      /* blocks of height, for each node nearer than that */
static const float WANDER = 0.25F;    /* blocks of noise, so that no way over a flat is straight */

/* An entry is a height, then a node, then whether the node is a pit that may keep its water. Ties
 * therefore go to the lower index. */
typedef struct {
    uint64_t *entries;
    int count;
} Heap;

/* Puts an entry in the hole at `at`, or as far above it as it belongs. */
static void heap_rise(uint64_t *entries, int at, uint64_t entry)
{
    for (; at > 0 && entries[(at - 1) / 2] > entry; at = (at - 1) / 2) {
        entries[at] = entries[(at - 1) / 2];
    }
    entries[at] = entry;
}

static void heap_push(Heap *heap, float height, int node, bool pit)
{
    uint32_t bits = 0;

    memcpy(&bits, &height, sizeof bits); /* positive floats sort as their bits do */
    heap_rise(heap->entries, heap->count++, (uint64_t)bits << 32 | (uint64_t)node << 1 | pit);
}

/* Sinks the hole to a leaf and lets the last entry rise from there, which branches least. */
static uint32_t heap_pop(Heap *heap)
{
    uint64_t *entries = heap->entries;
    uint64_t top = entries[0];
    int count = --heap->count;
    uint64_t last = entries[count];
    int at = 0;

    for (int child = 1; child < count; child = 2 * at + 1) {
        child += entries[child + 1] < entries[child];
        entries[at] = entries[child];
        at = child;
    }
    heap_rise(entries, at, last);
    return (uint32_t)top;
}

static float cost_of(const Land *land, int node)
{
    float shyness =
        land->kind[node] == LAND_FRINGE ? 0 : max_float(SHY_WIDTH - land->margin[node], 0);
    float wander = random_unit(random_at(land->survey->seed, node, land->first_x));

    return land->base[node] + shyness * SHY_COST + wander * WANDER;
}

/* The way down the config's own steepest slope. */
static int way_down(const Land *land, int node)
{
    int best = WAY_NONE;
    float steepest = 0;

    for (int way = 0; way < WAYS; way++) {
        float slope = (land->base[node] - land->base[node + land->step[way]]) * way_length(way + 1);

        best = slope > steepest ? way : best;
        steepest = max_float(slope, steepest);
    }
    return best;
}

static bool touches_land(const Land *land, int node)
{
    bool touches = false;

    for (int way = 0; way < WAYS; way++) {
        touches |= land->kind[node + land->step[way]] == LAND_UNREACHED;
    }
    return touches;
}

static void seed_node(Land *land, Heap *heap, int node)
{
    if (land->kind[node] == LAND_SEA) {
        if (touches_land(land, node)) {
            heap_push(heap, land->base[node], node, false);
        }
        return;
    }

    int way = way_down(land, node);

    if (way == WAY_NONE) {
        heap_push(heap, cost_of(land, node) + BREACH_MAX, node, true);
    } else if (land->kind[node + land->step[way]] == LAND_OUTSIDE) {
        land->kind[node] = LAND_FRINGE;
        heap_push(heap, cost_of(land, node), node, false);
    }
}

static void spread(Land *land, Heap *heap, int node)
{
    bool fringe = land->kind[node] == LAND_FRINGE;

    for (int way = 0; way < WAYS; way++) {
        int other = node + land->step[way];

        if (land->kind[other] != LAND_UNREACHED ||
            (fringe &&
             (land->base[other] <= land->base[node] || land->margin[other] > FRINGE_WIDTH))) {
            continue;
        }
        land->kind[other] = fringe ? LAND_FRINGE : LAND_DRAINED;
        land->way[other] = (uint8_t)((way + WAYS / 2) % WAYS);
        heap_push(heap, cost_of(land, other), other, false);
    }
}

static void flood(Land *land, Heap *heap)
{
    while (heap->count > 0) {
        uint32_t entry = heap_pop(heap);
        int node = (int)(entry >> 1);

        if (entry & 1) {
            if (land->kind[node] != LAND_UNREACHED) {
                continue;
            }
            land->kind[node] = LAND_DRAINED;
        }
        if (land->kind[node] != LAND_SEA) {
            land->order[land->order_count++] = node;
        }
        spread(land, heap, node);
    }
}

void land_route(Land *land)
{
    /* A node is pushed once as a pit at most, and once when it is reached. */
    _Static_assert(LAND_SPARE_FLOATS * sizeof(float) >= 2 * sizeof(uint64_t), "room for the heap");
    Heap heap = {(void *)land->spare, 0};

    for (int node = 0; node < land->count; node++) {
        land->way[node] = WAY_NONE;
        if (land->kind[node] != LAND_OUTSIDE) {
            seed_node(land, &heap, node);
        }
    }
    flood(land, &heap);
    /* Land that only the fringe touches has no pit of its own to start from. */
    for (int node = 0; node < land->count; node++) {
        if (land->kind[node] == LAND_UNREACHED) {
            heap_push(&heap, cost_of(land, node), node, true);
        }
    }
    flood(land, &heap);
    for (int low = 0, high = land->order_count - 1; low < high; low++, high--) {
        int32_t node = land->order[low];

        land->order[low] = land->order[high];
        land->order[high] = node;
    }
}

void land_gather(Land *land, const float *rain)
{
    for (int node = 0; node < land->count; node++) {
        land->flow[node] = rain ? rain[node] : 1;
    }
    for (int i = 0; i < land->order_count; i++) {
        int node = land->order[i];

        if (land->way[node] != WAY_NONE) {
            land->flow[land_next(land, node)] += land->flow[node];
        }
    }
}
