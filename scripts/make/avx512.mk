# The AVX-512 path, run under Bochs on processors that lack it.

# The unit tests that compare instruction sets, but for test_drainage, which is too long to emulate.
AVX512_TESTS := $(addprefix $(BUILD)/tests/,unit/test_noise unit/test_program \
	unit/test_program_compile view/test_mesher)

.PHONY: test-avx512
test-avx512: ## Install an emulator, and check that the AVX-512 path gives the golden worlds
	$(Q)$(call packages,install,build view test avx512)
	$(Q)$(MAKE) gen $(AVX512_TESTS)
	$(Q)scripts/emulate_avx512.sh $(BUILD)/avx512 $(BUILD)/orogen $(AVX512_TESTS)
