#!/bin/bash
# Runs use_packages.sh in a copy of a bare system, which sees nothing of this tree but the files below.
#
#   in_chroot.sh SYSTEM_TARBALL PACKAGE_FOLDER, from the root of the tree
set -euo pipefail

root=$2/chroot
trap 'scripts/chroot.sh remove "$root"' EXIT
scripts/chroot.sh unpack "$1" "$root"
tar --create --transform 's,.*/,,' "$2"/*.deb tests/deb/use_packages.sh \
    tests/golden/continents-near.lock |
    scripts/chroot.sh run "$root" tar --extract --directory /srv
scripts/chroot.sh run "$root" /srv/use_packages.sh </dev/null
