#include "view/stream/start.h"

#include <math.h>
#include <stdlib.h>

enum {
    SURVEY_SIDE = 96, /* samples */
    SURVEY_COLUMNS = SURVEY_SIDE * SURVEY_SIDE,
    FIRST_STEP = 12, /* blocks between samples; it grows while they show no land */
    STEP_GROWTH = 4,
    LAST_STEP = 192,
    SIGHT = 16,     /* samples within which water counts */
    FAR_SIGHT = 64, /* likewise for mountains, which the far terrain shows */
    FOREGROUND = 3, /* samples within which rising ground is a wall, and no view */
    HEADINGS = 8,   /* clockwise from north */
    DEGREES_A_HEADING = 360 / HEADINGS,
    EYE_HEIGHT = 2,    /* blocks above a column's height */
    MOUNTAIN_MIN = 40, /* blocks above the eyes */
    CANOPY = 12,       /* blocks that trees may add to the land */
    VISITS_MAX = 96,   /* of sites, to look at their trees */
    CLEARING = 32,     /* blocks ahead that should be free of trees */
    DOORSTEP = 4,      /* blocks ahead that should be dry too */
    CLEARING_GAP = 2,  /* blocks between the columns that are looked at */
};

static const int HEADING_X[HEADINGS] = {0, 1, 1, 1, 0, -1, -1, -1};
static const int HEADING_Z[HEADINGS] = {-1, -1, 0, 1, 1, 1, 0, -1};

/* What counts for and against a site. A view of both water and mountains is worth up to 6. */
static const double FULL_WATER = 0.15;    /* how tall it looks, as a difference of slopes */
static const double FULL_MOUNTAIN = 0.15; /* likewise */
static const double MOUNTAIN_WEIGHT = 2.5;
static const double CLEAR_SLOPE = 0.12;  /* from the feet; what rises above it is in the way */
static const double FLANK_WEIGHT = 0.35; /* of the headings to either side */
static const double WALL_COST = 6;       /* for a slope of 1 */
static const double SLOPE_COST = 2;      /* likewise, underfoot */
static const double DISTANCE_COST = 0.8; /* at the side of the survey */
static const double BARREN_COST = 0.4;   /* for ground where nothing green grows */
static const double TREE_COST = 4;       /* for a view that is all trees */
static const double UNFIT_COST = 100;    /* for standing under a tree, or in water */

typedef struct {
    int32_t x, z;
    int heading;
    double score;
} Site;

typedef struct {
    const Config *config;
    Grid grid;
    int16_t height[SURVEY_COLUMNS], water[SURVEY_COLUMNS];
    BlockId ground[SURVEY_COLUMNS];
    Site sites[SURVEY_COLUMNS];
    int site_count;
} Survey;

static bool is_surveyed(int i, int j)
{
    return i >= 0 && i < SURVEY_SIDE && j >= 0 && j < SURVEY_SIDE;
}

static double rate_view(const Survey *survey, int i, int j, int heading)
{
    const int eyes = survey->height[j * SURVEY_SIDE + i] + EYE_HEIGHT;
    const double stride = survey->grid.step * (heading % 2 ? sqrt(2) : 1);
    double horizon = -EYE_HEIGHT / stride;
    double screen = 0; /* the slope of the treetops on lower ground */
    double wall = 0;
    double water = 0;
    double mountain = 0;

    for (int n = 1; n * stride <= FAR_SIGHT * survey->grid.step; n++) {
        i += HEADING_X[heading];
        j += HEADING_Z[heading];
        if (!is_surveyed(i, j)) {
            break;
        }
        int at = j * SURVEY_SIDE + i;
        int rise = max_int(survey->height[at], survey->water[at]) - eyes;
        double slope = rise / (n * stride);

        if (rise >= MOUNTAIN_MIN) {
            mountain = fmax(mountain, slope - screen);
        } else if (n >= FOREGROUND && survey->water[at] == NO_WATER) {
            screen = fmax(screen, (rise + CANOPY) / (n * stride));
        }
        if (slope >= horizon) {
            water += n <= SIGHT && survey->water[at] != NO_WATER ? slope - horizon : 0;
            horizon = slope;
            if (n <= FOREGROUND) {
                wall = fmax(slope, 0);
            }
        }
    }
    return fmin(water / FULL_WATER, 1) + MOUNTAIN_WEIGHT * fmin(mountain / FULL_MOUNTAIN, 1) -
           WALL_COST * wall;
}

static Site rate_site(const Survey *survey, int i, int j)
{
    const Grid *grid = &survey->grid;
    const int at = j * SURVEY_SIDE + i;
    Site site = {grid->x + i * grid->step, grid->z + j * grid->step, 0, -INFINITY};
    double views[HEADINGS];
    int steepest = 0;

    for (int heading = 0; heading < HEADINGS; heading++) {
        int beside = at + HEADING_Z[heading] * SURVEY_SIDE + HEADING_X[heading];

        views[heading] = rate_view(survey, i, j, heading);
        steepest = max_int(steepest, abs(survey->height[beside] - survey->height[at]));
    }
    for (int heading = 0; heading < HEADINGS; heading++) {
        double flanks =
            views[(heading + 1) % HEADINGS] + views[(heading + HEADINGS - 1) % HEADINGS];
        double score = views[heading] + FLANK_WEIGHT * flanks;

        if (score > site.score) {
            site.score = score;
            site.heading = heading;
        }
    }
    double distance = sqrt((double)site.x * site.x + (double)site.z * site.z);

    site.score -= SLOPE_COST * steepest / grid->step + DISTANCE_COST * distance / -grid->x;
    site.score -= survey->config->blocks.info[survey->ground[at]].tinted ? 0 : BARREN_COST;
    return site;
}

/* The best first; then by z and x. */
static int compare_sites(const void *left, const void *right)
{
    const Site *a = left;
    const Site *b = right;

    if (a->score != b->score) {
        return a->score > b->score ? -1 : 1;
    }
    return a->z != b->z ? a->z - b->z : a->x - b->x;
}

static bool list_sites(Survey *survey, const Generator *gen, Error *error)
{
    Scratch *scratch = scratch_create(gen, error);
    Samples samples = {.height = survey->height, .water = survey->water, .ground = survey->ground};
    bool ok = scratch != NULL;

    for (int step = FIRST_STEP; ok && !survey->site_count && step <= LAST_STEP;
         step *= STEP_GROWTH) {
        int32_t corner = -SURVEY_SIDE / 2 * step;

        survey->grid = (Grid){corner, corner, step, SURVEY_SIDE, SURVEY_SIDE};
        ok = generator_sample(gen, survey->grid, scratch, &samples, error);
        for (int j = 1; ok && j < SURVEY_SIDE - 1; j++) {
            for (int i = 1; i < SURVEY_SIDE - 1; i++) {
                if (survey->water[j * SURVEY_SIDE + i] == NO_WATER) {
                    survey->sites[survey->site_count++] = rate_site(survey, i, j);
                }
            }
        }
    }
    qsort(survey->sites, (size_t)survey->site_count, sizeof *survey->sites, compare_sites);
    scratch_destroy(scratch);
    return ok;
}

/* What the blocks themselves show of a column, edits included. */
typedef struct {
    int top;   /* y of the highest block that is more than a plant */
    bool open; /* that is the ground */
} Footing;

/* A chunk that cannot be read is no place to stand; the stream will say why. */
static Footing find_footing(SourceReader *reader, const Config *config, int32_t x, int32_t z)
{
    const ChunkSurface *surface = NULL;
    Error ignored;

    if (!source_read_surface(reader, chunk_of_column(x, z), &surface, &ignored) || !surface) {
        return (Footing){config->height - 1, false};
    }
    int at = column_index(x, z);
    bool plant = config->blocks.info[surface->top[at]].kind == BLOCK_KIND_PLANT;
    int top = surface->top_y[at] - plant;

    return (Footing){top, top == surface->height[at] && surface->ground[at] != BLOCK_AIR};
}

/* The share of a wedge ahead of the eyes that is blocked, with near things counting for more. */
static double rate_cover(SourceReader *reader, const Config *config, const Site *site, int ground)
{
    const int ahead_x = HEADING_X[site->heading];
    const int ahead_z = HEADING_Z[site->heading];
    double blocked = 0;
    double all = 0;

    for (int side = -2; side <= 2; side++) {
        for (int n = CLEARING_GAP; n <= CLEARING; n += CLEARING_GAP) {
            int32_t x = site->x + n * ahead_x - side * n / 3 * ahead_z;
            int32_t z = site->z + n * ahead_z + side * n / 3 * ahead_x;
            Footing footing = find_footing(reader, config, x, z);
            bool in_the_way =
                footing.top > ground + n * CLEAR_SLOPE || (n <= DOORSTEP && !footing.open);

            all += 1.0 / n;
            blocked += in_the_way ? 1.0 / n : 0;
        }
    }
    return blocked / all;
}

static Start start_at(const Site *site, Footing footing)
{
    return (Start){{site->x + 0.5, footing.top + 1, site->z + 0.5},
                   site->heading * DEGREES_A_HEADING,
                   footing.open};
}

static Start visit_sites(const Survey *survey, SourceReader *reader)
{
    const Config *config = survey->config;
    Start best = start_at(&(Site){0}, find_footing(reader, config, 0, 0));
    double best_score = -INFINITY;

    /* A visit only lowers a score, so no later site can beat one that is better than its own. */
    for (int i = 0; i < survey->site_count && survey->sites[i].score > best_score; i++) {
        const Site *site = &survey->sites[i];

        if (i >= VISITS_MAX && (best.dry || i >= VISITS_MAX * VISITS_MAX)) {
            break;
        }
        Footing footing = find_footing(reader, config, site->x, site->z);
        double cost =
            footing.open ? TREE_COST * rate_cover(reader, config, site, footing.top) : UNFIT_COST;

        if (site->score - cost > best_score) {
            best_score = site->score - cost;
            best = start_at(site, footing);
        }
    }
    return best;
}

bool start_find(const Source *source, Start *out, Error *error)
{
    Survey *survey = calloc(1, sizeof *survey);

    if (!survey) {
        return error_no_memory(error);
    }
    survey->config = source_config(source);

    SourceReader *reader = source_reader_create(source, error);
    bool ok = reader && list_sites(survey, source_generator(source), error);

    if (ok) {
        *out = visit_sites(survey, reader);
    }
    source_reader_destroy(reader);
    free(survey);
    return ok;
}
