# SPDX-License-Identifier: MIT
# The proofs. docs/verification/proofs.md says what they show.

.PHONY: formal
formal: | need-yosys  ## Prove the cores' safety properties, and plant bugs to test the proofs: [ONLY=i2c]
	$(Q)tb/verify/formal/run.sh $(BUILD)/formal $(JOBS) $(ONLY)

$(call test_needs,formal,need-yosys)
