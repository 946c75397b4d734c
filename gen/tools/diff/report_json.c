#include "common/voxel/area_json.h"
#include "gen/tools/diff/report.h"

static cJSON *add_item(cJSON *array)
{
    cJSON *item = cJSON_CreateObject();

    if (!cJSON_AddItemToArray(array, item)) {
        cJSON_Delete(item);
        return NULL;
    }
    return item;
}

static void add_count(cJSON *object, const char *key, int64_t count)
{
    cJSON_AddNumberToObject(object, key, (double)count);
}

static void put_position(cJSON *object, BlockPos pos, bool with_y)
{
    add_count(object, "x", pos.x);
    if (with_y) {
        add_count(object, "y", pos.y);
    }
    add_count(object, "z", pos.z);
}

static void put_names(cJSON *object, const char *const names[SIDES])
{
    cJSON_AddStringToObject(object, "before", names[BEFORE]);
    cJSON_AddStringToObject(object, "after", names[AFTER]);
}

static void put_place(cJSON *object, DiffPlace place)
{
    put_position(cJSON_AddObjectToObject(object, "min"), place.min, place.blocks > 0);
    put_position(cJSON_AddObjectToObject(object, "max"), place.max, place.blocks > 0);
    add_count(object, "chunks", place.chunks);
    if (place.blocks) {
        add_count(object, "blocks", place.blocks);
    }
}

void json_add_places(cJSON *object, const char *key, const DiffPlaces *places)
{
    cJSON *array = cJSON_AddArrayToObject(object, key);

    for (size_t i = 0; i < places->count; i++) {
        put_place(add_item(array), places->items[i]);
    }
}

static void add_replacements(cJSON *object, const char *key, const Replacements *list)
{
    cJSON *array = cJSON_AddArrayToObject(object, key);

    for (size_t i = 0; i < list->count; i++) {
        cJSON *item = add_item(array);

        put_names(item, list->items[i].names);
        add_count(item, "count", list->items[i].count);
    }
}

static void add_blocks(cJSON *object, const Diff *diff)
{
    if (diff->changed.all.blocks > DIFF_LISTED_MAX) {
        cJSON_AddNullToObject(object, "blocks");
        return;
    }
    cJSON *array = cJSON_AddArrayToObject(object, "blocks");

    for (size_t i = 0; i < diff->listed_count; i++) {
        cJSON *item = add_item(array);

        put_position(item, diff->listed[i].pos, true);
        put_names(item, diff->listed[i].names);
    }
}

static void add_counts(cJSON *json, const Diff *diff)
{
    const DiffCounts *counts = &diff->counts;

    add_count(json, "chunks", counts->extent.chunks);
    add_count(json, "columns", counts->columns);
    add_count(json, "blocks_changed", diff->changed.all.blocks);
    add_count(json, "chunks_changed", diff->changed.all.chunks);
    add_count(json, "columns_changed", counts->columns_changed);
    cJSON_AddNumberToObject(json, "percent_changed", diff_percent(diff));
    add_count(json, "biomes_changed", counts->biomes_changed);
    add_count(json, "heights_changed", counts->raised + counts->lowered);
    add_count(json, "columns_raised", counts->raised);
    add_count(json, "columns_lowered", counts->lowered);
    add_count(json, "max_rise", counts->rise_max);
    add_count(json, "max_drop", counts->drop_max);
    add_count(json, "chunks_only_before", diff->only[BEFORE].all.chunks);
    add_count(json, "chunks_only_after", diff->only[AFTER].all.chunks);
}

cJSON *report_json(const DiffReport *report)
{
    const Diff *diff = report->diff;
    cJSON *json = cJSON_CreateObject();

    if (!json) {
        return NULL;
    }
    cJSON_AddBoolToObject(json, "identical", diff_is_identical(diff));
    cJSON_AddBoolToObject(json, "within_tolerance", report_passes(report));
    put_names(json, report->job->labels);
    (void)json_add_area(json, "area", place_area(diff->counts.extent));
    add_counts(json, diff);
    if (diff->changed.count) {
        put_place(cJSON_AddObjectToObject(json, "bounds"), diff->changed.all);
    } else {
        cJSON_AddNullToObject(json, "bounds");
    }
    json_add_places(json, "places", &diff->changed);
    json_add_places(json, "places_only_before", &diff->only[BEFORE]);
    json_add_places(json, "places_only_after", &diff->only[AFTER]);
    add_replacements(json, "block_changes", &diff->blocks);
    add_replacements(json, "biome_changes", &diff->biomes);
    add_blocks(json, diff);
    cJSON_AddItemToObject(json, "config_changes", cJSON_Duplicate(report->keys, true));
    return json;
}
