# The libFuzzer targets, one for each tests/fuzz/fuzz_*.c.

FUZZ ?= $(patsubst tests/fuzz/fuzz_%.c,%,$(call find,tests/fuzz,fuzz_*.c))
FUZZ_SECONDS ?= 120
FUZZ_CFLAGS := -O1 -g -fno-omit-frame-pointer -fsanitize=fuzzer-no-link $(SANITIZERS)
FUZZERS := $(FUZZ:%=$(BUILD)/fuzz_%)

.PHONY: fuzz fuzzers
fuzz: ## Fuzz the readers of configs, expressions, grammars, regions, builds and lock files
	$(Q)CC='$(CLANG)' PYTHON='$(PYTHON)' scripts/packages.sh check fuzz
	$(Q)$(MAKE) gen
	$(Q)$(MAKE) fuzzers BUILD=$(BUILD)/fuzz CC='$(CLANG)' CFLAGS='$(FUZZ_CFLAGS)'
	$(Q)$(PYTHON) tests/fuzz/make_seeds.py $(BUILD)/orogen $(BUILD)/fuzz/corpus
	$(Q)tests/fuzz/run.sh $(BUILD)/fuzz $(FUZZ_SECONDS) $(FUZZ)

fuzzers: $(FUZZERS)

$(FUZZERS): $(BUILD)/%: $(BUILD)/tests/fuzz/%.o $(BUILD)/libcore.a
	$(call link,-fsanitize=fuzzer)

$(BUILD)/fuzz_config: LIBS += -Wl,--wrap=file_read
