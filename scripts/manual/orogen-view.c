/* Writes the man page and completions of orogen-view. */
#include "scripts/manual/manual.h"
#include "view/app/launch.h"

enum {
    ENTRY_SIZE = 256
};

static void print_setting(const Settings *defaults, const Setting *setting)
{
    char term[ENTRY_SIZE];
    char text[ENTRY_SIZE];
    int length = snprintf(text, sizeof text, "%s:", setting->label);

    snprintf(term, sizeof term, "%s=%s", setting->name, setting_text(defaults, setting).text);
    if (!setting->choices) {
        snprintf(text + length, sizeof text - length, " %g to %g", setting->low, setting->high);
    }
    for (int i = 0; setting->choices && setting->choices[i] && length < ENTRY_SIZE; i++) {
        const char *separator = i == 0 ? "" : setting->choices[i + 1] ? "," : " or";

        length +=
            snprintf(text + length, sizeof text - length, "%s %s", separator, setting->choices[i]);
    }
    man_print_entry(term, text);
}

static void print_sections(void)
{
    Settings defaults = settings_default();

    puts(".SH SETTINGS\nThese are for\n.BR \\-\\-set ,\nand are shown with their defaults.");
    for (int i = 0; i < SETTING_COUNT; i++) {
        print_setting(&defaults, &SETTINGS[i]);
    }
    puts(".SH EXIT STATUS\n0 on success, and 2 on any error.");
}

int main(int argc, char **argv)
{
    const ProgramManual program = {.top = &VIEW_COMMAND,
                                   .commands = (const Command *const[]){NULL},
                                   .see_also = "orogen",
                                   .print_sections = print_sections};

    return manual_main(&program, argc, argv);
}
