#include "gen/engine/terrain/lattice.h"

#include <stdlib.h>
#include <string.h>

enum {
    FIELD_Y = OP_Y - OP_SEA_DISTANCE
};

typedef struct {
    bool needed, varies; /* with y */
    bool shared;         /* it does not vary, and a result or a node that does reads it */
} NodeRole;

static void find_roles(const Graph *graph, const NodeId *results, int count, NodeRole *roles)
{
    for (NodeId id = 0; id < graph->count; id++) {
        const Node *node = &graph->nodes[id];

        roles[id].varies = node->op == OP_Y;
        for (int i = 0; i < OP_ARGS_MAX && node->args[i] != NODE_NONE; i++) {
            roles[id].varies |= roles[node->args[i]].varies;
        }
    }
    for (int i = 0; i < count; i++) {
        roles[results[i]].needed = true;
        roles[results[i]].shared = !roles[results[i]].varies;
    }
    for (NodeId id = graph->count - 1; id >= 0; id--) {
        const NodeId *args = graph->nodes[id].args;

        for (int i = 0; roles[id].needed && i < OP_ARGS_MAX && args[i] != NODE_NONE; i++) {
            roles[args[i]].needed = true;
            roles[args[i]].shared |= roles[id].varies && !roles[args[i]].varies;
        }
    }
}

static void assign_fields(LatticeProgram *program, const Graph *graph, const NodeRole *roles,
                          NodeFields *columns, NodeFields *level)
{
    for (NodeId id = 0; id < graph->count; id++) {
        const Op op = graph->nodes[id].op;

        columns[id] = level[id] = NODE_FIELDS_NONE;
        if (op_is_terrain_input(op)) {
            columns[id].read = level[id].read = (int)(op - OP_SEA_DISTANCE);
            program->reads_terrain |= roles[id].needed && op != OP_Y;
        } else if (roles[id].shared && op != OP_CONSTANT) {
            columns[id].write = level[id].read = program->field_count++;
        }
    }
}

bool lattice_compile(LatticeProgram *program, const FieldPrograms *fields, const NodeId *results,
                     int count, Error *error)
{
    const Graph *graph = &fields->config->graph;
    NodeRole *roles = calloc((size_t)graph->count, sizeof *roles);
    NodeFields *columns = calloc(2 * (size_t)graph->count, sizeof *columns);
    bool done = (roles && columns) || error_no_memory(error);

    if (done) {
        NodeFields *level = columns + graph->count;
        ProgramDesc desc = {graph, columns, LATTICE_CAPACITY, fields->config->seed, fields->path};

        program->field_count = LATTICE_FIRST_RESULT + count;
        find_roles(graph, results, count, roles);
        assign_fields(program, graph, roles, columns, level);
        for (int i = 0; i < count; i++) {
            level[results[i]].write = LATTICE_FIRST_RESULT + i;
        }
        done = program_compile(&program->columns, &desc, error);
        desc.fields = level;
        done = done && program_compile(&program->level, &desc, error);
    }
    free(roles);
    free(columns);
    return done;
}

void lattice_program_free(LatticeProgram *program)
{
    program_free(&program->columns);
    program_free(&program->level);
}

void lattice_lay_out(Lattice3 *lattice, Grid grid)
{
    lattice->grid = grid;
    for (int j = 0, at = 0; j < grid.depth; j++) {
        for (int i = 0; i < grid.width; i++, at++) {
            lattice->x[at] = grid.x + i * LATTICE_STEP;
            lattice->z[at] = grid.z + j * LATTICE_STEP;
        }
    }
}

void lattice_sample_terrain(Lattice3 *lattice, const FieldPrograms *fields, Columns *spare)
{
    columns_sample_grid(spare, fields, lattice->grid, COLUMNS_SLOPE);
    for (int field = 0; field < FIELD_Y; field++) {
        memcpy(lattice_field(lattice, field), heightfield_field(&spare->heightfield, field),
               (size_t)lattice_count(lattice) * sizeof(float));
    }
}

static void run(Lattice3 *lattice, const Program *program)
{
    program_run(program, (Points){lattice_count(lattice), lattice->x, lattice->z}, lattice->fields,
                lattice->registers);
}

void lattice_run_columns(Lattice3 *lattice, const LatticeProgram *program)
{
    run(lattice, &program->columns);
}

void lattice_run_level(Lattice3 *lattice, const LatticeProgram *program, int y)
{
    float *field = lattice_field(lattice, FIELD_Y);

    for (int at = 0, count = lattice_count(lattice); at < count; at += PROGRAM_STRIP) {
        for (int i = 0; i < PROGRAM_STRIP; i++) {
            field[at + i] = (float)y;
        }
    }
    run(lattice, &program->level);
}
