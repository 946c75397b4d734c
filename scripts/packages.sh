#!/bin/sh
# Finds which packages of scripts/packages.txt are missing.
#
#   packages.sh check GROUP...     lists them, and fails if there are any
#   packages.sh install GROUP...   installs them on Debian and Ubuntu; elsewhere as check
#
# The probes use CC, PKG_CONFIG, PYTHON and FONT, which the Makefile passes on.
set -eu

here=$(dirname "$0")
table=$here/packages.txt
: "${CC:=cc}" "${PKG_CONFIG:=pkg-config}" "${PYTHON:=/usr/bin/python3}"
: "${FONT:=/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf}"

# Tries a probe, and leaves in `wanted` what it looked for.
probe() {
    case $1 in
    command) wanted="the command $2" && command -v "$2" ;;
    compiler) wanted="the C compiler $CC" && $CC --version ;;
    header) wanted="the header $2" && echo "#include <$2>" | $CC -E - ;;
    pkgconfig) wanted="the command $PKG_CONFIG" && $PKG_CONFIG --version ;;
    library) wanted="the library $2" && $PKG_CONFIG --exists "$2" ;;
    file) wanted=$2 && test -e "$2" ;;
    shared) wanted="the library $2" && find /usr/lib*/ -maxdepth 3 -path "*/$2" | grep -q . ;;
    font) wanted="the font $FONT (FONT= gives its path)" && test -f "$FONT" ;;
    python)
        wanted="the module $2 for $PYTHON"
        $PYTHON -c "import importlib.util as u, sys; sys.exit(not u.find_spec('$2'))"
        ;;
    *) wanted="the unknown probe $1" && false ;;
    esac
}

# Sets `missing` to the packages' names, and `report` to a line about each.
survey() {
    missing='' report=''
    while read -r group package kind argument; do
        case " $* " in *" $group "*) ;; *) continue ;; esac
        if ! probe "$kind" "$argument" >/dev/null 2>&1 </dev/null; then
            missing="$missing $package"
            report=$(printf '%s\n  %-20s %s' "$report" "$package" "$wanted")
        fi
    done <"$table"
}

has_apt() {
    command -v apt-get >/dev/null && command -v dpkg >/dev/null
}

action=${1:-}
if [ $# -lt 2 ] || { [ "$action" != check ] && [ "$action" != install ]; }; then
    echo "usage: $0 check|install GROUP..." >&2
    exit 2
fi
shift
for group; do
    grep -q "^$group " "$table" || { echo "$table has no group '$group'" >&2 && exit 2; }
done

survey "$@"
if [ -n "$missing" ] && [ "$action" = install ] && has_apt; then
    echo "Installing missing packages with apt-get (through sudo unless you are root):$missing"
    # shellcheck disable=SC2086 # a list of words
    "$here/apt.sh" install $missing
    survey "$@"
fi
[ -n "$missing" ] || exit 0

echo "These are missing (Debian's package, and what was looked for):$report" >&2
if [ "$action" = check ] && has_apt; then
    echo "To install them, run: $0 install $*" >&2
else
    echo "Install them with your package manager, or name the ones you have (docs/building.md)." >&2
fi
exit 1
