/* Clocks and sleep, all in seconds. */
#ifndef OROGEN_COMMON_OS_CLOCK_H
#define OROGEN_COMMON_OS_CLOCK_H

/* Monotonic, from an arbitrary start: for measuring intervals. */
double clock_now(void);

/* The processor time that the calling thread has used. */
double clock_thread_cpu(void);

/* Since 1970. It jumps when the system's clock is set. */
double clock_unix_time(void);

/* Returns at once for zero or less, and early on a signal. */
void clock_sleep(double seconds);

#endif
