#include "gen/engine/config/sections/sections.h"

const Rule PASSAGES_KEYS[] = {{0}};

bool passages_read(ConfigLoader *loader, const cJSON *value, Structure *structure)
{
    (void)structure;
    return loader_fail(loader, value, "this type of structure is not supported");
}
