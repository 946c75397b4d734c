/* Meshes of an area's land, made one piece at a time. A position is in blocks from the area's
 * lowest corner at y = 0, on the world's own axes, which are glTF's. */
#ifndef OROGEN_GEN_TOOLS_EXPORT_GLTF_TERRAIN_MESH_H
#define OROGEN_GEN_TOOLS_EXPORT_GLTF_TERRAIN_MESH_H

#include "gen/tools/export/gltf/part.h"
#include "gen/tools/map/colors.h"
#include "gen/world/source/source.h"

typedef enum {
    TERRAIN_SOLID,
    TERRAIN_PLANTS,
    TERRAIN_GLOWING,
    TERRAIN_CLEAR,
    TERRAIN_WATER,
    TERRAIN_PART_COUNT,
} TerrainPart;

/* Shared by any number of threads. */
typedef struct {
    const Source *source;
    const Config *config;
    Area area;
    MapColors colors;
    float linear[UINT8_MAX + 1]; /* by sRGB value */
} TerrainMesh;

/* One thread's working memory. */
typedef struct {
    SourceReader *reader;
    Scratch *scratch;
} TerrainMeshWorker;

/* Adds to `parts` the mesh of `piece`, which lies within the area and within one tile. */
typedef bool TerrainMesher(const TerrainMesh *mesh, const TerrainMeshWorker *worker, Area piece,
                           GltfPart parts[TERRAIN_PART_COUNT], Error *error);

/* The faces of blocks that touch air, something clear or the outside of the area, merged. */
TerrainMesher terrain_mesh_blocks;

/* The ground and the water over it, through the middle of each column. */
TerrainMesher terrain_mesh_smooth;

void terrain_mesh_init(TerrainMesh *mesh, const Source *source, Area area);

TerrainPart terrain_mesh_part_of(const TerrainMesh *mesh, BlockId block);
GltfColor terrain_mesh_color(const TerrainMesh *mesh, BlockId block, BiomeId biome);

/* The columns of the area that are within `margin` of the piece. */
Area terrain_mesh_around(const TerrainMesh *mesh, Area piece, int margin);

/* The tiles that the area touches, each cut to the area, by z and then x. */
int64_t terrain_mesh_piece_count(Area area);
Area terrain_mesh_piece(Area area, int64_t index);

/* Called with a chunk, and the requested columns that lie in it. */
typedef void TerrainVisitor(void *context, const Chunk *chunk, Area columns);

/* Fails on a chunk that is missing. */
bool terrain_mesh_read(SourceReader *reader, Area columns, TerrainVisitor *visit, void *context,
                       Error *error);

#endif
