#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "common/os/file.h"
#include "common/os/folder_lock.h"
#include "tests/support/sandbox.h"

static void put_text(const char *path, const char *text)
{
    Error error;

    assert_true(file_replace(path, text, strlen(text), &error));
}

static void assert_text(const char *path, const char *text)
{
    Buffer bytes = {0};
    Error error;

    assert_true(file_read(path, strlen(text), &bytes, &error));
    assert_string_equal((const char *)bytes.data, text);
    buffer_free(&bytes);
}

static void buffer_holds_a_string_and_refuses_impossible_sizes(void **state)
{
    Buffer buffer = {0};
    Error error;

    (void)state;
    assert_true(buffer_append(&buffer, NULL, 0, &error));
    assert_string_equal((const char *)buffer.data, "");
    assert_true(buffer_append(&buffer, "abc", 2, &error));
    assert_true(buffer_printf(&buffer, &error, "%d%s", 42, "!"));
    assert_false(buffer_reserve(&buffer, SIZE_MAX - 2, &error));
    assert_string_equal((const char *)buffer.data, "ab42!");
    assert_int_equal(buffer.size, 5);
    buffer_free(&buffer);
}

static void paths_join_and_split(void **state)
{
    static const char *const joins[][3] = {
        {"a", "b", "a/b"}, {"a/", "b", "a/b"}, {"", "b", "b"}, {"a", "/b", "/b"}};
    static const char *const parents[][2] = {
        {"a/b", "a"}, {"a", "."}, {"/a", "/"}, {"a//b//", "a"}, {"/", "/"}};
    char path[PATH_SIZE];
    char longest[PATH_SIZE - 2] = {0};
    Error error;

    (void)state;
    for (size_t i = 0; i < sizeof joins / sizeof *joins; i++) {
        assert_true(path_join(path, joins[i][0], joins[i][1], &error));
        assert_string_equal(path, joins[i][2]);
    }
    for (size_t i = 0; i < sizeof parents / sizeof *parents; i++) {
        assert_true(path_parent(path, parents[i][0], &error));
        assert_string_equal(path, parents[i][1]);
    }
    memset(longest, 'x', sizeof longest - 1);
    assert_true(path_join(path, longest, "y", &error));
    assert_false(path_join(path, longest, "yz", &error));
}

static void reading_names_the_file_and_keeps_to_the_limit(void **state)
{
    Buffer bytes = {0};
    Error error;

    (void)state;
    put_text("five", "12345");
    assert_true(file_read("five", 5, &bytes, &error));
    assert_false(file_read("five", 4, &bytes, &error));
    assert_string_equal(error.message, "five: the file is larger than the limit of 4 bytes");
    assert_false(file_read("/dev/zero", 100000, &bytes, &error));
    assert_false(file_read("absent", 4, &bytes, &error));
    assert_string_equal(error.message, "absent: cannot read: No such file or directory");
    buffer_free(&bytes);
}

static void nothing_shows_until_the_commit(void **state)
{
    Error error;

    (void)state;
    put_text("f", "old");
    FileWriter *writer = file_writer_open("f", &error);

    assert_true(file_writer_write(writer, "dropped", 7, &error));
    file_writer_abort(writer);
    assert_int_equal(sandbox_count("."), 1);
    writer = file_writer_open("f", &error);
    assert_true(file_writer_write(writer, "new", 3, &error));
    folder_sweep("."); /* must spare a live writer */
    assert_text("f", "old");
    assert_true(file_writer_commit(writer, &error));
    assert_text("f", "new");
    assert_int_equal(sandbox_count("."), 1);
}

static void a_failed_write_leaves_the_old_file(void **state)
{
    static const uint8_t big[200000];
    struct rlimit saved;
    Error error;

    (void)state;
    put_text("f", "old");
    signal(SIGXFSZ, SIG_IGN);
    assert_int_equal(getrlimit(RLIMIT_FSIZE, &saved), 0);
    assert_int_equal(setrlimit(RLIMIT_FSIZE, &(struct rlimit){100000, saved.rlim_max}), 0);
    bool written = file_replace("f", big, sizeof big, &error);

    assert_int_equal(setrlimit(RLIMIT_FSIZE, &saved), 0);
    assert_false(written);
    assert_string_equal(error.message, "f: cannot write: File too large");
    assert_text("f", "old");
    assert_int_equal(sandbox_count("."), 1);
}

static void kill_a_writer(const char *path)
{
    pid_t child = fork();
    Error error;

    if (child == 0) {
        (void)file_writer_open(path, &error);
        raise(SIGKILL);
    }
    assert_int_equal(waitpid(child, NULL, 0), child);
}

static void what_a_killed_writer_leaves_is_cleaned(void **state)
{
    (void)state;
    kill_a_writer("a");
    kill_a_writer("b");
    assert_int_equal(sandbox_count("."), 2);
    assert_false(path_exists("a"));
    put_text("a", "whole");
    assert_int_equal(sandbox_count("."), 2);
    folder_sweep(".");
    assert_int_equal(sandbox_count("."), 1);
    assert_text("a", "whole");
}

static void links_modes_and_pipes_survive(void **state)
{
    struct stat status;
    char piped[8] = {0};

    (void)state;
    put_text("target", "old");
    assert_int_equal(chmod("target", 0640), 0);
    assert_int_equal(symlink("target", "link"), 0);
    put_text("link", "new");
    assert_text("target", "new");
    assert_int_equal(stat("target", &status), 0);
    assert_int_equal(status.st_mode & 0777, 0640);

    assert_int_equal(mkfifo("pipe", 0600), 0);
    int reader = open("pipe", O_RDONLY | O_NONBLOCK);

    put_text("pipe", "flow");
    assert_int_equal(read(reader, piped, sizeof piped), 4);
    assert_string_equal(piped, "flow");
    close(reader);
}

static void folders_are_made_with_their_parents(void **state)
{
    uint64_t space = 0;
    Error error;

    (void)state;
    assert_true(folder_free_space("a/b/c", &space, &error));
    assert_true(space > 0);
    assert_true(folder_create("a/b//c/", &error));
    assert_true(folder_create("a/b", &error));
    assert_true(path_is_folder("a/b/c"));
    put_text("a/f", "");
    assert_false(folder_create("a/f/g", &error));
    assert_string_equal(error.message, "a/f: is a file, not a folder");
    assert_false(file_replace("a", "", 0, &error));
    assert_string_equal(error.message, "a: cannot write: Is a directory");
}

static void a_reader_keeps_its_version_and_pads_with_zeros(void **state)
{
    char bytes[] = "????";
    uint64_t size = 0;

    (void)state;
    put_text("f", "old");
    const uint64_t version = path_info("f").version;
    FileReader *reader = file_reader_open("f", &size);

    assert_int_equal(path_info("f").version, version);
    put_text("f", "new");
    assert_int_not_equal(path_info("f").version, version);
    assert_int_equal(size, 3);
    assert_true(file_reader_read(reader, 1, bytes, 4));
    assert_memory_equal(bytes, "ld\0\0", 4);
    file_reader_close(reader);
}

static void a_locked_folder_is_busy_and_clearing_follows_no_link(void **state)
{
    bool busy = false;
    Error error;

    (void)state;
    assert_true(folder_create("a/b", &error) && folder_create("kept/inner", &error));
    assert_int_equal(symlink("../../kept", "a/b/link"), 0);
    FolderLock *lock = folder_lock("a", false, &error);

    assert_null(folder_try_lock("a", &busy, &error));
    assert_true(busy);
    assert_null(folder_try_lock("a/b/link", &busy, &error));
    assert_false(busy);
    folder_unlock(lock);
    assert_true(folder_clear("a", &error));
    assert_int_equal(sandbox_count("a"), 0);
    assert_true(path_is_folder("kept/inner"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(buffer_holds_a_string_and_refuses_impossible_sizes),
        cmocka_unit_test(paths_join_and_split),
        sandbox_test(reading_names_the_file_and_keeps_to_the_limit),
        sandbox_test(nothing_shows_until_the_commit),
        sandbox_test(a_failed_write_leaves_the_old_file),
        sandbox_test(what_a_killed_writer_leaves_is_cleaned),
        sandbox_test(links_modes_and_pipes_survive),
        sandbox_test(folders_are_made_with_their_parents),
        sandbox_test(a_reader_keeps_its_version_and_pads_with_zeros),
        sandbox_test(a_locked_folder_is_busy_and_clearing_follows_no_link),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
