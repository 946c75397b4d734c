/* The insides of a generator and its scratch, for the files that implement generator.h. */
#ifndef OROGEN_GEN_ENGINE_GENERATOR_STATE_H
#define OROGEN_GEN_ENGINE_GENERATOR_STATE_H

#include "gen/engine/generator.h"
#include "gen/engine/structures/tile_works.h"
#include "gen/engine/terrain/ground.h"
#include "gen/engine/terrain/ores.h"
#include "gen/engine/terrain/plants.h"
#include "gen/engine/terrain/volumes.h"

struct Generator {
    const Config *config;
    FieldPrograms fields;
    const Monitor *monitor; /* or NULL */
    LevelCache *cache;
    DrainageModel drainage;
    GroundPass ground;
    Ores ores;
    CaveCarver carver;
    Volumes volumes;
    Forest forest;
    Plants plants;
    Structures structures;
};

struct Scratch {
    const FieldPrograms *fields; /* the generator's, or `fast_fields` */
    FieldPrograms fast_fields;
    bool has_tile;
    ChunkPos tile_corner;
    SampledColumns tile;
    TreeList tree_list;
    TileWorks works;
    SampledColumns spare; /* holds nothing from one call to the next */
    CaveCache caves;
    VolumeTile *volume_tile; /* made on first use, if the config has volumes or cave biomes */
    DrainageReader drainage;
};

/* Sets the error for a level's tile that could not be had, and returns false. */
static inline bool generator_fail(const Generator *gen, Error *error)
{
    return monitor_check(gen->monitor, error) && error_no_memory(error);
}

/* Fails if any sampling since the last call ran out of memory or was cancelled. */
static inline bool scratch_check(const Generator *gen, Scratch *scratch, Error *error)
{
    bool failed = scratch->drainage.failed;

    scratch->drainage.failed = false;
    return !failed || generator_fail(gen, error);
}

#endif
