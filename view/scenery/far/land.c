#include "view/scenery/far/land.h"

#include "view/scenery/season/foliage.h"

static const float CROWN_FILL = 0.8F;    /* of the circle of a species' radius */
static const float CROWN_MIDDLE = 0.75F; /* of a tree's height */
static const float TYPICAL_CROWN = 5;    /* blocks above the ground */
static const float TRACE = 1e-4F;        /* a cover too thin to see */

static float linear(uint8_t srgb)
{
    float value = (float)srgb / UINT8_MAX;

    return value <= 0.04045F ? value / 12.92F : powf((value + 0.055F) / 1.055F, 2.4F);
}

static Float4 linear_color(Color color)
{
    return (Float4){linear(color.r), linear(color.g), linear(color.b), 1};
}

static Float4 mean_color(const TextureSet *textures, int block)
{
    const TextureLevel *smallest = &textures->levels[textures->level_count - 1];
    size_t layer = textures->faces[block][TEXTURE_TOP].layer;
    const uint8_t *rgba = smallest->rgba + 4 * layer;
    Float4 color = linear_color((Color){rgba[0], rgba[1], rgba[2]});

    color[3] = (float)smallest->tint[layer] / UINT8_MAX;
    return color;
}

void far_land_init(FarLand *land, const Config *config, const Generator *gen,
                   const TextureSet *textures, bool smooth)
{
    *land = (FarLand){.config = config, .gen = gen, .smooth = smooth};
    for (int block = 0; block < BLOCK_ID_COUNT; block++) {
        land->top[block] = mean_color(textures, block);
    }
    for (int biome = 0; biome < config->biome_count; biome++) {
        land->climate[biome] = season_climate(&config->biomes[biome]);
        land->tint[biome] = linear_color(config->biomes[biome].tint) / linear_color(TEMPERATE_TINT);
    }
}

Float4 far_land_color(const FarLand *land, BlockId block, BiomeId biome)
{
    Float4 color = land->top[block];

    return color * (1 + (land->tint[biome] - 1) * (TINT_STRENGTH * color[3]));
}

FarCanopy far_land_canopy(const FarLand *land, const Wood *wood)
{
    const Biome *biome = &land->config->biomes[wood->biome];
    FarCanopy sum = {TRACE * far_land_color(land, BLOCK_OAK_LEAVES, wood->biome), TRACE,
                     TRACE * TYPICAL_CROWN};

    sum.color[3] = 0;
    for (int i = 0; i < biome->tree_count; i++) {
        const Species *species = &land->config->species[biome->trees[i].species];
        bool leafless = species->shape == TREE_CACTUS;
        float radius = leafless ? 1 : (float)species->radius;
        float cover = wood->density[i] * CROWN_FILL * (float)M_PI * radius * radius;
        Float4 color = far_land_color(land, leafless ? species->log : species->leaves, wood->biome);

        color[3] = species->evergreen || leafless ? 1 : 0;
        sum.color += cover * color;
        sum.cover += cover;
        sum.height += cover * CROWN_MIDDLE * (float)(species->min_height + species->max_height) / 2;
    }
    float cover = min_float(sum.cover, 1);

    return (FarCanopy){sum.color / sum.cover, cover, sum.height / sum.cover};
}
