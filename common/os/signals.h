/* Signals that ask the program to stop, turned into a flag, so that it can first tidy up. */
#ifndef OROGEN_COMMON_OS_SIGNALS_H
#define OROGEN_COMMON_OS_SIGNALS_H

#include <stdatomic.h>
#include <stdbool.h>

/* Returns the flag that SIGINT, SIGTERM and SIGHUP set from now on. A second Ctrl-C kills. */
atomic_bool *stop_catch_signals(void);

/* While this is on, those signals kill at once. It is for work that has nothing to tidy up and
 * cannot look at the flag, such as decoding a large image or waiting on a pipe. */
void stop_at_once(bool on);

/* Makes a write past the file size limit fail, instead of killing the process. The function above
 * does this too. */
void signals_ignore_file_size_limit(void);

/* Dies of the signal, if one came: only then does a shell leave its script or loop. */
void stop_die_if_asked(void);

#endif
