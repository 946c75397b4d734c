/* The library in a program that has chosen a locale with a decimal comma. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>

#include "common/base/text.h"
#include "common/os/file.h"
#include "gen/engine/config/load.h"
#include "gen/tools/export/export.h"
#include "gen/world/generate/generate.h"
#include "tests/support/sandbox.h"

static const Area AREA = {0, 0, CHUNK_SIDE, CHUNK_SIDE};

static void export_file(const Source *source, const ExportFormat *format, const char *path,
                        Buffer *out)
{
    ExportReport report;
    Error error;

    assert_true(export_report_init(&report, &error));
    assert_true(export_run((ExportRequest){.format = format,
                                           .source = source,
                                           .area = AREA,
                                           .target = path,
                                           .threads = 1,
                                           .options = EXPORT_SMOOTH & format->options,
                                           .report = &report},
                           &error));
    assert_true(file_read(path, 1 << 24, out, &error));
    export_report_free(&report);
}

/* Generates a world, opens it again and exports it. Gives world.json and the glb. */
static void make_files(Buffer out[2])
{
    Error error;
    Config *config = config_load_preset("classic", "1", &error);
    GenerateRequest request = {.folder = "w", .config = config, .area = &AREA, .threads = 1};
    GenerateReport report;

    assert_non_null(config);
    assert_true(generate_world(&request, &report, &error));
    assert_true(file_read("w/world.json", 1 << 20, &out[0], &error));

    Source *source = source_from_world("w", MISSING_REPORT, &error);

    assert_non_null(source);
    assert_true(config_fingerprint(source_config(source)) == config_fingerprint(config));
    export_file(source, &FORMAT_GLB, "w.glb", &out[1]);
    source_destroy(source);
    config_free(config);
    assert_true(folder_remove("w", &error));
}

static void choose_german(void)
{
    char folder[PATH_SIZE];

    /* NOLINTNEXTLINE(cert-env33-c): a fixed command */
    assert_int_equal(system("localedef -i de_DE -f ISO-8859-1 ./de_DE"), 0);
    assert_true(path_resolve(folder, "."));
    assert_int_equal(setenv("LOCPATH", folder, 1), 0);
    assert_non_null(setlocale(LC_ALL, "de_DE"));
    assert_string_equal(localeconv()->decimal_point, ",");
}

static void german_changes_no_file_and_no_message(void **state)
{
    Buffer plain[2] = {0};
    Buffer german[2] = {0};
    Error error;

    (void)state;
    make_files(plain);
    choose_german();
    make_files(german);
    for (int i = 0; i < 2; i++) {
        assert_int_equal(german[i].size, plain[i].size);
        assert_memory_equal(german[i].data, plain[i].data, plain[i].size);
        buffer_free(&plain[i]);
        buffer_free(&german[i]);
    }
    (void)error_set(&error, "%g", 0.014);
    assert_string_equal(error.message, "0.014");
    assert_string_equal(text_bytes(1500000).text, "1.5 MB");
    assert_string_equal(localeconv()->decimal_point, ","); /* the program keeps its own locale */
    assert_non_null(setlocale(LC_ALL, "C"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {sandbox_test(german_changes_no_file_and_no_message)};

    return cmocka_run_group_tests(tests, NULL, NULL);
}
