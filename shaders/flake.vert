// A triangle around one snowflake. Flakes fill a box that repeats through the world.
#include "hash.glsl"
#include "season.glsl"

out vec2 v_point; // the flake lies within 1 of the middle
flat out float v_opacity;

const float BOX = 40.0;
const float SPEED_STEP = BOX / float(PATTERN_PERIOD); // so that nothing jumps when time wraps

vec3 flake_position(int flake, vec4 own)
{
    vec3 start = hash4(ivec3(flake, 0, 0)).xyz + hash4(ivec3(flake, 1, 0)).xyz / 255.0;
    vec3 velocity = vec3(0.2 + 0.8 * own.x, -1.1 - 1.3 * own.w, 0.6 * own.y - 0.3);
    vec3 moved = round(velocity / SPEED_STEP) * SPEED_STEP * frame.seconds;
    float flutter = 2.0 * PI * (fract(round(15.0 + 30.0 * own.z) * 0.01 * frame.seconds) + own.x);
    vec3 at = start * BOX + moved + 0.2 * vec3(sin(flutter), 0.0, cos(flutter));
    return mod(at - frame.camera_in_pattern, BOX) - 0.5 * BOX;
}

void main()
{
    int flake = gl_VertexID / 3;
    vec4 own = hash4(ivec3(flake, 2, 0));
    vec4 more = hash4(ivec3(flake, 3, 0));
    vec3 position = flake_position(flake, own);
    float dist = length(position);

    float climate = season_climate_at(position);
    float falling = season.snowfall * smoothstep(0.25, 0.48, climate);
    float radius = mix(0.018, 0.05, square(own.w));
    // One that is smaller than a pixel is drawn larger and fainter, so that it does not twinkle.
    float drawn = max(radius, 1.1 * view.pixel_angle * dist);
    v_opacity = saturate(5.0 * (1.2 * falling - more.x)) * season_under_sky(position, 1.0) *
                (1.0 - smoothstep(0.36 * BOX, 0.5 * BOX, dist)) * smoothstep(0.5, 1.5, dist) *
                radius / drawn;

    float corner = 2.0 * PI * float(gl_VertexID % 3) / 3.0;
    float spin = round(60.0 * more.y - 30.0) * 0.01;
    float angle = corner + 2.0 * PI * (more.z + fract(spin * frame.seconds));
    v_point = 2.0 * vec2(cos(corner), sin(corner));
    position += 2.0 * drawn *
                (cos(angle) * safe_normalize(view.right) + sin(angle) * safe_normalize(view.up));
    gl_Position = v_opacity > 0.0 ? view.to_clip * vec4(position, 1.0) : CLIPPED_VERTEX;
}
