// Noise laid over the world, which is the same however far the camera is from the origin.
#include "frame.glsl"

uniform sampler2D u_noise; // noise.frag says what it holds

// Where a place falls on u_noise, if that repeats after `size` blocks and drifts by `drift` blocks
// a second. `size` must divide PATTERN_PERIOD, and drift * PATTERN_PERIOD too.
vec2 pattern_point(vec2 place, float size, vec2 drift)
{
    return place / size + fract((frame.camera_in_pattern.xz - drift * frame.seconds) / size);
}
