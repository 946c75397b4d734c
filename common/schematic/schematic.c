#include "common/schematic/schematic.h"

#include <libdeflate.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/base/text.h"
#include "common/schematic/nbt_reader.h"

enum {
    FIRST_GUESS_BYTES = 1 << 16,
    GUESS_GROWTH = 4,
};

/* The size in gzip's trailer is not to be trusted, so this tries ever larger buffers. */
static bool gunzip(ByteCursor file, size_t limit, Buffer *out, Error *error)
{
    struct libdeflate_decompressor *decompressor = libdeflate_alloc_decompressor();
    enum libdeflate_result result = LIBDEFLATE_INSUFFICIENT_SPACE;
    bool ok = decompressor != NULL;

    for (size_t guess = FIRST_GUESS_BYTES;
         ok && result == LIBDEFLATE_INSUFFICIENT_SPACE && out->capacity < limit;
         guess *= GUESS_GROWTH) {
        free(out->data);
        out->capacity = guess < limit ? guess : limit;
        out->data = malloc(out->capacity);
        ok = out->data != NULL;
        if (ok) {
            result = libdeflate_gzip_decompress(decompressor, file.at, (size_t)(file.end - file.at),
                                                out->data, out->capacity, &out->size);
        }
    }
    libdeflate_free_decompressor(decompressor);
    if (!ok) {
        return error_no_memory(error);
    }
    if (result == LIBDEFLATE_INSUFFICIENT_SPACE) {
        return error_set(error,
                         "the build is too large: it unpacks to over %s; save it in smaller parts",
                         text_bytes((double)limit).text);
    }
    return result == LIBDEFLATE_SUCCESS ||
           schematic_broken(error, "its gzip stream is cut short or corrupt");
}

static bool starts_with(ByteCursor file, const char *magic)
{
    const uint8_t *start = cursor_take(&file, strlen(magic));

    return start && memcmp(start, magic, strlen(magic)) == 0;
}

static bool read_unpacked(ByteCursor file, Schematic *out, Error *error)
{
    if (starts_with(file, "VOX ")) {
        return schematic_read_vox(file, out, error);
    }
    if (starts_with(file, "MTSM")) {
        return schematic_read_mts(file, out, error);
    }
    if (file.at < file.end && *file.at == NBT_COMPOUND) {
        return schematic_read_minecraft(file, out, error);
    }
    return error_set(error, "not a build that can be read; save it as .schem, .nbt, .vox or .mts");
}

bool schematic_read(const uint8_t *data, size_t size, Schematic *out, Error *error)
{
    const ByteCursor file = {.at = data, .end = data + size};
    Buffer unpacked = {0};

    if (!starts_with(file, "\x1f\x8b")) {
        return read_unpacked(file, out, error);
    }

    const bool ok =
        gunzip(file, out->bytes_max, &unpacked, error) &&
        read_unpacked((ByteCursor){.at = unpacked.data, .end = unpacked.data + unpacked.size}, out,
                      error);

    buffer_free(&unpacked);
    return ok;
}

void schematic_free(Schematic *schematic)
{
    free(schematic->template.cells);
    free(schematic->names);
    free(schematic->by_name);
    *schematic = (Schematic){0};
}

const char *schematic_ending(SchematicFormat format)
{
    static const char *const endings[] = {[SCHEMATIC_SPONGE] = ".schem",
                                          [SCHEMATIC_STRUCTURE] = ".nbt",
                                          [SCHEMATIC_VOX] = ".vox",
                                          [SCHEMATIC_MTS] = ".mts"};

    return endings[format];
}

bool schematic_describe_omitted(const Schematic *schematic, char out[ERROR_MESSAGE_SIZE])
{
    static const struct {
        const char *one, *many, *remark;
    } words[OMITTED_COUNT] = {
        [OMITTED_BLOCK_ENTITIES] = {"block entity", "block entities",
                                    " (such as a chest's contents; the blocks stay)"},
        [OMITTED_ENTITIES] = {"entity", "entities", ""},
        [OMITTED_BIOMES] = {"biome", "biomes", ""},
        [OMITTED_PALETTES] = {"alternative palette", "alternative palettes", ""},
        [OMITTED_BLOCK_CHANCES] = {"block probability", "block probabilities",
                                   " (those blocks are always placed)"},
        [OMITTED_LAYER_CHANCES] = {"layer probability", "layer probabilities",
                                   " (those layers are always placed)"},
        [OMITTED_HIDDEN_OBJECTS] = {"hidden object", "hidden objects", ""},
        [OMITTED_FRAMES] = {"later animation frame", "later animation frames", ""},
        [OMITTED_MATERIALS] = {"material", "materials", " (the colours stay)"},
    };
    int used = 0;

    for (int i = 0; i < OMITTED_COUNT; i++) {
        const int64_t count = schematic->omitted[i];

        if (count > 0) {
            used += snprintf(out + used, (size_t)(ERROR_MESSAGE_SIZE - used), "%s%s %s%s",
                             used ? ", " : "left out ", text_count(count).text,
                             count == 1 ? words[i].one : words[i].many, words[i].remark);
        }
    }
    return used > 0;
}
