#include "gen/engine/hydrology/reach.h"

#include <stdlib.h>

bool reach_list_append(ReachList *list, const Reach *reach)
{
    if (list->count == list->capacity) {
        int capacity = list->capacity ? 2 * list->capacity : 32;
        Reach *items = realloc(list->items, (size_t)capacity * sizeof *items);

        if (!items) {
            return false;
        }
        list->items = items;
        list->capacity = capacity;
    }
    list->items[list->count++] = *reach;
    return true;
}
