#!/bin/bash
# Builds the libraries that Orogen links, as static archives, for a system that Debian has no
# binaries for. It calls the compiler directly, as the libraries' own configure steps take longer
# than compiling the parts that are used.
#
#   CC=COMPILER [CXX=COMPILER] [AR=ARCHIVER] build.sh SOURCES PREFIX gen|view...
#
# SOURCES keeps the fetched sources. PREFIX gets include/, lib/, lib/pkgconfig/ and licences/.
# gen is for the command and view for the viewer, on Windows only. Without CXX, TIFF files cannot
# use LERC compression, whose library is C++. The target must be 64-bit and little-endian.
# shellcheck disable=SC2317 # the recipes call the helpers
set -euo pipefail
shopt -s extglob

usage="usage: CC=COMPILER $0 SOURCES PREFIX gen|view..."
: "${CC:?$usage}" "${CXX:=}" "${AR:=ar}" "${3:?$usage}"
here=$(dirname "$(realpath "$0")")
sources=$(realpath -m "$1")
prefix=$(realpath -m "$2")
include=$prefix/include
shift 2

# The recipes come in the order of their cost, so that the cores finish together.
libraries=()
for group; do
    case $group in
    gen) libraries+=(sqlite3 ${CXX:+lerc} tiff libdeflate libpng1.6 stb libzstd xz-utils zlib
        xxhash cjson) ;;
    view) libraries+=(libzip glfw3 cglm) ;;
    *) echo "$usage" >&2 && exit 2 ;;
    esac
done

# These are whole in their headers, so the machine's own packages serve.
declare -A INSTALLED=([stb]=libstb-dev [xxhash]=libxxhash-dev [cglm]=libcglm-dev)

# compile FLAG... -- FILE...
compile() {
    local flags=() file compiler
    while [[ $1 != -- ]]; do
        flags+=("$1")
        shift
    done
    for file in "${@:2}"; do
        [[ $file == *.cpp ]] && compiler=$CXX || compiler=$CC
        $compiler -w -DNDEBUG -fPIC -fvisibility=hidden -ffp-contract=off -I"$work" -I"$include" \
            "${flags[@]}" -c "$file" -o "$work/${file//\//_}.o"
    done
}

# unite NAME FILE...: one file that includes the others, so that shared headers are read once.
unite() {
    printf '#include "%s"\n' "${@:2}" >"$work/$1"
    echo "$work/$1"
}

# fill TEMPLATE NAME[=VALUE]...: prints a header from its CMake template.
fill() {
    awk -v settings="${*:2}" '
        BEGIN {
            for (i = split(settings, words); i > 0; i--) {
                value[words[i]] = 1
                if (split(words[i], pair, "=") == 2) value[pair[1]] = pair[2]
            }
        }
        sub(/^#cmakedefine01/, "#define") { $3 = ($2 in value) }
        sub(/^#cmakedefine/, "#define") && !($2 in value) { next }
        {
            while (match($0, /@[A-Za-z0-9_]+@|\$\{[A-Za-z0-9_]+\}/)) {
                name = substr($0, RSTART, RLENGTH)
                gsub(/[@${}]/, "", name)
                $0 = substr($0, 1, RSTART - 1) (name in value ? value[name] : "") \
                    substr($0, RSTART + RLENGTH)
            }
            print
        }' "$1"
}

# describe MODULE CFLAGS LIBS: writes the file that pkg-config reads.
describe() {
    printf 'Name: %s\nDescription: static\nVersion: %s\nCflags: -I%s %s\nLibs: -L%s %s\n' \
        "$1" "$version" "$include" "$2" "$prefix/lib" "$3" >"$prefix/lib/pkgconfig/$1.pc"
}

# shellcheck source=scripts/static_libs/recipes.sh
source "$here/recipes.sh"

# Changes when a library must be built again.
fingerprint() {
    { echo "$CC $CXX $prefix" && declare -f compile fill describe "build_${1//[.-]/_}"; } | cksum
}

build() {
    local name=$1 package=${INSTALLED[$1]:-} work=$prefix/objects/$1 version copyright
    rm -rf "$work" "$prefix/lib/lib$name.a"
    mkdir -p "$work"
    if [[ $package ]]; then
        version=$(dpkg-query --show --showformat '${Version}' "$package")
        copyright=/usr/share/doc/$package/copyright
        cd "$work"
    else
        cd "$sources/$name"
        version=$(sed -E 's/.*\((.*)\).*/\1/; q' debian/changelog)
        copyright=debian/copyright
    fi
    printf '  %-7s %s\n' LIBRARY "$name $version"
    "build_${name//[.-]/_}"
    [[ -z $(compgen -G "$work/*.o") ]] || $AR qcs "$prefix/lib/lib$name.a" "$work"/*.o
    { printf '%s %s, as packaged by Debian\n\n' "$name" "$version" && cat "$copyright"; } \
        >"$prefix/licences/$name.txt"
    cd "$prefix"
    rm -rf "$work"
    fingerprint "$name" >"$prefix/built/$name"
}

stale=() fetched=()
for name in "${libraries[@]}"; do
    [[ ${INSTALLED[$name]:-} ]] || fetched+=("$name")
    [[ -f $prefix/built/$name && $(<"$prefix/built/$name") == "$(fingerprint "$name")" ]] ||
        stale+=("$name")
done
((${#stale[@]})) || exit 0

"$here/fetch.sh" "$sources" "${fetched[@]}"
mkdir -p "$include" "$prefix"/{lib/pkgconfig,licences,built}
running=0 status=0
for name in "${stale[@]}"; do
    if ((running == $(nproc))); then
        wait -n || status=1
    else
        ((++running))
    fi
    build "$name" &
done
for (( ; running > 0; running--)); do
    wait -n || status=1
done
exit $status
