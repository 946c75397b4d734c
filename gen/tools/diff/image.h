/* A diff as a picture: before, after and the change, side by side. */
#ifndef OROGEN_GEN_TOOLS_DIFF_IMAGE_H
#define OROGEN_GEN_TOOLS_DIFF_IMAGE_H

#include "gen/tools/diff/diff.h"

/* Shows the surroundings of what changed, or everything if nothing did. `diff` is the result of
 * `job`. Replaces `path` atomically. */
bool diff_write_image(const DiffJob *job, const Diff *diff, const char *path, Error *error);

#endif
