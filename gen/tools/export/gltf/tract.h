/* Meshes of an area's land, made one piece at a time. A position is in blocks from the area's
 * lowest corner at y = 0, on the world's own axes, which are glTF's. */
#ifndef OROGEN_GEN_TOOLS_EXPORT_GLTF_TRACT_H
#define OROGEN_GEN_TOOLS_EXPORT_GLTF_TRACT_H

#include "gen/tools/export/gltf/part.h"
#include "gen/tools/map/ink.h"
#include "gen/world/source/source.h"

typedef enum {
    TRACT_SOLID,
    TRACT_PLANTS,
    TRACT_GLOWING,
    TRACT_CLEAR,
    TRACT_WATER,
    TRACT_PART_COUNT,
} TractPart;

/* Shared by any number of threads. */
typedef struct {
    const Source *source;
    const Config *config;
    Area area;
    Inks inks;
    float linear[UINT8_MAX + 1]; /* by sRGB value */
} Tract;

/* One thread's. */
typedef struct {
    SourceReader *reader;
    Scratch *scratch;
} TractWorker;

/* Adds to `parts` the mesh of `piece`, which lies within the area and within one tile. */
typedef bool TractMesher(const Tract *tract, const TractWorker *worker, Area piece,
                         GltfPart parts[TRACT_PART_COUNT], Error *error);

/* The faces of blocks that touch air, something clear or the outside of the area, merged. */
TractMesher tract_mesh_blocks;

/* The ground and the water over it, through the middle of each column. */
TractMesher tract_mesh_smooth;

void tract_init(Tract *tract, const Source *source, Area area);

TractPart tract_part_of(const Tract *tract, BlockId block);
GltfColor tract_color(const Tract *tract, BlockId block, BiomeId biome);

/* The columns of the area that are within `margin` of the piece. */
Area tract_around(const Tract *tract, Area piece, int margin);

/* The tiles that the area touches, each cut to the area, by z and then x. */
int64_t tract_piece_count(Area area);
Area tract_piece(Area area, int64_t index);

/* Is given a chunk, and those of its columns that were asked for. */
typedef void TractVisitor(void *context, const Chunk *chunk, Area columns);

/* Fails on a chunk that is missing. */
bool tract_read(SourceReader *reader, Area columns, TractVisitor *visit, void *context,
                Error *error);

#endif
