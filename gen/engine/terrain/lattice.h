/* Expressions over x, y and z, sampled at every fourth block along each axis. What does not depend
 * on y is computed once per column of the lattice, and the rest once per level. */
#ifndef OROGEN_GEN_ENGINE_TERRAIN_LATTICE_H
#define OROGEN_GEN_ENGINE_TERRAIN_LATTICE_H

#include "gen/engine/terrain/columns.h"

enum {
    LATTICE_STEP = BIOME_CELL,
    LATTICE_SIDE_MAX = (TILE_SIDE + 2 * TREE_REACH_MAX) / LATTICE_STEP + 1,
    LATTICE_CAPACITY = (LATTICE_SIDE_MAX * LATTICE_SIDE_MAX + PROGRAM_STRIP - 1) & -PROGRAM_STRIP,
    /* Its fields start with the terrain inputs, in the order of Op. */
    LATTICE_FIRST_RESULT = OP_ADD - OP_SEA_DISTANCE,
};

typedef struct {
    Program columns, level;
    int field_count;
    bool reads_terrain;
} LatticeProgram;

/* The columns around one tile. For one thread; starts zeroed. */
typedef struct {
    Grid grid;
    SIMD_ALIGNED int32_t x[LATTICE_CAPACITY], z[LATTICE_CAPACITY];
    float *fields;
    Register *registers; /* borrowed */
} Lattice3;

/* Compiles `count` results. `program` starts zeroed, and is to be freed even after a failure. */
bool lattice_compile(LatticeProgram *program, const FieldPrograms *fields, const NodeId *results,
                     int count, Error *error);
void lattice_program_free(LatticeProgram *program);

/* Sets the positions. `grid.step` is LATTICE_STEP. */
void lattice_lay_out(Lattice3 *lattice, Grid grid);

/* Sets the terrain inputs, with the help of `spare`. */
void lattice_sample_terrain(Lattice3 *lattice, const FieldPrograms *fields, Columns *spare);

/* Comes before a program's levels. */
void lattice_run_columns(Lattice3 *lattice, const LatticeProgram *program);

/* Leaves the results at `y` in the fields from LATTICE_FIRST_RESULT on. */
void lattice_run_level(Lattice3 *lattice, const LatticeProgram *program, int y);

static inline int lattice_count(const Lattice3 *lattice)
{
    return lattice->grid.width * lattice->grid.depth;
}

static inline float *lattice_field(const Lattice3 *lattice, int field)
{
    return lattice->fields + (ptrdiff_t)field * LATTICE_CAPACITY;
}

/* The index of the lattice column at the north-west corner of the cell that holds x, z. */
static inline int lattice_at(const Lattice3 *lattice, int32_t x, int32_t z)
{
    return (z - lattice->grid.z) / LATTICE_STEP * lattice->grid.width +
           (x - lattice->grid.x) / LATTICE_STEP;
}

#endif
