#include "gen/engine/hydrology/trunk_edge.h"

#include <math.h>

enum {
    VALLEY_PIECES = 4,
    REACHES_MAX = 128, /* per edge */
};

static const float REACHES_PER_WAVE = 16;
static const float REACH_LENGTH_MAX = 24;
static const float LAKE_RADIUS = 1.35F; /* nodes; the discs of a lake's nodes cover its shore */
static const float RIM_WIDTH = 1.25F;   /* nodes */
static const float PLUNGE_POOL = 4;     /* blocks deeper below a waterfall */
static const float SWING_MAX = 1.5F;    /* of the amplitude: the most that a meander displaces */

static float mix(float a, float b, float t)
{
    return a + (b - a) * t;
}

static float chord_length(const TrunkEdge *edge)
{
    return plane_length((PlanePoint){edge->to.x - edge->from.x, edge->to.z - edge->from.z});
}

/* The point `t` of the way along a cubic Hermite curve, with its other values interpolated. */
static TrunkPoint point_at(const TrunkEdge *edge, float length, float t)
{
    const TrunkPoint *a = &edge->from;
    const TrunkPoint *b = &edge->to;
    const float u = 1 - t;
    const float blend = t * t * (3 - 2 * t);
    const float leave = length * t * u * u;
    const float arrive = -length * t * t * u;
    const float bend = 16 * t * t * u * u * (edge->bends[0] + edge->bends[1] * 3 * (u - t));
    PlanePoint heading = {mix(a->heading_x, b->heading_x, t), mix(a->heading_z, b->heading_z, t)};

    heading = plane_normalised(heading);
    return (TrunkPoint){.x = mix(a->x, b->x, blend) + a->heading_x * leave + b->heading_x * arrive -
                             heading.z * bend,
                        .z = mix(a->z, b->z, blend) + a->heading_z * leave + b->heading_z * arrive +
                             heading.x * bend,
                        .heading_x = heading.x,
                        .heading_z = heading.z,
                        .floor = mix(a->floor, b->floor, t),
                        .plain = mix(a->plain, b->plain, t),
                        .side = mix(a->side, b->side, t),
                        .surface =
                            max_float(b->surface + (a->surface - b->surface) * u, b->surface),
                        .radius = mix(a->radius, b->radius, t),
                        .amplitude = mix(a->amplitude, b->amplitude, blend),
                        .wavelength = mix(a->wavelength, b->wavelength, t),
                        .phase = mix(a->phase, b->phase, t)};
}

/* Approximates Langbein and Leopold's sine-generated curve: the river swings to either side, and
 * slows along the valley as it crosses over, which makes the loops round and not pointed. */
PlanePoint trunk_point_on_river(const TrunkPoint *point)
{
    const float phase = point->phase;
    /* Slower waves make some loops large and others slight. */
    const float amplitude = point->amplitude * (0.8F + 0.2F * parabolic_sine(phase * 0.29F) +
                                                0.15F * parabolic_sine(phase * 0.113F));
    const float across =
        amplitude * parabolic_sine(phase) + 0.3F * point->amplitude * parabolic_sine(phase * 0.37F);
    const float along =
        0.55F * amplitude * amplitude / point->wavelength * parabolic_sine(2 * phase);

    return (PlanePoint){point->x + point->heading_x * along - point->heading_z * across,
                        point->z + point->heading_z * along + point->heading_x * across};
}

static float valley_extent(float plain, float side, float spacing)
{
    return plain + side + SPUR_SHARE * SPUR_NODES * spacing + 1;
}

static float bank_width(float radius)
{
    return min_float(5 + 2.5F * radius, 22);
}

void trunk_edge_measure(TrunkEdge *edge, float spacing)
{
    const TrunkPoint *a = &edge->from;
    const TrunkPoint *b = &edge->to;
    /* No point of the curve lies further than this from the chord. */
    const float slack = 0.25F * chord_length(edge) + fabsf(edge->bends[0]) + fabsf(edge->bends[1]);
    const float radius = max_float(a->radius, b->radius);
    const float river =
        SWING_MAX * max_float(a->amplitude, b->amplitude) + radius + bank_width(radius) + 1;
    const float valley =
        valley_extent(max_float(a->plain, b->plain), max_float(a->side, b->side), spacing);
    const float lake = edge->lake ? (LAKE_RADIUS + RIM_WIDTH) * spacing +
                                        plane_length((PlanePoint){a->x, a->z}) + 1
                                  : 0;
    Reach chord = {edge->origin_x, edge->origin_z, a->x,       a->z,
                   b->x - a->x,    b->z - a->z,    .radius = 0};

    edge->river_bounds = reach_bounds(&chord, slack + river);
    edge->bounds = reach_bounds(&chord, max_float(slack + max_float(river, valley), lake));
}

static bool add_piece(Reach *piece, float extent, PointBounds bounds, ReachList *list)
{
    piece->bounds = reach_bounds(piece, extent);
    return !reach_touches(piece, bounds) || reach_list_append(list, piece);
}

bool trunk_edge_add_valley(const TrunkEdge *edge, float spacing, PointBounds bounds,
                           TrunkFeatures *trunk)
{
    const float length = chord_length(edge);
    TrunkPoint from = edge->from;
    Reach disc = {edge->origin_x, edge->origin_z, .radius = LAKE_RADIUS * spacing,
                  .valley = RIM_WIDTH * spacing, .level = edge->lake};
    bool ok = !edge->lake || add_piece(&disc, disc.radius + disc.valley + 1, bounds, &trunk->lakes);

    for (int i = 1; ok && i <= VALLEY_PIECES && from.side > 0; i++) {
        TrunkPoint to = point_at(edge, length, (float)i / VALLEY_PIECES);
        Reach piece = {edge->origin_x,
                       edge->origin_z,
                       from.x,
                       from.z,
                       to.x - from.x,
                       to.z - from.z,
                       .radius = (from.plain + to.plain) * 0.5F,
                       .valley = (from.side + to.side) * 0.5F,
                       .surface = from.floor,
                       .fall = from.floor - to.floor};

        ok = add_piece(&piece, valley_extent(piece.radius, piece.valley, spacing), bounds,
                       &trunk->valleys);
        from = to;
    }
    return ok;
}

static int count_reaches(const TrunkEdge *edge, float length, float length_min)
{
    const float waves = fabsf(edge->to.phase - edge->from.phase);
    const bool meanders = edge->from.amplitude + edge->to.amplitude > 0;
    const float drop = edge->waterfall ? 0 : edge->from.surface - edge->to.surface;
    const float wanted = max_float(max_float(meanders ? waves * REACHES_PER_WAVE : 0, drop * 0.7F),
                                   length / REACH_LENGTH_MAX + 1);

    return 1 + (int)min_float(min_float(wanted, REACHES_MAX), length / (length_min + 1));
}

bool trunk_edge_add_river(const TrunkEdge *edge, PointBounds bounds, float length_min,
                          ReachList *rivers)
{
    const float length = chord_length(edge);
    const int count = count_reaches(edge, length, length_min);
    PlanePoint start = trunk_point_on_river(&edge->from);
    float top = edge->from.surface;
    bool ok = true;

    for (int i = 1; ok && i <= count; i++) {
        const TrunkPoint to =
            i == count ? edge->to : point_at(edge, length, (float)i / (float)count);
        const PlanePoint end = trunk_point_on_river(&to);
        Reach reach = {edge->origin_x,
                       edge->origin_z,
                       start.x,
                       start.z,
                       end.x - start.x,
                       end.z - start.z,
                       .radius = to.radius,
                       .depth = 0.6F + min_float(0.45F * to.radius, 1.5F + sqrtf(to.radius)),
                       .valley = bank_width(to.radius),
                       .surface = top,
                       .fall = top - min_float(to.surface, top),
                       .level = (int32_t)min_float(to.surface, top)};

        /* The banks follow `surface`, so below a waterfall they stand high over the water. */
        if (edge->waterfall) {
            reach.level = (int32_t)edge->to.surface;
            reach.depth += i == 1 ? PLUNGE_POOL : 0;
        }
        reach_set_flow(&reach);
        ok = add_piece(&reach, reach.radius + reach.valley + 1, bounds, rivers);
        start = end;
        top = min_float(to.surface, top);
    }
    return ok;
}
