/* The nearest valid name, for "did you mean". */
#ifndef OROGEN_COMMON_BASE_SUGGEST_H
#define OROGEN_COMMON_BASE_SUGGEST_H

#include <stddef.h>

/* Start with `Suggestion suggestion = {.wanted = name};`, then offer every valid name. */
typedef struct {
    const char *wanted;
    const char *best; /* the nearest name so far, not copied; NULL until one is offered */
    int distance;     /* the edit distance of `best`, ignoring case */
} Suggestion;

/* Of equally near names, the first one offered stays. */
void suggest_offer(Suggestion *suggestion, const char *name);

/* The best name if it is near enough to be what the user meant, or NULL. */
const char *suggest_result(const Suggestion *suggestion);

/* The same for a list of names. */
const char *suggest_among(const char *wanted, const char *const *names, size_t count);

#endif
