/* Writes the man pages and completions of orogen. */
#include "gen/cli/commands.h"
#include "scripts/manual/manual.h"

static void print_sections(void)
{
    puts(".SH FILES");
    man_print_entry("CONFIG",
                    "A JSON file, which may have comments. 'orogen init -o mine.json' writes one "
                    "to edit, and 'orogen init --schema -o schema.json' describes every key. The "
                    "tutorial and the reference are in the folder docs of Orogen's sources, "
                    "which the package orogen-doc puts in /usr/share/doc/orogen");
    man_print_entry("WORLD",
                    "A folder that 'orogen generate' made. It keeps its own copy of the config");
    puts(".SH EXIT STATUS");
    man_print_entry("0", "Success");
    man_print_entry("1", "The answer is no: the worlds differ, a lock file does not match, a world "
                         "is damaged or unfinished, or nothing was found");
    man_print_entry("2", "Any other error, such as bad input or a failed write");
    puts(".SH ENVIRONMENT");
    man_print_entry("OROGEN_SIMD",
                    "scalar, avx2 or avx512 forces a code path. All give the same blocks");
    man_print_entry("OROGEN_LEAFLET",
                    "A folder with leaflet.js, leaflet.css and LICENSE, which 'orogen export "
                    "--format web' copies in place of those of the package libjs-leaflet");
    man_print_entry("NO_COLOR", "Unless it is empty, turns colour off");
}

int main(int argc, char **argv)
{
    const ProgramManual program = {.top = &OROGEN_COMMAND,
                                   .commands = COMMANDS,
                                   .see_also = "orogen-view",
                                   .print_sections = print_sections};

    return manual_main(&program, argc, argv);
}
