#include "tests/support/structure_checks.h"

#include <stdlib.h>

#include "gen/engine/generator_state.h"

typedef struct {
    const WorldFixture *world;
    BuiltSiteVisitor *visit;
    void *context;
} SiteListing;

static bool visit_site(void *context, StructurePlan *plan)
{
    const SiteListing *listing = context;
    const ChunkPos first = chunk_of_column(plan->bounds.min_x - 1, plan->bounds.min_z - 1);
    const ChunkPos last = chunk_of_column(plan->bounds.max_x + 1, plan->bounds.max_z + 1);
    BuiltSite site = {listing->world,
                      plan,
                      &listing->world->config->structures[plan->structure],
                      first,
                      last.x - first.x + 1,
                      .down = last.z - first.z + 1};

    site.chunks = fixture_allocate((size_t)site.across * (size_t)site.down, sizeof(Chunk *));
    listing->visit(listing->context, &site);
    for (int i = 0; i < site.across * site.down; i++) {
        chunk_destroy(site.chunks[i]);
    }
    free(site.chunks);
    return true;
}

void built_sites_visit(const WorldFixture *world, int structure, Area area, BuiltSiteVisitor *visit,
                       void *context)
{
    const PointBounds bounds = {area.x, area.z, area.x + area.width - 1, area.z + area.depth - 1};

    fixture_require(structures_visit(&world->gen->structures, structure, bounds, visit_site,
                                     &(SiteListing){world, visit, context}),
                    "out of memory");
}

BlockId *built_block(const BuiltSite *site, BlockPos pos)
{
    const WorldFixture *world = site->world;
    const ChunkPos at = chunk_of_column(pos.x, pos.z);
    const int index = (at.z - site->corner.z) * site->across + at.x - site->corner.x;
    Chunk *chunk = site->chunks[index];
    Error error;

    if (!chunk) {
        chunk = chunk_create(world->config->height);
        if (!chunk || !generator_fill_chunk(world->gen, at, world->scratch, chunk, &error)) {
            fixture_fail("out of memory");
        }
        site->chunks[index] = chunk;
    }
    return chunk_column(chunk, column_index(pos.x, pos.z)) + pos.y;
}

static const BlockInfo *info_at(const BuiltSite *site, BlockPos pos)
{
    const Config *config = site->world->config;

    return &config->blocks
                .info[pos.y < 0 || pos.y >= config->height ? BLOCK_AIR : *built_block(site, pos)];
}

static BlockPos raised(BlockPos pos, int blocks)
{
    pos.y += blocks;
    return pos;
}

static bool holds_column(PointBounds bounds, BlockPos pos)
{
    return bounds_overlap(bounds, (PointBounds){pos.x, pos.z, pos.x, pos.z});
}

/* The piece's cell at a place in the world; TEMPLATE_KEEP outside it. */
static BlockId cell_at(const Piece *piece, BlockPos pos)
{
    const int layer = pos.y - piece->corner.y;

    if (!holds_column(piece_bounds(piece), pos) || layer < 0 || layer >= piece->template.height) {
        return TEMPLATE_KEEP;
    }
    return template_placed_column(&piece->template, piece->orientation, pos.x - piece->corner.x,
                                  pos.z - piece->corner.z)[layer];
}

/* The index of the last piece that sets a block, or -1. */
static int owner_of(const StructurePlan *plan, BlockPos pos)
{
    int index = PLAN_COUNT(plan->pieces, Piece) - 1;

    while (index >= 0 && cell_at(plan_piece(plan, index), pos) == TEMPLATE_KEEP) {
        index--;
    }
    return index;
}

static bool bears(const BlockInfo *info)
{
    return info->kind != BLOCK_KIND_AIR && info->kind != BLOCK_KIND_LIQUID &&
           info->kind != BLOCK_KIND_PLANT;
}

/* One cell of one piece. */
typedef struct {
    const BuiltSite *site;
    const Piece *piece;
    int index;
    BlockPos pos;
    BlockId cell;
} PlacedCell;

typedef void CellCheck(const PlacedCell *placed, Faults *faults);

static void check_piece(const BuiltSite *site, int index, CellCheck *check, Faults *faults)
{
    const Piece *piece = plan_piece(site->plan, index);
    const PointBounds bounds = piece_bounds(piece);

    for (int i = 0; i < bounds_width(bounds) * bounds_depth(bounds); i++) {
        for (int layer = 0; layer < piece->template.height; layer++) {
            const BlockPos pos = {.x = bounds.min_x + i % bounds_width(bounds),
                                  .y = piece->corner.y + layer,
                                  .z = bounds.min_z + i / bounds_width(bounds)};

            check(&(PlacedCell){site, piece, index, pos, cell_at(piece, pos)}, faults);
        }
    }
}

static Faults check_cells(const BuiltSite *site, CellCheck *check)
{
    Faults faults = {0};

    for (int i = 0; i < PLAN_COUNT(site->plan->pieces, Piece); i++) {
        check_piece(site, i, check, &faults);
    }
    return faults;
}

static bool is_block(const PlacedCell *placed)
{
    return placed->cell != TEMPLATE_KEEP && bears(info_at(placed->site, placed->pos));
}

static void note_floor(const PlacedCell *placed, Faults *faults)
{
    const Structure *structure = placed->site->structure;

    if (placed->pos.y == placed->piece->corner.y && is_block(placed) &&
        (placed->piece->foundation != BLOCK_AIR ||
         (structure->type == STRUCTURE_TEMPLATE && structure->level))) {
        faults_note(faults, bears(info_at(placed->site, raised(placed->pos, -1))), placed->pos);
    }
}

/* Here a "fault" is a block that touches something other than its own piece. */
static void note_contact(const PlacedCell *placed, Faults *contacts)
{
    for (int face = 0; face < FACES && contacts->count == 0 && is_block(placed); face++) {
        const BlockPos pos = block_beside(placed->pos, face);

        faults_note(contacts,
                    cell_at(placed->piece, pos) != TEMPLATE_KEEP ||
                        !bears(info_at(placed->site, pos)),
                    pos);
    }
}

Faults check_pieces_stand(const BuiltSite *site)
{
    Faults faults = check_cells(site, note_floor);

    for (int i = 0; i < PLAN_COUNT(site->plan->pieces, Piece); i++) {
        Faults contacts = {0};

        check_piece(site, i, note_contact, &contacts);
        faults_note(&faults, contacts.checked == 0 || contacts.count > 0,
                    plan_piece(site->plan, i)->corner);
    }
    return faults;
}

static bool is_on_the_ground(const Structure *structure)
{
    return structure->placement == PLACEMENT_GROUND && structure->type != STRUCTURE_PASSAGES;
}

static void note_cover(const PlacedCell *placed, Faults *faults)
{
    const BlockPos above = raised(placed->pos, 1);

    if (above.y == placed->piece->corner.y + placed->piece->template.height &&
        placed->cell != TEMPLATE_KEEP) {
        faults_note(faults,
                    info_at(placed->site, above)->kind != BLOCK_KIND_SOLID ||
                        owner_of(placed->site->plan, above) >= 0,
                    above);
    }
}

Faults check_pieces_are_not_buried(const BuiltSite *site)
{
    return site->structure->landmark && is_on_the_ground(site->structure)
               ? check_cells(site, note_cover)
               : (Faults){0};
}

static void note_liquid(const PlacedCell *placed, Faults *faults)
{
    if (placed->cell == BLOCK_AIR) {
        faults_note(faults,
                    !block_holds_liquid(info_at(placed->site, placed->pos)) ||
                        owner_of(placed->site->plan, placed->pos) != placed->index,
                    placed->pos);
    }
}

Faults check_pieces_are_dry(const BuiltSite *site)
{
    return site->structure->placement == PLACEMENT_UNDERWATER ? (Faults){0}
                                                              : check_cells(site, note_liquid);
}

/* In any state: a block turns with its piece, and may stand in water. */
static bool could_be(const PlacedCell *placed, const BlockInfo *found)
{
    const BlockInfo *info = placed->site->world->config->blocks.info;

    for (int pick = 0; pick < BLOCK_MIX_MAX; pick++) {
        const BlockId block =
            template_block(&placed->piece->template, placed->cell, (uint64_t)pick);

        if (block == TEMPLATE_KEEP || info[block].base == found->base ||
            (block == BLOCK_AIR && found->base == BLOCK_WATER)) {
            return true;
        }
    }
    return false;
}

static void note_damage(const PlacedCell *placed, Faults *faults)
{
    const Piece *piece = placed->piece;
    const Structure *structure = placed->site->structure;
    const BlockInfo *found = info_at(placed->site, placed->pos);
    const bool may_have_fallen =
        piece->decay > 0 && placed->pos.y - piece->corner.y >= piece->sound_layers;
    bool sound = may_have_fallen || placed->cell == TEMPLATE_KEEP || could_be(placed, found);

    if (placed->cell == TEMPLATE_KEEP && structure->clears_trees && is_on_the_ground(structure)) {
        sound = found->kind != BLOCK_KIND_LEAVES && found->kind != BLOCK_KIND_LOG;
    }
    if (!sound) {
        const int owner = owner_of(placed->site->plan, placed->pos);

        sound = owner >= 0 && owner != placed->index;
    }
    faults_note(faults, sound, placed->pos);
}

/* Two small features may overlap; see Structure.landmark. */
Faults check_pieces_are_whole(const BuiltSite *site)
{
    return site->structure->landmark ? check_cells(site, note_damage) : (Faults){0};
}

static bool lets_through(const BlockInfo *info)
{
    return !block_holds_liquid(info) &&
           (!bears(info) || info->shape == SHAPE_DOOR || info->shape == SHAPE_SHEET ||
            info->shape == SHAPE_LAYER || info->shape == SHAPE_LADDER);
}

static bool can_stand(const BuiltSite *site, BlockPos pos)
{
    const BlockInfo *floor = info_at(site, raised(pos, -1));

    return bears(floor) && floor->shape <= SHAPE_STAIRS && floor->kind != BLOCK_KIND_LEAVES &&
           lets_through(info_at(site, pos)) && lets_through(info_at(site, raised(pos, 1)));
}

/* A breadth-first search of the places where one can stand. */
typedef struct {
    const BuiltSite *site;
    bool *open;     /* by column of the plan's bounds: the walk may enter it */
    uint8_t **seen; /* by column, and then by y; or NULL */
    Buffer queue;   /* an array of BlockPos */
} SiteWalk;

static int column_of(const BuiltSite *site, BlockPos pos)
{
    const PointBounds bounds = site->plan->bounds;

    return (pos.z - bounds.min_z) * bounds_width(bounds) + pos.x - bounds.min_x;
}

static bool was_reached(const SiteWalk *walk, BlockPos pos)
{
    const uint8_t *seen =
        holds_column(walk->site->plan->bounds, pos) ? walk->seen[column_of(walk->site, pos)] : NULL;

    return seen && seen[pos.y];
}

static void reach(SiteWalk *walk, BlockPos pos)
{
    uint8_t **seen = &walk->seen[column_of(walk->site, pos)];
    Error error;

    if (!was_reached(walk, pos) && can_stand(walk->site, pos)) {
        *seen = *seen ? *seen : fixture_allocate((size_t)walk->site->world->config->height + 2, 1);
        (*seen)[pos.y] = true;
        fixture_require(buffer_append(&walk->queue, &pos, sizeof pos, &error), "out of memory");
    }
}

static void step_from(SiteWalk *walk, BlockPos from)
{
    const BuiltSite *site = walk->site;

    for (int side = 0; side < SIDES; side++) {
        const BlockPos to = block_beside(from, side);

        if (!holds_column(site->plan->bounds, to) || !walk->open[column_of(site, to)]) {
            continue;
        }
        reach(walk, to);
        if (lets_through(info_at(site, raised(from, 2)))) {
            reach(walk, raised(to, 1));
        }
        if (lets_through(info_at(site, raised(to, 1)))) {
            reach(walk, raised(to, -1));
        }
    }
}

static void open_core(SiteWalk *walk, const Earthwork *earthwork)
{
    const PointBounds bounds = earthwork_bounds(earthwork, 0);

    for (int i = 0; i < bounds_width(bounds) * bounds_depth(bounds); i++) {
        const BlockPos pos = {.x = bounds.min_x + i % bounds_width(bounds),
                              .z = bounds.min_z + i / bounds_width(bounds)};

        walk->open[column_of(walk->site, pos)] |=
            earthwork_at(earthwork, pos.x, pos.z).outside <= 0;
    }
}

Faults check_marks_are_linked(const BuiltSite *site)
{
    const StructurePlan *plan = site->plan;
    const bool is_road = site->structure->type == STRUCTURE_ROADS;
    const size_t columns = (size_t)bounds_width(plan->bounds) * (size_t)bounds_depth(plan->bounds);
    SiteWalk walk = {site, fixture_allocate(columns, sizeof(bool)),
                     .seen = fixture_allocate(columns, sizeof(uint8_t *))};
    Faults faults = {0};
    bool started = false;

    for (size_t i = 0; i < columns && !is_road; i++) {
        walk.open[i] = true;
    }
    for (int i = 0; i < PLAN_COUNT(plan->earthworks, Earthwork) && is_road; i++) {
        open_core(&walk, plan_earthwork(plan, i));
    }
    for (int i = 0; i < PLAN_COUNT(plan->marks, PlanMark) && !started; i++) {
        started = plan_mark(plan, i)->kind == (is_road ? MARK_END : MARK_CENTRE);
        if (started) {
            reach(&walk, plan_mark(plan, i)->pos);
        }
    }
    for (int i = 0; i < PLAN_COUNT(walk.queue, BlockPos); i++) {
        step_from(&walk, ((const BlockPos *)walk.queue.data)[i]);
    }
    for (int i = 0; i < PLAN_COUNT(plan->marks, PlanMark) && started; i++) {
        faults_note(&faults, was_reached(&walk, plan_mark(plan, i)->pos), plan_mark(plan, i)->pos);
    }
    for (size_t i = 0; i < columns; i++) {
        free(walk.seen[i]);
    }
    free(walk.open);
    free(walk.seen);
    buffer_free(&walk.queue);
    return faults;
}
