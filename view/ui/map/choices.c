#include "view/ui/map/choices.h"

#include <math.h>
#include <string.h>

#include "common/base/c_locale.h"

typedef enum {
    MATCH_WHOLE,
    MATCH_START,
    MATCH_INSIDE,
    MATCH_NONE,
} NameMatch;

static const struct {
    MapLayer layer;
    const char *note;
} BUILT_IN_LAYERS[MAP_FIELD] = {
    {MAP_TOP, "blocks, or relief from afar"}, {MAP_RELIEF, "shaded ground"},
    {MAP_BIOME, "a colour per biome"},        {MAP_HEIGHT, "a colour per height"},
    {MAP_RIVERS, "sea, rivers and lakes"},
};

static int folded(char letter)
{
    if (letter == '_') {
        return ' ';
    }
    return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
}

static NameMatch match(const char *name, const char *text)
{
    text += strspn(text, " ");

    size_t length = strlen(text);

    while (length > 0 && text[length - 1] == ' ') {
        length--;
    }
    for (const char *at = name; *at; at++) {
        size_t same = 0;

        while (same < length && folded(at[same]) == folded(text[same])) {
            same++;
        }
        if (same == length && at == name) {
            return at[same] ? MATCH_START : MATCH_WHOLE;
        }
        if (same == length) {
            return MATCH_INSIDE;
        }
    }
    return MATCH_NONE;
}

/* One pass over the names, which takes those that match in one way. */
typedef struct {
    MapChoices *out;
    const char *text;
    NameMatch wanted;
} ChoicePass;

static void offer(ChoicePass pass, MapChoice choice)
{
    if (pass.out->count < MAP_CHOICES_MAX && match(choice.name, pass.text) == pass.wanted) {
        pass.out->items[pass.out->count++] = choice;
    }
}

/* Reads X,Z or X,Y,Z, with commas or spaces between. Whole X and Z mean the middle of a column. */
static bool parse_position(const char *text, MapChoice *out)
{
    double numbers[3];
    int count = 0;
    const char *at = text + strspn(text, " ");

    for (char *end; *at && count < 3; at = end + strspn(end, ", ")) {
        numbers[count] = c_strtod(at, &end);
        if (end == at || !strchr(", ", *end) || !(fabs(numbers[count]) <= WORLD_LIMIT)) {
            return false;
        }
        count++;
    }
    if (*at || count < 2) {
        return false;
    }
    double x = numbers[0];
    double z = numbers[count - 1];

    *out = (MapChoice){CHOICE_POSITION,
                       text,
                       count == 3 ? "X,Y,Z" : "X,Z",
                       .x = x + (x == floor(x)) * 0.5,
                       .y = numbers[1],
                       .z = z + (z == floor(z)) * 0.5,
                       .has_y = count == 3};
    return true;
}

MapChoice map_choice_of_bookmark(const Bookmarks *bookmarks, int index)
{
    const Bookmark *mark = &bookmarks->items[index];

    return (MapChoice){CHOICE_BOOKMARK, mark->name, "bookmark", index,
                       mark->x,         mark->y,    mark->z,    mark->has_y};
}

static void offer_structures(ChoicePass pass, const Config *config, bool landmarks)
{
    for (int i = 0; i < config->structure_count; i++) {
        const Structure *structure = &config->structures[i];

        if (structure->type != STRUCTURE_ROADS && structure->landmark == landmarks) {
            offer(pass,
                  (MapChoice){CHOICE_STRUCTURE, structure->name, "nearest structure", .index = i});
        }
    }
}

/* Boulders and the like come last. */
static void offer_config(ChoicePass pass, const Config *config)
{
    offer_structures(pass, config, true);
    for (int i = 0; i < config->biome_count; i++) {
        offer(pass, (MapChoice){CHOICE_BIOME, config->biomes[i].name, "nearest biome", .index = i});
    }
    offer_structures(pass, config, false);
}

void map_choose_places(MapChoices *out, const char *text, const Config *config,
                       const Bookmarks *bookmarks, const Landmarks *landmarks)
{
    out->count = parse_position(text, &out->items[0]);
    for (ChoicePass pass = {out, text, MATCH_WHOLE}; pass.wanted < MATCH_NONE; pass.wanted++) {
        LandmarkCursor cursor = {0};

        for (int i = 0; i < bookmarks->count; i++) {
            offer(pass, map_choice_of_bookmark(bookmarks, i));
        }
        offer_config(pass, config);
        for (const Landmark *place; *text && (place = landmarks_next(landmarks, &cursor));) {
            offer(pass, (MapChoice){CHOICE_LANDMARK, place->name.text,
                                    config->structures[place->structure].name, .x = place->site.x,
                                    .z = place->site.z});
        }
    }
}

void map_choose_layers(MapChoices *out, const char *text, const Config *config)
{
    out->count = 0;
    for (ChoicePass pass = {out, text, MATCH_WHOLE}; pass.wanted < MATCH_NONE; pass.wanted++) {
        for (int i = 0; i < map_layer_count(config); i++) {
            int layer = i < MAP_FIELD ? (int)BUILT_IN_LAYERS[i].layer : i;
            Map map = map_of_layer(config, layer);

            offer(pass, (MapChoice){CHOICE_LAYER, map_layer_name(&map),
                                    i < MAP_FIELD ? BUILT_IN_LAYERS[i].note : "from the config",
                                    .index = layer});
        }
    }
}
