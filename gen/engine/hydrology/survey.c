#include "gen/engine/hydrology/survey.h"

#include <stdlib.h>

#include "common/base/random.h"

static const double BORDER_WARP_FREQUENCY = 0.013;
static const double LEAN_FREQUENCY = 0.011;
static const double LAKE_COUNTRY_FREQUENCY = 0.0021;
static const float AMOUNT_MAX = 100; /* of rain or softness */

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

bool survey_init(Survey *survey, const Config *config, SimdPath path, Error *error)
{
    const NodeId nodes[SURVEY_COUNT] = {
        config->terrain_height,
        config->rivers.kind == RIVERS_DRAINAGE ? config->rivers.drainage.rain : NODE_NONE,
        config->erosion.enabled ? config->erosion.strength : NODE_NONE};
    size_t count = (size_t)config->graph.count;
    NodeFields *fields = calloc(count, sizeof *fields);

    if (!fields) {
        return error_no_memory(error);
    }
    *survey =
        (Survey){.config = config, .path = path, .seed = random_named(config->seed, "drainage")};
    init_noise(&survey->border_warp[0], "border x", BORDER_WARP_FREQUENCY, survey->seed, path);
    init_noise(&survey->border_warp[1], "border z", BORDER_WARP_FREQUENCY, survey->seed, path);
    init_noise(&survey->lean[0], "lean x", LEAN_FREQUENCY, survey->seed, path);
    init_noise(&survey->lean[1], "lean z", LEAN_FREQUENCY, survey->seed, path);
    init_noise(&survey->lake_country, "lakes", LAKE_COUNTRY_FREQUENCY, survey->seed, path);
    for (size_t id = 0; id < count; id++) {
        fields[id] = NODE_FIELDS_NONE;
    }
    for (int field = 0; field < SURVEY_COUNT; field++) {
        NodeId node = nodes[field];

        if (node != NODE_NONE && fields[node].write == FIELD_NONE) {
            fields[node].write = field;
        }
        survey->field_of[field] = node == NODE_NONE ? FIELD_NONE : fields[node].write;
    }

    bool done = program_compile(
        &survey->program, &(ProgramDesc){&config->graph, fields, PROGRAM_BATCH, config->seed, path},
        error);

    free(fields);
    return done;
}

void survey_free(Survey *survey)
{
    program_free(&survey->program);
}

enum {
    BLOCK_COLUMNS = SURVEY_BLOCK * SURVEY_BLOCK,
    BATCH_BLOCKS = PROGRAM_BATCH / BLOCK_COLUMNS,
};

/* Blocks waiting to be sampled. Points that lie close together share most of their noise's work. */
typedef struct {
    int count;
    int corners[BATCH_BLOCKS]; /* in the grid's arrays */
    int32_t x[PROGRAM_BATCH], z[PROGRAM_BATCH];
    Register *registers;
} Queue;

static void flush(const Survey *survey, const SurveyGrid *grid, Queue *queue)
{
    SIMD_ALIGNED float values[SURVEY_COUNT][PROGRAM_BATCH];

    program_run(&survey->program, (Points){queue->count * BLOCK_COLUMNS, queue->x, queue->z},
                (float *)values, queue->registers);
    for (int field = 0; field < SURVEY_COUNT; field++) {
        float most = field == SURVEY_HEIGHT ? (float)(survey->config->height - 1) : AMOUNT_MAX;
        int source = survey->field_of[field];

        for (int row = 0;
             row < queue->count * SURVEY_BLOCK && grid->out[field] && source != FIELD_NONE; row++) {
            float *out = grid->out[field] + queue->corners[row / SURVEY_BLOCK] +
                         row % SURVEY_BLOCK * grid->width;

            for (int i = 0; i < SURVEY_BLOCK; i++) {
                out[i] = clamp_float(values[source][row * SURVEY_BLOCK + i], 0, most);
            }
        }
    }
    queue->count = 0;
}

static void enqueue(const Survey *survey, const SurveyGrid *grid, Queue *queue, int left, int top)
{
    int32_t x = grid->x + left * grid->step;
    int32_t z = grid->z + top * grid->step;

    if (queue->count == BATCH_BLOCKS || noise_anchor((x ^ queue->x[0]) | (z ^ queue->z[0]))) {
        flush(survey, grid, queue);
    }
    for (int i = 0; i < BLOCK_COLUMNS; i++) {
        queue->x[queue->count * BLOCK_COLUMNS + i] = x + i % SURVEY_BLOCK * grid->step;
        queue->z[queue->count * BLOCK_COLUMNS + i] = z + i / SURVEY_BLOCK * grid->step;
    }
    queue->corners[queue->count++] = top * grid->width + left;
}

bool survey_sample(const Survey *survey, const SurveyGrid *grid)
{
    const int across = grid->width / SURVEY_BLOCK;
    const int down = grid->depth / SURVEY_BLOCK;
    Queue queue = {.registers = aligned_memory(((size_t)survey->program.register_count + 1) *
                                               sizeof(Register))};

    if (!queue.registers) {
        return false;
    }
    /* Two rows of blocks at a time, so that a batch is square. */
    for (int pair = 0; pair < down; pair += 2) {
        for (int n = 0; n < 2 * across; n++) {
            int j = pair + n % 2;

            if (j < down && (!grid->wanted || grid->wanted[j * across + n / 2])) {
                enqueue(survey, grid, &queue, n / 2 * SURVEY_BLOCK, j * SURVEY_BLOCK);
            }
        }
    }
    flush(survey, grid, &queue);
    free(queue.registers);
    return true;
}
