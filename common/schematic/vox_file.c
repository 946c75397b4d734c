#include "common/schematic/vox_file.h"

#include <stdlib.h>
#include <string.h>

enum {
    ID_BYTES = 4,
    MODEL_SIDE_MAX = 1 << 16, /* some programs exceed 256, though no voxel can lie there */
    NODES_MAX = 1 << 18,
    VALUE_SIZE = 64,
    CUBE_COLORS = 215, /* of the default palette; four ramps follow */
    RAMP_STEPS = 10,
};

/* The keys that matter, of any dictionary. A value is "" where its key is missing. */
typedef struct {
    char hidden[VALUE_SIZE], translation[VALUE_SIZE], rotation[VALUE_SIZE], type[VALUE_SIZE];
} VoxDictionary;

static void read_string(ByteCursor *chunk, char out[VALUE_SIZE])
{
    const uint32_t length = (uint32_t)cursor_little_endian(chunk);
    const uint8_t *text = cursor_take(chunk, length);

    memset(out, 0, VALUE_SIZE);
    if (text) {
        memcpy(out, text, length < VALUE_SIZE ? length : VALUE_SIZE - 1);
    }
}

static VoxDictionary read_dictionary(ByteCursor *chunk)
{
    static const char *const keys[] = {"_hidden", "_t", "_r", "_type"};
    VoxDictionary found = {0};
    char *const values[] = {found.hidden, found.translation, found.rotation, found.type};

    for (int32_t left = cursor_little_endian(chunk); left > 0 && !chunk->failed; left--) {
        char key[VALUE_SIZE];
        char *value = key;

        read_string(chunk, key);
        for (size_t i = 0; i < sizeof keys / sizeof *keys; i++) {
            value = strcmp(key, keys[i]) == 0 ? values[i] : value;
        }
        read_string(chunk, value);
    }
    return found;
}

static bool read_frame(const VoxDictionary *frame, VoxTransform *out)
{
    const char *text = frame->translation;

    for (int i = 0; i < 3; i++) {
        char *end = NULL;

        out->shift[i] = strtoll(text, &end, 10);
        text = end;
        if (out->shift[i] < INT32_MIN || out->shift[i] > INT32_MAX) {
            return false;
        }
    }
    if (!frame->rotation[0]) {
        return true;
    }

    const uint64_t bits = strtoull(frame->rotation, NULL, 10);
    const int first = (int)(bits & 3);
    const int second = (int)(bits >> 2 & 3);

    for (int i = 0; i < 3; i++) {
        out->sign[i] = bits >> (4 + i) & 1 ? -1 : 1;
    }
    out->column[0] = (int8_t)first;
    out->column[1] = (int8_t)second;
    out->column[2] = (int8_t)(3 - first - second);
    return first != second && first < 3 && second < 3;
}

static ByteCursor take_ids(ByteCursor *chunk, uint32_t count)
{
    ByteCursor ids = *chunk;

    (void)cursor_take(chunk, (uint64_t)count * sizeof(int32_t));
    ids.end = chunk->at;
    return ids;
}

/* `kind` is the second letter of the chunk's id: T for a transform, G for a group, S for a shape.
 */
static bool read_node(VoxFile *vox, char kind, ByteCursor *chunk, Error *error)
{
    VoxNode node = {
        .id = cursor_little_endian(chunk), .layer = -1, .model = -1, .transform = VOX_IDENTITY};
    int32_t frames = 1;

    node.hidden = read_dictionary(chunk).hidden[0] == '1';
    if (kind == 'G') {
        node.children = take_ids(chunk, (uint32_t)cursor_little_endian(chunk));
    } else if (kind == 'S') {
        frames = cursor_little_endian(chunk);
        node.model = cursor_little_endian(chunk);
        chunk->failed |= node.model < 0;
    } else {
        node.children = take_ids(chunk, 1);
        (void)cursor_little_endian(chunk);
        node.layer = cursor_little_endian(chunk);
        frames = cursor_little_endian(chunk);

        const VoxDictionary frame = read_dictionary(chunk);

        chunk->failed |= !read_frame(&frame, &node.transform);
    }
    vox->later_frames += frames > 1 ? frames - 1 : 0;
    return buffer_append(&vox->nodes, &node, sizeof node, error);
}

static bool read_size(VoxFile *vox, ByteCursor *chunk, Error *error)
{
    VoxModel model = {0};

    for (int i = 0; i < 3; i++) {
        model.size[i] = cursor_little_endian(chunk);
        chunk->failed |= model.size[i] < 0 || model.size[i] > MODEL_SIDE_MAX;
    }
    return buffer_append(&vox->models, &model, sizeof model, error);
}

static void read_voxels(VoxFile *vox, ByteCursor *chunk)
{
    VoxModel *model =
        vox->models.size ? (VoxModel *)(vox->models.data + vox->models.size) - 1 : NULL;

    if (!model || model->voxels) {
        chunk->failed = true;
        return;
    }
    model->voxel_count = (uint32_t)cursor_little_endian(chunk);
    model->voxels = cursor_take(chunk, (uint64_t)model->voxel_count * VOX_VOXEL_BYTES);
}

static void read_palette(VoxFile *vox, ByteCursor *chunk)
{
    for (int color = 1; color < VOX_COLORS; color++) {
        const uint32_t rgba = cursor_big_endian(chunk, 4);

        vox->palette[color] =
            (Color){(uint8_t)(rgba >> 24), (uint8_t)(rgba >> 16), (uint8_t)(rgba >> 8)};
    }
}

/* Layers and materials are both an index and a dictionary. */
static void read_attributes(VoxFile *vox, bool of_layer, ByteCursor *chunk)
{
    const uint32_t index = (uint32_t)cursor_little_endian(chunk);
    const VoxDictionary found = read_dictionary(chunk);

    if (of_layer && index < VOX_LAYERS) {
        vox->layer_hidden[index] = found.hidden[0] == '1';
    } else if (!of_layer && index < VOX_COLORS) {
        vox->has_material[index] = found.type[0] && strcmp(found.type, "_diffuse") != 0;
    }
}

static bool is_id(const uint8_t *id, const char *name)
{
    return memcmp(id, name, ID_BYTES) == 0;
}

static bool read_chunk(VoxFile *vox, const uint8_t *id, ByteCursor chunk, Error *error)
{
    bool ok = true;

    if (is_id(id, "SIZE")) {
        ok = read_size(vox, &chunk, error);
    } else if (is_id(id, "XYZI")) {
        read_voxels(vox, &chunk);
    } else if (is_id(id, "RGBA")) {
        read_palette(vox, &chunk);
    } else if (is_id(id, "nTRN") || is_id(id, "nGRP") || is_id(id, "nSHP")) {
        ok = read_node(vox, (char)id[1], &chunk, error);
    } else if (is_id(id, "LAYR") || is_id(id, "MATL")) {
        read_attributes(vox, id[0] == 'L', &chunk);
    }
    if (vox->nodes.size / sizeof(VoxNode) + vox->models.size / sizeof(VoxModel) > NODES_MAX) {
        return error_set(error, "the scene has too many objects; merge some, or save it in parts");
    }
    return ok &&
           (!chunk.failed ||
            error_set(error,
                      "the file is damaged (a %.4s chunk is not valid); save or download it again",
                      (const char *)id));
}

/* MagicaVoxel's palette for a file that has none: a colour cube, then ramps of red, green, blue
 * and grey. */
static Color default_color(int color)
{
    static const uint8_t levels[RAMP_STEPS] = {238, 221, 187, 170, 136, 119, 85, 68, 34, 17};
    const int index = color - 1;

    if (index < CUBE_COLORS) {
        return (Color){(uint8_t)(255 - 51 * (index / 36)), (uint8_t)(255 - 51 * (index / 6 % 6)),
                       (uint8_t)(255 - 51 * (index % 6))};
    }

    const int ramp = (index - CUBE_COLORS) / RAMP_STEPS;
    const uint8_t level = levels[(index - CUBE_COLORS) % RAMP_STEPS];

    return (Color){ramp == 0 || ramp == 3 ? level : 0, ramp == 1 || ramp == 3 ? level : 0,
                   ramp >= 2 ? level : 0};
}

static int compare_nodes(const void *left, const void *right)
{
    const VoxNode *a = left;
    const VoxNode *b = right;

    return (a->id > b->id) - (a->id < b->id);
}

static bool sort_nodes(VoxFile *vox, Error *error)
{
    VoxNode *nodes = (VoxNode *)vox->nodes.data;
    const size_t count = vox->nodes.size / sizeof *nodes;

    if (count > 0) {
        qsort(nodes, count, sizeof *nodes, compare_nodes);
    }
    for (size_t i = 1; i < count; i++) {
        if (nodes[i].id == nodes[i - 1].id) {
            return schematic_broken(error, "two objects have the same id");
        }
    }
    return true;
}

/* The children of a chunk follow its content, so all chunks can be read as one row. */
bool vox_file_parse(ByteCursor file, VoxFile *out, Error *error)
{
    for (int color = 1; color < VOX_COLORS; color++) {
        out->palette[color] = default_color(color);
    }
    (void)cursor_take(&file, ID_BYTES + sizeof(int32_t));
    do {
        const uint8_t *id = cursor_take(&file, ID_BYTES);
        const uint32_t size = (uint32_t)cursor_little_endian(&file);
        const uint32_t children = (uint32_t)cursor_little_endian(&file);
        const uint8_t *content = cursor_take(&file, size);

        if (!id || !content || children > (uint64_t)(file.end - file.at)) {
            return schematic_broken(error, "it is cut short");
        }
        if (is_id(id, "MAIN") && children > 0) {
            file.end = file.at + children;
        }
        if (!read_chunk(out, id, (ByteCursor){.at = content, .end = file.at}, error)) {
            return false;
        }
    } while (file.at < file.end);
    return sort_nodes(out, error);
}

void vox_file_free(VoxFile *vox)
{
    buffer_free(&vox->models);
    buffer_free(&vox->nodes);
}

const VoxNode *vox_file_node(const VoxFile *vox, int32_t id)
{
    const VoxNode key = {.id = id};

    return vox->nodes.size ? bsearch(&key, vox->nodes.data, vox->nodes.size / sizeof key,
                                     sizeof key, compare_nodes)
                           : NULL;
}
