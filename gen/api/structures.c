/* The public functions that list structures. */
#include <stdlib.h>
#include <string.h>

#include "gen/api/arguments.h"
#include "gen/api/world.h"
#include "gen/tools/places/place_name.h"
#include "gen/tools/places/places.h"

typedef struct {
    orogen_structure shown;
    char name[NAME_SIZE];
    PlaceName title;
} ListedStructure;

struct orogen_structures {
    size_t count;
    ListedStructure items[];
};

typedef struct {
    const Source *source;
    Area area;
    int32_t which;
    orogen_structures *list;
} StructureRequest;

static void describe(const Config *config, const PlacedStructure *place, ListedStructure *out)
{
    memcpy(out->name, config->structures[place->structure].name, sizeof out->name);
    out->title = place_name(config, place);
    out->shown = (orogen_structure){.name = out->name,
                                    .title = out->title.text,
                                    .x = place->corner.x,
                                    .y = place->corner.y,
                                    .z = place->corner.z,
                                    .width = place->width,
                                    .height = place->height,
                                    .depth = place->depth,
                                    .site_x = place->site.x,
                                    .site_y = place->site.y,
                                    .site_z = place->site.z};
}

static bool list_structures(Call *call, void *data)
{
    StructureRequest *request = data;
    const PlaceQuery query = {source_config(request->source), source_generator(request->source),
                              request->which, call_threads(call), &call->monitor};
    PlaceList places = {0};
    bool ok = places_list(&query, request->area, &places, &call->error);
    const size_t count = places_count(&places);

    if (ok) {
        request->list = malloc(sizeof *request->list + count * sizeof(ListedStructure));
        ok = request->list || error_no_memory(&call->error);
    }
    if (ok) {
        request->list->count = count;
        for (size_t i = 0; i < count; i++) {
            describe(query.config, places_at(&places, i), &request->list->items[i]);
        }
    }
    buffer_free(&places.items);
    return ok;
}

orogen_status orogen_list_structures(orogen_context *context, const orogen_world *world,
                                     const orogen_area *area, const char *name,
                                     orogen_structures **list)
{
    StructureRequest request = {.source = world ? world->source : NULL, .which = ANY_LANDMARK};
    Call call;

    if (list) {
        *list = NULL;
    }
    if (!call_begin(&call, context)) {
        return OROGEN_ERROR_ARGUMENT;
    }
    const bool ok = argument_given("the world", world, &call.error) &&
                    argument_area(area, &request.area, &call.error) &&
                    argument_given("the place for the list", list, &call.error) &&
                    (!name || tables_find(&world->tables, OROGEN_TABLE_STRUCTURES, name,
                                          &request.which, &call.error)) &&
                    call_run(&call, list_structures, &request, ON_OWN_THREAD);

    if (ok) {
        *list = request.list;
    }
    return call_end(&call, ok);
}

const orogen_structure *orogen_structures_at(const orogen_structures *list, size_t index)
{
    return list && index < list->count ? &list->items[index].shown : NULL;
}

void orogen_structures_destroy(orogen_structures *list)
{
    free(list);
}
