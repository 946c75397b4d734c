#!/bin/bash
# Checks that builds of orogen give equal hashes for every preset, on every code path that this
# processor has, at the origin and far from it. Run it from the root of the tree.
#
#   compare_builds.sh OROGEN OROGEN...
set -euo pipefail

readonly SEED=42
readonly AREAS=('-128,-128,256,256' '999000000,-999000128,128,128' '-70000016,3000000,128,128')

[[ $# -ge 2 ]] || { echo "usage: $0 OROGEN OROGEN..." >&2 && exit 2; }

# Asks the kernel, not the program, so that a path that is broken is not taken for absent.
paths=(scalar)
if grep -qsw avx2 /proc/cpuinfo; then paths+=(avx2); fi
if grep -qsw avx512vl /proc/cpuinfo; then paths+=(avx512); fi

# Prints "HASH BINARY PATH" for each build and code path.
hashes() {
    local preset=$1 area=$2 binary path hash
    for binary in "${binaries[@]}"; do
        for path in "${paths[@]}"; do
            hash=$(OROGEN_SIMD=$path "$binary" hash --preset "$preset" --seed $SEED --area "$area") &&
                [[ -n $hash ]] || return 1
            echo "$hash $binary $path"
        done
    done
}

# These keep the tally as quietly.sh does.
pass() {
    echo "  PASS    $1" && echo 1 0 >>"${TALLY:-/dev/null}"
}
fail() {
    echo "  FAIL    $1" && echo 0 1 >>"${TALLY:-/dev/null}"
}

binaries=("$@")
status=0
for config in configs/presets/*.json; do
    preset=$(basename "$config" .json)
    for area in "${AREAS[@]}"; do
        table=$(hashes "$preset" "$area") || { fail "$preset at $area: no hash" && exit 1; }
        if [[ $(cut -d ' ' -f 1 <<<"$table" | sort -u | wc -l) -eq 1 ]]; then
            pass "$preset at $area: $# builds agree on ${paths[*]}"
        else
            echo "$table"
            fail "$preset at $area: the hashes differ"
            status=1
        fi
    done
done
exit $status
