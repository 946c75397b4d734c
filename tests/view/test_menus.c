#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <string.h>

#include <cmocka.h>

#include "common/os/file.h"
#include "common/voxel/block_catalog.h"
#include "tests/support/sandbox.h"
#include "view/ui/image.h"
#include "view/ui/minimap.h"
#include "view/ui/ui.h"

#define UP "\001"
#define DOWN "\002"
#define RIGHT "\003"
#define SETTINGS_KEY "\004"
#define MENU_KEY "\005"
#define PALETTE_KEY "\006"
#define HELP_KEY "\007"
#define ESCAPE "\033"

static Ui *ui;
static UiState shown;
static Settings settings;
static Hotbar hotbar;
static BlockTable blocks;
static int surfaces_given;

/* Sand west of x = 0, and stone east of it; nothing is loaded beyond x = 4096. */
static const ChunkSurface *give_surface(void *context, ChunkPos pos)
{
    static ChunkSurface surface;

    (void)context;
    if (pos.x >= 256) {
        return NULL;
    }
    blocks_fill(surface.top, pos.x < 0 ? BLOCK_SAND : BLOCK_STONE, CHUNK_COLUMNS);
    surfaces_given++;
    return &surface;
}

static void open_world(const char *folder, bool unsaved)
{
    Error error;
    TextureSet *textures = textures_create(&blocks, NULL, &error);

    ui_set_world(ui, &(UiWorld){.blocks = &blocks, .surface = give_surface, .textures = textures});
    textures_destroy(textures);
    shown.folder = folder;
    shown.unsaved = unsaved;
}

static void make_world(const char *folder)
{
    char path[PATH_SIZE];
    Error error;

    assert_true(folder_create(folder, &error) && path_join(path, folder, "world.json", &error) &&
                file_replace(path, "{}", 2, &error));
}

/* All in one frame, as from a fast typist on a slow machine. */
static UiAction type(const char *keys)
{
    static const UiKey KEYS[' '] = {
        [1] = UI_KEY_UP,       [2] = UI_KEY_DOWN,       [3] = UI_KEY_RIGHT, [4] = UI_KEY_SETTINGS,
        [5] = UI_KEY_MENU,     [6] = UI_KEY_PALETTE,    [7] = UI_KEY_HELP,  ['\t'] = UI_KEY_TAB,
        ['\n'] = UI_KEY_ENTER, ['\033'] = UI_KEY_ESCAPE};
    UiInput input = {.width = 640, .height = 360, .scale = 1, .seconds = 0.1};

    for (const unsigned char *key = (const unsigned char *)keys; *key; key++) {
        ui_input_add(&input,
                     *key < ' ' ? (UiEvent){.key = KEYS[*key]} : (UiEvent){.character = *key});
    }
    return ui_update(ui, &input, &shown);
}

static int count_quads(void)
{
    type("");
    return ui_draw_list(ui)->quad_count;
}

static int set_up(void **state)
{
    Error error;

    ui = ui_create(1, &error);
    settings = settings_default();
    hotbar_init(&hotbar);
    block_table_init(&blocks);
    shown =
        (UiState){.settings = &settings, .hotbar = &hotbar, .loaded = 1, .worlds_folder = "worlds"};
    return sandbox_enter(state);
}

static int tear_down(void **state)
{
    ui_destroy(ui);
    return sandbox_leave(state);
}

#define menu_test(test) cmocka_unit_test_setup_teardown(test, set_up, tear_down)

static void a_new_world_takes_a_name_a_preset_and_a_seed(void **state)
{
    UiAction action = type("\nmy home\t" RIGHT RIGHT "\t42\n");

    (void)state;
    assert_int_equal(action.kind, UI_ACTION_NEW_WORLD);
    assert_string_equal(action.path, "worlds/my home");
    assert_string_equal(action.preset, "flat");
    assert_int_equal(action.seed, 42);
}

static void left_alone_a_new_world_has_a_free_name_and_a_fresh_seed(void **state)
{
    UiAction first = type("\n\n");

    (void)state;
    make_world(first.path);

    UiAction second = type(ESCAPE "\n\n");

    assert_string_equal(first.path, "worlds/world");
    assert_string_equal(second.path, "worlds/world-2");
    assert_string_equal(second.preset, "continents");
    assert_int_not_equal(first.seed, second.seed);
}

static void names_that_are_taken_or_lead_elsewhere_are_refused(void **state)
{
    static const char *const NAMES[] = {"\ntaken\n", "\n../up\n", "\n..\n", "\n/abs\n", "\n \n"};

    (void)state;
    make_world("worlds/taken");
    for (size_t i = 0; i < sizeof NAMES / sizeof *NAMES; i++) {
        assert_int_equal(type(NAMES[i]).kind, UI_ACTION_NONE);
        type(ESCAPE);
    }
    assert_int_equal(type("\nfree\n").kind, UI_ACTION_NEW_WORLD);
}

static void load_lists_only_worlds_and_takes_typed_paths(void **state)
{
    Error error;

    (void)state;
    make_world("worlds/isle");
    assert_true(folder_create("worlds/a-folder", &error));
    assert_string_equal(type(DOWN "\n" DOWN "\n").path, "worlds/isle");
    assert_string_equal(type(UP "isle\n").path, "worlds/isle");
    assert_string_equal(type(DOWN UP "some/config.json\n").path, "some/config.json");

    int before = count_quads();

    ui_action_done(ui, "it is not there");
    assert_int_equal(count_quads(), before + strlen("itisnotthere"));
}

static void each_screen_opens_and_closes_by_its_key(void **state)
{
    static const char *const KEYS[] = {MENU_KEY, ESCAPE, PALETTE_KEY, HELP_KEY, SETTINGS_KEY};

    (void)state;
    open_world("w", false);
    for (size_t i = 0; i < sizeof KEYS / sizeof *KEYS; i++) {
        type("wasd \t\n");
        assert_false(ui_has_input(ui));
        type(KEYS[i]);
        assert_true(ui_has_input(ui));
        type(KEYS[i]);
    }
    assert_false(ui_has_input(ui));
}

static void a_world_with_a_folder_saves_and_quits_without_questions(void **state)
{
    (void)state;
    open_world("w", true);
    assert_int_equal(type(MENU_KEY DOWN "\n").kind, UI_ACTION_SAVE);
    ui_action_done(ui, NULL);
    assert_int_equal(type(MENU_KEY UP "\n").kind, UI_ACTION_QUIT);
}

static void quitting_waits_until_a_configs_edits_are_saved(void **state)
{
    (void)state;
    open_world(NULL, true);
    ui_request_quit(ui);
    assert_int_equal(type("").kind, UI_ACTION_NONE);
    assert_int_equal(type("\nhere\n").kind, UI_ACTION_SAVE_AS);
    ui_action_done(ui, "the disk is full");
    assert_int_equal(type("").kind, UI_ACTION_NONE);
    assert_string_equal(type("2\n").path, "here2");
    ui_action_done(ui, NULL);
    assert_int_equal(type("").kind, UI_ACTION_QUIT);
}

static void edits_are_not_offered_the_folder_of_the_world_that_comes_next(void **state)
{
    (void)state;
    open_world(NULL, true);
    assert_int_equal(type(MENU_KEY DOWN DOWN DOWN "\n\n").kind, UI_ACTION_NONE);
    assert_string_equal(type("\n\n").path, "worlds/world-2");
    ui_action_done(ui, NULL);
    assert_string_equal(type("").path, "worlds/world");
}

static void a_cancelled_quit_does_not_follow_a_later_save(void **state)
{
    (void)state;
    open_world(NULL, true);
    ui_request_quit(ui);
    type("\n" ESCAPE);
    ui_request_save(ui);
    assert_int_equal(type("\n").kind, UI_ACTION_SAVE_AS);
    ui_action_done(ui, NULL);
    assert_int_equal(type("").kind, UI_ACTION_NONE);
}

static void edits_are_dropped_only_by_choice_when_a_save_fails(void **state)
{
    open_world("w", true);
    assert_false(type(MENU_KEY UP "\n").discard);
    ui_action_done(ui, "the disk is full");

    (void)state;
    UiAction action = type(RIGHT "\n");

    assert_true(action.kind == UI_ACTION_QUIT && action.discard);
}

static void the_panel_reaches_every_setting(void **state)
{
    (void)state;
    type(SETTINGS_KEY);
    for (int i = 0; i < SETTING_COUNT; i++) {
        setting_put(&settings, &SETTINGS[i], SETTINGS[i].low);
        type(RIGHT DOWN);
        assert_float_equal(setting_get(&settings, &SETTINGS[i]),
                           (SETTINGS[i].low + SETTINGS[i].step), 1e-4);
    }
}

static void the_palette_fills_the_chosen_slot_with_custom_blocks_too(void **state)
{
    (void)state;
    block_table_put(&blocks, &(BlockInfo){.name = "ruby", .kind = BLOCK_KIND_SOLID},
                    BLOCK_FIRST_CUSTOM, 0);
    open_world("w", false);
    type(PALETTE_KEY "3");
    for (int id = BLOCK_STONE; id < BLOCK_V1_COUNT; id++) {
        type(RIGHT);
    }
    type("\n");
    assert_int_equal(hotbar.slots[2], BLOCK_FIRST_CUSTOM);
    assert_false(ui_has_input(ui));
}

static void notices_fade_and_problems_stay(void **state)
{
    int bare = count_quads();

    (void)state;
    ui_set_problem(ui, UI_PROBLEM_SAVE, "the disk is full");

    int with_problem = count_quads();

    ui_notice(ui, "Saved %s", "w");
    assert_true(count_quads() > with_problem && with_problem > bare);
    for (int frame = 0; frame < 50; frame++) {
        type("");
    }
    assert_int_equal(count_quads(), with_problem);
    ui_set_problem(ui, UI_PROBLEM_SAVE, NULL);
    assert_int_equal(count_quads(), bare);
}

static void the_minimap_fills_within_its_budget_and_forgets_what_it_left(void **state)
{
    const UiImage *map = &ui_draw_list(ui)->images[UI_IMAGE_MINIMAP];

    (void)state;
    open_world("w", false);
    for (int frame = 0; frame < 25; frame++) {
        surfaces_given = 0;
        type("");
        assert_in_range(surfaces_given, 1, MINIMAP_BUDGET);
    }
    assert_int_equal(map->changed_bottom, map->changed_top);
    assert_memory_equal(ui_image_pixel(map, 79, 79), &blocks.info[BLOCK_STONE].color, 3);
    assert_memory_equal(ui_image_pixel(map, MINIMAP_SIDE - 80, 0), &blocks.info[BLOCK_SAND].color,
                        3);
    shown.position[0] = 8192;
    type("");
    assert_int_equal(ui_image_pixel(map, 79, 79)[3], 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        menu_test(a_new_world_takes_a_name_a_preset_and_a_seed),
        menu_test(left_alone_a_new_world_has_a_free_name_and_a_fresh_seed),
        menu_test(names_that_are_taken_or_lead_elsewhere_are_refused),
        menu_test(load_lists_only_worlds_and_takes_typed_paths),
        menu_test(each_screen_opens_and_closes_by_its_key),
        menu_test(a_world_with_a_folder_saves_and_quits_without_questions),
        menu_test(quitting_waits_until_a_configs_edits_are_saved),
        menu_test(edits_are_not_offered_the_folder_of_the_world_that_comes_next),
        menu_test(a_cancelled_quit_does_not_follow_a_later_save),
        menu_test(edits_are_dropped_only_by_choice_when_a_save_fails),
        menu_test(the_panel_reaches_every_setting),
        menu_test(the_palette_fills_the_chosen_slot_with_custom_blocks_too),
        menu_test(notices_fade_and_problems_stay),
        menu_test(the_minimap_fills_within_its_budget_and_forgets_what_it_left),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
