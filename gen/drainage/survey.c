#include "gen/drainage/survey.h"

#include <stdlib.h>

#include "common/random.h"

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
    int *reads = malloc(2 * count * sizeof *reads);

    if (!reads) {
        return error_no_memory(error);
    }

    int *writes = reads + count;

    *survey =
        (Survey){.config = config, .path = path, .seed = random_named(config->seed, "drainage")};
    init_noise(&survey->border_warp[0], "border x", BORDER_WARP_FREQUENCY, survey->seed, path);
    init_noise(&survey->border_warp[1], "border z", BORDER_WARP_FREQUENCY, survey->seed, path);
    init_noise(&survey->lean[0], "lean x", LEAN_FREQUENCY, survey->seed, path);
    init_noise(&survey->lean[1], "lean z", LEAN_FREQUENCY, survey->seed, path);
    init_noise(&survey->lake_country, "lakes", LAKE_COUNTRY_FREQUENCY, survey->seed, path);
    for (size_t id = 0; id < count; id++) {
        reads[id] = writes[id] = FIELD_NONE;
    }
    for (int field = 0; field < SURVEY_COUNT; field++) {
        NodeId node = nodes[field];

        if (node != NODE_NONE && writes[node] == FIELD_NONE) {
            writes[node] = field;
        }
        survey->field_of[field] = node == NODE_NONE ? FIELD_NONE : writes[node];
    }

    bool done = program_compile(
        &survey->program, &(ProgramDesc){&config->graph, reads, writes, config->seed, path}, error);

    free(reads);
    return done;
}

void survey_free(Survey *survey)
{
    program_free(&survey->program);
}

bool survey_begin(SurveyQueue *queue, const Survey *survey)
{
    *queue = (SurveyQueue){.survey = survey};
    queue->registers = calloc((size_t)survey->program.register_count + 1, sizeof(Register));
    return queue->registers != NULL;
}

static void flush(SurveyQueue *queue)
{
    const Survey *survey = queue->survey;
    float values[SURVEY_COUNT][PROGRAM_BATCH];

    program_run(&survey->program, (Points){queue->count, queue->x, queue->z}, (float *)values,
                PROGRAM_BATCH, queue->registers);
    for (int field = 0; field < SURVEY_COUNT; field++) {
        float most = field == SURVEY_HEIGHT ? (float)(survey->config->height - 1) : AMOUNT_MAX;

        for (int i = 0; i < queue->count && queue->out[field]; i++) {
            float value =
                survey->field_of[field] == FIELD_NONE ? 0 : values[survey->field_of[field]][i];

            queue->out[field][queue->index[i]] = clamp_float(value, 0, most);
        }
    }
    queue->count = 0;
}

void survey_add(SurveyQueue *queue, int32_t x, int32_t z, int32_t index)
{
    queue->x[queue->count] = x;
    queue->z[queue->count] = z;
    queue->index[queue->count++] = index;
    if (queue->count == PROGRAM_BATCH) {
        flush(queue);
    }
}

void survey_end(SurveyQueue *queue)
{
    flush(queue);
    free(queue->registers);
}
