#ifndef OROGEN_GEN_ENGINE_HYDROLOGY_CUBIC_H
#define OROGEN_GEN_ENGINE_HYDROLOGY_CUBIC_H

/* The Catmull-Rom weights of four evenly spaced values, at `t` of the way from the second to the
 * third. */
static inline void cubic_weights(float t, float weights[4])
{
    weights[0] = ((2 - t) * t - 1) * t * 0.5F;
    weights[1] = ((3 * t - 5) * t * t + 2) * 0.5F;
    weights[2] = ((4 - 3 * t) * t + 1) * t * 0.5F;
    weights[3] = (t - 1) * t * t * 0.5F;
}

#endif
