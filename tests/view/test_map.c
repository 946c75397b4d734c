#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "common/base/random.h"
#include "common/os/clock.h"
#include "common/os/file.h"
#include "gen/engine/config/load.h"
#include "tests/support/sandbox.h"
#include "view/ui/map/screen.h"

#define POLL_SECONDS 0.001

enum {
    MOOR,
    OLD_MOOR,
    NOWHERE,
    SHORE,
    SEA_LEVEL = 30,
    LAND = 40,
};

/* Sea to the west of x = 0, land to the east, and a moor from x = 500 on. */
static const char CONFIG[] =
    "{\"version\": 1, \"world\": {\"height\": 64, \"sea_level\": 30},"
    " \"layers\": {\"east\": {\"expr\": \"clamp(x, -100, 100)\"}},"
    " \"terrain\": {\"height\": \"x < 0 ? 20 : 40\"},"
    " \"templates\": {\"post\": {\"key\": {\"#\": \"stone\"}, \"layers\": [[\"#\"]]}},"
    " \"structures\": {\"post\": {\"template\": \"post\", \"spacing\": 256, \"landmark\": true}},"
    " \"biomes\": ["
    "  {\"name\": \"moor\", \"when\": \"x >= 500\", \"color\": \"#102030\", \"surface\": "
    "[\"dirt\"]},"
    "  {\"name\": \"old_moor\", \"when\": \"z > 9000\", \"color\": \"#000000\", \"surface\": "
    "[\"dirt\"]},"
    "  {\"name\": \"nowhere\", \"when\": \"x > 600\", \"color\": \"#000001\", \"surface\": "
    "[\"dirt\"]},"
    "  {\"name\": \"shore\", \"color\": \"#405060\", \"surface\": [\"sand\"]}]}";

static Source *source;
static MapScreen *screen;
static UiCanvas canvas;
static Error error;

static int open_map(void **state)
{
    Config *config = config_load_memory("test.json", CONFIG, strlen(CONFIG), "42", &error);

    if (!config) {
        fail_msg("%s", error.message);
    }
    source = source_from_config(config, &error);
    screen = map_screen_create(&error);
    assert_true(map_world_open(&screen->world, source, &error));
    assert_true(map_screen_start(screen, 1, &error));
    screen->view = (MapView){.width = 256, .height = 256};
    canvas.scale = 1;
    canvas.clip = canvas.screen = (UiRect){0, 0, 256, 256};
    strcpy(screen->bookmarks.path, "new/bookmarks.json");
    return sandbox_enter(state);
}

static int close_map(void **state)
{
    map_screen_destroy(screen);
    source_destroy(source);
    return sandbox_leave(state);
}

#define map_test(test) cmocka_unit_test_setup_teardown(test, open_map, close_map)

static void draw_frame(int layer)
{
    canvas.quad_count = canvas.upload_count = 0;
    assert_true(map_tiles_draw(screen->tiles, &screen->view, layer, &canvas, &error));
}

static void settle(int layer)
{
    for (draw_frame(layer); map_tiles_progress(screen->tiles) < 1; draw_frame(layer)) {
        clock_sleep(POLL_SECONDS);
    }
}

static MapReading read_at(double x, double z)
{
    MapReading reading;

    assert_true(map_tiles_read(screen->tiles, (MapPoint){x, z}, &reading));
    return reading;
}

static float area_drawn(void)
{
    float area = 0;

    for (int i = 0; i < canvas.quad_count; i++) {
        UiRect seen = rect_overlap(canvas.quads[i].rect, canvas.screen);

        area += canvas.quads[i].image == UI_IMAGE_TILES ? seen.width * seen.height : 0;
    }
    return area;
}

static void zooming_holds_the_point_under_the_pointer_and_stays_in_the_world(void **state)
{
    MapView view = {1000, -500, 2, 640, 360};

    (void)state;
    map_view_zoom(&view, 4, 420, 80); /* 100 units east and north, at 4 blocks each */
    assert_true(view.zoom == 0 && view.x == 1300 && view.z == -800);
    map_view_zoom(&view, 99, 0, 0);
    assert_true(map_view_scale(&view) == 1.0 / 16);
    map_view_hold(&view, (MapPoint){3e9, -3e9}, 0, 0);
    assert_true(view.x == WORLD_LIMIT && view.z == -WORLD_LIMIT);
}

static void tiles_tell_the_height_biome_and_value_of_a_column(void **state)
{
    (void)state;
    settle(MAP_FIELD);
    assert_int_equal(read_at(-0.5, 7).column.height, 20);
    assert_int_equal(read_at(0.5, -7).column.height, LAND);
    assert_true(read_at(-33.5, 7).column.value == -34 && read_at(0, 0).exact);
    assert_true(read_at(0, 0).range.low == -100 && read_at(0, 0).range.high == 100);

    map_tiles_outdate(screen->tiles);
    screen->view.zoom = 7;
    settle(MAP_BIOME);
    assert_int_equal(read_at(300, 0).column.biome, SHORE);
    assert_int_equal(read_at(520, 0).column.biome, MOOR);
    assert_false(read_at(520, 0).exact);
}

static void older_tiles_cover_the_view_until_new_ones_arrive(void **state)
{
    MapReading reading;

    (void)state;
    screen->view = (MapView){-77.7, 31.3, 5.5, 256, 256};
    settle(MAP_BIOME);
    assert_true(area_drawn() == 256 * 256);
    screen->view.zoom = 1.5;
    draw_frame(MAP_BIOME);
    assert_true(map_tiles_progress(screen->tiles) == 0 && area_drawn() == 256 * 256);
    map_tiles_outdate(screen->tiles);
    draw_frame(MAP_HEIGHT);
    assert_true(area_drawn() == 256 * 256);
    assert_false(map_tiles_read(screen->tiles, (MapPoint){0, 0}, &reading));
}

static void the_corner_of_the_world_draws_at_both_ends_of_the_zoom(void **state)
{
    (void)state;
    screen->view = (MapView){WORLD_LIMIT, -WORLD_LIMIT, MAP_ZOOM_WIDEST, 256, 256};
    settle(MAP_TOP);
    assert_int_equal(read_at(WORLD_LIMIT, -WORLD_LIMIT).column.biome, MOOR);
    screen->view.zoom = MAP_ZOOM_CLOSEST;
    settle(MAP_TOP);
    assert_int_equal(read_at(WORLD_LIMIT, -WORLD_LIMIT).column.height, LAND);
}

static const ChunkSurface *raised_chunk(void *context, ChunkPos pos)
{
    ChunkSurface *surface = context;

    for (int i = 0; i < CHUNK_COLUMNS; i++) {
        surface->height[i] = surface->top_y[i] = 55;
        surface->water[i] = NO_WATER;
        surface->top[i] = surface->ground[i] = BLOCK_STONE;
    }
    return pos.x == 1 && pos.z == 0 ? surface : NULL;
}

static void edits_show_once_the_map_is_opened_again(void **state)
{
    ChunkSurface surface = {0};

    (void)state;
    screen->view = (MapView){64, 64, -2, 256, 256};
    settle(MAP_TOP);
    assert_int_equal(read_at(20, 5).column.height, LAND);
    map_screen_stop(screen);
    assert_true(map_world_open(&screen->world, source, &error));
    assert_true(map_world_copy_loaded(&screen->world, (ChunkRange){{-1, -1}, {2, 1}}, raised_chunk,
                                      &surface, &error));
    assert_true(map_screen_start(screen, 1, &error));
    settle(MAP_TOP);
    assert_int_equal(read_at(20, 5).column.height, 55);
    assert_int_equal(read_at(15, 5).column.height, LAND);
}

static void labels_never_overlap_or_leave_the_screen(void **state)
{
    LabelLayout layout = {.screen = {0, 0, 400, 300}};
    Random random = {1};
    UiRect labels[200];
    int count = 0;

    (void)state;
    for (int i = 0; i < 200; i++) {
        UiRect marker = {random_between(&random, 0, 400), random_between(&random, 0, 300), 8, 8};

        count += label_place(&layout, marker, 70, 18, &labels[count]);
    }
    assert_in_range(count, 20, 95); /* 95 would fill the screen */
    for (int i = 0; i < count; i++) {
        UiRect seen = rect_overlap(labels[i], layout.screen);

        assert_true(seen.width == 70 && seen.height == 18);
        for (int j = 0; j < i; j++) {
            UiRect shared = rect_overlap(labels[i], labels[j]);

            assert_true(shared.width * shared.height == 0);
        }
    }
}

static const MapChoices *choices_for(const char *text)
{
    map_choose_places(&screen->prompt.choices, text, screen->config, &screen->bookmarks,
                      &screen->landmarks);
    return &screen->prompt.choices;
}

static void whole_names_come_first_then_starts_then_the_rest(void **state)
{
    (void)state;
    assert_true(
        bookmarks_change(&screen->bookmarks, NULL, &(Bookmark){.name = "Moorside"}, &error));

    const MapChoices *choices = choices_for(" MOOR ");

    assert_int_equal(choices->count, 3);
    assert_string_equal(choices->items[0].name, "moor");
    assert_string_equal(choices->items[1].name, "Moorside");
    assert_string_equal(choices->items[2].name, "old_moor");
    assert_int_equal(choices_for("old m")->items[0].index, OLD_MOOR);
    assert_int_equal(choices_for("")->count, 6);
}

static void positions_have_two_or_three_numbers_within_the_world(void **state)
{
    static const char *const BAD[] = {"5",     "1,2,3,4",      "1,x", "1-2",
                                      "nan,0", "0,1000000001", ",1,2"};
    const MapChoice *choice = choices_for("-3, 7.25")->items;

    (void)state;
    assert_true(choice->x == -2.5 && choice->z == 7.25 && !choice->has_y);
    choice = choices_for("1 70 2")->items;
    assert_true(choice->x == 1.5 && choice->y == 70 && choice->z == 2.5 && choice->has_y);
    for (size_t i = 0; i < sizeof BAD / sizeof *BAD; i++) {
        assert_int_equal(choices_for(BAD[i])->count, 0);
    }
}

static TripState finish_trip(void)
{
    TripState state = TRIP_NONE;

    while (screen->trip.started) {
        clock_sleep(POLL_SECONDS);
        state = map_trip_poll(&screen->trip);
    }
    return state;
}

static void start_trip(const char *text)
{
    assert_true(choices_for(text)->count > 0);
    assert_true(map_trip_start(&screen->trip, &screen->world, choices_for(text)->items,
                               (MapPoint){0, 0}, &error));
}

static MapArrival trip_to(const char *text)
{
    start_trip(text);
    assert_int_equal(finish_trip(), TRIP_ARRIVED);
    return screen->trip.arrival;
}

static void a_trip_ends_on_dry_ground_or_above_the_water(void **state)
{
    MapArrival near = trip_to("-5,9");
    MapArrival far = trip_to("-500,9");
    MapArrival moor = trip_to("moor");

    (void)state;
    assert_true(near.safe && near.x == 0.5 && near.y == LAND + 1 && near.z == 9.5);
    assert_true(!far.safe && far.x == -499.5 && far.y == SEA_LEVEL + 1);
    assert_true(moor.safe && moor.x == 512.5 && moor.z == 0.5);
}

static void a_landmark_is_found_by_its_kind_and_then_by_its_name(void **state)
{
    MapArrival nearest = trip_to("post");

    (void)state;
    assert_non_null(strstr(nearest.name.text, " Post"));
    screen->view = (MapView){nearest.x, nearest.z, 0, 1, 1};
    while (choices_for(nearest.name.text)->count == 0) {
        assert_true(landmarks_update(&screen->landmarks, &screen->view, &error));
        clock_sleep(POLL_SECONDS);
    }
    MapArrival named = trip_to(nearest.name.text);

    assert_true(named.x == nearest.x && named.z == nearest.z);
}

static void a_cancelled_search_leads_nowhere(void **state)
{
    (void)state;
    start_trip("nowhere");
    map_trip_cancel(&screen->trip);
    assert_int_equal(finish_trip(), TRIP_NONE);
    assert_int_equal(screen->trip.failure.kind, ERROR_CANCELLED);
}

static void bookmarks_keep_their_text_and_another_viewer_s_changes(void **state)
{
    static Bookmarks other = {.path = "new/bookmarks.json"};
    const Bookmark odd = {"a \"b\" \\ ../é", -1e9, 70.62, 0.5, true};
    Bookmarks *mine = &screen->bookmarks;

    (void)state;
    assert_true(bookmarks_change(mine, NULL, &odd, &error));
    assert_true(bookmarks_change(&other, NULL, &(Bookmark){"two", .x = 2}, &error));
    assert_false(bookmarks_change(mine, NULL, &(Bookmark){"two", .x = 9}, &error));
    assert_false(bookmarks_change(mine, NULL, &(Bookmark){"", .x = 9}, &error));
    assert_true(bookmarks_change(mine, "two", &(Bookmark){"three", .x = 2}, &error));
    assert_true(bookmarks_read(&other, &error));
    assert_int_equal(other.count, 2);
    assert_string_equal(other.items[0].name, odd.name);
    assert_true(other.items[0].x == -1e9 && other.items[0].y == 70.62 && !other.items[1].has_y);
    assert_true(bookmarks_change(mine, odd.name, NULL, &error));
    assert_true(bookmarks_change(&other, odd.name, NULL, &error));
    assert_int_equal(other.count, 1);
    assert_string_equal(other.items[0].name, "three");
    assert_int_equal(sandbox_count("new"), 1);
}

static void a_broken_file_of_bookmarks_is_explained_and_never_replaced(void **state)
{
    static const char *const CASES[][2] = {
        {"{\"version\": 2, \"bookmarks\": []}", "newer"},
        {"{\"version\": 1, \"bookmarks\": [{\"name\": \"a\", \"x\": 1}]}", "bookmark 1"},
        {"{\"version\": 1, \"bookmarks\": [", "b.json:1:"},
    };
    Buffer after = {0};

    (void)state;
    strcpy(screen->bookmarks.path, "b.json");
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        assert_true(file_replace("b.json", CASES[i][0], strlen(CASES[i][0]), &error));
        assert_false(bookmarks_read(&screen->bookmarks, &error));
        assert_non_null(strstr(error.message, CASES[i][1]));
        assert_false(bookmarks_change(&screen->bookmarks, NULL, &(Bookmark){.name = "b"}, &error));
        assert_true(file_read("b.json", 1000, &after, &error));
        assert_string_equal((char *)after.data, CASES[i][0]);
    }
    buffer_free(&after);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(zooming_holds_the_point_under_the_pointer_and_stays_in_the_world),
        map_test(tiles_tell_the_height_biome_and_value_of_a_column),
        map_test(older_tiles_cover_the_view_until_new_ones_arrive),
        map_test(the_corner_of_the_world_draws_at_both_ends_of_the_zoom),
        map_test(edits_show_once_the_map_is_opened_again),
        cmocka_unit_test(labels_never_overlap_or_leave_the_screen),
        map_test(whole_names_come_first_then_starts_then_the_rest),
        map_test(positions_have_two_or_three_numbers_within_the_world),
        map_test(a_trip_ends_on_dry_ground_or_above_the_water),
        map_test(a_landmark_is_found_by_its_kind_and_then_by_its_name),
        map_test(a_cancelled_search_leads_nowhere),
        map_test(bookmarks_keep_their_text_and_another_viewer_s_changes),
        map_test(a_broken_file_of_bookmarks_is_explained_and_never_replaced),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
