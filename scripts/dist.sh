#!/bin/sh
# Usage: scripts/dist.sh FOLDER, from the root of the tree.
# Packs the sources as FOLDER/orogen-VERSION.tar.gz. The bytes depend on the files' contents and on
# one date: SOURCE_DATE_EPOCH, or else the last commit's, or in an unpacked tarball its own.
set -eu

mkdir -p "$1"
folder=$(realpath --relative-to=. "$1")
name=orogen-$(sed -n 's/^#define OROGEN_VERSION "\(.*\)"$/\1/p' common/base/version.h)
tarball=$1/$name.tar
trap 'rm -f "$tarball" "$tarball.list"' EXIT

if [ -e .git ]; then
    date=${SOURCE_DATE_EPOCH:-$(git log -1 --format=%ct)}
    git ls-files -z >"$tarball.list"
    git diff --quiet HEAD || echo 'Warning: the tarball holds changes that are not committed.' >&2
else
    date=${SOURCE_DATE_EPOCH:-$(stat -c %Y Makefile)}
    find . \( -path ./build -o -path "./$folder" -o -name __pycache__ -o -name '.*_cache' \) \
        -prune -o ! -type d -printf '%P\0' >"$tarball.list"
fi

LC_ALL=C sort -z "$tarball.list" |
    tar --create --file "$tarball" --format=ustar --transform "s,^,$name/,S" --mtime "@$date" \
        --owner 0 --group 0 --numeric-owner --mode u+w,go-w,a+rX,a-s --hard-dereference \
        --null --files-from -
gzip --force --no-name --best "$tarball"
echo "Wrote $tarball.gz"
