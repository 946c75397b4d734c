# The programs for Windows, built with mingw-w64 and tested under Wine.

MINGW ?= x86_64-w64-mingw32-
# Debian has a compiler for each threading model, and the one without a suffix may be either.
mingw_compiler = $(MINGW)$(1)$(if $(shell $(MINGW)$(1) -v 2>&1 | grep 'model: posix'),,-posix)
WINDOWS_CC ?= $(call mingw_compiler,gcc)
WINDOWS_CXX ?= $(call mingw_compiler,g++)
WINDOWS_BUILD := $(BUILD)/windows
WINDOWS_LIBS := $(abspath $(WINDOWS_BUILD))/libs

# $(call windows_make,GROUPS OF LIBRARIES,FILES)
define windows_make
$(Q)CC='$(WINDOWS_CC)' CXX='$(WINDOWS_CXX)' AR=$(MINGW)ar scripts/static_libs/build.sh \
	$(BUILD)/sources $(WINDOWS_LIBS) $(1)
+$(Q)$(MAKE) $(addprefix $(WINDOWS_BUILD)/,$(2)) BUILD=$(WINDOWS_BUILD) CC='$(WINDOWS_CC)' \
	AR=$(MINGW)ar LDFLAGS='-static -s -Wl,--no-insert-timestamp' \
	PKG_CONFIG='env PKG_CONFIG_LIBDIR=$(WINDOWS_LIBS)/lib/pkgconfig $(PKG_CONFIG)'
endef

# Not test_*.py, so that `make test` does not collect them.
WINE_TESTS := $(wildcard tests/windows/wine_*.py)
WINE_RUNS := $(addprefix run/,$(WINE_TESTS))
# The programs of one Wine share a desktop and its display, so the viewer's tests get their own.
with_wine = +$(Q)scripts/windows/with_wine.sh $(WINDOWS_BUILD) $(MAKE) --keep-going $(1)

.PHONY: windows test-windows test-windows-locks $(WINE_RUNS)
windows: ## Install a cross compiler, and build the programs and a zip for Windows
	$(Q)$(call packages,install,build view windows)
	$(call windows_make,gen view,orogen.exe orogen-view.exe orogen.dll)
	$(Q)MINGW=$(MINGW) scripts/windows/pack.sh $(WINDOWS_BUILD) $(VERSION)

test-windows: windows ## Build for Windows, and test under Wine
	$(Q)$(call packages,install,display test wine)
	$(call windows_make,gen,test_os.exe)
	$(Q)$(MAKE) gen
	$(call with_wine,$(filter-out %_viewer.py,$(WINE_RUNS)))
	$(call with_wine,$(filter %_viewer.py,$(WINE_RUNS)))

test-windows-locks: ## Build only orogen.exe, and check under Wine that it gives the locked worlds
	$(Q)$(call packages,install,build test windows wine)
	$(call windows_make,gen,orogen.exe)
	$(call with_wine,run/tests/windows/wine_locks.py)

$(WINE_RUNS): run/%:
	$(Q)WINDOWS_CC='$(WINDOWS_CC)' OROGEN_BUILD=$(abspath $(BUILD)) scripts/quietly.sh $* \
		$(PYTHON) -m pytest -q --tb=short $*

ifeq ($(SYSTEM),windows)
$(BUILD)/orogen.exe $(BUILD)/orogen-view.exe: $(BUILD)/%.exe: $(BUILD)/%.resources.o

# MinGW links the import library, and other compilers can make theirs from the list of names.
$(BUILD)/orogen.dll: $(API_OBJECTS) $(BUILD)/libcore.a
	$(call link,-shared -Xlinker --out-implib=$(BUILD)/liborogen.dll.a \
		-Xlinker --output-def -Xlinker $(BUILD)/orogen.def)

$(BUILD)/%.resources.o: scripts/windows/resources.sh scripts/windows/program.manifest \
		common/base/version.h
	$(call say,WINDRES,$@)
	@mkdir -p $(@D)
	$(Q)$< $* $(VERSION) | $(MINGW)windres --output-format=coff --preprocessor=cat -o $@
endif
