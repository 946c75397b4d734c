/* The insides of a generator and its scratch, for the files that implement generator.h. */
#ifndef OROGEN_GEN_ENGINE_GENERATOR_STATE_H
#define OROGEN_GEN_ENGINE_GENERATOR_STATE_H

#include "gen/engine/terrain/ground.h"
#include "gen/engine/terrain/ores.h"
#include "gen/engine/terrain/plants.h"
#include "gen/engine/trees/forest.h"

struct Generator {
    const Config *config;
    Fields fields;
    Drainage drainage;
    Ground ground;
    Ores ores;
    Carver carver;
    Forest forest;
    Plants plants;
};

struct Scratch {
    bool has_tile;
    ChunkPos tile_corner;
    Plot tile;
    Stand stand;
    Plot spare; /* holds nothing from one call to the next */
    CaveCache caves;
    DrainageReader drainage;
};

/* Whether all that was sampled since the last call is sound. */
static inline bool scratch_check(Scratch *scratch, Error *error)
{
    bool failed = scratch->drainage.failed;

    scratch->drainage.failed = false;
    return !failed || error_no_memory(error);
}

#endif
