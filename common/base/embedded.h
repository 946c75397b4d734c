/* Files compiled into a binary by scripts/embed.sh. */
#ifndef OROGEN_COMMON_BASE_EMBEDDED_H
#define OROGEN_COMMON_BASE_EMBEDDED_H

#include <stddef.h>
#include <string.h>

/* A table of these is sorted by name and ends with a NULL name. */
typedef struct {
    const char *name;          /* without its folder: "default.json" */
    const unsigned char *data; /* followed by a zero byte that `size` does not count */
    size_t size;
} EmbeddedFile;

extern const EmbeddedFile EMBEDDED_PRESETS[];  /* configs/presets/ */
extern const EmbeddedFile EMBEDDED_DATA[];     /* species.json, and the font as font.ttf */
extern const EmbeddedFile EMBEDDED_WEB_PAGE[]; /* gen/tools/export/web/ */
/* Only the viewer has these. */
extern const EmbeddedFile EMBEDDED_SHADERS[];  /* shaders/ */
extern const EmbeddedFile EMBEDDED_TEXTURES[]; /* assets/textures/ */

static inline const EmbeddedFile *embedded_find(const EmbeddedFile *table, const char *name)
{
    while (table->name && strcmp(table->name, name) != 0) {
        table++;
    }
    return table->name ? table : NULL;
}

#endif
