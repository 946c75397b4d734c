#include "common/args/output.h"
#include "common/image/jpeg_writer.h"
#include "common/os/signals.h"
#include "gen/cli/shared/options.h"
#include "gen/tools/export/gltf/tree.h"

static const Flag FLAG_VARIANTS = {
    .name = "variants", .value = "N", .help = "Draw N trees side by side (default 1)"};
static const Flag FLAG_SKELETON = {.name = "skeleton",
                                   .help = "Draw segments and leaves instead of blocks"};
static const Flag FLAG_SCALE = {
    .name = "scale", .value = "N", .help = "Pixels per block (default: what fills a screen)"};

static int count_blocks(const TreeModel *model)
{
    int count = 0;

    for (int i = 0; i < model->run_count; i++) {
        count += model->runs[i].length;
    }
    return count;
}

static bool add_variant(cJSON *list, const TreeModel *model, const TreeTrace *tracing)
{
    cJSON *json = cJSON_CreateObject();

    return cJSON_AddItemToArray(list, json) &&
           cJSON_AddNumberToObject(json, "symbols", tracing->symbol_count) &&
           cJSON_AddNumberToObject(json, "segments", tracing->skeleton.segment_count) &&
           cJSON_AddNumberToObject(json, "leaves", tracing->skeleton.leaf_count) &&
           cJSON_AddNumberToObject(json, "blocks", count_blocks(model)) &&
           cJSON_AddNumberToObject(json, "height", model->height) &&
           cJSON_AddNumberToObject(json, "reach", model->reach);
}

static bool report_json(const char *path, const Portrait *portrait, Error *error)
{
    cJSON *json = cJSON_CreateObject();
    bool ok = cJSON_AddStringToObject(json, "file", path) &&
              cJSON_AddStringToObject(json, "tree", portrait->species->name);
    cJSON *list = cJSON_AddArrayToObject(json, "variants");

    for (int i = 0; i < portrait->count; i++) {
        ok = ok && list && add_variant(list, &portrait->models[i], &portrait->tracings[i]);
    }
    if (!ok) {
        cJSON_Delete(json);
        return error_no_memory(error);
    }
    return output_json(json, error);
}

static void report_text(const char *path, const Portrait *portrait)
{
    for (int i = 0; i < portrait->count; i++) {
        const TreeTrace *tracing = &portrait->tracings[i];

        output_line("%s: %s, height %d, blocks %d, segments %d, symbols %d", path,
                    portrait->species->name, portrait->models[i].height,
                    count_blocks(&portrait->models[i]), tracing->skeleton.segment_count,
                    tracing->symbol_count);
    }
}

static bool save_picture(const char *path, const Portrait *portrait, Error *error)
{
    stop_at_once(true);

    Picture *picture = portrait_draw(portrait, error);

    stop_at_once(false);
    if (!picture) {
        return false;
    }
    PngLayout layout = {picture->width, picture->height, PIXELS_RGB, .threads = 1};
    bool saved = image_save(path, &layout, (const uint8_t *)picture->pixels, error);

    picture_destroy(picture);
    return saved;
}

static bool save(const char *path, const Portrait *portrait, Error *error)
{
    if (!target_has_extension(path, ".glb")) {
        if (!jpeg_is_named(path) && !target_check_extension(path, ".png", error)) {
            return error_set(error, "%s or .jpg, or in .glb for a mesh", error->message);
        }
        return save_picture(path, portrait, error);
    }
    if (portrait->skeleton || portrait->scale) {
        return error_set(error, "--%s is for pictures, and %s is a mesh; leave it out",
                         portrait->skeleton ? FLAG_SKELETON.name : FLAG_SCALE.name, path);
    }
    return gltf_save_trees(path, portrait, error);
}

static bool save_and_report(const Args *args, const Portrait *portrait, Error *error)
{
    const char *path = args_value(args, &FLAG_OUTPUT);

    if (!save(path, portrait, error) || !target_divert_stdout(path, error)) {
        return false;
    }
    if (portrait->tracings[0].skeleton.segment_count == 0) {
        output_warning("the grammar drew nothing: only F draws, so add one, or raise "
                       "\"iterations\"");
    }
    if (args_has(args, &FLAG_JSON)) {
        return report_json(path, portrait, error);
    }
    report_text(path, portrait);
    return true;
}

static bool draw_trees(const Args *args, const Config *config, Error *error)
{
    Portrait portrait = {
        .blocks = &config->blocks,
        .species = config_find_species(config, args->operands[args->operand_count - 1], error),
        .count = 1,
        .skeleton = args_has(args, &FLAG_SKELETON)};
    bool ok = portrait.species &&
              option_integer(args, &FLAG_VARIANTS, 1, PORTRAIT_TREES_MAX, &portrait.count, error) &&
              option_integer(args, &FLAG_SCALE, 1, PORTRAIT_SCALE_MAX, &portrait.scale, error);

    for (int i = 0; ok && i < portrait.count; i++) {
        ok = monitor_check(args->monitor, error) &&
             tree_model_trace(&portrait.models[i], &portrait.tracings[i], portrait.species,
                              generator_tree_seed(config, portrait.species, i), error);
    }
    ok = ok && save_and_report(args, &portrait, error);
    for (int i = 0; i < PORTRAIT_TREES_MAX; i++) {
        tree_model_free(&portrait.models[i]);
        skeleton_free(&portrait.tracings[i].skeleton);
    }
    return ok;
}

static bool run(const Args *args, Error *error)
{
    Source *source = option_source(args, MISSING_REPORT, error);
    bool ok = source && target_check_source(args_value(args, &FLAG_OUTPUT), source, error) &&
              draw_trees(args, source_config(source), error);

    source_destroy(source);
    return ok;
}

const Command COMMAND_TREE = {
    .name = "tree",
    .operands = "SOURCE NAME",
    .min_operands = 1,
    .max_operands = 2,
    .summary = "Draw a species of tree as a PNG or JPEG, or write it as a mesh",
    .description = "SOURCE is a world folder or a config file, or --preset stands in for it. NAME "
                   "is a species of the config, or one that ships. An output that ends in .glb is "
                   "a textured glTF mesh.",
    .example = "orogen tree --preset default oak --variants 4 -o oak.png",
    .flags = {&FLAG_OUTPUT, &FLAG_VARIANTS, &FLAG_SKELETON, &FLAG_SCALE, &FLAG_PRESET, &FLAG_SEED,
              &FLAG_JSON},
    .run = run,
};
