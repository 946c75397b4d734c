/* A small world in memory for the simulation's tests: stone below TOY_FLOOR, and air above. */
#ifndef OROGEN_TESTS_VIEW_TOY_WORLD_H
#define OROGEN_TESTS_VIEW_TOY_WORLD_H

#include "view/sim/world.h"

enum {
    TOY_REACH = 32, /* columns each way from the centre; beyond, nothing is loaded */
    TOY_HEIGHT = 32,
    TOY_FLOOR = 8,
};

typedef struct {
    SimWorld sim;
    BlockTable table;
    int32_t centre; /* its x and its z */
    bool loaded;
    int writes_left; /* the write that finds this 0 is refused */
    int clicks;      /* applied; there is no undo */
    BlockId blocks[2 * TOY_REACH][2 * TOY_REACH][TOY_HEIGHT];
} ToyWorld;

void toy_init(ToyWorld *toy, int32_t centre);

/* In these, x and z count from the centre, and both corners are included. */
BlockId *toy_block(ToyWorld *toy, int x, int y, int z);
void toy_fill(ToyWorld *toy, BlockPos min, BlockPos max, BlockId block);

/* cmocka's own comparison rounds to float. */
void assert_near(double value, double expected, double tolerance);

#endif
