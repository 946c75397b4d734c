/* The numbers here are the drawing itself, in blocks. */
#include "view/scenery/avatar/avatar.h"

#define PAINT_GLOSS 0.5F

enum {
    AXIS_X,
    AXIS_Y,
    AXIS_Z,
};

static const Color RED = {200, 32, 28};
static const Color CREAM = {244, 232, 200};
static const Color STEEL = {176, 180, 186};
static const Color DARK = {38, 36, 38};
static const Color WOOD = {150, 98, 50};
static const Color LEATHER = {96, 58, 34};
static const Color GLASS = {150, 200, 220};
static const Color PORT_LAMP = {255, 50, 40};
static const Color STARBOARD_LAMP = {60, 255, 110};

/* A cut across the fuselage: an octagon. */
typedef struct {
    float z, y, width, height;
} FuselageSection;

/* A cut along a wing. */
typedef struct {
    float x, z, chord;
} WingSection;

static void add_painted(Avatar *avatar, Box box)
{
    box.gloss = PAINT_GLOSS;
    avatar_add(avatar, box);
}

static void add_pair(Avatar *avatar, Box box)
{
    add_painted(avatar, box);
    add_painted(avatar, box_mirrored(box));
}

/* Three layers, of which the outer two are chamfered. */
static void add_hull(Avatar *avatar, FuselageSection front, FuselageSection back, Color color,
                     Color stripe)
{
    static const float HEIGHTS[] = {-0.5F, -0.17F, 0.17F, 0.5F};
    static const float HALF_WIDTHS[] = {0.24F, 0.5F, 0.5F, 0.24F};

    for (int layer = 0; layer < 3; layer++) {
        Box box = {.color = layer == 1 ? stripe : color};

        for (int corner = 0; corner < BOX_CORNERS; corner++) {
            FuselageSection rib = corner & 4 ? back : front;
            int level = layer + (corner >> 1 & 1);

            box.corners[corner] = xyz(rib.width * HALF_WIDTHS[level] * (corner & 1 ? 1.0F : -1.0F),
                                      rib.y + rib.height * HEIGHTS[level], rib.z);
        }
        add_painted(avatar, box);
    }
}

static void add_fuselage(Avatar *avatar)
{
    static const FuselageSection RIBS[] = {{-2.1F, 0, 0.85F, 0.85F},
                                           {-1.85F, 0, 1.15F, 1.15F},
                                           {-1.3F, 0, 1.15F, 1.15F},
                                           {0.9F, 0, 1.05F, 1.1F},
                                           {3.6F, 0.22F, 0.16F, 0.36F}};

    add_hull(avatar, RIBS[0], RIBS[1], STEEL, STEEL);
    add_hull(avatar, RIBS[1], RIBS[2], STEEL, STEEL);
    add_hull(avatar, RIBS[2], RIBS[3], RED, CREAM);
    add_hull(avatar, RIBS[3], RIBS[4], RED, CREAM);
    add_pair(avatar, box_at(xyz(0.6F, -0.22F, -0.9F), xyz(0.1F, 0.1F, 1.1F), DARK));
}

/* Both halves of a panel, thick in front and thin behind, at `y` in the middle and rising. */
static void add_panel(Avatar *avatar, WingSection root, WingSection tip, float y, float rise,
                      Color color)
{
    Box box = {.color = color};

    for (int corner = 0; corner < BOX_CORNERS; corner++) {
        WingSection cut = corner & 1 ? tip : root;
        float thickness = cut.chord * (corner & 4 ? 0.03F : 0.11F);

        box.corners[corner] = xyz(cut.x, y + rise * cut.x + (corner & 2 ? thickness : 0),
                                  cut.z + cut.chord * (corner & 4 ? 0.5F : -0.5F));
    }
    add_pair(avatar, box);
}

/* Cream, with a red band and red, rounded tips. */
static void add_wing(Avatar *avatar, float half_span, float z, float chord, float y, float rise)
{
    const WingSection cuts[] = {{0, z, chord},
                                {half_span - 1.55F, z, chord},
                                {half_span - 1.25F, z, chord},
                                {half_span - 1.0F, z, chord},
                                {half_span - 0.3F, z, chord * 0.9F},
                                {half_span, z, chord * 0.5F}};
    const Color colors[] = {CREAM, RED, CREAM, RED, RED};

    for (size_t i = 0; i < sizeof colors / sizeof *colors; i++) {
        add_panel(avatar, cuts[i], cuts[i + 1], y, rise, colors[i]);
    }
}

static void add_struts(Avatar *avatar, vec3s foot, vec3s head, Color color)
{
    vec3s section = xyz(0.06F, 0, 0.13F);

    add_pair(avatar, box_between(AXIS_Y, foot, section, head, section, color));
}

static void add_wings(Avatar *avatar)
{
    add_wing(avatar, 4, -0.75F, 1.45F, 1.1F, 0.02F);
    add_wing(avatar, 3.6F, -0.3F, 1.3F, -0.5F, 0.05F);
    add_struts(avatar, xyz(2.5F, -0.33F, -0.7F), xyz(2.65F, 1.17F, -1.15F), WOOD);
    add_struts(avatar, xyz(2.5F, -0.35F, 0.1F), xyz(2.65F, 1.17F, -0.35F), WOOD);
    add_struts(avatar, xyz(0.3F, 0.4F, -1.1F), xyz(0.6F, 1.13F, -1.1F), STEEL);
    add_struts(avatar, xyz(0.3F, 0.4F, -0.3F), xyz(0.6F, 1.13F, -0.35F), STEEL);
    for (int side = -1; side <= 1; side += 2) {
        Box lamp = box_at(xyz(3.96F * (float)side, 1.22F, -0.75F), xyz(0.12F, 0.1F, 0.2F),
                          side < 0 ? PORT_LAMP : STARBOARD_LAMP);

        lamp.glow = 1;
        avatar_add(avatar, lamp);
    }
}

static void add_tail(Avatar *avatar)
{
    add_panel(avatar, (WingSection){0, 3.15F, 1.1F}, (WingSection){1.1F, 3.3F, 0.85F}, 0.3F, 0,
              CREAM);
    add_panel(avatar, (WingSection){1.1F, 3.3F, 0.85F}, (WingSection){1.5F, 3.38F, 0.45F}, 0.3F, 0,
              RED);
    add_painted(avatar, box_between(AXIS_Y, xyz(0, 0.2F, 3.25F), xyz(0.12F, 0, 1.4F),
                                    xyz(0, 1.0F, 3.52F), xyz(0.09F, 0, 0.92F), RED));
    add_painted(avatar, box_between(AXIS_Y, xyz(0, 1.0F, 3.52F), xyz(0.09F, 0, 0.92F),
                                    xyz(0, 1.45F, 3.62F), xyz(0.06F, 0, 0.45F), CREAM));
    avatar_add(avatar, box_at(xyz(0, -0.08F, 3.3F), xyz(0.08F, 0.26F, 0.24F), DARK));
}

static void add_undercarriage(Avatar *avatar)
{
    Box tyre = box_at(xyz(0.95F, -1.24F, -1.05F), xyz(0.16F, 0.42F, 0.42F), DARK);

    add_struts(avatar, xyz(0.92F, -1.0F, -1.05F), xyz(0.3F, -0.4F, -1.1F), RED);
    avatar_add(avatar, tyre);
    avatar_add(avatar, box_mirrored(tyre));
    add_pair(avatar, box_between(AXIS_Z, xyz(0.95F, -1.1F, -1.4F), xyz(0.3F, 0.4F, 0),
                                 xyz(0.95F, -1.12F, -0.4F), xyz(0.12F, 0.12F, 0), RED));
}

static void add_cockpit(Avatar *avatar)
{
    Box screen = box_between(AXIS_Y, xyz(0, 0.55F, 0.02F), xyz(0.5F, 0, 0.04F),
                             xyz(0, 0.88F, 0.14F), xyz(0.38F, 0, 0.04F), GLASS);

    screen.gloss = 1;
    avatar_add(avatar, screen);
    avatar_add(avatar, box_at(xyz(0, 0.53F, 0.5F), xyz(0.62F, 0.12F, 0.8F), DARK));
    avatar_add(avatar, box_at(xyz(0, 0.62F, 0.55F), xyz(0.54F, 0.18F, 0.3F), LEATHER));
    avatar_add(avatar, box_at(xyz(0, 0.74F, 0.54F), xyz(0.34F, 0.08F, 0.34F), CREAM));
    avatar_add(avatar, box_at(xyz(0, 0.92F, 0.53F), xyz(0.3F, 0.3F, 0.3F), LEATHER));
    add_painted(avatar, box_between(AXIS_Z, xyz(0, 0.62F, 0.92F), xyz(0.3F, 0.3F, 0),
                                    xyz(0, 0.45F, 2.3F), xyz(0.08F, 0.04F, 0), RED));
}

static void add_propeller(Avatar *avatar, float angle)
{
    const vec3s hub = xyz(0, 0, -2.2F);
    const Box blade = box_between(AXIS_Y, hub, xyz(0.12F, 0, 0.08F), xyz(0, 0.95F, hub.z),
                                  xyz(0.26F, 0, 0.04F), WOOD);
    const Box tip = box_between(AXIS_Y, xyz(0, 0.95F, hub.z), xyz(0.26F, 0, 0.04F),
                                xyz(0, 1.35F, hub.z), xyz(0.14F, 0, 0.03F), RED);

    for (int i = 0; i < 2; i++) {
        Attitude turn = {.roll = angle + 180.0F * (float)i};

        add_painted(avatar, box_turned(blade, hub, turn));
        add_painted(avatar, box_turned(tip, hub, turn));
    }
    add_painted(avatar, box_between(AXIS_Z, xyz(0, 0, -2.5F), xyz(0.08F, 0.08F, 0),
                                    xyz(0, 0, -2.1F), xyz(0.36F, 0.36F, 0), RED));
}

void avatar_biplane(Avatar *out, float propeller)
{
    out->count = 0;
    add_fuselage(out);
    add_wings(out);
    add_tail(out);
    add_undercarriage(out);
    add_cockpit(out);
    add_propeller(out, propeller);
}
