#!/bin/bash
# Runs fuzzers one at a time, from the root of the tree. Each grows FOLDER/corpus/NAME.
#
#   run.sh FOLDER SECONDS NAME...
set -euo pipefail

readonly INPUT_SECONDS=20 # longer than this is a hang
readonly INPUT_BYTES=16384

[[ $# -ge 3 ]] || { echo "usage: $0 FOLDER SECONDS NAME..." >&2 && exit 2; }
folder=$1 seconds=$2
shift 2

status=0
mkdir -p "$folder/findings"
for name; do
    log=$folder/$name.log
    if "$folder/fuzz_$name" -max_total_time="$seconds" -timeout=$INPUT_SECONDS \
        -max_len=$INPUT_BYTES -print_final_stats=1 -artifact_prefix="$folder/findings/$name-" \
        "$folder/corpus/$name" >"$log" 2>&1; then
        echo "  PASS    $name: $(sed -n 's/^stat::number_of_executed_units: *//p' "$log") inputs"
    else
        grep -v '^#[0-9]' "$log" | tail -n 60
        echo "  FAIL    $name: to repeat it, give $folder/fuzz_$name its file in $folder/findings"
        status=1
    fi
done
exit $status
