// Light and fog per vertex, whatever the frame's features. Include it before anything else.
#if DETAIL
#define LINEAR_OUTPUT
#endif
#undef DETAIL
#undef SHADOWS
#undef REFLECTIONS
#define DETAIL 0
#define SHADOWS 0
#define REFLECTIONS 0
#include "water.glsl"

// What a white surface sends through the fog: facing the sun, and facing up but in the shade.
struct VertexLight {
    vec3 sun, ambient;
    Fog fog;
};

VertexLight vertex_light(vec3 position)
{
    Fog fog = fog_before(position, 1.0);
    Surface white = Surface(position, UP, vec3(1.0), 2.0, 0.0, 0.0, 1.0, 1.0, 0.0);
    vec3 kept = UNDER_WATER == 1 ? fog.kept * diving_light(position) : fog.kept;
    return VertexLight(sunlight() * kept, ambient_light(white) * kept, fog);
}

// What a fragment shader is to write for a surface that sends this light.
vec3 seen_color(vec3 light, Fog fog)
{
#ifdef LINEAR_OUTPUT
    return light * fog.kept + fog.added;
#else
    return output_color(light * fog.kept + fog.added);
#endif
}
