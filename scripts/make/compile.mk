# The library and the command. Sources are found by folder, so a new file needs no entry here.

PACKAGES := libcjson zlib libdeflate libpng libtiff-4 libxxhash sqlite3 stb
# The tools may be absent while this is read; build-packages then says so.
PACKAGE_CFLAGS := $(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags $(PACKAGES) 2>/dev/null))
MACHINE := $(shell $(CC) -dumpmachine 2>/dev/null || true)

# The compiler's target chooses a folder of common/os.
SYSTEM := $(if $(filter %-mingw32 %-windows-gnu,$(MACHINE)),windows,posix)
OTHER_SYSTEM := $(filter-out $(SYSTEM),posix windows)
EXE := $(if $(filter windows,$(SYSTEM)),.exe)
# mingw-w64's own printf and strtod follow C99 and round as glibc's do; Microsoft's do neither.
# GCC aligns the Windows stack to only 16 bytes, yet spills AVX registers there with aligned moves.
SYSTEM_FLAGS_windows := -D__USE_MINGW_ANSI_STDIO=1 -Wa,-muse-unaligned-vector-move
# The main thread gets the 8 MiB of stack that it has on Linux.
SYSTEM_LIBS_windows := -lntdll -Wl,--stack,8388608
LIBS := $(shell $(PKG_CONFIG) --libs $(PACKAGES) 2>/dev/null) -lm -pthread $(SYSTEM_LIBS_$(SYSTEM))

WARNINGS := -Wall -Wextra -Wshadow -Wstrict-prototypes $(if $(filter 1,$(WERROR)),-Werror)
# Worlds are bit-exact only while the compiler does no floating-point algebra of its own.
EXACT := -ffp-contract=off -fno-fast-math -fno-math-errno
SOURCE_FLAGS = -std=c11 -D_GNU_SOURCE -I. -pthread $(PACKAGE_CFLAGS) $(CPPFLAGS)
# The same objects make the programs and the shared library, which exports only what is marked.
SHAREABLE := -fPIC -fvisibility=hidden
ALL_CFLAGS = $(SOURCE_FLAGS) $(SHAREABLE) $(SYSTEM_FLAGS_$(SYSTEM)) $(WARNINGS) $(CFLAGS) $(EXACT)

# A *.simd.c file is compiled once for each instruction set.
SIMD_PATHS := scalar $(if $(filter x86_64%,$(MACHINE)),avx2 avx512)
SIMD_FLAGS_scalar := -DSIMD_LANES=4
SIMD_FLAGS_avx2 := -DSIMD_LANES=8 -mavx2 -mbmi -mbmi2 -mpopcnt
SIMD_FLAGS_avx512 := -DSIMD_LANES=16 -mavx512f -mavx512bw -mavx512dq -mavx512vl -mbmi -mbmi2 -mpopcnt
# Kernels gain from having tests moved out of their loops; the rest of the code does not.
SIMD_LEVEL = $(if $(filter -O2,$(CFLAGS)),-O3)
simd_flags = -DSIMD_PATH=$(1) $(SIMD_FLAGS_$(1))

objects = $(patsubst %.c,$(BUILD)/%.o,$(filter-out %.simd.c,$(1))) \
	$(foreach path,$(SIMD_PATHS),$(patsubst %.simd.c,$(BUILD)/%.$(path).o,$(filter %.simd.c,$(1))))

CODE_FOLDERS := common gen view scripts tests
ALL_SOURCES := $(filter-out common/os/$(OTHER_SYSTEM)/%,$(call sources,$(CODE_FOLDERS)))
CLI_SOURCES := $(call sources,gen/cli)
LIB_SOURCES := $(filter-out $(CLI_SOURCES),$(filter common/% gen/%,$(ALL_SOURCES)))
LIB_OBJECTS := $(call objects,$(LIB_SOURCES)) $(patsubst %,$(BUILD)/embedded/%.o,presets data web)
PRESETS := $(sort $(wildcard configs/presets/*.json))
# The parts of a long preset: configs/presets/A/B.json is named A:B.
PRESET_PARTS := $(sort $(wildcard configs/presets/*/*.json))
NAMED_PARTS := $(foreach file,$(PRESET_PARTS),$(subst /,:,$(file:configs/presets/%=%))=$(file))
DATA := $(wildcard configs/species.json)
WEB_PAGE := $(sort $(wildcard $(addprefix gen/tools/export/web/*.,html css js)))

SETTINGS = $(CC) $(ALL_CFLAGS) $(foreach path,$(SIMD_PATHS),$(SIMD_FLAGS_$(path))) $(LDFLAGS) $(LIBS)
$(eval $(call record,settings,SETTINGS))
# A file that is deleted must leave the archives and tables too.
INPUTS = $(ALL_SOURCES) $(PRESETS) $(PRESET_PARTS) $(DATA) $(WEB_PAGE) $(FONT)
$(eval $(call record,inputs,INPUTS))

.PHONY: build-packages
$(BUILD)/settings.txt $(BUILD)/inputs.txt $(FONT): | build-packages
build-packages:
	@$(call packages,check,build)

# Recipes. $(1) is any further flags or libraries.
define compile
$(call say,CC,$@)
@mkdir -p $(@D)
$(Q)$(CC) $(ALL_CFLAGS) $(1) -MMD -MP -c -o $@ $<
endef

define archive
$(call say,AR,$@)
@mkdir -p $(@D)
$(Q)$(RM) $@ && $(AR) qcs $@ $(filter %.o,$^)
endef

define link
$(call say,LINK,$@)
$(Q)$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS) $(1)
endef

define embed
$(call say,EMBED,$@)
@mkdir -p $(@D)
$(Q)scripts/embed.sh $(1) > $@
endef

$(BUILD)/orogen$(EXE): $(call objects,$(CLI_SOURCES)) $(BUILD)/libcore.a
	$(call link)

$(BUILD)/libcore.a: $(LIB_OBJECTS) $(BUILD)/inputs.txt
	$(call archive)

$(BUILD)/%.o: %.c $(BUILD)/settings.txt
	$(call compile)

define simd_rule
$(BUILD)/%.$(1).o: %.simd.c $(BUILD)/settings.txt
	$$(call compile,$$(call simd_flags,$(1)) $$(SIMD_LEVEL))
endef
$(foreach path,$(SIMD_PATHS),$(eval $(call simd_rule,$(path))))

$(BUILD)/embedded/%.o: $(BUILD)/embedded/%.c $(BUILD)/settings.txt
	$(call compile)

$(BUILD)/embedded/presets.c: $(PRESETS) $(PRESET_PARTS) scripts/embed.sh $(BUILD)/inputs.txt
	$(call embed,EMBEDDED_PRESETS $(PRESETS) $(NAMED_PARTS))

$(BUILD)/embedded/data.c: $(FONT) $(DATA) scripts/embed.sh $(BUILD)/inputs.txt
	$(call embed,EMBEDDED_DATA font.ttf=$(FONT) $(DATA))

$(BUILD)/embedded/web.c: $(WEB_PAGE) scripts/embed.sh $(BUILD)/inputs.txt
	$(call embed,EMBEDDED_WEB_PAGE $(WEB_PAGE))

-include $(patsubst %.o,%.d,$(sort $(call objects,$(ALL_SOURCES)) $(LIB_OBJECTS)))
