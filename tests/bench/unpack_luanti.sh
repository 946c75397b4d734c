#!/bin/sh
# Unpacks Debian's Luanti (Minetest) server into a folder, and installs the libraries it needs.
# The package itself is not installed, because that starts a game server on every interface.
#
#   unpack_luanti.sh FOLDER
set -eu

package=minetest-server
folder=${1:?usage: $0 FOLDER}
[ ! -e "$folder" ] || exit 0
if ! command -v apt-get >/dev/null; then
    echo "There is no apt-get to fetch $package with; name a Luanti 5 server with --luanti." >&2
    exit 1
fi

needs=$(apt-cache show --no-all-versions $package 2>/dev/null | sed -n 's/^Depends: //p')
if [ -z "$needs" ]; then
    echo "apt knows no $package; run apt-get update, or name a server with --luanti." >&2
    exit 1
fi
echo "Fetching $package into $folder, and installing its libraries with apt-get." >&2
"$(dirname "$0")/../../scripts/apt.sh" satisfy "$needs" >&2

mkdir -p "$(dirname "$folder")"
work=$(mktemp -d "$folder.XXXXXX")
trap 'rm -rf "$work"' EXIT
(cd "$work" && apt-get download --quiet $package >&2)
dpkg-deb --extract "$work"/*.deb "$work/files"
mv "$work/files" "$folder"
