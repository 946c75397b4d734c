#!/bin/sh
# Checks, from the root of the tree, that code outside common/os uses nothing that Windows or macOS
# lacks, and gives no path to the C library, which on Windows would not read it as UTF-8.
#
#   check_portable.sh COMPILER FLAG...
set -eu

by_path='fopen|freopen|remove|rename|tmpfile|tmpnam|mkstemp|mkdtemp|realpath|popen|system|getenv'
by_path="$by_path|setenv|gzopen|TIFFOpen|stbi_load|stbi_write_(png|jpg)|png_image_\w+_file"
missing='aligned_alloc|posix_memalign|reallocarray|mem(pcpy|mem|rchr)|stpn?cpy|strndup|strsep'
missing="$missing|strchrnul|strcasestr|v?asprintf|getline|getdelim|fmemopen|open_memstream|qsort_r"
missing="$missing|sincosf?|exp10f?|(new|use)locale|pthread_\w+|thrd_\w+|clock_nanosleep"

# A call has no space before its bracket, and prose in a comment has nothing between them.
if grep -rnE --include='*.[ch]' "(^|[^.>_[:alnum:]])($by_path|$missing)\(([^)]|$)" common gen view |
    grep -v '^common/os/'; then
    echo "These calls are not portable; use common/os, or add to it." >&2
    exit 1
fi

# Without _GNU_SOURCE, glibc declares only what C and POSIX have.
find common gen -name '*.c' ! -path 'common/os/*' -exec "$@" -U_GNU_SOURCE -D_XOPEN_SOURCE=700 \
    -fsyntax-only -Werror=implicit-function-declaration {} +
