#include "gen/engine/terrain/cave_field.h"

#include "common/base/random.h"

static const double TUNNEL_SQUASH = 1.6; /* tunnels run more level than steep */
static const double CAVERN_SQUASH = 2.2; /* caverns are wider than tall */
static const double ROUGHNESS_FREQUENCY = 0.06;
static const double NOISE_GRADIENT = 0.8; /* the typical change of the noise over one cycle */
static const double CAVERN_RAREST = 0.75; /* the noise must pass this at size 0 */
static const double CAVERN_COMMONEST = 0.1;
static const double UPLAND_FLARE = 0.5; /* tunnels widen by this above the sea, for roomy mouths */
static const double TAPER = 10;         /* blocks over which caves close towards their limits */

/* 0 at a limit, and 1 well inside it. */
static double taper(int blocks_inside)
{
    return blocks_inside <= 0 ? 0 : blocks_inside >= TAPER ? 1 : blocks_inside / TAPER;
}

void cave_field_init(CaveField *field, const Config *config, SimdPath path)
{
    const Caves *caves = &config->caves;
    uint64_t seed = random_named(config->seed, "caves");
    double threshold = CAVERN_RAREST + (CAVERN_COMMONEST - CAVERN_RAREST) * caves->cavern_size;

    field->kernels = SIMD_PICK(cave_kernels, path);
    for (uint64_t i = 0; i < 2; i++) {
        noise3_init(&field->tunnel[i], caves->tunnel_frequency, TUNNEL_SQUASH, random_fork(seed, i),
                    path);
    }
    noise3_init(&field->cavern, caves->cavern_frequency, CAVERN_SQUASH,
                random_named(seed, "caverns"), path);
    noise3_init(&field->roughness, ROUGHNESS_FREQUENCY, 1, random_named(seed, "roughness"), path);
    field->tunnel_radius = (float)(caves->tunnel_width * caves->tunnel_frequency * NOISE_GRADIENT);
    field->cavern_levels = caves->cavern_size > 0 ? caves->cavern_max_y / CAVE_STEP + 1 : 0;
    for (int level = 0; level < CAVE_LEVELS_MAX; level++) {
        int y = level * CAVE_STEP;
        double closed = 1 - taper(min_int(y - caves->min_y + CAVE_STEP, caves->cavern_max_y - y));

        field->cavern_bias[level] = (float)(-threshold - closed * closed);
        field->tunnel_scale[level] =
            (float)(taper(y - caves->min_y + CAVE_STEP) *
                    (1 + UPLAND_FLARE * taper(y - config->sea_level + CAVE_STEP)));
    }
}

enum {
    SPANS_MAX = 32
};

/* Spans that are waiting to be sampled together. */
typedef struct {
    const CaveField *field;
    CaveCache *cache;
    int count, levels;
    CaveSpan spans[SPANS_MAX];
} SpanBatch;

static void flush_batch(SpanBatch *batch)
{
    if (batch->count > 0) {
        batch->field->kernels->sample(batch->field, batch->spans, batch->count);
    }
    batch->count = batch->levels = 0;
}

static bool has_room(const SpanBatch *batch, int32_t x, int32_t z)
{
    return batch->count == 0 || (batch->count < SPANS_MAX && batch->levels < NOISE_BATCH &&
                                 !noise_anchor((batch->spans[0].lattice_column->x ^ x) |
                                               (batch->spans[0].lattice_column->z ^ z)));
}

/* The column holds values for blocks up to `high` once the batch is flushed. */
static inline const CaveColumn *request_column(SpanBatch *batch, int32_t x, int32_t z, int high)
{
    const int levels = high / CAVE_STEP + 2;
    CaveColumn *lattice_column =
        &batch->cache->lattice_columns[(uint32_t)z / CAVE_STEP % CAVE_CACHE_DEPTH]
                                      [(uint32_t)x / CAVE_STEP % CAVE_CACHE_WIDTH];

    if (lattice_column->x != x || lattice_column->z != z) {
        lattice_column->x = x;
        lattice_column->z = z;
        lattice_column->levels = 0;
    }
    while (lattice_column->levels < levels) {
        if (!has_room(batch, x, z)) {
            flush_batch(batch);
        }

        int count = min_int(levels - lattice_column->levels, NOISE_BATCH - batch->levels);

        batch->spans[batch->count++] = (CaveSpan){lattice_column, lattice_column->levels, count};
        batch->levels += count;
        lattice_column->levels += count;
    }
    return lattice_column;
}

static void batch_init(SpanBatch *batch, const CaveField *field, CaveCache *cache)
{
    batch->field = field;
    batch->cache = cache;
    batch->count = batch->levels = 0;
}

void cave_field_prepare(const CaveField *field, CaveCache *cache, ChunkPos chunk, const int *high)
{
    const int last = CAVE_CHUNK_CELLS - 1;
    SpanBatch batch;

    batch_init(&batch, field, cache);
    for (int j = 0; j <= CAVE_CHUNK_CELLS; j++) {
        const int *north = high + max_int(j - 1, 0) * CAVE_CHUNK_CELLS;
        const int *south = high + min_int(j, last) * CAVE_CHUNK_CELLS;

        for (int i = 0; i <= CAVE_CHUNK_CELLS; i++) {
            int west = max_int(north[max_int(i - 1, 0)], south[max_int(i - 1, 0)]);
            int east = max_int(north[min_int(i, last)], south[min_int(i, last)]);

            request_column(&batch, chunk.x * CHUNK_SIDE + i * CAVE_STEP,
                           chunk.z * CHUNK_SIDE + j * CAVE_STEP, max_int(west, east));
        }
    }
    flush_batch(&batch);
}

void cave_field_hollows(const CaveField *field, CaveCache *cache, BlockPos low, int high,
                        uint16_t *hollow)
{
    const CaveColumn *corners[4];
    SpanBatch batch;

    batch_init(&batch, field, cache);
    for (int i = 0; i < 4; i++) {
        corners[i] = request_column(&batch, (low.x & -CAVE_STEP) + i % 2 * CAVE_STEP,
                                    (low.z & -CAVE_STEP) + i / 2 * CAVE_STEP, high);
    }
    flush_batch(&batch);
    field->kernels->find_hollows(corners, low.y / CAVE_STEP, high / CAVE_STEP + 1, hollow);
}
