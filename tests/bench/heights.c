/* Reads a square of heights through the public library, as tests/bench/heights.py does from Python.
 * Usage: heights SEED SIDE THREADS. Prints the seconds taken and the sum of the heights. */
#include "common/os/clock.h"
#include "include/orogen.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

static int read_square(orogen_context *context, const char *seed, int32_t side)
{
    orogen_area area = OROGEN_AREA(-side / 2, -side / 2, side, side);
    size_t count = (size_t)side * (size_t)side;
    double start = clock_now();
    int16_t *heights = malloc(count * sizeof *heights);
    orogen_world *world = NULL;
    int failed = !heights || orogen_open_preset(context, "default", seed, &world) ||
                 orogen_read_heights(context, world, &area, 1, 0, heights, count);
    double seconds = clock_now() - start;

    if (failed) {
        fprintf(stderr, "heights: %s\n", heights ? orogen_context_error(context) : "out of memory");
    } else {
        int64_t sum = 0;

        for (size_t i = 0; i < count; i++) {
            sum += heights[i];
        }
        printf("%f %" PRId64 "\n", seconds, sum);
    }
    orogen_close(world);
    free(heights);
    return failed;
}

int main(int argc, char **argv)
{
    if (argc != 4) {
        fputs("usage: heights SEED SIDE THREADS\n", stderr);
        return 2;
    }
    orogen_context *context = orogen_context_create();
    int failed = orogen_context_set_threads(context, (int32_t)strtol(argv[3], NULL, 10)) ||
                 read_square(context, argv[1], (int32_t)strtol(argv[2], NULL, 10));

    orogen_context_destroy(context);
    return failed;
}
