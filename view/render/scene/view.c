#include "view/render/scene/view.h"

#include <math.h>

#include "common/base/number.h"

/* Blocks kept below a mirror, so that ripples open no gap at a bank. */
#define MIRROR_OVERLAP 0.4F

View view_of_camera(const Camera *camera, int width, int height)
{
    Vec3 ahead = camera_forward(camera);
    float yaw = (float)(camera->yaw * M_PI / 180);
    float roll = (float)(camera->roll * M_PI / 180);
    float half_height = (float)tan(camera->fov * M_PI / 360);
    float half_width = half_height * (float)width / (float)height;

    vec3s forward = {{(float)ahead.x, (float)ahead.y, (float)ahead.z}};
    vec3s right = glms_vec3_rotate((vec3s){{cosf(yaw), 0, sinf(yaw)}}, roll, forward);
    vec3s up = glms_vec3_cross(right, forward);

    return (View){
        .kind = VIEW_MAIN,
        .width = width,
        .height = height,
        .to_clip = {glms_vec4(glms_vec3_divs(right, half_width), 0),
                    glms_vec4(glms_vec3_divs(up, half_height), 0),
                    {{0, 0, 0, VIEW_NEAR}},
                    glms_vec4(forward, 0)},
        .forward = forward,
        .right = glms_vec3_scale(right, half_width),
        .up = glms_vec3_scale(up, half_height),
    };
}

View view_mirrored(const View *main_view, float drop, int divisor)
{
    View view = *main_view;

    view.kind = VIEW_MIRROR;
    view.width = max_int(view.width / divisor, 1);
    view.height = max_int(view.height / divisor, 1);
    view.eye.y = -2 * drop;
    view.forward.y = -view.forward.y;
    view.right.y = -view.right.y;
    view.up.y = -view.up.y;
    for (int i = 0; i < 4; i++) {
        view.to_clip[i].w += view.to_clip[i].y * view.eye.y;
        view.to_clip[i].y = -view.to_clip[i].y;
    }
    /* Depth is 1 on the cut and falls along each ray, yet stays above 0 along the steepest. */
    float steepest = fabsf(view.forward.y) + fabsf(view.right.y) + fabsf(view.up.y);
    vec4s above_cut = {{0, 1, 0, drop + fminf(MIRROR_OVERLAP, drop / 2)}};
    view.to_clip[2] = glms_vec4_sub(view.to_clip[3], glms_vec4_divs(above_cut, 2 * steepest));
    return view;
}

vec3s view_project(const View *view, vec3s position)
{
    vec4s point = glms_vec4(position, 1);
    float w = glms_vec4_dot(view->to_clip[3], point);

    return (vec3s){{glms_vec4_dot(view->to_clip[0], point) / w,
                    glms_vec4_dot(view->to_clip[1], point) / w,
                    glms_vec4_dot(view->to_clip[2], point) / w}};
}

/* Whether some of the box is on the plane's positive side. */
static bool reaches(vec4s plane, const ViewBounds *box)
{
    float x = plane.x * (plane.x > 0 ? box->max.x : box->min.x);
    float y = plane.y * (plane.y > 0 ? box->max.y : box->min.y);
    float z = plane.z * (plane.z > 0 ? box->max.z : box->min.z);

    return x + y + z + plane.w >= 0;
}

/* Frustum culling. Only a mirror's near plane counts: objects in front of a shadow view still cast
 * into it. */
bool view_sees(const View *view, ViewBounds box)
{
    const vec4s *rows = view->to_clip;

    return reaches(glms_vec4_add(rows[3], rows[0]), &box) &&
           reaches(glms_vec4_sub(rows[3], rows[0]), &box) &&
           reaches(glms_vec4_add(rows[3], rows[1]), &box) &&
           reaches(glms_vec4_sub(rows[3], rows[1]), &box) && reaches(rows[2], &box) &&
           (view->kind != VIEW_MIRROR || reaches(glms_vec4_sub(rows[3], rows[2]), &box));
}
