/* quality=auto: chooses a step of the quality ladder from the time that frames take. It reads no
 * clock and changes no setting. */
#ifndef OROGEN_VIEW_UI_SETTINGS_GOVERNOR_H
#define OROGEN_VIEW_UI_SETTINGS_GOVERNOR_H

#include "view/ui/settings/quality.h"

enum {
    GOVERNOR_SAMPLES = 9 /* per decision */
};

/* What it takes to climb to a step. Each failure there makes that harder, which ends any cycle. */
typedef struct {
    double cost;    /* seconds: frames on the step below must be quicker than this */
    double seconds; /* and stay so for this long */
} ClimbRule;

typedef struct {
    int step;
    double budget; /* seconds that a frame may take */
    ClimbRule climbs[QUALITY_STEPS];
    double climbed_at_cost; /* of the frames that led up to this step; 0 if it was not climbed to */
    double on_step, quick_for, since_sample, since_decision; /* seconds */
    double samples[GOVERNOR_SAMPLES];
    int sample_count;
} QualityGovernor;

QualityGovernor governor_start(const char *device);

/* Call for each typical frame: not while loading, nor behind a menu. `seconds` have passed since
 * the last frame. Returns whether to measure this one. */
bool governor_tick(QualityGovernor *governor, double seconds);

/* `cost` is the seconds that the frame took to compute and draw, without any wait for vsync. This
 * may change `step`. */
void governor_measure(QualityGovernor *governor, double cost);

#endif
