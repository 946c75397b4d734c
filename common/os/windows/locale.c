/* msvcrt.dll has one locale for the whole process. So if a program that uses the library has chosen
 * a decimal comma, the first thread to enter changes it, and the last to leave puts it back. */
#include <locale.h>
#include <stdlib.h>
#include <string.h>

#include "common/base/c_locale.h"
#include "common/os/windows/win32.h"

static SRWLOCK lock = SRWLOCK_INIT;
static int entered;
static char *chosen; /* the program's locale, while it is set aside */

void *c_locale_enter(void)
{
    AcquireSRWLockExclusive(&lock);
    if (entered++ == 0 && strcmp(localeconv()->decimal_point, ".") != 0) {
        chosen = _strdup(setlocale(LC_NUMERIC, NULL));
        setlocale(LC_NUMERIC, "C");
    }
    ReleaseSRWLockExclusive(&lock);
    return NULL;
}

void c_locale_leave(void *previous)
{
    (void)previous;
    AcquireSRWLockExclusive(&lock);
    if (--entered == 0 && chosen) {
        setlocale(LC_NUMERIC, chosen);
        free(chosen);
        chosen = NULL;
    }
    ReleaseSRWLockExclusive(&lock);
}
