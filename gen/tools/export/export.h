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
};

/* What a format has to tell the user. */
typedef struct {
    cJSON *fields;           /* an object: its members join those that --json prints */
    cJSON *notes, *warnings; /* arrays of strings: see export_note() and export_warn() */
} ExportReport;

typedef struct {
    const Source *source;
    Area area; /* cut exactly */
    /* The file to write. For a format that is a folder, an empty folder to fill, which takes the
     * name `target` if all goes well and is removed if not. */
    const char *path;
    const char *target; /* the output as the user named it */
    int threads;
    const Monitor *monitor; /* or NULL; counts columns */
    unsigned options;       /* those that were given; the value of any other is 0 */
    int resolution;         /* samples along the longer side */
    int tile;               /* samples along a tile's side */
    int y_offset;           /* added to every y */
    ExportReport *report;   /* for one thread at a time */
    const cJSON *mapping;   /* from config_load_mapping(), or NULL */
} ExportRequest;

typedef struct ExportFormat {
    const char *name;
    const char *extension;      /* of its file, ".npy"; NULL for a folder */
    const char *sidecar_suffix; /* added to the path, names a second file; or NULL */
    unsigned options;           /* those that it takes */
    /* Needs bounded memory for any area, and after a failure leaves an output file as it was. */
    bool (*write)(const ExportRequest *request, Error *error);
    /* For a folder: its forms as a single file, up to one with no name. Or NULL. */
    const struct ExportFormat *files;
} ExportFormat;

extern const ExportFormat FORMAT_NPY, FORMAT_R16, FORMAT_PNG16, FORMAT_WEB, FORMAT_ANVIL,
    FORMAT_LUANTI, FORMAT_GLB;
extern const ExportFormat *const EXPORT_FORMATS[]; /* all of those, then NULL */

/* The format of this name, or NULL and an error that lists them. */
const ExportFormat *export_format_find(const char *name, Error *error);

/* Fails, naming `flag` and the formats that take it, unless this format takes the option. */
bool export_check_option(const ExportFormat *format, unsigned option, const char *flag,
                         Error *error);

/* Writes `request.target`, and sets `path` itself. */
bool export_run(const ExportFormat *format, ExportRequest request, Error *error);

/* Free the report after a failure too. */
bool export_report_init(ExportReport *report, Error *error);
void export_report_free(ExportReport *report);

/* Each adds a sentence to the report. Warnings go to stderr, with --json too. */
bool export_note(const ExportRequest *request, Error *error, const char *format, ...)
    PRINTF_LIKE(3);
bool export_warn(const ExportRequest *request, Error *error, const char *format, ...)
    PRINTF_LIKE(3);

/* Adds {"x", "y", "z"} to an object. Fails for want of memory. */
bool export_add_position(cJSON *object, const char *key, BlockPos pos);

/* Tells the monitor that this share of the area's columns is done. */
void export_progress(const ExportRequest *request, int64_t done, int64_t total);

/* Each makes `name` within the output folder, and the folders on its way. JSON follows `prefix` and
 * ends with a newline. */
bool export_put_folder(const ExportRequest *request, const char *name, Error *error);
bool export_put_file(const ExportRequest *request, const char *name, const void *data, size_t size,
                     Error *error);
bool export_put_json(const ExportRequest *request, const char *name, const char *prefix,
                     const cJSON *json, Error *error);

bool export_sidecar_path(const ExportFormat *format, const char *path, char out[PATH_SIZE],
                         Error *error);

/* Fails if so many bytes do not fit on the disk that holds `path`. */
bool export_check_space(const char *path, double bytes, Error *error);

#endif
