/* Trees as meshes: those of smooth terrain, or the one of --tree. */
#include <math.h>

#include "view/app/session.h"
#include "view/scenery/trees/single_tree.h"
#include "view/scenery/trees/tree_stream.h"

static const double FRAMING = 1.1;    /* the picture's height divided by the tree's */
static const float PLANE_REACH = 320; /* blocks */

typedef struct {
    TreeStream *stream; /* NULL unless the terrain is smooth */
    SingleTree *single;
    int regrowths;
} TreesModule;

static void frame_single_tree(const SingleTree *single, Session *session)
{
    const TreeVariantMesh *form = single_tree_form(single);
    double half = fmax(form->height / 2.0,
                       (double)form->radius * session->launch->height / session->launch->width);
    double distance = form->radius + FRAMING * half / tan(session->settings->fov * M_PI / 360);

    rig_circle(&session->rig, (Vec3){0.5, form->height / 2, 0.5}, distance, 0);
}

static bool grow_single_tree(TreesModule *trees, Session *session, Error *error)
{
    const Config *config = session_config(session);
    const Species *species = config_find_species(config, session->launch->tree, error);
    SingleTree *single =
        species ? single_tree_create(config, species, trees->regrowths, error) : NULL;

    if (single) {
        single_tree_destroy(trees->single);
        trees->single = single;
        frame_single_tree(single, session);
    }
    return single != NULL;
}

static bool start(void *state, Session *session, Error *error)
{
    return !session->launch->tree || grow_single_tree(state, session, error);
}

static void stop(void *state)
{
    TreesModule *trees = state;

    tree_stream_destroy(trees->stream);
    single_tree_destroy(trees->single);
}

typedef bool TreeStreamUpdate(TreeStream *stream, Vec3 eye, int reach, Error *error);

/* Meshes reach as far as blocks would. Beyond that the far terrain has a canopy. */
static bool update_tree_meshes(TreesModule *trees, const Session *session, TreeStreamUpdate *update,
                               Error *error)
{
    if (trees->single || session_shows_blocks(session)) {
        tree_stream_destroy(trees->stream);
        trees->stream = NULL;
        return true;
    }
    if (!trees->stream) {
        trees->stream =
            tree_stream_create(session_config(session), session_generator(session), error);
    }
    return trees->stream && update(trees->stream, session_camera(session).position,
                                   session->settings->distance * CHUNK_SIDE, error);
}

/* After a failure, the previous trees stay in view. */
static void step(void *state, Session *session, const PlayerControls *controls, double seconds)
{
    TreesModule *trees = state;

    (void)seconds;
    if (trees->single && controls->regrow) {
        trees->regrowths++;
        (void)grow_single_tree(trees, session, &session->warning);
    }
    (void)update_tree_meshes(trees, session, tree_stream_update, &session->warning);
}

static bool finish_loading(void *state, Session *session, Error *error)
{
    return update_tree_meshes(state, session, tree_stream_settle, error);
}

static void show(const void *state, const Session *session, Scene *scene)
{
    const TreesModule *trees = state;

    (void)session;
    if (trees->single) {
        scene->trees = &trees->single->scene;
        scene->view_distance = PLANE_REACH;
        scene->sea_level = 0;
    } else if (trees->stream) {
        scene->trees = tree_stream_scene(trees->stream);
    }
}

const SessionModule TREES_MODULE = {.state_size = sizeof(TreesModule),
                                    .start = start,
                                    .stop = stop,
                                    .step = step,
                                    .finish_loading = finish_loading,
                                    .show = show};
