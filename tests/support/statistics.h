/* Summaries of samples, for tests of noise and terrain. */
#ifndef OROGEN_TESTS_SUPPORT_STATISTICS_H
#define OROGEN_TESTS_SUPPORT_STATISTICS_H

typedef struct {
    double mean, deviation, low, high;
    double roughness; /* the mean difference between one value and the next */
} Statistics;

Statistics statistics_of(const float *values, int count);
double statistics_correlation(const float *a, const float *b, int count);
/* Sorts the values. 0 if there are none. */
double statistics_median(double *values, int count);

#endif
