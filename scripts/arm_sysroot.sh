#!/bin/bash
# Unpacks Debian's arm64 builds of the libraries that orogen links into a folder. apt works in a
# folder of its own, so the machine's packages, lists and architectures stay as they are.
#
#   arm_sysroot.sh FOLDER
set -euo pipefail

folder=${1:?usage: $0 FOLDER}
[[ ! -e $folder ]] || exit 0
if ! command -v apt-get >/dev/null; then
    echo "There is no apt-get to fetch arm64 libraries with; unpack them into $folder." >&2
    exit 1
fi

mkdir -p "$(dirname "$folder")"
work=$(realpath "$(mktemp -d "$folder.XXXXXX")")
trap 'rm -rf "$work"' EXIT
mkdir -p "$work/lists/partial" "$work/archives/partial"
touch "$work/status"

apt_get() {
    apt-get -qq --yes --no-install-recommends -o APT::Architecture=arm64 \
        -o APT::Architectures=arm64 -o APT::Sandbox::User="$(id -un)" -o Debug::NoLocking=true \
        -o Dir::State::lists="$work/lists" -o Dir::State::status="$work/status" \
        -o Dir::State::extended_states="$work/states" -o Dir::Cache="$work" "$@"
}

mapfile -t libraries < <(awk '$1 == "build" && $3 == "library" { print $2 }' \
    "$(dirname "$0")/packages.txt")
echo "Fetching for arm64, into $folder: ${libraries[*]}" >&2
apt_get update
apt_get install --download-only "${libraries[@]}"
for package in "$work"/archives/*.deb; do
    # The cross compiler brings its own C library.
    case $(basename "$package") in libc6* | libc-* | linux-libc* | libgcc*) continue ;; esac
    dpkg-deb --extract "$package" "$work/files"
done
# An absolute link would lead out to this machine's own libraries.
find "$work/files" -type l -lname '/*' | while read -r link; do
    ln -sfnr "$work/files$(readlink "$link")" "$link"
done
mv "$work/files" "$folder"
