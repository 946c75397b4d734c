#include "gen/engine/structures/planner.h"

bool plan_settlement(PlanInputs *inputs, StructurePlan *plan)
{
    (void)inputs;
    (void)plan;
    return false;
}
