#include <float.h>
#include <stdlib.h>

#include "common/args/output.h"
#include "common/base/text.h"
#include "gen/cli/shared/options.h"

typedef struct {
    const Config *config;
    int x, z;
    int height, water; /* as in ChunkSurface */
    const char *biome;
    const char *blocks[WORLD_HEIGHT_MAX];
    const char *biomes[WORLD_HEIGHT_MAX]; /* by y: `biome`, or a cave biome */
    float layers[CONFIG_LAYERS_MAX];
} ColumnReport;

static void copy_column(const Chunk *chunk, ColumnReport *column)
{
    const Config *config = column->config;
    int index = column_index(column->x, column->z);
    ChunkSurface surface;

    chunk_surface(chunk, &config->blocks, &surface);
    column->height = surface.height[index];
    column->water = surface.water[index];
    column->biome = config->biomes[surface.biomes[index]].name;
    for (int y = 0; y < config->height; y++) {
        column->blocks[y] = config->blocks.info[chunk_column(chunk, index)[y]].name;
        column->biomes[y] =
            config->biomes[chunk_biome_at(chunk, (BlockPos){column->x, y, column->z})].name;
    }
}

static bool read_blocks(const Source *source, ColumnReport *column, Error *error)
{
    SourceReader *reader = source_reader_create(source, error);
    ChunkPos pos = chunk_of_column(column->x, column->z);
    const Chunk *chunk = reader ? source_require_chunk(reader, pos, error) : NULL;

    if (chunk) {
        copy_column(chunk, column);
    }
    source_reader_destroy(reader);
    return chunk != NULL;
}

static bool sample_layers(const Generator *gen, ColumnReport *column, Error *error)
{
    Scratch *scratch = scratch_create(gen, error);
    Grid grid = {.x = column->x, .z = column->z, .step = 1, .width = 1, .depth = 1};
    bool ok = scratch != NULL;

    for (int i = 0; ok && i < column->config->layer_count; i++) {
        ok = generator_sample_layer(gen, grid, i, scratch, &column->layers[i], error);
    }
    scratch_destroy(scratch);
    return ok;
}

/* Enough digits to read back as the same float: 0.1, and not 0.100000001. */
static ShortText float_text(float value)
{
    ShortText out;

    for (int digits = FLT_DIG; digits <= FLT_DECIMAL_DIG; digits++) {
        snprintf(out.text, sizeof out.text, "%.*g", digits, (double)value);
        if (strtof(out.text, NULL) == value) {
            break;
        }
    }
    return out;
}

static bool print_json(const ColumnReport *column, Error *error)
{
    const Config *config = column->config;
    cJSON *json = cJSON_CreateObject();

    cJSON_AddNumberToObject(json, "x", column->x);
    cJSON_AddNumberToObject(json, "z", column->z);
    cJSON_AddNumberToObject(json, "height", column->height);
    cJSON_AddItemToObject(json, "water",
                          column->water == NO_WATER ? cJSON_CreateNull()
                                                    : cJSON_CreateNumber(column->water));
    cJSON_AddStringToObject(json, "biome", column->biome);
    cJSON_AddItemToObject(json, "blocks", cJSON_CreateStringArray(column->blocks, config->height));
    if (config->cave_biome_count > 0) {
        cJSON_AddItemToObject(json, "biomes",
                              cJSON_CreateStringArray(column->biomes, config->height));
    }

    cJSON *layers = cJSON_AddObjectToObject(json, "layers");

    for (int i = 0; i < config->layer_count; i++) {
        cJSON_AddRawToObject(layers, config->layers[i].name, float_text(column->layers[i]).text);
    }
    return output_json(json, error);
}

static void print_runs(const char *const *names, int height)
{
    for (int top = height - 1; top >= 0;) {
        int bottom = top;

        while (bottom > 0 && names[bottom - 1] == names[top]) {
            bottom--;
        }
        if (bottom == top) {
            output_line("  %4d        %s", top, names[top]);
        } else {
            output_line("  %4d..%-4d  %s", bottom, top, names[top]);
        }
        top = bottom - 1;
    }
}

static void print_text(const ColumnReport *column)
{
    const Config *config = column->config;

    output_line("Column  x = %d, z = %d", column->x, column->z);
    output_line("Biome   %s", column->biome);
    output_line("Height  %d", column->height);
    if (column->water != NO_WATER) {
        output_line("Water   up to %d", column->water);
    }
    output_line("%s", "");
    output_line("Blocks, by y");
    print_runs(column->blocks, config->height);
    if (config->cave_biome_count > 0) {
        output_line("%s", "");
        output_line("Biomes, by y");
        print_runs(column->biomes, config->height);
    }
    if (config->layer_count > 0) {
        output_line("%s", "");
        output_line("Layers");
    }
    for (int i = 0; i < config->layer_count; i++) {
        output_line("  %-20s %s", config->layers[i].name, float_text(column->layers[i]).text);
    }
}

static bool report(const Args *args, const Source *source, ColumnReport *column, Error *error)
{
    column->config = source_config(source);
    if (!read_blocks(source, column, error) ||
        !sample_layers(source_generator(source), column, error)) {
        return false;
    }
    if (args_has(args, &FLAG_JSON)) {
        return print_json(column, error);
    }
    print_text(column);
    return true;
}

static bool run(const Args *args, Error *error)
{
    char *const *coordinates = args->operands + args->operand_count - 2;
    ColumnReport column = {0};

    if (args->operand_count == 2 && !args_has(args, &FLAG_PRESET)) {
        return error_set(error, "column needs SOURCE X Z; for example: %s", args->command->example);
    }
    if (!parse_integer("X", coordinates[0], -WORLD_LIMIT, WORLD_LIMIT, &column.x, error) ||
        !parse_integer("Z", coordinates[1], -WORLD_LIMIT, WORLD_LIMIT, &column.z, error)) {
        return false;
    }
    Source *source = option_source(args, MISSING_REPORT, error);
    bool ok = source && report(args, source, &column, error);

    source_destroy(source);
    return ok;
}

const Command COMMAND_COLUMN = {
    .name = "column",
    .operands = "SOURCE X Z",
    .min_operands = 2,
    .max_operands = 3,
    .summary = "Show the blocks, biome and layer values at one place",
    .description = "SOURCE is a world folder or a config file, or is left out with --preset.",
    .example = "orogen column world 100 -250",
    .flags = {&FLAG_PRESET, &FLAG_SEED, &FLAG_JSON},
    .run = run,
};
