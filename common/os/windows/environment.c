#include <stdlib.h>
#include <string.h>

#include "common/os/process.h"
#include "common/os/windows/win32.h"

enum {
    VARIABLE_NAME_SIZE = 256,
    VARIABLE_VALUE_SIZE = 32768, /* Windows' own limit */
};

typedef struct KeptText {
    char *text;
    struct KeptText *next;
} KeptText;

/* Callers do not free a variable's value, so each distinct one is kept. Takes over `text`. */
static const char *keep(char *text)
{
    static SRWLOCK lock = SRWLOCK_INIT;
    static KeptText *all;

    AcquireSRWLockExclusive(&lock);
    KeptText *kept = all;

    while (kept && strcmp(kept->text, text) != 0) {
        kept = kept->next;
    }
    if (!kept && (kept = malloc(sizeof *kept))) {
        *kept = (KeptText){text, all};
        all = kept;
    } else {
        free(text);
    }
    ReleaseSRWLockExclusive(&lock);
    return kept ? kept->text : NULL;
}

const char *process_environment(const char *name)
{
    wchar_t wide_name[VARIABLE_NAME_SIZE];
    wchar_t *value = calloc(VARIABLE_VALUE_SIZE, sizeof *value);
    char *text = NULL;

    if (value && MultiByteToWideChar(CP_UTF8, 0, name, -1, wide_name, VARIABLE_NAME_SIZE)) {
        SetLastError(ERROR_SUCCESS);
        if (GetEnvironmentVariableW(wide_name, value, VARIABLE_VALUE_SIZE) ||
            GetLastError() == ERROR_SUCCESS) {
            text = win32_narrow(value);
        }
    }
    free(value);
    return text ? keep(text) : NULL;
}
