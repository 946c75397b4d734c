#include "gen/tools/export/gltf/terrain_mesh.h"

#include "gen/engine/expr/exact_math.h"

static const float OPACITY[TERRAIN_PART_COUNT] = {[TERRAIN_SOLID] = 1,
                                                  [TERRAIN_PLANTS] = 1,
                                                  [TERRAIN_GLOWING] = 1,
                                                  [TERRAIN_CLEAR] = 0.5F,
                                                  [TERRAIN_WATER] = 0.75F};

/* The curve of IEC 61966-2-1. */
static double srgb_to_linear(double value)
{
    return value <= 0.04045 ? value / 12.92 : exact_pow((value + 0.055) / 1.055, 2.4);
}

void terrain_mesh_init(TerrainMesh *mesh, const Source *source, Area area)
{
    mesh->source = source;
    mesh->config = source_config(source);
    mesh->area = area;
    map_colors_init(&mesh->colors, mesh->config);
    for (int value = 0; value <= UINT8_MAX; value++) {
        mesh->linear[value] = (float)srgb_to_linear((double)value / UINT8_MAX);
    }
}

TerrainPart terrain_mesh_part_of(const TerrainMesh *mesh, BlockId block)
{
    const BlockInfo *info = &mesh->config->blocks.info[block];

    if (info->kind == BLOCK_KIND_PLANT) {
        return TERRAIN_PLANTS;
    }
    if (info->transparent) {
        return info->kind == BLOCK_KIND_LIQUID ? TERRAIN_WATER : TERRAIN_CLEAR;
    }
    return info->emissive ? TERRAIN_GLOWING : TERRAIN_SOLID;
}

GltfColor terrain_mesh_color(const TerrainMesh *mesh, BlockId block, BiomeId biome)
{
    const BlockInfo *info = &mesh->config->blocks.info[block];
    Color color = info->tinted
                      ? color_from_float4(color_to_float4(info->color) * mesh->colors.tint[biome])
                      : info->color;

    return (GltfColor){mesh->linear[color.r], mesh->linear[color.g], mesh->linear[color.b],
                       OPACITY[terrain_mesh_part_of(mesh, block)]};
}

Area terrain_mesh_around(const TerrainMesh *mesh, Area piece, int margin)
{
    return area_overlap(mesh->area, (Area){piece.x - margin, piece.z - margin,
                                           piece.width + 2 * margin, piece.depth + 2 * margin});
}

static int tiles_along(int start, int length)
{
    return (length + (start & (TILE_SIDE - 1)) + TILE_SIDE - 1) / TILE_SIDE;
}

int64_t terrain_mesh_piece_count(Area area)
{
    return (int64_t)tiles_along(area.x, area.width) * tiles_along(area.z, area.depth);
}

Area terrain_mesh_piece(Area area, int64_t index)
{
    int across = tiles_along(area.x, area.width);

    return area_overlap(area, (Area){(area.x & -TILE_SIDE) + (int)(index % across) * TILE_SIDE,
                                     (area.z & -TILE_SIDE) + (int)(index / across) * TILE_SIDE,
                                     TILE_SIDE, TILE_SIDE});
}

bool terrain_mesh_read(SourceReader *reader, Area columns, TerrainVisitor *visit, void *context,
                       Error *error)
{
    for (int64_t tile = 0; tile < terrain_mesh_piece_count(columns); tile++) {
        ChunkRange range = area_chunks(terrain_mesh_piece(columns, tile));

        for (ChunkPos pos = range.min; pos.z <= range.max.z; pos.z++) {
            for (pos.x = range.min.x; pos.x <= range.max.x; pos.x++) {
                Area whole = {pos.x * CHUNK_SIDE, pos.z * CHUNK_SIDE, CHUNK_SIDE, CHUNK_SIDE};
                const Chunk *chunk = source_require_chunk(reader, pos, error);

                if (!chunk) {
                    return false;
                }
                visit(context, chunk, area_overlap(columns, whole));
            }
        }
    }
    return true;
}
