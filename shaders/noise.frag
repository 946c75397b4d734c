// Paints u_noise, which tiles. x is five octaves of smooth noise and y four of rounded billows,
// both around 0.5; zw is the slope of a rippled surface, around 0.
#include "hash.glsl"

in vec2 v_point;
out vec4 o_noise;

const int COARSEST_CELLS = 6;
const float GAIN = 0.55;

float corner(ivec2 cell, ivec2 which, vec2 within, int cells, int salt)
{
    float angle = 6.2831853 * hash4(ivec3((cell + which) % cells, salt)).x;
    return dot(vec2(cos(angle), sin(angle)), within - vec2(which));
}

// Gradient noise of so many cells across the texture, within about -0.7..0.7.
float gradient_noise(vec2 point, int cells, int salt)
{
    vec2 scaled = (point + hash4(ivec3(cells, salt, 1)).xy) * float(cells);
    ivec2 cell = ivec2(scaled);
    vec2 at = fract(scaled);
    vec2 ease = at * at * at * (at * (at * 6.0 - 15.0) + 10.0);
    return mix(mix(corner(cell, ivec2(0, 0), at, cells, salt),
                   corner(cell, ivec2(1, 0), at, cells, salt), ease.x),
               mix(corner(cell, ivec2(0, 1), at, cells, salt),
                   corner(cell, ivec2(1, 1), at, cells, salt), ease.x),
               ease.y);
}

// The distance to the nearest of points scattered one to a cell.
float cellular(vec2 point, int cells)
{
    vec2 scaled = (point + 1.0) * float(cells);
    float nearest = 1.0;
    for (int i = 0; i < 9; i++) {
        ivec2 cell = ivec2(scaled) + ivec2(i % 3, i / 3) - 1;
        vec2 seed = vec2(cell) + hash4(ivec3(cell % cells, cells)).xy;
        nearest = min(nearest, distance(seed, scaled));
    }
    return nearest;
}

void main()
{
    vec2 sum = vec2(0.5);
    float amplitude = 0.6;
    for (int octave = 0; octave < 5; octave++) {
        int cells = COARSEST_CELLS << octave;
        sum.x += amplitude * gradient_noise(v_point, cells, octave);
        if (octave < 4) {
            float dist = cellular(v_point, 2 * cells);
            sum.y += amplitude * (0.21 - dist * dist);
        }
        amplitude *= GAIN;
    }
    float ripple = gradient_noise(v_point, 16, 7) + 0.35 * gradient_noise(v_point, 37, 8);
    vec2 slope = vec2(dFdx(ripple), dFdy(ripple)) / (16.0 * dFdx(v_point.x));
    o_noise = vec4(sum, slope);
}
