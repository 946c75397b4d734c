#include "view/render/art/textures.h"

#include <stdlib.h>
#include <string.h>

#include "common/base/number.h"
#include "view/render/art/looks.h"
#include "view/render/art/mipmap.h"
#include "view/render/art/pack.h"
#include "view/render/art/skins.h"

enum {
    SET_BYTES_MAX = 256 << 20,
    BYTES_PER_TEXEL = 7, /* five, and a third more for the smaller levels */
    LAYER_SIZE_MAX = 1 << (TEXTURE_LEVELS_MAX - 1),
    FRAMES_MAX = 32,        /* of one animation */
    LATER_FRAMES_MAX = 128, /* of all animations, after their first; any more stand still */
};

typedef struct {
    Sprite sprite;
    AlphaMode alpha;
} Entry;

/* The pictures of a set, gathered before the size of its layers is known. */
typedef struct {
    const Pack *pack; /* or NULL */
    int taken_from_pack;
    int layer_count, entry_count;
    Entry entries[BLOCK_ID_COUNT * TEXTURE_FACE_COUNT];
} Gathering;

static int affordable_size(int layer_count)
{
    int size = LAYER_SIZE_MAX;

    while ((int64_t)size * size * layer_count * BYTES_PER_TEXEL > SET_BYTES_MAX) {
        size /= 2;
    }
    return size;
}

static SpriteLimits next_limits(const Gathering *all)
{
    int spare = LATER_FRAMES_MAX - (all->layer_count - all->entry_count);

    /* Every set has at least a layer for each shipped block. */
    return (SpriteLimits){affordable_size(max_int(all->layer_count, BLOCK_SHIPPED_COUNT)),
                          min_int(1 + spare, FRAMES_MAX)};
}

/* Does nothing if there is no pack or no name, or if `out` has been found already. */
static bool try_pack(Gathering *all, const char *name, Sprite *out, Error *error)
{
    if (!all->pack || !name || out->texels) {
        return true;
    }
    bool ok = pack_read(all->pack, name, next_limits(all), out, error);

    all->taken_from_pack += out->texels != NULL;
    return ok;
}

static bool try_pack_names(Gathering *all, const char *picture, Sprite *out, Error *error)
{
    for (int choice = 0; choice <= LOOK_ALIASES_MAX; choice++) {
        if (!try_pack(all, look_pack_name(picture, choice), out, error)) {
            return false;
        }
    }
    return true;
}

static void apply_color(const BlockInfo *info, const Look *look, SpritePart part, Sprite *sprite)
{
    /* First, as a part is told by its colours. */
    if (info->tinted) {
        sprite_tint(sprite, part);
    }
    if (look->recolored || (look->grey_in_packs && sprite_is_grey(sprite))) {
        sprite_recolor(sprite, part, info->color);
    }
}

/* A pack's side that comes with no overlay has its fringe painted on, and ours would not fit it. */
static bool add_overlay(Gathering *all, const BlockInfo *info, const Look *look, bool from_pack,
                        Sprite *sprite, Error *error)
{
    Sprite overlay = {0};
    bool ok = try_pack_names(all, look->overlay, &overlay, error) &&
              (overlay.texels || from_pack ||
               pack_read_built_in(look->overlay, next_limits(all), &overlay, error));

    if (ok && overlay.texels) {
        apply_color(info, look, PART_WHOLE, &overlay);
        ok = sprite_cover(sprite, &overlay, error);
    }
    free(overlay.texels);
    return ok;
}

static bool draw_face(Gathering *all, const BlockInfo *info, const Look *look, Sprite *out,
                      Error *error)
{
    if (look->own[0] &&
        !(try_pack(all, look->own, out, error) && try_pack(all, info->name, out, error))) {
        return false;
    }
    if (out->texels) {
        Look as_drawn = {.grey_in_packs = info->tinted};

        apply_color(info, &as_drawn, PART_WHOLE, out);
        return true;
    }
    if (!try_pack_names(all, look->picture, out, error)) {
        return false;
    }
    bool from_pack = out->texels != NULL;
    if (!from_pack && !pack_read_built_in(look->picture, next_limits(all), out, error)) {
        return false;
    }
    apply_color(info, look, look->part, out);
    return !look->overlay || add_overlay(all, info, look, from_pack, out, error);
}

static AlphaMode alpha_mode(const BlockInfo *info)
{
    if (info->kind == BLOCK_KIND_LEAVES || info->kind == BLOCK_KIND_PLANT) {
        return ALPHA_CUTOUT;
    }
    return info->transparent ? ALPHA_BLENDED : ALPHA_OPAQUE;
}

/* With no pack, a custom block's faces differ no more than those of its likeness. */
static bool same_picture(const Gathering *all, const Look *a, const Look *b)
{
    return strcmp(a->picture, b->picture) == 0 && (!all->pack || strcmp(a->own, b->own) == 0);
}

static bool gather_block(Gathering *all, const BlockTable *blocks, int id, TextureRef *faces,
                         Error *error)
{
    Look looks[TEXTURE_FACE_COUNT];

    for (int face = 0; face < TEXTURE_FACE_COUNT; face++) {
        int twin = 0;

        looks[face] = look_of(blocks, id, face);
        while (twin < face && !same_picture(all, &looks[twin], &looks[face])) {
            twin++;
        }
        if (twin == face) {
            Entry *entry = &all->entries[all->entry_count];
            const Sprite *sprite = &entry->sprite;

            entry->alpha = alpha_mode(&blocks->info[id]);
            if (!draw_face(all, &blocks->info[id], &looks[face], &entry->sprite, error)) {
                return false;
            }
            faces[face] = (TextureRef){all->layer_count, sprite->frame_count,
                                       .frames_per_second = sprite->frames_per_second};
            all->layer_count += sprite->frame_count;
            all->entry_count++;
        }
        faces[face] = faces[twin];
        faces[face].turnable = looks[face].turnable;
    }
    return true;
}

static bool gather(Gathering *all, const BlockTable *blocks, TextureSet *set, Error *error)
{
    for (int id = 0; id < BLOCK_ID_COUNT; id++) {
        const BlockInfo *info = &blocks->info[id];

        for (int face = 0; face < TEXTURE_FACE_COUNT; face++) {
            set->faces[id][face].frame_count = 1;
        }
        if (info->name[0] && info->kind != BLOCK_KIND_AIR &&
            !gather_block(all, blocks, id, set->faces[id], error)) {
            return false;
        }
    }
    if (all->pack && all->taken_from_pack == 0 && !skins_are_in(all->pack->root)) {
        return error_set(error,
                         "%s: there are no block textures here; name the folder that holds "
                         "assets/minecraft/textures/block",
                         all->pack->root);
    }
    return true;
}

static bool allocate_levels(const Gathering *all, TextureSet *set, Error *error)
{
    int largest = 1;

    for (int i = 0; i < all->entry_count; i++) {
        largest = max_int(largest, all->entries[i].sprite.size);
    }
    set->layer_count = max_int(all->layer_count, 1);
    for (int size = min_int(largest, affordable_size(set->layer_count)); size > 0; size /= 2) {
        size_t count = (size_t)size * size * set->layer_count;
        TextureLevel *level = &set->levels[set->level_count++];

        *level = (TextureLevel){size, calloc(count, 4), calloc(count, 1)};
        if (!level->rgba || !level->tint) {
            return error_no_memory(error);
        }
    }
    return true;
}

static bool fill_layers(const Gathering *all, TextureSet *set, Error *error)
{
    int layer = 0;

    for (int i = 0; i < all->entry_count; i++) {
        const Sprite *sprite = &all->entries[i].sprite;

        for (int frame = 0; frame < sprite->frame_count; frame++) {
            if (!mipmap_fill(set, layer++, &sprite->texels[frame * sprite->size * sprite->size],
                             sprite->size, all->entries[i].alpha, error)) {
                return false;
            }
        }
    }
    return true;
}

TextureSet *textures_create(const BlockTable *blocks, const char *pack, Error *error)
{
    Pack opened;
    Gathering all = {.pack = pack ? &opened : NULL};
    TextureSet *set = calloc(1, sizeof *set);
    bool ok = (set || error_no_memory(error)) && (!pack || pack_open(pack, &opened, error)) &&
              gather(&all, blocks, set, error) && allocate_levels(&all, set, error) &&
              fill_layers(&all, set, error);

    for (size_t i = 0; i < sizeof all.entries / sizeof *all.entries; i++) {
        free(all.entries[i].sprite.texels);
    }
    if (!ok) {
        textures_destroy(set);
        return NULL;
    }
    return set;
}

void textures_destroy(TextureSet *set)
{
    for (int i = 0; set && i < set->level_count; i++) {
        free(set->levels[i].rgba);
        free(set->levels[i].tint);
    }
    free(set);
}
