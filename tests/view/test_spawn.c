#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include <math.h>
#include <stdio.h>

#include "tests/support/world_fixture.h"
#include "tests/view/stream_fixture.h"
#include "view/stream/spawn.h"

#define WITH_HEIGHT(height)                                                                       \
    "{\"extends\": \"flat\", \"world\": {\"sea_level\": 30}, \"terrain\": {\"height\": \"" height \
    "\"}}"

static PlayerSpawn spawn_in(const char *json)
{
    Source *source = fixture_config(json);
    PlayerSpawn spawn;
    Error error;

    fixture_require(spawn_find(source, &spawn, &error), error.message);
    source_destroy(source);
    return spawn;
}

static void every_preset_starts_on_open_ground(void **state)
{
    static const char *const presets[] = {"default", "archipelago", "canyon", "classic",
                                          "highlands"};

    (void)state;
    for (size_t i = 0; i < sizeof presets / sizeof *presets; i++) {
        char json[64];

        snprintf(json, sizeof json, "{\"extends\": \"%s\"}", presets[i]);

        PlayerSpawn spawn = spawn_in(json);
        WorldFixture world = fixture_from_json(json, 42);
        const BlockInfo *info = world.config->blocks.info;
        int32_t x = (int32_t)floor(spawn.feet.x);
        int32_t z = (int32_t)floor(spawn.feet.z);

        fixture_fill(&world, (Area){x & -CHUNK_SIDE, z & -CHUNK_SIDE, CHUNK_SIDE, CHUNK_SIDE});

        const BlockId *column = fixture_column(&world, x, z);

        assert_true(spawn.dry);
        assert_int_equal(info[column[(int)spawn.feet.y - 1]].kind, BLOCK_KIND_SOLID);
        for (int y = (int)spawn.feet.y; y < world.config->height; y++) {
            assert_true(column[y] == BLOCK_AIR || info[column[y]].kind == BLOCK_KIND_PLANT);
        }
        fixture_free(&world);
    }
}

static void level_ground_starts_at_the_origin(void **state)
{
    PlayerSpawn spawn = spawn_in(FIXTURE_FLAT);

    (void)state;
    assert_true(spawn.feet.x == 0.5 && spawn.feet.y == FIXTURE_GROUND + 1 && spawn.feet.z == 0.5);
}

static void the_spawn_point_faces_the_water_or_the_mountains(void **state)
{
    PlayerSpawn shore = spawn_in(WITH_HEIGHT("clamp(x - 900, 10, 34)"));
    PlayerSpawn plain = spawn_in(WITH_HEIGHT("clamp(z - 150, 34, 120)"));

    (void)state;
    assert_true(shore.dry && shore.feet.x > 930 && shore.feet.x < 1200 && shore.yaw == 270);
    assert_true(plain.feet.y == 35 && plain.yaw == 180);
}

static void without_land_the_spawn_point_is_on_the_water(void **state)
{
    PlayerSpawn spawn = spawn_in(WITH_HEIGHT("10"));

    (void)state;
    assert_false(spawn.dry);
    assert_true(spawn.feet.y == 31);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_preset_starts_on_open_ground),
        cmocka_unit_test(level_ground_starts_at_the_origin),
        cmocka_unit_test(the_spawn_point_faces_the_water_or_the_mountains),
        cmocka_unit_test(without_land_the_spawn_point_is_on_the_water),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
