#include "gen/engine/structures/planner.h"

bool plan_passages(PlanInputs *inputs, StructurePlan *plan)
{
    (void)inputs;
    (void)plan;
    return false;
}
