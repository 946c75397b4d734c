/* "templates": boxes of blocks, drawn as text or read from a file. */
#include <stdio.h>
#include <string.h>

#include "common/schematic/resolve.h"
#include "gen/engine/config/kept_files.h"
#include "gen/engine/config/sections/sections.h"

enum {
    SIDE_MAX = 256,
    FILE_CELLS_MAX = 1 << 26, /* of all templates together */
    SYMBOL_COUNT = 128,       /* ASCII */
    SYMBOL_UNUSED = TEMPLATE_KEEP - 1,
};

static const char KEEP_NAME[] = "keep";

static const Rule TEXT = {.type = RULE_TEXT};
static const Rule MIX = {
    .type = RULE_LIST, .item = &TEXT, .min = 1, .max = BLOCK_MIX_MAX, .bare_item = true};
static const Rule ROWS = {.type = RULE_LIST, .item = &TEXT, .min = 1, .max = SIDE_MAX};

const Rule TEMPLATE_KEYS[] = {
    {"layers", RULE_LIST, .item = &ROWS, .min = 1, .max = SIDE_MAX,
     .about = "From the bottom up, each layer's rows from north to south, with one character per "
              "block."},
    {"key", RULE_MAP, .item = &MIX, .max = SYMBOL_COUNT,
     .about = "The block for each character, or a list to pick from. A dot is air, and a space or "
              "\"keep\" leaves the world's block."},
    {"file", RULE_TEXT,
     .about =
         "In place of \"layers\": a .schem, .nbt, .vox or .mts file, relative to this config."},
    {"skip_air", RULE_BOOLEAN, .about = "Whether the air in a file leaves the world's blocks."},
    {"sink", RULE_INTEGER, .max = SIDE_MAX, .fallback = "0",
     .about = "How many layers lie in the ground; 1 makes the first layer the floor."},
    {0},
};

static bool read_mix(ConfigLoader *loader, const cJSON *list, BlockMix *mix)
{
    for (const cJSON *name = list->child; name; name = name->next) {
        BlockId *cell = &mix->cells[mix->count++];

        *cell = TEMPLATE_KEEP;
        if (strcmp(json_text(name), KEEP_NAME) != 0 && !blocks_read_any(loader, name, cell)) {
            return false;
        }
    }
    return true;
}

static bool read_key(ConfigLoader *loader, const cJSON *key, BlockId symbols[SYMBOL_COUNT],
                     Template *template)
{
    BlockMix *mixes = loader_allocate(loader, (size_t)cJSON_GetArraySize(key), sizeof *mixes);
    int count = 0;

    for (int i = 0; i < SYMBOL_COUNT; i++) {
        symbols[i] = SYMBOL_UNUSED;
    }
    symbols[' '] = TEMPLATE_KEEP;
    symbols['.'] = BLOCK_AIR;
    template->mixes = mixes;
    for (const cJSON *entry = key ? key->child : NULL; mixes && entry;
         entry = entry->next, count++) {
        const unsigned char symbol = (unsigned char)entry->string[0];

        if (symbol >= SYMBOL_COUNT || entry->string[1]) {
            return loader_fail(loader, entry, "a key must be one ASCII character");
        }
        if (!read_mix(loader, entry, &mixes[count])) {
            return false;
        }
        symbols[symbol] =
            mixes[count].count == 1 ? mixes[count].cells[0] : (BlockId)(TEMPLATE_FIRST_MIX + count);
    }
    return mixes != NULL;
}

static bool read_layer(ConfigLoader *loader, const cJSON *layer, const BlockId *symbols, int y,
                       Template *template)
{
    int z = 0;

    if (cJSON_GetArraySize(layer) != template->depth) {
        return loader_fail(loader, layer, "has %d rows, but the first layer has %d",
                           cJSON_GetArraySize(layer), template->depth);
    }
    for (const cJSON *row = layer->child; row; row = row->next, z++) {
        const unsigned char *text = (const unsigned char *)json_text(row);

        if (strlen(json_text(row)) != (size_t) template->width) {
            return loader_fail(loader, row, "has %zu characters, but the first row has %d",
                               strlen(json_text(row)), template->width);
        }
        for (int x = 0; x < template->width; x++) {
            if (text[x] >= SYMBOL_COUNT || symbols[text[x]] == SYMBOL_UNUSED) {
                return loader_fail(loader, row, "character %d is not in \"key\"; add it there",
                                   x + 1);
            }
            template_column(template, x, z)[y] = symbols[text[x]];
        }
    }
    return true;
}

static bool read_drawing(ConfigLoader *loader, const cJSON *item, Template *template)
{
    const cJSON *layers = json_get(item, "layers");
    const size_t width = strlen(json_text(layers->child->child));
    BlockId symbols[SYMBOL_COUNT];
    int y = 0;

    if (width > SIDE_MAX) {
        return loader_fail(loader, layers->child->child, "is too long; the limit is %d blocks",
                           SIDE_MAX);
    }
    *template = (Template){(int)width, cJSON_GetArraySize(layers),
                           cJSON_GetArraySize(layers->child), .cells = NULL};
    template->cells = loader_allocate(loader, template_volume(template), sizeof *template->cells);
    if (!template->cells || !read_key(loader, json_get(item, "key"), symbols, template)) {
        return false;
    }
    for (const cJSON *layer = layers->child; layer; layer = layer->next) {
        if (!read_layer(loader, layer, symbols, y++, template)) {
            return false;
        }
    }
    template_connect(template, &loader->config->blocks);
    return true;
}

static bool read_build(ConfigLoader *loader, cJSON *name, const char *path, Schematic *out)
{
    Buffer contents = {0};

    if (!loader_read_file(loader, path, kept_file_room(loader), &contents) ||
        !(schematic_read(contents.data, contents.size, out, loader->error) ||
          error_prefix(loader->error, "%s", path))) {
        buffer_free(&contents);
        kept_file_failed(loader);
        return false;
    }

    const Template *box = &out->template;

    return kept_file_add(loader, name, path, &contents, schematic_ending(out->format)) &&
           (max_int(box->height, max_int(box->width, box->depth)) <= SIDE_MAX ||
            error_set(
                loader->error,
                "%s: the build is %d x %d x %d blocks, and a template's limit is %d per side; "
                "save a smaller part, or paste it into the finished world",
                path, box->width, box->height, box->depth, SIDE_MAX));
}

static bool copy_cells(ConfigLoader *loader, const Template *from, Template *to)
{
    *to = *from;
    to->cells = loader_allocate(loader, template_volume(to), sizeof *to->cells);
    if (to->cells) {
        memcpy(to->cells, from->cells, template_volume(to) * sizeof *to->cells);
    }
    return to->cells != NULL;
}

static bool read_file(ConfigLoader *loader, const cJSON *item, size_t *cells_left,
                      Template *template)
{
    const ResolveOptions options = {.skip_air = cJSON_IsTrue(json_get(item, "skip_air")),
                                    .any_orientation = true};
    cJSON *name = json_get(item, "file");
    Schematic build = {.cells_max = *cells_left, .bytes_max = SCHEMATIC_BYTES_MAX};
    char path[PATH_SIZE];
    char omitted[ERROR_MESSAGE_SIZE];
    int foreign = 0;

    if (!kept_file_path(loader, name, path)) {
        return false;
    }

    bool ok =
        read_build(loader, name, path, &build) &&
        (schematic_resolve(&build, options, &loader->config->blocks, &foreign, loader->error) ||
         error_prefix(loader->error, "%s", path));

    ok = (ok || loader_fail_at(loader, name)) && copy_cells(loader, &build.template, template) &&
         (!schematic_describe_omitted(&build, omitted) || loader_warn(loader, name, "%s", omitted));
    *cells_left -= ok ? template_volume(template) : 0;
    schematic_free(&build);
    return ok;
}

static bool check_form(ConfigLoader *loader, const cJSON *item)
{
    const bool from_file = json_get(item, "file") != NULL;
    const cJSON *stray = json_get(item, from_file ? "key" : "skip_air");

    if (from_file == (json_get(item, "layers") != NULL)) {
        return loader_fail(loader, item, "give either \"layers\" or \"file\"");
    }
    return !stray ||
           loader_fail(loader, stray, "this key applies only to a template with \"%s\"; remove it",
                       from_file ? "layers" : "file");
}

bool templates_build(ConfigLoader *loader, cJSON *section)
{
    Config *config = loader->config;
    size_t cells_left = FILE_CELLS_MAX;

    for (const cJSON *item = section ? section->child : NULL; item; item = item->next) {
        NamedTemplate *named = &config->templates[config->template_count++];

        snprintf(named->name, sizeof named->name, "%s", item->string);
        named->sink = json_int(item, "sink");
        if (!check_form(loader, item) ||
            !(json_get(item, "file") ? read_file(loader, item, &cells_left, &named->template)
                                     : read_drawing(loader, item, &named->template))) {
            return false;
        }
    }
    return true;
}

bool templates_read(ConfigLoader *loader, const cJSON *name, int *out)
{
    const Config *config = loader->config;
    NameSearch search = name_search(json_text(name));

    for (int i = 0; i < config->template_count; i++) {
        if (strcmp(config->templates[i].name, json_text(name)) == 0) {
            *out = i;
            return true;
        }
        name_search_offer(&search, config->templates[i].name);
    }
    return loader_fail_unknown(loader, name, &search, "template");
}
