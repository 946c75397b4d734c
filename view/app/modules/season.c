/* Advances the year, and keeps the season map centred on the camera. */
#include <limits.h>
#include <math.h>
#include <stdlib.h>

#include "view/app/session_world.h"
#include "view/scenery/season/foliage.h"
#include "view/scenery/season/scene.h"

#define CLIMATE_EASE_SECONDS 1.5

enum {
    TILES_PER_FRAME = 96
};

typedef struct {
    SeasonScene scene;
    SeasonMap *map; /* NULL while it is not needed */
    float climates[BIOME_ID_COUNT];
    bool located;
    ChunkPos chunk; /* the camera's, when `climate` was found */
    float climate;
} SeasonModule;

static void list_foliage_kinds(const Session *session, uint32_t foliage_kinds[FOLIAGE_WORDS])
{
    for (int block = 0; block < BLOCK_ID_COUNT; block++) {
        uint32_t kind = season_foliage_kind(session_config(session), (BlockId)block);

        for (int face = 0; kind && face < TEXTURE_FACE_COUNT; face++) {
            TextureRef ref = session->textures->faces[block][face];

            for (int i = ref.layer; i < min_int(ref.layer + ref.frame_count, FOLIAGE_LAYERS); i++) {
                int shift = i % FOLIAGE_KINDS_PER_WORD * FOLIAGE_BITS;

                foliage_kinds[i / FOLIAGE_KINDS_PER_WORD] &= ~(((1U << FOLIAGE_BITS) - 1) << shift);
                foliage_kinds[i / FOLIAGE_KINDS_PER_WORD] |= kind << shift;
            }
        }
    }
}

static bool start(void *state, Session *session, Error *error)
{
    SeasonModule *seasons = state;
    const Config *config = session_config(session);

    (void)error;
    for (int i = 0; i < config->biome_count; i++) {
        seasons->climates[i] = season_climate(&config->biomes[i]);
    }
    list_foliage_kinds(session, seasons->scene.foliage_kinds);
    return true;
}

static void stop(void *state)
{
    SeasonModule *seasons = state;

    free(seasons->map);
}

static void locate(SeasonModule *seasons, Session *session, BlockPos at)
{
    ChunkPos chunk = chunk_of_column(at.x, at.z);
    bool moved = !seasons->located || !chunk_pos_equal(chunk, seasons->chunk);
    BiomeId biome = 0;

    if (moved && session_biome(session, at, &biome)) {
        seasons->climate = seasons->climates[biome];
        seasons->scene.climate = seasons->located ? seasons->scene.climate : seasons->climate;
        seasons->chunk = chunk;
        seasons->located = true;
    }
}

static void update_map(SeasonModule *seasons, Session *session, ChunkPos centre, int budget)
{
    SeasonSource source = {seasons->climates, session, session_surface, seasons->climate,
                           &session_config(session)->blocks};

    for (int i = 0; i < session->edited_count; i++) {
        BlockPos edited = session->edited[i];

        season_map_forget(seasons->map, chunk_of_column(edited.x, edited.z));
    }
    season_map_update(seasons->map, &source, centre, session->settings->distance + 2, budget);
}

/* Without memory for the map, the camera's climate holds everywhere. */
static void update(SeasonModule *seasons, Session *session, int budget)
{
    const Settings *settings = session->settings;

    if (!settings->seasons || !session_shows_blocks(session)) {
        free(seasons->map);
        seasons->map = NULL;
    } else if (!seasons->map) {
        seasons->map = calloc(1, sizeof *seasons->map);
    }
    seasons->scene.map = seasons->map;
    seasons->scene.now = season_at(settings->year);
    if (!settings->seasons) {
        return;
    }
    Vec3 camera = session_camera(session).position;
    BlockPos at = sim_block_of(camera);

    locate(seasons, session, at);
    if (seasons->map) {
        update_map(seasons, session, chunk_of_column(at.x, at.z), budget);
    }
}

static void step(void *state, Session *session, const PlayerControls *controls, double seconds)
{
    SeasonModule *seasons = state;
    Settings *settings = session->settings;

    (void)controls;
    if (settings->seasons && settings->year_cycle) {
        settings->year = fmod(settings->year + seconds / settings->year_length, 1);
    }
    update(seasons, session, TILES_PER_FRAME);
    seasons->scene.climate += (seasons->climate - seasons->scene.climate) *
                              (float)-expm1(-seconds / CLIMATE_EASE_SECONDS);
}

static bool finish_loading(void *state, Session *session, Error *error)
{
    SeasonModule *seasons = state;

    (void)error;
    seasons->located = false;
    update(seasons, session, INT_MAX);
    return true;
}

static void show(const void *state, const Session *session, Scene *scene)
{
    const SeasonModule *seasons = state;

    scene->season = session->settings->seasons ? &seasons->scene : NULL;
}

const SessionModule SEASON_MODULE = {.state_size = sizeof(SeasonModule),
                                     .start = start,
                                     .stop = stop,
                                     .step = step,
                                     .finish_loading = finish_loading,
                                     .show = show};
