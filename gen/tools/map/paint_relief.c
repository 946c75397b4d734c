/* The hill-shaded layers: relief and rivers. */
#include <string.h>

#include "gen/tools/map/paint.h"

enum {
    /* The rivers palette: a WaterKind, or from here on a shade of land. */
    FIRST_SHADE = WATER_LAKE + 1,
    SHADES = 129,
    /* Then land under a river's line: fewer shades, for each step between land and river. */
    FIRST_BLEND = FIRST_SHADE + SHADES,
    BLEND_SHADES = 17,
    BLEND_STEPS = 8,
};

static const Float4 SHORELINE = {50, 96, 128, 1};
static const Float4 INLAND_WATER = {70, 138, 196, 1};
static const Float4 RIVER_LINE = {58, 122, 186, 1};
static const float SHORELINE_STRENGTH = 1.3F; /* water's land share is at most 0.75 */
static const float INLAND_SHARE = 0.7F; /* rivers are shallow, and would be too pale to follow */
static const float STREAM_LAND = 0.37F; /* minimum land share around water one pixel wide */
static const float SEABED_LIGHT = 0.22F;
static const float RIVERS_LIGHT = 0.7F;

/* In sampled columns the water kind alone counts as wet: a river may be narrower than a pixel. */
static inline bool is_wet(const MapPatch *patch, int i)
{
    return patch->samples.water[i] != NO_WATER ||
           (!patch->terraced && patch->samples.water_kind[i] != WATER_NONE);
}

/* A river that is drawn as a line lies over land. */
static inline bool shows_water(const MapPatch *patch, int i)
{
    return is_wet(patch, i) && !(patch->river_lines && patch->samples.water_kind[i] == WATER_RIVER);
}

static inline Float4 land_color(const MapColors *colors, const Samples *samples, int i,
                                float height)
{
    int y = (int)clamp_float(height, 0, WORLD_HEIGHT_MAX - 1);
    BlockId ground = samples->ground[i];
    Float4 color = colors->block[ground];

    if (colors->tinted[ground]) {
        color *= colors->cover[samples->biome[i]];
    }
    return color_lerp(color, colors->elevation[y], colors->elevation_share[ground]);
}

/* Only land has a colour, so after softening the weight is the share of land around a pixel. */
void prepare_relief(Shading *shading, const MapPatch *patch, const MapColors *colors)
{
    Grid grid = patch->grid;
    int end = (grid.depth - SHADE_REACH + 1) * grid.width;

    shade_patch(shading, patch);
    for (int i = (SHADE_REACH - 1) * grid.width; i < end; i++) {
        bool land = patch->samples.biome[i] != BIOME_MISSING && !shows_water(patch, i);

        shading->color[i] =
            land ? land_color(colors, &patch->samples, i, shading->surface[i]) : (Float4){0};
    }
    shade_soften(shading, grid);
}

static inline Float4 water_color(const PaintRow *row, int i)
{
    int level = row->patch->samples.water[i];
    Float4 color = map_water_color(row->colors, (float)level - row->shading->surface[i]);
    float inland = (float)max_int(level - row->map->config->sea_level, 0);

    /* Gradually, so that a river does not change colour abruptly where it reaches sea level. */
    color = color_lerp(color, INLAND_WATER, INLAND_SHARE * inland / (inland + 1.5F));
    return color_shade(color, row->shading->light[i] * SEABED_LIGHT);
}

/* Stored blocks do not distinguish rivers from lakes, so thin water under a river line is taken to
 * be that river. */
static inline bool is_stream(const MapPatch *patch, int i, float land)
{
    return patch->river_lines && patch->terraced && patch->river_lines[i] > 0 && land > STREAM_LAND;
}

void paint_relief(const PaintRow *row, uint8_t *out)
{
    const PaintRow own = *row; /* a copy, which the pixels cannot alias */
    Color *pixels = (Color *)out;

    for (int i = own.begin; i < own.end; i++) {
        Float4 around = own.shading->color[i];
        float land = around[3];
        Float4 color;

        if ((shows_water(own.patch, i) && !is_stream(own.patch, i, land)) || land == 0) {
            color = color_lerp(water_color(&own, i), SHORELINE, land * SHORELINE_STRENGTH);
        } else {
            color = color_shade(around / land, own.shading->light[i]);
            if (own.patch->river_lines) {
                color = color_lerp(color, RIVER_LINE, own.patch->river_lines[i]);
            }
        }
        *pixels++ = color_from_float4(color);
    }
}

void prepare_rivers(Shading *shading, const MapPatch *patch, const MapColors *colors)
{
    (void)colors;
    shade_patch(shading, patch);
}

static Float4 shade_color(int shade, int shades)
{
    float light = (float)(2 * shade) / (float)(shades - 1) - 1;

    return color_shade(color_to_float4(WATER_KIND_COLORS[WATER_NONE]), light * RIVERS_LIGHT);
}

static int shade_of(float light, int shades)
{
    return (int)clamp_float((light + 1) * ((float)shades / 2), 0, (float)shades - 1);
}

void rivers_palette(const Config *config, Color *out)
{
    Float4 river = color_to_float4(WATER_KIND_COLORS[WATER_RIVER]);

    (void)config;
    memcpy(out, WATER_KIND_COLORS, FIRST_SHADE * sizeof *out);
    for (int i = 0; i < SHADES; i++) {
        out[FIRST_SHADE + i] = color_from_float4(shade_color(i, SHADES));
    }
    for (int step = 1; step < BLEND_STEPS; step++) {
        for (int i = 0; i < BLEND_SHADES; i++) {
            out[FIRST_BLEND + (step - 1) * BLEND_SHADES + i] = color_from_float4(
                color_lerp(shade_color(i, BLEND_SHADES), river, (float)step / BLEND_STEPS));
        }
    }
}

static int land_index(const PaintRow *row, int i)
{
    const float *lines = row->patch->river_lines;
    float light = row->shading->light[i];
    int step = lines ? (int)(lines[i] * (2 * BLEND_STEPS) + 1) / 2 : 0;

    if (step == 0) {
        return FIRST_SHADE + shade_of(light, SHADES);
    }
    return step == BLEND_STEPS
               ? WATER_RIVER
               : FIRST_BLEND + (step - 1) * BLEND_SHADES + shade_of(light, BLEND_SHADES);
}

/* Blocks say where water is, and the generator says what kind. Any other water is from an edit. */
static WaterKind water_kind(const PaintRow *row, int i)
{
    const Samples *samples = &row->patch->samples;

    if (!is_wet(row->patch, i)) {
        return WATER_NONE;
    }
    if (samples->water_kind[i] != WATER_NONE) {
        return (WaterKind)samples->water_kind[i];
    }
    return samples->water[i] == row->map->config->sea_level ? WATER_SEA : WATER_LAKE;
}

void paint_rivers(const PaintRow *row, uint8_t *out)
{
    for (int i = row->begin; i < row->end; i++) {
        WaterKind kind = water_kind(row, i);

        *out++ = (uint8_t)(shows_water(row->patch, i) ? (int)kind : land_index(row, i));
        row->tally->counts[kind] += row->patch->samples.biome[i] != BIOME_MISSING;
    }
}
