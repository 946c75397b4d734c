/* Writing an area in another program's format. Each format is one file, listed in export.c. */
#ifndef OROGEN_EXPORT_H
#define OROGEN_EXPORT_H

#include "common/jobs.h"
#include "gen/source.h"

typedef struct {
    const Source *source;
    Area area; /* cut exactly */
    const char *path;
    int threads;
    const Monitor *monitor; /* or NULL */
} ExportRequest;

typedef struct {
    const char *name;
    const char *sidecar_suffix; /* added to the path, names a second file; or NULL */
    /* Needs bounded memory for any area, and after a failure leaves the output as it was. */
    bool (*write)(const ExportRequest *request, Error *error);
} ExportFormat;

/* The format of this name, or NULL and an error that lists them. */
const ExportFormat *export_format_find(const char *name, Error *error);

bool export_sidecar_path(const ExportFormat *format, const char *path, char out[PATH_SIZE],
                         Error *error);

/* Fails if so many bytes do not fit on the disk that holds `path`. */
bool export_check_space(const char *path, double bytes, Error *error);

#endif
