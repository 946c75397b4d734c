#include "view/render/art/guard.h"

#include <stdio.h>

#include "view/render/art/block_art.h"
#include "view/render/art/pack_names.h"
#include "view/render/art/skins.h"
#include "view/render/art/skybox_files.h"

static bool refuse(const char *target, const char *what, const char *path, Error *error)
{
    return error_set(error, "%s: this file is part of the %s %s; choose another name", target, what,
                     path);
}

/* Whether `target` is the picture under any of its names, or that picture's metadata. */
static bool is_picture(const ResourcePack *pack, const char *picture, const char *target)
{
    for (int i = 0; picture && picture[0] && i < 2 * (1 + PACK_ALIASES_MAX); i++) {
        const char *name = pack_name(picture, i / 2);
        char file_name[ART_NAME_SIZE + sizeof ".png.mcmeta"];

        if (name) {
            snprintf(file_name, sizeof file_name, "%s.png%s", name, i % 2 ? ".mcmeta" : "");
            if (path_same_file(target, pack_path(pack, PACK_BLOCKS, file_name).text)) {
                return true;
            }
        }
    }
    return false;
}

static bool is_block_picture(const ResourcePack *pack, const BlockTable *blocks, const char *target)
{
    for (int id = 0; id < BLOCK_ID_COUNT; id++) {
        const BlockInfo *info = &blocks->info[id];

        /* Any other state shows the pictures of the first. */
        const bool own_pictures =
            info->base == id || info->state.of[PROPERTY_UPPER] || info->state.of[PROPERTY_AGE];

        if (!block_is_listed(blocks, id) || info->kind == BLOCK_KIND_AIR || !own_pictures) {
            continue;
        }
        for (TextureFace face = 0; face < TEXTURE_FACE_COUNT; face++) {
            BlockArt art = block_art_of(blocks, id, face);

            if (is_picture(pack, art.own, target) || is_picture(pack, art.picture, target) ||
                is_picture(pack, art.overlay, target)) {
                return true;
            }
        }
    }
    return false;
}

/* Whether `target` is `name` in the pack's top folder, or lies under it. */
static bool is_under(const char *pack, const char *name, const char *target)
{
    char place[PATH_SIZE];
    char at[PATH_SIZE];
    char parent[PATH_SIZE];
    Error ignored;

    if (!path_join(place, pack, name, &ignored) || !path_resolve(at, target)) {
        return false;
    }
    while (!path_same_file(at, place)) {
        if (!path_parent(parent, at, &ignored) || path_same_file(parent, at) ||
            !path_copy(at, parent, &ignored)) {
            return false;
        }
    }
    return true;
}

bool guard_pack(const char *target, const char *pack, const BlockTable *blocks, Error *error)
{
    ResourcePack opened;

    if (!pack || !path_exists(target)) {
        return true;
    }
    bool ok = pack_open(pack, &opened, error);
    bool used =
        ok && (path_same_file(target, pack) || is_under(pack, "assets", target) ||
               is_under(pack, "pack.png", target) || is_under(pack, "pack.mcmeta", target) ||
               skins_use_file(&opened, target) || is_block_picture(&opened, blocks, target));

    pack_close(&opened);
    return used ? refuse(target, "pack", pack, error) : ok;
}

bool guard_skybox(const char *target, const char *skybox, Error *error)
{
    SkyboxFiles files;

    if (!skybox) {
        return true;
    }
    if (!skybox_find(skybox, &files, error)) {
        return false;
    }
    for (int face = 0; face < SKYBOX_FACE_COUNT; face++) {
        if (path_same_file(target, files.paths[face])) {
            return refuse(target, "skybox", skybox, error);
        }
    }
    return true;
}
