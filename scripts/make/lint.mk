# Formatting and static checks.

CLANG_FORMAT ?= clang-format
CLANG_TIDY ?= clang-tidy

C_FILES = $(call find,$(CODE_FOLDERS),*.[ch]) $(SHADERS)
SHELL_FILES = .ci/run $(call find,scripts tests,*.sh)
TYPED_PYTHON_FILES = $(call find,python scripts tests/bench,*.py)
# One for each object, kept until the source, a header or the configuration changes.
TIDY_STAMPS := $(patsubst $(BUILD)/%.o,$(BUILD)/tidy/%.ok,$(call objects,$(ALL_SOURCES)))
LINTS := lint-format lint-includes lint-shell lint-python lint-tidy lint-portable lint-tidy-windows

.PHONY: lint format lint-packages $(LINTS)

lint: $(LINTS) ## Run clang-format, clang-tidy, shellcheck, flake8, mypy and the layout check

format: ## Reformat the C files and shaders in place
	$(Q)$(CLANG_FORMAT) -i $(C_FILES)

$(LINTS) $(TIDY_STAMPS): | lint-packages
lint-packages:
	@$(call packages,check,build view test lint)

lint-format:
	$(Q)scripts/quietly.sh clang-format $(CLANG_FORMAT) --dry-run --Werror $(C_FILES)

lint-includes:
	$(Q)scripts/quietly.sh layout $(PYTHON) scripts/check_layout.py

lint-shell:
	$(Q)scripts/quietly.sh shellcheck shellcheck $(SHELL_FILES)

lint-python:
	$(Q)scripts/quietly.sh flake8 $(PYTHON) -m flake8 python scripts tests
	$(Q)scripts/quietly.sh mypy $(PYTHON) -m mypy --strict --cache-dir $(BUILD)/mypy \
		$(TYPED_PYTHON_FILES)

lint-tidy: $(TIDY_STAMPS)

# How many states the analyser explores in one function: Clang's own default, but fewer in tests.
# Their long runs of assertions multiply the paths, so that each test would use up the whole limit.
ANALYSER_STATES := 225000
$(BUILD)/tidy/tests/%.ok: ANALYSER_STATES := 10000

define tidy
@mkdir -p $(@D)
$(Q)$(CC) $(SOURCE_FLAGS) $(1) -MM -MP -MT $@ -MF $(@:.ok=.d) $<
$(Q)scripts/quietly.sh 'clang-tidy $(strip $< $(2))' $(CLANG_TIDY) --quiet $< \
	-- $(SOURCE_FLAGS) $(WARNINGS) $(1) \
	-Xclang -analyzer-config -Xclang max-nodes=$(ANALYSER_STATES)
@touch $@
endef

$(BUILD)/tidy/%.ok: %.c .clang-tidy
	$(call tidy)

define simd_tidy_rule
$(BUILD)/tidy/%.$(1).ok: %.simd.c .clang-tidy
	$$(call tidy,$$(call simd_flags,$(1)),$(1))
endef
$(foreach path,$(SIMD_PATHS),$(eval $(call simd_tidy_rule,$(path))))

-include $(TIDY_STAMPS:.ok=.d)
