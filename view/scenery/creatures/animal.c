#include "view/scenery/creatures/animal.h"

#include <math.h>

#include "view/sim/body.h"

#define WALK_SPEED 1.1 /* blocks per second */
#define CLIMB_SPEED 3.5
#define GRAVITY 20.0
#define NOSE_REACH 1.0        /* blocks ahead of the middle */
#define ROAM_RADIUS 9.0       /* blocks from home beyond which it heads back */
#define STRIDE_PER_BLOCK 5.5F /* radians */
#define TURN_PER_TICK 6.0F    /* degrees */
#define AIMED_DEGREES 25.0F   /* it turns on the spot until it is this near its heading */
#define VEER_DEGREES 100.0F
#define GLANCE_DEGREES 40.0F
#define CLIMB_DEGREES 24.0F
#define EASING 0.22F /* of the way to a wanted pose, each tick */
#define GLANCE_CHANCE 0.03F
#define WALK_CHANCE 0.45F
#define GRAZE_CHANCE 0.55F /* when not walking */

enum {
    ACTIVITY_TICKS_MIN = 40,
    ACTIVITY_TICKS_MAX = 140,
};

static const Body BODY = {.width = 0.8, .height = 1.5};

static float random_spread(Random *random, float reach)
{
    return (2 * random_float(random) - 1) * reach;
}

static void begin_activity(Animal *animal)
{
    Random *random = &animal->random;
    double east = animal->home.x - animal->now.feet.x;
    double north = animal->now.feet.z - animal->home.z;

    animal->ticks_left = random_between(random, ACTIVITY_TICKS_MIN, ACTIVITY_TICKS_MAX);
    animal->wanted_glance = random_spread(random, GLANCE_DEGREES);
    if (random_float(random) >= WALK_CHANCE) {
        animal->activity = random_float(random) < GRAZE_CHANCE ? ACTIVITY_GRAZE : ACTIVITY_LOOK;
        return;
    }
    float turn = random_spread(random, VEER_DEGREES);

    if (hypot(east, north) > ROAM_RADIUS) {
        turn = remainderf(glm_deg((float)atan2(east, north)) - animal->now.yaw, 360);
    }
    animal->activity = ACTIVITY_WALK;
    animal->wanted_yaw = animal->now.yaw + turn;
}

/* Brings the pose `fraction` of the way to what it is doing. */
static void ease(Animal *animal, float fraction)
{
    AnimalState *now = &animal->now;
    float climb = glm_signf((float)(animal->level - now->feet.y));
    float glance = animal->activity == ACTIVITY_LOOK ? animal->wanted_glance : 0;

    now->pitch = glm_lerp(now->pitch, CLIMB_DEGREES * climb, fraction);
    now->pose.pace = glm_lerp(now->pose.pace, animal->activity == ACTIVITY_WALK ? 1 : 0, fraction);
    now->pose.grazing =
        glm_lerp(now->pose.grazing, animal->activity == ACTIVITY_GRAZE ? 1 : 0, fraction);
    now->pose.glance = glm_lerp(now->pose.glance, glance, fraction);
    now->light.sky = glm_lerp(now->light.sky, animal->wanted_light.sky, fraction);
    now->light.lamp = glm_lerp(now->light.lamp, animal->wanted_light.lamp, fraction);
}

Animal animal_create(Breed breed, float size, BlockPos cell, uint64_t seed)
{
    Animal animal = {.breed = breed,
                     .size = size,
                     .home = {cell.x + 0.5, cell.y, cell.z + 0.5},
                     .random = {seed},
                     .level = cell.y,
                     .wanted_light.sky = 1};

    animal.now.feet = animal.home;
    animal.now.yaw = random_spread(&animal.random, 180);
    animal.now.pose.stride = random_spread(&animal.random, GLM_PIf);
    animal.now.pose.seconds = random_spread(&animal.random, GLM_PIf);
    begin_activity(&animal);
    ease(&animal, 1);
    animal.before = animal.now;
    return animal;
}

static BlockPos cell_at(Vec3 feet, int32_t level)
{
    return sim_block_at((double[]){feet.x, level, feet.z});
}

static bool fits(const Habitat *habitat, Vec3 feet, int32_t level)
{
    return body_fits(&BODY, habitat->world, (double[]){feet.x, level, feet.z});
}

static bool is_afloat(const Habitat *habitat, Vec3 feet, int32_t level)
{
    return habitat_kind(habitat, cell_at(feet, level)) == BLOCK_KIND_LIQUID;
}

static bool is_held_up(const Habitat *habitat, Vec3 feet, int32_t level)
{
    return !fits(habitat, feet, level - 1) || is_afloat(habitat, feet, level);
}

static bool is_within_a_step(const Habitat *habitat, BlockPos cell)
{
    return habitat_is_footing(habitat, cell) ||
           habitat_is_footing(habitat, (BlockPos){cell.x, cell.y + 1, cell.z}) ||
           habitat_is_footing(habitat, (BlockPos){cell.x, cell.y - 1, cell.z});
}

static Vec3 ahead(const AnimalState *stance, double distance)
{
    double yaw = glm_rad(stance->yaw);

    return (Vec3){stance->feet.x + sin(yaw) * distance, stance->feet.y,
                  stance->feet.z - cos(yaw) * distance};
}

/* Ignores the columns that it already stands over, so that it can leave edited ground. */
static bool is_safe(const Animal *animal, const Habitat *habitat, Vec3 to)
{
    const double feet[] = {animal->now.feet.x, animal->level, animal->now.feet.z};

    for (int corner = 0; corner < 4; corner++) {
        Vec3 hoof = {to.x + BODY.width * ((corner & 1) - 0.5), 0,
                     to.z + BODY.width * ((corner >> 1) - 0.5)};
        BlockPos cell = cell_at(hoof, animal->level);

        if (!body_overlaps(&BODY, feet, cell) && !is_within_a_step(habitat, cell)) {
            return false;
        }
    }
    return is_within_a_step(habitat, cell_at(ahead(&animal->now, NOSE_REACH), animal->level));
}

static double distance_squared(Vec3 a, Vec3 b)
{
    return (a.x - b.x) * (a.x - b.x) + (a.z - b.z) * (a.z - b.z);
}

static bool crowds(const Animal *animal, Vec3 to, Animal *const *others, int count)
{
    for (int i = 0; i < count; i++) {
        Vec3 other = others[i]->now.feet;
        double gap = distance_squared(to, other);

        if (gap < ANIMAL_SPACING * ANIMAL_SPACING &&
            gap < distance_squared(animal->now.feet, other)) {
            return true;
        }
    }
    return false;
}

static bool step_to(Animal *animal, const Habitat *habitat, Vec3 to)
{
    if (!is_afloat(habitat, animal->now.feet, animal->level) && !is_safe(animal, habitat, to)) {
        return false;
    }
    for (int32_t level = animal->level - 1; level <= animal->level + 1; level++) {
        if (fits(habitat, to, level) && is_held_up(habitat, to, level)) {
            animal->now.feet = to;
            animal->level = level;
            return true;
        }
    }
    return false;
}

static void walk(Animal *animal, const Habitat *habitat, Animal *const *others, int count)
{
    AnimalState *now = &animal->now;
    float turn = animal->wanted_yaw - now->yaw;

    now->yaw += clamp_float(turn, -TURN_PER_TICK, TURN_PER_TICK);
    now->pose.stride += (float)(WALK_SPEED * ANIMAL_TICK) * STRIDE_PER_BLOCK / animal->size;
    if (fabsf(turn) > AIMED_DEGREES) {
        return;
    }
    Vec3 to = ahead(now, WALK_SPEED * ANIMAL_TICK);

    if (crowds(animal, to, others, count) || !step_to(animal, habitat, to)) {
        animal->wanted_yaw = now->yaw + 180 + random_spread(&animal->random, VEER_DEGREES);
        animal->wanted_yaw -= animal->wanted_yaw > now->yaw + 180 ? 360 : 0;
    }
}

/* It walks on a little rather than rest with its head in a bank or its middle over a step. */
static bool is_bad_resting_place(const Animal *animal, const Habitat *habitat)
{
    return !habitat_is_footing(habitat, cell_at(animal->now.feet, animal->level)) ||
           !habitat_is_footing(habitat, cell_at(ahead(&animal->now, NOSE_REACH), animal->level));
}

/* Follows the ground as it is dug away or built up. */
static void keep_to_ground(Animal *animal, const Habitat *habitat)
{
    Vec3 *feet = &animal->now.feet;

    if (!fits(habitat, *feet, animal->level) || is_afloat(habitat, *feet, animal->level + 1)) {
        animal->level++;
    } else {
        while (!is_held_up(habitat, *feet, animal->level)) {
            animal->level--;
        }
    }
    animal->fall_speed = feet->y > animal->level ? animal->fall_speed + GRAVITY * ANIMAL_TICK : 0;
    feet->y = feet->y > animal->level
                  ? fmax(feet->y - animal->fall_speed * ANIMAL_TICK, animal->level)
                  : fmin(feet->y + CLIMB_SPEED * ANIMAL_TICK, animal->level);
}

void animal_tick(Animal *animal, const Habitat *habitat, Animal *const *others, int count)
{
    Vec3 feet = animal->now.feet;

    animal->before = animal->now;
    if (!body_is_over_loaded(&BODY, habitat->world, (double[]){feet.x, feet.y, feet.z})) {
        return;
    }
    animal->ticks_left--;
    bool walks_on = animal->activity == ACTIVITY_WALK && animal->ticks_left > -ACTIVITY_TICKS_MAX &&
                    is_bad_resting_place(animal, habitat);

    if (animal->ticks_left <= 0 && !walks_on) {
        begin_activity(animal);
    }
    if (random_float(&animal->random) < GLANCE_CHANCE) {
        animal->wanted_glance = random_spread(&animal->random, GLANCE_DEGREES);
    }
    if (animal->activity == ACTIVITY_WALK && fabs(feet.y - animal->level) <= 1) {
        walk(animal, habitat, others, count);
    }
    keep_to_ground(animal, habitat);
    ease(animal, EASING);
    animal->now.pose.seconds += (float)ANIMAL_TICK;
}

AnimalState animal_state(const Animal *animal, float fraction)
{
    const AnimalState *from = &animal->before;
    const AnimalState *to = &animal->now;

    return (AnimalState){
        .feet = {from->feet.x + (to->feet.x - from->feet.x) * fraction,
                 from->feet.y + (to->feet.y - from->feet.y) * fraction,
                 from->feet.z + (to->feet.z - from->feet.z) * fraction},
        .yaw = glm_lerp(from->yaw, to->yaw, fraction),
        .pitch = glm_lerp(from->pitch, to->pitch, fraction),
        .pose = {glm_lerp(from->pose.stride, to->pose.stride, fraction),
                 glm_lerp(from->pose.pace, to->pose.pace, fraction),
                 glm_lerp(from->pose.grazing, to->pose.grazing, fraction),
                 glm_lerp(from->pose.glance, to->pose.glance, fraction),
                 glm_lerp(from->pose.seconds, to->pose.seconds, fraction)},
        .light = to->light,
    };
}
