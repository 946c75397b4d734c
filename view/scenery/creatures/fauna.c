#include "view/scenery/creatures/fauna.h"

#include <math.h>

#define CATCH_UP_SECONDS 0.5 /* time beyond this in one frame is dropped */

enum {
    HERD_CELL_SIDE = HERD_CELL_CHUNKS * CHUNK_SIDE,
    DESPAWN_MARGIN = 12, /* blocks beyond the reach that a herd stays, so that none flickers */
};

_Static_assert(2 * (FAUNA_REACH + DESPAWN_MARGIN) <= (FAUNA_SIDE - 1) * HERD_CELL_SIDE,
               "every herd within reach has a place");

static void spawn_in_cell(HerdCell *herd_cell, HerdCellPos pos, const Habitat *habitat, Vec3 camera,
                          double reach)
{
    ChunkPos home = herd_home(habitat, pos);
    double away =
        hypot((home.x + 0.5) * CHUNK_SIDE - camera.x, (home.z + 0.5) * CHUNK_SIDE - camera.z);
    bool stays = herd_cell->placed && herd_cell->pos.x == pos.x && herd_cell->pos.z == pos.z &&
                 away <= reach + DESPAWN_MARGIN && habitat->surface(habitat->context, home);

    herd_cell->placed = stays || (away <= reach && herd_place(habitat, pos, &herd_cell->herd));
    herd_cell->pos = pos;
}

void fauna_spawn(Fauna *fauna, const Habitat *habitat, Vec3 camera, double reach)
{
    int32_t west = (int32_t)floor((camera.x - FAUNA_REACH - DESPAWN_MARGIN) / HERD_CELL_SIDE);
    int32_t north = (int32_t)floor((camera.z - FAUNA_REACH - DESPAWN_MARGIN) / HERD_CELL_SIDE);

    fauna->count = 0;
    for (int32_t z = north; z < north + FAUNA_SIDE; z++) {
        for (int32_t x = west; x < west + FAUNA_SIDE; x++) {
            int slot = floor_mod(z, FAUNA_SIDE) * FAUNA_SIDE + floor_mod(x, FAUNA_SIDE);
            HerdCell *herd_cell = &fauna->cells[slot];

            spawn_in_cell(herd_cell, (HerdCellPos){x, z}, habitat, camera, reach);
            for (int i = 0; herd_cell->placed && i < herd_cell->herd.count; i++) {
                fauna->animals[fauna->count++] = &herd_cell->herd.animals[i];
            }
        }
    }
}

static void relight(Animal *animal, const Habitat *habitat)
{
    Vec3 feet = animal->now.feet;

    animal->wanted_light =
        habitat_light(habitat, sim_block_at((double[]){feet.x, animal->level, feet.z}));
}

void fauna_step(Fauna *fauna, const Habitat *habitat, double seconds)
{
    fauna->since_tick += fmin(seconds, CATCH_UP_SECONDS);
    while (fauna->since_tick >= ANIMAL_TICK) {
        fauna->since_tick -= ANIMAL_TICK;
        for (int i = 0; i < fauna->count; i++) {
            animal_tick(fauna->animals[i], habitat, fauna->animals, fauna->count);
        }
        if (fauna->count > 0) {
            fauna->next_lit = (fauna->next_lit + 1) % fauna->count;
            relight(fauna->animals[fauna->next_lit], habitat);
        }
    }
}

void fauna_light(Fauna *fauna, const Habitat *habitat)
{
    for (int i = 0; i < fauna->count; i++) {
        relight(fauna->animals[i], habitat);
        fauna->animals[i]->now.light = fauna->animals[i]->wanted_light;
    }
}

AnimalState fauna_state(const Fauna *fauna, int index)
{
    return animal_state(fauna->animals[index], (float)(fauna->since_tick / ANIMAL_TICK));
}
