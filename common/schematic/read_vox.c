/* Places the models of a MagicaVoxel scene in one box. Its z is up and its y runs north. */
#include "common/schematic/vox_file.h"
#include "common/voxel/foreign_name.h"

enum {
    SCENE_DEPTH_MAX = 128,
    SCENE_VISITS_MAX = 1 << 19,
    OVERLAP_MAX = 4, /* voxels to place, per cell that the box may have */
};

typedef struct {
    const VoxModel *model;
    VoxTransform transform;
} VoxInstance;

typedef struct {
    VoxFile file;
    Buffer instances; /* of VoxInstance */
    int visits;
    uint64_t voxel_count;
    int64_t low[3], high[3];   /* the bounds of the instances, both included */
    BlockId cells[VOX_COLORS]; /* 0, which is air, before a colour's first use */
    Schematic *out;
} VoxScene;

static VoxTransform compose(const VoxTransform *outer, const VoxTransform *inner)
{
    VoxTransform both;

    for (int i = 0; i < 3; i++) {
        both.column[i] = inner->column[outer->column[i]];
        both.sign[i] = (int8_t)(outer->sign[i] * inner->sign[outer->column[i]]);
        both.shift[i] = outer->shift[i] + outer->sign[i] * inner->shift[outer->column[i]];
    }
    return both;
}

/* One coordinate of a voxel in the scene. A model turns about the corner of its middle voxel. */
static int64_t place_along(const VoxInstance *instance, int axis, const int32_t voxel[3])
{
    const VoxTransform *transform = &instance->transform;
    const int from = (uint8_t)transform->column[axis];
    const int64_t offset = voxel[from] - instance->model->size[from] / 2;

    return transform->shift[axis] + (transform->sign[axis] > 0 ? offset : -offset - 1);
}

static bool add_instance(VoxScene *scene, int32_t index, VoxTransform transform, Error *error)
{
    if ((size_t)index >= scene->file.models.size / sizeof(VoxModel)) {
        return schematic_broken(error, "a model is missing");
    }

    const VoxInstance instance = {(const VoxModel *)scene->file.models.data + index, transform};
    const int32_t *size = instance.model->size;
    const int32_t corners[2][3] = {{0, 0, 0}, {size[0] - 1, size[1] - 1, size[2] - 1}};

    if (instance.model->voxel_count == 0 && (size[0] == 0 || size[1] == 0 || size[2] == 0)) {
        return true;
    }
    for (int i = 0; i < 2 * 3; i++) {
        const int axis = i % 3;
        const int64_t at = place_along(&instance, axis, corners[i / 3]);
        const bool first = scene->instances.size == 0 && i < 3;

        scene->low[axis] = first || at < scene->low[axis] ? at : scene->low[axis];
        scene->high[axis] = first || at > scene->high[axis] ? at : scene->high[axis];
    }
    scene->voxel_count += instance.model->voxel_count;
    if (scene->voxel_count > (uint64_t)scene->out->cells_max * OVERLAP_MAX) {
        return error_set(
            error, "the build is too large: it has too many voxels; save it in smaller parts");
    }
    return buffer_append(&scene->instances, &instance, sizeof instance, error);
}

static bool visit(VoxScene *scene, int32_t id, const VoxTransform *outer, int depth, Error *error)
{
    const VoxNode *node = vox_file_node(&scene->file, id);

    if (!node) {
        return schematic_broken(error, "an object is missing");
    }
    if (depth > SCENE_DEPTH_MAX || ++scene->visits > SCENE_VISITS_MAX) {
        return error_set(error, "the scene has too many objects, or a group that holds itself; "
                                "merge its objects and save it again");
    }
    if (node->hidden ||
        (node->layer >= 0 && node->layer < VOX_LAYERS && scene->file.layer_hidden[node->layer])) {
        scene->out->omitted[OMITTED_HIDDEN_OBJECTS]++;
        return true;
    }

    const VoxTransform transform = compose(outer, &node->transform);
    bool ok = node->model < 0 || add_instance(scene, node->model, transform, error);

    for (ByteCursor children = node->children; ok && children.at != children.end;) {
        ok = visit(scene, cursor_little_endian(&children), &transform, depth + 1, error);
    }
    return ok;
}

/* In a file with no scene graph, the models are the frames of an animation. */
static bool collect_instances(VoxScene *scene, Error *error)
{
    int64_t *frames = &scene->out->omitted[OMITTED_FRAMES];

    if (scene->file.nodes.size == 0) {
        *frames = (int64_t)(scene->file.models.size / sizeof(VoxModel)) - 1;
        return add_instance(scene, 0, VOX_IDENTITY, error);
    }
    *frames = scene->file.later_frames;
    return visit(scene, 0, &VOX_IDENTITY, 0, error);
}

static bool add_color(VoxScene *scene, int color, Error *error)
{
    char name[BLOCK_NAME_SIZE];

    foreign_name_from_color(scene->file.palette[color], name);
    scene->out->omitted[OMITTED_MATERIALS] += scene->file.has_material[color];
    return schematic_add_name(scene->out, name, &scene->cells[color], error);
}

static bool place_instance(VoxScene *scene, const VoxInstance *instance, Error *error)
{
    const VoxModel *model = instance->model;

    for (size_t i = 0; i < model->voxel_count; i++) {
        const uint8_t *bytes = model->voxels + i * VOX_VOXEL_BYTES;
        const int32_t voxel[3] = {bytes[0], bytes[1], bytes[2]};
        const int color = bytes[3];

        if (voxel[0] >= model->size[0] || voxel[1] >= model->size[1] ||
            voxel[2] >= model->size[2]) {
            return schematic_broken(error, "a voxel lies outside its model");
        }
        if (color && !scene->cells[color] && !add_color(scene, color, error)) {
            return false;
        }

        const int x = (int)(place_along(instance, 0, voxel) - scene->low[0]);
        const int z = (int)(scene->high[1] - place_along(instance, 1, voxel));

        if (color) {
            template_column(&scene->out->template, x,
                            z)[place_along(instance, 2, voxel) - scene->low[2]] =
                scene->cells[color];
        }
    }
    return true;
}

static bool fill_box(VoxScene *scene, Error *error)
{
    const VoxInstance *instances = (const VoxInstance *)scene->instances.data;
    const Template *template = &scene->out->template;

    if (!instances) {
        return error_set(error, "the scene shows nothing; unhide an object and save it again");
    }

    bool ok = schematic_allocate(scene->out, scene->high[0] - scene->low[0] + 1,
                                 scene->high[2] - scene->low[2] + 1,
                                 scene->high[1] - scene->low[1] + 1, error) &&
              schematic_add_name(scene->out, "minecraft:air", &scene->cells[0], error);

    for (size_t i = 0; ok && i < template_volume(template); i++) {
        template->cells[i] = scene->cells[0];
    }
    for (size_t i = 0; ok && i < scene->instances.size / sizeof *instances; i++) {
        ok = place_instance(scene, &instances[i], error);
    }
    return ok;
}

bool schematic_read_vox(ByteCursor file, Schematic *out, Error *error)
{
    VoxScene scene = {.out = out};
    const bool ok = vox_file_parse(file, &scene.file, error) && collect_instances(&scene, error) &&
                    fill_box(&scene, error);

    out->format = SCHEMATIC_VOX;
    vox_file_free(&scene.file);
    buffer_free(&scene.instances);
    return ok;
}
