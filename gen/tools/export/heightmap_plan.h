/* Which files a heightmap has. */
#ifndef OROGEN_GEN_TOOLS_EXPORT_HEIGHTMAP_PLAN_H
#define OROGEN_GEN_TOOLS_EXPORT_HEIGHTMAP_PLAN_H

#include "gen/tools/export/export.h"
#include "gen/tools/export/relief_grid.h"

#define MASK_FOLDER "masks"

enum {
    MASK_STEM_SIZE = NAME_SIZE + 16, /* with a number that makes it unique */
    HEIGHTMAP_NAME_SIZE = MASK_STEM_SIZE + 64,
};

typedef struct {
    const ExportRequest *request;
    bool is_png;
    bool single_file; /* only the heights, with no folder, masks or sidecar */
    const Config *config;
    int mask_count;
    ReliefGrid grid;
    int width, depth; /* samples in each file */
    int across, down; /* counts of tiles; 1 if untiled */
    char stems[CONFIG_BIOMES_MAX][MASK_STEM_SIZE];
} HeightmapPlan;

/* Within the output folder. */
typedef struct {
    char text[HEIGHTMAP_NAME_SIZE];
} HeightmapName;

/* Fails if the result would not fit the format or the disk. */
bool heightmap_plan(HeightmapPlan *plan, const ExportRequest *request, Error *error);

/* Tiles are numbered row by row from the north-west. */
Rect heightmap_tile(const HeightmapPlan *plan, int tile);
HeightmapName heightmap_name(const HeightmapPlan *plan, int tile);
HeightmapName heightmap_mask_name(const HeightmapPlan *plan, int tile, int biome);

#endif
