#include "view/render/programs.h"

#include <string.h>

static const char *const FEATURE_NAMES[] = {
    "DETAIL",       "SHADOWS", "CLOUDS",      "REFLECTIONS",
    "MULTISAMPLED", "SEASONS", "UNDER_WATER", "SKYBOX",
};

typedef struct {
    ProgramSource source;
    unsigned features;
    GLuint program;
} CachedProgram;

static bool same_text(const char *a, const char *b)
{
    return strcmp(a ? a : "", b ? b : "") == 0;
}

static GLuint build(ProgramSource source, unsigned features, Error *error)
{
    Buffer defines = {0};
    bool ok = buffer_printf(&defines, error, "%s\n", source.defines ? source.defines : "");

    for (size_t i = 0; ok && i < sizeof FEATURE_NAMES / sizeof *FEATURE_NAMES; i++) {
        ok = buffer_printf(&defines, error, "#define %s %u\n", FEATURE_NAMES[i], features >> i & 1);
    }
    source.defines = (const char *)defines.data;

    GLuint program = ok ? gl_program_create(source, error) : 0;

    buffer_free(&defines);
    return program;
}

GLuint program_cache_get(ProgramCache *cache, ProgramSource source, unsigned features)
{
    const CachedProgram *entries = (const CachedProgram *)cache->entries.data;

    for (size_t i = 0; i < cache->entries.size / sizeof *entries; i++) {
        const ProgramSource *held = &entries[i].source;

        if (entries[i].features == features && same_text(held->fragment, source.fragment) &&
            same_text(held->vertex, source.vertex) && same_text(held->defines, source.defines)) {
            return entries[i].program;
        }
    }
    if (cache->failure.message[0]) {
        return 0;
    }
    CachedProgram entry = {source, features, build(source, features, &cache->failure)};

    if (entry.program && !buffer_append(&cache->entries, &entry, sizeof entry, &cache->failure)) {
        glDeleteProgram(entry.program);
        return 0;
    }
    return entry.program;
}

void program_cache_free(ProgramCache *cache)
{
    const CachedProgram *entries = (const CachedProgram *)cache->entries.data;

    for (size_t i = 0; i < cache->entries.size / sizeof *entries; i++) {
        glDeleteProgram(entries[i].program);
    }
    buffer_free(&cache->entries);
}
