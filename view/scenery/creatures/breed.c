#include "view/scenery/creatures/breed.h"

#include <math.h>

#define UNIT (1.0F / 16) /* of the models, in blocks */
#define LEG_SWING_DEGREES 32.0F
#define TAIL_SWAY_DEGREES 16.0F
#define TAIL_RATE 2.6F /* radians per second */
#define GRAZING_DEGREES 58.0F
#define NIBBLE_DEGREES 5.0F
#define NIBBLE_RATE 9.0F
#define YOUNG_HEAD_GROWTH 0.8F /* the young have large heads for their size */

enum {
    PARTS_MAX = 10
};

typedef enum {
    JOINT_BODY,
    JOINT_HEAD,
    JOINT_FORELEG,
    JOINT_HIND_LEG,
    JOINT_TAIL,
} Joint;

/* A box as large as its unwrap. One that is off the middle has a twin on the left. */
typedef struct {
    Joint joint;
    Skin skin; /* SKIN_NONE ends the list */
    BoxUnwrap unwrap;
    float centre[3];
    float padding;     /* added on every side */
    Attitude attitude; /* about its centre */
} BodyPart;

typedef struct {
    float leg_height;
    float neck[3], tail[3]; /* where they turn */
    float stoop;            /* how far the neck sinks to graze */
    BodyPart parts[PARTS_MAX];
} Anatomy;

/* Bodies stand on end in the unwrap, and are laid down. Ears and tails lie where packs' skins are
 * usually clear. */
static const Anatomy ANATOMIES[BREED_COUNT] = {
    [BREED_PIG] =
        {6,
         {0, 11, -7},
         {0, 12, 8},
         1.5F,
         {
             {JOINT_BODY, SKIN_PIG, {28, 8, 10, 16, 8}, {0, 10, 0}, 0, {0, -90, 0}},
             {JOINT_HEAD, SKIN_PIG, {0, 0, 8, 8, 8}, {0, 12, -10}, 0, {0, 0, 0}},
             {JOINT_HEAD, SKIN_PIG, {16, 16, 4, 3, 1}, {0, 10.5F, -14.5F}, 0, {0, 0, 0}},
             {JOINT_HEAD, SKIN_PIG, {16, 22, 3, 3, 1}, {3.4F, 16.2F, -12}, 0, {0, -30, 30}},
             {JOINT_FORELEG, SKIN_PIG, {0, 16, 4, 6, 4}, {2.9F, 3, -5}, 0, {0, 0, 0}},
             {JOINT_HIND_LEG, SKIN_PIG, {0, 16, 4, 6, 4}, {2.9F, 3, 5.5F}, 0, {0, 0, 0}},
             {JOINT_TAIL, SKIN_PIG, {16, 27, 1, 2, 2}, {0, 12.5F, 8.7F}, 0, {0, 35, 0}},
         }},
    [BREED_COW] =
        {12,
         {0, 19, -8},
         {0, 21, 9},
         6,
         {
             {JOINT_BODY, SKIN_COW, {18, 4, 12, 18, 10}, {0, 17, 0}, 0, {0, -90, 0}},
             {JOINT_BODY, SKIN_COW, {52, 0, 4, 6, 1}, {0, 11.5F, 4}, 0, {0, -90, 0}},
             {JOINT_HEAD, SKIN_COW, {0, 0, 8, 8, 6}, {0, 20.5F, -11.5F}, 0, {0, 0, 0}},
             {JOINT_HEAD, SKIN_COW, {22, 0, 1, 3, 1}, {3.4F, 25.3F, -11.5F}, 0, {0, 0, 20}},
             {JOINT_HEAD, SKIN_COW, {28, 0, 3, 2, 1}, {5.3F, 22.4F, -11}, 0, {0, 0, 15}},
             {JOINT_FORELEG, SKIN_COW, {0, 16, 4, 12, 4}, {3.9F, 6, -6}, 0, {0, 0, 0}},
             {JOINT_HIND_LEG, SKIN_COW, {0, 16, 4, 12, 4}, {3.9F, 6, 6.5F}, 0, {0, 0, 0}},
             {JOINT_TAIL, SKIN_COW, {52, 7, 1, 6, 1}, {0, 18, 9.8F}, 0, {0, 12, 0}},
         }},
    [BREED_SHEEP] =
        {12,
         {0, 17, -8},
         {0, 18, 10},
         5.5F,
         {
             {JOINT_BODY, SKIN_FLEECE, {28, 8, 8, 16, 6}, {0, 15, 0}, 1.75F, {0, -90, 0}},
             {JOINT_HEAD, SKIN_SHEEP, {0, 0, 6, 6, 8}, {0, 19, -11}, 0, {0, 0, 0}},
             {JOINT_HEAD, SKIN_FLEECE, {0, 0, 6, 6, 6}, {0, 19.2F, -10}, 0.6F, {0, 0, 0}},
             {JOINT_HEAD, SKIN_SHEEP, {16, 16, 3, 2, 1}, {4.8F, 19.8F, -12}, 0, {0, 0, 25}},
             {JOINT_FORELEG, SKIN_SHEEP, {0, 16, 4, 12, 4}, {3, 5.5F, -5.5F}, -0.5F, {0, 0, 0}},
             {JOINT_HIND_LEG, SKIN_SHEEP, {0, 16, 4, 12, 4}, {3, 5.5F, 6}, -0.5F, {0, 0, 0}},
             {JOINT_FORELEG, SKIN_FLEECE, {0, 16, 4, 6, 4}, {3, 9, -5.5F}, 0.3F, {0, 0, 0}},
             {JOINT_HIND_LEG, SKIN_FLEECE, {0, 16, 4, 6, 4}, {3, 9, 6}, 0.3F, {0, 0, 0}},
             {JOINT_TAIL, SKIN_FLEECE, {16, 16, 2, 3, 2}, {0, 16.5F, 10.4F}, 0, {0, 20, 0}},
         }},
};

static vec3s point_of(const float point[3])
{
    return (vec3s){{point[0], point[1], point[2]}};
}

static Box scaled(Box box, vec3s pivot, float factor)
{
    for (int corner = 0; corner < BOX_CORNERS; corner++) {
        vec3s arm = glms_vec3_sub(box.corners[corner], pivot);

        box.corners[corner] = glms_vec3_add(pivot, glms_vec3_scale(arm, factor));
    }
    return box;
}

static Box box_of(const BodyPart *part)
{
    vec3s centre = point_of(part->centre);
    vec3s size = {{part->unwrap.width, part->unwrap.height, part->unwrap.depth}};
    Box box = box_at(centre, glms_vec3_adds(size, 2 * part->padding),
                     (Color){UINT8_MAX, UINT8_MAX, UINT8_MAX});

    box.skin = part->skin;
    box.unwrap = part->unwrap;
    return box_turned(box, centre, part->attitude);
}

static Box pose_head(Box box, const Anatomy *anatomy, const Pose *pose, float size)
{
    vec3s neck = point_of(anatomy->neck);
    float bow = GRAZING_DEGREES + NIBBLE_DEGREES * sinf(pose->seconds * NIBBLE_RATE);

    box = scaled(box, neck, 1 + YOUNG_HEAD_GROWTH * (1 - size));
    box = box_turned(box, neck, (Attitude){.yaw = pose->glance, .pitch = -bow * pose->grazing});
    return box_moved(box, (vec3s){{0, -anatomy->stoop * pose->grazing, 0}});
}

/* `side` is 1 on the right and -1 on the left. Legs swing in diagonal pairs. */
static Box pose_part(Box box, const Anatomy *anatomy, const BodyPart *part, float side,
                     const Pose *pose, float size)
{
    vec3s hip = {{0, anatomy->leg_height, part->centre[2]}};
    float swing = LEG_SWING_DEGREES * pose->pace * side * sinf(pose->stride);

    switch (part->joint) {
    case JOINT_HEAD:
        return pose_head(box, anatomy, pose, size);
    case JOINT_FORELEG:
        return box_turned(box, hip, (Attitude){.pitch = swing});
    case JOINT_HIND_LEG:
        return box_turned(box, hip, (Attitude){.pitch = -swing});
    case JOINT_TAIL:
        return box_turned(box, point_of(anatomy->tail),
                          (Attitude){.roll = TAIL_SWAY_DEGREES * sinf(pose->seconds * TAIL_RATE)});
    default:
        return box;
    }
}

int breed_build(Breed breed, const Pose *pose, float size, Box out[BREED_BOXES_MAX])
{
    const Anatomy *anatomy = &ANATOMIES[breed];
    int count = 0;

    for (int i = 0; i < PARTS_MAX && anatomy->parts[i].skin != SKIN_NONE; i++) {
        const BodyPart *part = &anatomy->parts[i];
        Box box = box_of(part);

        out[count++] = pose_part(box, anatomy, part, 1, pose, size);
        if (part->centre[0] != 0) {
            out[count++] = pose_part(box_mirrored(box), anatomy, part, -1, pose, size);
        }
    }
    for (int i = 0; i < count; i++) {
        out[i] = scaled(out[i], glms_vec3_zero(), UNIT * size);
    }
    return count;
}
