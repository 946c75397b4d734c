# How build.sh compiles each library. A recipe runs in the library's sources, and writes only into
# $work and $include. Only what generating or loading a world waits for is fully optimised.
# shellcheck shell=bash disable=SC2154 # build.sh sets the variables

build_cjson() {
    cp cJSON.h "$include"
    compile -O1 -DCJSON_HIDE_SYMBOLS -DENABLE_LOCALES -- cJSON.c
    describe libcjson -DCJSON_HIDE_SYMBOLS -lcjson
}

build_zlib() {
    cp zlib.h zconf.h "$include"
    compile -O2 -- {adler32,compress,crc32,deflate,inffast,inflate,inftrees,trees,uncompr,zutil}.c
    describe zlib '' -lzlib
}

build_libdeflate() {
    cp libdeflate.h "$include"
    compile -O2 -I. -- lib/*.c lib/*/cpu_features.c
    describe libdeflate '' -llibdeflate
}

build_libpng1_6() {
    cp png.h pngconf.h "$include"
    cp scripts/pnglibconf.h.prebuilt "$include/pnglibconf.h"
    compile -O1 -I. -I../zlib -DPNG_ARM_NEON_OPT=0 -- "$(unite all.c png!(test).c)"
    describe libpng '' '-llibpng1.6 -lzlib'
}

build_xxhash() {
    cp /usr/include/xxhash.h "$include"
    compile -O2 -DXXH_STATIC_LINKING_ONLY -DXXH_IMPLEMENTATION -- "$(unite all.c xxhash.h)"
    describe libxxhash '' -lxxhash
}

build_stb() {
    cp /usr/include/stb/stb_{image,image_write,truetype}.h "$include"
    compile -O1 -DSTB_{IMAGE,IMAGE_WRITE,TRUETYPE}_IMPLEMENTATION -DSTBI_ONLY_{JPEG,PNG} -- \
        "$(unite all.c stb_{image,image_write,truetype}.h)"
    describe stb '' -lstb
}

# It only appends rows to one table, for the Luanti export.
build_sqlite3() {
    MAKEFLAGS='' make -s -C "$work" -f "$PWD/Makefile.linux-gcc" TOP="$PWD" BCC='cc -w' \
        sqlite3.c >"$work/log" 2>&1 || { cat "$work/log" >&2 && false; }
    cp "$work/sqlite3.h" "$include"
    compile -O0 -DSQLITE_OMIT_{LOAD_EXTENSION,DEPRECATED,JSON,WAL} -- "$work/sqlite3.c"
    describe sqlite3 '' -lsqlite3
}

build_libzstd() {
    compile -O1 -I. -DZSTD_DISABLE_ASM -DDYNAMIC_BMI2=0 -DZSTD_TRACE=0 -DZSTD_NO_INLINE -- \
        "$(unite all.c lib/common/!(pool|threading).c lib/decompress/*.c)"
}

build_xz_utils() {
    cd src/liblzma || return
    compile -O1 -I{api,common,check,lz,lzma,rangecoder,delta,simple,../common} -DLZMA_API_STATIC \
        -DHAVE_{STDBOOL_H,STDINT_H,INTTYPES_H,LIMITS_H,STRING_H,CHECK_{CRC32,CRC64,SHA256}} \
        -DHAVE_{DECODERS,DECODER_{LZMA1,LZMA2,DELTA}} -- \
        check/{check,sha256,crc{32,64}_{fast,table}}.c delta/delta_{common,decoder}.c \
        common/{common,block_util,filter_common,index,index_hash,stream_flags_common,vli_size}.c \
        common/{block,block_header,filter,filter_flags,stream,stream_flags,vli}_decoder.c \
        lz/lz_decoder.c lzma/{lzma_decoder,lzma2_decoder,lzma_encoder_presets}.c
    cd ../..
}

build_lerc() {
    compile -O0 -std=c++17 -I. -DLERC_STATIC -- "$(unite all.cpp src/LercLib/{,*/}*.cpp)"
}

# Every compression that one band of 8 bits or more can have, but for JPEG, which Orogen refuses.
build_tiff() {
    local settings=({LZW,PACKBITS,ZIP,PIXARLOG,LOGLUV,LZMA,ZSTD,SUBIFD}_SUPPORT ${CXX:+LERC_SUPPORT}
        HAVE_{IEEEFP,ASSERT_H,FCNTL_H,SYS_TYPES_H,UNISTD_H} SIZEOF_SIZE_T=8 TIFF_SSIZE_T=int64_t
        HOST_FILLORDER=FILLORDER_LSB2MSB HOST_BIG_ENDIAN=0 STRIPCHOP_DEFAULT STRIP_SIZE_DEFAULT=8192
        DEFAULT_EXTRASAMPLE_AS_ALPHA TIFF_MAX_DIR_COUNT=1048576) bits
    for bits in 8 16 32 64; do
        settings+=("TIFF_INT${bits}_T=int${bits}_t" "TIFF_UINT${bits}_T=uint${bits}_t")
    done
    cp libtiff/{tiff,tiffio,tiffvers}.h "$include"
    fill libtiff/tiffconf.h.cmake.in "${settings[@]}" >"$include/tiffconf.h"
    fill libtiff/tif_config.h.cmake.in "${settings[@]}" >"$work/tif_config.h"
    # No TIFF is ever written, so the encoders of xz and Zstandard are not built.
    cat >"$work/no_encoders.h" <<'END'
#include <lzma.h>
#include <zstd.h>
#define lzma_stream_encoder(...) LZMA_PROG_ERROR
#define ZSTD_createCStream() NULL
#define ZSTD_freeCStream(...) 0
#define ZSTD_maxCLevel() 0
#define ZSTD_compressBound(size) (size)
#define ZSTD_initCStream(...) ((size_t)-1)
#define ZSTD_compressStream(...) ((size_t)-1)
#define ZSTD_endStream(...) ((size_t)-1)
#define ZSTD_compress(...) ((size_t)-1)
END
    local flags=(-I../{zlib,libzstd/lib,xz-utils/src/liblzma/api,lerc/src/LercLib/include}
        -DLZMA_API_STATIC -DLERC_STATIC)
    compile -O1 "${flags[@]}" -- libtiff/tif_{lzw,packbits,predict,swab}.c
    compile -O0 "${flags[@]}" -include "$work/no_encoders.h" -- libtiff/tif_{lerc,lzma,zstd}.c
    compile -O0 "${flags[@]}" -- libtiff/tif_{aux,close,codec,compress,dir,dirinfo,dirread}.c \
        libtiff/tif_{dirwrite,dumpmode,error,flush,hash_set,luv,open,pixarlog,read,strip,tile}.c \
        libtiff/tif_{unix,warning,write,zip}.c
    describe libtiff-4 '' "-ltiff -lxz-utils -llibzstd -lzlib ${CXX:+-llerc -lstdc++}"
}

build_cglm() {
    cp -r /usr/include/cglm "$include"
    describe cglm '' ''
}

build_glfw3() {
    cp -r include/GLFW "$include"
    compile -O1 -I. -D_GLFW_WIN32 -DUNICODE -- \
        "$(unite all.c src/{context,init,input,monitor,vulkan,window}.c src/win32_*.c \
            src/{wgl,egl,osmesa}_context.c)"
    describe glfw3 '' '-lglfw3 -lgdi32'
}

# Stored and deflated entries, which are all that the game itself reads from a resource pack.
build_libzip() {
    local settings=(ZIP_STATIC SIZEOF_{OFF,SIZE}_T=8
        HAVE_{_CLOSE,_DUP,_FDOPEN,_FILENO,_STRDUP,_STRICMP,FSEEKO,FTELLO,SNPRINTF,STDBOOL_H}) bits
    for bits in 8 16 32 64; do
        settings+=("ZIP_INT${bits}_T=int${bits}_t" "ZIP_UINT${bits}_T=uint${bits}_t")
    done
    cp lib/zip.h "$include"
    { printf '#include <inttypes.h>\n#define _Nullable\n#define _Nonnull\n' &&
        fill cmake-zipconf.h.in "${settings[@]}"; } >"$include/zipconf.h"
    fill cmake-config.h.in "${settings[@]}" >"$work/config.h"
    # The comment on each error code gives its kind and its text.
    sed -nE 's|^#define ZIP_ER_.*/\* ([NSZ]) (.*) \*/|\1 \2|p' lib/zip.h | awk '
        { kinds = kinds (index("NSZ", $1) - 1) ","; texts = texts "\"" substr($0, 3) "\"," }
        END {
            print "const char *const _zip_err_str[] = {" texts "};"
            print "const int _zip_err_type[] = {" kinds "}, _zip_nerr_str = " NR ";"
        }' >"$work/errors.c"
    local apart='crypto_*|*aes*|*bzip2|*xz|mkstempm|*_unix|*_uwp|*stdio*|*win32*'
    apart+='|source_@(buffer|compress|crc|window|pkware_*)'
    # shellcheck disable=SC2086 # a pattern
    compile -O0 -I. -I../zlib -D_FILE_OFFSET_BITS=64 -- "$work/errors.c" \
        lib/zip_{source_{buffer,compress,crc,window,pkware_*},random_win32}.c \
        lib/zip_source_file_{stdio,win32{,_named,_utf16,_utf8}}.c \
        "$(unite all.c lib/zip_!($apart).c)"
    describe libzip '' '-llibzip -lzlib'
}
