// What every shader may know of the frame and the view. uniforms.c fills both blocks.
// Positions are in blocks from the camera, and colours are linear light.
// A mirrored view asks nothing of a shader but to use view.to_clip and view.eye: its near plane is
// the water's surface, which cuts away what lies below, and front faces stay front faces.

// Each of these macros is 1 or 0, so that what is off costs nothing:
//   DETAIL        Light and fog are worked out per pixel, into a picture of linear light. Without
//                 it, shaders do what they can per vertex, and write sRGB; see output_color().
//   SHADOWS, REFLECTIONS, MULTISAMPLED   These need DETAIL.
//   CLOUDS        u_backdrop is filled.
//   SEASONS       It is not high summer.
//   UNDER_WATER   The camera is.
//   SKYBOX        The sky comes from u_skybox.

const float PI = 3.14159265;
const vec3 UP = vec3(0.0, 1.0, 0.0);
const vec4 CLIPPED_VERTEX =
    vec4(2.0, 2.0, 2.0, 1.0); // outside clip space, for a vertex that is left out

layout(std140) uniform Frame
{
    mat4 to_shadow[CASCADE_COUNT];
    vec4 cascades[CASCADE_COUNT]; // reach, a texel's size in blocks, texels across
    vec3 to_sun;
    float night; // 0 by day, 1 once the stars are all out
    vec3 to_moon;
    float sky_turn; // radians about the pole
    vec3 to_light;  // whichever of the two casts shadows
    float seconds;  // modulo PATTERN_PERIOD
    vec3 pole;
    float sea_height; // above the camera
    vec3 light_color;
    float view_distance;
    vec3 ambient_color;
    float camera_sky_light;
    vec3 zenith_color;
    float fog_density;
    vec3 horizon_color;
    float mist;
    vec3 glow_color;
    float fog_start;
    vec3 cloud_color;
    float fog_end;
    vec3 camera_in_chunk;
    float cloud_cover;
    vec3 camera_in_pattern; // x and z modulo PATTERN_PERIOD
    float exposure;
    ivec2 camera_chunk;
    bool ao;
    bool fog;
    bool linear_fog;
}
frame;

layout(std140) uniform View
{
    mat4 to_clip;
    vec3 eye;
    float pixel_angle;
    vec3 forward;
    float furthest_z; // in clip space
    vec3 right;
    float width;
    vec3 up;
    float height;
    bool mirrored;
}
view;

float saturate(float value)
{
    return clamp(value, 0.0, 1.0);
}

float square(float value)
{
    return value * value;
}

// GLSL leaves sqrt(), pow(), log2() and normalize() undefined outside their domains, and lets
// rounding carry a unit vector past 1. One NaN is a black pixel, which bloom spreads into a flare.
float safe_sqrt(float value)
{
    return sqrt(max(value, 0.0));
}

// A zero vector stays zero.
vec3 safe_normalize(vec3 vector)
{
    return vector * inversesqrt(max(dot(vector, vector), 1e-30));
}

float luminance(vec3 color)
{
    return dot(color, vec3(0.2126, 0.7152, 0.0722));
}

// The direction through a point of the picture, whose corners are (0, 0) and (1, 1).
vec3 ray_through(vec2 point)
{
    vec2 across = 2.0 * point - 1.0;
    return safe_normalize(view.forward + across.x * view.right + across.y * view.up);
}
