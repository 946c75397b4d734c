#!/bin/sh
# Runs a check and prints one line. Its output is shown only if it fails, and then in one piece,
# so that parallel checks do not interleave.
#
#   quietly.sh NAME COMMAND...
set -eu

name=$1
shift
start=$(date +%s)
if output=$("$@" 2>&1); then
    printf '  PASS    %s (%d s)\n' "$name" $(($(date +%s) - start))
else
    printf '%s\n  FAIL    %s (exit status %d)\n' "$output" "$name" $?
    exit 1
fi
