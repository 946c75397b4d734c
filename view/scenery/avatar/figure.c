/* The pilot, on foot. The numbers here are the drawing itself, in blocks. */
#include "view/scenery/avatar/avatar.h"

static const Color JACKET = {168, 52, 40};
static const Color TROUSERS = {58, 66, 84};
static const Color LEATHER = {96, 58, 34};
static const Color SCARF = {244, 232, 200};
static const Color FACE = {214, 160, 122};
static const Color GOGGLES = {120, 180, 205};

static void add_hinged(Avatar *avatar, Box box, vec3s joint, float degrees)
{
    avatar_add(avatar, box_turned(box, joint, (Attitude){.pitch = degrees}));
}

/* `side` is 1 for the right and -1 for the left. */
static void add_limbs(Avatar *avatar, float side, float swing)
{
    vec3s hip = xyz(0.12F * side, 0.78F, 0);
    vec3s shoulder = xyz(0.32F * side, 1.32F, 0);

    add_hinged(avatar, box_at(xyz(hip.x, 0.5F, 0), xyz(0.21F, 0.6F, 0.22F), TROUSERS), hip, swing);
    add_hinged(avatar, box_at(xyz(hip.x, 0.1F, -0.03F), xyz(0.22F, 0.2F, 0.3F), LEATHER), hip,
               swing);
    add_hinged(avatar, box_at(xyz(shoulder.x, 1.12F, 0), xyz(0.16F, 0.52F, 0.18F), JACKET),
               shoulder, -swing);
    add_hinged(avatar, box_at(xyz(shoulder.x, 0.79F, 0), xyz(0.13F, 0.14F, 0.15F), FACE), shoulder,
               -swing);
}

void avatar_figure(Avatar *out, float swing, float head_pitch)
{
    const vec3s neck = xyz(0, 1.45F, 0);

    out->count = 0;
    add_limbs(out, 1, swing);
    add_limbs(out, -1, -swing);
    avatar_add(out, box_at(xyz(0, 1.08F, 0), xyz(0.48F, 0.62F, 0.27F), JACKET));
    avatar_add(out, box_at(xyz(0, 1.1F, 0.2F), xyz(0.34F, 0.38F, 0.14F), LEATHER));
    avatar_add(out, box_at(xyz(0, 1.42F, 0), xyz(0.34F, 0.08F, 0.31F), SCARF));
    add_hinged(out, box_at(xyz(0, 1.6F, -0.01F), xyz(0.31F, 0.3F, 0.31F), FACE), neck, head_pitch);
    add_hinged(out, box_at(xyz(0, 1.66F, 0.03F), xyz(0.35F, 0.28F, 0.31F), LEATHER), neck,
               head_pitch);
    add_hinged(out, box_at(xyz(0, 1.65F, -0.17F), xyz(0.28F, 0.08F, 0.04F), GOGGLES), neck,
               head_pitch);
}
