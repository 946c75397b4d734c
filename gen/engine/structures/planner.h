/* What the types of structure share. Each has a planner in a file of its own. */
#ifndef OROGEN_GEN_ENGINE_STRUCTURES_PLANNER_H
#define OROGEN_GEN_ENGINE_STRUCTURES_PLANNER_H

#include "common/base/random.h"
#include "gen/engine/structures/plan.h"
#include "gen/engine/structures/probe.h"

typedef struct {
    const Config *config;
    const Structure *structure;
    TerrainProbe *probe;
    ProbeColumn column; /* at the site */
    Random random;
} PlanInputs;

/* Fills an empty plan whose site is set, within Structure.radius of that. Returns false if the
 * structure cannot be built there; the plan is then thrown away, and the next site is tried. */
typedef bool Planner(PlanInputs *inputs, StructurePlan *plan);

Planner plan_settlement, plan_passages, plan_template;

static inline Orientation planner_draw_orientation(Random *random)
{
    const int bits = random_between(random, 0, 2 * FACING_COUNT - 1);

    return (Orientation){(uint8_t)(bits % FACING_COUNT), bits >= FACING_COUNT};
}

#endif
