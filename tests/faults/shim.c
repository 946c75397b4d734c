/* Preloaded by tests/cli/test_crash.py to spoil one write, sync, rename or mkdir.
 *   FAULT_AT    which of those calls, from 1
 *   FAULT_KIND  "error": it fails with EIO; "full": it and all later ones fail with ENOSPC;
 *               "kill": the process is killed; "interrupt": it gets Ctrl-C
 *   FAULT_MARK  a file to create when that call is reached
 * A write that fails or is killed is torn: half of its bytes arrive. */
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

/* A function that stands in for libc's has nowhere else to count. */
static atomic_long calls;

static bool is_kind(const char *kind)
{
    const char *chosen = getenv("FAULT_KIND");

    return chosen && strcmp(chosen, kind) == 0;
}

static bool is_due(void)
{
    const char *at_text = getenv("FAULT_AT");
    const char *mark = getenv("FAULT_MARK");
    long call = ++calls;
    long at = at_text ? strtol(at_text, NULL, 10) : 0;

    if (!mark || call != at) {
        return call > at && is_kind("full");
    }
    close(creat(mark, S_IRUSR | S_IWUSR));
    if (is_kind("interrupt")) {
        raise(SIGINT);
        return false;
    }
    return true;
}

static int inject_fault(void)
{
    if (is_kind("kill")) {
        raise(SIGKILL);
    }
    errno = is_kind("full") ? ENOSPC : EIO;
    return -1;
}

/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): libc's names are reserved. */
ssize_t write(int fd, const void *data, size_t size)
{
    struct stat status;

    /* Pipes carry the command's messages, and the sanitizers' own probes. */
    if (fstat(fd, &status) != 0 || !S_ISREG(status.st_mode) || !is_due()) {
        return syscall(SYS_write, fd, data, size);
    }
    syscall(SYS_write, fd, data, size / 2);
    return inject_fault();
}

/* No test cuts the power, so none need wait for the disk. */
int fsync(int fd)
{
    (void)fd;
    return is_due() ? inject_fault() : 0;
}

int rename(const char *from, const char *to)
{
    return is_due() ? inject_fault() : renameat(AT_FDCWD, from, AT_FDCWD, to);
}

int mkdir(const char *path, mode_t mode)
{
    return is_due() ? inject_fault() : mkdirat(AT_FDCWD, path, mode);
}
/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */
