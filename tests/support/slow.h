/* Slow tests, which `make test-long` runs and `make test` leaves out. */
#ifndef OROGEN_TESTS_SUPPORT_SLOW_H
#define OROGEN_TESTS_SUPPORT_SLOW_H

/* Skips the test unless $OROGEN_TEST_LONG is set. */
void skip_unless_long(void);

#endif
