# The Python package. pip builds it through `make python`: see python/backend/.

PYTHON_PACKAGE := $(BUILD)/python/orogen
PYTHON_PACKAGE_FILES := $(wildcard python/orogen/*.py python/orogen/py.typed)
$(eval $(call record,python-inputs,PYTHON_PACKAGE_FILES))

.PHONY: python wheel test-python

python: $(PYTHON_PACKAGE)/liborogen.so ## Build the Python package in build/python

$(PYTHON_PACKAGE)/liborogen.so: $(BUILD)/liborogen.so $(PYTHON_PACKAGE_FILES) $(BUILD)/python-inputs.txt
	$(call say,PYTHON,$(@D))
	$(Q)$(RM) -r $(@D) && mkdir -p $(@D)
	$(Q)cp $(PYTHON_PACKAGE_FILES) $< $(@D)

wheel: ## Build a Python wheel that carries the libraries it needs, in build/wheel
	$(Q)$(call packages,install,build wheel)
	$(Q)$(MAKE) python
	$(Q)$(RM) -r $(BUILD)/wheel
	$(Q)$(PYTHON) python/backend/orogen_bundle.py $(PYTHON_PACKAGE) $(BUILD)/wheel

$(filter run/tests/python/%,$(PYTEST_RUNS)): python

test-python: ## Install the Python package from the wheel and from a git URL, and run it
	$(Q)$(call packages,install,build wheel pip)
	$(Q)$(MAKE) gen
	$(Q)$(MAKE) wheel
	$(Q)OROGEN_BUILD=$(abspath $(BUILD)) scripts/quietly.sh tests/python/installs.py \
		$(PYTHON) -m pytest -q --tb=short tests/python/installs.py
