// Noise laid over the world, which is the same however far the camera is from the origin.
#include "frame.glsl"

uniform sampler2D u_noise; // noise.frag says what it holds

const float PATCHINESS_SIZE = 200.0;

// Where a position falls on u_noise, if that repeats after `size` blocks and drifts by `drift`
// blocks a second. `size` must divide PATTERN_PERIOD, and drift * PATTERN_PERIOD too.
vec2 pattern_point(vec2 position, float size, vec2 drift)
{
    return position / size + fract((frame.camera_in_pattern.xz - drift * frame.seconds) / size);
}

// The level of u_noise, repeating after `size` blocks, for a pixel that spans `blur` blocks.
float pattern_level(float size, float blur)
{
    return log2(max(blur * float(textureSize(u_noise, 0).x) / size, 1e-6));
}

// Broad patches of lighter and darker ground, and of drier and lusher growth, which no texture of
// one block can give. `level` is of u_noise, and `living` the fraction of the ground that is
// growth.
vec3 patchiness(vec3 position, float living, float level)
{
    vec2 at = position.xz + 0.5 * (position.y + frame.camera_in_pattern.y);
    float noise = textureLod(u_noise, pattern_point(at, PATCHINESS_SIZE, vec2(0.0)), level).x - 0.5;
    return 1.0 + noise * mix(vec3(0.22), vec3(1.05, 0.6, 0.45), living);
}
