#!/bin/bash
# Generates a world in shards with GNU parallel. Run it again to resume.
#
#   parallel.sh WORLD SHARDS [GENERATE OPTION...]
#
# OROGEN names the command. PARALLEL holds options for parallel itself, such as --jobs or --sshlogin.
# The shards share WORLD, unless PARTS names a folder for a separate one each.
set -euo pipefail

[[ $# -ge 2 && $2 =~ ^[1-9][0-9]*$ ]] ||
    { echo "usage: $0 WORLD SHARDS [GENERATE OPTION...]" >&2 && exit 2; }
orogen=${OROGEN:-orogen} world=$1 shards=$2
shift 2

# Each job is a whole quoted command, so that parallel finds no {} of its own in the user's words.
commands=() parts=() merge_options=()
for ((shard = 1; shard <= shards; shard++)); do
    folder=$world
    if [[ -n ${PARTS:-} ]]; then
        folder=$PARTS/$shard
        parts+=("$folder")
    fi
    printf -v command '%q ' "$orogen" generate "$@" --shard "$shard/$shards" -- "$folder"
    commands+=("$command")
done
for option; do
    if [[ $option == --no-preview ]]; then merge_options+=("$option"); fi
done

if ! printf '%s\n' "${commands[@]}" | PARALLEL_SHELL=bash parallel; then
    echo "$0: some shards failed; run the same command again to resume" >&2
    exit 2
fi
"$orogen" merge "${merge_options[@]}" -- "$world" "${parts[@]}"
