#include "tests/support/statistics.h"

#include <math.h>
#include <stdlib.h>

Statistics statistics_of(const float *values, int count)
{
    Statistics result = {.low = INFINITY, .high = -INFINITY};
    double squares = 0;

    for (int i = 0; i < count; i++) {
        result.mean += (double)values[i] / count;
        squares += (double)values[i] * values[i] / count;
        result.low = fmin(result.low, values[i]);
        result.high = fmax(result.high, values[i]);
        result.roughness += i > 0 ? fabs((double)values[i] - values[i - 1]) / (count - 1) : 0;
    }
    result.deviation = sqrt(fmax(squares - result.mean * result.mean, 0));
    return result;
}

double statistics_correlation(const float *a, const float *b, int count)
{
    Statistics first = statistics_of(a, count);
    Statistics second = statistics_of(b, count);
    double sum = 0;

    for (int i = 0; i < count; i++) {
        sum += (a[i] - first.mean) * (b[i] - second.mean);
    }
    return sum / count / (first.deviation * second.deviation);
}

static int compare_doubles(const void *a, const void *b)
{
    const double left = *(const double *)a;
    const double right = *(const double *)b;

    return (left > right) - (left < right);
}

double statistics_median(double *values, int count)
{
    qsort(values, (size_t)count, sizeof *values, compare_doubles);
    return count ? (values[(count - 1) / 2] + values[count / 2]) / 2 : 0;
}
