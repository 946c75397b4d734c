/* What a program must do first, so that it sees the same world on every system. */
#ifndef OROGEN_COMMON_OS_STARTUP_H
#define OROGEN_COMMON_OS_STARTUP_H

#include "common/base/error.h"

/* Call it at the top of main(). Afterwards the arguments are UTF-8, the standard streams pass bytes
 * unchanged, and a terminal understands UTF-8 and escape sequences. */
bool startup_prepare(int *argc, char ***argv, Error *error);

#endif
