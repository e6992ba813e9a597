# SPDX-License-Identifier: MIT
# Python's tools, each set in a venv of its own at the versions in tb/make/python, and its linters.

PYTHON ?= python3
venv = $(BUILD)/venv/$(1)/installed

$(call venv,%): tb/make/python/%.txt tb/make/python/build.txt | need-python
	$(call say,VENV,$(@D))
	$(Q)$(PYTHON) -m venv --clear $(@D)
	$(Q)$(@D)/bin/pip install --quiet --disable-pip-version-check --no-compile -r $<
	@touch $@

PYTHON_FILES := $(call code_files,-name '*.py')
PYTHON_LINTERS := $(BUILD)/venv/lint/bin

.PHONY: lint-python
lint: lint-python
lint-python: $(call venv,lint) | need-build
	$(Q)$(PYTHON_LINTERS)/ruff check --quiet $(PYTHON_FILES)
	$(Q)$(PYTHON_LINTERS)/ruff format --quiet --diff $(PYTHON_FILES)
	$(Q)$(PYTHON_LINTERS)/mypy --no-error-summary sim/bindings/python
	$(Q)$(VERILATOR) --lint-only -Wall --timing sim/bindings/python/lc747/cocotb/hdl/lc747_harness.v
