#include "gen/engine/terrain/overhangs.h"

#include <string.h>

enum {
    AMOUNT_MAX = 128,
    LEVEL_STEP = 4, /* blocks between samples of the noise, up a column */
    LEVELS_MAX = AMOUNT_MAX / LEVEL_STEP + 2 * SIMD_LANES_MAX,
    ROOF_SLOPE_MAX = 6,
};

/* The noise must pass this at size 0, and 0 at size 1. Hollows that are the lesser part of the rock
 * are convex, and so seldom cut a piece of it loose. */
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
} Span;

/* Staying above the sea and lava leaves them their banks. */
static bool find_span(const Columns *columns, const Fields *fields, int at, Span *span)
{
    const Config *config = fields->config;
    const Overhangs *overhangs = &config->overhangs;
    const float amount = columns_value(columns, fields->field_of[overhangs->amount], at);
    const int ground = columns->ground[at];

    span->bottom =
        clamp_float((float)ground - clamp_float(amount, 0, AMOUNT_MAX),
                    (float)max_int(config->sea_level, config->caves.lava_level), WORLD_HEIGHT_MAX);
    span->top = WORLD_HEIGHT_MAX + VAULT_HEIGHT;
    if (overhangs->max_y != NODE_NONE) {
        span->top = clamp_float(columns_value(columns, fields->field_of[overhangs->max_y], at), 0,
                                span->top);
    }
    span->roof = ROOF_THINNEST +
                 (int)clamp_float(columns_value(columns, FIELD_SLOPE, at), 0, ROOF_SLOPE_MAX);
    if ((float)ground - span->top >= ROOF_THINNEST) {
        span->roof = ROOF_THINNEST; /* the cap above max_y is level underneath */
    }
    span->wet = columns_value(columns, FIELD_WETNESS, at) > 0;
    span->low = (int)span->bottom + 1;
    span->high = min_int(ground, (int)span->top);
    return span->low <= span->high;
}

static void sample_span(const Noise3 *noise, int32_t column_x, int32_t column_z, Span *span)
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
static float openness(const Span *span, int y)
{
    const float *noise = span->noise + (y / LEVEL_STEP - span->low / LEVEL_STEP);

    return noise[0] + (noise[1] - noise[0]) * ((float)(y % LEVEL_STEP) / LEVEL_STEP) -
           closing((float)y - span->bottom, FLOOR_HEIGHT) -
           closing(span->top - (float)y, VAULT_HEIGHT);
}

/* Goes down the column, and lets any rock fall that is too thin to be a roof. */
static void wear_column(const Span *span, float threshold, float margin, int32_t *ground,
                        Undercut *undercut)
{
    for (int y = span->high; y >= span->low; y--) {
        float open = openness(span, y) - threshold;

        undercut->brittle |= open > -margin && *ground - y <= ROOF_THINNEST + ROOF_SLOPE_MAX;
        if (open <= 0 || span->wet) {
            continue;
        }
        if (*ground - y < span->roof) {
            *ground = y - 1;
        } else if (undercut->count > 0 &&
                   undercut->gaps[undercut->count - 1].low - y <= ROOF_THINNEST) {
            undercut->gaps[undercut->count - 1].low = (int16_t)y;
        } else if (undercut->count < UNDERCUT_GAPS_MAX) {
            undercut->gaps[undercut->count++] = (RockGap){(int16_t)y, (int16_t)y};
        }
    }
}

void overhangs_wear(Columns *columns, const Fields *fields)
{
    const Overhangs *overhangs = &fields->config->overhangs;
    const float threshold = THRESHOLD_MAX * (1 - (float)overhangs->size);
    const float margin = FOOTING_MARGIN * (float)overhangs->frequency;
    Span span;

    if (overhangs->amount == NODE_NONE) {
        return;
    }

    const float *amount = relief_field(&columns->relief, fields->field_of[overhangs->amount]);

    memset(columns->undercuts + columns->first, 0, (size_t)columns->count * sizeof(Undercut));
    for (int at = columns->first, end = at + columns->count; at < end; at++) {
        if (amount[at] > 0 && find_span(columns, fields, at, &span)) {
            sample_span(&fields->overhang_noise, columns->relief.x[at], columns->relief.z[at],
                        &span);
            wear_column(&span, threshold, margin, &columns->ground[at], &columns->undercuts[at]);
        }
    }
}
