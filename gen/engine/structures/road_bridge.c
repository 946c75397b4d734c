#include "gen/engine/structures/road_bridge.h"

#include <stdlib.h>

enum {
    BRIDGE_WIDTH_MAX = 7,
    ARCH_LENGTH = 10,   /* blocks from pier to pier, roughly */
    ONE_ARCH_MAX = 14,  /* a bridge up to this long has no pier but its ends */
    BRIDGE_LANDING = 2, /* blocks of deck over each bank */
    BRIDGE_HEADROOM = 4,
};

/* One block of a bridge's length. */
typedef struct {
    int ground, water; /* the lowest and the highest across it */
    int surface;       /* where one stands, in half blocks */
    int pier_distance;
    bool calm; /* all of it is water, of one level */
} BridgeRow;

/* Rows count from the point `from`. */
typedef struct {
    RoutePoint from, to;
    int step_x, step_z;
    int length, width;
    int first, last; /* the rows that have a deck */
    BridgeRow rows[BRIDGE_LENGTH_MAX + 1];
    const BridgeStyle *style;
    Piece piece;
} RoadBridge;

static RoutePoint point_at(const RoadBridge *bridge, int row)
{
    return (RoutePoint){
        bridge->from.x + row * bridge->step_x, bridge->from.z + row * bridge->step_z,
        .y = bridge->from.y + (bridge->to.y - bridge->from.y) * (float)row / (float)bridge->length};
}

static BlockPos column_at(const RoadBridge *bridge, int row, int across)
{
    const RoutePoint middle = point_at(bridge, row);
    const int offset = across - bridge->width / 2;

    return (BlockPos){.x = middle.x + offset * abs(bridge->step_z),
                      .z = middle.z + offset * abs(bridge->step_x)};
}

/* Measures the rows, and finds those over water or a gully. */
static void survey(RoadBridge *bridge, TerrainProbe *probe)
{
    bridge->first = bridge->length;
    bridge->last = 0;
    for (int row = 0; row <= bridge->length; row++) {
        BridgeRow *out = &bridge->rows[row];
        int32_t x[BRIDGE_WIDTH_MAX];
        int32_t z[BRIDGE_WIDTH_MAX];
        RoughColumn columns[BRIDGE_WIDTH_MAX];

        for (int across = 0; across < bridge->width; across++) {
            x[across] = column_at(bridge, row, across).x;
            z[across] = column_at(bridge, row, across).z;
        }
        probe_rough(probe, (Points){bridge->width, x, z}, columns);
        *out =
            (BridgeRow){WORLD_HEIGHT_MAX, .water = NO_WATER, .calm = columns[0].water != NO_WATER};
        for (int across = 0; across < bridge->width; across++) {
            out->ground = min_int(out->ground, (int)columns[across].height);
            out->water = max_int(out->water, columns[across].water);
            out->calm = out->calm && columns[across].water == columns[0].water;
        }
        if (out->water != NO_WATER || out->ground < (int)point_at(bridge, row).y - 2) {
            bridge->first = min_int(bridge->first, row - BRIDGE_LANDING);
            bridge->last = row + BRIDGE_LANDING;
        }
    }
    bridge->first = max_int(bridge->first, BRIDGE_SETBACK);
    bridge->last = min_int(bridge->last, bridge->length - BRIDGE_SETBACK);
}

/* The deck climbs half a block per block from both banks, until it is well clear of the water. */
static void shape_deck(RoadBridge *bridge)
{
    const int span = bridge->last - bridge->first;
    const int arches = span < ONE_ARCH_MAX ? 1 : (span + ARCH_LENGTH / 2) / ARCH_LENGTH;
    const int start = 2 * ((int)point_at(bridge, bridge->first).y + 1);
    const int end = 2 * ((int)point_at(bridge, bridge->last).y + 1);
    int crown = max_int(start, end);

    for (int row = bridge->first; row <= bridge->last; row++) {
        crown = max_int(crown, 2 * (bridge->rows[row].water + 3 + min_int(arches - 1, 3)));
    }
    for (int along = 0; along <= span; along++) {
        BridgeRow *row = &bridge->rows[bridge->first + along];

        row->surface = min_int(crown, min_int(start + along, end + span - along));
        row->surface = max_int(row->surface, 2 * (row->water + 2));
        row->pier_distance = span;
        for (int pier = 0; pier <= arches; pier++) {
            row->pier_distance =
                min_int(row->pier_distance, abs(along - (span * pier + arches / 2) / arches));
        }
    }
}

static bool is_walkable(const RoadBridge *bridge)
{
    int before = 2 * ((int)point_at(bridge, bridge->first).y + 1);
    int steepest = 0;

    for (int row = bridge->first; row <= bridge->last; row++) {
        steepest = max_int(steepest, abs(bridge->rows[row].surface - before));
        before = bridge->rows[row].surface;
    }
    return max_int(steepest, abs(2 * ((int)point_at(bridge, bridge->last).y + 1) - before)) <= 2;
}

/* The y of the highest whole block under a row's rails. */
static int edge_y(const BridgeRow *row)
{
    return (row->surface + 1) / 2 - 1;
}

/* The y of the lowest block of a row. Only a pier amid a wide river stands in the water, and on
 * two legs under the rails, so that it dams nothing. */
static int underside_y(const RoadBridge *bridge, int index, bool is_side)
{
    const BridgeRow *row = &bridge->rows[index];
    const int deck = row->surface / 2 - 1;
    const bool is_end = index == bridge->first || index == bridge->last;

    /* By a bank or at a step in the river, even a leg could cut some water off. */
    const bool calm =
        !is_end && row[-1].calm && row->calm && row[1].calm && row[-1].water == row[1].water;

    if (row->pier_distance == 0 && ((is_side && calm) || row->water == NO_WATER)) {
        return min_int(deck, row->ground - 1);
    }
    return min_int(deck, max_int(deck - (row->pier_distance <= 1), row->water + 1));
}

static void fill(BlockId *column, int low, int high, BlockId block)
{
    for (int y = low; y <= high; y++) {
        column[y] = block;
    }
}

static void build_column(RoadBridge *bridge, int index, int across)
{
    const BridgeStyle *style = bridge->style;
    const BridgeRow *row = &bridge->rows[index];
    const BlockPos corner = bridge->piece.corner;
    const BlockPos pos = column_at(bridge, index, across);
    BlockId *column = template_column(&bridge->piece.template, pos.x - corner.x, pos.z - corner.z);
    const int deck = row->surface / 2 - 1 - corner.y;
    const int edge = edge_y(row) - corner.y;
    const bool is_side = across == 0 || across == bridge->width - 1;

    fill(column, underside_y(bridge, index, is_side) - corner.y, edge, style->pier);
    fill(column, edge + 1, edge + BRIDGE_HEADROOM, BLOCK_AIR);
    if (!is_side) {
        column[edge] = style->slab;
        column[deck] = style->deck;
    } else if (row->pier_distance == 0) {
        column[edge + 1] = style->pier;
        column[edge + 2] = style->light == BLOCK_AIR ? BLOCK_AIR : style->rail;
        column[edge + 3] = style->light;
    } else {
        /* Beside a step, the rail is doubled to meet the higher one. */
        fill(column, edge + 1,
             max_int(edge_y(row), max_int(edge_y(row - 1), edge_y(row + 1))) + 1 - corner.y,
             style->rail);
    }
}

static void build(RoadBridge *bridge, const RoadWorks *works)
{
    const BlockPos a = column_at(bridge, bridge->first, 0);
    const BlockPos b = column_at(bridge, bridge->last, bridge->width - 1);
    int low = WORLD_HEIGHT_MAX;
    int high = 0;

    for (int row = bridge->first; row <= bridge->last; row++) {
        low = min_int(low, underside_y(bridge, row, true));
        high = max_int(high, edge_y(&bridge->rows[row]) + BRIDGE_HEADROOM);
    }
    bridge->piece.corner = (BlockPos){.x = min_int(a.x, b.x), .y = low, .z = min_int(a.z, b.z)};
    bridge->piece.template =
        plan_create_template(works->plan, abs(b.x - a.x) + 1, high - low + 1, abs(b.z - a.z) + 1);
    if (!bridge->piece.template.cells) {
        return;
    }
    for (int row = bridge->first; row <= bridge->last; row++) {
        for (int across = 0; across < bridge->width; across++) {
            build_column(bridge, row, across);
        }
    }
    template_connect(&bridge->piece.template, &works->config->blocks);
    plan_add_piece(works->plan, &bridge->piece);
}

bool road_bridge_add(const RoadWorks *works, RoutePoint *from, RoutePoint *to)
{
    RoadBridge bridge = {*from,
                         *to,
                         (to->x > from->x) - (to->x < from->x),
                         (to->z > from->z) - (to->z < from->z),
                         abs(to->x - from->x) + abs(to->z - from->z),
                         (works->spec->width | 1) + 2,
                         .style = works->spec->bridges};

    survey(&bridge, works->probe);
    if (bridge.first >= bridge.last) {
        return false;
    }
    while (bridge.style->up_to < bridge.last - bridge.first + 1) {
        bridge.style++;
    }
    shape_deck(&bridge);
    *works->impassable = *works->impassable || !is_walkable(&bridge);
    build(&bridge, works);
    *from = point_at(&bridge, bridge.first);
    *to = point_at(&bridge, bridge.last);
    return true;
}
