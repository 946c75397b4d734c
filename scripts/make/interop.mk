# Reading the exports back with other people's programs, which no other target needs.

NPM ?= npm
NODE_READERS := $(BUILD)/readers/node_modules/.package-lock.json

.PHONY: test-interop check-interop luanti-server

test-interop: ## Install other programs' readers, and check the exports with them
	$(Q)$(call packages,install,build test interop)
	$(Q)$(MAKE) --keep-going check-interop

check-interop: $(INTEROP_RUNS)
$(INTEROP_RUNS): $(NODE_READERS) luanti-server

$(NODE_READERS): tests/interop/package.json tests/interop/package-lock.json
	$(call say,NPM,$(BUILD)/readers)
	$(Q)mkdir -p $(BUILD)/readers
	$(Q)cp $^ $(BUILD)/readers
	$(Q)cd $(BUILD)/readers && $(NPM) ci --ignore-scripts --no-audit --no-fund --loglevel=error

luanti-server:
	$(Q)tests/bench/unpack_luanti.sh $(BUILD)/peers/luanti
