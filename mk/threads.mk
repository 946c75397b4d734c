# The viewer's streaming under ThreadSanitizer.

THREAD_RUNS := $(filter run/tests/view/test_stream%,$(UNIT_RUNS))

.PHONY: test-threads
test-threads: ## Run the streaming tests under ThreadSanitizer
	$(Q)$(call packages,check,build view test)
	$(Q)TSAN_OPTIONS=halt_on_error=1 $(MAKE) --keep-going $(THREAD_RUNS) BUILD=$(BUILD)/threads \
		CFLAGS='-O1 -g1 -fsanitize=thread'
