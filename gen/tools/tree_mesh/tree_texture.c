/* The proportions here are shares of the picture's side, chosen by eye. */
#include "gen/tools/tree_mesh/tree_texture.h"

#include "common/base/number.h"
#include "common/base/random.h"
#include "gen/engine/trees/point.h"

enum {
    SIDE = TREE_TEXTURE_SIDE
};

TreeTexture tree_texture_of(const Species *species, TreePart part)
{
    switch (part == TREE_BARK ? species->log : species->leaves) {
    case BLOCK_BIRCH_LOG:
        return BARK_PAPERY;
    case BLOCK_PALM_LOG:
        return BARK_RINGED;
    case BLOCK_CACTUS:
        return BARK_RIBBED;
    case BLOCK_SPRUCE_LEAVES:
        return SPRAY_NEEDLES;
    case BLOCK_PALM_LEAVES:
        return SPRAY_FROND;
    default:
        return part == TREE_BARK ? BARK_FURROWED : SPRAY_LEAVES;
    }
}

static uint8_t to_byte(float value)
{
    return (uint8_t)clamp_float(value + 0.5F, 0, UINT8_MAX);
}

static float mix(float from, float to, float share)
{
    return from + (to - from) * share;
}

static float smoothstep(float share)
{
    share = clamp_float(share, 0, 1);
    return share * share * (3 - 2 * share);
}

/* Value noise in 0..1, on a lattice of `columns` by `rows` that repeats with the picture. */
static float noise(float u, float v, int columns, int rows)
{
    uint64_t seed = random_fork((uint64_t)columns, (uint64_t)rows);
    float x = u * (float)columns;
    float y = v * (float)rows;
    float lines[2];

    for (int i = 0; i < 2; i++) {
        int row = ((int)y + i) % rows;

        lines[i] = mix(random_unit(random_at(seed, (int)x % columns, row)),
                       random_unit(random_at(seed, ((int)x + 1) % columns, row)),
                       smoothstep(x - floorf(x)));
    }
    return mix(lines[0], lines[1], smoothstep(y - floorf(y)));
}

/* 0 at whole numbers and 1 half-way between. */
static float triangle_wave(float value)
{
    return 2 * fabsf(value - floorf(value + 0.5F));
}

static float bark_brightness(TreeTexture texture, float u, float v)
{
    float grain = 0.8F + 0.4F * noise(u, v, 64, 24);

    switch (texture) {
    case BARK_PAPERY:
        return mix(0.9F, 0.12F, smoothstep(7 * (noise(u, v, 5, 22) * grain - 0.72F))) *
               mix(grain, 1, 0.7F);
    case BARK_RINGED:
        return grain *
               mix(0.5F, 1.15F, smoothstep(2.5F * triangle_wave(5 * v + 0.3F * noise(u, v, 4, 5))));
    case BARK_RIBBED:
        return mix(0.55F, 1.25F, triangle_wave(10 * u)) +
               smoothstep(12 * (triangle_wave(10 * u) * triangle_wave(9 * v) - 0.8F));
    default:
        return grain *
               mix(0.45F, 1.3F, smoothstep(1.4F * triangle_wave(8 * u + 1.6F * noise(u, v, 9, 4))));
    }
}

static void paint_bark(TreeTexture texture, TreeTexel *out)
{
    for (int y = 0; y < SIDE; y++) {
        for (int x = 0; x < SIDE; x++) {
            float brightness = bark_brightness(texture, (float)x / SIDE, (float)y / SIDE);

            out[y * SIDE + x] =
                (TreeTexel){to_byte(TREE_TEXTURE_PLAIN * brightness), 0, UINT8_MAX, UINT8_MAX};
        }
    }
}

/* How a spray is built: a stalk, pairs of side stalks, and pairs of leaves along them all. */
typedef struct {
    int side_pairs;
    float leaf_gap, leaf_length, leaf_width;
    float splay; /* the tangent of a leaf's angle to its stalk */
} SprayForm;

typedef struct {
    TreeTexel *texels;
    const SprayForm *form;
    Random random;
} SprayPainter;

/* A leaf, or a stalk, in the plane z = 0. */
typedef struct {
    TreePoint from, heading;
    float length, width;
} SprayStroke;

static void paint_stroke(SprayPainter *painter, SprayStroke stroke, bool is_leaf)
{
    TreePoint to = weighted_sum(stroke.from, 1, stroke.heading, stroke.length);
    float tone = mix(0.72F, 1.3F, random_float(&painter->random));
    uint8_t rank = (uint8_t)random_next(&painter->random);
    /* The outermost texels stay clear, so that a repeat does not bleed in. */
    int left = max_int((int)(SIDE * (min_float(stroke.from.x, to.x) - stroke.width)), 1);
    int right = min_int((int)(SIDE * (max_float(stroke.from.x, to.x) + stroke.width)), SIDE - 2);
    int low = max_int((int)(SIDE * (min_float(stroke.from.y, to.y) - stroke.width)), 1);
    int high = min_int((int)(SIDE * (max_float(stroke.from.y, to.y) + stroke.width)), SIDE - 2);

    for (int y = low; y <= high; y++) {
        for (int x = left; x <= right; x++) {
            TreePoint offset =
                weighted_sum((TreePoint){(float)x, (float)y, 0}, 1.0F / SIDE, stroke.from, -1);
            float along = dot(offset, stroke.heading) / stroke.length;
            float aside = cross(offset, stroke.heading).z;
            float outline =
                is_leaf ? 2.5F * along * (1 - along) * (1.3F - along) : 0.5F - 0.3F * along;
            TreeTexel *texel = &painter->texels[y * SIDE + x];

            if (along < 0 || along > 1 || fabsf(aside) > outline * stroke.width) {
                continue;
            }
            texel->cover = UINT8_MAX;
            if (is_leaf) {
                float fold = aside > 0 ? 1.08F : 0.9F;

                texel->brightness =
                    to_byte(TREE_TEXTURE_PLAIN * tone * fold * mix(0.85F, 1.15F, along));
                texel->rank = rank;
            } else {
                texel->stalk = UINT8_MAX;
            }
        }
    }
}

static TreePoint rotated(TreePoint heading, float tangent)
{
    return normalize_or(weighted_sum(heading, 1, (TreePoint){heading.y, -heading.x, 0}, tangent),
                        heading);
}

static void paint_stalk(SprayPainter *painter, SprayStroke stalk)
{
    const SprayForm *form = painter->form;
    int count = (int)(2 * stalk.length / form->leaf_gap);

    paint_stroke(painter, stalk, false);
    for (int i = 2; i <= count; i++) {
        float along = (float)i / (float)count;
        float splay = form->splay * mix(0.7F, 1.3F, random_float(&painter->random));
        float scale = mix(1.1F, 0.75F, along * along);
        SprayStroke leaf = {weighted_sum(stalk.from, 1, stalk.heading, along * stalk.length),
                            rotated(stalk.heading, i == count ? 0 : splay * (float)(i % 2 * 2 - 1)),
                            scale * form->leaf_length, scale * form->leaf_width};

        paint_stroke(painter, leaf, true);
    }
}

static void paint_spray(const SprayForm *form, TreeTexel *out)
{
    SprayPainter painter = {out, form, {0}};
    SprayStroke stem = {{0.5F, 0, 0}, {0, 1, 0}, 0.98F - 0.75F * form->leaf_length, 0.022F};

    for (int i = 0; i < SIDE * SIDE; i++) {
        out[i] = (TreeTexel){TREE_TEXTURE_PLAIN, UINT8_MAX / 2, 0, 0};
    }
    for (int i = 0; i < 2 * form->side_pairs; i++) {
        float along = (float)i / (float)(2 * form->side_pairs);
        SprayStroke side = {{0.5F, mix(0.06F, 0.7F, along), 0},
                            rotated(stem.heading, i % 2 ? 0.95F : -0.95F),
                            mix(0.5F, 0.27F, along * along),
                            0.015F};

        paint_stalk(&painter, side);
    }
    paint_stalk(&painter, stem);
}

void tree_texture_paint(TreeTexture texture, TreeTexel *out)
{
    static const SprayForm FORMS[TREE_TEXTURE_COUNT] = {
        [SPRAY_LEAVES] = {3, 0.115F, 0.155F, 0.088F, 1.1F},
        [SPRAY_NEEDLES] = {4, 0.016F, 0.085F, 0.014F, 0.8F},
        [SPRAY_FROND] = {0, 0.055F, 0.55F, 0.042F, 0.65F},
    };

    if (texture < SPRAY_LEAVES) {
        paint_bark(texture, out);
    } else {
        paint_spray(&FORMS[texture], out);
    }
}
