// The curve from linear light to what a screen shows, also linear: a toe, and a long shoulder.

const float TONE_GAIN = 1.05;
const float TONE_TOE = 0.03;

vec3 tone_map(vec3 light)
{
    vec3 scaled = TONE_GAIN * light;
    vec3 toed = scaled * (scaled + 0.4 * TONE_TOE) / (scaled + TONE_TOE);
    return toed / sqrt(1.0 + toed * (toed + 0.2));
}

// The light that appears as `shown`. It ignores the toe.
vec3 tone_unmap(vec3 shown)
{
    vec3 squared = min(shown * shown, 0.9);
    vec3 half_b = 0.1 * squared;
    return (half_b + sqrt(half_b * half_b + squared * (1.0 - squared))) / (1.0 - squared) /
           TONE_GAIN;
}
