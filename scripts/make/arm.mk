# A build for aarch64, run under qemu-user.

ARM_CC ?= aarch64-linux-gnu-gcc
ARM_RUN ?= qemu-aarch64 -L /usr/aarch64-linux-gnu
ARM_ROOT := $(abspath $(BUILD))/arm/sysroot
ARM_LIBS := $(ARM_ROOT)/usr/lib/aarch64-linux-gnu:$(ARM_ROOT)/lib/aarch64-linux-gnu
ARM_PKG_CONFIG := env PKG_CONFIG_SYSROOT_DIR=$(ARM_ROOT) \
	PKG_CONFIG_LIBDIR=$(ARM_ROOT)/usr/lib/aarch64-linux-gnu/pkgconfig $(PKG_CONFIG)
# Unlike the newer RUNPATH, an RPATH also serves the libraries that libtiff needs.
ARM_LDFLAGS := -Wl,--disable-new-dtags,-rpath,$(ARM_LIBS)
# Runs that build on its only code path, whichever one the native build is asked for.
ARM_WRAPPER := $(BUILD)/arm/emulated

.PHONY: test-arm
test-arm: ## Install a cross compiler, and check that an aarch64 build gives equal worlds
	$(Q)$(call packages,install,build arm)
	$(Q)scripts/arm_sysroot.sh $(ARM_ROOT)
	$(Q)$(MAKE) gen
	$(Q)$(MAKE) gen BUILD=$(BUILD)/arm CC='$(ARM_CC)' PKG_CONFIG='$(ARM_PKG_CONFIG)' \
		LDFLAGS='$(ARM_LDFLAGS)'
	$(Q)printf '#!/bin/sh\nOROGEN_SIMD=scalar exec %s "$$@"\n' '$(ARM_RUN) $(BUILD)/arm/orogen' \
		> $(ARM_WRAPPER) && chmod +x $(ARM_WRAPPER)
	$(Q)scripts/compare_builds.sh $(BUILD)/orogen $(ARM_WRAPPER)
