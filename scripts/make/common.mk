# How make itself behaves, and the functions that the other files share.

MAKEFLAGS += --no-builtin-rules --no-print-directory
ifeq ($(MAKELEVEL),0)
CORES := $(shell nproc 2>/dev/null || getconf _NPROCESSORS_ONLN 2>/dev/null || echo 1)
# One more job than cores, since many tests wait for the disk or a window.
MAKEFLAGS += -j$(shell echo $$(($(CORES) + 1)))
endif
.DELETE_ON_ERROR:

# These goals delete the build folder or start another make in it, so they take turns.
ifneq ($(and $(word 2,$(MAKECMDGOALS)),$(filter clean demo test test-% fuzz bench,$(MAKECMDGOALS))),)
.NOTPARALLEL:
endif

Q := $(if $(filter 1,$(V)),,@)
say = $(if $(Q),@printf '  %-7s %s\n' $(1) $(call quote,$(2)))
quote = '$(subst ','\'',$(1))'

# $(call find,FOLDERS,PATTERN)
find = $(sort $(shell find $(1) -name '$(2)' 2>/dev/null))
sources = $(call find,$(1),*.c)
# $(call containing,REGEX,FILES)
containing = $(shell grep -lE '$(1)' $(2) /dev/null)

# $(call packages,check|install,GROUPS), for the groups of scripts/packages.txt.
packages = $(foreach tool,CC PKG_CONFIG PYTHON FONT,$(tool)=$(call quote,$($(tool)))) \
	scripts/packages.sh $(1) $(2)

# $(eval $(call record,NAME,VARIABLE)) keeps the variable's value in $(BUILD)/NAME.txt, so that
# whatever depends on that file is made again when the value changes.
define record
ifneq ($$(strip $$(file <$(BUILD)/$(1).txt)),$$(strip $$($(2))))
$(BUILD)/$(1).txt: FORCE
endif
$(BUILD)/$(1).txt:
	@mkdir -p $$(@D)
	@printf '%s\n' $$(call quote,$$($(2))) > $$@
endef

.PHONY: FORCE
