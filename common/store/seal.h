/* JSON files whose last key is a checksum of every byte before it. */
#ifndef OROGEN_COMMON_STORE_SEAL_H
#define OROGEN_COMMON_STORE_SEAL_H

#include <cJSON.h>

#include "common/base/buffer.h"

/* Appends the text of an object that has members, with the checksum as one more. */
bool seal_print(const cJSON *object, Buffer *out, Error *error);
bool seal_is_intact(const Buffer *text);

#endif
