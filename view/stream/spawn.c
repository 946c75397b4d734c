#include "view/stream/spawn.h"

#include "common/voxel/block_boxes.h"

#include <math.h>
#include <stdlib.h>

enum {
    SEARCH_SIDE = 96, /* samples */
    SEARCH_COLUMNS = SEARCH_SIDE * SEARCH_SIDE,
    FIRST_STEP = 12, /* blocks between samples; it grows while they show no land */
    STEP_GROWTH = 4,
    LAST_STEP = 192,
    WATER_RANGE = 16,    /* samples within which water counts */
    MOUNTAIN_RANGE = 64, /* likewise for mountains, which the far terrain shows */
    FOREGROUND = 3,      /* samples within which rising ground is a wall, and no view */
    HEADINGS = 8,        /* clockwise from north */
    DEGREES_PER_HEADING = 360 / HEADINGS,
    EYE_HEIGHT = 2,    /* blocks above a column's height */
    MOUNTAIN_MIN = 40, /* blocks above the eyes */
    CANOPY = 12,       /* blocks that trees may add to the land */
    CHECKS_MAX = 96,   /* candidates whose blocks are checked for trees */
    CLEARING = 32,     /* blocks ahead that should be free of trees */
    DRY_AHEAD = 4,     /* blocks ahead that should be dry too */
    CLEARING_GAP = 2,  /* blocks between the columns that are looked at */
};

static const int HEADING_X[HEADINGS] = {0, 1, 1, 1, 0, -1, -1, -1};
static const int HEADING_Z[HEADINGS] = {-1, -1, 0, 1, 1, 1, 0, -1};

/* What counts for and against a site. A view of both water and mountains is worth up to 6. */
static const double FULL_WATER =
    0.15; /* apparent height for a full score, as a difference of slopes */
static const double FULL_MOUNTAIN = 0.15; /* likewise */
static const double MOUNTAIN_WEIGHT = 2.5;
static const double CLEAR_SLOPE = 0.12;  /* from the feet; what rises above it is in the way */
static const double FLANK_WEIGHT = 0.35; /* of the headings to either side */
static const double WALL_COST = 6;       /* for a slope of 1 */
static const double SLOPE_COST = 2;      /* likewise, underfoot */
static const double DISTANCE_COST = 0.8; /* at the edge of the searched area */
static const double BARREN_COST = 0.4;   /* for ground where nothing green grows */
static const double TREE_COST = 4;       /* for a view that is all trees */
static const double UNFIT_COST = 100;    /* for standing under a tree, or in water */

typedef struct {
    int32_t x, z;
    int heading;
    double score;
} SpawnCandidate;

typedef struct {
    const Config *config;
    Grid grid;
    int16_t height[SEARCH_COLUMNS], water[SEARCH_COLUMNS];
    BlockId ground[SEARCH_COLUMNS];
    SpawnCandidate candidates[SEARCH_COLUMNS];
    int candidate_count;
} SpawnSearch;

static bool is_in_grid(int i, int j)
{
    return i >= 0 && i < SEARCH_SIDE && j >= 0 && j < SEARCH_SIDE;
}

static double rate_view(const SpawnSearch *search, int i, int j, int heading)
{
    const int eyes = search->height[j * SEARCH_SIDE + i] + EYE_HEIGHT;
    const double stride = search->grid.step * (heading % 2 ? sqrt(2) : 1);
    double horizon = -EYE_HEIGHT / stride;
    double treetops = 0; /* the slope of the treetops on lower ground */
    double wall = 0;
    double water = 0;
    double mountain = 0;

    for (int n = 1; n * stride <= MOUNTAIN_RANGE * search->grid.step; n++) {
        i += HEADING_X[heading];
        j += HEADING_Z[heading];
        if (!is_in_grid(i, j)) {
            break;
        }
        int at = j * SEARCH_SIDE + i;
        int rise = max_int(search->height[at], search->water[at]) - eyes;
        double slope = rise / (n * stride);

        if (rise >= MOUNTAIN_MIN) {
            mountain = fmax(mountain, slope - treetops);
        } else if (n >= FOREGROUND && search->water[at] == NO_WATER) {
            treetops = fmax(treetops, (rise + CANOPY) / (n * stride));
        }
        if (slope >= horizon) {
            water += n <= WATER_RANGE && search->water[at] != NO_WATER ? slope - horizon : 0;
            horizon = slope;
            if (n <= FOREGROUND) {
                wall = fmax(slope, 0);
            }
        }
    }
    return fmin(water / FULL_WATER, 1) + MOUNTAIN_WEIGHT * fmin(mountain / FULL_MOUNTAIN, 1) -
           WALL_COST * wall;
}

static SpawnCandidate rate_candidate(const SpawnSearch *search, int i, int j)
{
    const Grid *grid = &search->grid;
    const int at = j * SEARCH_SIDE + i;
    SpawnCandidate candidate = {grid->x + i * grid->step, grid->z + j * grid->step, 0, -INFINITY};
    double views[HEADINGS];
    int steepest = 0;

    for (int heading = 0; heading < HEADINGS; heading++) {
        int beside = at + HEADING_Z[heading] * SEARCH_SIDE + HEADING_X[heading];

        views[heading] = rate_view(search, i, j, heading);
        steepest = max_int(steepest, abs(search->height[beside] - search->height[at]));
    }
    for (int heading = 0; heading < HEADINGS; heading++) {
        double flanks =
            views[(heading + 1) % HEADINGS] + views[(heading + HEADINGS - 1) % HEADINGS];
        double score = views[heading] + FLANK_WEIGHT * flanks;

        if (score > candidate.score) {
            candidate.score = score;
            candidate.heading = heading;
        }
    }
    double distance = sqrt((double)candidate.x * candidate.x + (double)candidate.z * candidate.z);

    candidate.score -= SLOPE_COST * steepest / grid->step + DISTANCE_COST * distance / -grid->x;
    candidate.score -= search->config->blocks.info[search->ground[at]].tinted ? 0 : BARREN_COST;
    return candidate;
}

/* The best first; then by z and x. */
static int compare_candidates(const void *left, const void *right)
{
    const SpawnCandidate *a = left;
    const SpawnCandidate *b = right;

    if (a->score != b->score) {
        return a->score > b->score ? -1 : 1;
    }
    return a->z != b->z ? a->z - b->z : a->x - b->x;
}

static bool list_candidates(SpawnSearch *search, const Generator *gen, Error *error)
{
    Scratch *scratch = scratch_create(gen, error);
    Samples samples = {.height = search->height, .water = search->water, .ground = search->ground};
    bool ok = scratch != NULL;

    for (int step = FIRST_STEP; ok && !search->candidate_count && step <= LAST_STEP;
         step *= STEP_GROWTH) {
        int32_t corner = -SEARCH_SIDE / 2 * step;

        search->grid = (Grid){corner, corner, step, SEARCH_SIDE, SEARCH_SIDE};
        ok = generator_sample(gen, search->grid, scratch, &samples, error);
        for (int j = 1; ok && j < SEARCH_SIDE - 1; j++) {
            for (int i = 1; i < SEARCH_SIDE - 1; i++) {
                if (search->water[j * SEARCH_SIDE + i] == NO_WATER) {
                    search->candidates[search->candidate_count++] = rate_candidate(search, i, j);
                }
            }
        }
    }
    qsort(search->candidates, (size_t)search->candidate_count, sizeof *search->candidates,
          compare_candidates);
    scratch_destroy(scratch);
    return ok;
}

/* What the blocks themselves show of a column, edits included. */
typedef struct {
    int top;   /* y of the highest block that is more than a plant */
    bool open; /* that block is the ground, with no tree or water above it */
} ColumnTop;

/* An unreadable chunk counts as unfit to stand on. The stream reports the error later. */
static ColumnTop read_column_top(SourceReader *reader, const Config *config, int32_t x, int32_t z)
{
    const ChunkSurface *surface = NULL;
    Error ignored;

    if (!source_read_surface(reader, chunk_of_column(x, z), &surface, &ignored) || !surface) {
        return (ColumnTop){config->height - 1, false};
    }
    int at = column_index(x, z);
    const BlockInfo *cover = &config->blocks.info[surface->top[at]];
    bool soft = cover->kind != BLOCK_KIND_AIR && !block_holds_liquid(cover) &&
                block_collision_boxes(cover).count == 0;
    int top = surface->top_y[at] - (soft ? 1 + cover->state.of[PROPERTY_UPPER] : 0);

    return (ColumnTop){top, top == surface->height[at] && surface->ground[at] != BLOCK_AIR};
}

/* The share of a wedge ahead of the eyes that is blocked, with near things counting for more. */
static double rate_cover(SourceReader *reader, const Config *config,
                         const SpawnCandidate *candidate, int ground)
{
    const int ahead_x = HEADING_X[candidate->heading];
    const int ahead_z = HEADING_Z[candidate->heading];
    double blocked = 0;
    double all = 0;

    for (int side = -2; side <= 2; side++) {
        for (int n = CLEARING_GAP; n <= CLEARING; n += CLEARING_GAP) {
            int32_t x = candidate->x + n * ahead_x - side * n / 3 * ahead_z;
            int32_t z = candidate->z + n * ahead_z + side * n / 3 * ahead_x;
            ColumnTop column = read_column_top(reader, config, x, z);
            bool in_the_way =
                column.top > ground + n * CLEAR_SLOPE || (n <= DRY_AHEAD && !column.open);

            all += 1.0 / n;
            blocked += in_the_way ? 1.0 / n : 0;
        }
    }
    return blocked / all;
}

static PlayerSpawn spawn_at(const SpawnCandidate *candidate, ColumnTop column)
{
    return (PlayerSpawn){{candidate->x + 0.5, column.top + 1, candidate->z + 0.5},
                         candidate->heading * DEGREES_PER_HEADING,
                         column.open};
}

static PlayerSpawn choose_candidate(const SpawnSearch *search, SourceReader *reader)
{
    const Config *config = search->config;
    PlayerSpawn best = spawn_at(&(SpawnCandidate){0}, read_column_top(reader, config, 0, 0));
    double best_score = -INFINITY;

    /* Checking the blocks only lowers a score, so stop once no later candidate can beat the
     * best. */
    for (int i = 0; i < search->candidate_count && search->candidates[i].score > best_score; i++) {
        const SpawnCandidate *candidate = &search->candidates[i];

        if (i >= CHECKS_MAX && (best.dry || i >= CHECKS_MAX * CHECKS_MAX)) {
            break;
        }
        ColumnTop column = read_column_top(reader, config, candidate->x, candidate->z);
        double cost = column.open ? TREE_COST * rate_cover(reader, config, candidate, column.top)
                                  : UNFIT_COST;

        if (candidate->score - cost > best_score) {
            best_score = candidate->score - cost;
            best = spawn_at(candidate, column);
        }
    }
    return best;
}

bool spawn_find(const Source *source, PlayerSpawn *out, Error *error)
{
    SpawnSearch *search = calloc(1, sizeof *search);

    if (!search) {
        return error_no_memory(error);
    }
    search->config = source_config(source);

    SourceReader *reader = source_reader_create(source, error);
    bool ok = reader && list_candidates(search, source_generator(source), error);

    if (ok) {
        *out = choose_candidate(search, reader);
    }
    source_reader_destroy(reader);
    free(search);
    return ok;
}
