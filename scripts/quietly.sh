#!/bin/sh
# Runs a check and prints one line. Its output is shown only if it fails, and then in one piece,
# so that parallel checks do not interleave.
#
#   quietly.sh NAME COMMAND...
#
# If TALLY names a file, the line "PASSED FAILED" is added to it: the numbers of tests that pytest
# or cmocka reports. Any other command counts as one check.
set -eu

name=$1
shift
start=$(date +%s)
status=0
# A check may itself run checks that are meant to fail, and those do not count.
output=$(TALLY='' "$@" 2>&1) || status=$?

[ -z "${TALLY:-}" ] || printf '%s\n' "$output" | awk -v status=$status '
    /^\[  PASSED  \] [0-9]+ test/ { passed += $4 }
    /^\[  FAILED  \] [0-9]+ test/ { failed += $4 }
    /^[0-9]+ [a-z]+.* in [0-9.]+s/ {
        passed = failed = 0
        for (i = 2; i <= NF; i++) {
            if ($i ~ /^passed/) passed += $(i - 1)
            if ($i ~ /^(failed|error)/) failed += $(i - 1)
        }
        reported = 1
    }
    END {
        if (status == 0) print (passed || reported ? passed : 1), 0
        else print passed + 0, (failed ? failed : 1)
    }' >>"$TALLY"

if [ $status -eq 0 ]; then
    printf '  PASS    %s (%d s)\n' "$name" $(($(date +%s) - start))
else
    printf '%s\n  FAIL    %s (exit status %d)\n' "$output" "$name" $status
    exit 1
fi
