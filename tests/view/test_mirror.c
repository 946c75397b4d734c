#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

#include "tests/view/toy_world.h"
#include "view/render/scene/view.h"
#include "view/scenery/water/mirror.h"

enum {
    SEA = 62,
    LAKE = 90,
};

/* The sea lies north of z = 0. South of it is a plateau, with a lake from z = 40 on. */
static bool coast(void *context, int32_t x, int32_t z, FlowMapColumn *out)
{
    (void)context;
    (void)x;
    *out = z < 0    ? (FlowMapColumn){SEA - 9, SEA}
           : z < 40 ? (FlowMapColumn){LAKE + 1, NO_WATER}
                    : (FlowMapColumn){LAKE - 3, LAKE};
    return true;
}

static int level_seen(double y, double z, double yaw, double pitch)
{
    Camera camera = {{0, y, z}, yaw, pitch, .fov = 60};

    return mirror_choose_level(&(ColumnSource){coast, NULL}, &camera, NO_WATER);
}

static void the_mirror_is_the_water_in_view(void **state)
{
    (void)state;
    assert_int_equal(level_seen(LAKE + 9, 20, 0, -10), SEA);
    assert_int_equal(level_seen(LAKE + 9, 20, 180, -10), LAKE);
    assert_int_equal(level_seen(LAKE + 9, 20, 180, 45), NO_WATER);
    assert_int_equal(level_seen(LAKE + 4, 20, 0, -89), NO_WATER);
}

static void a_mirror_fades_out_before_it_changes_level(void **state)
{
    Mirror mirror = {0};

    (void)state;
    mirror_follow(&mirror, SEA, INFINITY);
    assert_true(mirror.level == SEA && mirror.share == 1);
    mirror_follow(&mirror, LAKE, 0.1);
    assert_true(mirror.level == SEA && mirror.share > 0 && mirror.share < 1);
    mirror_follow(&mirror, LAKE, 0.2);
    assert_true(mirror.level == LAKE && mirror.share > 0 && mirror.share < 1);
    mirror_follow(&mirror, NO_WATER, 1);
    assert_true(mirror.share == 0);
}

static void a_mirrored_view_shows_things_at_their_images_and_nothing_under_water(void **state)
{
    const float drop = 5;
    const View direct = view_of_camera(&(Camera){.yaw = 20, .pitch = -15, 10, 70}, 160, 90);
    const View mirrored = view_mirrored(&direct, drop, 2);
    vec3s seen = view_project(&mirrored, (vec3s){{9, 3 - drop, -40}});
    vec3s image = view_project(&direct, (vec3s){{9, -3 - drop, -40}});
    vec3s further = view_project(&mirrored, (vec3s){{900, 800 - 2 * drop, -4000}});

    (void)state;
    assert_near(seen.x, image.x, 1e-5);
    assert_near(seen.y, image.y, 1e-5);
    assert_true(0 < further.z && further.z < seen.z && seen.z < 1);
    assert_true(view_project(&mirrored, (vec3s){{9, -1 - drop, -40}}).z > 1);
    assert_true(view_sees(&mirrored, (ViewBounds){{{8, -9, -41}}, {{9, -4, -40}}}));
    assert_false(view_sees(&mirrored, (ViewBounds){{{8, -9, -41}}, {{9, -6, -40}}}));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_mirror_is_the_water_in_view),
        cmocka_unit_test(a_mirror_fades_out_before_it_changes_level),
        cmocka_unit_test(a_mirrored_view_shows_things_at_their_images_and_nothing_under_water),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
