#!/bin/sh
# Rewrites the lock files of every preset: golden.sh OROGEN
set -eu

root=$(dirname "$0")/..
for config in "$root"/configs/presets/*.json; do
    preset=$(basename "$config" .json)
    for place in near:-128,-128,256,256 far:999000000,-999000000,256,256; do
        printf '%s %s: ' "$preset" "${place%:*}"
        "$1" hash --preset "$preset" --seed 42 --area "${place#*:}" \
            --write "$root/tests/golden/$preset-${place%:*}.lock"
    done
done
