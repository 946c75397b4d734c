/* The hits of a seed search as a PNG of small, approximate maps, with the places marked. */
#ifndef OROGEN_GEN_TOOLS_SEARCH_CONTACT_SHEET_H
#define OROGEN_GEN_TOOLS_SEARCH_CONTACT_SHEET_H

#include "common/base/text.h"
#include "gen/tools/search/seeds.h"

enum {
    SHEET_HITS_MAX = 64
};

typedef struct {
    int count;
    SeedHit hits[SHEET_HITS_MAX];
    ShortText labels[SHEET_HITS_MAX]; /* each seed, as it is shown */
} ContactSheet;

/* The sheet has one hit or more, from `search`, whose conditions all have the same centre. Replaces
 * `path` atomically. */
bool contact_sheet_write(const ContactSheet *sheet, const SeedSearch *search, const char *path,
                         Error *error);

#endif
