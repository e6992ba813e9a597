# SPDX-License-Identifier: MIT
# The proofs. docs/verification/proofs.md says what they show.

RELOCK := $(BUILD)/relock/relock
RELOCK_OBJECTS := $(call objects,obj,tb/tests/support/sync_rig.c) $(MODEL_LIBRARY)
RELOCK_SEEDS ?= 1 50

$(RELOCK): $(wildcard tb/verify/formal/relock/*) $(RTL_DEPENDS) $(RELOCK_OBJECTS) \
           | need-build need-yosys
	$(call say,VERILATE,$@)
	$(Q)tb/verify/formal/relock/build.sh $@ rtl $(RELOCK_OBJECTS)

.PHONY: formal relock
formal: | need-yosys  ## Prove the cores' safety properties, and plant bugs to test the proofs: [ONLY=i2c]
	$(Q)tb/verify/formal/run.sh $(BUILD)/formal $(JOBS) $(ONLY)

relock: $(RELOCK)  ## Start the separator from random states, and require lock: [RELOCK_SEEDS="1 50"]
	$(Q)$< $(RELOCK_SEEDS)

$(call test_needs,formal,$(RELOCK) need-yosys)
