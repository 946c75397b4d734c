#include "common/os/startup.h"

#include <fcntl.h>
#include <io.h>
#include <stdio.h>
#include <stdlib.h>

#include "common/os/windows/win32.h"

/* It needs windows.h first. */
#include <shellapi.h>

/* The console as it was found. */
static UINT old_code_page;
static struct {
    DWORD stream;
    HANDLE console; /* or NULL, if the stream was left alone */
    DWORD old_mode;
} outputs[] = {{.stream = STD_OUTPUT_HANDLE}, {.stream = STD_ERROR_HANDLE}};

static char **arguments; /* they last as long as the process */

/* In reverse, because both streams may be one console. */
void win32_restore_console(void)
{
    for (size_t i = sizeof outputs / sizeof *outputs; i-- > 0;) {
        if (outputs[i].console) {
            SetConsoleMode(outputs[i].console, outputs[i].old_mode);
        }
    }
    if (old_code_page) {
        SetConsoleOutputCP(old_code_page);
    }
}

static void finish_console(void)
{
    fflush(stdout);
    win32_restore_console();
}

static void prepare_console(void)
{
    for (size_t i = 0; i < sizeof outputs / sizeof *outputs; i++) {
        HANDLE console = GetStdHandle(outputs[i].stream);

        if (GetConsoleMode(console, &outputs[i].old_mode)) {
            outputs[i].console = console;
            SetConsoleMode(console, outputs[i].old_mode | ENABLE_PROCESSED_OUTPUT |
                                        ENABLE_VIRTUAL_TERMINAL_PROCESSING);
            old_code_page = old_code_page ? old_code_page : GetConsoleOutputCP();
            SetConsoleOutputCP(CP_UTF8);
        }
    }
    atexit(finish_console);
}

bool startup_prepare(int *argc, char ***argv, Error *error)
{
    int count = 0;
    wchar_t **wide = CommandLineToArgvW(GetCommandLineW(), &count);

    _setmode(_fileno(stdin), _O_BINARY);
    _setmode(_fileno(stdout), _O_BINARY);
    _setmode(_fileno(stderr), _O_BINARY);
    prepare_console();
    arguments = wide ? calloc((size_t)count + 1, sizeof *arguments) : NULL;

    bool ok = arguments != NULL;

    for (int i = 0; ok && i < count; i++) {
        arguments[i] = win32_narrow(wide[i]);
        ok = arguments[i] != NULL;
    }
    LocalFree(wide);
    if (!ok) {
        return error_no_memory(error);
    }
    *argc = count;
    *argv = arguments;
    return true;
}
