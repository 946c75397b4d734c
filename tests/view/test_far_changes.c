/* Structures and edits in a session's far terrain. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include <stdio.h>
#include <string.h>

#include "tests/support/sandbox.h"
#include "tests/support/world_fixture.h"
#include "view/app/session_edit.h"
#include "view/scenery/far/scene.h"

enum {
    GROUND = 20, /* the y of the top block */
    WHITE = 160, /* the least blue in a white colour */
};

/* Level grass, with towers of 8 x 8 x 6 blocks of snow that gravel roads link. */
#define ROW "\"########\""
#define LAYER "[" ROW "," ROW "," ROW "," ROW "," ROW "," ROW "," ROW "," ROW "]"
#define PLAIN "{\"extends\": \"flat\", \"terrain\": {\"height\": \"20\"}"
static const char TOWERS[] =
    PLAIN ", \"templates\": {\"tower\": {\"key\": {\"#\": \"snow\"}, \"layers\": [" LAYER "," LAYER
          "," LAYER "," LAYER "," LAYER "," LAYER "]}}, \"structures\": {"
          "\"tower\": {\"template\": \"tower\", \"spacing\": 256, \"landmark\": true},"
          "\"road\": {\"roads\": {\"between\": \"tower\", \"width\": 5, \"paving\": \"snow\"}}}}";

typedef struct {
    LaunchOptions launch;
    Session *session;
    Error error;
} FarSession;

static void open_session(FarSession *far, WorldOrigin origin)
{
    *far = (FarSession){.launch = {.settings = settings_default(), .threads = 1}};
    far->launch.settings.distance = 2;
    far->launch.settings.horizon = 256;
    far->launch.settings.animals = false;
    far->session =
        session_open(&origin, &(Placement){0}, &far->launch, &far->launch.settings, &far->error);
    fixture_require(far->session && modules_finish_loading(far->session, &far->error),
                    far->error.message);
}

static void open_config(FarSession *far, const char *json)
{
    FILE *file = fopen("config.json", "w");

    fixture_require(file && fputs(json, file) >= 0 && fclose(file) == 0, "cannot write the config");
    open_session(far, (WorldOrigin){.path = "config.json"});
}

static void load_blocks(FarSession *far)
{
    session_step(far->session, (PlayerControls){0}, 0);
    while (stream_wait(far->session->stream)) {
        size_t budget = SIZE_MAX;

        for (MeshChange change; stream_take(far->session->stream, &budget, &change);) {
            chunk_mesh_destroy(change.mesh);
        }
    }
}

typedef struct {
    int y;      /* of the top block */
    bool white; /* as snow is, and grass is not */
} FarColumn;

static FarColumn column_at(FarSession *far, int32_t x, int32_t z)
{
    fixture_require(modules_finish_loading(far->session, &far->error), far->error.message);
    const FarScene *scene = session_scene(far->session).far;

    for (int i = 0; i < scene->patch_count; i++) {
        const FarTile *tile = scene->patches[i].tile;
        int side = far_side(tile->square.level);
        int step = far_texel_step(tile->square.level);
        int at = floor_mod(z, side) / step * FAR_TILE_SIDE + floor_mod(x, side) / step;

        if (floor_div(x, side) == tile->square.x && floor_div(z, side) == tile->square.z) {
            const FarBox *box = tile->has_boxes ? &tile->boxes[at - at / FAR_TILE_SIDE] : NULL;

            if (box && box->top > 0) {
                return (FarColumn){box->top - 1,
                                   box->top_color[2] > WHITE && box->side_color[2] > WHITE};
            }
            return (FarColumn){(tile->texels.shape[at].surface - 1) / FAR_HEIGHT_STEPS,
                               tile->texels.planes[FAR_GROUND][at][2] > WHITE};
        }
    }
    fixture_fail("no tile holds the column");
}

static bool check_tower(void *context, const PlacedStructure *placed, Error *error)
{
    FarColumn top = column_at(context, placed->site.x, placed->site.z);
    FarColumn beside = column_at(context, placed->site.x + 20, placed->site.z + 20);

    assert_in_range(top.y, GROUND + 5, GROUND + 6);
    assert_true(top.white);
    assert_int_equal(beside.y, GROUND);
    return error_set(error, "checked");
}

static void structures_and_their_roads_show(void **state)
{
    FarSession far;
    int paved = 0;

    (void)state;
    open_config(&far, TOWERS);
    for (int i = 0; i < session_config(far.session)->structure_count; i++) {
        if (strcmp(session_config(far.session)->structures[i].name, "tower") == 0) {
            assert_false(generator_visit_structures(session_generator(far.session), i,
                                                    (Area){-180, -180, 360, 360}, check_tower, &far,
                                                    &far.error));
        }
    }
    assert_string_equal(far.error.message, "checked");

    /* A texel is white where the generator has paved all the columns nearest to it. */
    WorldFixture world = fixture_from_json(TOWERS, (int)session_config(far.session)->seed);

    fixture_fill(&world, (Area){-160, -160, 320, 320});
    for (int i = 0; i < 150 * 150; i++) {
        int32_t x = i % 150 * 2 - 150;
        int32_t z = i / 150 * 2 - 150;
        bool road = true;

        for (int near = 0; near < 4; near++) {
            const BlockId *blocks = fixture_column(&world, x - near % 2, z - near / 2);

            road &= blocks[GROUND] == BLOCK_SNOW && blocks[GROUND + 1] == BLOCK_AIR;
        }
        assert_true(!road || column_at(&far, x, z).white);
        paved += road;
    }
    assert_true(paved > 50);
    fixture_free(&world);
    session_close(far.session);
}

static void assert_edits_show(FarSession *far)
{
    assert_int_equal(column_at(far, 14, 14).y, 50);
    assert_true(column_at(far, 14, 14).white);
    assert_int_equal(column_at(far, -2, -2).y, 50);
    assert_int_equal(column_at(far, 24, 14).y, GROUND);
    assert_false(column_at(far, 24, 14).white);
    assert_int_equal(column_at(far, -14, 14).y, GROUND - 8);
}

static void edits_show_once_made_and_in_the_stored_world(void **state)
{
    /* It lies across four tiles. */
    const Edit box = {{-6, GROUND + 1, -6}, {19, 50, 19}, BLOCK_SNOW};
    const Edit pit = {{-18, GROUND - 7, 10}, {-10, GROUND, 18}, BLOCK_AIR};
    FarSession far;

    (void)state;
    open_config(&far, PLAIN "}");
    assert_int_equal(column_at(&far, 14, 14).y, GROUND);
    load_blocks(&far);
    fixture_require(session_fill(far.session, &box, &far.error) &&
                        session_fill(far.session, &pit, &far.error),
                    far.error.message);
    while (session_is_editing(far.session)) {
        load_blocks(&far);
    }
    assert_edits_show(&far);

    far.launch.settings.horizon = 384;
    assert_edits_show(&far);

    fixture_require(session_save_as(far.session, "world", &far.error), far.error.message);
    session_close(far.session);
    open_session(&far, (WorldOrigin){.path = "world"});
    assert_edits_show(&far);
    session_close(far.session);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(structures_and_their_roads_show),
        sandbox_test(edits_show_once_made_and_in_the_stored_world),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
