#include "common/os/signals.h"

#include "common/os/windows/win32.h"

/* A console handler can reach nothing but file-static state. */
static atomic_bool cancelled, at_once, asked;

/* Windows calls this on a thread of its own. */
static BOOL WINAPI on_console_event(DWORD event)
{
    const bool is_key = event == CTRL_C_EVENT || event == CTRL_BREAK_EVENT;
    const bool asked_before = atomic_exchange(&asked, true);

    cancelled = true;
    if (at_once || (is_key && asked_before)) {
        stop_die_if_asked();
    }
    /* When the console closes, the process ends as soon as this returns, or after five seconds. */
    if (!is_key) {
        Sleep(INFINITE);
    }
    return TRUE;
}

void stop_at_once(bool on)
{
    at_once = on;
    if (on) {
        stop_die_if_asked();
    }
}

/* Windows has no such limit. */
void signals_ignore_file_size_limit(void)
{
}

atomic_bool *stop_catch_signals(void)
{
    SetConsoleCtrlHandler(on_console_event, TRUE);
    return &cancelled;
}

/* This exit status is what makes a batch file offer to stop. */
void stop_die_if_asked(void)
{
    if (asked) {
        win32_restore_console();
        TerminateProcess(GetCurrentProcess(), STATUS_CONTROL_C_EXIT);
    }
}
