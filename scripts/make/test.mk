# The tests. Each program or pytest file is a target of its own, so make spreads them over the cores.

GCC ?= gcc
CLANG ?= clang

SUPPORT_OBJECTS := $(call objects,$(call sources,tests/support))
UNIT_TESTS := $(patsubst %.c,$(BUILD)/%,$(call sources,tests/unit))

$(BUILD)/tests/support.a: $(SUPPORT_OBJECTS) $(BUILD)/inputs.txt
	$(call archive)

$(UNIT_TESTS): %: %.o $(BUILD)/tests/support.a $(BUILD)/libcore.a
	$(call link,$(shell $(PKG_CONFIG) --libs cmocka))

# The C files of tests/view/ that are not tests are helpers for those that are.
VIEW_TESTS := $(patsubst %.c,$(BUILD)/%,$(call find,tests/view,test_*.c))
VIEW_SUPPORT := $(filter-out $(VIEW_TESTS:=.o),$(call objects,$(call sources,tests/view)))

$(VIEW_TESTS): %: %.o $(VIEW_SUPPORT) $(BUILD)/tests/support.a $(VIEW_ARCHIVES)
	$(call link,$(VIEW_LIBS) $(shell $(PKG_CONFIG) --libs cmocka))

UNIT_RUNS := $(patsubst $(BUILD)/%,run/%,$(UNIT_TESTS) $(VIEW_TESTS))
PYTEST_RUNS := $(addprefix run/,$(call find,tests,test_*.py))
# These test the build itself, in folders of their own, so no other build need repeat them.
PROJECT_RUNS := $(filter run/tests/project/%,$(PYTEST_RUNS))
INTEROP_RUNS := $(filter run/tests/interop/%,$(PYTEST_RUNS))
PRODUCT_RUNS := $(UNIT_RUNS) $(filter-out $(PROJECT_RUNS) $(INTEROP_RUNS),$(PYTEST_RUNS))
# run/FILE leaves out the file's slow tests, and long/FILE runs them.
LONG_RUNS := $(addprefix long/,$(basename $(call containing,skip_unless_long,$(UNIT_RUNS:run/%=%.c))) \
	$(call containing,mark\.slow|^from slow ,$(PYTEST_RUNS:run/%=%)))
LONG_PYTEST_RUNS := $(filter %.py,$(LONG_RUNS))

.PHONY: test test-long check check-product programs test-sanitize test-threads test-exact golden
.PHONY: $(UNIT_RUNS) $(PYTEST_RUNS) $(LONG_RUNS)

test: ## Install missing packages, build, and run the tests
	$(Q)$(call packages,install,build view display test)
	$(Q)$(MAKE) --keep-going check

test-long: ## Install missing packages, build, and run the slow tests that `test` leaves out
	$(Q)$(call packages,install,build view display test)
	$(Q)$(MAKE) --keep-going $(LONG_RUNS)

check: $(PROJECT_RUNS) check-product ## Run the tests, installing nothing
	@echo 'All tests passed.'

# The longest first, so that no core is left idle at the end.
check-product: $(filter run/tests/view/%.py,$(PRODUCT_RUNS)) $(PRODUCT_RUNS)
programs: all $(UNIT_TESTS) $(VIEW_TESTS) $(VIEW_BENCHES) $(BUILD)/tests/bench/noise

$(UNIT_RUNS): run/%: $(BUILD)/%
	$(Q)scripts/quietly.sh $* $<

$(filter-out %.py,$(LONG_RUNS)): long/%: $(BUILD)/%
	$(Q)OROGEN_TEST_LONG=1 scripts/quietly.sh $* $<

# $(call pytest,FILE,MARKERS)
pytest = $(Q)OROGEN_BUILD=$(abspath $(BUILD)) scripts/quietly.sh $(1) \
	$(PYTHON) -m pytest -q --tb=short -m '$(2)' $(1)

# Starting the software renderer is mostly page faults, which huge pages avoid.
run/tests/view/% long/tests/view/%: private export GLIBC_TUNABLES := \
	glibc.malloc.hugetlb=1:glibc.malloc.top_pad=16777216
$(filter run/tests/view/% long/tests/view/% %/test_shaders.py,$(PYTEST_RUNS) $(LONG_PYTEST_RUNS)): view
$(PYTEST_RUNS): run/%: $(BUILD)/orogen
	$(call pytest,$*,not slow)

$(LONG_PYTEST_RUNS): long/%: $(BUILD)/orogen
	$(call pytest,$*,slow)

SANITIZERS := -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all
# A report must not pass for one of the command's own exit statuses.
# Guessing at the thread-local storage of a driver loaded at run time crashes the leak checker.
SANITIZER_OPTIONS := ASAN_OPTIONS=exitcode=99:intercept_tls_get_addr=0 \
	UBSAN_OPTIONS=exitcode=99:print_stacktrace=1

# These spend their time in the software renderer, on code that the other tests also reach.
PICTURE_RUNS := $(filter run/tests/view/%pictures.py %/test_doc_views.py,$(PYTEST_RUNS))
# These take minutes under the sanitizers, mostly to repeat what quicker tests reach.
SLOW_RUNS := $(patsubst %,run/tests/cli/test_%.py,crash docs schema map_fast hash verify) \
	$(patsubst %,run/tests/view/test_%.py,window herds tree_meshes compatibility_view) \
	$(addprefix run/tests/unit/test_,river_laws soundness continents)
# Python cannot load a library that was built with the sanitizers.
SANITIZED_RUNS := $(filter-out $(PICTURE_RUNS) $(SLOW_RUNS) run/tests/python/%,$(PRODUCT_RUNS))

test-sanitize: ## Run the tests under AddressSanitizer and UBSan
	$(Q)$(call packages,check,build view display test)
	$(Q)$(SANITIZER_OPTIONS) $(MAKE) --keep-going $(SANITIZED_RUNS) BUILD=$(BUILD)/sanitize \
		CFLAGS='-O1 -g1 -fno-omit-frame-pointer $(SANITIZERS)'

THREAD_RUNS := $(addprefix run/tests/view/test_,stream stream_edits stream_saving map diff_view \
	module_threads tree_stream) run/tests/unit/test_api

test-threads: ## Run the threaded tests of the viewer and the library under ThreadSanitizer
	$(Q)$(call packages,check,build view test)
	$(Q)TSAN_OPTIONS=halt_on_error=1 $(MAKE) --keep-going $(THREAD_RUNS) BUILD=$(BUILD)/threads \
		CFLAGS='-O1 -g1 -fsanitize=thread'

# The AVX2 slot at AVX-512's width, which runs the 16-lane logic on processors without AVX-512.
WIDE_AVX2 := $(patsubst -DSIMD_LANES=%,-DSIMD_LANES=16,$(SIMD_FLAGS_avx2)) -Wno-psabi

test-exact: ## Check that compilers, instruction sets and vector widths give equal worlds
	$(Q)$(call packages,check,build compilers)
	$(Q)$(MAKE) gen BUILD=$(BUILD)/gcc CC='$(GCC)'
	$(Q)$(MAKE) gen BUILD=$(BUILD)/clang CC='$(CLANG)'
	$(Q)$(MAKE) gen BUILD=$(BUILD)/wide CC='$(GCC)' SIMD_FLAGS_avx2='$(WIDE_AVX2)'
	$(Q)scripts/compare_builds.sh $(foreach name,gcc clang wide,$(BUILD)/$(name)/orogen)

golden: $(BUILD)/orogen ## Rewrite the lock files in tests/golden
	$(Q)scripts/golden.sh $<
