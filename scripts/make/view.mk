# The viewer. Nothing that `make gen` builds depends on this file.

VIEW_PACKAGES := glfw3 $(if $(filter posix,$(SYSTEM)),egl) cglm libzip
GLAD := $(BUILD)/glad
VIEW_CFLAGS := -isystem $(GLAD)/include \
	$(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags $(VIEW_PACKAGES) 2>/dev/null))
VIEW_LIBS := $(shell $(PKG_CONFIG) --libs $(VIEW_PACKAGES) 2>/dev/null) \
	$(if $(filter posix,$(SYSTEM)),-ldl)

VIEW_MAIN := $(call find,view,main.c)
VIEW_SOURCES := $(filter-out $(VIEW_MAIN),$(call sources,view))
VIEW_OBJECTS := $(call objects,$(VIEW_SOURCES) $(call sources,gen/cli/shared)) \
	$(GLAD)/gl.o $(BUILD)/embedded/shaders.o $(BUILD)/embedded/textures.o
# What a program that uses the viewer's code links, before $(VIEW_LIBS).
VIEW_ARCHIVES := $(BUILD)/libview.a $(BUILD)/libcore.a
SHADERS := $(call find,shaders,*.*)
TEXTURES := $(call find,assets/textures,*.png)

VIEW_INPUTS = $(SHADERS) $(TEXTURES) $(VIEW_CFLAGS) $(VIEW_LIBS)
$(eval $(call record,view-inputs,VIEW_INPUTS))

.PHONY: view view-if-possible view-packages
view: $(if $(VIEW_MAIN),$(BUILD)/orogen-view$(EXE)) ## Build the viewer, orogen-view

ifeq ($(shell $(call packages,check,view) >/dev/null 2>&1 && echo present),present)
view-if-possible: view
INSTALLED_PROGRAMS := orogen $(if $(VIEW_MAIN),orogen-view)
else
view-if-possible: gen
	@echo 'The viewer was left out, as packages are missing; `make view` lists them.'
INSTALLED_PROGRAMS := orogen
endif

$(BUILD)/view-inputs.txt $(GLAD)/src/gl.c: | view-packages
# `make windows` builds the libraries itself, and EGL is not among them.
view-packages: build-packages
	@$(if $(filter posix,$(SYSTEM)),$(call packages,check,view))

$(BUILD)/orogen-view$(EXE): $(call objects,$(VIEW_MAIN)) $(VIEW_ARCHIVES)
	$(call link,$(VIEW_LIBS))

$(BUILD)/libview.a: $(VIEW_OBJECTS) $(BUILD)/inputs.txt
	$(call archive)

$(GLAD)/src/gl.c:
	$(call say,GLAD,$@)
	$(Q)$(PYTHON) -m glad --quiet --api gl:core=3.3 --extensions= --reproducible --out-path $(GLAD) c

$(GLAD)/gl.o: $(GLAD)/src/gl.c $(BUILD)/settings.txt
	$(call compile,$(VIEW_CFLAGS) -w)

$(BUILD)/embedded/shaders.c: $(SHADERS) scripts/embed.sh $(BUILD)/view-inputs.txt
	$(call embed,EMBEDDED_SHADERS $(SHADERS))

$(BUILD)/embedded/textures.c: $(TEXTURES) scripts/embed.sh $(BUILD)/view-inputs.txt
	$(call embed,EMBEDDED_TEXTURES $(TEXTURES))

# These may include the headers of the viewer's packages.
VIEW_USERS := $(call objects,$(call sources,view tests/view tests/bench/view))
VIEW_USERS += $(VIEW_USERS:$(BUILD)/%.o=$(BUILD)/tidy/%.ok)
$(VIEW_USERS): private SOURCE_FLAGS += $(VIEW_CFLAGS)
$(VIEW_USERS): | $(GLAD)/src/gl.c

# tests/bench/view/NAME.c becomes $(BUILD)/tests/bench/view/NAME.
VIEW_BENCHES := $(patsubst %.c,$(BUILD)/%,$(call sources,tests/bench/view))
$(VIEW_BENCHES): %: %.o $(VIEW_ARCHIVES)
	$(call link,$(VIEW_LIBS))
