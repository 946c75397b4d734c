/* The first half of tile_works.h. */
#include <stdlib.h>
#include <string.h>

#include "gen/engine/structures/tile_works.h"

enum {
    /* A tree that stands this far from the tile can reach it, and must be judged alike from both.
     */
    TREE_MARGIN = TREE_REACH_MAX,
    KEEP_OFF_MAX = TREE_REACH_MAX + 1, /* the furthest from a core that a tree is removed */
    SOLID_DEPTH = 6,                   /* blocks under a core that no cave may take */
};

void tile_works_free(TileWorks *works)
{
    buffer_free(&works->earthworks);
    buffer_free(&works->pieces);
    buffer_free(&works->cells);
}

static bool copy_plan(void *context, StructurePlan *plan)
{
    TileWorks *works = context;
    Error ignored;
    bool ok = true;

    for (int i = 0; ok && i < PLAN_COUNT(plan->earthworks, Earthwork); i++) {
        const Earthwork *earthwork = plan_earthwork(plan, i);

        ok = !bounds_overlap(earthwork_bounds(earthwork, TREE_MARGIN + KEEP_OFF_MAX),
                             works->bounds) ||
             buffer_append(&works->earthworks, earthwork, sizeof *earthwork, &ignored);
    }
    for (int i = 0; ok && i < PLAN_COUNT(plan->pieces, Piece); i++) {
        const TilePiece copy = {*plan_piece(plan, i), plan->seed, works->cells.size};
        const Template *template = &copy.piece.template;

        ok = !bounds_overlap(piece_bounds(&copy.piece), works->bounds) ||
             (buffer_append(&works->pieces, &copy, sizeof copy, &ignored) &&
              buffer_append(&works->cells, template->cells,
                            template_volume(template) * sizeof(BlockId), &ignored));
    }
    return ok;
}

/* No tree stands on ground that is moved, so a tree's foot never depends on an earthwork. */
static bool is_in_the_way(const TileWorks *works, const ForestTree *tree)
{
    const Earthwork *earthworks = (const Earthwork *)works->earthworks.data;
    const BlockPos foot = tree->placed.foot;

    for (int i = 0; i < PLAN_COUNT(works->earthworks, Earthwork); i++) {
        const int keep_off =
            1 + max_int(earthworks[i].blend, earthworks[i].clears_trees ? tree->model->reach : 1);

        if (bounds_overlap(earthwork_bounds(&earthworks[i], keep_off),
                           (PointBounds){foot.x, foot.z, foot.x, foot.z}) &&
            earthwork_at(&earthworks[i], foot.x, foot.z).outside < (float)keep_off) {
            return true;
        }
    }
    return false;
}

/* What the earthworks add up to in one column. */
typedef struct {
    const Earthwork *core; /* that it belongs to, or NULL */
    float core_rank;       /* lower wins */
    float core_y;
    float weight, weighted_y, strongest; /* of the blends */
} EarthworkSum;

static void add_earthwork(const Earthwork *earthwork, PointBounds tile, EarthworkSum *sums)
{
    const PointBounds bounds = earthwork_bounds(earthwork, earthwork->blend);

    for (int32_t z = max_int(bounds.min_z, tile.min_z); z <= min_int(bounds.max_z, tile.max_z);
         z++) {
        for (int32_t x = max_int(bounds.min_x, tile.min_x); x <= min_int(bounds.max_x, tile.max_x);
             x++) {
            EarthworkSum *sum = &sums[(z - tile.min_z) * TILE_SIDE + x - tile.min_x];
            const EarthworkPoint point = earthwork_at(earthwork, x, z);
            const float rank =
                earthwork->shape == EARTHWORK_BOX ? -1 : point.outside + earthwork->radius;
            const float near = 1 - point.outside / (float)(earthwork->blend + 1);

            if (point.outside <= 0 && (!sum->core || rank < sum->core_rank)) {
                sum->core = earthwork;
                sum->core_rank = rank;
                sum->core_y = point.y;
            } else if (point.outside > 0 && near > 0 && earthwork->levels) {
                const float weight = near * near / (point.outside * point.outside);

                sum->weight += weight;
                sum->weighted_y += weight * point.y;
                sum->strongest = max_float(sum->strongest, near * near * (3 - 2 * near));
            }
        }
    }
}

static void shape_column(const Config *config, const EarthworkSum *sum, SampledColumns *tile,
                         int at)
{
    Columns *columns = tile->columns;
    const float natural = columns_value(columns, FIELD_HEIGHT, at);
    float y = natural;

    if (sum->core && sum->core->levels) {
        y = sum->core_y;
        heightfield_field(&columns->heightfield, FIELD_SLOPE)[at] = 0;
    } else if (sum->weight > 0) {
        y = natural + 0.5F + (sum->weighted_y / sum->weight - natural) * sum->strongest;
    }
    if (columns->water[at] == NO_WATER) {
        const int bank = max_int(columns->seal_high[at], min_int((int)natural, config->sea_level));

        columns->ground[at] = clamp_int((int)y, bank, config->height - 1);
        columns->overhangs[at] = (Overhang){0};
        columns->seal_low[at] = min_int(columns->seal_low[at], columns->ground[at] - SOLID_DEPTH);
        columns->seal_high[at] = columns->ground[at];
        tile->roofs.thickness[at] = ROOF_THICKNESS;
    }
}

static bool shape_ground(TileWorks *works, const Config *config, SampledColumns *tile)
{
    const Earthwork *earthworks = (const Earthwork *)works->earthworks.data;
    EarthworkSum *sums = NULL;

    for (int i = 0; i < PLAN_COUNT(works->earthworks, Earthwork); i++) {
        if (bounds_overlap(earthwork_bounds(&earthworks[i], earthworks[i].blend), works->bounds)) {
            sums = sums ? sums : calloc(TILE_COLUMNS, sizeof *sums);
            if (!sums) {
                return false;
            }
            add_earthwork(&earthworks[i], works->bounds, sums);
        }
    }
    works->any_core = sums != NULL;
    for (int i = 0; sums && i < TILE_COLUMNS; i++) {
        const int at = columns_at(tile->columns, i % TILE_SIDE, i / TILE_SIDE);
        const BlockMix *paving = sums[i].core ? &sums[i].core->paving : NULL;

        works->paving[i] = paving ? TEMPLATE_KEEP : BLOCK_AIR;
        if (paving && paving->count > 0) {
            const uint64_t random = random_at(config->seed, works->bounds.min_x + i % TILE_SIDE,
                                              works->bounds.min_z + i / TILE_SIDE);

            works->paving[i] = paving->cells[random % (uint64_t)paving->count];
        }
        if (paving || sums[i].weight > 0) {
            shape_column(config, &sums[i], tile, at);
        }
    }
    free(sums);
    return true;
}

bool tile_works_prepare(TileWorks *works, const Structures *structures, SampledColumns *tile,
                        TreeList *trees)
{
    const Heightfield *heightfield = &tile->columns->heightfield;
    const int32_t x = heightfield->x[tile->columns->first];
    const int32_t z = heightfield->z[tile->columns->first];
    int kept = 0;

    works->bounds = (PointBounds){x, z, x + TILE_SIDE - 1, z + TILE_SIDE - 1};
    works->earthworks.size = works->pieces.size = works->cells.size = 0;
    if (!structures_visit(structures, STRUCTURES_ALL,
                          bounds_grown(works->bounds, TREE_MARGIN + KEEP_OFF_MAX), copy_plan,
                          works)) {
        return false;
    }
    for (int i = 0; i < trees->count; i++) {
        if (!is_in_the_way(works, &trees->trees[i])) {
            trees->trees[kept++] = trees->trees[i];
        }
    }
    trees->count = kept;
    return shape_ground(works, structures->config, tile);
}
