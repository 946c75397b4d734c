#include "tests/support/heap.h"

#include <stdlib.h>

#include "tests/support/world_fixture.h"

void heap_push(Heap *heap, double key, int index)
{
    int at = heap->count++;

    if (at == heap->capacity) {
        heap->capacity = 2 * heap->capacity + 1024;
        heap->items = realloc(heap->items, (size_t)heap->capacity * sizeof *heap->items);
        fixture_require(heap->items, "out of memory");
    }
    for (; at > 0 && heap->items[(at - 1) / 2].key > key; at = (at - 1) / 2) {
        heap->items[at] = heap->items[(at - 1) / 2];
    }
    heap->items[at] = (HeapItem){key, index};
}

HeapItem heap_pop(Heap *heap)
{
    const HeapItem least = heap->items[0];
    const HeapItem last = heap->items[--heap->count];
    int at = 0;

    for (int child = 1; child < heap->count; at = child, child = 2 * at + 1) {
        child += child + 1 < heap->count && heap->items[child + 1].key < heap->items[child].key;
        if (heap->items[child].key >= last.key) {
            break;
        }
        heap->items[at] = heap->items[child];
    }
    heap->items[at] = last;
    return least;
}
