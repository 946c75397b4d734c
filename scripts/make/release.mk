# Man pages, shell completions, installing and the source tarball.

# sh and zsh leave the ~ of PREFIX=~/.local as it is, and within quotes it would name a new folder.
ifneq ($(filter ~ ~/%,$(firstword $(PREFIX))),)
override PREFIX := $(HOME)$(PREFIX:~%=%)
endif

LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
MANDIR ?= $(DATADIR)/man
BASH_COMPLETION_DIR ?= $(DATADIR)/bash-completion/completions
ZSH_COMPLETION_DIR ?= $(DATADIR)/zsh/site-functions

# scripts/manual/PROGRAM.c links that program's table of commands, and writes into $(BUILD)/share/PROGRAM/.
MANUAL_SOURCES := $(call sources,scripts/manual)
MANUAL_MAINS := $(filter scripts/manual/orogen%,$(MANUAL_SOURCES))
MANUAL_OBJECTS := $(call objects,$(filter-out $(MANUAL_MAINS),$(MANUAL_SOURCES)))
DOCUMENTED := $(filter $(INSTALLED_PROGRAMS),$(MANUAL_MAINS:scripts/manual/%.c=%))
MANUALS := $(DOCUMENTED:%=$(BUILD)/share/%/written)

.PHONY: manuals install install-library uninstall dist
manuals: $(MANUALS) ## Write the man pages and shell completions into build/share

$(BUILD)/scripts/manual/orogen: %: %.o $(MANUAL_OBJECTS) \
		$(call objects,$(filter-out gen/cli/main.c,$(CLI_SOURCES))) $(BUILD)/libcore.a
	$(call link)

$(BUILD)/scripts/manual/orogen-view: %: %.o $(MANUAL_OBJECTS) $(VIEW_ARCHIVES)
	$(call link,$(VIEW_LIBS))

$(MANUALS): $(BUILD)/share/%/written: $(BUILD)/scripts/manual/% scripts/manual/complete.bash
	$(call say,MANUAL,$(@D))
	$(Q)$(RM) -r $(@D) && mkdir -p $(@D)
	$(Q)$< man > $(@D)/$*.1
	$(Q)for name in $$($< commands); do $< man $$name > $(@D)/$*-$$name.1 || exit; done
	$(Q)$< bash | cat scripts/manual/complete.bash - > $(@D)/$*
	$(Q)$< zsh > $(@D)/_$*
	$(Q)touch $@

$(BUILD)/scripts/manual/orogen-view.o $(BUILD)/tidy/scripts/manual/orogen-view.ok: \
	private SOURCE_FLAGS += $(VIEW_CFLAGS)
run/tests/cli/test_manuals.py: manuals

INSTALLED_DATA := docs/LICENSE docs/font-licence.txt $(wildcard configs/*schema.json)

# $(call put,MODE,FILES,FOLDER)
put = $(if $(2),$(Q)install -d "$(DESTDIR)$(3)" && install -m $(1) $(2) "$(DESTDIR)$(3)")

# $(call in_prefix,FOLDER), as pkg-config reads it: relative to the prefix, and with spaces escaped.
in_prefix = $$(printf '%s\n' "$(1)" | sed "s|^$(PREFIX)/|\$${prefix}/|; s| |\\\\ |g")

define write_pkg_config
$(Q)install -d "$(DESTDIR)$(LIBDIR)/pkgconfig"
$(Q)printf '%s\n' "prefix=$(call in_prefix,$(PREFIX))" "libdir=$(call in_prefix,$(LIBDIR))" \
	"includedir=$(call in_prefix,$(INCLUDEDIR))" '' 'Name: orogen' \
	'Description: Voxel world generator' 'Version: $(VERSION)' 'Cflags: -I$${includedir}' \
	'Libs: -L$${libdir} -lorogen' 'Libs.private: $(strip $(API_LIBS))' > "$(1)"
$(Q)chmod 644 "$(1)"
endef

install-library: library ## Install only liborogen, its header and its pkg-config file
	$(call say,INSTALL,liborogen in $(DESTDIR)$(LIBDIR))
	$(call put,644,include/orogen.h,$(INCLUDEDIR))
	$(call put,644,$(BUILD)/liborogen.a,$(LIBDIR))
	$(Q)install -m 755 $(BUILD)/$(SONAME) "$(DESTDIR)$(LIBDIR)/$(LIBRARY_FILE)"
	$(Q)ln -sf $(LIBRARY_FILE) "$(DESTDIR)$(LIBDIR)/$(SONAME)"
	$(Q)ln -sf $(SONAME) "$(DESTDIR)$(LIBDIR)/liborogen.so"
	$(call write_pkg_config,$(DESTDIR)$(LIBDIR)/pkgconfig/orogen.pc)

install: all $(if $(HAS_LIBRARY),install-library) ## Install under PREFIX (/usr/local), within DESTDIR if set
	$(call say,INSTALL,$(INSTALLED_PROGRAMS) in $(DESTDIR)$(BINDIR))
	$(call put,755,$(addprefix $(BUILD)/,$(INSTALLED_PROGRAMS)),$(BINDIR))
	$(call put,644,$(INSTALLED_DATA),$(DATADIR)/orogen)
	$(call put,644,$(MANUALS:written=*.1),$(MANDIR)/man1)
	$(call put,644,$(foreach name,$(DOCUMENTED),$(BUILD)/share/$(name)/$(name)),$(BASH_COMPLETION_DIR))
	$(call put,644,$(MANUALS:written=_*),$(ZSH_COMPLETION_DIR))

# Named from the sources, so that nothing need be built to uninstall.
PROGRAMS := orogen orogen-view
PAGES := $(PROGRAMS) $(patsubst gen/cli/cmd_%.c,orogen-%,$(filter gen/cli/cmd_%,$(CLI_SOURCES)))

# $(call remove,NAMES,FOLDER)
remove = $(Q)$(RM) $(foreach name,$(1),"$(DESTDIR)$(2)/$(name)")

uninstall: ## Remove what install put there
	$(call remove,$(PROGRAMS),$(BINDIR))
	$(call remove,orogen.h,$(INCLUDEDIR))
	$(call remove,$(LIBRARY_FILE) $(SONAME) liborogen.so liborogen.a pkgconfig/orogen.pc,$(LIBDIR))
	$(call remove,$(notdir $(INSTALLED_DATA)),$(DATADIR)/orogen)
	$(call remove,$(PAGES:=.1),$(MANDIR)/man1)
	$(call remove,$(PROGRAMS),$(BASH_COMPLETION_DIR))
	$(call remove,$(PROGRAMS:%=_%),$(ZSH_COMPLETION_DIR))
	$(Q)rmdir "$(DESTDIR)$(DATADIR)/orogen" 2>/dev/null || true

dist: ## Pack the sources as build/orogen-VERSION.tar.gz
	$(Q)scripts/dist.sh $(BUILD)
