/* The layers whose pixels are exact values: biome, height and a config's own. */
#include <string.h>

#include "gen/tools/map/paint.h"

enum {
    FIELD_INDEX_MAX = MISSING_INDEX - 1,
    WORD = 8, /* bytes that are compared at once */
};

void biome_palette(const Config *config, Color *out)
{
    for (int id = 0; id < config->biome_count; id++) {
        out[id] = config->biomes[id].color;
    }
}

void paint_biome(const PaintRow *row, uint8_t *out)
{
    const BiomeId *biomes = row->patch->samples.biome + row->begin;
    int count = row->end - row->begin;

    memcpy(out, biomes, count);
    /* By runs, since adding to one counter again and again is slow. */
    for (int start = 0, i = 0; start < count; start = i) {
        for (i++; i + WORD <= count && memcmp(biomes + i - 1, biomes + i, WORD) == 0;) {
            i += WORD;
        }
        while (i < count && biomes[i] == biomes[start]) {
            i++;
        }
        row->tally->counts[biomes[start]] += i - start;
    }
}

static inline void widen(MapRange *range, float value)
{
    range->low = value < range->low ? value : range->low;
    range->high = value > range->high ? value : range->high;
}

void paint_height(const PaintRow *row, uint8_t *out)
{
    const int16_t *heights = row->patch->samples.height;
    const BiomeId *biomes = row->patch->samples.biome;
    unsigned top = (unsigned)row->map->config->height - 1;
    MapRange seen = row->tally->seen;

    for (int i = row->begin, end = row->end; i < end; i++, out += 2) {
        put_grey16(out, ((unsigned)heights[i] * UINT16_MAX + top / 2) / top);
        if (biomes[i] != BIOME_MISSING) {
            widen(&seen, heights[i]);
        }
    }
    row->tally->seen = seen;
}

void field_palette(const Config *config, Color *out)
{
    (void)config;
    for (int i = 0; i <= FIELD_INDEX_MAX; i++) {
        out[i] = field_color((float)i / FIELD_INDEX_MAX);
    }
}

/* Spreads the map's range over 0..`last`. Doubles, since the span of two floats may overflow. */
static inline void paint_values(const PaintRow *row, uint8_t *out, int last)
{
    const float *values = row->patch->values;
    MapRange range = row->map->range;
    double span = (double)range.high - range.low;
    double steps = span > 0 ? last / span : 0;
    MapRange seen = row->tally->seen;

    for (int i = row->begin, end = row->end; i < end; i++) {
        double above = (double)clamp_float(values[i], range.low, range.high) - range.low;
        double rounded = above * steps + 0.5;

        widen(&seen, values[i]);
        if (last == UINT16_MAX) {
            put_grey16(out, (unsigned)rounded);
            out += 2;
        } else {
            *out++ = (uint8_t)rounded;
        }
    }
    row->tally->seen = seen;
}

void paint_field(const PaintRow *row, uint8_t *out)
{
    if (row->map->layer == MAP_FIELD_GREY) {
        paint_values(row, out, UINT16_MAX);
    } else {
        paint_values(row, out, FIELD_INDEX_MAX);
    }
}
