// The curve from linear light to what a screen shows, also linear: a toe, and a long shoulder.

const float TONE_GAIN = 1.05;
const float TONE_TOE = 0.03;
const float TONE_FLOOR = 0.4 * TONE_TOE; // keeps some slope at black
const float TONE_SHOULDER = 0.2;

vec3 tone_map(vec3 light)
{
    vec3 scaled = TONE_GAIN * light;
    vec3 toed = scaled * (scaled + TONE_FLOOR) / (scaled + TONE_TOE);
    return toed * inversesqrt(1.0 + toed * (toed + TONE_SHOULDER));
}

// The light that appears as `shown`, short of pure white, which no light quite reaches.
vec3 tone_unmap(vec3 shown)
{
    vec3 squared = min(shown * shown, 0.94);
    vec3 half_b = 0.5 * TONE_SHOULDER * squared;
    vec3 toed = (half_b + sqrt(half_b * half_b + squared * (1.0 - squared))) / (1.0 - squared);
    half_b = 0.5 * (toed - TONE_FLOOR);
    return (half_b + sqrt(half_b * half_b + toed * TONE_TOE)) / TONE_GAIN;
}
