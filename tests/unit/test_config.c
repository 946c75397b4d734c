#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <png.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/base/json_tree.h"
#include "common/base/random.h"
#include "common/os/file.h"
#include "gen/engine/config/load.h"
#include "gen/engine/config/presets.h"
#include "tests/support/sandbox.h"

/* Configs here use ' for ", and this for the two required sections. */
#define REST "'terrain': {'height': 9}, 'biomes': [{'name': 'a'}]"

static Config *load(const char *quoted)
{
    char *text = strdup(quoted);
    Error error;

    assert_non_null(text);
    for (char *at = text; (at = strchr(at, '\''));) {
        *at = '"';
    }
    Config *config = config_load_memory("test.json", text, strlen(text), NULL, &error);

    free(text);
    if (!config) {
        fail_msg("%s", error.message);
        abort();
    }
    return config;
}

static const Node *layer(const Config *config, const char *name)
{
    int i = 0;

    while (strcmp(config->layers[i].name, name) != 0) {
        assert_true(++i < config->layer_count);
    }
    return &config->graph.nodes[config->layers[i].node];
}

/* Prints and parses the document with cJSON, as a world does. */
static Config *reload(const Config *config, Error *error)
{
    char *text = cJSON_Print(config_json(config));
    cJSON *json = cJSON_Parse(text);
    Config *again = config_load_resolved("world.json", json, "images", NULL, error);

    cJSON_Delete(json);
    free(text);
    return again;
}

static void write_png(const char *path, uint8_t left, uint8_t right)
{
    png_image image = {
        .version = PNG_IMAGE_VERSION, .width = 2, .height = 1, .format = PNG_FORMAT_GRAY};
    uint8_t pixels[] = {left, right};

    assert_true(png_image_write_to_file(&image, path, 0, pixels, 0, NULL));
}

static void left_out_sections_mean_none(void **state)
{
    Config *config = load("{" REST "}");

    (void)state;
    assert_int_equal(config->seed, 0);
    assert_int_equal(config->height, 256);
    assert_int_equal(config->sea_level, 0);
    assert_int_equal(config->rivers.kind, RIVERS_NONE);
    assert_false(config->caves.enabled || config->bedrock || config->biomes[0].has_cliff);
    assert_int_equal(config->ore_count + config->layer_count + config->biomes[0].surface.depth, 0);
    assert_int_equal(config->biomes[0].when, NODE_NONE);
    assert_true(config->graph.nodes[config->terrain_height].value == 9);
    config_free(config);
}

static void defaults_follow_other_keys(void **state)
{
    Config *config = load("{'world': {'height': 100, 'sea_level': 30}, 'caves': {},"
                          "'ores': [{'block': 'clay', 'veins': 0.5}], 'terrain': {'height': 9},"
                          "'biomes': [{'name': 'a', 'surface': ['sand', 'mud'], 'cliff': {}}]}");
    const Biome *biome = &config->biomes[0];

    (void)state;
    assert_int_equal(config->caves.cavern_max_y, 22);
    assert_true(config->caves.tunnel_frequency == 0.012 && config->caves.cavern_size == 0.4);
    assert_int_equal(config->ores[0].max_y, 99);
    assert_int_equal(config->ores[0].size, 8);
    assert_int_equal(biome->underwater.depth, 2);
    assert_int_equal(biome->underwater.blocks[1], BLOCK_MUD);
    assert_true(biome->has_cliff && biome->cliff_slope == 1 && biome->cliff.depth == 0);
    config_free(config);
}

static void keys_reach_their_fields(void **state)
{
    Config *config =
        load("{'terrain': {'height': 9, 'bedrock': true},"
             "'rivers': {'type': 'contour', 'field': 'x', 'core': 1, 'edge': 2, 'depth': 3},"
             "'caves': {'tunnels': {'frequency': 0.02, 'width': 7}, 'min_y': 2, 'entrances': 0.5,"
             "  'caverns': {'frequency': 0.03, 'size': 0.6, 'max_y': 50}, 'lava_level': 6},"
             "'biomes': [{'name': 'a', 'color': '#1A2b3c', 'tint': '#f80', 'underwater': 'clay',"
             "  'trees': [{'tree': 'palm', 'density': 0.25, 'where': 'slope'}],"
             "  'plants': [{'block': ['fern', 'poppy'], 'density': 0.75}]}]}");
    const Caves *caves = &config->caves;
    const Biome *biome = &config->biomes[0];
    const Node *nodes = config->graph.nodes;

    (void)state;
    assert_true(config->bedrock);
    assert_int_equal(nodes[config->rivers.contour.field].op, OP_X);
    assert_true(config->rivers.contour.core == 1 && config->rivers.contour.edge == 2);
    assert_true(nodes[config->rivers.contour.depth].value == 3);
    assert_true(caves->tunnel_frequency == 0.02 && caves->tunnel_width == 7);
    assert_true(caves->cavern_frequency == 0.03 && caves->cavern_size == 0.6);
    assert_true(caves->cavern_max_y == 50 && caves->min_y == 2);
    assert_true(caves->entrances == 0.5 && caves->lava_level == 6);
    assert_memory_equal(&biome->color, "\x1a\x2b\x3c", 3);
    assert_memory_equal(&biome->tint, "\xff\x88\x00", 3);
    assert_int_equal(biome->underwater.blocks[0], BLOCK_CLAY);
    assert_string_equal(config->species[biome->trees[0].species].name, "palm");
    assert_int_equal(nodes[biome->trees[0].where].op, OP_SLOPE);
    assert_true(biome->trees[0].density == 0.25 && biome->plants[0].density == 0.75);
    assert_true(biome->plants[0].mix_count == 2 && biome->plants[0].mix[1] == BLOCK_POPPY);
    assert_int_equal(biome->plants[0].where, NODE_NONE);
    config_free(config);
}

static void noise_is_salted_by_name_and_warped_by_two_more(void **state)
{
    Config *config = load("{'layers': {'n': {'noise': 'cellular', 'output': 'edge', 'octaves': 3,"
                          "'frequency': 0.5, 'fractal': 'billow', 'lacunarity': 4,"
                          "'persistence': 1, 'warp': {'amount': 20}}}," REST "}");
    const Node *nodes = config->graph.nodes;
    const NoiseSpec *spec = layer(config, "n")->noise;
    uint64_t salts[2];

    (void)state;
    assert_true(spec->kind == NOISE_CELLULAR && spec->cellular == CELLULAR_EDGE);
    assert_true(spec->fractal == FRACTAL_BILLOW && spec->octaves == 3);
    assert_true(spec->frequency == 0.5 && spec->lacunarity == 4 && spec->persistence == 1);
    assert_int_equal(spec->salt, random_named(0, "n"));
    for (int axis = 0; axis < 2; axis++) {
        const Node *shift = &nodes[layer(config, "n")->args[axis]];
        int noise_arg = nodes[shift->args[1]].op == OP_NOISE;

        assert_int_equal(shift->op, OP_MULTIPLY);
        assert_true(nodes[shift->args[!noise_arg]].value == 20);
        assert_true(nodes[shift->args[noise_arg]].noise->frequency == 0.5);
        salts[axis] = nodes[shift->args[noise_arg]].noise->salt;
    }
    assert_true(salts[0] != salts[1] && salts[0] != spec->salt);
    config_free(config);
}

static void layers_come_in_any_order_and_shadow_later_built_ins(void **state)
{
    Config *config = load("{'world': {'sea_level': 5}, 'layers': {'a': {'expr': 'b + wetness'},"
                          "'b': {'expr': 'sea_level + world_height'}, 'wetness': {'expr': 1000}},"
                          "'terrain': {'height': 'a'}, 'biomes': [{'name': 'a'}]}");

    (void)state;
    assert_true(layer(config, "a")->value == 5 + 256 + 1000);
    config_free(config);
}

static void blocks_and_species_change_only_what_is_given(void **state)
{
    Config *config = load("{'blocks': {'zinc': {}, 'ash': {'kind': 'log', 'emissive': true},"
                          "'grass': {'color': '#010203'}}," REST ","
                          "'trees': {'spruce': {'height': 30}, 'a': {'log': 'ash'}}}");
    const BlockInfo *info = config->blocks.info;
    const Species *spruce = config->species;

    (void)state;
    assert_string_equal(info[BLOCK_FIRST_CUSTOM].name, "ash");
    assert_true(info[BLOCK_FIRST_CUSTOM].emissive);
    assert_int_equal(info[BLOCK_FIRST_CUSTOM + 1].kind, BLOCK_KIND_SOLID);
    assert_true(info[BLOCK_GRASS].tinted && info[BLOCK_GRASS].color.b == 3);
    assert_int_equal(config->species[0].log, BLOCK_FIRST_CUSTOM);
    while (strcmp(spruce->name, "spruce") != 0) {
        spruce++;
    }
    assert_true(spruce->min_height == 30 && spruce->max_height == 30);
    assert_true(spruce->shape == TREE_GRAMMAR && spruce->log == BLOCK_SPRUCE_LOG);
    config_free(config);
}

static void seeds_are_exact(void **state)
{
    static const struct {
        const char *json;
        uint64_t seed;
    } cases[] = {
        {"9007199254740993", 9007199254740993U},
        {"-1", UINT64_MAX},
        {"18446744073709551615", UINT64_MAX},
        {"-9223372036854775808", 1ULL << 63},
        {"'+007'", 7},
        {"'abc'", 0x44bc2cf5ad770999U}, /* the published XXH64 of "abc" */
    };

    (void)state;
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        char text[200];
        Error error;

        snprintf(text, sizeof text, "{'seed': %s, " REST "}", cases[i].json);
        Config *config = load(text);
        Config *again = reload(config, &error);
        Config *flagged = config_load_preset("flat", config_seed_text(config), &error);

        assert_int_equal(config->seed, cases[i].seed);
        assert_int_equal(again->seed, cases[i].seed);
        assert_int_equal(flagged->seed, cases[i].seed);
        config_free(config);
        config_free(again);
        config_free(flagged);
    }
}

static void numbers_survive_a_world_to_the_last_bit(void **state)
{
    Random random = {1};

    (void)state;
    for (int i = 0; i < 100; i++) {
        double number = i ? (double)(random_next(&random) >> 11) * 0x1p-53 : 0.30000000000000004;
        char text[200];
        Error error;

        snprintf(text, sizeof text, "{'layers': {'n': {'expr': %.17g}}, " REST "}", number);
        Config *config = load(text);
        Config *again = reload(config, &error);

        assert_true(layer(again, "n")->value == number);
        config_free(config);
        config_free(again);
    }
}

static void every_preset_resolves_to_itself(void **state)
{
    Preset presets[PRESETS_MAX];
    int count = presets_list(presets);

    (void)state;
    assert_in_range(count, 3, PRESETS_MAX - 1);
    for (int i = 0; i < count; i++) {
        Error error;
        Config *config = config_load_preset(presets[i].name, "7", &error);

        assert_non_null(config);
        Config *again = reload(config, &error);

        assert_non_null(again);
        assert_true(strlen(presets[i].description) > 0);
        assert_true(cJSON_Compare(config_json(config), config_json(again), true));
        assert_int_equal(config_fingerprint(config), config_fingerprint(again));
        assert_int_equal(config->graph.count, again->graph.count);
        assert_memory_equal(config->biomes, again->biomes, sizeof config->biomes);
        assert_memory_equal(config->species, again->species, sizeof config->species);
        config_free(config);
        config_free(again);
    }
}

static void a_world_keeps_only_the_species_that_it_uses(void **state)
{
    Config *config = load("{'terrain': {'height': 9}, 'biomes': [{'name': 'a',"
                          "'trees': [{'tree': 'pine', 'density': 0.1}]}]}");
    const cJSON *trees = json_get(config_json(config), "trees");

    (void)state;
    assert_int_equal(cJSON_GetArraySize(trees), 1);
    assert_string_equal(json_string(json_get(trees, "pine"), "shape"), "pine");
    config_free(config);
}

static void images_are_kept_once_and_placed(void **state)
{
    (void)state;
    write_png("a.png", 0, 255);
    write_png("b.png", 0, 255);
    Config *config = load("{'layers': {'a': {'image': 'a.png'}, 'b': {'image': 'b.png', 'scale': 4,"
                          "'range': [5, 6], 'origin': [-7, 8], 'outside': 3}}," REST "}");
    const ImageSpec *spec = layer(config, "b")->image;

    assert_int_equal(config_image_count(config), 1);
    assert_true(spec->width == 2 && spec->depth == 1 && spec->pixels[1] == 65535);
    assert_true(spec->low == 5 && spec->high == 6 && spec->scale_x == 4 && spec->scale_z == 4);
    assert_true(spec->origin_x == -7 && spec->origin_z == 8);
    assert_true(spec->outside == IMAGE_FILL && spec->fill == 3);
    assert_int_equal(layer(config, "a")->image->outside, IMAGE_CLAMP);
    config_free(config);
}

static void a_missing_or_changed_stored_image_is_damage(void **state)
{
    char path[PATH_SIZE];
    Error error;

    (void)state;
    write_png("a.png", 1, 2);
    Config *config = load("{'layers': {'a': {'image': 'a.png'}}," REST "}");
    const ConfigImage *image = config_image(config, 0);

    assert_null(reload(config, &error));
    assert_int_equal(error.kind, ERROR_DAMAGED);

    assert_true(folder_create("images", &error) && path_join(path, "images", image->name, &error));
    write_png(path, 1, 3);
    assert_null(reload(config, &error));
    assert_int_equal(error.kind, ERROR_DAMAGED);

    assert_true(file_replace(path, image->data, image->size, &error));
    assert_true(file_remove("a.png", &error));
    Config *again = reload(config, &error);

    assert_int_equal(layer(again, "a")->image->pixels[1], 2 * 257);
    assert_int_equal(config_fingerprint(again), config_fingerprint(config));
    config_free(again);
    config_free(config);
}

/* Under the sanitizers this is what exercises the error paths. */
static void a_mangled_config_loads_or_names_its_file(void **state)
{
    static const char marks[] = "{}[]\",:\\/*-.0e \n\xff";
    Random random = {2};
    Preset preset;
    Error error;
    int refused = 0;

    (void)state;
    assert_true(presets_find("classic", &preset, &error));
    for (int round = 0; round < 1500; round++) {
        char *text = strdup((const char *)preset.file->data);
        int at = random_between(&random, 0, (int)preset.file->size - 1);

        assert_non_null(text);
        text[at] = marks[random_between(&random, 0, sizeof marks - 1)];
        Config *config = config_load_memory(
            "m.json", text, round % 5 ? preset.file->size : (size_t)at, NULL, &error);

        refused += !config;
        assert_true(config || strncmp(error.message, "m.json:", strlen("m.json:")) == 0);
        config_free(config);
        free(text);
    }
    assert_in_range(refused, 750, 1499);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(left_out_sections_mean_none),
        cmocka_unit_test(defaults_follow_other_keys),
        cmocka_unit_test(keys_reach_their_fields),
        cmocka_unit_test(noise_is_salted_by_name_and_warped_by_two_more),
        cmocka_unit_test(layers_come_in_any_order_and_shadow_later_built_ins),
        cmocka_unit_test(blocks_and_species_change_only_what_is_given),
        cmocka_unit_test(seeds_are_exact),
        cmocka_unit_test(numbers_survive_a_world_to_the_last_bit),
        cmocka_unit_test(every_preset_resolves_to_itself),
        cmocka_unit_test(a_world_keeps_only_the_species_that_it_uses),
        sandbox_test(images_are_kept_once_and_placed),
        sandbox_test(a_missing_or_changed_stored_image_is_damage),
        cmocka_unit_test(a_mangled_config_loads_or_names_its_file),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
