#include "gen/engine/hydrology/basins.h"

#include <stdlib.h>

enum {
    CONTEXT = BASIN_REACH + 3, /* posts beyond the map: a run, its last neighbours, their blur */
    SIDE = BASIN_MAP_SIDE + 2 * CONTEXT,
    POSTS = SIDE * SIDE,
};

typedef struct {
    float height[POSTS];
    float smooth[POSTS]; /* small bumps would end runs early */
    int32_t next[POSTS];
} Posts;

static bool sample_posts(const Survey *survey, const BasinMap *map, Posts *posts)
{
    SurveyGrid grid = {.x = (map->first_x - CONTEXT) * POST_SPACING,
                       .z = (map->first_z - CONTEXT) * POST_SPACING,
                       .step = POST_SPACING,
                       .width = SIDE,
                       .depth = SIDE,
                       .out[SURVEY_HEIGHT] = posts->height};

    return survey_sample(survey, &grid);
}

static float blurred(const float *at)
{
    float sides = at[-1] + at[1] + at[-SIDE] + at[SIDE];
    float corners = at[-SIDE - 1] + at[-SIDE + 1] + at[SIDE - 1] + at[SIDE + 1];

    return (8 * at[0] + 2 * sides + corners) / 20;
}

static int steepest_way(const float *smooth, int post)
{
    const float diagonal = 0.70710678F;
    int best = post;
    float steepest = 0;

    for (int dz = -1; dz <= 1; dz++) {
        for (int dx = -1; dx <= 1; dx++) {
            int other = post + dz * SIDE + dx;
            float slope = (smooth[post] - smooth[other]) * (dx && dz ? diagonal : 1);

            if (slope > steepest) {
                steepest = slope;
                best = other;
            }
        }
    }
    return best;
}

/* Posts at the rim of the arrays get wrong links, but no run from the map gets that far. */
static void link_posts(Posts *posts, float sea_floor)
{
    for (int i = SIDE + 1; i < POSTS - SIDE - 1; i++) {
        posts->smooth[i] = blurred(posts->height + i);
    }
    for (int i = SIDE + 1; i < POSTS - SIDE - 1; i++) {
        bool at_sea = posts->height[i] < sea_floor && posts->smooth[i] < sea_floor;

        posts->next[i] = at_sea ? i : steepest_way(posts->smooth, i);
    }
}

static void follow_runs(const Posts *posts, BasinMap *map)
{
    for (int j = 0; j < BASIN_MAP_SIDE; j++) {
        for (int i = 0; i < BASIN_MAP_SIDE; i++) {
            int post = (j + CONTEXT) * SIDE + i + CONTEXT;

            for (int step = 0; step < BASIN_REACH && posts->next[post] != post; step++) {
                post = posts->next[post];
            }
            map->owners[j][i].x = (int8_t)((post % SIDE - CONTEXT - BASIN_MARGIN) >> SQUARE_SHIFT);
            map->owners[j][i].z = (int8_t)((post / SIDE - CONTEXT - BASIN_MARGIN) >> SQUARE_SHIFT);
        }
    }
}

BasinMap *basin_map_create(const Survey *survey, CellPos square)
{
    BasinMap *map = malloc(sizeof *map);
    Posts *posts = calloc(1, sizeof *posts);

    if (map) {
        map->square = square;
        map->first_x = square.x * SQUARE_POSTS - BASIN_MARGIN;
        map->first_z = square.z * SQUARE_POSTS - BASIN_MARGIN;
    }
    if (map && posts && sample_posts(survey, map, posts)) {
        link_posts(posts, (float)survey->config->sea_level - SURVEY_SEA_DEPTH);
        follow_runs(posts, map);
    } else {
        free(map);
        map = NULL;
    }
    free(posts);
    return map;
}
