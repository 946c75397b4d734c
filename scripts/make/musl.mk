# Checks that the code needs neither glibc nor Linux: a build with the C library musl, and two
# parts of `make lint`.

MUSL_CC ?= musl-gcc
MUSL_BUILD := $(BUILD)/musl
MUSL_PREFIX := $(abspath $(MUSL_BUILD))/libraries
MUSL_SOURCES ?= $(BUILD)/sources
MUSL_PKG_CONFIG := env PKG_CONFIG_LIBDIR=$(MUSL_PREFIX)/lib/pkgconfig $(PKG_CONFIG)

.PHONY: test-musl lint-portable lint-tidy-windows
test-musl: ## Build with musl, and check that it gives the worlds of the golden locks
	$(Q)$(call packages,install,build musl)
	$(Q)CC='$(MUSL_CC)' CXX= scripts/static_libs/build.sh $(MUSL_SOURCES) $(MUSL_PREFIX) gen
	$(Q)$(MAKE) gen $(MUSL_BUILD)/test_os BUILD=$(MUSL_BUILD) CC='$(MUSL_CC)' \
		PKG_CONFIG='$(MUSL_PKG_CONFIG)' LDFLAGS=-static
	$(Q)scripts/quietly.sh 'musl: test_os' $(MUSL_BUILD)/test_os
	$(Q)for lock in tests/golden/*.lock; do name=$${lock##*/}; \
		scripts/quietly.sh "musl: $$name" $(MUSL_BUILD)/orogen hash --preset "$${name%-*}" \
			--seed 42 --check "$$lock" || exit; \
	done

# This one needs no cmocka, so a build for any system can link it.
$(BUILD)/test_os$(EXE): $(BUILD)/tests/unit/test_os.o $(BUILD)/libcore.a
	$(call link)

lint-portable:
	$(Q)scripts/quietly.sh portable scripts/check_portable.sh $(CC) $(SOURCE_FLAGS) \
		$(call simd_flags,scalar)

# Of the libraries, these sources need only xxhash.h, which is the same on every system.
WINDOWS_TIDY_INCLUDE := $(BUILD)/tidy/windows-include
MINGW_INCLUDE ?= /usr/x86_64-w64-mingw32/include
WINDOWS_TIDY_STAMPS := $(patsubst %.c,$(BUILD)/tidy/%.ok,$(call sources,common/os/windows))

lint-tidy-windows: $(WINDOWS_TIDY_STAMPS)

$(WINDOWS_TIDY_STAMPS): $(BUILD)/tidy/%.ok: %.c .clang-tidy $(call find,common/os common/base,*.h) \
		| $(WINDOWS_TIDY_INCLUDE)/xxhash.h
	@mkdir -p $(@D)
	$(Q)scripts/quietly.sh 'clang-tidy $<' $(CLANG_TIDY) --quiet $< -- \
		--target=x86_64-w64-mingw32 -std=c11 -D_GNU_SOURCE -I. -isystem $(WINDOWS_TIDY_INCLUDE) \
		-idirafter $(MINGW_INCLUDE) -Xclang -analyzer-config -Xclang max-nodes=$(ANALYSER_STATES)
	@touch $@

$(WINDOWS_TIDY_INCLUDE)/xxhash.h: | lint-packages
	@mkdir -p $(@D)
	$(Q)cp "$$($(PKG_CONFIG) --variable=includedir libxxhash)/xxhash.h" $@
