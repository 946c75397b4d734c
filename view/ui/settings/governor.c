#include "view/ui/settings/governor.h"

#include <math.h>

#define GPU_BUDGET (1.0 / 50) /* seconds */
#define SOFTWARE_BUDGET (1.0 / 25)
#define SAMPLE_SECONDS 0.2 /* measuring stalls the GPU's pipeline, so it is rare */
#define SETTLE_SECONDS 1.0 /* after a change, in which shaders compile and tiles arrive */
#define DECISION_SECONDS 1.5
#define TICK_SECONDS_MAX 0.5 /* a stall counts for no more */
#define HEADROOM 0.55        /* the share of the budget under which it first tries a higher step */
#define CLIMB_SECONDS 3.0
#define CLIMB_SECONDS_MAX 600.0
#define BACKOFF 4.0 /* multiplies the wait for a step each time that it is too slow */
#define TRIAL_SECONDS                                                                           \
    30.0                 /* a step that fails sooner was a mistake; later, the view has changed \
                          */
#define MARGINAL 1.2     /* budgets; a step that is barely too slow was a mistake at any time */
#define RETRY_SHARE 0.7  /* of the cost that led to a mistake */
#define FAR_TOO_SLOW 3.0 /* budgets; it then drops two steps at once */

enum {
    SAMPLES_MIN = 5 /* where frames are too slow to wait for more */
};

QualityGovernor governor_start(const char *device)
{
    QualityGovernor governor = {.step = quality_step(quality_for_device(device)),
                                .budget =
                                    device_is_software(device) ? SOFTWARE_BUDGET : GPU_BUDGET};

    for (int step = 0; step < QUALITY_STEPS; step++) {
        governor.climbs[step] = (ClimbRule){HEADROOM * governor.budget, CLIMB_SECONDS};
    }
    return governor;
}

bool governor_tick(QualityGovernor *governor, double seconds)
{
    seconds = fmin(seconds, TICK_SECONDS_MAX);
    governor->on_step += seconds;
    if (governor->on_step < SETTLE_SECONDS) {
        return false;
    }
    governor->since_sample += seconds;
    governor->since_decision += seconds;
    return governor->since_sample >= SAMPLE_SECONDS;
}

static void move_to(QualityGovernor *governor, int step, double climbed_at_cost)
{
    governor->step = step;
    governor->climbed_at_cost = climbed_at_cost;
    governor->on_step = 0;
    governor->quick_for = 0;
}

static void descend(QualityGovernor *governor, double cost)
{
    ClimbRule *rule = &governor->climbs[governor->step];
    bool climbed = governor->climbed_at_cost > 0;
    bool mistake =
        climbed && (governor->on_step < TRIAL_SECONDS || cost < MARGINAL * governor->budget);
    int drop = !mistake && cost > FAR_TOO_SLOW * governor->budget ? 2 : 1;

    rule->seconds = fmin(rule->seconds * BACKOFF, CLIMB_SECONDS_MAX);
    if (mistake) {
        rule->cost = RETRY_SHARE * governor->climbed_at_cost;
    }
    move_to(governor, governor->step > drop ? governor->step - drop : 0, 0);
}

static void decide(QualityGovernor *governor, double cost)
{
    if (cost > governor->budget && governor->step > 0) {
        descend(governor, cost);
    } else if (governor->step + 1 < QUALITY_STEPS) {
        const ClimbRule *rule = &governor->climbs[governor->step + 1];

        governor->quick_for =
            cost < rule->cost ? governor->quick_for + governor->since_decision : 0;
        if (governor->quick_for >= rule->seconds) {
            move_to(governor, governor->step + 1, cost);
        }
    }
}

void governor_measure(QualityGovernor *governor, double cost)
{
    double *samples = governor->samples;
    int at = governor->sample_count++;

    /* They are kept in order for the median, which a few stalls do not move. */
    for (; at > 0 && samples[at - 1] > cost; at--) {
        samples[at] = samples[at - 1];
    }
    samples[at] = cost;
    governor->since_sample = 0;
    if (governor->sample_count == GOVERNOR_SAMPLES ||
        (governor->sample_count >= SAMPLES_MIN && governor->since_decision > DECISION_SECONDS)) {
        decide(governor, samples[(governor->sample_count - 1) / 2]);
        governor->sample_count = 0;
        governor->since_decision = 0;
    }
}
