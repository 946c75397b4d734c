/* The chunks of a MagicaVoxel file, parsed but not yet placed. Private to common/schematic. */
#ifndef OROGEN_COMMON_SCHEMATIC_VOX_FILE_H
#define OROGEN_COMMON_SCHEMATIC_VOX_FILE_H

#include "common/schematic/reader.h"

enum {
    VOX_COLORS = 256, /* 0 is empty */
    VOX_VOXEL_BYTES = 4,
    VOX_LAYERS = 256,
};

typedef struct {
    int32_t size[3];
    uint32_t voxel_count;
    const uint8_t *voxels; /* x, y, z and colour */
} VoxModel;

/* Row i of the rotation holds `sign[i]` in `column[i]`. */
typedef struct {
    int8_t column[3], sign[3];
    int64_t shift[3];
} VoxTransform;

#define VOX_IDENTITY ((VoxTransform){{0, 1, 2}, {1, 1, 1}, {0, 0, 0}})

/* A transform, a group or a shape of the scene graph. */
typedef struct {
    int32_t id, layer;
    int32_t model; /* of a shape; otherwise -1 */
    bool hidden;
    VoxTransform transform;
    ByteCursor children; /* their ids */
} VoxNode;

/* It points into the file's bytes. */
typedef struct {
    Buffer models; /* of VoxModel */
    Buffer nodes;  /* of VoxNode, by id */
    Color palette[VOX_COLORS];
    bool has_material[VOX_COLORS]; /* other than the plain one */
    bool layer_hidden[VOX_LAYERS];
    int64_t later_frames;
} VoxFile;

/* Fills a zeroed VoxFile, which is to be freed after a failure too. */
bool vox_file_parse(ByteCursor file, VoxFile *out, Error *error);
void vox_file_free(VoxFile *vox);

/* NULL if there is none. */
const VoxNode *vox_file_node(const VoxFile *vox, int32_t id);

#endif
