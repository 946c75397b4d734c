#include "common/os/signals.h"

#include <signal.h>
#include <stdbool.h>
#include <stddef.h>

/* A signal handler can reach nothing but file-static state. */
static atomic_bool cancelled, at_once;
static atomic_int stop_signal;

static void on_stop_signal(int number)
{
    stop_signal = number;
    cancelled = true;
    if (at_once) {
        stop_die_if_asked();
    }
}

void stop_at_once(bool on)
{
    at_once = on;
    if (on) {
        stop_die_if_asked();
    }
}

void signals_ignore_file_size_limit(void)
{
    signal(SIGXFSZ, SIG_IGN);
}

atomic_bool *stop_catch_signals(void)
{
    static const int stops[] = {SIGINT, SIGTERM, SIGHUP};

    for (size_t i = 0; i < sizeof stops / sizeof *stops; i++) {
        struct sigaction action;

        /* One that nohup or a shell's `&` switched off stays off. */
        if (sigaction(stops[i], NULL, &action) == 0 && action.sa_handler != SIG_IGN) {
            action.sa_handler = on_stop_signal;
            action.sa_flags = stops[i] == SIGINT ? SA_RESETHAND : 0;
            sigaction(stops[i], &action, NULL);
        }
    }
    signals_ignore_file_size_limit();
    return &cancelled;
}

void stop_die_if_asked(void)
{
    if (stop_signal) {
        signal(stop_signal, SIG_DFL);
        raise(stop_signal);
    }
}
