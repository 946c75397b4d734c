#include "gen/world/source/survey.h"

#include <math.h>
#include <stdlib.h>

#include "common/base/c_locale.h"
#include "common/base/number.h"
#include "common/base/text.h"
#include "gen/engine/trees/model.h"

enum {
    FINE_SAMPLES = 1 << 16,   /* for the height of the ground */
    COARSE_SAMPLES = 1 << 10, /* for everything else */
    RIVER_WINDOW = 2048,      /* blocks; a smaller area may lack rivers by chance */
    TREE_ROOM_AMPLE = 96,     /* blocks; with this much room, trees are not grown to be measured */
};

typedef struct {
    const Config *config;
    const Generator *gen;
    const Monitor *monitor;
    Area area;
    Scratch *scratch;
    float *values; /* room for FINE_SAMPLES */
    int count;     /* of the values last sampled */
    float lowest;  /* of terrain.height in the area */
} AreaSurvey;

/* The finest grid over the area that has at most so many columns. */
static Grid spread(Area area, int samples_max)
{
    for (int32_t step = 1;; step += step / 8 + 1) {
        const Grid grid = {area.x, area.z, step, (area.width - 1) / step + 1,
                           (area.depth - 1) / step + 1};

        if ((int64_t)grid.width * grid.depth <= samples_max) {
            return grid;
        }
    }
}

static bool sample(AreaSurvey *survey, Grid grid, NodeId node, bool raw, Error *error)
{
    survey->count = grid.width * grid.depth;
    return monitor_check(survey->monitor, error) &&
           generator_sample_node(survey->gen, grid, node, raw, survey->scratch, survey->values,
                                 error);
}

/* Of the values last sampled. */
static ShortText share(const AreaSurvey *survey, int count)
{
    ShortText out;

    c_snprintf(out.text, sizeof out.text, "%.3g%%", 100.0 * count / survey->count);
    return out;
}

static bool check_height(AreaSurvey *survey, Error *error)
{
    const int height = survey->config->height;
    float highest = -INFINITY;
    int above = 0;
    int below = 0;

    if (!sample(survey, spread(survey->area, FINE_SAMPLES), survey->config->terrain_height, false,
                error)) {
        return false;
    }
    survey->lowest = INFINITY;
    for (int i = 0; i < survey->count; i++) {
        above += survey->values[i] >= (float)height;
        below += survey->values[i] < 0;
        highest = max_float(highest, survey->values[i]);
        survey->lowest = min_float(survey->lowest, survey->values[i]);
    }
    if (above > 0) {
        monitor_warn(survey->monitor,
                     "%s of the columns are cut flat at y = %d, the top of the world, as "
                     "terrain.height reaches %g; %slower the terrain",
                     share(survey, above).text, height - 1, floorf(highest),
                     highest < WORLD_HEIGHT_MAX ? "raise world.height, or "
                                                : "no world.height is that high, so ");
    }
    /* A flat bed under a deep sea is hardly seen, unless it takes most of the depth away. */
    if (below > 0 && survey->lowest < (float)-survey->config->sea_level) {
        monitor_warn(survey->monitor,
                     "%s of the columns are cut flat at y = 0, the bottom of the world, as "
                     "terrain.height falls to %g; raise the terrain, and world.sea_level with it",
                     share(survey, below).text, floorf(survey->lowest));
    }
    return true;
}

/* The node's JSON path is `prefix` and `name`. A constant has had its warning from the loader. */
static bool check_overflow(AreaSurvey *survey, NodeId node, const char *prefix, const char *name,
                           Error *error)
{
    const Graph *graph = &survey->config->graph;
    int count = 0;

    if (graph->nodes[node].op < OP_ADD ||
        graph_find_input(graph, node, OP_SEA_DISTANCE) != NODE_NONE) {
        return true;
    }
    if (!sample(survey, spread(survey->area, COARSE_SAMPLES), node, true, error)) {
        return false;
    }
    for (int i = 0; i < survey->count; i++) {
        count += !isfinite(survey->values[i]);
    }
    if (count > 0) {
        monitor_warn(survey->monitor,
                     "%s%s overflows in %s of the columns, where it reads as 0; keep its values "
                     "between -3.4e38 and 3.4e38",
                     prefix, name, share(survey, count).text);
    }
    return true;
}

static bool check_overflows(AreaSurvey *survey, Error *error)
{
    const Config *config = survey->config;

    for (int i = 0; i < config->layer_count; i++) {
        if (!check_overflow(survey, config->layers[i].node, "layers.", config->layers[i].name,
                            error)) {
            return false;
        }
    }
    return check_overflow(survey, config->terrain_height, "terrain.", "height", error);
}

/* The height of the first variant that fits, or else of the shortest. 0 if one cannot be grown,
 * which the job itself reports. */
static int tree_height(const Config *config, const Species *species, int room)
{
    int shortest = WORLD_HEIGHT_MAX;
    Error ignored;

    for (int i = 0; i < TREE_VARIANTS && shortest > room; i++) {
        TreeModel model = {0};
        const bool grown =
            tree_model_grow(&model, species, generator_tree_seed(config, species, i), &ignored);

        shortest = grown ? min_int(shortest, model.height) : 0;
        tree_model_free(&model);
    }
    return shortest;
}

static bool is_planted(const Config *config, int species)
{
    for (int b = 0; b < config->biome_count; b++) {
        for (int i = 0; i < config->biomes[b].tree_count; i++) {
            if (config->biomes[b].trees[i].species == species) {
                return true;
            }
        }
    }
    return false;
}

static bool check_trees(const AreaSurvey *survey, Error *error)
{
    const Config *config = survey->config;
    /* Valleys may be cut down to the sea. */
    const bool carved = config->erosion.enabled || config->rivers.kind != RIVERS_NONE;
    const int ground = (int)clamp_float(carved ? 0 : survey->lowest, (float)config->sea_level,
                                        (float)config->height - 1);
    const int room = config->height - 1 - ground;

    for (int i = 0; i < config->species_count && room < TREE_ROOM_AMPLE; i++) {
        if (!monitor_check(survey->monitor, error)) {
            return false;
        }
        const int height =
            is_planted(config, i) ? tree_height(config, &config->species[i], room) : 0;

        if (height > room) {
            monitor_warn(survey->monitor,
                         "no \"%s\" tree fits: the shortest is %d blocks tall, and the lowest dry "
                         "ground has room for %d; raise world.height",
                         config->species[i].name, height, room);
        }
    }
    return true;
}

/* The start of a window around the middle of a span, within the world's limits. */
static int32_t window_start(int32_t start, int32_t length)
{
    return clamp_int(start + length / 2 - RIVER_WINDOW / 2, -WORLD_LIMIT,
                     WORLD_LIMIT - RIVER_WINDOW);
}

static bool check_rivers(AreaSurvey *survey, Error *error)
{
    const Config *config = survey->config;
    const Area window = {window_start(survey->area.x, survey->area.width),
                         window_start(survey->area.z, survey->area.depth), RIVER_WINDOW,
                         RIVER_WINDOW};
    bool lost = false;

    if (config->rivers.kind != RIVERS_DRAINAGE || config->rivers.drainage.basin_size > 0 ||
        max_float(survey->lowest, 0) < (float)config->sea_level - 1) {
        return true;
    }
    if (!sample(survey, spread(window, COARSE_SAMPLES), config->terrain_height, false, error)) {
        return false;
    }
    /* Some river will reach a sea that is near, so no catchment need be computed to know. */
    for (int i = 0; i < survey->count; i++) {
        if (max_float(survey->values[i], 0) < (float)config->sea_level - 1) {
            return true;
        }
    }
    if (!generator_loses_all_rivers(survey->gen, window, &lost, error)) {
        return false;
    }
    if (lost) {
        monitor_warn(survey->monitor,
                     "there are no rivers within %d blocks of %d,%d, because a river is kept only "
                     "if it reaches a sea or a lake within a kilometre or two; set "
                     "rivers.basin_size, such as to 65536, to let rivers run further",
                     RIVER_WINDOW / 2, window.x + RIVER_WINDOW / 2, window.z + RIVER_WINDOW / 2);
    }
    return true;
}

bool survey_area(const Config *config, const Generator *gen, Area area, const Monitor *monitor,
                 Error *error)
{
    AreaSurvey survey = {config,
                         gen,
                         monitor,
                         area,
                         .scratch = scratch_create(gen, error),
                         .values = malloc(FINE_SAMPLES * sizeof(float))};
    const bool ok = ((survey.scratch && survey.values) || error_no_memory(error)) &&
                    check_height(&survey, error) && check_overflows(&survey, error) &&
                    check_trees(&survey, error) && check_rivers(&survey, error);

    scratch_destroy(survey.scratch);
    free(survey.values);
    return ok;
}
