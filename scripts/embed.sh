#!/bin/sh
# Prints a C table of EmbeddedFile (see common/base/embedded.h).
#
#   embed.sh TABLE [NAME=]FILE...
set -eu

table=$1
shift
echo '#include "common/base/embedded.h"'
index=0
for entry; do
    echo "static const unsigned char file${index}[] = {"
    od -An -v -tu1 "${entry#*=}" | sed 's/[0-9][0-9]*/&,/g'
    echo '0};'
    index=$((index + 1))
done
echo "const EmbeddedFile ${table}[] = {"
index=0
for entry; do
    echo "{\"$(basename "${entry%%=*}")\", file$index, sizeof file$index - 1},"
    index=$((index + 1))
done
echo '{NULL, NULL, 0}};'
