/* The renderer's front end: views, daylight and cascades. */
#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

#include "common/base/random.h"
#include "view/render/scene/cascades.h"
#include "view/render/scene/daylight.h"

static float between(Random *random, float low, float high)
{
    return low + (high - low) * random_float(random);
}

static Scene random_scene(Random *random)
{
    Scene scene = {.height = 900, .view_distance = 256, .options.shadow_size = 2048};

    scene.width = random_between(random, 300, 3000);
    scene.camera.position = (Vec3){900000100.25, 80, -900000100.5};
    scene.camera.yaw = between(random, 0, 360);
    scene.camera.pitch = between(random, -89, 89);
    scene.camera.fov = between(random, 10, 120);
    return scene;
}

static void a_camera_that_looks_east_has_south_on_its_right(void **state)
{
    (void)state;
    View view = view_of_camera(&(Camera){.yaw = 90, .fov = 90}, 200, 100);
    vec3s point = view_project(&view, (vec3s){{10, 5, 10}});

    assert_float_equal(point.x, 0.5, 1e-5);
    assert_float_equal(point.y, 0.5, 1e-5);
    assert_float_equal(point.z, VIEW_NEAR / 10, 1e-7);
}

static void rolling_clockwise_brings_the_ground_to_the_right(void **state)
{
    (void)state;
    View view = view_of_camera(&(Camera){.roll = 90, .fov = 90}, 100, 100);

    assert_float_equal(view_project(&view, (vec3s){{0, -5, -10}}).x, 0.5, 1e-5);
}

static void depth_parts_a_hundredth_of_a_block_at_the_horizon(void **state)
{
    (void)state;
    View view = view_of_camera(&(Camera){.fov = 60}, 160, 90);

    assert_true(view_project(&view, (vec3s){{0, 0, -4096}}).z >
                view_project(&view, (vec3s){{0, 0, -4096.01F}}).z);
}

static void culling_keeps_a_small_box_only_if_it_is_in_the_picture(void **state)
{
    (void)state;
    Random random = {1};

    for (int i = 0; i < 5000; i++) {
        Scene scene = random_scene(&random);
        View view = view_of_camera(&scene.camera, scene.width, scene.height);
        vec3s place;
        for (int axis = 0; axis < 3; axis++) {
            place.raw[axis] = between(&random, -500, 500);
        }
        vec3s point = view_project(&view, place);
        bool inside = point.z > 0 && fabsf(point.x) <= 1 && fabsf(point.y) <= 1;
        assert_int_equal(view_sees(&view, (ViewBounds){place, place}), inside);
        assert_true(view_sees(&view, (ViewBounds){glms_vec3_minv(place, view.forward),
                                                  glms_vec3_maxv(place, view.forward)}));
    }
}

static void the_sun_crosses_the_south_from_east_to_west(void **state)
{
    (void)state;
    assert_true(daylight_at(0).to_sun.x > 0.99);
    assert_true(daylight_at(0.25).to_sun.y > 0.7 && daylight_at(0.25).to_sun.z > 0);
    assert_true(daylight_at(0.5).to_sun.x < -0.99);
    assert_true(daylight_at(0.75).to_sun.y < 0 && daylight_at(0.75).to_moon.y > 0.7);
    assert_true(daylight_at(-0.25).night == 1 && daylight_at(1.25).night == 0);
}

static void light_never_jumps_or_comes_from_below(void **state)
{
    (void)state;
    const int steps = 20000;

    for (int i = 0; i < steps; i++) {
        Daylight now = daylight_at((double)i / steps);
        Daylight next = daylight_at((double)(i + 1) / steps);
        assert_true(now.to_light.y > 0.1);
        assert_true(glms_vec3_distance(now.colors.ambient, next.colors.ambient) < 0.01);
        assert_true(glms_vec3_distance(glms_vec3_scale(now.to_light, now.colors.light.x),
                                       glms_vec3_scale(next.to_light, next.colors.light.x)) < 0.02);
    }
}

static void a_cascade_covers_all_that_is_seen_within_its_reach(void **state)
{
    (void)state;
    Random random = {2};

    for (int i = 0; i < 3000; i++) {
        Scene scene = random_scene(&random);
        View view = view_of_camera(&scene.camera, scene.width, scene.height);
        Cascade cascades[CASCADE_COUNT];
        cascades_fit(&scene, daylight_at(random_float(&random)).to_light, cascades);

        const Cascade *cascade = &cascades[i % CASCADE_COUNT];
        vec3s ray = view.forward;
        ray = glms_vec3_muladds(view.right, (float)random_between(&random, -1, 1), ray);
        ray = glms_vec3_muladds(view.up, (float)random_between(&random, -1, 1), ray);
        vec3s far = view_project(&cascade->view, glms_vec3_scale_as(ray, cascade->reach));
        vec3s near = view_project(&cascade->view, glms_vec3_zero());
        assert_true(fabsf(far.x) < 1 && fabsf(far.y) < 1 && far.z > 0 && far.z < 1);
        assert_true(fabsf(near.x) < 1 && fabsf(near.y) < 1 && near.z > 0 && near.z < 1);
    }
}

static void a_place_keeps_its_spot_within_a_texel_as_the_camera_moves(void **state)
{
    (void)state;
    Random random = {3};
    vec3s to_light = daylight_at(0.1).to_light;

    for (int i = 0; i < 300; i++) {
        Scene scene = random_scene(&random);
        Cascade before[CASCADE_COUNT];
        Cascade after[CASCADE_COUNT];
        float step = between(&random, -5, 5);
        cascades_fit(&scene, to_light, before);
        scene.camera.position.x += step;
        scene.camera.yaw += between(&random, -30, 30);
        cascades_fit(&scene, to_light, after);

        vec3s was = view_project(&before[i % CASCADE_COUNT].view, glms_vec3_zero());
        vec3s is = view_project(&after[i % CASCADE_COUNT].view, (vec3s){{-step, 0, 0}});
        for (int axis = 0; axis < 2; axis++) {
            float texels = (is.raw[axis] - was.raw[axis]) * (float)scene.options.shadow_size / 2;
            assert_float_equal(texels, roundf(texels), 0.01);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_camera_that_looks_east_has_south_on_its_right),
        cmocka_unit_test(rolling_clockwise_brings_the_ground_to_the_right),
        cmocka_unit_test(depth_parts_a_hundredth_of_a_block_at_the_horizon),
        cmocka_unit_test(culling_keeps_a_small_box_only_if_it_is_in_the_picture),
        cmocka_unit_test(the_sun_crosses_the_south_from_east_to_west),
        cmocka_unit_test(light_never_jumps_or_comes_from_below),
        cmocka_unit_test(a_cascade_covers_all_that_is_seen_within_its_reach),
        cmocka_unit_test(a_place_keeps_its_spot_within_a_texel_as_the_camera_moves),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
