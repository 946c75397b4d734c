/* Relief from chunk surfaces, with liquids above the sea. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "gen/engine/config/load.h"
#include "gen/tools/map/render.h"

enum {
    RIVER_X = 4,
    LAVA_X = 11,
    MIDDLE_ROW = CHUNK_COLUMNS / 2,
};

/* A meadow, crossed from north to south by water one block wide and by lava three wide. */
static ChunkSurface meadow(int16_t y)
{
    ChunkSurface surface = {0};

    for (int i = 0; i < CHUNK_COLUMNS; i++) {
        int x = i % CHUNK_SIDE;
        bool wet = x == RIVER_X || (x >= LAVA_X - 1 && x <= LAVA_X + 1);
        BlockId liquid = x == RIVER_X ? BLOCK_WATER : BLOCK_LAVA;

        surface.height[i] = (int16_t)(y - wet);
        surface.water[i] = wet ? y : NO_WATER;
        surface.top_y[i] = y;
        surface.ground[i] = BLOCK_GRASS;
        surface.top[i] = wet ? liquid : BLOCK_GRASS;
    }
    return surface;
}

static void test_a_narrow_river_is_blue_and_lava_is_not(void **state)
{
    Error error;
    Config *config = config_load_preset("flat", NULL, &error);
    ChunkSurface surface = meadow((int16_t)(config->sea_level + 3));
    MapPatch patch;
    Map map = {config, .collected = &patch, .grid = {-16, 32, 1, 16, 16}, .layer = MAP_RELIEF};
    MapRenderer *renderer = map_renderer_create(&map, &error);
    Color pixels[CHUNK_COLUMNS];

    (void)state;
    assert_true(patch_init(&patch, PATCH_GROUND, CHUNK_COLUMNS, &error));
    patch_clear(&patch, map.grid);
    assert_false(patch_touches(&patch, (ChunkPos){0, 2}));
    patch_add_surface(&patch, (ChunkPos){-1, 2}, &surface, &config->blocks);
    assert_true(map_render(renderer, (Rect){0, 0, 16, 16}, PIXELS_RGB, (uint8_t *)pixels,
                           CHUNK_SIDE * sizeof(Color), &error));

    Color river = pixels[MIDDLE_ROW + RIVER_X];
    Color bank = pixels[MIDDLE_ROW + RIVER_X - 1];
    Color lava = pixels[MIDDLE_ROW + LAVA_X];

    assert_true(river.b > river.g && river.b > river.r + 60);
    assert_true(bank.g > bank.r && bank.g > bank.b);
    assert_true(lava.r > lava.g + 60 && lava.g > lava.b);
    map_renderer_destroy(renderer);
    patch_free(&patch);
    config_free(config);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_a_narrow_river_is_blue_and_lava_is_not),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
