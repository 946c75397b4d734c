#!/bin/busybox sh
# shellcheck shell=dash
# The first and only process of the machine that emulate_avx512.sh boots.

/bin/busybox --install -s /bin
export PATH=/bin
# Lazy binding saves registers with XSAVEC, which Bochs gets wrong.
export LD_BIND_NOW=1
mount -t proc proc /proc
mount -t devtmpfs dev /dev

verdict='All passed on AVX-512.'
check() {
    if output=$("$@" 2>&1); then
        echo "  PASS    $*"
    else
        printf '%s\n  FAIL    %s\n' "$output" "$*"
        verdict='Some checks failed.'
    fi
}

# Without this, the rest could pass on another path.
check sh -c 'orogen --version | grep avx512'

for program in programs/*; do
    check "$program"
done

for lock in tests/golden/*.lock; do
    name=$(basename "$lock")
    check orogen hash --preset "${name%-*}" --seed 42 --check "$lock"
done

v1=tests/fixtures/v1
for config in "$v1"/*.json; do
    check orogen hash "$config" --check "${config%.json}.lock"
done
check orogen hash $v1/world --check $v1/world.lock
check orogen generate $v1/world --area -32,-16,64,64 --no-preview
check orogen hash $v1/world --check $v1/extended.lock

echo "$verdict"
# Lets the serial port send everything.
sleep 1
poweroff -f
