/* Where the world is seen from. y is up and north is -z. */
#ifndef OROGEN_VIEW_RENDER_SCENE_CAMERA_H
#define OROGEN_VIEW_RENDER_SCENE_CAMERA_H

/* A point in the world, or a direction, in blocks. */
typedef struct {
    double x, y, z;
} Vec3;

typedef struct {
    Vec3 position;
    double yaw;   /* degrees: 0 looks north, 90 looks to +x */
    double pitch; /* degrees above the horizon */
    double roll;  /* degrees clockwise, as the viewer sees it */
    double fov;   /* degrees from the bottom of the picture to the top */
} Camera;

/* The camera's position with x and z modulo `period`, which floats can hold anywhere. */
Vec3 camera_wrapped(const Camera *camera, double period);

/* The unit vector that the camera looks along. */
Vec3 camera_forward(const Camera *camera);

#endif
