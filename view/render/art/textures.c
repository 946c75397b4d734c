#include "view/render/art/textures.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "common/base/number.h"
#include "view/render/art/block_art.h"
#include "view/render/art/mipmap.h"
#include "view/render/art/pack.h"
#include "view/render/art/pack_names.h"
#include "view/render/art/skins.h"

enum {
    SET_BYTES_MAX = 256 << 20,
    BYTES_PER_TEXEL = 7, /* five, and a third more for the smaller levels */
    LAYER_SIZE_MAX = 1 << (TEXTURE_LEVELS_MAX - 1),
    FRAMES_MAX = 32,           /* of one animation */
    LATER_FRAMES_MAX = 128,    /* total after first frames; further animations are frozen */
    BUILT_IN_LAYERS_MAX = 256, /* all that OpenGL 3.3 promises */
    PICTURES_MAX = 1024,       /* drivers have 2048 layers */
};

typedef struct {
    BlockArt art;
    Sprite sprite;
    int layer;
} SpriteEntry;

/* The pictures of a set, gathered before the size of its layers is known. */
typedef struct {
    ResourcePack *pack; /* or NULL */
    int taken_from_pack;
    int layer_count, entry_count;
    SpriteEntry *entries; /* PICTURES_MAX */
} SpriteList;

static int affordable_size(int layer_count)
{
    int size = LAYER_SIZE_MAX;

    while ((int64_t)size * size * layer_count * BYTES_PER_TEXEL > SET_BYTES_MAX) {
        size /= 2;
    }
    return size;
}

static SpriteLimits next_limits(const SpriteList *list)
{
    int spare = LATER_FRAMES_MAX - (list->layer_count - list->entry_count);

    /* Every set has at least a layer for each shipped block. */
    return (SpriteLimits){affordable_size(max_int(list->layer_count, BLOCK_V1_COUNT)),
                          min_int(1 + spare, FRAMES_MAX)};
}

/* Does nothing if there is no pack or no name, or if `out` has been found already. */
static bool try_pack(SpriteList *list, const char *name, Sprite *out, Error *error)
{
    if (!list->pack || !name || out->texels) {
        return true;
    }
    bool ok = pack_read(list->pack, name, next_limits(list), out, error);

    list->taken_from_pack += out->texels != NULL;
    return ok;
}

static bool try_pack_names(SpriteList *list, const char *picture, Sprite *out, Error *error)
{
    for (int choice = 0; choice <= PACK_ALIASES_MAX; choice++) {
        if (!try_pack(list, pack_name(picture, choice), out, error)) {
            return false;
        }
    }
    return true;
}

static void apply_color(const BlockArt *art, SpritePart part, Sprite *sprite)
{
    /* Tint first: a part is recognised by its original colours. */
    if (art->tinted) {
        sprite_tint(sprite, part);
    }
    if (art->recolored) {
        sprite_recolor(sprite, part, art->color);
    } else if (art->grey_in_packs && !sprite_has_hue(sprite, art->color)) {
        sprite_multiply(sprite, part, art->color);
    }
}

/* A pack's side that comes with no overlay has its fringe painted on, and ours would not fit it. */
static bool add_overlay(SpriteList *list, const BlockArt *art, bool from_pack, Sprite *sprite,
                        Error *error)
{
    Sprite overlay = {0};
    bool ok = try_pack_names(list, art->overlay, &overlay, error) &&
              (overlay.texels || from_pack ||
               pack_read_built_in(art->overlay, next_limits(list), &overlay, error));

    if (ok && overlay.texels) {
        apply_color(art, PART_WHOLE, &overlay);
        ok = sprite_overlay(sprite, &overlay, error);
    }
    free(overlay.texels);
    return ok;
}

static bool draw_face(SpriteList *list, const BlockArt *art, Sprite *out, Error *error)
{
    if (art->own[0] &&
        !(try_pack(list, art->own, out, error) && try_pack(list, art->own_block, out, error))) {
        return false;
    }
    if (out->texels) {
        BlockArt as_drawn = {
            .color = art->color, .tinted = art->tinted, .grey_in_packs = art->tinted};

        apply_color(&as_drawn, PART_WHOLE, out);
        return true;
    }
    if (!try_pack_names(list, art->picture, out, error)) {
        return false;
    }
    bool from_pack = out->texels != NULL;
    if (!from_pack && !pack_read_built_in(art->picture, next_limits(list), out, error)) {
        return false;
    }
    apply_color(art, art->part, out);
    return !art->overlay || add_overlay(list, art, from_pack, out, error);
}

/* With no pack, a custom block's own name makes no difference. */
static bool same_picture(const SpriteList *list, const BlockArt *a, const BlockArt *b)
{
    return memcmp(&a->color, &b->color, sizeof(Color)) == 0 && a->tinted == b->tinted &&
           a->alpha == b->alpha && a->recolored == b->recolored && a->part == b->part &&
           strcmp(a->picture, b->picture) == 0 && (!list->pack || strcmp(a->own, b->own) == 0);
}

/* Once the list is full, the same pattern in the nearest colour has to do. */
static const SpriteEntry *nearest_entry(const SpriteList *list, const BlockArt *art)
{
    const SpriteEntry *best = list->entries;
    int least = INT_MAX;

    for (const SpriteEntry *entry = best; entry < list->entries + list->entry_count; entry++) {
        const Color color = entry->art.color;
        const int distance = abs(color.r - art->color.r) + abs(color.g - art->color.g) +
                             abs(color.b - art->color.b) +
                             (strcmp(entry->art.picture, art->picture) != 0) * 3 * UINT8_MAX;

        if (distance < least) {
            least = distance;
            best = entry;
        }
    }
    return best;
}

/* Faces that look alike share an entry. Returns NULL on failure. */
static const SpriteEntry *entry_for(SpriteList *list, const BlockArt *art, Error *error)
{
    for (int i = list->entry_count - 1; i >= 0; i--) {
        if (same_picture(list, &list->entries[i].art, art)) {
            return &list->entries[i];
        }
    }
    if (list->entry_count == PICTURES_MAX) {
        return nearest_entry(list, art);
    }
    SpriteEntry *entry = &list->entries[list->entry_count];

    *entry = (SpriteEntry){.art = *art, .layer = list->layer_count};
    if (!draw_face(list, art, &entry->sprite, error)) {
        free(entry->sprite.texels);
        return NULL;
    }
    list->layer_count += entry->sprite.frame_count;
    list->entry_count++;
    return entry;
}

static int largest_size(const SpriteList *list)
{
    int largest = 1;

    for (int i = 0; i < list->entry_count; i++) {
        largest = max_int(largest, list->entries[i].sprite.size);
    }
    return largest;
}

/* Either the blocks that the world's format has, or the others. */
static bool gather_blocks(SpriteList *list, const BlockTable *blocks, bool listed, TextureSet *set,
                          Error *error)
{
    for (int id = 0; id < blocks->id_limit; id++) {
        const bool wanted = blocks->info[id].name[0] && blocks->info[id].kind != BLOCK_KIND_AIR &&
                            block_is_listed(blocks, id) == listed;

        for (int face = 0; wanted && face < TEXTURE_FACE_COUNT; face++) {
            const BlockArt art = block_art_of(blocks, id, face);
            const SpriteEntry *entry = entry_for(list, &art, error);

            if (!entry) {
                return false;
            }
            set->faces[id][face] = (TextureRef){entry->layer, entry->sprite.frame_count,
                                                entry->sprite.frames_per_second, art.turnable};
        }
    }
    return true;
}

static bool gather(SpriteList *list, const BlockTable *blocks, TextureSet *set, Error *error)
{
    for (int i = 0; i < BLOCK_ID_COUNT * TEXTURE_FACE_COUNT; i++) {
        set->faces[i / TEXTURE_FACE_COUNT][i % TEXTURE_FACE_COUNT].frame_count = 1;
    }
    /* A player may add the other blocks, but they must not cost a large pack its resolution. */
    if (!gather_blocks(list, blocks, true, set, error) ||
        (largest_size(list) <= affordable_size(BUILT_IN_LAYERS_MAX) &&
         !gather_blocks(list, blocks, false, set, error))) {
        return false;
    }
    if (list->pack && list->taken_from_pack == 0 && !skins_are_in(list->pack)) {
        return error_set(error,
                         "%s: there are no block textures here; name the folder or zip that holds "
                         "assets/minecraft/textures/block",
                         list->pack->root);
    }
    return true;
}

static bool allocate_levels(const SpriteList *list, TextureSet *set, Error *error)
{
    const int largest = largest_size(list);

    set->layer_count = max_int(list->layer_count, 1);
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

static bool fill_layers(const SpriteList *list, TextureSet *set, Error *error)
{
    int layer = 0;

    for (int i = 0; i < list->entry_count; i++) {
        const Sprite *sprite = &list->entries[i].sprite;

        for (int frame = 0; frame < sprite->frame_count; frame++) {
            if (!mipmap_fill(set, layer++, &sprite->texels[frame * sprite->size * sprite->size],
                             sprite->size, list->entries[i].art.alpha, error)) {
                return false;
            }
        }
    }
    return true;
}

TextureSet *textures_create(const BlockTable *blocks, const char *pack, Error *error)
{
    ResourcePack opened = {0};
    SpriteList list = {.pack = pack ? &opened : NULL,
                       .entries = calloc(PICTURES_MAX, sizeof(SpriteEntry))};
    TextureSet *set = calloc(1, sizeof *set);
    bool ok = ((set && list.entries) || error_no_memory(error)) &&
              (!pack || pack_open(pack, &opened, error)) && gather(&list, blocks, set, error) &&
              allocate_levels(&list, set, error) && fill_layers(&list, set, error);

    pack_close(&opened);
    for (int i = 0; i < list.entry_count; i++) {
        free(list.entries[i].sprite.texels);
    }
    free(list.entries);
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
