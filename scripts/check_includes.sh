#!/bin/sh
# Checks, from the root of the tree, that includes point one way: view -> gen -> common.
set -eu

status=0

# allow FOLDER PATTERN: the folder's own includes must start with a folder that PATTERN matches.
allow() {
    [ -d "$1" ] || return 0
    directive='[[:space:]]*#[[:space:]]*include[[:space:]]*'
    if grep -rnE --include='*.[ch]' "^$directive(\"|<(common|gen|view|tests|bench)/)" "$1" |
        grep -vE ":$directive\"($2)/[^.]*\.[a-z.]+\""; then
        echo "$1/ may include only \"($2)/...\", written from the root" >&2
        status=1
    fi
}

allow common 'common'
allow gen 'common|gen'
allow view 'common|gen|view'

if grep -rn --include='*.[ch]' --exclude-dir=cli '"gen/cli/' gen; then
    echo 'The library must not include the command layer, gen/cli/' >&2
    status=1
fi

# only PATTERN PLACES: no other part of the viewer includes a header that PATTERN matches.
only() {
    [ -d view ] || return 0
    if grep -rnE --include='*.[ch]' "include[[:space:]]*<($1)/" view | grep -vE "^($2)[/:]"; then
        echo "Only $2 may include <($1)/...>" >&2
        status=1
    fi
}

only 'glad' view/render
only 'GLFW|EGL' 'view/app|view/ui/settings/controls.c' # the table of controls takes only the keys' numbers
exit $status
