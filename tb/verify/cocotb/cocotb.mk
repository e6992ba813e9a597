# SPDX-License-Identifier: MIT
# The Python package as pip installs it, under cocotb.

COCOTB_BIN := $(BUILD)/venv/cocotb/bin
COCOTB_SIMULATORS = $(or $(SIM),verilator icarus)

.PHONY: cocotb bench-cocotb cocotb-package
cocotb-package: $(call venv,cocotb) shared-libraries cores | need-cocotb
	$(Q)$(COCOTB_BIN)/pip install --quiet --disable-pip-version-check --no-deps --no-build-isolation \
	  --force-reinstall .

cocotb: cocotb-package  ## Run the cocotb examples, with and without a bug: [SIM=icarus]
	$(Q)tb/verify/cocotb/check.sh $(BUILD) $(COCOTB_SIMULATORS)

bench-cocotb: cocotb-package  ## Measure the time of a field under cocotb: [SIM=icarus]
	$(Q)mkdir -p $(BUILD)/cocotb && cd $(BUILD)/cocotb && for simulator in $(COCOTB_SIMULATORS); do \
	  speed() { "$(abspath $(COCOTB_BIN))/python" -B "$(CURDIR)/tb/verify/cocotb/speed.py" $$simulator "$$@" | \
	    sed -n "s/.*SPEED/$$1 in/p"; }; \
	  speed lc74725 dot "$(CURDIR)"/tb/examples/dut/{wrapper,tiny_osd}.v; \
	  speed lc74775 tick ../cores/lc747.v; \
	done
