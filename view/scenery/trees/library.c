#include "view/scenery/trees/library.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "common/base/number.h"
#include "common/base/random.h"
#include "gen/engine/trees/model.h"
#include "view/scenery/season/foliage.h"

static int16_t pack(float value)
{
    return (int16_t)lrintf(clamp_float(value * TREE_UNITS, INT16_MIN, INT16_MAX));
}

static PackedTreeVertex pack_vertex(const TreeVertex *vertex)
{
    TreePoint at = vertex->position;
    TreePoint normal = vertex->normal;
    float length = vertex->openness;

    return (PackedTreeVertex){
        pack(at.x),
        pack(at.y),
        pack(at.z),
        pack(vertex->u),
        {pack(normal.x * length), pack(normal.y * length), pack(normal.z * length)},
        pack(vertex->v)};
}

static bool add_quad(TreeLibrary *library, TreeVariantMesh *form, const TreeQuad *quad,
                     Error *error)
{
    PackedTreeVertex packed[TREE_QUAD_VERTICES];

    for (int i = 0; i < TREE_QUAD_VERTICES; i++) {
        TreePoint at = quad->corners[i].position;
        uint64_t words[sizeof *packed / sizeof(uint64_t)];

        packed[i] = pack_vertex(&quad->corners[i]);
        memcpy(words, &packed[i], sizeof words);
        library->packed.hash = random_fork(library->packed.hash ^ words[0], words[1]);
        form->height = max_float(form->height, at.y);
        form->radius = max_float(form->radius, sqrtf(at.x * at.x + at.z * at.z));
    }
    return buffer_append(&library->packed.vertices, packed, sizeof packed, error);
}

static bool add_detail(TreeLibrary *library, TreeVariantMesh *form, const Skeleton *skeleton,
                       TreeDetail detail, Error *error)
{
    TreeMesh mesh;
    bool added = tree_mesh_build(&mesh, skeleton, detail, error);

    for (TreePart part = 0; added && part < TREE_PART_COUNT; part++) {
        size_t first =
            library->packed.vertices.size / (TREE_QUAD_VERTICES * sizeof(PackedTreeVertex));
        int count = tree_mesh_quad_count(&mesh, part);

        form->quads[detail][part] = (QuadRange){(int32_t)first, count};
        for (int i = 0; added && i < count; i++) {
            added = add_quad(library, form, &tree_mesh_quads(&mesh, part)[i], error);
        }
    }
    tree_mesh_free(&mesh);
    return added;
}

static TreeMaterial material_of(const Config *config, const Species *species, TreePart part)
{
    BlockId block = part == TREE_BARK ? species->log : species->leaves;

    return (TreeMaterial){config->blocks.info[block].color, (uint8_t)tree_texture_of(species, part),
                          (uint8_t)season_foliage_kind(config, block),
                          config->blocks.info[block].tinted};
}

bool tree_library_add(TreeLibrary *library, TreeVariantMesh *form, const Config *config,
                      const Species *species, uint64_t seed, TreeDetail finest, TreeDetail coarsest,
                      Error *error)
{
    TreeModel model;
    TreeTrace tracing;
    bool added = tree_model_trace(&model, &tracing, species, seed, error);

    *form = (TreeVariantMesh){.materials = {material_of(config, species, TREE_BARK),
                                            material_of(config, species, TREE_FOLIAGE)}};
    for (TreeDetail detail = finest; added && detail <= coarsest; detail++) {
        added = add_detail(library, form, &tracing.skeleton, detail, error);
    }
    tree_model_free(&model);
    skeleton_free(&tracing.skeleton);
    return added;
}

TreeTile *tree_tile_create(const TreeLibrary *library, const Config *config, ChunkPos corner,
                           const PlacedTree *trees, int count, Error *error)
{
    TreeTile *tile = malloc(sizeof *tile + (size_t)count * sizeof *tile->trees);

    if (!tile) {
        (void)error_no_memory(error);
        return NULL;
    }
    *tile = (TreeTile){.corner = corner, .low = (float)config->height, .count = count};
    for (int i = 0; i < count; i++) {
        PlacedTree tree = trees[i];
        const TreeVariantMesh *form = &library->forms[tree.species][tree.variant];
        const Biome *biome = &config->biomes[tree.biome];

        tile->trees[i] = (TreeInstance){
            .form = form,
            .foot = tree.foot,
            .orientation = tree.orientation,
            .climate = (uint8_t)(UINT8_MAX * season_climate(biome)),
            .chance = (uint8_t)random_at(random_mix(config->seed), tree.foot.x, tree.foot.z),
            .tint = biome->tint,
        };
        tile->low = min_float(tile->low, (float)tree.foot.y);
        tile->high = max_float(tile->high, (float)tree.foot.y + form->height);
        tile->overhang = max_float(tile->overhang, form->radius);
    }
    return tile;
}
