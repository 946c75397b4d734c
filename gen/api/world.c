/* The public functions that open, describe and close a world. */
#include "gen/api/world.h"

#include <stdlib.h>
#include <string.h>

#include "common/os/path.h"
#include "gen/api/arguments.h"
#include "gen/engine/config/load.h"

/* A preset, a text with the path that it stands for, or else a path. */
typedef struct {
    const char *preset, *text, *path, *seed;
    orogen_world *world;
} OpenRequest;

const char *orogen_preset_name(int32_t index)
{
    static atomic_flag locked = ATOMIC_FLAG_INIT;
    static Preset presets[PRESETS_MAX];
    static int count;

    while (atomic_flag_test_and_set(&locked)) {
        /* Another thread is making the list, which takes microseconds. */
    }
    if (count == 0) {
        count = presets_list(presets);
    }
    atomic_flag_clear(&locked);
    return index >= 0 && index < count ? presets[index].name : NULL;
}

static Source *open_folder(const OpenRequest *request, Call *call)
{
    char folder[PATH_SIZE];

    if (request->seed) {
        call->bad_input = OROGEN_ERROR_ARGUMENT;
        (void)error_set(&call->error, "%s: a stored world keeps its own seed; give none",
                        request->path);
        return NULL;
    }
    /* Regions are opened later, when the program may be in another working directory. */
    if (!path_resolve(folder, request->path)) {
        (void)error_errno(&call->error, "%s: cannot open", request->path);
        return NULL;
    }
    return source_from_world(folder, MISSING_REPORT, &call->error);
}

static Source *open_source(const OpenRequest *request, Call *call)
{
    Config *config;

    if (request->preset) {
        config = config_load_preset(request->preset, request->seed, &call->error);
    } else if (request->text) {
        config = config_load_memory(request->path, request->text, strlen(request->text),
                                    request->seed, &call->error);
    } else if (path_is_folder(request->path)) {
        return open_folder(request, call);
    } else {
        config = config_load_file(request->path, request->seed, &call->error);
    }
    if (!config) {
        return NULL;
    }
    config_report_warnings(config, &call->monitor);
    return source_from_config(config, &call->error);
}

static bool load_world(Call *call, void *data)
{
    OpenRequest *request = data;
    orogen_world *world = request->world = calloc(1, sizeof *world);

    if (!world) {
        return error_no_memory(&call->error);
    }
    call->bad_input = OROGEN_ERROR_INPUT;
    world->source = open_source(request, call);
    if (!world->source) {
        return false;
    }
    const Config *config = source_config(world->source);
    const int *counts = world->tables.counts;

    world->workspaces = workspace_pool_create(world->source, &call->error);
    if (!world->workspaces || !tables_init(&world->tables, config, &call->error)) {
        return false;
    }
    world->info = (orogen_info){.seed = config_seed_text(config),
                                .stored = source_is_stored(world->source),
                                .height = config->height,
                                .sea_level = config->sea_level,
                                .block_count = counts[OROGEN_TABLE_BLOCKS],
                                .biome_count = counts[OROGEN_TABLE_BIOMES],
                                .layer_count = counts[OROGEN_TABLE_LAYERS],
                                .structure_count = counts[OROGEN_TABLE_STRUCTURES]};
    return true;
}

/* `check` looks at the arguments that say what to open. */
static orogen_status open_world(orogen_context *context, OpenRequest request,
                                bool (*check)(const OpenRequest *request, Error *error),
                                orogen_world **world)
{
    uint64_t seed;
    Call call;

    if (world) {
        *world = NULL;
    }
    if (!call_begin(&call, context)) {
        return OROGEN_ERROR_ARGUMENT;
    }
    const bool ok = argument_given("the place for the world", world, &call.error) &&
                    check(&request, &call.error) &&
                    (!request.seed || seed_from_text(request.seed, &seed, &call.error)) &&
                    call_run(&call, load_world, &request, ON_OWN_THREAD);

    if (ok) {
        *world = request.world;
    } else {
        orogen_close(request.world);
    }
    return call_end(&call, ok);
}

static bool check_path(const OpenRequest *request, Error *error)
{
    return argument_path("the path", request->path, error);
}

static bool check_preset(const OpenRequest *request, Error *error)
{
    Preset preset;

    return argument_given("the preset's name", request->preset, error) &&
           presets_find(request->preset, &preset, error);
}

static bool check_text(const OpenRequest *request, Error *error)
{
    return argument_given("the text", request->text, error) && check_path(request, error);
}

orogen_status orogen_open(orogen_context *context, const char *path, const char *seed,
                          orogen_world **world)
{
    return open_world(context, (OpenRequest){.path = path, .seed = seed}, check_path, world);
}

orogen_status orogen_open_preset(orogen_context *context, const char *name, const char *seed,
                                 orogen_world **world)
{
    return open_world(context, (OpenRequest){.preset = name, .seed = seed}, check_preset, world);
}

orogen_status orogen_open_text(orogen_context *context, const char *text, const char *path,
                               const char *seed, orogen_world **world)
{
    const OpenRequest request = {.text = text, .path = path ? path : "config.json", .seed = seed};

    return open_world(context, request, check_text, world);
}

void orogen_close(orogen_world *world)
{
    if (world) {
        tables_free(&world->tables);
        workspace_pool_destroy(world->workspaces);
        source_destroy(world->source);
        free(world);
    }
}

const orogen_info *orogen_world_info(const orogen_world *world)
{
    return world ? &world->info : NULL;
}

orogen_status orogen_stored_area(orogen_context *context, const orogen_world *world,
                                 orogen_area *area)
{
    orogen_area given;
    Area bounds;
    Call call;

    if (!call_begin(&call, context)) {
        return OROGEN_ERROR_ARGUMENT;
    }
    const bool ok = argument_given("the world", world, &call.error) &&
                    argument_struct("the area", area, &given, sizeof given, &call.error) &&
                    source_bounds(world->source, &bounds, &call.error);

    if (ok) {
        /* The last chunks reach past the world's edge, and the area must be one that can be read.
         */
        *area = (orogen_area){given.struct_size, bounds.x, bounds.z,
                              min_int(bounds.width, WORLD_LIMIT + 1 - bounds.x),
                              min_int(bounds.depth, WORLD_LIMIT + 1 - bounds.z)};
    }
    return call_end(&call, ok);
}

const orogen_entry *orogen_table_entry(const orogen_world *world, int32_t table, int32_t id)
{
    if (!world || table < 0 || table >= TABLE_COUNT || id < 0 ||
        id >= world->tables.counts[table]) {
        return NULL;
    }
    return &world->tables.entries[table][id];
}

orogen_status orogen_table_find(orogen_context *context, const orogen_world *world, int32_t table,
                                const char *name, int32_t *id)
{
    Call call;

    if (id) {
        *id = -1;
    }
    if (!call_begin(&call, context)) {
        return OROGEN_ERROR_ARGUMENT;
    }
    return call_end(&call, argument_given("the world", world, &call.error) &&
                               argument_in_range("table", table, 0, TABLE_COUNT - 1, &call.error) &&
                               argument_given("the name", name, &call.error) &&
                               argument_given("the place for the id", id, &call.error) &&
                               tables_find(&world->tables, table, name, id, &call.error));
}
