#include "gen/engine/config/presets.h"

#include <stdio.h>

#include "gen/engine/config/loader.h"

static Preset describe(const EmbeddedFile *file)
{
    Preset preset = {.file = file};
    const char *text = (const char *)file->data;

    snprintf(preset.name, sizeof preset.name, "%.*s", (int)strcspn(file->name, "."), file->name);
    if (strncmp(text, "//", 2) == 0) {
        text += strspn(text, "/ ");
        snprintf(preset.description, sizeof preset.description, "%.*s", (int)strcspn(text, "\r\n"),
                 text);
    }
    return preset;
}

int presets_list(Preset out[PRESETS_MAX])
{
    int count = 0;

    for (const EmbeddedFile *file = EMBEDDED_PRESETS; count < PRESETS_MAX && file->name; file++) {
        if (!strchr(file->name, ':')) {
            out[count++] = describe(file);
        }
    }
    return count;
}

bool presets_find(const char *name, Preset *out, Error *error)
{
    Preset presets[PRESETS_MAX];
    int count = presets_list(presets);
    NameSearch search = name_search(name);

    for (const EmbeddedFile *file = EMBEDDED_PRESETS; file->name; file++) {
        *out = describe(file);
        if (strcmp(out->name, name) == 0) {
            return true;
        }
    }
    for (int i = 0; i < count; i++) {
        name_search_offer(&search, presets[i].name);
    }
    name_search_report(&search, "preset", error);
    return false;
}
