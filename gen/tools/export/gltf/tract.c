#include "gen/tools/export/gltf/tract.h"

#include "gen/engine/expr/exact_math.h"

static const float OPACITY[TRACT_PART_COUNT] = {[TRACT_SOLID] = 1,
                                                [TRACT_PLANTS] = 1,
                                                [TRACT_GLOWING] = 1,
                                                [TRACT_CLEAR] = 0.5F,
                                                [TRACT_WATER] = 0.75F};

/* The curve of IEC 61966-2-1. */
static double srgb_to_linear(double value)
{
    return value <= 0.04045 ? value / 12.92 : exact_pow((value + 0.055) / 1.055, 2.4);
}

void tract_init(Tract *tract, const Source *source, Area area)
{
    tract->source = source;
    tract->config = source_config(source);
    tract->area = area;
    inks_init(&tract->inks, tract->config);
    for (int value = 0; value <= UINT8_MAX; value++) {
        tract->linear[value] = (float)srgb_to_linear((double)value / UINT8_MAX);
    }
}

TractPart tract_part_of(const Tract *tract, BlockId block)
{
    const BlockInfo *info = &tract->config->blocks.info[block];

    if (info->kind == BLOCK_KIND_PLANT) {
        return TRACT_PLANTS;
    }
    if (info->transparent) {
        return info->kind == BLOCK_KIND_LIQUID ? TRACT_WATER : TRACT_CLEAR;
    }
    return info->emissive ? TRACT_GLOWING : TRACT_SOLID;
}

GltfColor tract_color(const Tract *tract, BlockId block, BiomeId biome)
{
    const BlockInfo *info = &tract->config->blocks.info[block];
    Color color = info->tinted ? ink_to_color(ink_from_color(info->color) * tract->inks.tint[biome])
                               : info->color;

    return (GltfColor){tract->linear[color.r], tract->linear[color.g], tract->linear[color.b],
                       OPACITY[tract_part_of(tract, block)]};
}

Area tract_around(const Tract *tract, Area piece, int margin)
{
    return area_overlap(tract->area, (Area){piece.x - margin, piece.z - margin,
                                            piece.width + 2 * margin, piece.depth + 2 * margin});
}

static int tiles_along(int start, int length)
{
    return (length + (start & (TILE_SIDE - 1)) + TILE_SIDE - 1) / TILE_SIDE;
}

int64_t tract_piece_count(Area area)
{
    return (int64_t)tiles_along(area.x, area.width) * tiles_along(area.z, area.depth);
}

Area tract_piece(Area area, int64_t index)
{
    int across = tiles_along(area.x, area.width);

    return area_overlap(area, (Area){(area.x & -TILE_SIDE) + (int)(index % across) * TILE_SIDE,
                                     (area.z & -TILE_SIDE) + (int)(index / across) * TILE_SIDE,
                                     TILE_SIDE, TILE_SIDE});
}

bool tract_read(SourceReader *reader, Area columns, TractVisitor *visit, void *context,
                Error *error)
{
    for (int64_t tile = 0; tile < tract_piece_count(columns); tile++) {
        ChunkRange range = area_chunks(tract_piece(columns, tile));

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
