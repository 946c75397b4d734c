/* A binary min-heap in the caller's memory, which must have room for every entry. */
#ifndef OROGEN_COMMON_BASE_MIN_HEAP_H
#define OROGEN_COMMON_BASE_MIN_HEAP_H

#include <stdint.h>
#include <string.h>

/* An entry packs a key above a value. Ties therefore go to the lower value. */
typedef struct {
    uint64_t *entries;
    int count;
} MinHeap;

/* Puts an entry in the hole at `at`, or as far above it as it belongs. */
static inline void min_heap_rise(uint64_t *entries, int at, uint64_t entry)
{
    for (; at > 0 && entries[(at - 1) / 2] > entry; at = (at - 1) / 2) {
        entries[at] = entries[(at - 1) / 2];
    }
    entries[at] = entry;
}

/* The key must not be negative. */
static inline void min_heap_push(MinHeap *heap, float key, uint32_t value)
{
    uint32_t bits = 0;

    memcpy(&bits, &key, sizeof bits); /* positive floats sort as their bits do */
    min_heap_rise(heap->entries, heap->count++, (uint64_t)bits << 32 | value);
}

/* Sinks the hole to a leaf and lets the last entry rise from there, which branches least. */
static inline uint32_t min_heap_pop(MinHeap *heap)
{
    uint64_t *entries = heap->entries;
    uint64_t top = entries[0];
    int count = --heap->count;
    uint64_t last = entries[count];
    int at = 0;

    for (int child = 1; child < count; child = 2 * at + 1) {
        child += entries[child + 1] < entries[child];
        entries[at] = entries[child];
        at = child;
    }
    min_heap_rise(entries, at, last);
    return (uint32_t)top;
}

#endif
