#!/bin/sh
# Builds the Debian packages from the tarball that `make dist` wrote. dpkg-buildpackage writes into
# the tree and beside it, so it works on a copy.
#
#   deb.sh TARBALL FOLDER
set -eu

tarball=${1:?usage: $0 TARBALL FOLDER}
folder=${2:?usage: $0 TARBALL FOLDER}
tree=$folder/$(basename "$tarball" .tar.gz)

# An outer make's settings would displace dpkg's, and its hardening with them.
unset MAKEFLAGS MAKELEVEL MFLAGS BUILD CFLAGS CPPFLAGS LDFLAGS WERROR V DESTDIR BINDIR DATADIR \
    INCLUDEDIR MANDIR BASH_COMPLETION_DIR
export DEB_BUILD_OPTIONS="${DEB_BUILD_OPTIONS:-terse noautodbgsym}"
# debhelper builds with a HOME of its own, where ccache would start empty.
if command -v ccache >/dev/null; then
    CCACHE_DIR=$(ccache --get-config cache_dir)
    export CCACHE_DIR
fi

inputs=$(sha256sum <"$tarball" && env | grep '^DEB_' | sort)
if [ "$inputs" != "$(cat "$folder/inputs.txt" 2>/dev/null)" ] || ! ls "$folder"/*.deb >/dev/null 2>&1; then
    rm -rf "$tree" "$folder/inputs.txt" "$folder"/*.deb "$folder"/*.changes "$folder"/*.buildinfo
    mkdir -p "$folder"
    tar --extract --file "$tarball" --directory "$folder"
    (cd "$tree" && dpkg-buildpackage --build=binary --no-sign --no-pre-clean)
    rm -rf "$tree"
    echo "$inputs" >"$folder/inputs.txt"
fi
printf 'Wrote %s\n' "$folder"/*.deb
