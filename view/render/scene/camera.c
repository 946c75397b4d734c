#include "view/render/scene/camera.h"

#include <math.h>

Vec3 camera_wrapped(const Camera *camera, double period)
{
    Vec3 at = camera->position;

    return (Vec3){at.x - floor(at.x / period) * period, at.y, at.z - floor(at.z / period) * period};
}

Vec3 camera_forward(const Camera *camera)
{
    double yaw = camera->yaw * M_PI / 180;
    double pitch = camera->pitch * M_PI / 180;

    return (Vec3){sin(yaw) * cos(pitch), sin(pitch), -cos(yaw) * cos(pitch)};
}
