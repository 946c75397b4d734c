# The viewer's threads under ThreadSanitizer.

THREAD_RUNS := $(filter $(addprefix run/tests/view/test_,stream% module_threads woods),$(UNIT_RUNS))

.PHONY: test-threads
test-threads: ## Run the viewer's threaded tests under ThreadSanitizer
	$(Q)$(call packages,check,build view test)
	$(Q)TSAN_OPTIONS=halt_on_error=1 $(MAKE) --keep-going $(THREAD_RUNS) BUILD=$(BUILD)/threads \
		CFLAGS='-O1 -g1 -fsanitize=thread'
