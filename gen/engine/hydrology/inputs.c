#include "gen/engine/hydrology/inputs.h"

#include <stdlib.h>

#include "common/base/random.h"

static const double BORDER_WARP_FREQUENCY = 0.013;
static const double FLOW_BIAS_FREQUENCY = 0.011;
static const double LAKE_NOISE_FREQUENCY = 0.0021;
static const double SPUR_FREQUENCY = 0.1; /* in a basin's own scale */
static const float AMOUNT_MAX = 100;      /* of rain or erodibility */

static void init_noise(Noise *noise, const char *name, double frequency, uint64_t seed,
                       SimdPath path)
{
    NoiseSpec spec = {.kind = NOISE_PERLIN,
                      .octaves = 2,
                      .lacunarity = 2.3,
                      .persistence = 0.7,
                      .frequency = frequency,
                      .salt = random_named(1, name)};

    noise_init(noise, &spec, seed, path);
}

/* Compiles the first `count` inputs. The distance to the sea is read from the field after them. */
static bool compile(DrainageInputs *inputs, int count, Program *program, Error *error)
{
    const Config *config = inputs->config;
    const NodeId nodes[INPUT_COUNT] = {
        config->terrain_height,
        config->rivers.kind == RIVERS_DRAINAGE ? config->rivers.drainage.rain : NODE_NONE,
        config->erosion.enabled ? config->erosion.strength : NODE_NONE};
    NodeFields *fields = calloc((size_t)config->graph.count, sizeof *fields);

    if (!fields) {
        return error_no_memory(error);
    }
    for (NodeId id = 0; id < config->graph.count; id++) {
        fields[id] = NODE_FIELDS_NONE;
        fields[id].read = config->graph.nodes[id].op == OP_SEA_DISTANCE ? INPUT_COUNT : FIELD_NONE;
    }
    for (int field = 0; field < count; field++) {
        NodeId node = nodes[field];

        if (node != NODE_NONE && fields[node].write == FIELD_NONE) {
            fields[node].write = field;
            inputs->reads_sea_distance |=
                graph_find_input(&config->graph, node, OP_SEA_DISTANCE) != NODE_NONE;
        }
        inputs->field_of[field] = node == NODE_NONE ? FIELD_NONE : fields[node].write;
    }

    const ProgramDesc desc = {&config->graph, fields, PROGRAM_BATCH, config->seed, inputs->path};
    const bool done = program_compile(program, &desc, error);

    free(fields);
    return done;
}

bool drainage_inputs_init(DrainageInputs *inputs, const Config *config, SimdPath path, Error *error)
{
    const int basin_scale =
        (config->rivers.drainage.basin_size + BASIN_SIZE_UNIT / 2) / BASIN_SIZE_UNIT;
    const uint64_t seed = random_named(config->seed, "drainage");

    *inputs = (DrainageInputs){
        .config = config, .path = path, .seed = seed, .basin_spacing = (float)(8 * basin_scale)};
    init_noise(&inputs->border_warp[0], "border x", BORDER_WARP_FREQUENCY, seed, path);
    init_noise(&inputs->border_warp[1], "border z", BORDER_WARP_FREQUENCY, seed, path);
    init_noise(&inputs->flow_bias[0], "lean x", FLOW_BIAS_FREQUENCY, seed, path);
    init_noise(&inputs->flow_bias[1], "lean z", FLOW_BIAS_FREQUENCY, seed, path);
    init_noise(&inputs->lake_noise, "lakes", LAKE_NOISE_FREQUENCY, seed, path);
    init_noise(&inputs->spurs, "spurs", SPUR_FREQUENCY / max_int(basin_scale, 1), seed, path);
    return compile(inputs, INPUT_HEIGHT + 1, &inputs->height_program, error) &&
           compile(inputs, INPUT_COUNT, &inputs->program, error);
}

void drainage_inputs_free(DrainageInputs *inputs)
{
    program_free(&inputs->program);
    program_free(&inputs->height_program);
}

enum {
    BLOCK_COLUMNS = INPUT_BLOCK * INPUT_BLOCK,
    BATCH_BLOCKS = PROGRAM_BATCH / BLOCK_COLUMNS,
};

/* Blocks waiting to be sampled. Points that lie close together share most of their noise's work. */
typedef struct {
    int count;
    int corners[BATCH_BLOCKS]; /* in the grid's arrays */
    int32_t x[PROGRAM_BATCH], z[PROGRAM_BATCH];
    Register *registers;
    bool failed;
} SampleQueue;

static void flush(const DrainageInputs *inputs, const InputGrid *grid, SampleQueue *queue)
{
    const Points points = {queue->count * BLOCK_COLUMNS, queue->x, queue->z};
    const bool height_only = !grid->out[INPUT_RAIN] && !grid->out[INPUT_ERODIBILITY];
    SIMD_ALIGNED float values[INPUT_COUNT + 1][PROGRAM_BATCH];

    if (!height_only && inputs->reads_sea_distance &&
        !grid->sample_sea_distance(grid->sea, points, values[INPUT_COUNT])) {
        queue->failed = true;
        queue->count = 0;
        return;
    }
    program_run(height_only ? &inputs->height_program : &inputs->program, points, (float *)values,
                queue->registers);
    for (int field = 0; field < INPUT_COUNT; field++) {
        float most = field == INPUT_HEIGHT ? (float)(inputs->config->height - 1) : AMOUNT_MAX;
        int source = inputs->field_of[field];

        for (int row = 0;
             row < queue->count * INPUT_BLOCK && grid->out[field] && source != FIELD_NONE; row++) {
            float *out = grid->out[field] + queue->corners[row / INPUT_BLOCK] +
                         row % INPUT_BLOCK * grid->width;

            for (int i = 0; i < INPUT_BLOCK; i++) {
                out[i] = clamp_float(values[source][row * INPUT_BLOCK + i], 0, most);
            }
        }
    }
    queue->count = 0;
}

static void enqueue(const DrainageInputs *inputs, const InputGrid *grid, SampleQueue *queue,
                    int left, int top)
{
    int32_t x = grid->x + left * grid->step;
    int32_t z = grid->z + top * grid->step;
    /* Noise is fastest in batches that have one anchor, which only small blocks can make. */
    const bool new_anchor = grid->step * INPUT_BLOCK <= NOISE_ANCHOR_SIDE / 2 &&
                            noise_anchor((x ^ queue->x[0]) | (z ^ queue->z[0]));

    if (queue->count == BATCH_BLOCKS || new_anchor) {
        flush(inputs, grid, queue);
    }
    for (int i = 0; i < BLOCK_COLUMNS; i++) {
        queue->x[queue->count * BLOCK_COLUMNS + i] = x + i % INPUT_BLOCK * grid->step;
        queue->z[queue->count * BLOCK_COLUMNS + i] = z + i / INPUT_BLOCK * grid->step;
    }
    queue->corners[queue->count++] = top * grid->width + left;
}

bool drainage_inputs_sample(const DrainageInputs *inputs, const InputGrid *grid)
{
    const int across = grid->width / INPUT_BLOCK;
    const int down = grid->depth / INPUT_BLOCK;
    const int registers =
        max_int(inputs->program.register_count, inputs->height_program.register_count);
    SampleQueue queue = {.registers = aligned_memory(((size_t)registers + 1) * sizeof(Register))};

    if (!queue.registers) {
        return false;
    }
    /* Two rows of blocks at a time, so that a batch is square. */
    for (int pair = 0; pair < down; pair += 2) {
        for (int n = 0; n < 2 * across; n++) {
            int j = pair + n % 2;

            if (j < down && (!grid->wanted || grid->wanted[j * across + n / 2])) {
                enqueue(inputs, grid, &queue, n / 2 * INPUT_BLOCK, j * INPUT_BLOCK);
            }
        }
    }
    flush(inputs, grid, &queue);
    aligned_free(queue.registers);
    return !queue.failed;
}
