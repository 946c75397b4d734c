#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "tests/view/toy_world.h"
#include "view/scenery/creatures/fauna.h"

enum {
    FAR_AWAY = 900000000,
    GRASS_Y = TOY_FLOOR - 1,
    SEEDS = 24,
};

typedef struct {
    ToyWorld toy;
    Config config;
    ChunkSurface surface;
    Habitat habitat;
    Fauna fauna;
} AnimalFixture;

static const ChunkSurface *surface_of(void *context, ChunkPos pos)
{
    AnimalFixture *fixture = context;
    ChunkSurface *surface = &fixture->surface;
    BlockPos corner = {pos.x * CHUNK_SIDE, 0, pos.z * CHUNK_SIDE};
    BlockId block;

    if (!sim_world_get(&fixture->toy.sim, corner, &block)) {
        return NULL;
    }
    for (int i = 0; i < CHUNK_COLUMNS; i++) {
        const BlockId *column =
            toy_block(&fixture->toy, corner.x - fixture->toy.centre + i % CHUNK_SIDE, 0,
                      corner.z - fixture->toy.centre + i / CHUNK_SIDE);
        int16_t y = 2 * TOY_FLOOR;

        while (column[y] == BLOCK_AIR) {
            y--;
        }
        surface->top_y[i] = y;
        while (fixture->toy.table.info[column[y]].kind != BLOCK_KIND_SOLID) {
            y--;
        }
        surface->height[i] = y;
        surface->ground[i] = column[y];
    }
    return surface;
}

static void lay(AnimalFixture *fixture, int low, int high, BlockId block)
{
    toy_fill(&fixture->toy, (BlockPos){-TOY_REACH, low, -TOY_REACH},
             (BlockPos){TOY_REACH - 1, high, TOY_REACH - 1}, block);
}

static AnimalFixture *fixture_create(uint64_t seed, int32_t centre)
{
    AnimalFixture *fixture = calloc(1, sizeof *fixture);

    assert_non_null(fixture);
    toy_init(&fixture->toy, centre);
    lay(fixture, GRASS_Y, GRASS_Y, BLOCK_GRASS);
    fixture->config.seed = seed;
    fixture->habitat = (Habitat){&fixture->toy.sim, &fixture->config, fixture, surface_of};
    return fixture;
}

static void gather(AnimalFixture *fixture, double offset)
{
    double place = fixture->toy.centre + offset;

    fauna_spawn(&fixture->fauna, &fixture->habitat, (Vec3){place, 0, place}, FAUNA_REACH);
}

/* A meadow with herds on it, from the first seed from this one on that has any. */
static AnimalFixture *fixture_with_herds(uint64_t seed, int32_t centre)
{
    AnimalFixture *fixture = fixture_create(seed, centre);

    for (gather(fixture, 0); fixture->fauna.count == 0; gather(fixture, 0)) {
        fixture->config.seed++;
        memset(&fixture->fauna, 0, sizeof fixture->fauna);
    }
    return fixture;
}

static void run(AnimalFixture *fixture, int seconds, int rate)
{
    for (int frame = 0; frame < seconds * rate; frame++) {
        fauna_step(&fixture->fauna, &fixture->habitat, 1.0 / rate);
    }
}

static double apart(Vec3 a, Vec3 b)
{
    return hypot(a.x - b.x, a.z - b.z);
}

static void animals_move_alike_at_15_and_240_frames_per_second(void **state)
{
    AnimalFixture *slow = fixture_with_herds(1, 0);
    AnimalFixture *fast = fixture_with_herds(1, 0);
    double walked = 0;

    (void)state;
    run(slow, 20, 15);
    run(fast, 20, 240);
    for (int i = 0; i < slow->fauna.count; i++) {
        AnimalState a = fauna_state(&slow->fauna, i);
        AnimalState b = fauna_state(&fast->fauna, i);

        assert_near(apart(a.feet, b.feet), 0, 1e-6);
        assert_near(a.yaw, b.yaw, 1e-3);
        assert_near(a.pose.stride, b.pose.stride, 1e-3);
        walked += apart(a.feet, slow->fauna.animals[i]->home);
    }
    assert_true(walked > 3);
    free(slow);
    free(fast);
}

/* Ponds, pits two deep, pillars, trunks, and terraces one high. */
static void roughen(AnimalFixture *fixture)
{
    static const struct {
        BlockId block;
        int low, high, side;
    } FEATURES[] = {{BLOCK_GRASS, 1, 1, 5},
                    {BLOCK_WATER, 0, 0, 3},
                    {BLOCK_AIR, -1, 0, 3},
                    {BLOCK_STONE, 0, 3, 1},
                    {BLOCK_OAK_LOG, 1, 1, 1}};
    Random random = {fixture->config.seed};

    for (int z = -TOY_REACH; z < TOY_REACH; z += 8) {
        for (int x = -TOY_REACH; x < TOY_REACH; x += 8) {
            int pick = random_between(&random, 0, 4);
            int far = FEATURES[pick].side;

            toy_fill(&fixture->toy, (BlockPos){x + 1, GRASS_Y + FEATURES[pick].low, z + 1},
                     (BlockPos){x + far, GRASS_Y + FEATURES[pick].high, z + far},
                     FEATURES[pick].block);
        }
    }
}

static void assert_is_safe(AnimalFixture *fixture, const Animal *animal)
{
    Vec3 feet = animal->now.feet;
    const BlockId *column = toy_block(&fixture->toy, (int)floor(feet.x - fixture->toy.centre), 0,
                                      (int)floor(feet.z - fixture->toy.centre));

    assert_int_equal(column[GRASS_Y], BLOCK_GRASS);
    assert_int_not_equal(column[GRASS_Y + 1], BLOCK_OAK_LOG);
    assert_int_equal(column[animal->level], BLOCK_AIR);
    assert_true(feet.y >= TOY_FLOOR && feet.y <= TOY_FLOOR + 1);
    for (int i = 0; i < fixture->fauna.count; i++) {
        const Animal *other = fixture->fauna.animals[i];

        assert_true(other == animal || apart(feet, other->now.feet) > 1.6);
    }
}

static void animals_climb_steps_but_avoid_water_cliffs_trunks_and_each_other(void **state)
{
    int climbs = 0;

    (void)state;
    for (int seed = 0; seed < SEEDS; seed++) {
        AnimalFixture *fixture = fixture_create(seed, (seed % 3 - 1) * FAR_AWAY);
        Fauna *fauna = &fixture->fauna;

        roughen(fixture);
        gather(fixture, 0);
        for (int turn = 0; turn < 3000 * fauna->count; turn++) {
            Animal *animal = fauna->animals[turn % fauna->count];
            int level = animal->level;

            animal_tick(animal, &fixture->habitat, fauna->animals, fauna->count);
            assert_is_safe(fixture, animal);
            climbs += animal->level > level;
        }
        free(fixture);
    }
    assert_true(climbs > SEEDS);
}

static void a_herd_leaves_with_its_chunk_and_comes_back_the_same(void **state)
{
    (void)state;
    for (int side = -1; side <= 1; side++) {
        AnimalFixture *fixture = fixture_with_herds(7, side * FAR_AWAY);
        AnimalFixture *twin = fixture_with_herds(7, side * FAR_AWAY);
        AnimalFixture *other = fixture_with_herds(70, side * FAR_AWAY);

        run(fixture, 3, 20);
        gather(fixture, 1000);
        assert_int_equal(fixture->fauna.count, 0);
        gather(fixture, 0);
        fixture->toy.loaded = false;
        gather(fixture, 0);
        assert_int_equal(fixture->fauna.count, 0);
        fixture->toy.loaded = true;
        gather(fixture, 20);
        assert_int_equal(fixture->fauna.count, twin->fauna.count);
        for (int i = 0; i < fixture->fauna.count; i++) {
            assert_int_equal(fixture->fauna.animals[i]->breed, twin->fauna.animals[i]->breed);
            assert_true(apart(fixture->fauna.animals[i]->now.feet, twin->fauna.animals[i]->home) ==
                        0);
        }
        assert_true(apart(fixture->fauna.animals[0]->home, other->fauna.animals[0]->home) > 0);
        free(fixture);
        free(twin);
        free(other);
    }
}

/* Over many seeds. */
static int count_breed(AnimalFixture *fixture, Breed breed)
{
    int count = 0;

    for (fixture->config.seed = 0; fixture->config.seed < SEEDS; fixture->config.seed++) {
        gather(fixture, 1000);
        gather(fixture, 0);
        for (int i = 0; i < fixture->fauna.count; i++) {
            count += fixture->fauna.animals[i]->breed == breed;
        }
    }
    return count;
}

static void the_land_decides_who_lives_on_it(void **state)
{
    AnimalFixture *fixture = fixture_create(0, 0);

    (void)state;
    assert_true(count_breed(fixture, BREED_COW) > count_breed(fixture, BREED_PIG));
    fixture->config.sea_level = -100;
    assert_true(count_breed(fixture, BREED_SHEEP) > count_breed(fixture, BREED_COW));
    fixture->config.biomes[0] = (Biome){.tree_count = 1, .trees = {{.density = 0.02}}};
    assert_true(count_breed(fixture, BREED_PIG) > count_breed(fixture, BREED_COW));
    lay(fixture, TOY_FLOOR + 4, TOY_FLOOR + 4, BLOCK_OAK_LEAVES);
    assert_int_equal(count_breed(fixture, BREED_PIG), 0);
    lay(fixture, TOY_FLOOR + 4, TOY_FLOOR + 4, BLOCK_AIR);
    lay(fixture, GRASS_Y, GRASS_Y, BLOCK_SAND);
    assert_int_equal(count_breed(fixture, BREED_PIG), 0);
    free(fixture);
}

static void an_animal_falls_when_the_ground_is_dug_away(void **state)
{
    AnimalFixture *fixture = fixture_with_herds(3, 0);
    const Animal *animal = fixture->fauna.animals[0];

    (void)state;
    lay(fixture, 2, GRASS_Y, BLOCK_AIR);
    fauna_step(&fixture->fauna, &fixture->habitat, 0.5);
    assert_near(animal->now.feet.y, TOY_FLOOR - 2.5, 0.3); /* g t t / 2 */
    run(fixture, 1, 20);
    assert_near(animal->now.feet.y, 2, 0);
    free(fixture);
}

static void light_fades_by_one_level_per_block_from_sky_and_lamps(void **state)
{
    AnimalFixture *fixture = fixture_create(0, 0);
    BlockPos cell = {0, 3, 0};

    (void)state;
    assert_near(habitat_light(&fixture->habitat, (BlockPos){0, TOY_FLOOR, 0}).sky, 1, 0);
    toy_fill(&fixture->toy, cell, (BlockPos){6, 4, 0}, BLOCK_AIR);
    assert_near(habitat_light(&fixture->habitat, cell).sky, 0, 0);
    assert_near(habitat_light(&fixture->habitat, cell).lamp, 0, 0);
    toy_fill(&fixture->toy, (BlockPos){6, 3, 0}, (BlockPos){6, GRASS_Y, 0}, BLOCK_AIR);
    *toy_block(&fixture->toy, 2, 3, 1) = BLOCK_GLOWSTONE;
    assert_near(habitat_light(&fixture->habitat, cell).sky, 9.0 / 15, 1e-6);
    assert_near(habitat_light(&fixture->habitat, cell).lamp, 12.0 / 15, 1e-6);
    free(fixture);
}

static void a_box_turns_as_the_camera_does(void **state)
{
    static const struct {
        Attitude attitude;
        vec3s from, to;
    } TURNS[] = {{{.yaw = 90}, {{0, 0, -1}}, {{1, 0, 0}}},
                 {{.pitch = 90}, {{0, 0, -1}}, {{0, 1, 0}}},
                 {{.roll = 90}, {{1, 0, 0}}, {{0, -1, 0}}}};

    (void)state;
    for (size_t i = 0; i < sizeof TURNS / sizeof *TURNS; i++) {
        Box box = box_turned(box_at(TURNS[i].from, glms_vec3_zero(), (Color){0}), glms_vec3_zero(),
                             TURNS[i].attitude);

        assert_near(glms_vec3_distance(box.corners[0], TURNS[i].to), 0, 1e-6);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(animals_move_alike_at_15_and_240_frames_per_second),
        cmocka_unit_test(animals_climb_steps_but_avoid_water_cliffs_trunks_and_each_other),
        cmocka_unit_test(a_herd_leaves_with_its_chunk_and_comes_back_the_same),
        cmocka_unit_test(the_land_decides_who_lives_on_it),
        cmocka_unit_test(an_animal_falls_when_the_ground_is_dug_away),
        cmocka_unit_test(light_fades_by_one_level_per_block_from_sky_and_lamps),
        cmocka_unit_test(a_box_turns_as_the_camera_does),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
