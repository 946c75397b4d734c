#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <string.h>

#include <cmocka.h>

#include "common/base/text.h"

static void characters_of_every_length_decode_and_encode(void **state)
{
    static const struct {
        const char *text;
        uint32_t code;
    } cases[] = {
        {"A", 0x41}, {"\xc3\xa9", 0xe9}, {"\xe2\x82\xac", 0x20ac}, {"\xf4\x8f\xbf\xbf", 0x10ffff}};

    (void)state;
    for (int i = 0; i < 4; i++) {
        uint32_t code = 0;
        char bytes[UTF8_LENGTH_MAX + 1] = "";

        assert_int_equal(utf8_decode(cases[i].text, strlen(cases[i].text), &code), i + 1);
        assert_int_equal(code, cases[i].code);
        assert_int_equal(utf8_encode(code, bytes), i + 1);
        assert_string_equal(bytes, cases[i].text);
    }
}

static void bad_utf8_does_not_decode(void **state)
{
    static const char *const bad[] = {
        "\x80",             /* a stray continuation */
        "\xc3",             /* cut short */
        "\xc3(",            /* no continuation */
        "\xc0\xaf",         /* overlong */
        "\xe0\x9f\xbf",     /* overlong */
        "\xed\xa0\x80",     /* a surrogate */
        "\xf4\x90\x80\x80", /* past the last character */
        "\xf8\x90\x80\x80", /* no such first byte */
    };

    (void)state;
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++) {
        uint32_t code = 0;

        assert_int_equal(utf8_decode(bad[i], strlen(bad[i]), &code), 0);
    }
}

static void escaping_disarms_controls_and_keeps_letters(void **state)
{
    char out[64];

    (void)state;
    assert_string_equal(text_escape(out, sizeof out, "\033[2J\n"), "\\x1b[2J\\x0a");
    assert_string_equal(text_escape(out, sizeof out, "\xc2\x9b \xff"), "\\xc2\\x9b \\xff");
    assert_string_equal(text_escape(out, sizeof out, "\xe2\x80\xa8"), "\\xe2\\x80\\xa8");
    assert_string_equal(text_escape(out, sizeof out, "caf\xc3\xa9"), "caf\xc3\xa9");
    assert_string_equal(text_escape(out, 5, "caf\xc3\xa9"), "caf");
    assert_string_equal(text_escape(out, 5, "a\n"), "a");
}

static void integers_are_read_whole_or_not_at_all(void **state)
{
    static const char *const bad[] = {
        "", "-", " 1", "1 ", "1.0", "1e3", "0x10", "--1", "9223372036854775808"};
    int64_t value = 0;

    (void)state;
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++) {
        assert_false(text_to_integer(bad[i], &value));
    }
    assert_true(text_to_integer("-9223372036854775808", &value) && value == INT64_MIN);
    assert_true(text_to_integer("+010", &value) && value == 10);
}

static void expect(ShortText actual, const char *expected)
{
    assert_string_equal(actual.text, expected);
}

static void numbers_read_as_people_write_them(void **state)
{
    (void)state;
    expect(text_count(0), "0");
    expect(text_count(-999), "-999");
    expect(text_count(1000), "1,000");
    expect(text_count(INT64_MIN), "-9,223,372,036,854,775,808");
    expect(text_bytes(999), "999 B");
    expect(text_bytes(1500), "1.5 kB");
    expect(text_bytes(999999), "1.0 MB");
    expect(text_duration(0.42), "0.42 s");
    expect(text_duration(59.9), "59 s");
    expect(text_duration(185), "3 min 05 s");
    expect(text_duration(7800), "2 h 10 min");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(characters_of_every_length_decode_and_encode),
        cmocka_unit_test(bad_utf8_does_not_decode),
        cmocka_unit_test(escaping_disarms_controls_and_keeps_letters),
        cmocka_unit_test(integers_are_read_whole_or_not_at_all),
        cmocka_unit_test(numbers_read_as_people_write_them),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
