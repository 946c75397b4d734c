/* How much memory the process has, in bytes. Each figure is 0 on a system that does not tell. */
#ifndef OROGEN_VIEW_APP_MEMORY_H
#define OROGEN_VIEW_APP_MEMORY_H

double memory_resident(void);

/* Allocated and not yet freed, by the graphics driver too. */
double memory_allocated(void);

#endif
