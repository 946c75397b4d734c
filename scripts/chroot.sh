#!/bin/bash
# A minimal system of this machine's release, to try things as on a fresh machine. Needs root or sudo.
#
#   chroot.sh pack TARBALL            makes one with debootstrap, from the mirror that apt uses
#   chroot.sh unpack TARBALL FOLDER   makes a copy to work in
#   chroot.sh run FOLDER COMMAND...   runs a command there as root, in an empty environment
#   chroot.sh remove FOLDER
set -euo pipefail

# Marks a folder as ours, since `remove` deletes it as root.
readonly MARK=.orogen-chroot
readonly SYSTEM_PATH=/usr/sbin:/usr/bin:/sbin:/bin

fail() {
    echo "$0: $*" >&2
    exit 2
}

as_root() {
    if [[ $EUID == 0 ]]; then "$@"; else sudo "$@"; fi
}

# The kernel drops the namespaces' mounts and processes when the command ends, however it ends.
isolated() {
    as_root unshare --mount --pid --fork --kill-child "$@"
}

remove() {
    [[ -e $1 ]] || return 0
    [[ -e $1/$MARK ]] || fail "$1 is not a system that this script made"
    as_root rm -rf --one-file-system "$1"
}

renew() {
    remove "$1"
    as_root mkdir -p "$1"
    as_root touch "$1/$MARK"
}

pack() {
    local root=$1.root release sources mirror components proxy=${http_proxy:-}

    release=$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)
    # shellcheck disable=SC2016 # apt fills these in
    sources=$(apt-get indextargets --format '$(REPO_URI) $(COMPONENT)' 'Identifier: Packages' \
        "Codename: $release" | awk '$2 == "main" && !mirror { mirror = $1 } $1 == mirror && !seen[$2]++')
    [[ $sources ]] || fail "apt knows no mirror of '$release'; run apt-get update"
    mirror=${sources%% *}
    components=$(cut -d ' ' -f 2 <<<"$sources" | paste -s -d ,)
    eval "$(apt-config shell proxy Acquire::http::Proxy)"

    echo "Making a minimal $release system, $1"
    renew "$root"
    isolated --mount-proc env PATH="$SYSTEM_PATH" ${proxy:+"http_proxy=$proxy"} \
        debootstrap --variant=minbase --components="$components" "$release" "$root" "$mirror"
    if [[ $proxy ]]; then
        echo "Acquire::http::Proxy \"$proxy\";" | as_root tee "$root/etc/apt/apt.conf.d/proxy" >/dev/null
    fi
    # A copy is thrown away after use, so dpkg need not wait for the disk.
    echo force-unsafe-io | as_root tee "$root/etc/dpkg/dpkg.cfg.d/unsafe-io" >/dev/null
    as_root tar --create --numeric-owner --exclude '*.deb' --directory "$root" . >"$1.part"
    remove "$root"
    mv "$1.part" "$1"
}

unpack() {
    renew "$2"
    as_root tar --extract --numeric-owner --file "$1" --directory "$2"
    # The mirror's name must resolve as it does outside.
    as_root cp --dereference --remove-destination /etc/hosts /etc/resolv.conf "$2/etc"
}

run() {
    local root=$1

    shift
    [[ -e $root/$MARK ]] || fail "$root is not a system that this script made"
    isolated --root="$root" --mount-proc \
        env -i PATH="$SYSTEM_PATH" HOME=/root LANG=C.UTF-8 TERM="${TERM:-dumb}" "$@"
}

case ${1:-}:$# in
pack:2 | unpack:3 | remove:2 | run:[3-9] | run:??*) "$@" ;;
*) fail "usage: pack TARBALL | unpack TARBALL FOLDER | run FOLDER COMMAND... | remove FOLDER" ;;
esac
