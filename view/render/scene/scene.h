/* All that a frame shows besides the meshes, as plain data. Equal scenes give equal pictures. */
#ifndef OROGEN_VIEW_RENDER_SCENE_SCENE_H
#define OROGEN_VIEW_RENDER_SCENE_SCENE_H

#include <stdbool.h>

#include "common/voxel/block_boxes.h"
#include "common/voxel/coords.h"
#include "view/render/scene/camera.h"
#include "view/render/scene/marks.h"

typedef enum {
    FOG_EXPONENTIAL,
    FOG_LINEAR,
} FogKind;

/* How the user wants the world drawn. */
typedef struct {
    bool detail; /* light, fog and sky worked out per pixel, in high dynamic range */
    bool shadows;
    bool ao;
    bool clouds;
    bool antialias;
    bool bloom;
    bool reflections;
    bool wireframe;
    bool chunk_borders;
    bool fog; /* off also shows the edge of the loaded world */
    FogKind fog_kind;
    float fog_density; /* exponential: 1 is a clear day, 0 no haze, 10 a mist */
    float fog_start;   /* linear: where it begins, as a fraction of the view distance */
    float fog_end;     /* linear: where it hides everything, likewise */
    float mist;        /* in low places: 1 is normal, 0 none */
    float cloud_cover; /* 0..1; 0.5 is normal */
    float exposure;    /* 1 is normal */
    int shadow_size;   /* texels along a cascade's side; 2048 is normal */
} SceneOptions;

/* The block that the player points at. */
typedef struct {
    bool active;
    BlockPos block;
    float progress; /* of breaking it, 0..1; it glows above 0 */
    BlockBox bounds;
} SceneAim;

typedef struct {
    Camera camera;
    int width, height;   /* of the picture, in pixels */
    double time_of_day;  /* 0 sunrise, 0.25 noon, 0.5 sunset, 0.75 midnight */
    double seconds;      /* moves clouds and water */
    float view_distance; /* blocks from the camera within which the world is loaded */
    int sea_level;
    bool under_water; /* the camera is in a water block */
    float sky_light;  /* at the camera: 1 in the open, 0 deep in a cave; it darkens the haze */
    bool covered;     /* by a screen, so that nothing need be drawn */
    SceneAim aim;
    SceneMarks marks;
    /* What the session's modules show; NULL where one shows nothing. */
    const struct SeasonScene *season;
    const struct FarScene *far;
    const struct TreeScene *trees;
    const struct WaterScene *water;
    const struct AnimalScene *animals;
    const struct AircraftScene *aircraft;
    SceneOptions options;
} Scene;

#endif
