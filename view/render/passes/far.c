/* The smooth heightfield, with its water and woods. */

#include "common/os/clock.h"
#include "view/render/far_store.h"
#include "view/render/pass.h"

/* Pixels by which a mesh may stray from its tile's heights. */
static const float DETAILED_ERROR = 1.25F;
static const float PLAIN_ERROR = 3.5F;

/* Blocks from the camera at which single trees have merged into a canopy. */
static const float DETAILED_WOODS_REACH = FAR_LEVEL_REACH * (FAR_MESH_SIDE << FAR_TREE_LEVEL_MAX);
static const float PLAIN_WOODS_REACH = 400;

typedef enum {
    STYLE_PLAIN, /* without detail, and in the mirror */
    STYLE_BESIDE_BLOCKS,
    STYLE_SMOOTH,
    STYLE_COUNT,
} FarStyle;

#define SHOWS(land, water) "#define HAS_LAND " #land "\n#define HAS_WATER " #water "\n"

/* By FarStyle, and then for land, water and shore. */
static const ProgramSource GROUND[STYLE_COUNT][FAR_PART_SKIRTS] = {
    {{"far.vert", "far_plain.frag", SHOWS(1, 0) "#define PLAIN"},
     {"far.vert", "far_plain.frag", SHOWS(0, 1) "#define PLAIN"},
     {"far.vert", "far_plain.frag", SHOWS(1, 1) "#define PLAIN"}},
    {{"far.vert", "far.frag", SHOWS(1, 0)},
     {"far.vert", "far.frag", SHOWS(0, 1)},
     {"far.vert", "far.frag", SHOWS(1, 1)}},
    {{"far.vert", "far.frag", SHOWS(1, 0) "#define SMOOTH"},
     {"far.vert", "far.frag", SHOWS(0, 1) "#define SMOOTH"},
     {"far.vert", "far.frag", SHOWS(1, 1) "#define SMOOTH"}},
};
static const ProgramSource CASTER = {"far.vert", "far_caster.frag", "#define CASTER"};
static const ProgramSource CEILING = {"far.vert", "far_ceiling.frag", "#define CEILING"};
static const ProgramSource BOXES = {"far_box.vert", "far_flat.frag", ""};
static const ProgramSource TREES = {"far_tree.vert", "far_tree.frag", ""};
static const ProgramSource PLAIN_TREES = {"far_tree.vert", "far_tree.frag", "#define PLAIN"};
static const ProgramSource TREE_CASTER = {"far_tree.vert", "far_tree.frag", "#define CASTER"};

typedef struct {
    FarStore *store;
    FarMask mask;
    FarLayout layout;
    int seen_count;
    const FarPiece *seen[FAR_SQUARES_MAX]; /* by the view being drawn, nearest first */
} FarPass;

/* One program's run through the pieces that are seen. */
typedef struct {
    const RenderFrame *frame;
    ProgramSource source;
    bool plain;
    bool in_use, shadowed;
    GLint corner; /* the location of u_corner */
} FarRun;

static bool create(void *state, Error *error)
{
    FarPass *far = state;

    far->store = far_store_create(error);
    return far->store != NULL;
}

static void destroy(void *state)
{
    FarPass *far = state;

    far_store_destroy(far->store);
}

/* The mask lists the chunks that are on the GPU, so blocks and heightfield meet while loading. */
static void lay_out(FarPass *far, const RenderFrame *frame)
{
    double start = clock_thread_cpu();
    const Scene *scene = frame->scene;
    float pixel_angle = (float)(2 * tan(scene->camera.fov * M_PI / 360) / scene->height);
    FarEye eye = {scene->camera.position,
                  pixel_angle * (scene->options.detail ? DETAILED_ERROR : PLAIN_ERROR),
                  scene->under_water};
    int count = 0;
    const StoredMesh *meshes = mesh_store_slots(frame->meshes, &count);

    far_mask_clear(&far->mask, scene->camera.position);
    for (int i = 0; i < count; i++) {
        if (meshes[i].pages.count > 0) {
            far_mask_add(&far->mask, meshes[i].pos);
        }
    }
    far_lay_out(scene->far, &far->mask, eye, &far->layout);
    frame->stats->cull_seconds += clock_thread_cpu() - start;
}

static bool prepare(void *state, const RenderFrame *frame, Error *error)
{
    FarPass *far = state;

    (void)error;
    far->layout.count = 0;
    if (frame->scene->far) {
        lay_out(far, frame);
    }
    size_t bytes = far_store_trim(far->store, &far->layout);

    frame->stats->mesh_bytes += bytes;
    frame->stats->buffer_bytes += bytes;
    return true;
}

static float woods_reach(bool plain)
{
    return plain ? PLAIN_WOODS_REACH : DETAILED_WOODS_REACH;
}

/* The program is chosen only once there is something to draw, which spares compiling the others.
 * Pieces beyond the shadow maps get a variant that does not read them. */
static void use_program(FarRun *run, const FarPiece *piece)
{
    const RenderFrame *frame = run->frame;
    bool shadowed = frame->scene->options.shadows && !run->plain &&
                    piece->distance < frame->cascades[CASCADE_COUNT - 1].reach;

    if (run->in_use && shadowed == run->shadowed) {
        return;
    }
    RenderFrame variant = *frame;

    variant.features &= shadowed ? ~0U : ~(unsigned)FEATURE_SHADOWS;

    GLuint program = frame_use(&variant, run->source);

    run->in_use = true;
    run->shadowed = shadowed;
    run->corner = glGetUniformLocation(program, "u_corner");
    glUniform1f(glGetUniformLocation(program, "u_woods_reach"), woods_reach(run->plain));
    glUniform1f(glGetUniformLocation(program, "u_trees_reach"), frame->scene->far->trees_reach);
}

static void draw_range(const RenderFrame *frame, FarIndexRange range)
{
    glDrawElements(GL_TRIANGLES, range.count, GL_UNSIGNED_SHORT,
                   gl_offset((size_t)range.first * sizeof(uint16_t)));
    frame->stats->draw_calls++;
    frame->stats->triangles += range.count / 3;
}

static void draw_ground(FarPass *far, FarRun run, FarPart first, FarPart last)
{
    for (int i = 0; i < far->seen_count; i++) {
        const FarPiece *piece = far->seen[i];
        FarIndexRange range = far_store_bind_ground(far->store, piece, &far->mask, first, last);

        if (range.count > 0) {
            use_program(&run, piece);
            far_store_bind_textures(far->store, piece->tile, run.plain);
            glUniform3f(run.corner, piece->x, piece->z,
                        (float)far_texel_step(piece->tile->square.level));
            draw_range(run.frame, range);
        }
    }
}

static void draw_trees(FarPass *far, FarRun run)
{
    for (int i = 0; i < far->seen_count && far->seen[i]->distance < woods_reach(run.plain); i++) {
        const FarPiece *piece = far->seen[i];
        FarIndexRange range = far_store_bind_trees(far->store, piece, &far->mask, !run.plain);

        if (range.count > 0) {
            use_program(&run, piece);
            glUniform3f(run.corner, piece->bounds.min.x, piece->bounds.min.z, 0);
            draw_range(run.frame, range);
        }
    }
}

static void draw_boxes(FarPass *far, const RenderFrame *frame)
{
    FarRun run = {frame, BOXES, .plain = true};

    for (int i = 0; i < far->seen_count; i++) {
        const FarPiece *piece = far->seen[i];
        int count = far_store_bind_boxes(far->store, piece, &far->mask);

        if (count > 0) {
            use_program(&run, piece);
            glUniform3f(run.corner, piece->x, piece->z,
                        (float)far_texel_step(piece->tile->square.level));
            glDrawArrays(GL_TRIANGLES, 0, count);
            frame->stats->draw_calls++;
            frame->stats->triangles += count / 3;
        }
    }
}

static void draw_shadows(FarPass *far, const RenderFrame *frame, const View *view)
{
    glDisable(GL_CULL_FACE);
    draw_ground(far, (FarRun){frame, CASTER, .plain = false}, FAR_PART_LAND, FAR_PART_SHORE);
    draw_boxes(far, frame);
    if (frame->cascades[view->cascade].reach > frame->scene->far->trees_reach / 2) {
        draw_trees(far, (FarRun){frame, TREE_CASTER, .plain = false});
    }
}

static void draw_picture(FarPass *far, const RenderFrame *frame, const View *view)
{
    const Scene *scene = frame->scene;
    bool plain = !scene->options.detail || view->kind == VIEW_MIRROR;
    FarStyle detailed = scene->far->smooth ? STYLE_SMOOTH : STYLE_BESIDE_BLOCKS;
    const ProgramSource *ground = GROUND[plain ? STYLE_PLAIN : detailed];
    FarPart skirts_as = scene->under_water ? FAR_PART_LAND : FAR_PART_SHORE;

    frame_apply_wireframe(frame);
    /* Boxes and trees are cheaper than the ground that they hide. */
    draw_boxes(far, frame);
    draw_trees(far, (FarRun){frame, plain ? PLAIN_TREES : TREES, .plain = plain});
    if (scene->under_water) {
        draw_ground(far, (FarRun){frame, ground[FAR_PART_LAND], .plain = plain}, FAR_PART_LAND,
                    FAR_PART_SHORE);
    } else {
        for (FarPart part = FAR_PART_LAND; part < FAR_PART_SKIRTS; part++) {
            draw_ground(far, (FarRun){frame, ground[part], .plain = plain}, part, part);
        }
    }
    /* Skirts are nearly always hidden, so they are always plain. The mirror cuts the world just
     * below its water, where they would show as lines. */
    if (view->kind == VIEW_MAIN) {
        draw_ground(far, (FarRun){frame, GROUND[STYLE_PLAIN][skirts_as], .plain = true},
                    FAR_PART_SKIRTS, FAR_PART_SKIRTS);
    }
    if (scene->under_water) {
        glDisable(GL_CULL_FACE);
        draw_ground(far, (FarRun){frame, CEILING, .plain = false}, FAR_PART_WATER, FAR_PART_SHORE);
    }
}

static void draw(void *state, const RenderFrame *frame, const View *view)
{
    FarPass *far = state;

    if (!frame->scene->far) {
        return;
    }
    far->seen_count = 0;
    for (int i = 0; i < far->layout.count; i++) {
        if (view_sees(view, far->layout.pieces[i].bounds)) {
            far->seen[far->seen_count++] = &far->layout.pieces[i];
        }
    }
    if (view->kind == VIEW_SHADOW) {
        draw_shadows(far, frame, view);
    } else {
        draw_picture(far, frame, view);
    }
}

const Pass FAR_PASS = {
    .views = VIEW_MAIN | VIEW_SHADOW | VIEW_MIRROR,
    .state_size = sizeof(FarPass),
    .create = create,
    .destroy = destroy,
    .prepare = prepare,
    .draw = draw,
};
