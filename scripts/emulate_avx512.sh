#!/bin/bash
# Boots Debian's kernel on a Skylake-X that Bochs emulates, and runs avx512_guest.sh there with
# these programs. The kernel is only unpacked into the folder. Run it from the root of the tree.
#
#   emulate_avx512.sh FOLDER OROGEN TEST_PROGRAM...
set -euo pipefail

readonly KERNEL_PACKAGE=linux-image-cloud-amd64
# Bochs misreports the size of compacted XSAVE areas, at which Linux would turn all of AVX off.
readonly KERNEL_OPTIONS='console=ttyS0,115200 quiet mitigations=off clearcpuid=xsaves,xsavec'
readonly TIME_LIMIT=60m

[[ $# -ge 3 ]] || { echo "usage: $0 FOLDER OROGEN TEST_PROGRAM..." >&2 && exit 2; }
folder=$1
shift
mkdir -p "$folder"
work=$(realpath "$(mktemp -d "$folder/work.XXXXXX")")
trap 'rm -rf "$work"' EXIT

fetch_kernel() {
    local package
    package=$(apt-cache depends $KERNEL_PACKAGE | awk '$1 == "Depends:" { print $2 }') || true
    if [[ -z $package ]]; then
        echo "apt knows no $KERNEL_PACKAGE; run apt-get update, or copy a kernel to $1." >&2
        exit 1
    fi
    echo "Fetching $package into $1" >&2
    (cd "$work" && apt-get -qq -o APT::Sandbox::User="$(id -un)" download "$package")
    dpkg-deb --fsys-tarfile "$work"/*.deb | tar -x -C "$work" --wildcards '*/vmlinuz*'
    mv "$(find "$work" -type f -name 'vmlinuz*')" "$1"
}

pack_files() {
    local root=$work/root
    mkdir -p "$root"/{bin,dev,proc,tmp,programs}
    cp "$(command -v busybox)" "$1" "$root/bin"
    cp "${@:2}" "$root/programs"
    cp "$(dirname "$0")/avx512_guest.sh" "$root/init"
    cp -r --parents tests/golden tests/fixtures "$root"
    # ldd fails on a static program, which busybox may be.
    { ldd "$root"/{bin,programs}/* 2>/dev/null || true; } | grep -oP '\s\K/\S+' | sort -u |
        xargs cp -L --parents -t "$root"
    (cd "$root" && find . | busybox cpio -o -H newc 2>/dev/null)
}

make_disc() {
    local disc=$work/disc
    mkdir "$disc"
    cp "$folder/vmlinuz" /usr/lib/ISOLINUX/isolinux.bin \
        /usr/lib/syslinux/modules/bios/ldlinux.c32 "$disc"
    pack_files "$@" >"$disc/initrd"
    echo "default vmlinuz initrd=initrd $KERNEL_OPTIONS" >"$disc/isolinux.cfg"
    xorriso -report_about SORRY -as mkisofs -o "$work/disc.iso" -b isolinux.bin -no-emul-boot \
        -boot-load-size 4 -boot-info-table "$disc" 2>&1 | sed '/^xorriso [0-9]/d; /^$/d'
}

boot() {
    cat >"$work/bochsrc" <<END
cpu: model=corei7_skylake_x, ips=200000000, reset_on_triple_fault=0
memory: guest=1024, host=1024
ata0-master: type=cdrom, path="$work/disc.iso", status=inserted
boot: cdrom
com1: enabled=1, mode=file, dev="$console"
display_library: term
sound: driver=dummy
speaker: enabled=0
panic: action=fatal
error: action=ignore
END
    # Bochs starts in its debugger, ignores polite signals, and fails even after a power-off.
    echo continue | TERM=dumb timeout --foreground --kill-after=1 $TIME_LIMIT \
        bochs -f "$work/bochsrc" >"$folder/bochs.log" 2>&1 || true
}

console=$folder/console.log
[[ -e $folder/vmlinuz ]] || fetch_kernel "$folder/vmlinuz"
make_disc "$@"
echo "Emulating, which takes minutes; $console shows the progress."
: >"$console"
boot
tr -d '\r' <"$console"
grep -q '^All passed on AVX-512' "$console" && exit
echo "Not everything passed on AVX-512. The emulator's own output is in $folder/bochs.log." >&2
exit 1
