/* Models made of boxes: the animals and the aircraft. A view draws all its boxes in one call. */
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

#include "common/base/buffer.h"
#include "view/render/pass.h"
#include "view/scenery/creatures/box.h"

enum {
    BOX_VERTICES = 36,
    BOX_TRIANGLES = 12,
};

/* A box as box.vert reads it. */
typedef struct {
    vec3s corners[BOX_CORNERS]; /* from the camera */
    float finish[4];            /* gloss, glow, sky light, lamp light */
    uint8_t paint[4];           /* colour and skin */
    uint8_t unwrap_corner[4];
    uint8_t unwrap_size[4];
} BoxInstance;

/* The instances of one model. */
typedef struct {
    ViewBounds bounds;
    int count;
} BoxGroup;

typedef struct {
    GLuint vertices, buffer, skins;
    bool has_skins; /* they come from the command line's pack, so they never change */
    Buffer instances, groups;
} CreaturesPass;

static bool create(void *state, Error *error)
{
    CreaturesPass *own = state;
    GLuint location = 0;

    (void)error;
    own->skins = gl_texture_create(GL_TEXTURE_2D_ARRAY, GL_LINEAR);
    glGenVertexArrays(1, &own->vertices);
    glGenBuffers(1, &own->buffer);
    glBindVertexArray(own->vertices);
    glBindBuffer(GL_ARRAY_BUFFER, own->buffer);
    for (size_t corner = 0; corner < BOX_CORNERS; corner++) {
        gl_instance_floats(location++, 3, GL_FLOAT, sizeof(BoxInstance),
                           offsetof(BoxInstance, corners) + corner * sizeof(vec3s));
    }
    gl_instance_floats(location++, 4, GL_FLOAT, sizeof(BoxInstance), offsetof(BoxInstance, finish));
    gl_instance_floats(location++, 4, GL_UNSIGNED_BYTE, sizeof(BoxInstance),
                       offsetof(BoxInstance, paint));
    gl_instance_floats(location++, 4, GL_UNSIGNED_BYTE, sizeof(BoxInstance),
                       offsetof(BoxInstance, unwrap_corner));
    gl_instance_floats(location, 4, GL_UNSIGNED_BYTE, sizeof(BoxInstance),
                       offsetof(BoxInstance, unwrap_size));
    return true;
}

static void destroy(void *state)
{
    CreaturesPass *own = state;

    glDeleteTextures(1, &own->skins);
    glDeleteBuffers(1, &own->buffer);
    glDeleteVertexArrays(1, &own->vertices);
    buffer_free(&own->instances);
    buffer_free(&own->groups);
}

static void upload_skins(CreaturesPass *own, const SkinSet *skins)
{
    glBindTexture(GL_TEXTURE_2D_ARRAY, own->skins);
    glTexImage3D(GL_TEXTURE_2D_ARRAY, 0, GL_SRGB8_ALPHA8, SKIN_WIDTH * skins->scale,
                 SKIN_HEIGHT * skins->scale, SKIN_COUNT, 0, GL_RGBA, GL_UNSIGNED_BYTE, skins->rgba);
    /* Levels coarser than the unwrap's unit would mix its faces. */
    glTexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_MAX_LEVEL, __builtin_ctz(skins->scale));
    glTexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    glGenerateMipmap(GL_TEXTURE_2D_ARRAY);
    own->has_skins = true;
}

static bool add_model(CreaturesPass *own, const BoxModel *model, Vec3 camera, Error *error)
{
    vec3s origin = {{(float)(model->position.x - camera.x), (float)(model->position.y - camera.y),
                     (float)(model->position.z - camera.z)}};
    BoxGroup group = {{origin, origin}, model->box_count};

    for (int i = 0; i < model->box_count; i++) {
        Box box = box_moved(box_turned(model->boxes[i], glms_vec3_zero(), model->attitude), origin);
        BoxInstance instance = {
            .finish = {box.gloss, box.glow, model->sky_light, model->lamp_light},
            .paint = {box.color.r, box.color.g, box.color.b, box.skin},
            .unwrap_corner = {box.unwrap.u, box.unwrap.v},
            .unwrap_size = {box.unwrap.width, box.unwrap.height, box.unwrap.depth},
        };

        for (int corner = 0; corner < BOX_CORNERS; corner++) {
            instance.corners[corner] = box.corners[corner];
            group.bounds.min = glms_vec3_minv(group.bounds.min, box.corners[corner]);
            group.bounds.max = glms_vec3_maxv(group.bounds.max, box.corners[corner]);
        }
        if (!buffer_append(&own->instances, &instance, sizeof instance, error)) {
            return false;
        }
    }
    return buffer_append(&own->groups, &group, sizeof group, error);
}

static bool prepare(void *state, const RenderFrame *frame, Error *error)
{
    CreaturesPass *own = state;
    const AnimalScene *animals = frame->scene->animals;
    const AircraftScene *aircraft = frame->scene->aircraft;
    Vec3 camera = frame->scene->camera.position;

    own->instances.size = 0;
    own->groups.size = 0;
    if (animals && !own->has_skins) {
        upload_skins(own, animals->skins);
    }
    for (int i = 0; animals && i < animals->count; i++) {
        if (!add_model(own, &animals->models[i], camera, error)) {
            return false;
        }
    }
    return !aircraft || add_model(own, &aircraft->model, camera, error);
}

/* Uploads the boxes of the models that may be in view, and counts them. */
static int upload_seen(const CreaturesPass *own, const View *view)
{
    const BoxGroup *groups = (const BoxGroup *)own->groups.data;
    const BoxInstance *next = (const BoxInstance *)own->instances.data;
    int count = 0;

    glBindBuffer(GL_ARRAY_BUFFER, own->buffer);
    glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)own->instances.size, NULL, GL_STREAM_DRAW);
    BoxInstance *seen = glMapBuffer(GL_ARRAY_BUFFER, GL_WRITE_ONLY);
    if (!seen) {
        return 0;
    }
    for (size_t i = 0; i < own->groups.size / sizeof *groups; i++) {
        if (view_sees(view, groups[i].bounds)) {
            memcpy(&seen[count], next, groups[i].count * sizeof *next);
            count += groups[i].count;
        }
        next += groups[i].count;
    }
    return glUnmapBuffer(GL_ARRAY_BUFFER) ? count : 0;
}

static void draw(void *state, const RenderFrame *frame, const View *view)
{
    const CreaturesPass *own = state;
    int count = own->instances.size > 0 ? upload_seen(own, view) : 0;

    if (count == 0) {
        return;
    }
    if (view->kind == VIEW_SHADOW) {
        glDisable(GL_CULL_FACE);
    } else {
        frame_apply_wireframe(frame);
    }
    frame_use(frame, (ProgramSource){"box.vert", "box.frag",
                                     view->kind == VIEW_SHADOW ? "#define CASTER" : NULL});
    gl_texture_bind(UNIT_SCRATCH, GL_TEXTURE_2D_ARRAY, own->skins);
    glBindVertexArray(own->vertices);
    glDrawArraysInstanced(GL_TRIANGLES, 0, BOX_VERTICES, count);
    frame->stats->draw_calls++;
    frame->stats->triangles += (int64_t)count * BOX_TRIANGLES;
}

const Pass CREATURES_PASS = {
    .views = VIEW_MAIN | VIEW_SHADOW | VIEW_MIRROR,
    .state_size = sizeof(CreaturesPass),
    .create = create,
    .destroy = destroy,
    .prepare = prepare,
    .draw = draw,
};
