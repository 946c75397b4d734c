#include "view/render/art/mipmap.h"

#include <stdlib.h>

enum {
    TRANSLUCENT_ALPHA = 170,
    SCATTER = 40503, /* odd, so its multiples visit every texel of a level once */
};

static void fill_holes(Texel *texels, int size, const Texel *smaller)
{
    for (int y = 0; y < size; y++) {
        for (int x = 0; x < size; x++) {
            if (texels[y * size + x].a == 0) {
                texels[y * size + x] = smaller[y / 2 * (size / 2) + x / 2];
                texels[y * size + x].a = 0;
            }
        }
    }
}

static size_t count_at_least(const Texel *texels, size_t count, int alpha)
{
    size_t found = 0;

    for (size_t i = 0; i < count; i++) {
        found += texels[i].a >= alpha;
    }
    return found;
}

/* Makes the `wanted` most opaque texels solid and clears the rest. Ties are scattered evenly. */
static void cut_out(Texel *texels, size_t count, size_t wanted)
{
    size_t histogram[UINT8_MAX + 1] = {0};
    int edge = UINT8_MAX;

    for (size_t i = 0; i < count; i++) {
        histogram[texels[i].a]++;
    }
    while (edge > 0 && wanted > histogram[edge]) {
        wanted -= histogram[edge--];
    }
    for (size_t i = 0; i < count; i++) {
        Texel *texel = &texels[i * SCATTER % count];
        bool wins_tie = texel->a == edge && wanted > 0;

        wanted -= wins_tie;
        texel->a = texel->a > edge || wins_tie ? UINT8_MAX : 0;
    }
}

static void store(const TextureLevel *level, int layer, const Texel *texels, int fixed_alpha)
{
    size_t count = (size_t)level->size * level->size;
    uint8_t *rgba = &level->rgba[layer * count * 4];

    for (size_t i = 0; i < count; i++, rgba += 4) {
        rgba[0] = texels[i].r;
        rgba[1] = texels[i].g;
        rgba[2] = texels[i].b;
        rgba[3] = fixed_alpha ? fixed_alpha : texels[i].a;
        level->tint[layer * count + i] = texels[i].tint;
    }
}

bool mipmap_fill(TextureSet *set, int layer, const Texel *picture, int size, AlphaMode mode,
                 Error *error)
{
    size_t area = (size_t)set->levels[0].size * set->levels[0].size;
    Texel *chain = calloc(2 * area, sizeof *chain);
    Texel *levels[TEXTURE_LEVELS_MAX] = {chain};

    if (!chain) {
        return error_no_memory(error);
    }
    texels_resample(picture, size, size, chain, set->levels[0].size);
    for (int i = 1; i < set->level_count; i++) {
        int larger = set->levels[i - 1].size;

        levels[i] = levels[i - 1] + larger * larger;
        texels_resample(levels[i - 1], larger, larger, levels[i], larger / 2);
    }
    for (int i = set->level_count - 2; i >= 0; i--) {
        fill_holes(levels[i], set->levels[i].size, levels[i + 1]);
    }

    size_t covered = count_at_least(chain, area, TEXTURE_CUTOUT);
    int fixed_alpha = mode == ALPHA_OPAQUE ? UINT8_MAX : 0;
    if (mode == ALPHA_BLENDED && count_at_least(chain, area, UINT8_MAX) == area) {
        fixed_alpha = TRANSLUCENT_ALPHA;
    }
    for (int i = 0; i < set->level_count; i++) {
        size_t merged = (size_t)1 << 2 * i;

        if (mode == ALPHA_CUTOUT) {
            cut_out(levels[i], area / merged, (covered + merged - 1) / merged);
        }
        store(&set->levels[i], layer, levels[i], fixed_alpha);
    }
    free(chain);
    return true;
}
