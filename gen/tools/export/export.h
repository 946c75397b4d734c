/* Writing an area in another program's format. Each format is one file, listed in export.c. */
#ifndef OROGEN_GEN_TOOLS_EXPORT_EXPORT_H
#define OROGEN_GEN_TOOLS_EXPORT_EXPORT_H

#include <cJSON.h>

#include "common/os/jobs.h"
#include "gen/world/source/source.h"

/* The options that only some formats take, as bits. */
enum {
    EXPORT_SMOOTH = 1,
    EXPORT_RESOLUTION = 2,
    EXPORT_TILE = 4,
    EXPORT_Y_OFFSET = 8,
    EXPORT_MAPPING = 16,
    EXPORT_FAST = 32,
    EXPORT_SCALE = 64,
    EXPORT_Y_RANGE = 128,
};

#define HEIGHTMAP_ENGINE_NOTE "For Unreal, Unity and Godot, the numbers to type are in %s."

/* Why a request was refused, where the fix is to change the request. The caller words the advice.
 */
typedef enum {
    EXPORT_PROBLEM_NONE,
    EXPORT_FOLDER_UNUSABLE,
    EXPORT_AREA_TOO_LARGE,
    EXPORT_AREA_OUT_OF_RANGE,
    EXPORT_BOX_TOO_LARGE,
    EXPORT_BLOCK_MESH_TOO_LARGE,
    EXPORT_BLOCKS_TOO_HIGH,
    EXPORT_BLOCKS_UNNAMED,
    EXPORT_TOO_MANY_SAMPLES,
    EXPORT_TOO_MANY_TILES,
    EXPORT_PROBLEM_COUNT,
} ExportProblem;

/* What a format has to tell the user. */
typedef struct {
    cJSON *fields; /* an object: the format's own results, for a JSON report */
    cJSON *notes;  /* an array of sentences */
    ExportProblem problem;
} ExportReport;

typedef struct ExportFormat ExportFormat;

typedef struct {
    const ExportFormat *format;
    const Source *source;
    Area area; /* not rounded to chunks */
    /* The file to write. For a format that is a folder, an empty folder to fill, which takes the
     * name `target` if all goes well and is removed if not. */
    const char *path;
    const char *target; /* the output as the user named it */
    int threads;
    const Monitor *monitor; /* or NULL; counts columns */
    unsigned options;       /* EXPORT_* bits that were given; other values are 0 */
    int resolution;         /* samples along the longer side */
    int tile;               /* samples along a tile's side */
    int scale;              /* blocks per pixel of a fast map, a power of 2 */
    int y_offset;           /* added to every y */
    int y_low, y_high;      /* the layers to export, both included */
    ExportReport *report;   /* for one thread at a time */
    const cJSON *mapping;   /* from config_load_mapping(), or NULL */
} ExportRequest;

struct ExportFormat {
    const char *name;
    const char *extension;      /* of its file, ".npy"; NULL for a folder */
    const char *sidecar_suffix; /* added to the path, names a second file; or NULL */
    unsigned options;           /* EXPORT_* bits that it accepts */
    /* Needs bounded memory for any area, and after a failure leaves an output file as it was. */
    bool (*write)(const ExportRequest *request, Error *error);
    /* For a folder format: its single-file variants, ending in an entry with no name. Or NULL. */
    const ExportFormat *files;
};

extern const ExportFormat FORMAT_NPY, FORMAT_R16, FORMAT_RAW, FORMAT_PNG16, FORMAT_WEB,
    FORMAT_ANVIL, FORMAT_LUANTI, FORMAT_SCHEM, FORMAT_VOX, FORMAT_GLB;
extern const ExportFormat *const EXPORT_FORMATS[]; /* all of those, then NULL */

/* The format of this name, or NULL and an error that lists them. */
const ExportFormat *export_format_find(const char *name, Error *error);

/* Appends to the message the names of the formats that accept these EXPORT_* options. */
void export_list_formats(unsigned options, Error *error);

/* Writes `request.target`, and sets `path` itself. */
bool export_run(ExportRequest request, Error *error);

/* Free the report after a failure too. */
bool export_report_init(ExportReport *report, Error *error);
void export_report_free(ExportReport *report);

bool export_add_sentence(cJSON *list, Error *error, const char *format, ...) PRINTF_LIKE(3);

/* Each takes an Error and printf() arguments. A note goes to the report, and a warning to the
 * monitor. */
#define export_note(request, ...) export_add_sentence((request)->report->notes, __VA_ARGS__)
#define export_warn(request, error, ...) \
    ((void)(error), monitor_warn((request)->monitor, __VA_ARGS__), true)

/* As error_set(), and records the ExportProblem. */
#define export_refuse(request, why, ...) \
    ((request)->report->problem = (why), error_set(__VA_ARGS__))

/* Adds {"x", "y", "z"} to an object. False if out of memory. */
bool export_add_position(cJSON *object, const char *key, BlockPos pos);

/* Tells the monitor that this share of the area's columns is done. */
void export_progress(const ExportRequest *request, int64_t done, int64_t total);

/* Each creates `name` in the output folder, with any missing parents. JSON is written after
 * `prefix`, and ends with a newline. */
bool export_put_folder(const ExportRequest *request, const char *name, Error *error);
bool export_put_file(const ExportRequest *request, const char *name, const void *data, size_t size,
                     Error *error);
bool export_put_json(const ExportRequest *request, const char *name, const char *prefix,
                     const cJSON *json, Error *error);

bool export_sidecar_path(const ExportFormat *format, const char *path, char out[PATH_SIZE],
                         Error *error);

/* Fails if `bytes` would not fit on the disk that holds `path`. */
bool export_check_space(const char *path, double bytes, Error *error);

#endif
