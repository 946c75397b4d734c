/* What common/os promises on every system. It does without cmocka and POSIX, so that the Windows
 * and musl builds can run it too. It starts threads only; tests/cli/test_crash.py kills processes.
 */
#include <inttypes.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>

#include "common/base/c_locale.h"
#include "common/os/clock.h"
#include "common/os/file.h"
#include "common/os/folder_lock.h"
#include "common/os/jobs.h"
#include "common/os/memory.h"
#include "common/os/path_syntax.h"
#include "common/os/process.h"

#ifdef _WIN32
#define ON_WINDOWS true
#else
#define ON_WINDOWS false
#endif

#define CHECK(condition) check(condition, #condition, __LINE__)

enum {
    THREADS = 4,
    ROUNDS = 60,
};

static char sandbox[PATH_SIZE];
static _Thread_local Error last_error;

static void check(bool ok, const char *condition, int line)
{
    if (!ok) {
        fprintf(stderr, "%s:%d: failed: %s\nlast error: %s\n", __FILE__, line, condition,
                last_error.message);
        exit(EXIT_FAILURE);
    }
}

typedef struct {
    char text[PATH_SIZE];
} TestPath;

static TestPath inside(const char *folder, const char *name)
{
    TestPath path;

    CHECK(path_join(path.text, folder, name, &last_error));
    return path;
}

static bool parent_is(const char *path, const char *expected)
{
    char parent[PATH_SIZE];

    return path_parent(parent, path, &last_error) && strcmp(parent, expected) == 0;
}

static bool put_text(const char *path, const char *text)
{
    return file_replace(path, text, strlen(text), &last_error);
}

static int read_number(const char *path)
{
    Buffer text = {0};

    CHECK(file_read(path, 100, &text, &last_error) && text.size > 0);
    const int number = (int)strtol((char *)text.data, NULL, 10);

    buffer_free(&text);
    return number;
}

static bool list_name(void *context, const char *name, Error *error)
{
    return buffer_printf(context, error, "%s", name);
}

static bool holds_only(const char *folder, const char *name)
{
    Buffer names = {0};
    const bool ok = folder_visit(folder, list_name, &names, &last_error) && names.data &&
                    strcmp((char *)names.data, name) == 0;

    buffer_free(&names);
    return ok;
}

static void paths_split_as_the_system_spells_them(const char *folder)
{
    static const struct {
        const char *path, *posix_parent, *windows_parent, *windows_name;
    } CASES[] = {
        {"a", ".", ".", "a"},
        {"/a", "/", "/", "a"},
        {"a//b/", "a", "a", ""},
        {"a\\b", ".", "a", "b"},
        {"C:a", ".", "C:", "a"},
        {"C:/a", "C:", "C:/", "a"},
        {"C:\\", ".", "C:\\", ""},
        {"C:\\a/b\\c", "C:\\a", "C:\\a/b", "c"},
        {"\\\\host\\share\\a", ".", "\\\\host\\share\\", "a"},
        {"//host/share", "//host", "//host/share", ""},
        {"\\\\?\\C:\\a", ".", "\\\\?\\C:\\", "a"},
        {"\\\\?\\UNC\\host\\share\\a", ".", "\\\\?\\UNC\\host\\share\\", "a"},
    };

    (void)folder;
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        CHECK(
            parent_is(CASES[i].path, ON_WINDOWS ? CASES[i].windows_parent : CASES[i].posix_parent));
        CHECK(!ON_WINDOWS || strcmp(path_last_name(CASES[i].path), CASES[i].windows_name) == 0);
    }
    CHECK(strcmp(path_last_name("a/b\\c"), ON_WINDOWS ? "c" : "b\\c") == 0);
    CHECK(strcmp(inside("a", "D:\\b").text, ON_WINDOWS ? "D:\\b" : "a/D:\\b") == 0);
    CHECK(strcmp(inside("C:", "b").text, ON_WINDOWS ? "C:b" : "C:/b") == 0);
    CHECK(strcmp(inside("//host/share", "b").text, "//host/share/b") == 0);
}

static void only_windows_refuses_its_forbidden_names(const char *folder)
{
    static const char *const NAMES[] = {"ab:c",   "a?",  "a|b",     "tab\t",      "dot.",
                                        "space ", "con", "Nul.png", "COM1.tar.gz"};

    for (size_t i = 0; i < sizeof NAMES / sizeof *NAMES; i++) {
        const TestPath path = inside(folder, NAMES[i]);

        CHECK(put_text(path.text, "1") != ON_WINDOWS);
        CHECK(!ON_WINDOWS || strstr(last_error.message, "Windows forbids"));
        CHECK(!folder_create(inside(path.text, "sub").text, &last_error));
    }
    CHECK(put_text(inside(folder, "console.com10").text, "1"));
    CHECK(!ON_WINDOWS || holds_only(folder, "console.com10"));
    CHECK(put_text("/dev/null", "1"));
}

static void paths_may_be_long_and_in_any_script(const char *folder)
{
    const char *name = "Gebirge-\u00e4-\u5c71-\U0001F3D4-and-some-more-letters-to-fill-it";
    TestPath deep = inside(folder, name);
    char resolved[PATH_SIZE];
    uint64_t free_bytes = 0;

    while (strlen(deep.text) < 600) {
        deep = inside(deep.text, name);
    }
    const TestPath file = inside(deep.text, name);

    CHECK(folder_free_space(file.text, &free_bytes, &last_error) && free_bytes > 0);
    CHECK(folder_create(deep.text, &last_error) && put_text(file.text, "7"));
    CHECK(read_number(file.text) == 7 && holds_only(deep.text, name));
    CHECK(path_resolve(resolved, file.text) && !strchr(resolved, '\\'));
    CHECK(path_same_file(resolved, file.text) && !path_same_file(deep.text, file.text));
    CHECK(path_for_library(resolved, file.text, &last_error) && read_number(resolved) == 7);
    CHECK(!path_is_link(file.text) && !path_is_mount_point(deep.text));
    CHECK(llabs(path_info(file.text).modified - (int64_t)clock_unix_time()) < 3600);
    CHECK(file_remove(file.text, &last_error) && !path_exists(file.text));
}

static void a_reader_keeps_the_file_that_it_opened(const char *folder)
{
    const TestPath path = inside(folder, "file");
    uint64_t size = 0;
    char bytes[4];

    CHECK(put_text(path.text, "1\n\x1a"));
    const uint64_t version = path_info(path.text).version;
    FileReader *reader = file_reader_open(path.text, &size);

    CHECK(reader && size == 3 && put_text(path.text, "234"));
    CHECK(read_number(path.text) == 234 && path_info(path.text).version != version);
    CHECK(file_reader_read(reader, 1, bytes, 4) && memcmp(bytes, "\n\x1a\0", 4) == 0);
    CHECK(file_reader_read(reader, 9, bytes, 4) && memcmp(bytes, "\0\0\0", 4) == 0);
    file_reader_close(reader);
}

static void only_abandoned_temporary_files_are_removed(const char *folder)
{
    const TestPath path = inside(folder, "file");
    char temporary[PATH_SIZE];

    CHECK(path_stand_in(temporary, path.text, ".orogen-tmp-", &last_error));
    CHECK(put_text(temporary, "junk") && put_text(path.text, "1") && holds_only(folder, "file"));
    CHECK(put_text(temporary, "junk"));
    folder_sweep(folder);
    CHECK(holds_only(folder, "file"));

    FileWriter *writer = file_writer_open(path.text, &last_error);

    folder_sweep(folder);
    CHECK(writer && path_exists(temporary) && file_writer_write(writer, "2", 1, &last_error));
    file_writer_abort(writer);
    CHECK(holds_only(folder, "file") && read_number(path.text) == 1);
}

static bool add_one(void *context, int64_t item, int worker, Error *error)
{
    char text[16];

    (void)item;
    (void)worker;
    CHECK(read_number(context) >= 0); /* a reader that races the writers */

    FileWriter *writer = file_writer_open(context, error);

    return writer &&
           file_writer_write(writer, text,
                             (size_t)snprintf(text, sizeof text, "%d", read_number(context) + 1),
                             error) &&
           file_writer_commit(writer, error);
}

static void racing_writers_lose_no_update(const char *folder)
{
    TestPath path = inside(folder, "count");

    CHECK(put_text(path.text, "0"));
    CHECK(jobs_run(&(Jobs){ROUNDS, THREADS, add_one, path.text, NULL}, &last_error));
    CHECK(read_number(path.text) == ROUNDS && holds_only(folder, "count"));
}

static bool hold_lock(void *context, int64_t item, int worker, Error *error)
{
    static atomic_int holders[2];
    const bool exclusive = item % 3 == 0;
    FolderLock *lock = folder_lock(context, exclusive, error);

    (void)worker;
    CHECK(lock != NULL);
    holders[exclusive]++;
    clock_sleep(0.001);
    CHECK(holders[!exclusive] == 0 && holders[true] <= 1);
    holders[exclusive]--;
    folder_unlock(lock);
    return true;
}

static void a_folder_lock_is_shared_or_exclusive(const char *folder)
{
    TestPath same = inside(folder, ".");
    FolderLock *first = folder_lock(folder, false, &last_error);
    FolderLock *second = folder_lock(same.text, false, &last_error);
    bool busy = false;

    CHECK(first && second);
    folder_unlock(first);
    CHECK(!folder_try_lock(folder, &busy, &last_error) && busy);
    folder_unlock(second);
    CHECK(jobs_run(&(Jobs){ROUNDS, THREADS, hold_lock, same.text, NULL}, &last_error));
    CHECK(!folder_try_lock(inside(folder, "missing").text, &busy, &last_error) && !busy);
}

static void a_locked_folder_replaces_only_an_empty_one(const char *folder)
{
    const TestPath draft = inside(folder, "draft");
    const TestPath target = inside(folder, "target");
    const TestPath kept = inside(target.text, "kept");
    bool busy = false;

    CHECK(folder_create(draft.text, &last_error) && put_text(inside(draft.text, "new").text, "1"));
    CHECK(folder_create(target.text, &last_error) && put_text(kept.text, "2"));

    FolderLock *lock = folder_try_lock(draft.text, &busy, &last_error);

    CHECK(lock && !folder_rename_locked(lock, draft.text, target.text, &last_error));
    CHECK(read_number(kept.text) == 2 && file_remove(kept.text, &last_error));
    CHECK(folder_rename_locked(lock, draft.text, target.text, &last_error));
    CHECK(holds_only(folder, "target") && holds_only(target.text, "new"));
    CHECK(!folder_try_lock(target.text, &busy, &last_error) && busy);
    folder_unlock(lock);
}

/* These are cases that some C library has got wrong. The expected values are exact. */
static void numbers_convert_exactly(const char *folder)
{
    char text[100];

    (void)folder;
    CHECK(c_strtod("9007199254740993", NULL) == 0x1p53);
    CHECK(c_strtod("9007199254740993.0000000000000000001", NULL) == 0x1.0000000000001p53);
    CHECK(c_strtod("2.2250738585072011e-308", NULL) == 0x0.fffffffffffffp-1022);
    CHECK(c_strtod("1e23", NULL) == 0x1.52d02c7e14af6p76);
    c_snprintf(text, sizeof text, "%g %.17g %.0f %.1f %zu %" PRId64, 1e-7, 0.1, 2.5, 0.25,
               (size_t)1 << 40, INT64_MIN);
    CHECK(strcmp(text, "1e-07 0.10000000000000001 2 0.2 1099511627776 -9223372036854775808") == 0);
    if (setlocale(LC_NUMERIC, "German")) {
        c_snprintf(text, sizeof text, "%g", c_strtod("1.5", NULL));
        CHECK(strcmp(text, "1.5") == 0 && setlocale(LC_NUMERIC, "C"));
    }
}

static bool use_stack(void *context, int64_t item, int worker, Error *error)
{
    atomic_int *started = context;
    volatile char large[3 << 20];

    (void)item;
    (void)error;
    for (size_t i = 0; i < sizeof large; i += 1024) {
        large[i] = (char)worker;
    }
    for (++*started; *started < 2;) {
        clock_sleep(0.001);
    }
    return large[0] == worker;
}

static void stacks_are_large_and_memory_is_aligned(const char *folder)
{
    atomic_int started = 0;
    void *block = memory_alloc_aligned(4096, 100);

    (void)folder;
    CHECK(block && (uintptr_t)block % 4096 == 0);
    memory_free_aligned(block);
    CHECK(jobs_run(&(Jobs){2, 2, use_stack, &started, NULL}, &last_error));
}

int main(void)
{
    static void (*const TESTS[])(const char *folder) = {
        paths_split_as_the_system_spells_them,
        only_windows_refuses_its_forbidden_names,
        paths_may_be_long_and_in_any_script,
        a_reader_keeps_the_file_that_it_opened,
        only_abandoned_temporary_files_are_removed,
        racing_writers_lose_no_update,
        a_folder_lock_is_shared_or_exclusive,
        a_locked_folder_replaces_only_an_empty_one,
        numbers_convert_exactly,
        stacks_are_large_and_memory_is_aligned,
    };
    const size_t count = sizeof TESTS / sizeof *TESTS;
    const char *parent = process_environment(ON_WINDOWS ? "TEMP" : "TMPDIR");

    c_snprintf(sandbox, sizeof sandbox, "%s/orogen-test-%.6f", parent ? parent : "/tmp",
               clock_unix_time());
    for (size_t i = 0; i < count; i++) {
        CHECK(folder_create(sandbox, &last_error));
        TESTS[i](sandbox);
        CHECK(folder_remove(sandbox, &last_error));
    }
    printf("[  PASSED  ] %zu test(s).\n", count);
    return EXIT_SUCCESS;
}
