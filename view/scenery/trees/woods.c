#include "view/scenery/trees/woods.h"

#include <math.h>
#include <stdlib.h>

#include "common/base/number.h"
#include "common/os/worker_pool.h"

enum {
    RINGS = WOODS_REACH_MAX / TILE_SIDE + 1, /* of tiles around the eye's */
    WINDOW = 2 * RINGS + 1,
    SLOTS = WINDOW * WINDOW,
};

/* A tile as seen from the eye's own. */
typedef struct {
    int x, z;
    int gap; /* blocks between the two, at least */
} Offset;

/* Holds one of the tiles that are a whole number of windows apart. */
typedef struct {
    bool claimed;
    ChunkPos corner; /* of the tile that the worker last took on */
    Grove *found;    /* waits to be taken */
    Grove *shown;    /* the owner's alone */
} Slot;

struct Woods {
    const Config *config;
    const Generator *gen;
    Offset offsets[SLOTS]; /* nearest first */
    TreeLibrary library;   /* complete before any grove is found */
    Scratch *scratch;
    PlacedTree placed[TILE_TREES_MAX];

    WorkerPool team; /* its lock is over this group */
    ChunkPos centre;
    int reach;
    bool idle, failed;
    Error failure;
    Slot slots[SLOTS];

    const Grove *groves[SLOTS];
    TreeScene scene;
};

static int wrapped(int32_t corner)
{
    return floor_mod(corner / TILE_CHUNKS, WINDOW);
}

/* The slot of the tile that is `index`th nearest, or NULL if that is out of reach. */
static Slot *nearest_slot(Woods *woods, int index, ChunkPos *corner)
{
    if (index >= SLOTS || woods->offsets[index].gap >= woods->reach) {
        return NULL;
    }
    *corner = (ChunkPos){woods->centre.x + TILE_CHUNKS * woods->offsets[index].x,
                         woods->centre.z + TILE_CHUNKS * woods->offsets[index].z};
    return &woods->slots[wrapped(corner->z) * WINDOW + wrapped(corner->x)];
}

static Slot *claim_slot(Woods *woods)
{
    ChunkPos corner;
    Slot *slot;

    for (int i = 0; (slot = nearest_slot(woods, i, &corner)); i++) {
        if (!slot->claimed || !chunk_pos_equal(slot->corner, corner)) {
            slot->claimed = true;
            slot->corner = corner;
            break;
        }
    }
    return slot;
}

static bool grow_species(Woods *woods, int index, Error *error)
{
    const Species *species = &woods->config->species[index];
    TreeForm *forms = woods->library.forms[index];
    bool grown = true;

    for (int i = 0; grown && i < TREE_VARIANTS && forms[i].height == 0 && !woods->team.stopping;
         i++) {
        grown = tree_library_add(&woods->library, &forms[i], woods->config, species,
                                 generator_tree_seed(woods->config, species, i), TREE_DETAIL_NEAR,
                                 TREE_DETAIL_FAR, error);
    }
    return grown;
}

static bool grow_library(Woods *woods, Error *error)
{
    for (int i = 0; i < woods->config->biome_count; i++) {
        const Biome *biome = &woods->config->biomes[i];

        for (int k = 0; k < biome->tree_count; k++) {
            if (!grow_species(woods, biome->trees[k].species, error)) {
                return false;
            }
        }
    }
    return true;
}

static Grove *find_grove(Woods *woods, ChunkPos corner, Error *error)
{
    int count;

    if (!generator_list_trees(woods->gen, corner, woods->scratch, woods->placed, &count, error)) {
        return NULL;
    }
    return grove_create(&woods->library, woods->config, corner, woods->placed, count, error);
}

static void work(void *context)
{
    Woods *woods = context;
    Error error;
    bool sound = grow_library(woods, &error);

    worker_pool_lock(&woods->team);
    while (sound && !woods->team.stopping) {
        Slot *slot = claim_slot(woods);

        if (!slot) {
            woods->idle = true;
            worker_pool_wake(&woods->team);
            worker_pool_wait(&woods->team);
            continue;
        }
        worker_pool_unlock(&woods->team);
        Grove *grove = find_grove(woods, slot->corner, &error);

        worker_pool_lock(&woods->team);
        free(slot->found);
        slot->found = grove;
        sound = grove != NULL;
    }
    if (!sound) {
        woods->failed = true;
        woods->failure = error;
    }
    worker_pool_wake(&woods->team);
    worker_pool_unlock(&woods->team);
}

static int compare_offsets(const void *left, const void *right)
{
    const Offset *a = left;
    const Offset *b = right;

    return a->gap != b->gap ? a->gap - b->gap : (a->z - b->z) * WINDOW + a->x - b->x;
}

static void list_offsets(Offset *offsets)
{
    for (int i = 0; i < SLOTS; i++) {
        int x = i % WINDOW - RINGS;
        int z = i / WINDOW - RINGS;

        offsets[i] = (Offset){
            x, z, (int)(TILE_SIDE * hypot(max_int(abs(x) - 1, 0), max_int(abs(z) - 1, 0)))};
    }
    qsort(offsets, SLOTS, sizeof *offsets, compare_offsets);
}

Woods *woods_create(const Config *config, const Generator *gen, Error *error)
{
    Woods *woods = calloc(1, sizeof *woods);

    if (!woods) {
        (void)error_no_memory(error);
        return NULL;
    }
    woods->config = config;
    woods->gen = gen;
    list_offsets(woods->offsets);
    worker_pool_init(&woods->team);
    woods->scratch = scratch_create(gen, error);
    if (!woods->scratch || !worker_pool_add(&woods->team, work, woods, error)) {
        woods_destroy(woods);
        return NULL;
    }
    return woods;
}

void woods_destroy(Woods *woods)
{
    if (!woods) {
        return;
    }
    worker_pool_stop(&woods->team);
    for (int i = 0; i < SLOTS; i++) {
        free(woods->slots[i].found);
        free(woods->slots[i].shown);
    }
    buffer_free(&woods->library.packed.vertices);
    scratch_destroy(woods->scratch);
    free(woods);
}

static void aim(Woods *woods, Vec3 eye, int reach)
{
    ChunkPos centre = {TILE_CHUNKS * (int32_t)floor(eye.x / TILE_SIDE),
                       TILE_CHUNKS * (int32_t)floor(eye.z / TILE_SIDE)};

    if (!chunk_pos_equal(centre, woods->centre) || reach != woods->reach) {
        woods->centre = centre;
        woods->reach = reach;
        woods->idle = false;
        worker_pool_wake(&woods->team);
    }
}

static void take_groves(Woods *woods)
{
    ChunkPos corner;
    Slot *slot;

    woods->scene = (TreeScene){
        .packed = &woods->library.packed, .groves = woods->groves, .reach = (float)woods->reach};
    for (int i = 0; (slot = nearest_slot(woods, i, &corner)); i++) {
        if (slot->found) {
            free(slot->shown);
            slot->shown = slot->found;
            slot->found = NULL;
        }
        if (slot->shown && slot->shown->count > 0 && chunk_pos_equal(slot->shown->corner, corner)) {
            woods->groves[woods->scene.grove_count++] = slot->shown;
        }
    }
}

static bool update(Woods *woods, Vec3 eye, int reach, bool wait, Error *error)
{
    worker_pool_lock(&woods->team);
    aim(woods, eye, min_int(reach, WOODS_REACH_MAX));
    while (wait && !woods->idle && !woods->failed) {
        worker_pool_wait(&woods->team);
    }
    take_groves(woods);

    bool failed = woods->failed;

    if (failed) {
        (void)error_set(error, "Trees stopped: %s", woods->failure.message);
    }
    worker_pool_unlock(&woods->team);
    return !failed;
}

bool woods_update(Woods *woods, Vec3 eye, int reach, Error *error)
{
    return update(woods, eye, reach, false, error);
}

bool woods_settle(Woods *woods, Vec3 eye, int reach, Error *error)
{
    return update(woods, eye, reach, true, error);
}

const TreeScene *woods_scene(const Woods *woods)
{
    return woods->scene.grove_count > 0 ? &woods->scene : NULL;
}
