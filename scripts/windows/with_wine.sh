#!/bin/bash
# Runs a command with a private Wine, whose prefix is FOLDER/wine and whose loader is $WINE. The
# server stays up meanwhile, as starting one takes seconds.
#
#   with_wine.sh FOLDER COMMAND...
set -euo pipefail

readonly IDLE_SECONDS=120 # after which a server that was not stopped ends by itself

WINEPREFIX=$(realpath -m "${1:?usage: $0 FOLDER COMMAND...}/wine")
shift
# Debian's `wine` is a script that complains on stderr where there is no 32-bit Wine.
: "${WINE:=$(command -v /usr/lib/wine/wine64 || command -v wine)}"
: "${WINESERVER:=$(command -v /usr/lib/wine/wineserver64 || command -v wineserver)}"
export WINE WINEPREFIX WINESERVER WINEDEBUG=${WINEDEBUG:--all} LC_ALL=C.UTF-8
# No offers to download .NET or a browser, no entries in the user's menus, and no debugger.
export WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe,winedbg.exe=d'

mkdir -p "$WINEPREFIX"
# This returns once the server listens. A program that started sooner would race it for a new prefix.
"$WINESERVER" --persistent=$IDLE_SECONDS >"$WINEPREFIX.log" 2>&1 </dev/null
trap '"$WINESERVER" --kill || true' EXIT
# Wine's services keep the streams of the first program open, so that must be none of the tests'.
if ! DISPLAY='' "$WINE" wineboot >>"$WINEPREFIX.log" 2>&1 </dev/null; then
    cat "$WINEPREFIX.log" >&2
    exit 1
fi
"$@"
