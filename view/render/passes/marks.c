/* Draws the scene's marks, and the aimed block as one more. The processor picks the faces that can
 * be seen, and the vertex shader reads them from a buffer texture: llvmpipe would pay for each
 * instance of an instanced draw as for a draw call. */
#include <math.h>
#include <string.h>

#include "common/base/buffer.h"
#include "view/render/pass.h"

enum {
    FACE_VERTICES = 6,
    BATCHES_MAX = MARK_LISTS_MAX + 1,
};

/* A mark stands this far off the blocks that it covers, and further where depth is less precise. */
static const float MARGIN_BLOCKS = 0.003F;
static const float MARGIN_PER_DISTANCE = 0.0004F;
static const float FIRST_GLOW = 0.35F;
static const float LAST_GLOW = 0.9F;

static const ProgramSource COLOR_PROGRAM = {"marks.vert", "marks.frag", NULL};
static const ProgramSource DEPTH_PROGRAM = {"marks.vert", "marks.frag", "#define DEPTH_ONLY"};

/* A rectangle as marks.vert reads it. Its corners are equal on one axis. */
typedef struct {
    vec3s low; /* from the camera */
    uint8_t fill[4];
    vec3s high;
    uint8_t line[4];
} MarkFace;

typedef struct {
    int first, count; /* faces */
    bool through, outermost;
} MarkBatch;

typedef struct {
    GLuint buffer, texture;
    Buffer faces;
    MarkBatch batches[BATCHES_MAX];
    int batch_count;
} MarksPass;

static void destroy(void *state)
{
    MarksPass *own = state;

    glDeleteTextures(1, &own->texture);
    glDeleteBuffers(1, &own->buffer);
    buffer_free(&own->faces);
}

/* A dark outline, and a golden glow that grows as the block breaks. */
static Mark mark_of_aim(const SceneAim *aim)
{
    static const float gold[3] = {255, 209, 115};
    const float glow = aim->progress > 0 ? glm_lerp(FIRST_GLOW, LAST_GLOW, aim->progress) : 0;
    const float srgb_gamma = 2.2F;
    Mark mark = {.corner = aim->block, .line = {0, 0, 0, 230}};

    for (int i = 0; i < 3; i++) {
        mark.low[i] = (float)aim->bounds.min[i] / BOX_UNITS;
        mark.high[i] = (float)aim->bounds.max[i] / BOX_UNITS;
        mark.fill[i] = (uint8_t)(gold[i] * powf(min_float(glow / LAST_GLOW, 1), 1 / srgb_gamma));
    }
    mark.fill[3] = (uint8_t)(UINT8_MAX * glow * glow);
    return mark;
}

static ViewBounds bounds_of(const Mark *mark, Vec3 camera)
{
    const double corner[3] = {mark->corner.x - camera.x, mark->corner.y - camera.y,
                              mark->corner.z - camera.z};
    ViewBounds box;
    float distance = 0;

    for (int i = 0; i < 3; i++) {
        box.min.raw[i] = (float)(corner[i] + mark->low[i]);
        box.max.raw[i] = (float)(corner[i] + mark->high[i]);
        distance = max_float(distance, max_float(box.min.raw[i], -box.max.raw[i]));
    }
    const float margin = max_float(MARGIN_BLOCKS, distance * MARGIN_PER_DISTANCE);

    return (ViewBounds){glms_vec3_subs(box.min, margin), glms_vec3_adds(box.max, margin)};
}

static MarkFace face_of(const Mark *mark, ViewBounds box, int axis, float level)
{
    MarkFace face = {.low = box.min, .high = box.max};

    face.low.raw[axis] = face.high.raw[axis] = level;
    memcpy(face.fill, mark->fill, sizeof face.fill);
    memcpy(face.line, mark->line, sizeof face.line);
    return face;
}

/* Writes the faces that are turned to the camera, which from inside are all six, and counts them.
 */
static int seen_faces(const Mark *mark, ViewBounds box, MarkFace out[BOX_FACES])
{
    int count = 0;

    for (int axis = 0; axis < 3; axis++) {
        if (box.min.raw[axis] > 0) {
            out[count++] = face_of(mark, box, axis, box.min.raw[axis]);
        } else if (box.max.raw[axis] < 0) {
            out[count++] = face_of(mark, box, axis, box.max.raw[axis]);
        }
    }
    if (count > 0) {
        return count;
    }
    for (int axis = 0; axis < 3; axis++) {
        out[count++] = face_of(mark, box, axis, box.min.raw[axis]);
        out[count++] = face_of(mark, box, axis, box.max.raw[axis]);
    }
    return count;
}

static bool add_list(MarksPass *own, const MarkList *list, const Scene *scene, Error *error)
{
    const View view = view_of_camera(&scene->camera, scene->width, scene->height);
    MarkBatch batch = {(int)(own->faces.size / sizeof(MarkFace)), 0, list->through,
                       list->outermost};

    for (int i = 0; i < list->count; i++) {
        const ViewBounds box = bounds_of(&list->marks[i], scene->camera.position);

        if (!view_sees(&view, box)) {
            continue;
        }
        if (!buffer_reserve(&own->faces, BOX_FACES * sizeof(MarkFace), error)) {
            return false;
        }
        const int count = seen_faces(&list->marks[i], box,
                                     (MarkFace *)own->faces.data + batch.first + batch.count);

        batch.count += count;
        own->faces.size += count * sizeof(MarkFace);
    }
    if (batch.count > 0) {
        own->batches[own->batch_count++] = batch;
    }
    return true;
}

/* Someone who stands in a tall plant aims at it, and should not be boxed in. */
static bool add_aim(MarksPass *own, const Scene *scene, Error *error)
{
    const Mark mark = mark_of_aim(&scene->aim);
    MarkFace faces[BOX_FACES];

    return seen_faces(&mark, bounds_of(&mark, scene->camera.position), faces) == BOX_FACES ||
           add_list(own, &(MarkList){.marks = &mark, .count = 1}, scene, error);
}

static void upload(MarksPass *own)
{
    if (!own->buffer) {
        glGenBuffers(1, &own->buffer);
        glGenTextures(1, &own->texture);
    }
    glBindBuffer(GL_TEXTURE_BUFFER, own->buffer);
    glBufferData(GL_TEXTURE_BUFFER, (GLsizeiptr)own->faces.size, own->faces.data, GL_STREAM_DRAW);
    glBindTexture(GL_TEXTURE_BUFFER, own->texture);
    glTexBuffer(GL_TEXTURE_BUFFER, GL_RGBA32UI, own->buffer);
}

static bool prepare(void *state, const RenderFrame *frame, Error *error)
{
    MarksPass *own = state;
    const Scene *scene = frame->scene;

    own->faces.size = 0;
    own->batch_count = 0;
    for (int i = 0; i < scene->marks.count; i++) {
        if (!add_list(own, &scene->marks.lists[i], scene, error)) {
            return false;
        }
    }
    if (scene->aim.active && !add_aim(own, scene, error)) {
        return false;
    }
    if (own->batch_count > 0) {
        upload(own);
    }
    return true;
}

static void draw_batch(const RenderFrame *frame, ProgramSource source, MarkBatch batch, bool hidden)
{
    const GLuint program = frame_use(frame, source);

    glDepthFunc(hidden ? GL_LESS : GL_GEQUAL);
    glUniform1i(glGetUniformLocation(program, "u_hidden"), hidden);
    glUniform1i(glGetUniformLocation(program, "u_first_face"), batch.first);
    frame_draw(frame, GL_TRIANGLES, batch.count * FACE_VERTICES);
}

/* A depth pre-pass, after which only the nearest faces pass the test. */
static void draw_outermost(const RenderFrame *frame, MarkBatch batch)
{
    glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    glDepthMask(GL_TRUE);
    draw_batch(frame, DEPTH_PROGRAM, batch, false);
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    glDepthMask(GL_FALSE);
    draw_batch(frame, COLOR_PROGRAM, batch, false);
}

static void draw(void *state, const RenderFrame *frame, const View *view)
{
    const MarksPass *own = state;

    (void)view;
    if (own->batch_count == 0) {
        return;
    }
    gl_texture_bind(UNIT_SCRATCH, GL_TEXTURE_BUFFER, own->texture);
    glDepthMask(GL_FALSE);
    glDisable(GL_CULL_FACE);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    for (int i = 0; i < own->batch_count; i++) {
        if (own->batches[i].through) {
            draw_batch(frame, COLOR_PROGRAM, own->batches[i], true);
        }
    }
    for (int i = 0; i < own->batch_count; i++) {
        if (!own->batches[i].outermost) {
            draw_batch(frame, COLOR_PROGRAM, own->batches[i], false);
        }
    }
    /* Last, as the depth that these write would hide the others. */
    for (int i = 0; i < own->batch_count; i++) {
        if (own->batches[i].outermost) {
            draw_outermost(frame, own->batches[i]);
        }
    }
}

const Pass MARKS_PASS = {
    .views = VIEW_MAIN,
    .state_size = sizeof(MarksPass),
    .destroy = destroy,
    .prepare = prepare,
    .draw = draw,
};
