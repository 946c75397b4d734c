#include "common/base/suggest.h"

#include <stdbool.h>
#include <string.h>

#include "common/base/number.h"

enum {
    COMPARED_MAX = 64,    /* bytes of each name that count */
    LETTERS_PER_EDIT = 3, /* a name is recognised with one typo per this many letters */
    SHARED_PART_MIN = 3,  /* letters that make one name a short form of another */
};

typedef struct {
    char letters[COMPARED_MAX + 1];
    int length;
} FoldedName;

static FoldedName fold_case(const char *name)
{
    FoldedName folded = {.length = (int)strnlen(name, COMPARED_MAX)};

    for (int i = 0; i < folded.length; i++) {
        bool upper = name[i] >= 'A' && name[i] <= 'Z';
        folded.letters[i] = (char)(upper ? name[i] - 'A' + 'a' : name[i]);
    }
    return folded;
}

/* Damerau-Levenshtein distance (optimal string alignment): letters added, dropped, changed, or
 * swapped with a neighbour. */
static int edit_distance(const FoldedName *a, const FoldedName *b)
{
    int edits[COMPARED_MAX + 1][COMPARED_MAX + 1] = {{0}};

    for (int i = 0; i <= a->length; i++) {
        for (int j = 0; j <= b->length; j++) {
            if (i == 0 || j == 0) {
                edits[i][j] = i + j;
                continue;
            }
            int best = edits[i - 1][j - 1] + (a->letters[i - 1] != b->letters[j - 1]);
            best = min_int(best, min_int(edits[i - 1][j], edits[i][j - 1]) + 1);
            if (i > 1 && j > 1 && a->letters[i - 1] == b->letters[j - 2] &&
                a->letters[i - 2] == b->letters[j - 1]) {
                best = min_int(best, edits[i - 2][j - 2] + 1);
            }
            edits[i][j] = best;
        }
    }
    return edits[a->length][b->length];
}

static bool is_part_of(const FoldedName *part, const FoldedName *whole)
{
    return part->length >= SHARED_PART_MIN && strstr(whole->letters, part->letters);
}

static bool is_plausible(const char *wanted, const char *name, int distance)
{
    FoldedName a = fold_case(wanted);
    FoldedName b = fold_case(name);
    int longer = max_int(a.length, b.length);

    return distance <= (longer + 1) / LETTERS_PER_EDIT || is_part_of(&a, &b) || is_part_of(&b, &a);
}

void suggest_offer(Suggestion *suggestion, const char *name)
{
    FoldedName wanted = fold_case(suggestion->wanted);
    FoldedName offered = fold_case(name);
    int distance = edit_distance(&wanted, &offered);
    bool plausible = is_plausible(suggestion->wanted, name, distance);
    bool had_plausible = suggest_result(suggestion) != NULL;

    /* "freq" means "frequency", although "seed" is fewer edits away. */
    if (!suggestion->best ||
        (plausible == had_plausible ? distance < suggestion->distance : plausible)) {
        suggestion->best = name;
        suggestion->distance = distance;
    }
}

const char *suggest_result(const Suggestion *suggestion)
{
    if (suggestion->best &&
        is_plausible(suggestion->wanted, suggestion->best, suggestion->distance)) {
        return suggestion->best;
    }
    return NULL;
}

const char *suggest_among(const char *wanted, const char *const *names, size_t count)
{
    Suggestion suggestion = {.wanted = wanted};

    for (size_t i = 0; i < count; i++) {
        suggest_offer(&suggestion, names[i]);
    }
    return suggest_result(&suggestion);
}
