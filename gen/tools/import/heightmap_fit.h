/* Chooses the size, height and sea level of a world that suits a heightmap. */
#ifndef OROGEN_GEN_TOOLS_IMPORT_HEIGHTMAP_FIT_H
#define OROGEN_GEN_TOOLS_IMPORT_HEIGHTMAP_FIT_H

#include "common/image/raster_file.h"
#include "common/voxel/coords.h"

typedef struct {
    const char *path;
    const char *config_path; /* where the config will be */
    double scale;            /* blocks along a pixel's shorter side */
    double blocks_per_metre; /* 0 to choose */
    int world_height;        /* 0 to choose */
    int origin_x, origin_z;
    int width, depth; /* of a raw file; 0 to find out */
    bool guess_encoding;
    ColorEncoding encoding;
    bool rivers; /* even in a HEIGHTMAP_BLOCKS */
} HeightmapRequest;

typedef enum {
    HEIGHTMAP_METRES,  /* real elevation */
    HEIGHTMAP_BLOCKS,  /* 16 bits that span the world's height, as in our exports */
    HEIGHTMAP_PICTURE, /* brightness with no unit */
} HeightmapKind;

typedef struct {
    HeightmapKind kind;
    RasterFormat format;
    ColorEncoding encoding;
    int width, depth; /* in samples */
    double scale_x, scale_z;
    Area area;
    int world_height, sea_level;
    double lowest, highest;      /* in the file: metres, or 0 to 1 for a picture */
    bool has_sea;                /* at 0 metres */
    double land_y, peak_y;       /* of the lowest and the highest land */
    double tree_line, snow_line; /* as y */
    bool height_is_assumed;      /* neither the request, a sidecar nor the samples gave it */
    bool needs_size;             /* set on failure: a raw file is not square */
} HeightmapFit;

bool heightmap_fit(const HeightmapRequest *request, HeightmapFit *fit, Error *error);

#endif
