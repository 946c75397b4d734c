#include "common/os/simd.h"

#include <string.h>

#include "common/os/process.h"

const char *simd_name(SimdPath path)
{
    static const char *const names[SIMD_PATH_COUNT] = {"scalar", "avx2", "avx512"};

    return names[path];
}

bool simd_supported(SimdPath path)
{
#ifdef __x86_64__
    bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2");

    if (path == SIMD_AVX2) {
        return avx2;
    }
    if (path == SIMD_AVX512) {
        return avx2 && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw") &&
               __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl");
    }
#endif
    return path == SIMD_SCALAR;
}

bool simd_choose(SimdPath *path, Error *error)
{
    const char *wanted = process_environment("OROGEN_SIMD");

    *path = SIMD_PATH_COUNT - 1;
    while (!simd_supported(*path)) {
        --*path;
    }
    if (!wanted || !wanted[0]) {
        return true;
    }
    for (SimdPath named = 0; named < SIMD_PATH_COUNT; named++) {
        if (strcmp(wanted, simd_name(named)) != 0) {
            continue;
        }
        if (!simd_supported(named)) {
            return error_set(error, "OROGEN_SIMD=%s: this processor lacks it; unset it to use %s",
                             wanted, simd_name(*path));
        }
        *path = named;
        return true;
    }
    return error_set(error, "OROGEN_SIMD=%s: unknown code path; use scalar, avx2 or avx512",
                     wanted);
}
