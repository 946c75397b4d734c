#include <locale.h>
#include <stddef.h>

#ifdef __APPLE__
#include <xlocale.h>
#endif

#include "common/base/c_locale.h"

/* glibc and musl return a built-in object for "C", so this is quick and cannot fail. */
void *c_locale_enter(void)
{
    locale_t c = newlocale(LC_ALL_MASK, "C", (locale_t)0);

    return c ? uselocale(c) : NULL;
}

void c_locale_leave(void *previous)
{
    if (previous) {
        freelocale(uselocale(previous));
    }
}
