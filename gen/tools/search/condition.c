/* The conditions on columns. They filter on a coarse lattice of places, and confirm on windows:
 * grids of TILE_SIDE squared exact columns, of which the first is centred on the condition. */
#include "gen/tools/search/condition.h"

#include <stdlib.h>

#include "gen/engine/config/load.h"
#include "gen/engine/terrain/predictor.h"

enum {
    LATTICE_RADIUS = 16, /* places from the centre to the edge */
    LATTICE_PLACES_MAX = (2 * LATTICE_RADIUS + 1) * (2 * LATTICE_RADIUS + 1),
    WINDOWS_MAX = 16,    /* searched for one seed; each may need catchments of its own */
    WINDOW_STEP_MAX = 8, /* blocks; a wider step would pass over streams */
    EVERYWHERE_RADIUS_MAX = 4096,
};

typedef struct {
    const SeedCondition *condition;
    Predictor *predictor;
    int step;  /* blocks between a window's columns */
    int count; /* of places, which are columns of windows, and are sorted nearest first */
    int32_t x[LATTICE_PLACES_MAX], z[LATTICE_PLACES_MAX];
    Prediction predictions[LATTICE_PLACES_MAX];
} ColumnFilter;

/* Counted in windows from the centre. */
typedef struct {
    int across, down;
} WindowPos;

static bool prepare_biome(SeedCondition *condition, Config *config, Error *error)
{
    Graph *graph = &config->graph;

    if (!config_find_biome(config, condition->subject, &condition->biome, error)) {
        return false;
    }

    NodeId test = config->biomes[condition->biome].when;

    if (condition->biome == config->biome_count - 1) {
        test = graph_constant(graph, 1, error);
    }
    /* The first biome whose "when" holds wins. */
    for (int i = 0; i < condition->biome && test != NODE_NONE; i++) {
        const NodeId fails =
            graph_op(graph, OP_NOT, config->biomes[i].when, NODE_NONE, NODE_NONE, error);

        test = fails == NODE_NONE ? fails : graph_op(graph, OP_AND, test, fails, NODE_NONE, error);
    }
    condition->test = test;
    return test != NODE_NONE;
}

static bool prepare_where(SeedCondition *condition, Config *config, Error *error)
{
    return config_add_expression(config, "expression", condition->subject, &condition->test, error);
}

/* `found` tells whether the condition is about this column. */
static SearchResult place_at(const SeedCondition *condition, int32_t x, int32_t z)
{
    const int64_t dx = x - condition->x;
    const int64_t dz = z - condition->z;
    const int64_t squared = dx * dx + dz * dz;
    const bool inside = squared <= (int64_t)condition->radius * condition->radius &&
                        abs(x) <= WORLD_LIMIT && abs(z) <= WORLD_LIMIT;

    return (SearchResult){inside, x, z, squared};
}

static int compare_nearness(const void *first, const void *second)
{
    const SearchResult *a = first;
    const SearchResult *b = second;

    if (a->distance_squared != b->distance_squared) {
        return a->distance_squared < b->distance_squared ? -1 : 1;
    }
    return a->z != b->z ? a->z - b->z : a->x - b->x;
}

static void lay_lattice(ColumnFilter *filter)
{
    const SeedCondition *condition = filter->condition;
    const int steps = condition->radius / filter->step;
    const int half = min_int(steps, LATTICE_RADIUS);
    SearchResult places[LATTICE_PLACES_MAX];

    for (int j = -half; j <= half; j++) {
        for (int i = -half; i <= half; i++) {
            places[filter->count] =
                place_at(condition, condition->x + i * steps / max_int(half, 1) * filter->step,
                         condition->z + j * steps / max_int(half, 1) * filter->step);
            filter->count += places[filter->count].found;
        }
    }
    qsort(places, (size_t)filter->count, sizeof *places, compare_nearness);
    for (int i = 0; i < filter->count; i++) {
        filter->x[i] = places[i].x;
        filter->z[i] = places[i].z;
    }
}

static void *create_filter(const SeedCondition *condition, const Config *config, Error *error)
{
    ColumnFilter *filter = calloc(1, sizeof *filter);

    if (!filter) {
        (void)error_no_memory(error);
        return NULL;
    }
    filter->condition = condition;
    filter->step = clamp_int(condition->radius / (2 * TILE_SIDE), 1, WINDOW_STEP_MAX);
    filter->predictor = predictor_create(config, condition->test, error);
    if (!filter->predictor) {
        free(filter);
        return NULL;
    }
    lay_lattice(filter);
    return filter;
}

static void destroy_filter(void *context)
{
    ColumnFilter *filter = context;

    predictor_destroy(filter->predictor);
    free(filter);
}

/* Predicts the batch of places that starts at `first`, and returns the highest prediction. */
static Prediction predict_batch(ColumnFilter *filter, uint64_t seed, int first)
{
    const Points places = {filter->count, filter->x, filter->z};

    return predictor_run(filter->predictor, seed, points_batch(places, first),
                         filter->predictions + first);
}

static bool predicts_any(ColumnFilter *filter, uint64_t seed, Prediction least)
{
    for (int first = 0; first < filter->count; first += PROBE_POINTS_MAX) {
        if (predict_batch(filter, seed, first) >= least) {
            return true;
        }
    }
    return false;
}

static bool may_be_somewhere(void *filter, uint64_t seed)
{
    return predicts_any(filter, seed, PREDICTED_POSSIBLE);
}

static bool may_be_nowhere(void *filter, uint64_t seed)
{
    return !predicts_any(filter, seed, PREDICTED_TRUE);
}

static int window_of(int offset, int step)
{
    const int columns = offset / step + TILE_SIDE / 2;

    return columns / TILE_SIDE - (columns % TILE_SIDE < 0);
}

/* Leaves out the rows and columns that lie wholly beyond the radius. */
static Grid window_grid(const SeedCondition *condition, WindowPos pos, int step)
{
    const int steps = condition->radius / step;
    const int left = max_int(pos.across * TILE_SIDE - TILE_SIDE / 2, -steps);
    const int top = max_int(pos.down * TILE_SIDE - TILE_SIDE / 2, -steps);
    const int right = min_int(pos.across * TILE_SIDE + TILE_SIDE / 2 - 1, steps);
    const int bottom = min_int(pos.down * TILE_SIDE + TILE_SIDE / 2 - 1, steps);

    return (Grid){condition->x + left * step, condition->z + top * step, step, right - left + 1,
                  bottom - top + 1};
}

/* Finds the grid's nearest column that has the subject, within the radius. */
static bool search_window(const SeedCondition *condition, const SeedWorld *world, Grid grid,
                          SearchResult *out, Error *error)
{
    const bool is_biome = condition->kind != &CONDITION_WHERE;
    const SearchResult nearest =
        place_at(condition, clamp_int(condition->x, grid.x, grid.x + (grid.width - 1) * grid.step),
                 clamp_int(condition->z, grid.z, grid.z + (grid.depth - 1) * grid.step));
    BiomeId biomes[TILE_COLUMNS];
    float values[TILE_COLUMNS];

    *out = (SearchResult){0};
    if (!nearest.found) {
        return true;
    }
    if (!monitor_check(world->monitors[0], error) || !monitor_check(world->monitors[1], error) ||
        !(is_biome ? generator_sample(world->gen, grid, world->scratch, &(Samples){.biome = biomes},
                                      error)
                   : generator_sample_layer(world->gen, grid, world->test_layer, world->scratch,
                                            values, error))) {
        return false;
    }
    for (int i = 0; i < grid.width * grid.depth; i++) {
        if (is_biome ? biomes[i] == condition->biome : values[i] != 0) {
            const SearchResult place = place_at(condition, grid.x + i % grid.width * grid.step,
                                                grid.z + i / grid.width * grid.step);

            if (place.found && (!out->found || compare_nearness(&place, out) < 0)) {
                *out = place;
            }
        }
    }
    return true;
}

/* Adds the windows of the places that have this prediction, and returns the new count. */
static int list_windows(const ColumnFilter *filter, Prediction wanted, WindowPos *windows,
                        int count)
{
    for (int i = 0; i < filter->count && count < WINDOWS_MAX; i++) {
        const WindowPos pos = {window_of(filter->x[i] - filter->condition->x, filter->step),
                               window_of(filter->z[i] - filter->condition->z, filter->step)};
        bool is_new = filter->predictions[i] == wanted;

        for (int k = 0; k < count && is_new; k++) {
            is_new = windows[k].across != pos.across || windows[k].down != pos.down;
        }
        if (is_new) {
            windows[count++] = pos;
        }
    }
    return count;
}

static bool confirm_somewhere(void *context, const SeedWorld *world, SearchResult *out,
                              Error *error)
{
    ColumnFilter *filter = context;
    WindowPos windows[WINDOWS_MAX];

    for (int first = 0; first < filter->count; first += PROBE_POINTS_MAX) {
        predict_batch(filter, world->seed, first);
    }

    const int likely = list_windows(filter, PREDICTED_TRUE, windows, 0);
    const int count = list_windows(filter, PREDICTED_POSSIBLE, windows, likely);
    bool ok = true;

    *out = (SearchResult){0};
    for (int i = 0; ok && i < count && !out->found; i++) {
        ok = search_window(filter->condition, world,
                           window_grid(filter->condition, windows[i], filter->step), out, error);
    }
    return ok;
}

/* Searches every window, until one has the subject. */
static bool search_all(const SeedCondition *condition, const SeedWorld *world, int step,
                       SearchResult *out, Error *error)
{
    const int first = window_of(-condition->radius, step);
    const int side = window_of(condition->radius, step) - first + 1;
    bool ok = true;

    for (int i = 0; ok && i < side * side && !out->found; i++) {
        const WindowPos pos = {first + i % side, first + i / side};

        ok = search_window(condition, world, window_grid(condition, pos, step), out, error);
    }
    return ok;
}

/* A coarse pass rejects most false seeds, before every column is sampled. */
static bool confirm_nowhere(void *context, const SeedWorld *world, SearchResult *out, Error *error)
{
    const SeedCondition *condition = ((const ColumnFilter *)context)->condition;
    const int64_t width = 2 * (int64_t)condition->radius;
    SearchResult exception = {0};

    if (condition->radius > TILE_SIDE * WINDOW_STEP_MAX) {
        generator_expect_sweep(world->gen, width, width);
    }
    if (!search_all(condition, world, WINDOW_STEP_MAX, &exception, error) ||
        !search_all(condition, world, 1, &exception, error)) {
        return false;
    }
    *out = (SearchResult){!exception.found, condition->x, condition->z, 0};
    return true;
}

const ConditionKind CONDITION_BIOME = {
    .name = "biome",
    .radius_max = FIND_RADIUS_MAX,
    .prepare = prepare_biome,
    .create_filter = create_filter,
    .destroy_filter = destroy_filter,
    .may_hold = may_be_somewhere,
    .confirm = confirm_somewhere,
};

const ConditionKind CONDITION_NO_BIOME = {
    .name = "no-biome",
    .radius_max = EVERYWHERE_RADIUS_MAX,
    .everywhere = true,
    .prepare = prepare_biome,
    .create_filter = create_filter,
    .destroy_filter = destroy_filter,
    .may_hold = may_be_nowhere,
    .confirm = confirm_nowhere,
};

const ConditionKind CONDITION_WHERE = {
    .name = "where",
    .radius_max = FIND_RADIUS_MAX,
    .prepare = prepare_where,
    .create_filter = create_filter,
    .destroy_filter = destroy_filter,
    .may_hold = may_be_somewhere,
    .confirm = confirm_somewhere,
};
