#!/bin/bash
# Installs, uses and removes the packages in /srv, as root in a bare system. Each is used before the
# next is installed, so that none can lean on another's dependencies.
set -euxo pipefail

[[ -e /.orogen-chroot ]] || { echo 'This changes the system; make test-deb runs it in a chroot.' && exit 2; }
export DEBIAN_FRONTEND=noninteractive
cd /root

add() {
    apt-get -qq install --no-install-recommends "$@" >apt.log 2>&1 || { cat apt.log && false; }
}

is_png() {
    [[ $(head -c 4 "$1" | tail -c 3) == PNG && $(stat -c %s "$1") -gt 5000 ]]
}

use_command() {
    add /srv/orogen_*.deb
    [[ -z $(find /usr/lib -name 'libGL*' -o -name 'libEGL*' -o -name 'libX11*') ]]
    [[ $(orogen --version) == "orogen $(dpkg-query --show --showformat '${Version}' orogen)"* ]]

    orogen generate world --preset continents --seed 42 --size 256
    orogen verify world
    orogen hash world --check /srv/continents-near.lock
    orogen map world -o map.png
    is_png map.png

    commands=$(orogen --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]\+\) .*/\1/p')
    [[ $commands == *generate* ]]
    for name in $commands; do
        [[ -s /usr/share/man/man1/orogen-$name.1.gz ]]
    done
    [[ -s /usr/share/man/man1/orogen.1.gz && -s /usr/share/zsh/vendor-completions/_orogen ]]
    bash -c '. /usr/share/bash-completion/completions/orogen && complete -p orogen'

    add "$(dpkg-query --show --showformat '${Recommends}' orogen)"
    orogen export world --format web -o web
    [[ -s web/leaflet/leaflet.js ]]
}

use_manual() {
    add /srv/orogen-doc_*.deb
    [[ -s /usr/share/doc/orogen/README.md && -s /usr/share/doc/orogen/docs/tutorial.md ]]
    for config in /usr/share/doc/orogen/configs/examples/*.json; do
        orogen check "$config"
    done
}

use_viewer() {
    add /srv/orogen-view_*.deb
    timeout 300 orogen-view world --set quality=low --set far_terrain=off --distance 3 \
        --window 320x180 --screenshot view.png
    is_png view.png
    icon=$(sed -n 's/^Icon=//p' /usr/share/applications/orogen-view.desktop)
    [[ -s /usr/share/icons/hicolor/scalable/apps/$icon.svg ]]
}

use_library() {
    add /srv/liborogen0_*.deb /srv/liborogen-dev_*.deb gcc pkgconf
    cat >hash.c <<'END'
#include <inttypes.h>
#include <orogen.h>
#include <stdio.h>

int main(void)
{
    orogen_context *context = orogen_context_create();
    orogen_area area = OROGEN_AREA(-128, -128, 256, 256);
    orogen_world *world;
    uint64_t hash;

    if (orogen_open_preset(context, "continents", "42", &world) != OROGEN_OK ||
        orogen_hash(context, world, &area, &hash) != OROGEN_OK) {
        fprintf(stderr, "%s\n", orogen_context_error(context));
        return 1;
    }
    printf("hash %016" PRIx64 "\n", hash);
    return 0;
}
END
    read -r -a shared < <(pkg-config --cflags --libs orogen)
    read -r -a static < <(pkg-config --cflags --libs --static orogen | sed 's/-lorogen/-l:liborogen.a/')
    gcc hash.c -o shared "${shared[@]}"
    gcc hash.c -o static "${static[@]}"
    [[ $(ldd shared) == *liborogen.so.0* && $(ldd static) != *liborogen* ]]
    expected=$(grep '^hash ' /srv/continents-near.lock)
    [[ $(./shared) == "$expected" && $(./static) == "$expected" ]]
}

remove_all() {
    mapfile -t packages < <(printf '%s\n' /srv/*.deb | sed 's,.*/,,; s,_.*,,')
    apt-get -qq purge "${packages[@]}"
    [[ -z $(find /etc /usr /var -name '*orogen*') ]]
}

apt-get -qq update
use_command
use_manual
use_viewer
use_library
remove_all
