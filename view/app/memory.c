#include "view/app/memory.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "common/os/file.h"

enum {
    STATM_SIZE = 256
};

double memory_resident(void)
{
    Buffer statm = {0};
    Error ignored;
    const char *second = file_read("/proc/self/statm", STATM_SIZE, &statm, &ignored)
                             ? strchr((char *)statm.data, ' ')
                             : NULL;
    double pages = second ? strtod(second, NULL) : 0;

    buffer_free(&statm);
    return pages * (double)sysconf(_SC_PAGESIZE);
}

double memory_allocated(void)
{
#if defined __GLIBC__ && __GLIBC_MINOR__ >= 33
    struct mallinfo2 heap = mallinfo2();

    return (double)(heap.uordblks + heap.hblkhd);
#else
    return 0;
#endif
}
