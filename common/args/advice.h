/* Library errors name no commands or flags. This adds them, for the programs to show. */
#ifndef OROGEN_COMMON_ARGS_ADVICE_H
#define OROGEN_COMMON_ARGS_ADVICE_H

#include "common/base/error.h"

/* A copy of the error, with the advice for its remedy after the message. */
static inline Error with_advice(const Error *error)
{
    static const char *const ADVICE[] = {
        [REMEDY_CREATE_WORLD] = "'orogen generate' makes one",
        [REMEDY_GENERATE_AREA] = "make it with 'orogen generate --area', or stay within the world",
        [REMEDY_REPAIR] = "restore the file, or run `orogen verify --repair` on the world",
        [REMEDY_REGENERATE_REGION] = "run 'orogen generate' on the world to make it again",
        [REMEDY_DISCARD_EDITS] = "add --discard-edits to give them up",
    };
    Error advised = *error;

    if (error->remedy != REMEDY_NONE) {
        (void)error_advise(&advised, "%s", ADVICE[error->remedy]);
    }
    return advised;
}

#endif
