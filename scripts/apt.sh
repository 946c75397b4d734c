#!/bin/sh
# Runs an apt-get command as root and without questions, fetching the package lists if it must.
#
#   apt.sh install|satisfy ARGUMENT...
set -eu

sudo=
if [ "$(id -u)" != 0 ]; then
    if ! command -v sudo >/dev/null; then
        echo "Installing needs root, and there is no sudo. As root, run: apt-get $*" >&2
        exit 1
    fi
    sudo=sudo
fi

apt_get() {
    $sudo env DEBIAN_FRONTEND=noninteractive apt-get --quiet --yes --no-install-recommends \
        --no-remove -o DPkg::Lock::Timeout=120 "$@"
}

# The simulation fails where there are no lists; the real thing fails where they are stale.
if ! apt-get --simulate "$@" >/dev/null 2>&1 || ! apt_get "$@"; then
    # One dead third-party source fails the update, though the lists that matter arrive.
    apt_get update || true
    apt_get "$@"
fi
