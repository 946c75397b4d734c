#include "gen/terrain/cave_field.h"

#include "common/random.h"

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

static const CavePillar *pillar_at(const CaveField *field, CaveCache *cache, int32_t x, int32_t z,
                                   int levels)
{
    CavePillar *pillar = &cache->pillars[(uint32_t)z / CAVE_STEP % CAVE_CACHE_DEPTH]
                                        [(uint32_t)x / CAVE_STEP % CAVE_CACHE_WIDTH];

    if (pillar->x != x || pillar->z != z) {
        pillar->x = x;
        pillar->z = z;
        pillar->levels = 0;
    }
    if (pillar->levels < levels) {
        field->kernels->extend(field, pillar, levels);
    }
    return pillar;
}

void cave_field_hollows(const CaveField *field, CaveCache *cache, BlockPos low, int high,
                        uint16_t *hollow)
{
    int to = high / CAVE_STEP + 1;
    const CavePillar *corners[4];

    for (int i = 0; i < 4; i++) {
        corners[i] = pillar_at(field, cache, (low.x & -CAVE_STEP) + i % 2 * CAVE_STEP,
                               (low.z & -CAVE_STEP) + i / 2 * CAVE_STEP, to + 1);
    }
    field->kernels->find_hollows(corners, low.y / CAVE_STEP, to, hollow);
}
