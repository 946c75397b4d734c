#!/bin/bash
# Packs the programs in FOLDER as FOLDER/orogen-VERSION-windows-x64.zip, with the licences of all
# that they link. It fails if one needs a DLL that Windows lacks. Run it from the root of the tree.
#
#   MINGW=TOOL_PREFIX pack.sh FOLDER VERSION
set -euo pipefail

readonly SYSTEM_DLLS='(advapi32|gdi32|kernel32|msvcrt|ntdll|shell32|user32|api-ms-win-crt-.*)\.dll'

folder=${1:-}
version=${2:?usage: $0 FOLDER VERSION}
name=orogen-$version-windows-x64
top=$folder/$name

rm -rf "$top" "$top.zip"
trap 'rm -rf "$top"' EXIT
mkdir -p "$top"
for program in "$folder"/orogen{.exe,-view.exe,.dll}; do
    imports=$("${MINGW:?}objdump" -p "$program" | awk '/DLL Name:/ { print $3 }')
    if grep -vixE "$SYSTEM_DLLS" <<<"$imports" >&2; then
        echo "$program needs these libraries, which are not part of Windows." >&2
        exit 1
    fi
    cp "$program" "$top"
done

mkdir "$top"/{include,lib}
cp include/orogen.h "$top/include"
cp "$folder"/{liborogen.dll.a,orogen.def} "$top/lib"
cp scripts/windows/README.txt configs/*schema.json "$top"
cp docs/LICENSE "$top/LICENSE.txt"
cp -r "$folder/libs/licences" "$top"
cp docs/font-licence.txt "$top/licences/dejavu.txt"
# The C runtime and threads, GCC's runtime, and the OpenGL loader.
cp /usr/share/doc/mingw-w64-common/copyright "$top/licences/mingw-w64.txt"
cp /usr/share/doc/gcc-mingw-w64-base/copyright "$top/licences/gcc-runtime.txt"
cp /usr/share/doc/python3-glad/copyright "$top/licences/glad.txt"
# Debian's notices refer to these texts by their path.
grep -ohE 'common-licenses/[A-Za-z0-9.-]*[A-Za-z0-9]' "$top"/licences/* | sort -u |
    while read -r text; do
        [[ ! -f /usr/share/$text ]] || install -D -m 644 "/usr/share/$text" "$top/licences/$text"
    done

(cd "$folder" && find "$name" -type f | sort | zip -qX -@ "$name.zip")
printf '  %-7s %s\n' ZIP "$top.zip"
