#include "gen/tools/places/place_name.h"

#include <stdio.h>

#include "common/base/random.h"

static const char *const STARTS[] = {
    "Alder",   "Amber",   "Apple",   "Ash",    "Aspen",  "Badger", "Barley", "Beacon", "Birch",
    "Black",   "Bracken", "Bramble", "Briar",  "Bright", "Broad",  "Cedar",  "Chalk",  "Cinder",
    "Clay",    "Clover",  "Cold",    "Copper", "Crane",  "Crow",   "Deep",   "Dove",   "Dun",
    "Elder",   "Elm",     "Ember",   "Fair",   "Fallow", "Fern",   "Finch",  "Flint",  "Fox",
    "Gold",    "Gorse",   "Green",   "Grey",   "Hare",   "Harrow", "Hawk",   "Hazel",  "Heather",
    "Heron",   "High",    "Holly",   "Honey",  "Iron",   "Ivy",    "Lark",   "Linden", "Long",
    "Marl",    "Mill",    "Mist",    "Moss",   "Nettle", "Oak",    "Otter",  "Owl",    "Pine",
    "Raven",   "Red",     "Reed",    "Rook",   "Rowan",  "Rush",   "Rye",    "Salt",   "Sedge",
    "Silver",  "Slate",   "Sorrel",  "Stag",   "Star",   "Stone",  "Storm",  "Swan",   "Tan",
    "Thistle", "Thorn",   "Wheat",   "White",  "Willow", "Wind",   "Winter", "Wolf",   "Wren",
    "Yarrow",  "Yew"};
static const char *const SETTLEMENT_ENDS[] = {
    "borough", "bourne", "brook",  "bury",  "by",   "combe",  "cote",  "croft",
    "cross",   "dale",   "den",    "field", "fold", "ford",   "garth", "gate",
    "ham",     "haven",  "holm",   "hurst", "ley",  "market", "mead",  "mere",
    "stead",   "stow",   "thorpe", "ton",   "vale", "well",   "wick",  "worth"};
static const char *const WILD_ENDS[] = {
    "bank",   "barrow", "crest", "down",  "edge",  "end",  "fall", "fell",  "gap",  "guard",
    "hollow", "mark",   "moor",  "point", "reach", "rest", "rock", "shade", "side", "watch"};

#define PICK(random, list) \
    ((list)[random_between(random, 0, (int)(sizeof(list) / sizeof *(list)) - 1)])

PlaceName place_name(const Config *config, const PlacedStructure *place)
{
    const Structure *structure = &config->structures[place->structure];
    const bool settled = structure->type == STRUCTURE_SETTLEMENT;
    Random random = {random_named(place->seed, "name")};
    const char *start = PICK(&random, STARTS);
    const char *end = settled ? PICK(&random, SETTLEMENT_ENDS) : PICK(&random, WILD_ENDS);
    PlaceName name;

    (void)snprintf(name.text, sizeof name.text, "%s%s%s%s", start, end, settled ? "" : " ",
                   settled ? "" : structure->name);
    for (char *at = name.text + 1; *at; at++) {
        if (*at == '_') {
            *at = ' ';
        } else if (at[-1] == ' ' && *at >= 'a' && *at <= 'z') {
            *at = (char)(*at - 'a' + 'A');
        }
    }
    return name;
}
