/* This process's environment, standard streams and memory. */
#ifndef OROGEN_COMMON_OS_PROCESS_H
#define OROGEN_COMMON_OS_PROCESS_H

#include <stdbool.h>
#include <stdio.h>

/* The value of an environment variable, or NULL if it is not set. */
const char *process_environment(const char *name);

bool process_has_terminal(FILE *stream);

/* The width of the terminal on stderr in columns, or 0 if it is unknown. */
int process_terminal_width(void);

/* If `path` is the file or pipe that stdout goes to, sends stdout to stderr from now on, so that
 * printed text does not mix with what is written to `path`. Failure leaves the cause in errno. */
bool process_divert_stdout(const char *path);

/* Each is 0 on a system that does not tell. The heap includes the graphics driver's share. */
double process_resident_bytes(void);
double process_heap_bytes(void);

/* Makes free() give large blocks straight back to the system. Otherwise glibc keeps them in each
 * thread's heap, where small long-lived blocks pin them, and memory grows with the work done. */
void process_return_large_blocks(void);

/* Asks for huge pages behind a large block that is about to be filled, which saves most of its page
 * faults. Does nothing on a system without them. */
void process_prefer_huge_pages(void *block, size_t size);

#endif
