/* How the seasonal effects vary over a year. */
#ifndef OROGEN_VIEW_SCENERY_SEASON_YEAR_H
#define OROGEN_VIEW_SCENERY_SEASON_YEAR_H

#include <stdbool.h>

/* Each runs from 0 to 1 and back with no jump, and all are 0 in high summer. */
typedef struct {
    float bare;     /* leaves have fallen */
    float turned;   /* they have their autumn colours */
    float fresh;    /* leaves and grass are young */
    float withered; /* grass is straw */
    float wilted;   /* flowers are gone */
    float snow;     /* on the ground; it lasts longest in high and cold places */
    float snowfall;
    float pale_sun;
} Season;

/* 0 starts spring, 0.25 summer, 0.5 autumn and 0.75 winter. Any number wraps. */
Season season_at(double year);

/* Whether the season leaves leaves, grass and ground as they are. */
static inline bool season_is_high_summer(const Season *now)
{
    return now->bare + now->turned + now->fresh + now->withered + now->wilted + now->snow == 0;
}

#endif
