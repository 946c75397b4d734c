# `make help` lists the targets; docs/building.md describes them and the variables.
BUILD ?= build
CFLAGS ?= -O2
PKG_CONFIG ?= pkg-config
PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
DATADIR ?= $(PREFIX)/share
# Debian's python3-* packages serve only its own interpreter, which may not be first on PATH.
PYTHON ?= $(if $(wildcard /etc/debian_version),/usr/bin/)python3
# Where distributions put the font. If it is in none, Debian's path, where its package will put it.
FONT_ROOT ?= /usr/share/fonts
FONT_PATHS := $(patsubst %,$(FONT_ROOT)/%/DejaVuSans.ttf,truetype/dejavu dejavu-sans-fonts dejavu TTF)
FONT ?= $(firstword $(wildcard $(FONT_PATHS)) $(FONT_PATHS))

.PHONY: all gen demo clean help
all: gen view-if-possible manuals ## Build everything (the default)
gen: $(BUILD)/orogen ## Build the orogen command

# Each may use the variables of those before it.
include $(patsubst %,scripts/make/%.mk,common compile library view test interop fuzz arm avx512 \
	lint bench release python windows musl deb)

demo: ## Install missing packages, build, and generate a world
	$(Q)$(call packages,install,build view display)
	$(Q)$(MAKE) gen view
	$(Q)$(BUILD)/orogen generate $(BUILD)/demo --preset continents --seed 42 --force
	@echo "To walk through it: $(BUILD)/orogen-view $(BUILD)/demo"

clean: ## Remove the build folder
	$(if $(wildcard $(BUILD)/Makefile),$(error BUILD=$(BUILD) holds sources; name another folder))
	$(Q)$(RM) -r $(BUILD)

help: ## List these targets
	@awk -F ':.*## ' '/^[a-z0-9-]+:.*## / { printf "  %-14s %s\n", $$1, $$2 }' \
		$(filter Makefile scripts/make/%,$(MAKEFILE_LIST))
