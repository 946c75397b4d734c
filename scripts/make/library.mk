# The public library, liborogen. Its own objects take from libcore.a only the files that they need.

OBJCOPY ?= objcopy

VERSION := $(shell sed -n 's/.*OROGEN_VERSION "\(.*\)"/\1/p' common/base/version.h 2>/dev/null)
# Releases only add to the interface, so this number stays.
SONAME := liborogen.so.0
LIBRARY_FILE := liborogen.so.$(VERSION)
API_OBJECTS := $(strip $(call objects,$(call sources,gen/api)))
API_LIBS := $(filter-out -lsqlite3,$(LIBS))

# The rules below are for ELF linkers.
HAS_LIBRARY := $(if $(findstring darwin,$(MACHINE))$(findstring mingw,$(MACHINE)),,$(API_OBJECTS))

.PHONY: library
all: $(if $(HAS_LIBRARY),library)
library: $(BUILD)/liborogen.so $(BUILD)/liborogen.a ## Build liborogen, shared and static

$(BUILD)/$(SONAME): $(API_OBJECTS) $(BUILD)/libcore.a gen/api/exports.map
	$(call say,LINK,$@)
	$(Q)$(CC) $(CFLAGS) $(LDFLAGS) -shared -Wl,-soname,$(SONAME) \
		-Wl,--version-script=gen/api/exports.map -o $@ $(filter %.o %.a,$^) -Wl,--as-needed $(API_LIBS)

$(BUILD)/liborogen.so: $(BUILD)/$(SONAME)
	$(Q)ln -sf $(SONAME) $@

# One object whose other names are local, so that they cannot clash with those of a program.
$(BUILD)/liborogen.o: $(API_OBJECTS) $(BUILD)/libcore.a
	$(call say,LINK,$@)
	$(Q)$(CC) -r -nostdlib -o $@ $^
	$(Q)$(OBJCOPY) --wildcard --keep-global-symbol='orogen_*' $@

$(BUILD)/liborogen.a: $(BUILD)/liborogen.o
	$(call archive)

run/tests/project/test_library.py: library
