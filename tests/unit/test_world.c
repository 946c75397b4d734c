#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cJSON.h>
#include <cmocka.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "common/store/world.h"
#include "common/voxel/block_catalog.h"
#include "tests/support/sandbox.h"

#define REGION_FILE "w/regions/r.-2.3.orr"
#define IMAGE_NAME "0123456789abcdef.png"

static const RegionPos POS = {-2, 3};

typedef struct {
    BlockTable blocks;
    WorldImage image;
    cJSON *config;
    WorldDesc desc;
    World *world;
    Error error;
} StoreFixture;

static void fixture_open(StoreFixture *fixture, const char *path)
{
    *fixture = (StoreFixture){.image = {IMAGE_NAME, "pixels", 6}, .config = cJSON_CreateObject()};
    fixture->desc = (WorldDesc){
        UINT64_MAX, fixture->config, 1, &fixture->image, {64, &fixture->blocks, 2, {"a", "b"}}};
    cJSON_AddRawToObject(fixture->config, "x", "0.30000000000000004");
    block_table_init(&fixture->blocks);
    strcpy(fixture->blocks.info[200].name, "marble");
    fixture->world = world_create(path, &fixture->desc, &fixture->error);
}

static void fixture_close(StoreFixture *fixture)
{
    world_close(fixture->world);
    cJSON_Delete(fixture->config);
}

/* A region does not look inside a chunk, so text serves as one. */
static bool put(const World *world, int slot, char *text, bool edited, PutPolicy policy)
{
    StoredChunk chunks[REGION_CHUNKS] = {0};
    Error error;

    chunks[slot] = (StoredChunk){{(uint8_t *)text, strlen(text), 0}, (uint64_t)slot, edited};
    return world_put_chunks(world, POS, chunks, policy, &error);
}

/* A `text` of NULL expects damage. */
static void assert_chunk(const World *world, int slot, const char *text)
{
    StoredChunk chunk = {0};
    Error error;
    Region *region = world_open_region(world, POS, &error);

    assert_non_null(region);
    assert_int_equal(region_read_chunk(region, slot, &chunk, &error), text != NULL);
    if (text) {
        assert_int_equal(chunk.bytes.size, strlen(text));
        assert_memory_equal(chunk.bytes.data, text, strlen(text));
        assert_int_equal(chunk.hash, slot);
    }
    buffer_free(&chunk.bytes);
    region_close(region);
}

static Buffer slurp(const char *path)
{
    Buffer bytes = {0};
    Error error;

    assert_true(file_read(path, SIZE_MAX, &bytes, &error));
    return bytes;
}

/* Without a sync, to be quick. */
static void overwrite(const char *path, const void *data, size_t size)
{
    (void)remove(path);
    FILE *file = fopen(path, "wb");

    assert_non_null(file);
    assert_int_equal(fwrite(data, 1, size, file), size);
    assert_int_equal(fclose(file), 0);
}

static void assert_same_file(const char *first, const char *second)
{
    Buffer a = slurp(first);
    Buffer b = slurp(second);

    assert_int_equal(a.size, b.size);
    assert_memory_equal(a.data, b.data, a.size);
    buffer_free(&a);
    buffer_free(&b);
}

static void a_world_keeps_what_it_was_made_from(void **state)
{
    StoreFixture fixture;

    (void)state;
    fixture_open(&fixture, "deep/w");
    const WorldDesc *desc = world_desc(fixture.world);

    assert_int_equal(desc->seed, UINT64_MAX);
    assert_true(desc->config->child->valuedouble == 0.30000000000000004);
    assert_int_equal(desc->image_count, 1);
    assert_string_equal(desc->images[0].name, IMAGE_NAME);
    assert_memory_equal(desc->images[0].data, "pixels", 6);
    assert_int_equal(desc->schema.height, 64);
    assert_string_equal(desc->schema.blocks->info[200].name, "marble");
    assert_string_equal(desc->schema.biome_names[1], "b");

    fixture.image.name = "../escape.png";
    assert_null(world_create("other", &fixture.desc, &fixture.error));
    assert_int_equal(sandbox_count("other"), 0);
    fixture_close(&fixture);
}

static void only_an_empty_or_half_made_folder_becomes_a_world(void **state)
{
    StoreFixture fixture;

    (void)state;
    fixture_open(&fixture, "w");
    fixture_close(&fixture);
    assert_int_equal(remove("w/world.json"), 0);
    overwrite("w/images/holiday.png", "x", 1);
    fixture_open(&fixture, "w");
    assert_null(fixture.world);
    assert_non_null(strstr(fixture.error.message, "w: the folder is not a world and is not empty"));
    assert_int_equal(sandbox_count("w"), 1);
    fixture_close(&fixture);

    assert_int_equal(remove("w/images/holiday.png"), 0);
    fixture_open(&fixture, "w");
    assert_non_null(fixture.world);
    fixture_close(&fixture);
}

static bool world_is_valid(Error *error)
{
    World *world = world_open("w", error);
    bool valid = world != NULL;

    world_close(world);
    return valid;
}

static bool region_is_valid(Error *error)
{
    Region *region = region_open(REGION_FILE, POS, error);
    StoredChunk chunk = {0};
    bool valid = region && region_check_size(region, error);

    for (int slot = 0; valid && slot < REGION_CHUNKS; slot++) {
        valid = !region_has_chunk(region, slot) || region_read_chunk(region, slot, &chunk, error);
    }
    buffer_free(&chunk.bytes);
    region_close(region);
    return valid;
}

typedef bool ValidityCheck(Error *error);

static void assert_noticed(const char *path, const void *data, size_t size, ValidityCheck *is_valid)
{
    Error error;

    overwrite(path, data, size);
    assert_false(is_valid(&error));
    assert_non_null(strstr(error.message, path));
    assert_true(error.kind == ERROR_DAMAGED ||
                (is_valid == world_is_valid && strstr(error.message, "newer")));
}

static void assert_all_damage_noticed(const char *path, size_t bit_step, ValidityCheck *is_valid)
{
    Buffer bytes = slurp(path);
    Error error;

    for (size_t bit = 0; bit < bytes.size * 8; bit += bit_step) {
        bytes.data[bit / 8] ^= 1U << bit % 8;
        assert_noticed(path, bytes.data, bytes.size, is_valid);
        bytes.data[bit / 8] ^= 1U << bit % 8;
    }
    for (size_t size = 0; size < bytes.size; size++) {
        assert_noticed(path, bytes.data, size, is_valid);
    }
    assert_noticed(path, bytes.data, bytes.size + 1, is_valid);
    overwrite(path, bytes.data, bytes.size);
    assert_true(is_valid(&error));
    buffer_free(&bytes);
}

static void flipped_bits_and_wrong_lengths_are_noticed_in_every_file(void **state)
{
    StoreFixture fixture;

    (void)state;
    fixture_open(&fixture, "w");
    assert_true(put(fixture.world, 0, "first", false, PUT_MISSING));
    assert_true(put(fixture.world, 1023, "last", true, PUT_MISSING));
    assert_all_damage_noticed(REGION_FILE, 1, region_is_valid);
    assert_all_damage_noticed("w/world.json", 7, world_is_valid);
    assert_all_damage_noticed("w/images/" IMAGE_NAME, 1, world_is_valid);
    assert_null(region_open(REGION_FILE, (RegionPos){2, 3}, &fixture.error));
    fixture_close(&fixture);
}

static void a_newer_format_is_refused_as_such(void **state)
{
    const char *text = "{\"format\": 3}";
    Error error;

    (void)state;
    overwrite("world.json", text, strlen(text));
    assert_null(world_open(".", &error));
    assert_int_equal(error.kind, ERROR_BAD_INPUT);
    assert_non_null(strstr(error.message, "format version 3 is newer"));
}

static void a_damaged_chunk_spares_the_others_and_stays_damaged(void **state)
{
    StoreFixture fixture;

    (void)state;
    fixture_open(&fixture, "w");
    assert_true(put(fixture.world, 1, "sound", false, PUT_MISSING));
    assert_true(put(fixture.world, 2, "cut", false, PUT_MISSING));
    Buffer bytes = slurp(REGION_FILE);

    overwrite(REGION_FILE, bytes.data, bytes.size - 1);
    assert_chunk(fixture.world, 1, "sound");
    assert_chunk(fixture.world, 2, NULL);
    assert_true(put(fixture.world, 3, "later", false, PUT_MISSING));
    assert_chunk(fixture.world, 2, NULL);
    assert_chunk(fixture.world, 3, "later");

    overwrite(REGION_FILE, bytes.data, 50); /* with the index gone, edits could be anywhere */
    assert_false(put(fixture.world, 4, "refused", false, PUT_ALWAYS));
    buffer_free(&bytes);
    fixture_close(&fixture);
}

static void edits_are_replaced_only_when_asked(void **state)
{
    StoreFixture fixture;

    (void)state;
    fixture_open(&fixture, "w");
    assert_true(put(fixture.world, 5, "made", false, PUT_MISSING));
    assert_true(put(fixture.world, 5, "again", false, PUT_MISSING));
    assert_chunk(fixture.world, 5, "made");
    assert_true(put(fixture.world, 5, "edit", true, PUT_ALWAYS));
    assert_true(put(fixture.world, 5, "again", false, PUT_MISSING));
    assert_chunk(fixture.world, 5, "edit");
    fixture.desc.seed = 1;
    assert_null(world_reconfigure(fixture.world, &fixture.desc, false, &fixture.error));
    assert_int_equal(fixture.error.kind, ERROR_WOULD_LOSE_EDITS);
    assert_non_null(strstr(fixture.error.message, "chunk -59,96 has edits"));
    assert_true(put(fixture.world, 5, "again", false, PUT_ALWAYS));
    assert_chunk(fixture.world, 5, "again");
    fixture_close(&fixture);
}

static void two_configs_never_mix(void **state)
{
    StoreFixture fixture;

    (void)state;
    fixture_open(&fixture, "w");
    assert_true(put(fixture.world, 1, "old", true, PUT_MISSING));
    assert_true(put(fixture.world, 2, "old", false, PUT_MISSING));
    fixture.image = (WorldImage){"fedcba9876543210.png", "others", 6};
    World *changed = world_reconfigure(fixture.world, &fixture.desc, true, &fixture.error);

    assert_non_null(changed);
    assert_int_equal(sandbox_count("w/images"), 1);
    assert_null(world_open_region(changed, POS, &fixture.error));
    assert_false(put(fixture.world, 3, "late", false, PUT_MISSING));
    assert_true(put(changed, 1, "new", false, PUT_MISSING));
    assert_chunk(changed, 1, "new");
    Region *region = world_open_region(changed, POS, &fixture.error);

    assert_int_equal(region->chunk_count, 1);
    region_close(region);
    world_close(changed);
    fixture_close(&fixture);
}

static void regions_are_listed_in_order_without_strays(void **state)
{
    static const char *const names[] = {"r.1.0.orr",  "r.-1.0.orr",    "r.5.-7.orr",        "r.",
                                        "r.01.0.orr", "r.1.0.orr.bak", "r.4294967297.0.orr"};
    const RegionPos expected[] = {{5, -7}, {-1, 0}};
    char path[PATH_SIZE];
    RegionList list;
    StoreFixture fixture;

    (void)state;
    fixture_open(&fixture, "w");
    assert_true(folder_create("w/regions", &fixture.error));
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        assert_true(path_join(path, "w/regions", names[i], &fixture.error));
        overwrite(path, "", 0);
    }
    assert_true(world_remove_region(fixture.world, (RegionPos){1, 0}, &fixture.error));
    assert_true(world_list_regions(fixture.world, &list, &fixture.error));
    assert_int_equal(list.count, 2);
    assert_memory_equal(list.items, expected, sizeof expected);
    free(list.items);
    fixture_close(&fixture);
}

enum {
    WRITERS = 4,
    RACED_SLOTS = 40
};

/* Makes the world too, as a shard does. Returns NULL on failure. */
static void *write_share(void *first_slot)
{
    StoreFixture fixture;

    fixture_open(&fixture, "w");
    bool ok = fixture.world != NULL;

    for (int slot = *(int *)first_slot; ok && slot < RACED_SLOTS; slot += WRITERS) {
        ok = put(fixture.world, slot, "raced", false, PUT_MISSING);
        world_sweep(fixture.world);
    }
    fixture_close(&fixture);
    return ok ? first_slot : NULL;
}

static bool write_two_shares(int first_slot)
{
    int second_slot = first_slot + 1;
    void *second = NULL;
    pthread_t thread;

    if (pthread_create(&thread, NULL, write_share, &second_slot) != 0) {
        return false;
    }
    bool first = write_share(&first_slot) != NULL;

    return pthread_join(thread, &second) == 0 && first && second;
}

static void racing_threads_and_processes_write_what_one_would(void **state)
{
    pid_t child = fork();
    int status = -1;
    StoreFixture fixture;

    (void)state;
    if (child == 0) {
        _exit(write_two_shares(2) ? 0 : 1);
    }
    assert_true(write_two_shares(0));
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_int_equal(status, 0);

    fixture_open(&fixture, "alone");
    for (int slot = RACED_SLOTS - 1; slot >= 0; slot--) {
        assert_true(put(fixture.world, slot, "raced", false, PUT_MISSING));
    }
    assert_same_file(REGION_FILE, "alone/regions/r.-2.3.orr");
    assert_same_file("w/world.json", "alone/world.json");
    assert_int_equal(sandbox_count("w"), 3);
    assert_int_equal(sandbox_count("w/regions"), 1);
    fixture_close(&fixture);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(a_world_keeps_what_it_was_made_from),
        sandbox_test(only_an_empty_or_half_made_folder_becomes_a_world),
        sandbox_test(flipped_bits_and_wrong_lengths_are_noticed_in_every_file),
        sandbox_test(a_newer_format_is_refused_as_such),
        sandbox_test(a_damaged_chunk_spares_the_others_and_stays_damaged),
        sandbox_test(edits_are_replaced_only_when_asked),
        sandbox_test(two_configs_never_mix),
        sandbox_test(regions_are_listed_in_order_without_strays),
        sandbox_test(racing_threads_and_processes_write_what_one_would),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
