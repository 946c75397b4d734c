/* The shape of a river, from the centre line of its sampled water. */
#include <stdlib.h>

#include "tests/support/heap.h"
#include "tests/support/river_shape.h"
#include "tests/support/statistics.h"

enum {
    POINTS_PER_WIDTH = 4,
    POINTS_MAX = 4096,
    BEND_SPAN = 6,     /* points to either side, through which a bend's circle is drawn */
    VALLEY_WIDTHS = 24 /* the ruler that measures the valley: about two wavelengths */
};

static const double BEND_TURN_MIN = 0.5; /* radians; anything less is a wobble */

typedef struct {
    Grid grid;
    double *bank; /* nodes to the nearest one that is not river */
    int *towards; /* the next node on the way to the river's end, counting from 1 */
} RiverMask;

typedef struct {
    int count;
    PlanePoint points[POINTS_MAX];
} CentreLine;

static int node_of(Grid grid, BlockPos pos)
{
    return (pos.z - grid.z + grid.step / 2) / grid.step * grid.width +
           (pos.x - grid.x + grid.step / 2) / grid.step;
}

/* A chamfer distance transform. The grid's edge counts as a bank. */
static void measure_banks(const WorldFixture *world, RiverMask *mask)
{
    const int width = mask->grid.width;
    const int count = width * mask->grid.depth;
    uint8_t *kinds = fixture_allocate((size_t)count, 1);

    fixture_sample(world, mask->grid, &(Samples){.water_kind = kinds});
    for (int i = width; i < count - width; i++) {
        mask->bank[i] = kinds[i] == WATER_RIVER && i % width && (i + 1) % width ? count : 0;
    }
    for (int way = 1; way >= -1; way -= 2) {
        for (int i = way > 0 ? 0 : count - 1; i >= 0 && i < count; i += way) {
            double *at = &mask->bank[i];

            if (*at > 0) {
                *at = fmin(fmin(*at, fmin(at[-way], at[-way * width]) + 1),
                           fmin(at[-way * width - 1], at[-way * width + 1]) + sqrt(2));
            }
        }
    }
    free(kinds);
}

/* Dijkstra's search from `end`, at a cost that keeps the path away from the banks. */
static void find_paths(RiverMask *mask, int end)
{
    Heap heap = {0};

    mask->towards[end] = end + 1;
    for (heap_push(&heap, 0, end); heap.count > 0 && mask->bank[end] > 0;) {
        const HeapItem item = heap_pop(&heap);

        for (int k = 0; k < 9; k++) {
            const int next = item.index + (k / 3 - 1) * mask->grid.width + k % 3 - 1;

            if (mask->bank[next] > 0 && !mask->towards[next]) {
                mask->towards[next] = item.index + 1;
                heap_push(&heap, item.key + (k % 2 ? 1 : sqrt(2)) / pow(mask->bank[next], 4), next);
            }
        }
    }
    free(heap.items);
}

static int next_node(const RiverMask *mask, int node)
{
    return mask->towards[node] - 1;
}

/* In nodes. The banks lie half a node short of the dry nodes, and the path is on average a quarter
 * of a node off the true centre. */
static double measure_width(const RiverMask *mask, int start)
{
    double sum = 0;
    int count = 0;

    for (int node = start; next_node(mask, node) != node; node = next_node(mask, node)) {
        sum += mask->bank[node];
        count++;
    }
    return 2 * sum / count - 0.5;
}

static double distance(PlanePoint a, PlanePoint b)
{
    return plane_length((PlanePoint){a.x - b.x, a.z - b.z});
}

/* Evenly spaced points, in widths, smoothed enough to lose the grid's steps. */
static void trace_centre(const RiverMask *mask, int start, double width, CentreLine *line)
{
    PlanePoint *points = line->points;
    double ahead = 0;

    for (int node = start; next_node(mask, node) != node; node = next_node(mask, node)) {
        const div_t from = div(node, mask->grid.width);
        const div_t to = div(next_node(mask, node), mask->grid.width);
        const double length = hypot(to.rem - from.rem, to.quot - from.quot);

        while (ahead < length) {
            fixture_require(line->count < POINTS_MAX, "the river is too long to measure");
            points[line->count++] =
                (PlanePoint){(float)((from.rem + (to.rem - from.rem) * ahead / length) / width),
                             (float)((from.quot + (to.quot - from.quot) * ahead / length) / width)};
            ahead += width / POINTS_PER_WIDTH;
        }
        ahead -= length;
    }
    for (int pass = 0; pass < 4; pass++) {
        PlanePoint before = points[0];

        for (int i = 1; i < line->count - 1; i++) {
            const PlanePoint own = points[i];

            points[i] = (PlanePoint){(before.x + 2 * own.x + points[i + 1].x) / 4,
                                     (before.z + 2 * own.z + points[i + 1].z) / 4};
            before = own;
        }
    }
}

static double measure_sinuosity(const CentreLine *line)
{
    PlanePoint mark = line->points[0];
    double channel = 0;
    double valley = 0;

    for (int i = 1; i < line->count; i++) {
        channel += distance(line->points[i - 1], line->points[i]);
        if (distance(mark, line->points[i]) >= VALLEY_WIDTHS || i == line->count - 1) {
            valley += distance(mark, line->points[i]);
            mark = line->points[i];
        }
    }
    return channel / valley;
}

/* Of the circle through three points; its sign tells left from right. */
static double curvature_at(const CentreLine *line, int i)
{
    const PlanePoint a = line->points[i - BEND_SPAN];
    const PlanePoint b = line->points[i];
    const PlanePoint c = line->points[i + BEND_SPAN];

    return 2 * ((b.x - a.x) * (c.z - a.z) - (b.z - a.z) * (c.x - a.x)) /
           (distance(a, b) * distance(b, c) * distance(a, c));
}

/* A bend runs from one inflection to the next, which is half a wavelength. */
static void measure_bends(const CentreLine *line, Meanders *out)
{
    static double wavelengths[POINTS_MAX];
    static double radii[POINTS_MAX];
    int count = 0;
    int start = 0;
    double turn = 0;
    double sharpest = 0;

    for (int i = BEND_SPAN; i < line->count - BEND_SPAN; i++) {
        const double curvature = curvature_at(line, i);

        if (curvature * turn < 0) {
            if (start && fabs(turn) >= BEND_TURN_MIN) {
                wavelengths[count] = 2 * distance(line->points[start], line->points[i]);
                radii[count++] = 1 / sharpest;
            }
            start = i;
            turn = sharpest = 0;
        }
        turn += curvature / POINTS_PER_WIDTH;
        sharpest = fmax(sharpest, fabs(curvature));
    }
    out->wavelength = statistics_median(wavelengths, count < 3 ? 0 : count);
    out->bend_radius = statistics_median(radii, count < 3 ? 0 : count);
}

bool measure_meanders(const WorldFixture *world, Grid grid, BlockPos from, BlockPos to,
                      Meanders *out)
{
    const size_t count = (size_t)grid.width * (size_t)grid.depth;
    const int start = node_of(grid, from);
    RiverMask mask = {grid, fixture_allocate(count, sizeof(double)),
                      fixture_allocate(count, sizeof(int))};
    CentreLine line = {0};

    measure_banks(world, &mask);
    find_paths(&mask, node_of(grid, to));

    const bool joined = mask.towards[start] != 0;

    if (joined) {
        const double width = measure_width(&mask, start);

        trace_centre(&mask, start, width, &line);
        *out = (Meanders){width * grid.step, measure_sinuosity(&line), 0, 0};
        measure_bends(&line, out);
    }
    free(mask.bank);
    free(mask.towards);
    return joined;
}
