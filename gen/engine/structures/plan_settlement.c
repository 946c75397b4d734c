/* A square, streets that grow from it, and buildings along them. docs/settlements.md tells how. */
#include <stdlib.h>

#include "gen/engine/structures/settlement/layout.h"

enum {
    SURVEY_STEP = 8, /* blocks between the few samples that judge a site */
    SURVEY_REACH = 4,
    SURVEY_SIDE = 2 * SURVEY_REACH + 1,
    SURVEY_COUNT = SURVEY_SIDE * SURVEY_SIDE,
    HEADROOM = 10, /* blocks above the square */
};

/* How much the ground varies around a sample; more than any limit if there is water. */
static int rise_around(const ProbeColumn *samples, int at)
{
    int low = WORLD_HEIGHT_MAX;
    int high = 0;

    for (int i = 0; i < 9; i++) {
        const ProbeColumn *sample = &samples[at + (i / 3 - 1) * SURVEY_SIDE + i % 3 - 1];

        if (sample->water != NO_WATER) {
            return WORLD_HEIGHT_MAX;
        }
        low = min_int(low, sample->ground);
        high = max_int(high, sample->ground);
    }
    return high - low;
}

/* Puts the square on the flattest dry ground near the site. Fails if too little of the land around
 * could be built on. */
static bool find_centre(const PlanInputs *inputs, BlockPos site, BlockPos *centre, BiomeId *biome)
{
    const int max_rise = inputs->structure->max_rise;
    ProbeColumn samples[SURVEY_COUNT];
    int best_rise = max_rise + 1;
    int usable = 0;

    probe_grid(inputs->probe,
               (Grid){site.x - SURVEY_REACH * SURVEY_STEP, site.z - SURVEY_REACH * SURVEY_STEP,
                      SURVEY_STEP, SURVEY_SIDE, SURVEY_SIDE},
               samples);
    for (int at = 0; at < SURVEY_COUNT; at++) {
        const int dx = (at % SURVEY_SIDE - SURVEY_REACH) * SURVEY_STEP;
        const int dz = (at / SURVEY_SIDE - SURVEY_REACH) * SURVEY_STEP;
        const int shift = max_int(abs(dx), abs(dz));
        const int rise =
            shift < SURVEY_REACH * SURVEY_STEP ? rise_around(samples, at) : WORLD_HEIGHT_MAX;

        usable += rise <= max_rise + max_rise / 2;
        if (shift <= SETTLEMENT_SHIFT_MAX && rise < best_rise) {
            best_rise = rise;
            *centre = (BlockPos){site.x + dx, samples[at].ground, site.z + dz};
            *biome = samples[at].biome;
        }
    }
    centre->y = max_int(centre->y, inputs->config->sea_level + 1);
    return best_rise <= max_rise && usable >= SURVEY_COUNT / 5 &&
           centre->y + HEADROOM < inputs->config->height;
}

static const SettlementStyle *find_style(const SettlementLayout *layout, TerrainProbe *probe,
                                         BiomeId biome)
{
    for (int i = 0; i < layout->spec->style_count; i++) {
        const SettlementStyle *style = &layout->spec->styles[i];

        if (style->biomes[biome] &&
            (style->when == NODE_NONE ||
             probe_value(probe, style->when, layout->centre.x, layout->centre.z) > 0)) {
            return style;
        }
    }
    return NULL;
}

bool plan_settlement(PlanInputs *inputs, StructurePlan *plan)
{
    SettlementLayout layout = {inputs->config, inputs->structure, inputs->structure->detail,
                               .plan = plan, .random = inputs->random};
    BiomeId biome = 0;

    if (!find_centre(inputs, plan->site, &layout.centre, &biome)) {
        return false;
    }
    layout.style = find_style(&layout, inputs->probe, biome);

    bool ok = layout.style && layout_sample(&layout, inputs->probe) && streets_lay_square(&layout);

    if (ok) {
        streets_grow(&layout);
        if (layout.spec->pier) {
            pier_build(&layout);
        }
        streets_finish(&layout);
        ok = lots_fill(&layout);
    }
    layout_free(&layout);
    return ok;
}
