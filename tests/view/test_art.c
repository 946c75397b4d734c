/* Texture sets, packs, icons and skyboxes. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <png.h>
#include <stb_image_write.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/os/file.h"
#include "common/voxel/block_catalog.h"
#include "tests/support/sandbox.h"
#include "view/render/art/icons.h"
#include "view/render/art/skybox.h"

#define BLOCKS "pack/assets/minecraft/textures/block/"
#define assert_says(error, text) assert_non_null(strstr((error).message, text))

static const Color RED = {200, 20, 20};
static const Color BLUE = {20, 20, 200};
static const Color LIGHT_BLUE = {140, 146, 200}; /* as bright as GREY */
static const Color GREY = {150, 150, 150};

static void write_text(const char *path, const char *text)
{
    Error error;

    assert_true(folder_create(BLOCKS, &error) && file_replace(path, text, strlen(text), &error));
}

/* The upper half is `upper`; the lower is `lower`, or clear black if that is NULL. */
static void write_png(const char *path, int width, int height, Color upper, const Color *lower)
{
    png_image image = {
        .version = PNG_IMAGE_VERSION, .width = width, .height = height, .format = PNG_FORMAT_RGBA};
    uint8_t *pixels = calloc((size_t)width * height, 4);

    assert_non_null(pixels);
    for (int i = 0; i < width * (lower ? height : height / 2); i++) {
        memcpy(&pixels[i * 4], i < width * (height / 2) ? &upper : lower, sizeof upper);
        pixels[i * 4 + 3] = UINT8_MAX;
    }
    write_text(path, "");
    assert_true(png_image_write_to_file(&image, path, 0, pixels, 0, NULL));
    free(pixels);
}

static TextureSet *create_for(const BlockTable *blocks, const char *pack)
{
    Error error;
    TextureSet *set = textures_create(blocks, pack, &error);

    assert_string_equal(set ? "" : error.message, "");
    return set;
}

static TextureSet *create(const char *pack)
{
    static BlockTable blocks;

    block_table_init(&blocks);
    return create_for(&blocks, pack);
}

static Error refusal(const char *pack)
{
    static BlockTable blocks;
    Error error;

    block_table_init(&blocks);
    assert_null(textures_create(&blocks, pack, &error));
    return error;
}

typedef struct {
    Color color; /* of the texels that are not clear */
    int shown, solid, tinted, count;
} LayerStats;

static LayerStats layer_stats(const TextureSet *set, int level, int layer)
{
    const TextureLevel *at = &set->levels[level];
    LayerStats found = {.count = at->size * at->size};
    int sum[3] = {0};

    for (int i = layer * found.count; i < (layer + 1) * found.count; i++) {
        bool shown = at->rgba[i * 4 + 3] > 0;

        for (int channel = 0; channel < 3; channel++) {
            sum[channel] += at->rgba[i * 4 + channel] * shown;
        }
        found.shown += shown;
        found.solid += at->rgba[i * 4 + 3] == UINT8_MAX;
        found.tinted += shown && at->tint[i];
    }
    int divisor = found.shown ? found.shown : 1;
    found.color = (Color){sum[0] / divisor, sum[1] / divisor, sum[2] / divisor};
    return found;
}

static LayerStats face(const TextureSet *set, int id, TextureFace which)
{
    return layer_stats(set, 0, set->faces[id][which].layer);
}

static void assert_near(Color found, Color wanted, int tolerance)
{
    assert_in_range(abs(found.r - wanted.r), 0, tolerance);
    assert_in_range(abs(found.g - wanted.g), 0, tolerance);
    assert_in_range(abs(found.b - wanted.b), 0, tolerance);
}

/* A block's colour seen through `filter`, whose brightest channel is 200. */
static Color multiplied(int id, Color filter)
{
    BlockTable blocks;

    block_table_init(&blocks);
    Color color = blocks.info[id].color;
    return (Color){color.r * filter.r / 200, color.g * filter.g / 200, color.b * filter.b / 200};
}

static void shipped_blocks_have_their_map_colours_and_the_right_opacity(void **state)
{
    TextureSet *set = create(NULL);
    static BlockTable blocks;

    (void)state;
    block_table_init(&blocks);
    assert_in_range(set->layer_count, 1, 256); /* all that OpenGL 3.3 promises */
    for (int id = BLOCK_STONE; id < BLOCK_V1_COUNT; id++) {
        const BlockInfo *info = &blocks.info[id];
        LayerStats seen = face(set, id, info->kind == BLOCK_KIND_LOG ? TEXTURE_SIDE : TEXTURE_TOP);
        bool holes = info->kind == BLOCK_KIND_LEAVES || info->kind == BLOCK_KIND_PLANT;
        bool accent = (id >= BLOCK_COAL_ORE && id <= BLOCK_DIAMOND_ORE) ||
                      (id >= BLOCK_POPPY && id <= BLOCK_CORNFLOWER);

        assert_near(seen.color, info->color, accent ? 128 : 16);
        assert_int_equal(seen.shown < seen.count, holes);
        assert_int_equal(seen.solid < seen.shown, info->transparent);
        assert_int_equal(seen.tinted, info->tinted ? seen.shown : 0);
        assert_int_equal(set->faces[id][TEXTURE_TOP].frame_count > 1,
                         info->kind == BLOCK_KIND_LIQUID);
    }
    textures_destroy(set);
}

static void only_the_fringe_of_a_grass_side_is_tinted(void **state)
{
    TextureSet *set = create(NULL);
    int first = set->faces[BLOCK_GRASS][TEXTURE_SIDE].layer * 256;

    (void)state;
    for (int i = first; i < first + 256; i++) {
        const uint8_t *rgba = &set->levels[0].rgba[i * 4];

        assert_int_equal(set->levels[0].tint[i], rgba[1] > rgba[0] ? UINT8_MAX : 0);
    }
    assert_in_range(face(set, BLOCK_GRASS, TEXTURE_SIDE).tinted, 32, 128);
    assert_int_equal(face(set, BLOCK_GRASS, TEXTURE_BOTTOM).tinted, 0);
    textures_destroy(set);
}

static void cut_outs_keep_their_coverage_and_colour_at_every_level(void **state)
{
    (void)state;
    write_png(BLOCKS "poppy.png", 16, 16, RED, NULL);
    TextureSet *set = create("pack");
    for (int level = 0; level < set->level_count; level++) {
        int count = set->levels[level].size * set->levels[level].size;
        int poppy = set->faces[BLOCK_POPPY][TEXTURE_SIDE].layer;

        for (int i = poppy * count; i < (poppy + 1) * count; i++) {
            assert_memory_equal(&set->levels[level].rgba[i * 4], &RED, sizeof RED);
        }
        for (int id = BLOCK_OAK_LEAVES; id <= BLOCK_CORNFLOWER; id++) {
            int wanted = face(set, id, TEXTURE_SIDE).solid * count / 256;

            assert_in_range(layer_stats(set, level, set->faces[id][TEXTURE_SIDE].layer).solid,
                            wanted, wanted + 1);
        }
    }
    textures_destroy(set);
}

static void a_colour_is_enough_for_a_block_of_any_kind(void **state)
{
    const Color moss = {70, 150, 120};
    static BlockTable blocks;

    (void)state;
    block_table_init(&blocks);
    blocks.info[BLOCK_GRASS].color = RED;
    blocks.info[BLOCK_POPPY].color = BLUE;
    for (int id = BLOCK_FIRST_CUSTOM; id < BLOCK_FIRST_NEW; id++) {
        BlockInfo block = {.kind = 1 + id % (BLOCK_KIND_COUNT - 1), .color = moss};

        block.shape = block.kind == BLOCK_KIND_FIXTURE ? SHAPE_POST : block_plain_shape(block.kind);
        snprintf(block.name, sizeof block.name, "own%d", id);
        block_table_put(&blocks, &block, id, 0);
    }
    TextureSet *set = create_for(&blocks, NULL);
    for (int id = BLOCK_FIRST_CUSTOM; id < BLOCK_FIRST_NEW; id++) {
        LayerStats seen = face(set, id, TEXTURE_SIDE);

        assert_near(seen.color, moss, 2);
        assert_int_equal(seen.solid < seen.count, blocks.info[id].kind == BLOCK_KIND_LEAVES ||
                                                      blocks.info[id].kind == BLOCK_KIND_PLANT);
    }
    assert_near(face(set, BLOCK_GRASS, TEXTURE_TOP).color, RED, 2);
    assert_near(face(set, BLOCK_GRASS, TEXTURE_BOTTOM).color, blocks.info[BLOCK_DIRT].color, 2);
    Color flower = face(set, BLOCK_POPPY, TEXTURE_SIDE).color;
    assert_true(flower.b > flower.g && flower.g > flower.r + 20); /* blue, on a green stem */
    textures_destroy(set);
}

static int side_layer(const TextureSet *set, const BlockTable *blocks, const char *name)
{
    const int id = block_table_find(blocks, name);

    assert_true(id > 0);
    return set->faces[id][TEXTURE_SIDE].layer;
}

static void newer_cubes_have_their_map_colours(void **state)
{
    static BlockTable blocks;
    TextureSet *set = create(NULL);

    (void)state;
    block_table_init(&blocks);
    for (int id = BLOCK_FIRST_NEW; id < blocks.id_limit; id++) {
        const BlockInfo *info = &blocks.info[id];
        LayerStats seen = face(set, id, info->kind == BLOCK_KIND_LOG ? TEXTURE_SIDE : TEXTURE_TOP);

        assert_int_equal(seen.tinted, info->tinted ? seen.shown : 0);
        assert_true(seen.shown > 0);
        if (info->shape <= SHAPE_FENCE && strcmp(info->name, "bookshelf") != 0) {
            assert_near(seen.color, info->color, 32);
        }
    }
    textures_destroy(set);
}

static void states_share_their_material_but_halves_and_ages_differ(void **state)
{
    static const struct {
        const char *first, *second;
        bool same;
    } PAIRS[] = {{"oak_stairs[facing=east,half=top]", "planks", true},
                 {"oak_log[axis=x]", "oak_log", true},
                 {"glass_pane[east=true]", "glass", true},
                 {"oak_door[open=true]", "oak_door", true},
                 {"oak_door[half=upper]", "oak_door", false},
                 {"sunflower[half=upper]", "sunflower", false},
                 {"wheat[age=7]", "wheat[age=6]", false},
                 {"spruce_planks", "planks", false}};
    static BlockTable blocks;
    TextureSet *set = create(NULL);

    (void)state;
    block_table_init(&blocks);
    for (size_t i = 0; i < sizeof PAIRS / sizeof *PAIRS; i++) {
        assert_int_equal(side_layer(set, &blocks, PAIRS[i].first) ==
                             side_layer(set, &blocks, PAIRS[i].second),
                         PAIRS[i].same);
    }
    textures_destroy(set);
}

static void a_colour_is_enough_for_any_shape_and_any_number_of_blocks(void **state)
{
    static BlockTable blocks;

    (void)state;
    block_table_init(&blocks);
    for (int i = 0; i < 1200; i++) {
        BlockInfo block = {.kind = i < SHAPE_COUNT ? BLOCK_KIND_FIXTURE : BLOCK_KIND_SOLID,
                           .shape = i < SHAPE_COUNT ? i : SHAPE_CUBE,
                           .color = {60 + i % 10, 120 + i / 10 % 10, 80 + i / 100}};

        snprintf(block.name, sizeof block.name, "own%d", i);
        assert_true(block_table_add(&blocks, &block) > 0);
    }
    TextureSet *set = create_for(&blocks, NULL);
    assert_in_range(set->layer_count, 1024, 1024 + 128);
    for (int id = BLOCK_FIRST_EXTRA; id < blocks.id_limit; id++) {
        assert_near(face(set, id, TEXTURE_SIDE).color, blocks.info[id].color, 8);
    }
    textures_destroy(set);
}

static void a_pack_supplies_newer_blocks_by_the_names_of_the_game(void **state)
{
    static BlockTable blocks;

    (void)state;
    block_table_init(&blocks);
    write_png(BLOCKS "deepslate_tiles.png", 16, 16, RED, &RED);
    write_png(BLOCKS "oak_door_top.png", 16, 16, BLUE, NULL);
    TextureSet *set = create_for(&blocks, "pack");
    assert_near(layer_stats(set, 0, side_layer(set, &blocks, "slate_tile_stairs")).color, RED, 0);
    LayerStats door = layer_stats(set, 0, side_layer(set, &blocks, "oak_door[half=upper]"));
    assert_near(door.color, BLUE, 0);
    assert_int_equal(door.shown, door.count / 2);
    textures_destroy(set);
}

static void a_pack_of_mixed_sizes_falls_back_for_each_texture(void **state)
{
    TextureSet *plain = create(NULL);

    (void)state;
    write_png(BLOCKS "stone.png", 48, 48, RED, &RED);
    write_png(BLOCKS "deepslate.png", 7, 3, BLUE, &BLUE);
    write_png(BLOCKS "planks_oak.png", 1, 1, GREY, &GREY);
    TextureSet *set = create("pack");
    assert_int_equal(set->levels[0].size, 64);
    assert_near(face(set, BLOCK_STONE, TEXTURE_TOP).color, RED, 0);
    assert_near(face(set, BLOCK_SLATE, TEXTURE_TOP).color, BLUE, 0);
    assert_near(face(set, BLOCK_PLANKS, TEXTURE_TOP).color, GREY, 0);
    assert_near(face(set, BLOCK_DIRT, TEXTURE_TOP).color,
                face(plain, BLOCK_DIRT, TEXTURE_TOP).color, 0);
    textures_destroy(set);
    textures_destroy(plain);
}

static void grey_foliage_and_overlays_of_a_pack_are_coloured(void **state)
{
    (void)state;
    write_png(BLOCKS "grass_block_side.png", 16, 16, RED, &RED);
    write_png(BLOCKS "oak_leaves.png", 16, 16, GREY, NULL);
    write_png(BLOCKS "birch_leaves.png", 16, 16, RED, NULL);
    TextureSet *set = create("pack");
    assert_near(face(set, BLOCK_OAK_LEAVES, TEXTURE_TOP).color, (Color){67, 128, 47}, 1);
    assert_near(face(set, BLOCK_BIRCH_LEAVES, TEXTURE_TOP).color,
                multiplied(BLOCK_BIRCH_LEAVES, RED), 1);
    assert_near(face(set, BLOCK_GRASS, TEXTURE_SIDE).color, RED, 0);
    textures_destroy(set);

    write_png(BLOCKS "grass_block_side_overlay.png", 32, 32, GREY, NULL);
    set = create("pack");
    assert_int_equal(face(set, BLOCK_GRASS, TEXTURE_SIDE).tinted, 32 * 16);
    assert_near(face(set, BLOCK_GRASS, TEXTURE_SIDE).color, (Color){155, 94, 49}, 1);
    textures_destroy(set);
}

static void warm_grey_foliage_is_green(void **state)
{
    static const struct {
        const char *path;
        int id;
    } TINTED[] = {{BLOCKS "grass_block_top.png", BLOCK_GRASS},
                  {BLOCKS "fern.png", BLOCK_FERN},
                  {BLOCKS "short_grass.png", BLOCK_TALL_GRASS},
                  {BLOCKS "oak_leaves.png", BLOCK_OAK_LEAVES},
                  {BLOCKS "spruce_leaves.png", BLOCK_SPRUCE_LEAVES},
                  {BLOCKS "jungle_leaves.png", BLOCK_PALM_LEAVES}};
    const Color warm = {200, 184, 160};

    (void)state;
    for (size_t i = 0; i < sizeof TINTED / sizeof *TINTED; i++) {
        write_png(TINTED[i].path, 16, 16, warm, &warm);
    }
    TextureSet *set = create("pack");
    for (size_t i = 0; i < sizeof TINTED / sizeof *TINTED; i++) {
        Color seen = face(set, TINTED[i].id, TEXTURE_TOP).color;

        assert_near(seen, multiplied(TINTED[i].id, warm), 1);
        assert_true(seen.g > seen.r && seen.g > seen.b);
    }
    textures_destroy(set);
}

static void strips_play_as_their_metadata_says(void **state)
{
    (void)state;
    write_png(BLOCKS "lava_still.png", 16, 32, RED, &BLUE);
    write_text(BLOCKS "lava_still.png.mcmeta",
               "{\"animation\": {\"frametime\": 4, \"frames\": [1, {\"index\": 0}, 99]}}");
    write_png(BLOCKS "water_still.png", 4, 4 * 64, GREY, &LIGHT_BLUE);
    write_text(BLOCKS "water_still.png.mcmeta", "{\"animation\": {}}");
    TextureSet *set = create("pack");
    TextureRef lava = set->faces[BLOCK_LAVA][TEXTURE_TOP];
    TextureRef water = set->faces[BLOCK_WATER][TEXTURE_TOP];

    assert_int_equal(lava.frame_count, 3);
    assert_float_equal(lava.frames_per_second, 5, 0.001);
    assert_near(layer_stats(set, 0, lava.layer).color, BLUE, 0);
    assert_near(layer_stats(set, 0, lava.layer + 1).color, RED, 0);
    assert_int_equal(water.frame_count, 32);
    assert_float_equal(water.frames_per_second, 10, 0.001);
    assert_near(layer_stats(set, 0, water.layer + 31).color, multiplied(BLOCK_WATER, LIGHT_BLUE),
                3);
    assert_int_equal(layer_stats(set, 0, water.layer).solid, 0);
    textures_destroy(set);
}

static void a_custom_block_takes_its_own_file_from_within_the_pack(void **state)
{
    static BlockTable blocks;

    (void)state;
    block_table_init(&blocks);
    block_table_put(&blocks, &(BlockInfo){"marble", BLOCK_KIND_SOLID, .color = GREY}, 128, 0);
    block_table_put(&blocks, &(BlockInfo){"../block/marble", BLOCK_KIND_SOLID, .color = GREY}, 129,
                    0);
    write_png(BLOCKS "marble.png", 16, 16, RED, &RED);
    write_png(BLOCKS "marble_top.png", 16, 16, BLUE, &BLUE);
    TextureSet *set = create_for(&blocks, BLOCKS);
    assert_near(face(set, 128, TEXTURE_SIDE).color, RED, 0);
    assert_near(face(set, 128, TEXTURE_TOP).color, BLUE, 0);
    assert_near(face(set, 129, TEXTURE_SIDE).color, GREY, 2);
    textures_destroy(set);
}

static void a_huge_texture_is_shrunk_to_the_memory_limit(void **state)
{
    size_t bytes = 0;

    (void)state;
    write_png(BLOCKS "stone.png", 2048, 2048, RED, &RED);
    TextureSet *set = create("pack");
    for (int i = 0; i < set->level_count; i++) {
        bytes += (size_t)set->levels[i].size * set->levels[i].size * set->layer_count * 5;
    }
    assert_in_range(bytes, 64 << 20, 256 << 20);
    assert_near(face(set, BLOCK_STONE, TEXTURE_TOP).color, RED, 0);
    textures_destroy(set);
}

static void a_bad_pack_is_refused_by_the_name_of_the_file(void **state)
{
    Error error = refusal("pack");

    (void)state;
    assert_says(error, "pack: there is no such folder");
    write_text("pack.zip", "PK");
    error = refusal("pack.zip");
    assert_says(error, "unzip");
    error = refusal("pack");
    assert_says(error, "no block textures");
    write_text(BLOCKS "sand.png", "not a picture");
    error = refusal("pack");
    assert_says(error, BLOCKS "sand.png: ");
    write_png(BLOCKS "sand.png", 16, 16, RED, &RED);
    write_text(BLOCKS "sand.png.mcmeta", "{");
    error = refusal("pack");
    assert_says(error, BLOCKS "sand.png.mcmeta: ");
}

static void a_pack_may_hold_skins_and_no_block_of_ours(void **state)
{
    Error error;

    (void)state;
    write_png(BLOCKS "no_such_block.png", 16, 16, RED, &RED);
    assert_true(folder_create(BLOCKS "../entity/pig", &error));
    write_png(BLOCKS "../entity/pig/pig.png", 64, 32, RED, &RED);
    textures_destroy(create("pack"));
}

static void an_icon_is_a_cube_that_is_lit_from_above(void **state)
{
    static BlockTable blocks;
    RgbaImage atlas;
    Error error;

    (void)state;
    block_table_init(&blocks);
    write_png(BLOCKS "stone.png", 16, 16, GREY, &GREY);
    TextureSet *set = create("pack");
    assert_true(icons_draw(set, &blocks, &atlas, &error));
    uint8_t(*pixels)[ICON_ATLAS_SIZE][4] = (void *)atlas.pixels;
    assert_int_equal(pixels[32][32][3], 0);
    assert_int_equal(pixels[2][ICON_SIZE + 2][3], 0);
    assert_int_equal(pixels[16][ICON_SIZE + 32][0], GREY.r);
    assert_in_range(pixels[40][ICON_SIZE + 16][0], pixels[40][ICON_SIZE + 48][0] + 10, GREY.r - 10);
    free(atlas.pixels);
    textures_destroy(set);
}

static void an_icon_shows_the_shape_and_serves_every_state(void **state)
{
    static BlockTable blocks;
    static uint16_t slots[BLOCK_ID_COUNT];
    TextureSet *set = create(NULL);
    RgbaImage atlas;
    Error error;

    (void)state;
    block_table_init(&blocks);
    icons_place(&blocks, slots);
    assert_true(icons_draw(set, &blocks, &atlas, &error));
    const int slab = slots[block_table_find(&blocks, "oak_slab")];
    const int x = slab % ICON_COLUMNS * ICON_SIZE + ICON_SIZE / 2;
    const int y = slab / ICON_COLUMNS * ICON_SIZE;
    uint8_t(*pixels)[ICON_ATLAS_SIZE][4] = (void *)atlas.pixels;

    assert_int_equal(slots[block_table_find(&blocks, "oak_slab[type=top]")], slab);
    assert_int_equal(pixels[y + 12][x][3], 0);
    assert_int_equal(pixels[y + 24][x][3], UINT8_MAX);
    free(atlas.pixels);
    textures_destroy(set);
}

static void a_skybox_is_six_equal_squares(void **state)
{
    static const char *const NAMES[] = {"px.png", "left.png", "posy.png", "ny.png", "pz.png"};
    const uint8_t black[8 * 8] = {0};
    Skybox sky;
    Error error;

    (void)state;
    for (int i = 0; i < 5; i++) {
        write_png(NAMES[i], 8, 8, (Color){i + 10, 0, 0}, &BLUE);
    }
    assert_false(skybox_load(".", &sky, &error));
    assert_says(error, "nz, negz or back");
    write_text("back.jpg", "\xff\xd8 and no more");
    assert_false(skybox_load(".", &sky, &error));
    assert_says(error, "back.jpg: the JPEG is corrupt");
    assert_true(stbi_write_jpg("back.jpg", 8, 4, 1, black, 90));
    assert_false(skybox_load(".", &sky, &error));
    assert_says(error, "back.jpg: it is 8 x 4");
    assert_true(stbi_write_jpg("back.jpg", 8, 8, 1, black, 90));
    assert_true(skybox_load(".", &sky, &error));
    for (int i = 0; i < SKYBOX_FACE_COUNT; i++) {
        assert_int_equal(sky.faces[i].pixels[0], i < 5 ? i + 10 : 0);
    }
    skybox_free(&sky);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(shipped_blocks_have_their_map_colours_and_the_right_opacity),
        cmocka_unit_test(only_the_fringe_of_a_grass_side_is_tinted),
        cmocka_unit_test(a_colour_is_enough_for_a_block_of_any_kind),
        cmocka_unit_test(newer_cubes_have_their_map_colours),
        cmocka_unit_test(states_share_their_material_but_halves_and_ages_differ),
        cmocka_unit_test(a_colour_is_enough_for_any_shape_and_any_number_of_blocks),
        sandbox_test(a_pack_supplies_newer_blocks_by_the_names_of_the_game),
        sandbox_test(cut_outs_keep_their_coverage_and_colour_at_every_level),
        sandbox_test(a_pack_of_mixed_sizes_falls_back_for_each_texture),
        sandbox_test(grey_foliage_and_overlays_of_a_pack_are_coloured),
        sandbox_test(warm_grey_foliage_is_green),
        sandbox_test(strips_play_as_their_metadata_says),
        sandbox_test(a_custom_block_takes_its_own_file_from_within_the_pack),
        sandbox_test(a_huge_texture_is_shrunk_to_the_memory_limit),
        sandbox_test(a_bad_pack_is_refused_by_the_name_of_the_file),
        sandbox_test(a_pack_may_hold_skins_and_no_block_of_ours),
        sandbox_test(an_icon_is_a_cube_that_is_lit_from_above),
        cmocka_unit_test(an_icon_shows_the_shape_and_serves_every_state),
        sandbox_test(a_skybox_is_six_equal_squares),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
