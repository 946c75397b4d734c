#!/bin/bash
# Unpacks Debian's source packages, with its patches, as FOLDER/PACKAGE. apt reads a private list
# of the machine's own archives, so the machine's sources and lists stay as they are.
#
#   fetch.sh FOLDER PACKAGE...
set -euo pipefail

mkdir -p "${1:?usage: $0 FOLDER PACKAGE...}"
folder=$(realpath "$1")
shift
# Builds for several systems share the folder.
exec 9>"$folder/lock"
flock 9

missing=()
for package; do
    [[ -d $folder/$package ]] || missing+=("$package")
done
((${#missing[@]})) || exit 0
if ! command -v apt-get >/dev/null; then
    echo "There is no apt-get to fetch sources with; unpack these into $folder: ${missing[*]}" >&2
    exit 1
fi

work=$folder/apt
rm -rf "$work"
trap 'rm -rf "$work"' EXIT
mkdir -p "$work"/{parts,lists/partial,archives/partial}
touch "$work/status"
private=(-o Dir::Etc::SourceList=/dev/null -o Dir::Etc::SourceParts="$work/parts"
    -o Dir::State::lists="$work/lists" -o Dir::State::status="$work/status" -o Dir::Cache="$work"
    -o APT::Sandbox::User="$(id -un)" -o Debug::NoLocking=true)

# Copies each of the machine's lists, in either format, with sources in the place of binaries.
list_archives() {
    local main='' parts='' file
    eval "$(apt-config shell main Dir::Etc::SourceList/f parts Dir::Etc::SourceParts/d)"
    for file in "$main" "$parts"/*.list "$parts"/*.sources; do
        [[ -f $file ]] || continue
        case $file in
        *.sources) sed -E 's/^Types:.*/Types: deb-src/I' "$file" ;;
        *) sed -nE 's/^\s*deb\s/deb-src /p' "$file" ;;
        esac >"$work/parts/$((++count)).${file##*.}"
    done
}

# Takes the newest version that arrives: a mirror may list an update before it has the files.
fetch() {
    local package=$1 versions version
    mkdir "$work/$package.download" && cd "$work/$package.download"
    mapfile -t versions < <(awk -v name="$package" '$1 == name { print $3 }' "$work/versions" |
        sort -ruV)
    for version in "${versions[@]}"; do
        if apt-get -qq "${private[@]}" source --download-only --only-source \
            "$package=$version" >log 2>&1; then
            # apt has checked the files against the archive's signed index.
            dpkg-source --no-check --no-copy -x "${package}_${version#*:}.dsc" files >log 2>&1 ||
                break
            mv files "$folder/$package"
            return
        fi
        echo "warning: cannot fetch $package $version; an older one may lack security fixes" >&2
    done
    [[ ! -f log ]] || cat log >&2
    echo "Cannot fetch the source package $package from this machine's apt archives." >&2
    return 1
}

echo "Fetching sources into $folder: ${missing[*]}" >&2
count=0
list_archives
# A third party's archive may have no sources, though the lists that matter arrive.
apt-get -qq "${private[@]}" update || true
apt-cache "${private[@]}" madison "${missing[@]}" >"$work/versions"
jobs=()
for package in "${missing[@]}"; do
    fetch "$package" &
    jobs+=($!)
done
status=0
for job in "${jobs[@]}"; do
    wait "$job" || status=1
done
exit $status
