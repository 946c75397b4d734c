/* Running the viewer in the way that its command line asks for. */
#ifndef OROGEN_VIEW_APP_RUN_H
#define OROGEN_VIEW_APP_RUN_H

#include "common/args/command.h"

bool run_viewer(const Args *args, Error *error);

/* Prints "orogen-view: LABEL: TEXT" on stderr. */
void run_report(const char *label, const char *text);

#endif
