#include "common/os/clock.h"

#include "common/os/windows/win32.h"

#define SECONDS_PER_TICK 1e-7
#define SECONDS_FROM_1601_TO_1970 11644473600.0

enum {
    HIGH_RESOLUTION_TIMER = 0x2 /* from Windows 10, version 1803 */
};

static double to_seconds(FILETIME time)
{
    return (double)((uint64_t)time.dwHighDateTime << 32 | time.dwLowDateTime) * SECONDS_PER_TICK;
}

double clock_now(void)
{
    LARGE_INTEGER count;
    LARGE_INTEGER frequency;

    QueryPerformanceCounter(&count);
    QueryPerformanceFrequency(&frequency);
    return (double)count.QuadPart / (double)frequency.QuadPart;
}

/* It advances in steps of about 16 ms, so only sums of many intervals mean much. */
double clock_thread_cpu(void)
{
    FILETIME created;
    FILETIME ended;
    FILETIME kernel;
    FILETIME user;

    return GetThreadTimes(GetCurrentThread(), &created, &ended, &kernel, &user)
               ? to_seconds(kernel) + to_seconds(user)
               : 0;
}

double clock_unix_time(void)
{
    FILETIME now;

    GetSystemTimePreciseAsFileTime(&now);
    return to_seconds(now) - SECONDS_FROM_1601_TO_1970;
}

/* Sleep() rounds up to the scheduler's tick, which is a whole frame. */
void clock_sleep(double seconds)
{
    if (!(seconds > 0)) {
        return;
    }
    const LARGE_INTEGER due = {.QuadPart = -(LONGLONG)(seconds / SECONDS_PER_TICK) - 1};
    HANDLE timer = CreateWaitableTimerExW(NULL, NULL, HIGH_RESOLUTION_TIMER, TIMER_ALL_ACCESS);

    if (timer && SetWaitableTimer(timer, &due, 0, NULL, NULL, FALSE)) {
        WaitForSingleObject(timer, INFINITE);
    } else {
        Sleep((DWORD)(seconds * 1000) + 1);
    }
    if (timer) {
        CloseHandle(timer);
    }
}
