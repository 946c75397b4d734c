/* Meshes every chunk of the preset `default` in a square around the origin, once each and on one
 * thread. Prints lines of "NAME TOTAL" for tests/bench/run.py. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/os/stopwatch.h"
#include "gen/engine/config/load.h"
#include "gen/engine/generator.h"
#include "view/mesh/mesher.h"

enum {
    RADIUS_MAX = 64, /* chunks */
    ROW_MAX = 2 * RADIUS_MAX + 3,
    SLAB_HEIGHT = 16,
};

typedef struct {
    int radius;
    bool lit;
    Generator *gen;
    Scratch *scratch;
    Mesher *mesher;
    Chunk *rows[3][ROW_MAX]; /* the last three rows made, by their number modulo 3 */
    double seconds;
    long chunks, quads, bytes, slabs;
} Run;

/* Solid rock and empty sky cost next to nothing, so only slabs with a face earn their voxels. */
static int slabs_with_faces(const ChunkMesh *mesh)
{
    uint64_t slabs = 0;

    for (uint32_t i = 0; i < mesh->quad_count; i++) {
        QuadPlace place = quad_place(mesh->quads[i]);

        for (int slab = place.y / SLAB_HEIGHT; slab <= quad_top(place) / SLAB_HEIGHT; slab++) {
            slabs |= 1ULL << slab;
        }
    }
    return __builtin_popcountll(slabs);
}

/* The chunk whose north-west neighbour is in this row and column. */
static bool mesh_chunk(Run *run, int row, int column, Error *error)
{
    ChunkNeighbourhood around;

    for (int i = 0; i < 9; i++) {
        around.chunks[i / 3][i % 3] = run->rows[(row + i / 3) % 3][column + i % 3];
    }
    double start = clock_seconds(CLOCK_THREAD_CPUTIME_ID);
    ChunkMesh *mesh = (run->lit ? mesher_build : mesher_build_unlit)(run->mesher, &around, error);
    run->seconds += clock_seconds(CLOCK_THREAD_CPUTIME_ID) - start;
    if (!mesh) {
        return false;
    }
    run->chunks++;
    run->quads += mesh->quad_count;
    run->bytes += (long)chunk_mesh_bytes(mesh);
    run->slabs += slabs_with_faces(mesh);
    chunk_mesh_destroy(mesh);
    return true;
}

static bool mesh_square(Run *run, int height, Error *error)
{
    int side = 2 * run->radius + 3;

    for (int row = 0; row < side; row++) {
        for (int column = 0; column < side; column++) {
            Chunk **chunk = &run->rows[row % 3][column];
            ChunkPos pos = {column - run->radius - 1, row - run->radius - 1};

            *chunk = *chunk ? *chunk : chunk_create(height);
            if (!*chunk) {
                return error_no_memory(error);
            }
            if (!generator_fill_chunk(run->gen, pos, run->scratch, *chunk, error) ||
                (row >= 2 && column >= 2 && !mesh_chunk(run, row - 2, column - 2, error))) {
                return false;
            }
        }
    }
    return true;
}

static bool measure(Run *run, const Config *config, Error *error)
{
    const Color tints[BIOME_ID_COUNT] = {0}; /* their values do not affect the time */

    run->gen = generator_create(config, error);
    run->scratch = run->gen ? scratch_create(run->gen, error) : NULL;
    run->mesher =
        run->scratch ? mesher_create(&config->blocks, tints, config->height, error) : NULL;
    bool ok = run->mesher && mesh_square(run, config->height, error);

    for (int i = 0; i < 3 * ROW_MAX; i++) {
        chunk_destroy(run->rows[i / ROW_MAX][i % ROW_MAX]);
    }
    mesher_destroy(run->mesher);
    scratch_destroy(run->scratch);
    generator_destroy(run->gen);
    return ok;
}

int main(int argc, char **argv)
{
    long radius = argc == 4 ? strtol(argv[2], NULL, 10) : 0;
    Error error;

    if (radius < 1 || radius > RADIUS_MAX ||
        (strcmp(argv[3], "lit") != 0 && strcmp(argv[3], "unlit") != 0)) {
        fprintf(stderr, "usage: %s SEED RADIUS-UP-TO-%d lit|unlit\n", argv[0], RADIUS_MAX);
        return 2;
    }
    Run run = {.radius = (int)radius, .lit = strcmp(argv[3], "lit") == 0};
    Config *config = config_load_preset("default", argv[1], &error);
    bool ok = config && measure(&run, config, &error);

    config_free(config);
    if (!ok) {
        fprintf(stderr, "%s: %s\n", argv[0], error.message);
        return 2;
    }
    printf("chunks %ld\nquads %ld\nbytes %ld\nvoxels %ld\n", run.chunks, run.quads, run.bytes,
           run.slabs * SLAB_HEIGHT * CHUNK_COLUMNS);
    printf("seconds %f\n", run.seconds);
    return 0;
}
