/* Reads an expanded grammar as the moves of a turtle, which draws a skeleton. */
#ifndef OROGEN_GEN_ENGINE_TREES_TURTLE_H
#define OROGEN_GEN_ENGINE_TREES_TURTLE_H

#include "gen/engine/trees/grammar.h"
#include "gen/engine/trees/skeleton.h"

typedef enum {
    DIALECT_TURTLE, /* turns are about the turtle's own axes */
    DIALECT_WORLD,  /* turns are about x, y and z */
} Dialect;

enum {
    TRUNK_RADIUS_LIMIT = 4,
    LEAF_SIZE_LIMIT = 8,
};

/* Each is the key of the same name in a species' "grammar". */
typedef struct {
    Dialect dialect;
    double angle, angle_jitter; /* degrees */
    double length, length_jitter, length_decay;
    double trunk_radius, radius_decay;
    double droop;
    double leaf_size, leaf_aspect;
} TurtleStyle;

/* Adds to `skeleton`, which is empty before. If the word has no leaves, each tip gets one. */
bool turtle_draw(const TurtleStyle *style, const Grammar *grammar, GrammarWord word, Random *random,
                 Skeleton *skeleton, Error *error);

#endif
