#include "view/render/art/skybox_files.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/os/file.h"

enum {
    FILE_NAME_SIZE = 256,
    ENDING_COUNT = 3,
};

/* Best first. Schemes may be mixed, as in "right" with "up". */
static const char *const SCHEMES[][SKYBOX_FACE_COUNT] = {
    {"px", "nx", "py", "ny", "pz", "nz"},
    {"posx", "negx", "posy", "negy", "posz", "negz"},
    {"right", "left", "top", "bottom", "front", "back"},
    {"east", "west", "up", "down", "north", "south"},
    {"rt", "lf", "up", "dn", "ft", "bk"},
    {"pos_x", "neg_x", "pos_y", "neg_y", "pos_z", "neg_z"},
    {"xpos", "xneg", "ypos", "yneg", "zpos", "zneg"},
    {"xp", "xn", "yp", "yn", "zp", "zn"},
    {"positivex", "negativex", "positivey", "negativey", "positivez", "negativez"},
    {"positive_x", "negative_x", "positive_y", "negative_y", "positive_z", "negative_z"},
    {"+x", "_x", "+y", "_y", "+z", "_z"},
};
static const char *const ENDINGS[ENDING_COUNT] = {"png", "jpg", "jpeg"};

/* One way to read a file's name. "desert.png" has one too, but no five others share its prefix. */
typedef struct {
    char prefix[FILE_NAME_SIZE];
    char name[FILE_NAME_SIZE];
    int face;
    int rank; /* lower is better */
} FaceMatch;

/* The matches of one prefix. */
typedef struct {
    const FaceMatch *faces[SKYBOX_FACE_COUNT];
    const char *prefix;
    int count;
} FaceSet;

static bool add_matches(void *context, const char *name, Error *error)
{
    const int rank_count = (int)(sizeof SCHEMES / sizeof *SCHEMES) * ENDING_COUNT;
    char folded[FILE_NAME_SIZE] = "";
    size_t length = strlen(name);

    /* macOS leaves a hidden "._NAME" beside each file that it copies. */
    if (name[0] == '.' || length >= sizeof folded) {
        return true;
    }
    for (size_t i = 0; i < length; i++) {
        folded[i] = (char)(strchr("- ", name[i]) ? '_' : tolower((unsigned char)name[i]));
    }
    for (int i = 0; i < rank_count * SKYBOX_FACE_COUNT; i++) {
        FaceMatch match = {.face = i % SKYBOX_FACE_COUNT, .rank = i / SKYBOX_FACE_COUNT};
        char tail[sizeof "positive_x.jpeg"];
        size_t tail_length = (size_t)snprintf(tail, sizeof tail, "%s.%s",
                                              SCHEMES[match.rank / ENDING_COUNT][match.face],
                                              ENDINGS[match.rank % ENDING_COUNT]);

        if (tail_length <= length && strcmp(folded + length - tail_length, tail) == 0) {
            memcpy(match.prefix, folded, length - tail_length);
            memcpy(match.name, name, length);
            if (!buffer_append(context, &match, sizeof match, error)) {
                return false;
            }
        }
    }
    return true;
}

static int compare_matches(const void *left, const void *right)
{
    const FaceMatch *a = left;
    const FaceMatch *b = right;
    int order = strcmp(a->prefix, b->prefix);

    if (order == 0) {
        order = a->rank - b->rank;
    }
    return order != 0 ? order : strcmp(a->name, b->name);
}

/* Takes the sorted matches that share the next prefix, and moves `*at` past them. */
static FaceSet take_set(const FaceMatch *matches, size_t count, size_t *at)
{
    FaceSet set = {.prefix = matches[*at].prefix};

    for (; *at < count && strcmp(matches[*at].prefix, set.prefix) == 0; ++*at) {
        if (!set.faces[matches[*at].face]) {
            set.faces[matches[*at].face] = &matches[*at];
            set.count++;
        }
    }
    return set;
}

static bool choose(const char *folder, FaceMatch *matches, size_t count, SkyboxFiles *out,
                   Error *error)
{
    FaceSet best = {.prefix = ""};

    if (count > 0) {
        qsort(matches, count, sizeof *matches, compare_matches);
    }
    for (size_t at = 0; at < count;) {
        FaceSet set = take_set(matches, count, &at);

        if (set.count > best.count) {
            best = set;
        } else if (set.count == SKYBOX_FACE_COUNT && best.prefix[0]) {
            return error_set(error,
                             "%s: there are several skyboxes here, '%s' and '%s'; give "
                             "each its own folder",
                             folder, best.prefix, set.prefix);
        }
    }
    for (int face = 0; face < SKYBOX_FACE_COUNT; face++) {
        if (!best.faces[face]) {
            return error_set(error,
                             "%s: a skybox needs a picture called %s, %s or %s (.png or "
                             ".jpg), with the same prefix as the other five",
                             folder, SCHEMES[0][face], SCHEMES[1][face], SCHEMES[2][face]);
        }
        if (!path_join(out->paths[face], folder, best.faces[face]->name, error)) {
            return false;
        }
    }
    return true;
}

bool skybox_find(const char *folder, SkyboxFiles *out, Error *error)
{
    Buffer matches = {0};

    if (!path_is_folder(folder)) {
        return error_set(error, "%s: there is no such folder to read a skybox from", folder);
    }
    bool found =
        folder_visit(folder, add_matches, &matches, error) &&
        choose(folder, (FaceMatch *)matches.data, matches.size / sizeof(FaceMatch), out, error);

    buffer_free(&matches);
    return found;
}
