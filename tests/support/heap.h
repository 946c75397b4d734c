/* A binary heap of indices, for tests that search. */
#ifndef OROGEN_TESTS_SUPPORT_HEAP_H
#define OROGEN_TESTS_SUPPORT_HEAP_H

typedef struct {
    double key;
    int index;
} HeapItem;

/* Starts zeroed. */
typedef struct {
    HeapItem *items; /* for free() */
    int count, capacity;
} Heap;

void heap_push(Heap *heap, double key, int index);
/* Removes the item with the least key. */
HeapItem heap_pop(Heap *heap);

#endif
