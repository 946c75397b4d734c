/* What the map's text field offers for what has been typed: places to go to, or layers. */
#ifndef OROGEN_VIEW_UI_MAP_CHOICES_H
#define OROGEN_VIEW_UI_MAP_CHOICES_H

#include "view/ui/map/bookmarks.h"
#include "view/ui/map/landmarks.h"

enum {
    MAP_CHOICES_MAX = 1024
};

typedef enum {
    CHOICE_POSITION,
    CHOICE_LANDMARK,
    CHOICE_BOOKMARK,
    CHOICE_BIOME,     /* the nearest */
    CHOICE_STRUCTURE, /* the nearest of a kind */
    CHOICE_LAYER,
} MapChoiceKind;

typedef struct {
    MapChoiceKind kind;
    const char *name, *note;
    int index;      /* of the bookmark, biome, structure or layer */
    double x, y, z; /* of a position, landmark or bookmark */
    bool has_y;
} MapChoice;

/* Its strings point into the arguments of the function that filled it. */
typedef struct {
    MapChoice items[MAP_CHOICES_MAX];
    int count;
} MapChoices;

/* Both list whole matches first, then names that start with `text`, then those that hold it. They
 * ignore the case of ASCII letters, and take an underscore for a space. */
void map_choose_places(MapChoices *out, const char *text, const Config *config,
                       const Bookmarks *bookmarks, const Landmarks *landmarks);
void map_choose_layers(MapChoices *out, const char *text, const Config *config);

MapChoice map_choice_of_bookmark(const Bookmarks *bookmarks, int index);

#endif
