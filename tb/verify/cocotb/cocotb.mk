# SPDX-License-Identifier: MIT
# The Python package as pip installs it, under cocotb.

.PHONY: cocotb
cocotb: $(call venv,cocotb) shared-libraries cores | need-cocotb  ## Run the cocotb examples, with and without a bug: [SIM=icarus]
	$(Q)$(BUILD)/venv/cocotb/bin/pip install --quiet --disable-pip-version-check --no-deps \
	  --no-build-isolation --force-reinstall .
	$(Q)tb/verify/cocotb/check.sh $(BUILD) $(or $(SIM),verilator icarus)
