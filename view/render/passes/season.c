/* Gives every shader the season and its map. It draws nothing. */
#include <stdlib.h>
#include <string.h>

#include "view/render/pass.h"
#include "view/scenery/season/scene.h"

enum {
    COVER_LAYER = 0,
    CLIMATE_LAYER = 1,
    LAYER_COUNT = 2,
    COVER_TILES_SIDE = SEASON_MAP_SIDE / CHUNK_SIDE,
    MAP_PERIOD = SEASON_MAP_SIDE * CLIMATE_STEP, /* blocks after which both layers wrap */
};

/* The Season block of season.glsl. All zero is summer. */
typedef struct {
    Season now;
    float camera_on_map[2];
    float map_reach;
    float camera_climate;
    uint32_t foliage_kinds[FOLIAGE_WORDS];
} SeasonBlock;

typedef struct {
    GLuint buffer;
    GLuint map; /* 0 until a scene has one */
    /* Of the tiles on each layer. */
    uint64_t cover_stamps[COVER_TILES_SIDE * COVER_TILES_SIDE];
    uint64_t climate_stamps[SEASON_TILES_SIDE * SEASON_TILES_SIDE];
} SeasonPass;

static bool create(void *state, Error *error)
{
    SeasonPass *own = state;

    glGenBuffers(1, &own->buffer);
    glBindBufferBase(GL_UNIFORM_BUFFER, BINDING_SEASON, own->buffer);
    glBufferData(GL_UNIFORM_BUFFER, sizeof(SeasonBlock), &(SeasonBlock){0}, GL_DYNAMIC_DRAW);
    return gl_check("preparing the seasons", error);
}

static void destroy(void *state)
{
    SeasonPass *own = state;

    glDeleteBuffers(1, &own->buffer);
    glDeleteTextures(1, &own->map);
}

static bool create_map(SeasonPass *own, Error *error)
{
    uint16_t *zeros =
        calloc((size_t)SEASON_MAP_SIDE * SEASON_MAP_SIDE * LAYER_COUNT, sizeof *zeros);

    if (!zeros) {
        return error_no_memory(error);
    }
    own->map = gl_texture_create(GL_TEXTURE_2D_ARRAY, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_WRAP_S, GL_REPEAT);
    glTexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_WRAP_T, GL_REPEAT);
    glTexImage3D(GL_TEXTURE_2D_ARRAY, 0, GL_R16, SEASON_MAP_SIDE, SEASON_MAP_SIDE, LAYER_COUNT, 0,
                 GL_RED, GL_UNSIGNED_SHORT, zeros);
    gl_texture_bind(UNIT_SEASON_MAP, GL_TEXTURE_2D_ARRAY, own->map);
    free(zeros);
    return gl_check("making the seasons' map", error);
}

/* Uploads a square of `side` texels, unless `*held` says that it is there already. */
static void upload(const SeasonSlot *slot, uint64_t *held, int layer, int side,
                   const uint16_t *texels)
{
    if (*held != slot->stamp) {
        *held = slot->stamp;
        glTexSubImage3D(GL_TEXTURE_2D_ARRAY, 0, (slot->pos.x * side) & (SEASON_MAP_SIDE - 1),
                        (slot->pos.z * side) & (SEASON_MAP_SIDE - 1), layer, side, side, 1, GL_RED,
                        GL_UNSIGNED_SHORT, texels);
    }
}

static void upload_map(SeasonPass *own, const SeasonMap *map)
{
    glBindTexture(GL_TEXTURE_2D_ARRAY, own->map);
    for (int dz = -map->radius; dz <= map->radius; dz++) {
        for (int dx = -map->radius; dx <= map->radius; dx++) {
            ChunkPos pos = {map->centre.x + dx, map->centre.z + dz};
            int index = season_map_slot(pos, SEASON_TILES_SIDE);
            const SeasonSlot *slot = &map->slots[index];

            if (!slot->stamp || !chunk_pos_equal(slot->pos, pos)) {
                continue;
            }
            upload(slot, &own->climate_stamps[index], CLIMATE_LAYER, CLIMATE_CELLS,
                   map->tiles[index].climate);
            if (max_int(abs(dx), abs(dz)) < COVER_TILES_SIDE / 2) {
                upload(slot, &own->cover_stamps[season_map_slot(pos, COVER_TILES_SIDE)],
                       COVER_LAYER, CHUNK_SIDE, map->tiles[index].cover);
            }
        }
    }
}

static bool prepare(void *state, const RenderFrame *frame, Error *error)
{
    SeasonPass *own = state;
    const SeasonScene *season = frame->scene->season;
    Vec3 camera = camera_wrapped(&frame->scene->camera, MAP_PERIOD);
    SeasonBlock block = {.camera_on_map = {(float)camera.x, (float)camera.z}};

    if (season) {
        block.now = season->now;
        block.camera_climate = season->climate;
        memcpy(block.foliage_kinds, season->foliage_kinds, sizeof block.foliage_kinds);
    }
    if (season && season->map) {
        if (!own->map && !create_map(own, error)) {
            return false;
        }
        upload_map(own, season->map);
        block.map_reach = (float)((season->map->radius - 1) * CHUNK_SIDE);
    }
    glBindBuffer(GL_UNIFORM_BUFFER, own->buffer);
    glBufferSubData(GL_UNIFORM_BUFFER, 0, sizeof block, &block);
    return true;
}

const Pass SEASON_PASS = {
    .state_size = sizeof(SeasonPass),
    .create = create,
    .destroy = destroy,
    .prepare = prepare,
};
