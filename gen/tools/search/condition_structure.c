/* The condition that a structure stands nearby. Nothing short of planning tells where one does, so
 * it has no quick filter. */
#include "gen/tools/places/places.h"
#include "gen/tools/search/condition.h"

static bool prepare(SeedCondition *condition, Config *config, Error *error)
{
    condition->test = graph_constant(&config->graph, 1, error);
    return condition->test != NODE_NONE &&
           config_find_structure(config, condition->subject, &condition->structure, error);
}

/* The state is the condition itself. */
static void *create_filter(const SeedCondition *condition, const Config *config, Error *error)
{
    (void)config;
    (void)error;
    return (void *)condition;
}

static void destroy_filter(void *filter)
{
    (void)filter;
}

static bool may_hold(void *filter, uint64_t seed)
{
    (void)filter;
    (void)seed;
    return true;
}

static bool confirm(void *filter, const SeedWorld *world, SearchResult *out, Error *error)
{
    const SeedCondition *condition = filter;
    const Monitor cancel = {.cancel = world->monitors[0] ? world->monitors[0]->cancel : NULL};
    const PlaceQuery query = {world->config, world->gen, condition->structure, 1, &cancel};
    NearestPlace nearest;

    if (!monitor_check(world->monitors[1], error) ||
        !places_find(&query, condition->x, condition->z, condition->radius, &nearest, error)) {
        return false;
    }
    *out = (SearchResult){nearest.found, nearest.place.site.x, nearest.place.site.z,
                          nearest.distance_squared};
    return true;
}

const ConditionKind CONDITION_STRUCTURE = {
    .name = "structure",
    .radius_default = 256,
    .radius_max = FIND_RADIUS_MAX,
    .prepare = prepare,
    .create_filter = create_filter,
    .destroy_filter = destroy_filter,
    .may_hold = may_hold,
    .confirm = confirm,
};
