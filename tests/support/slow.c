#include "tests/support/slow.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

#include <cmocka.h>

void skip_unless_long(void)
{
    if (!getenv("OROGEN_TEST_LONG")) {
        skip();
    }
}
