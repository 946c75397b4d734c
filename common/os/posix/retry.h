/* The equivalent of TEMP_FAILURE_RETRY(), which only glibc has. */
#ifndef OROGEN_COMMON_OS_POSIX_RETRY_H
#define OROGEN_COMMON_OS_POSIX_RETRY_H

#include <errno.h>

/* Makes a system call again for as long as signals interrupt it, and yields its result. */
#define RETRY_INTERRUPTED(call)                         \
    __extension__({                                     \
        __typeof__(call) retry_result;                  \
        do {                                            \
            retry_result = (call);                      \
        } while (retry_result == -1 && errno == EINTR); \
        retry_result;                                   \
    })

#endif
