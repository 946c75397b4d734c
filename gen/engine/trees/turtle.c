#include "gen/engine/trees/turtle.h"

#include <stdlib.h>

#include "common/base/number.h"
#include "gen/engine/expr/exact_math.h"
#include "gen/engine/trees/point.h"

enum {
    NO_SEGMENT = -1,
    HALF_TURN = 180, /* degrees */
};

static const float THINNING = 0.7F;   /* by a bare ! */
static const float SHORTENING = 0.9F; /* by a bare " */
static const float TIP_TAPER = 0.5F;
static const float LENGTH_LIMIT = 1e6F; /* keeps every position finite */

typedef struct {
    float cos, sin;
} TurtleRotation;

/* What [ saves. */
typedef struct {
    TreePoint at, heading, left;
    float length, radius, droop;
    int segment; /* the segment that ends here */
} TurtlePose;

typedef struct {
    const TurtleStyle *style;
    Random *random;
    Skeleton *skeleton;
    TurtlePose *pose; /* the top of a stack */
    TurtleRotation default_turn;
} Turtle;

static TurtleRotation rotation_of(double degrees)
{
    double angle = degrees * (EXACT_PI / HALF_TURN);

    return (TurtleRotation){(float)exact_cos(angle), (float)exact_sin(angle)};
}

/* Rodrigues' formula. */
static inline TreePoint rotated(TreePoint vector, TreePoint axis, TurtleRotation turn)
{
    TreePoint swung = weighted_sum(vector, turn.cos, cross(axis, vector), turn.sin);

    return weighted_sum(swung, 1, axis, dot(axis, vector) * (1 - turn.cos));
}

static float argument(Turtle *turtle, const GrammarSymbol *symbol, float fallback)
{
    if (symbol->low == symbol->high) {
        return symbol->has_argument ? symbol->low : fallback;
    }
    return symbol->low + (symbol->high - symbol->low) * random_float(turtle->random);
}

static float jitter(Turtle *turtle, double most)
{
    return most > 0 ? (float)most * (2 * random_float(turtle->random) - 1) : 0;
}

/* Sets the heading, and orthonormalises the axes so that rounding errors do not add up. */
static void aim(TurtlePose *pose, TreePoint heading, TreePoint left)
{
    pose->heading = normalize_or(heading, pose->heading);
    pose->left =
        normalize_or(weighted_sum(left, 1, pose->heading, -dot(left, pose->heading)), pose->left);
}

static void rotate(Turtle *turtle, const GrammarSymbol *symbol, TreePoint axis, bool forwards)
{
    TurtlePose *pose = turtle->pose;
    TurtleRotation turn = turtle->default_turn;

    if (symbol->has_argument || turtle->style->angle_jitter > 0) {
        float degrees = argument(turtle, symbol, (float)turtle->style->angle);

        turn = rotation_of(degrees + jitter(turtle, turtle->style->angle_jitter));
    }
    turn.sin = forwards ? turn.sin : -turn.sin;
    if (turtle->style->dialect == DIALECT_WORLD) { /* where `left` plays no part */
        pose->heading = rotated(pose->heading, axis, turn);
    } else {
        aim(pose, rotated(pose->heading, axis, turn), rotated(pose->left, axis, turn));
    }
}

static void steer_by_world(Turtle *turtle, const GrammarSymbol *symbol)
{
    char code = symbol->code;

    if (code == '$' || code == '%') {
        rotate(turtle, symbol, TREE_UP, code == '$');
    } else if (code == '^' || code == '&') {
        rotate(turtle, symbol, (TreePoint){1, 0, 0}, code == '^');
    } else if (code == '*' || code == '/') {
        rotate(turtle, symbol, (TreePoint){0, 0, 1}, code == '*');
    }
}

static void steer_by_turtle(Turtle *turtle, const GrammarSymbol *symbol)
{
    TurtlePose *pose = turtle->pose;
    char code = symbol->code;

    if (code == '+' || code == '-') {
        rotate(turtle, symbol, cross(pose->heading, pose->left), code == '+');
    } else if (code == '&' || code == '^') {
        rotate(turtle, symbol, pose->left, code == '&');
    } else if (code == '/' || code == '\\') {
        rotate(turtle, symbol, pose->heading, code == '/');
    } else if (code == '|') {
        pose->heading = weighted_sum(pose->heading, -1, TREE_UP, 0);
        pose->left = weighted_sum(pose->left, -1, TREE_UP, 0);
    } else if (code == '$') {
        pose->left = normalize_or(cross(TREE_UP, pose->heading), pose->left);
    }
}

/* Until the drawing ends, a segment's `to_radius` is that of its thickest child, or negative. */
static void add_segment(Turtle *turtle, TreePoint from)
{
    Skeleton *skeleton = turtle->skeleton;
    TurtlePose *pose = turtle->pose;

    if (pose->segment != NO_SEGMENT) {
        TreeSegment *parent = &skeleton->segments[pose->segment];

        parent->to_radius = max_float(parent->to_radius, pose->radius);
    }
    skeleton_add_segment(skeleton, (TreeSegment){from, pose->at, pose->radius, -1});
    pose->segment = skeleton->segment_count - 1;
}

static void advance(Turtle *turtle, const GrammarSymbol *symbol)
{
    TurtlePose *pose = turtle->pose;
    TreePoint from = pose->at;
    float length = pose->length * argument(turtle, symbol, 1);

    length *= 1 + jitter(turtle, turtle->style->length_jitter);
    pose->at = weighted_sum(from, 1, pose->heading, length);
    pose->at.y = max_float(pose->at.y, 0);
    if (symbol->code == 'F') {
        add_segment(turtle, from);
    } else {
        pose->segment = NO_SEGMENT;
    }
    if (pose->droop != 0) {
        aim(pose, weighted_sum(pose->heading, 1, TREE_UP, -pose->droop), pose->left);
    }
}

static void add_leaf(Turtle *turtle, TreePoint centre, TreePoint heading, float fraction)
{
    float radius = min_float((float)turtle->style->leaf_size * fraction, LEAF_SIZE_LIMIT);
    float half_height = radius * (float)turtle->style->leaf_aspect;

    if (radius > 0) {
        skeleton_add_leaf(turtle->skeleton, (TreeLeaf){centre, heading, radius, half_height});
    }
}

static void resize(TurtlePose *pose, float length_factor, float radius_factor)
{
    pose->length = clamp_float(pose->length * length_factor, 0, LENGTH_LIMIT);
    pose->radius = clamp_float(pose->radius * radius_factor, 0, TRUNK_RADIUS_LIMIT);
}

static void interpret(Turtle *turtle, const GrammarSymbol *symbol)
{
    const TurtleStyle *style = turtle->style;
    TurtlePose *pose = turtle->pose;

    switch (symbol->code) {
    case 'F':
    case 'f':
        advance(turtle, symbol);
        break;
    case 'L':
    case '{':
        add_leaf(turtle, pose->at, pose->heading, argument(turtle, symbol, 1));
        break;
    case '[':
        *++turtle->pose = *pose;
        resize(turtle->pose, (float)style->length_decay, (float)style->radius_decay);
        break;
    case ']':
        turtle->pose--;
        break;
    case '!':
        resize(pose, 1, argument(turtle, symbol, THINNING));
        break;
    case '"':
        resize(pose, argument(turtle, symbol, SHORTENING), 1);
        break;
    case '~':
        pose->droop = argument(turtle, symbol, pose->droop);
        break;
    default:
        (style->dialect == DIALECT_WORLD ? steer_by_world : steer_by_turtle)(turtle, symbol);
    }
}

static void finish_tips(Turtle *turtle)
{
    Skeleton *skeleton = turtle->skeleton;
    bool bare = skeleton->leaf_count == 0;

    for (int i = 0; i < skeleton->segment_count; i++) {
        TreeSegment *segment = &skeleton->segments[i];

        if (segment->to_radius < 0 && bare) {
            add_leaf(turtle, segment->to, normalize_or(segment_vector(*segment), TREE_UP), 1);
        }
        segment->to_radius = max_float(segment->to_radius, TIP_TAPER * segment->from_radius);
    }
}

static int deepest_nesting(const Grammar *grammar, GrammarWord word)
{
    int deepest = 0;

    for (int i = 0, depth = 0; i < word.count; i++) {
        char code = grammar->symbols[word.symbols[i]].code;

        depth += (code == '[') - (code == ']');
        deepest = max_int(deepest, depth);
    }
    return deepest;
}

bool turtle_draw(const TurtleStyle *style, const Grammar *grammar, GrammarWord word, Random *random,
                 Skeleton *skeleton, Error *error)
{
    TurtlePose *stack = calloc((size_t)deepest_nesting(grammar, word) + 1, sizeof *stack);
    Turtle turtle = {style, random, skeleton, stack, rotation_of(style->angle)};

    if (!stack) {
        return error_no_memory(error);
    }
    *stack = (TurtlePose){.heading = TREE_UP,
                          .left = {-1, 0, 0},
                          .length = (float)style->length,
                          .radius = (float)style->trunk_radius,
                          .droop = (float)style->droop,
                          .segment = NO_SEGMENT};
    for (int i = 0; i < word.count; i++) {
        interpret(&turtle, &grammar->symbols[word.symbols[i]]);
    }
    finish_tips(&turtle);
    free(stack);
    return !skeleton->out_of_memory || error_no_memory(error);
}
