/* Trees as meshes: those of smooth terrain, or the one of --tree. */
#include <math.h>
#include <stdlib.h>

#include "view/app/session.h"
#include "view/scenery/trees/specimen.h"
#include "view/scenery/trees/woods.h"

static const double FRAMING = 1.1;    /* the picture's height over the lone tree's */
static const float PLANE_REACH = 320; /* blocks */

typedef struct {
    Woods *woods; /* NULL unless the terrain is smooth */
    Specimen *specimen;
    int regrowths;
} Trees;

static bool grow_specimen(Trees *trees, const Session *session, Error *error)
{
    const Config *config = session_config(session);
    const Species *species = config_find_species(config, session->launch->tree, error);
    Specimen *specimen = species ? specimen_create(config, species, trees->regrowths, error) : NULL;

    if (specimen) {
        specimen_destroy(trees->specimen);
        trees->specimen = specimen;
    }
    return specimen != NULL;
}

static void frame_specimen(const Specimen *specimen, Session *session)
{
    const TreeForm *form = specimen_form(specimen);
    double half = fmax(form->height / 2.0,
                       (double)form->radius * session->launch->height / session->launch->width);
    double distance = form->radius + FRAMING * half / tan(session->settings->fov * M_PI / 360);

    rig_circle(&session->rig, (Vec3){0.5, form->height / 2, 0.5}, distance, 0);
}

static void *create(Session *session, Error *error)
{
    Trees *trees = calloc(1, sizeof *trees);

    if (!trees) {
        (void)error_no_memory(error);
        return NULL;
    }
    if (session->launch->tree) {
        if (!grow_specimen(trees, session, error)) {
            free(trees);
            return NULL;
        }
        frame_specimen(trees->specimen, session);
    }
    return trees;
}

static void destroy(void *own)
{
    Trees *trees = own;

    woods_destroy(trees->woods);
    specimen_destroy(trees->specimen);
    free(trees);
}

typedef bool WoodsUpdate(Woods *woods, Vec3 eye, int reach, Error *error);

/* Meshes reach as far as blocks would. Beyond that the far terrain has a canopy. */
static bool tend_woods(Trees *trees, const Session *session, WoodsUpdate *update, Error *error)
{
    if (trees->specimen || session_shows_blocks(session)) {
        woods_destroy(trees->woods);
        trees->woods = NULL;
        return true;
    }
    if (!trees->woods) {
        trees->woods = woods_create(session_config(session), session_generator(session), error);
    }
    return trees->woods && update(trees->woods, session_camera(session).position,
                                  session->settings->distance * CHUNK_SIDE, error);
}

/* After a failure, what there was stays in view. */
static void step(void *own, Session *session, const Controls *controls, double seconds)
{
    Trees *trees = own;

    (void)seconds;
    if (trees->specimen && controls->regrow) {
        trees->regrowths++;
        if (grow_specimen(trees, session, &session->warning)) {
            frame_specimen(trees->specimen, session);
        }
    }
    (void)tend_woods(trees, session, woods_update, &session->warning);
}

static bool settle(void *own, Session *session, Error *error)
{
    return tend_woods(own, session, woods_settle, error);
}

static void show(const void *own, const Session *session, Scene *scene)
{
    const Trees *trees = own;

    (void)session;
    if (trees->specimen) {
        scene->trees = &trees->specimen->scene;
        scene->view_distance = PLANE_REACH;
        scene->sea_level = 0;
    } else if (trees->woods) {
        scene->trees = woods_scene(trees->woods);
    }
}

const Module TREES_MODULE = {
    .create = create, .destroy = destroy, .step = step, .settle = settle, .show = show};
