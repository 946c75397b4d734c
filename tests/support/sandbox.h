/* A cmocka fixture that runs a test inside an empty folder of its own. */
#ifndef OROGEN_TESTS_SUPPORT_SANDBOX_H
#define OROGEN_TESTS_SUPPORT_SANDBOX_H

int sandbox_enter(void **state);
int sandbox_leave(void **state);

#define sandbox_test(test) cmocka_unit_test_setup_teardown(test, sandbox_enter, sandbox_leave)

/* How many names a folder holds, hidden ones too; or -1. */
int sandbox_count(const char *folder);

#endif
