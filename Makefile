BUILD ?= build
CFLAGS ?= -O2 -g
PKG_CONFIG ?= pkg-config
FONT ?= /usr/share/fonts/truetype/dejavu/DejaVuSans.ttf

PACKAGES := libcjson zlib libdeflate libpng libxxhash stb
# Worlds are bit-exact only while the compiler does no floating-point algebra of its own.
EXACT := -ffp-contract=off -fno-fast-math -fno-math-errno
ALL_CFLAGS = -std=c11 -D_GNU_SOURCE -I. -pthread -Wall -Wextra -Wshadow -Wstrict-prototypes \
	$(PACKAGE_CFLAGS) $(CPPFLAGS) $(CFLAGS) $(EXACT)
PACKAGE_CFLAGS := $(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags $(PACKAGES)))
LIBS := $(shell $(PKG_CONFIG) --libs $(PACKAGES)) -lm -pthread

# A *.simd.c file is compiled once for each instruction set.
SIMD_PATHS := scalar $(if $(filter x86_64%,$(shell $(CC) -dumpmachine)),avx2 avx512)
SIMD_FLAGS_scalar := -DSIMD_LANES=4
SIMD_FLAGS_avx2 := -DSIMD_LANES=8 -mavx2 -mbmi -mbmi2 -mpopcnt
SIMD_FLAGS_avx512 := -DSIMD_LANES=16 -mavx512f -mavx512bw -mavx512dq -mavx512vl -mbmi -mbmi2 -mpopcnt

sources = $(sort $(shell find $(1) -name '*.c' 2>/dev/null))
objects = $(patsubst %.c,$(BUILD)/%.o,$(filter-out %.simd.c,$(1))) \
	$(foreach path,$(SIMD_PATHS),$(patsubst %.simd.c,$(BUILD)/%.$(path).o,$(filter %.simd.c,$(1))))

CLI_SOURCES := $(call sources,gen/cli)
LIB_SOURCES := $(filter-out $(CLI_SOURCES),$(call sources,common gen))
LIB_OBJECTS := $(call objects,$(LIB_SOURCES)) $(BUILD)/embedded/presets.o $(BUILD)/embedded/data.o
SUPPORT_OBJECTS := $(call objects,$(call sources,tests/support))
UNIT_TESTS := $(patsubst %.c,$(BUILD)/%,$(call sources,tests/unit))

.PHONY: all gen
.SECONDARY:
all: gen
gen: $(BUILD)/orogen

$(BUILD)/orogen: $(call objects,$(CLI_SOURCES)) $(BUILD)/liborogen.a
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS)

$(BUILD)/liborogen.a: $(LIB_OBJECTS)
	$(RM) $@
	$(AR) qcs $@ $^

$(BUILD)/tests/support.a: $(SUPPORT_OBJECTS)
	@mkdir -p $(@D)
	$(RM) $@
	$(AR) qcs $@ $^

$(UNIT_TESTS): %: %.o $(BUILD)/tests/support.a $(BUILD)/liborogen.a
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS) -lcmocka

$(BUILD)/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(ALL_CFLAGS) -MMD -MP -c -o $@ $<

define simd_rule
$(BUILD)/%.$(1).o: %.simd.c
	@mkdir -p $$(@D)
	$$(CC) $$(ALL_CFLAGS) -DSIMD_PATH=$(1) $$(SIMD_FLAGS_$(1)) -MMD -MP -c -o $$@ $$<
endef
$(foreach path,$(SIMD_PATHS),$(eval $(call simd_rule,$(path))))

$(BUILD)/embedded/%.o: $(BUILD)/embedded/%.c
	$(CC) $(ALL_CFLAGS) -c -o $@ $<

$(BUILD)/embedded/presets.c: $(sort $(wildcard configs/presets/*.json))
	@mkdir -p $(@D)
	scripts/embed.sh EMBEDDED_PRESETS $^ > $@

$(BUILD)/embedded/data.c: $(wildcard configs/species.json)
	@mkdir -p $(@D)
	scripts/embed.sh EMBEDDED_DATA font.ttf=$(FONT) $^ > $@

-include $(shell find $(BUILD) -name '*.d' 2>/dev/null)
