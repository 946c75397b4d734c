/* The viewer's messages on stderr. */
#ifndef OROGEN_VIEW_APP_REPORT_H
#define OROGEN_VIEW_APP_REPORT_H

#include "common/args/output.h"

#define PROGRAM_NAME "orogen-view"

/* Prints "orogen-view: LABEL: TEXT". */
static inline void report_message(const char *label, const char *text)
{
    output_message_from(PROGRAM_NAME, label, "%s", text);
}

#endif
