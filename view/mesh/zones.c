#include "view/mesh/zones.h"

#include <string.h>

enum {
    /* A covered space this small that touches the open air, as under a branch, counts as open. */
    POCKET_CELLS_MAX = 64,
};

void zones_add_slab(ZoneMap *map, const PaddedSlab *slab)
{
    memcpy(map->opaque[map->slab_count++], slab->layers[MESH_OPAQUE], sizeof *map->opaque);
}

/* Appends a column's runs at `count`, and returns the new count. Under the world all is opaque. */
static int scan_column(ZoneMap *map, int column, int count)
{
    int bottom = map->slab_count * SLAB_HEIGHT;
    bool opaque = true;

    for (int slab = 0; slab < map->slab_count; slab++) {
        uint64_t rows = map->opaque[slab][column];
        uint64_t changes = (rows ^ rows >> 1) & ((1ULL << SLAB_HEIGHT) - 1);

        for (; changes; changes &= changes - 1) {
            int y = slab * SLAB_HEIGHT + __builtin_ctzll(changes);

            map->runs[count] = (CoveredRun){(int16_t)bottom, (int16_t)y, (uint16_t)column,
                                            .volume = y - bottom, .parent = count};
            count += !opaque;
            bottom = y;
            opaque = !opaque;
        }
    }
    map->roofs[column] = (int16_t)(opaque ? map->slab_count * SLAB_HEIGHT : bottom);
    return count;
}

static int root_of(CoveredRun *runs, int run)
{
    while (runs[run].parent != run) {
        runs[run].parent = runs[runs[run].parent].parent;
        run = runs[run].parent;
    }
    return run;
}

/* A root is always the first run of its set. */
static void unite(CoveredRun *runs, int a, int b)
{
    int root_a = root_of(runs, a);
    int root_b = root_of(runs, b);
    int first = min_int(root_a, root_b);
    int second = max_int(root_a, root_b);

    if (first != second) {
        runs[second].parent = first;
        runs[first].volume += runs[second].volume;
        runs[first].has_mouth |= runs[second].has_mouth;
    }
}

static void unite_columns(ZoneMap *map, int column, int other)
{
    CoveredRun *runs = map->runs;
    int a = map->firsts[column];
    int b = map->firsts[other];

    while (a < map->firsts[column + 1] && b < map->firsts[other + 1]) {
        if (runs[a].bottom < runs[b].top && runs[b].bottom < runs[a].top) {
            unite(runs, a, b);
        }
        bool a_ends_first = runs[a].top < runs[b].top;

        a += a_ends_first;
        b += !a_ends_first;
    }
}

/* The y from which there is open air beside a column. */
static int lowest_roof_beside(const ZoneMap *map, int column)
{
    int x = column % SLAB_SIDE;
    int z = column / SLAB_SIDE;
    const int16_t *roof = &map->roofs[column];

    return min_int(min_int(roof[-(x > 0)], roof[x < SLAB_SIDE - 1]),
                   min_int(roof[z > 0 ? -SLAB_SIDE : 0], roof[z < SLAB_SIDE - 1 ? SLAB_SIDE : 0]));
}

static void connect_runs(ZoneMap *map)
{
    for (int i = 0; i < map->firsts[SLAB_COLUMNS]; i++) {
        map->runs[i].has_mouth = map->runs[i].top > lowest_roof_beside(map, map->runs[i].column);
    }
    for (int column = 0; column < SLAB_COLUMNS; column++) {
        if (map->firsts[column] == map->firsts[column + 1]) {
            continue;
        }
        if (column % SLAB_SIDE > 0) {
            unite_columns(map, column, column - 1);
        }
        if (column >= SLAB_SIDE) {
            unite_columns(map, column, column - SLAB_SIDE);
        }
    }
}

static int add_zone(ZoneMap *map)
{
    if (map->zone_count < ZONE_COUNT_MAX) {
        map->zones[map->zone_count++] =
            (Zone){CELL_BOX_EMPTY,
                   CELL_BOX_EMPTY,
                   {CELL_BOX_EMPTY, CELL_BOX_EMPTY, CELL_BOX_EMPTY, CELL_BOX_EMPTY}};
    }
    return map->zone_count - 1;
}

static CellBox column_cells(int column, int bottom, int top)
{
    return cell_box_of(column % SLAB_SIDE - 1, bottom, column / SLAB_SIDE - 1, 1, top - bottom, 1);
}

static inline void add_to_walls(Zone *zone, CellBox cells)
{
    if (cells.min_x <= 0 || cells.max_x >= CHUNK_SIDE) {
        cell_box_include(&zone->walls[cells.min_x <= 0 ? WALL_WEST : WALL_EAST], cells);
    }
    if (cells.min_z <= 0 || cells.max_z >= CHUNK_SIDE) {
        cell_box_include(&zone->walls[cells.min_z <= 0 ? WALL_NORTH : WALL_SOUTH], cells);
    }
}

static void add_open_air(ZoneMap *map)
{
    Zone *open = &map->zones[add_zone(map)];

    open->bounds = cell_box_of(-1, 0, -1, SLAB_SIDE, ZONE_SKY, SLAB_SIDE);
    for (ChunkWall wall = 0; wall < WALL_COUNT; wall++) {
        int first = wall & 1 ? CHUNK_SIDE - 1 : -1;
        int lowest = ZONE_SKY;
        bool across_x = wall <= WALL_EAST;

        for (int i = 0; i < 2 * CHUNK_SIDE; i++) {
            int column =
                across_x ? slab_column(first + i % 2, i / 2) : slab_column(i / 2, first + i % 2);

            lowest = min_int(lowest, map->roofs[column]);
        }
        open->walls[wall] = across_x
                                ? cell_box_of(first, lowest, 0, 2, ZONE_SKY - lowest, CHUNK_SIDE)
                                : cell_box_of(0, lowest, first, CHUNK_SIDE, ZONE_SKY - lowest, 2);
    }
}

static void add_covered_run(ZoneMap *map, int index)
{
    CoveredRun *run = &map->runs[index];

    /* A parent comes earlier, so it has its zone already. */
    if (run->parent != index) {
        run->zone = map->runs[run->parent].zone;
    } else {
        run->zone = run->has_mouth && run->volume <= POCKET_CELLS_MAX ? ZONE_OPEN : add_zone(map);
    }
    Zone *zone = &map->zones[run->zone];
    CellBox cells = column_cells(run->column, run->bottom, run->top);

    cell_box_include(&zone->bounds, cells);
    add_to_walls(zone, cells);
    if (run->has_mouth) {
        cells.min_y = (int16_t)max_int(run->bottom, lowest_roof_beside(map, run->column));
        if (!cell_box_is_empty(cells)) {
            cell_box_include(&zone->mouth, cells);
        }
    }
}

void zones_find(ZoneMap *map)
{
    for (int column = 0; column < SLAB_COLUMNS; column++) {
        map->firsts[column + 1] = scan_column(map, column, map->firsts[column]);
    }
    connect_runs(map);
    map->zone_count = 0;
    add_open_air(map);
    for (int i = 0; i < map->firsts[SLAB_COLUMNS]; i++) {
        add_covered_run(map, i);
    }
}

/* Covered cells that touch are in one zone, so a quad is in several only if it is partly open. */
static bool is_partly_open(const ZoneMap *map, CellBox cells, int step)
{
    int open = 0;

    for (int z = (int)cells.min_z; z < cells.max_z; z++) {
        for (int x = (int)cells.min_x; x < cells.max_x; x++) {
            open += cells.min_y >= map->roofs[slab_column(x, z) + step];
        }
    }
    return open > 0 && open < (cells.max_x - cells.min_x) * (cells.max_z - cells.min_z);
}

int zones_of_quad(const ZoneMap *map, Quad quad, MeshLayer layer)
{
    static const int COLUMN_STEPS[FACE_COUNT] = {-1, 1, 0, 0, -SLAB_SIDE, SLAB_SIDE};
    static const int ROW_STEPS[FACE_COUNT] = {0, 0, -1, 1, 0, 0};
    const QuadGeometry at = quad_geometry(quad);
    CellBox cells = quad_cells(at);
    int step = 0;

    /* A ray stops in front of an opaque cube, and enters any other block's cell. */
    if (layer == MESH_OPAQUE && quad.material >> QUAD_BOX_SHIFT == 0) {
        step = COLUMN_STEPS[at.face];
        cells.min_y = (int16_t)(cells.min_y + ROW_STEPS[at.face]);
    }
    int column = slab_column(at.x, at.z) + step;

    if (at.width * at.height > 1 && is_partly_open(map, cells, step)) {
        return ZONE_SEVERAL;
    }
    if (cells.min_y >= map->roofs[column]) {
        return ZONE_OPEN;
    }
    const CoveredRun *run = &map->runs[map->firsts[column]];

    while (run->top <= cells.min_y) {
        run++;
    }
    return run->zone;
}

int zones_list_runs(const ZoneMap *map, ZoneRun *out)
{
    int count = 0;

    for (int index = 0; index < CHUNK_COLUMNS; index++) {
        int column = slab_column(index % CHUNK_SIDE, index / CHUNK_SIDE);
        int first = map->firsts[column];
        int covered = map->firsts[column + 1] - first;
        bool open = map->roofs[column] < WORLD_HEIGHT_MAX;

        for (int i = 0; out && i < covered; i++) {
            const CoveredRun *run = &map->runs[first + i];

            out[count + i] = (ZoneRun){index, run->bottom, run->top - 1, run->zone};
        }
        if (out && open) {
            out[count + covered] =
                (ZoneRun){index, map->roofs[column], WORLD_HEIGHT_MAX - 1, ZONE_OPEN};
        }
        count += covered + open;
    }
    return count;
}
