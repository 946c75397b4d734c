#include "gen/engine/terrain/overhangs.h"

#include <string.h>

enum {
    AMOUNT_MAX = 128,
    LEVEL_STEP = 4, /* blocks between samples of the noise, up a column */
    LEVELS_MAX = AMOUNT_MAX / LEVEL_STEP + 2 * SIMD_LANES_MAX,
    ROOF_SLOPE_MAX = 6,
};

/* The threshold of the noise at size 0; it falls to 0 at size 1. Hollows that take less than half
 * of the rock are convex, and so seldom cut a piece of it loose. */
static const float THRESHOLD_MAX = 0.5F;
static const float VAULT_HEIGHT = 14;  /* blocks over which hollows narrow towards max_y */
static const float FLOOR_HEIGHT = 5;   /* and towards their lowest y */
static const float FOOTING_MARGIN = 4; /* times the frequency: the noise across two blocks */

/* The part of one column that hollows may take. */
typedef struct {
    float bottom, top; /* they close at these heights */
    int roof;          /* the thinnest that still touches the next column down the slope */
    bool wet;      /* may be a river's bank: it stays whole, though a hollow may lie beside it */
    int low, high; /* the blocks between those */
    float noise[LEVELS_MAX]; /* from the level at or below `low` */
} HollowSpan;

/* Staying above the sea, lava and underground lakes leaves them their banks. */
static bool find_span(const Columns *columns, const FieldPrograms *fields, int at, HollowSpan *span)
{
    const Config *config = fields->config;
    const Overhangs *spec = &config->overhangs;
    const float amount = columns_value(columns, fields->field_of[spec->amount], at);
    const int ground = columns->ground[at];

    span->bottom = clamp_float((float)ground - clamp_float(amount, 0, AMOUNT_MAX),
                               (float)config_highest_fluid(config), WORLD_HEIGHT_MAX);
    span->top = WORLD_HEIGHT_MAX + VAULT_HEIGHT;
    if (spec->max_y != NODE_NONE) {
        span->top =
            clamp_float(columns_value(columns, fields->field_of[spec->max_y], at), 0, span->top);
    }
    span->roof = ROOF_THICKNESS_MIN +
                 (int)clamp_float(columns_value(columns, FIELD_SLOPE, at), 0, ROOF_SLOPE_MAX);
    if ((float)ground - span->top >= ROOF_THICKNESS_MIN) {
        span->roof = ROOF_THICKNESS_MIN; /* the cap above max_y is level underneath */
    }
    span->wet = columns_value(columns, FIELD_WETNESS, at) > 0;
    span->low = (int)span->bottom + 1;
    span->high = min_int(ground, (int)span->top);
    return span->low <= span->high;
}

static void sample_span(const Noise3 *noise, int32_t column_x, int32_t column_z, HollowSpan *span)
{
    const int first = span->low / LEVEL_STEP;
    float x[LEVELS_MAX];
    float y[LEVELS_MAX];
    float z[LEVELS_MAX];
    NoiseBatch batch = {.anchor_x = noise_anchor(column_x),
                        .anchor_z = noise_anchor(column_z),
                        .count = span->high / LEVEL_STEP + 2 - first,
                        .x = x,
                        .y = y,
                        .z = z};

    for (int i = 0; i < ((batch.count + SIMD_LANES_MAX - 1) & -SIMD_LANES_MAX); i++) {
        x[i] = (float)(column_x - batch.anchor_x);
        y[i] = (float)((first + i) * LEVEL_STEP);
        z[i] = (float)(column_z - batch.anchor_z);
    }
    noise3_sample(noise, &batch, span->noise);
}

/* 1 at a limit, easing to 0 at `ease` blocks inside it. */
static float closing(float inside, float ease)
{
    float share = inside < ease ? 1 - inside / ease : 0;

    return share * share * share;
}

/* A block is hollow where this is above the threshold. */
static float openness(const HollowSpan *span, int y)
{
    const float *noise = span->noise + (y / LEVEL_STEP - span->low / LEVEL_STEP);

    return noise[0] + (noise[1] - noise[0]) * ((float)(y % LEVEL_STEP) / LEVEL_STEP) -
           closing((float)y - span->bottom, FLOOR_HEIGHT) -
           closing(span->top - (float)y, VAULT_HEIGHT);
}

/* Goes down the column, and lets any rock fall that is too thin to be a roof. */
static void carve_column(const HollowSpan *span, float threshold, float margin, int32_t *ground,
                         Overhang *overhang)
{
    for (int y = span->high; y >= span->low; y--) {
        float open = openness(span, y) - threshold;

        overhang->thin_roof |= open > -margin && *ground - y <= ROOF_THICKNESS_MIN + ROOF_SLOPE_MAX;
        if (open <= 0 || span->wet) {
            continue;
        }
        if (*ground - y < span->roof) {
            *ground = y - 1;
        } else if (overhang->count > 0 &&
                   overhang->gaps[overhang->count - 1].low - y <= ROOF_THICKNESS_MIN) {
            overhang->gaps[overhang->count - 1].low = (int16_t)y;
        } else if (overhang->count < OVERHANG_GAPS_MAX) {
            overhang->gaps[overhang->count++] = (AirGap){(int16_t)y, (int16_t)y};
        }
    }
}

void overhangs_carve(Columns *columns, const FieldPrograms *fields)
{
    const Overhangs *spec = &fields->config->overhangs;
    const float threshold = THRESHOLD_MAX * (1 - (float)spec->size);
    const float margin = FOOTING_MARGIN * (float)spec->frequency;
    HollowSpan span;

    if (spec->amount == NODE_NONE) {
        return;
    }

    const float *amount = heightfield_field(&columns->heightfield, fields->field_of[spec->amount]);

    memset(columns->overhangs + columns->first, 0, (size_t)columns->count * sizeof(Overhang));
    for (int at = columns->first, end = at + columns->count; at < end; at++) {
        if (amount[at] > 0 && find_span(columns, fields, at, &span)) {
            sample_span(&fields->overhang_noise, columns->heightfield.x[at],
                        columns->heightfield.z[at], &span);
            carve_column(&span, threshold, margin, &columns->ground[at], &columns->overhangs[at]);
        }
    }
}
