# SPDX-License-Identifier: MIT
# Random testing of other designs, tried on designs that are sound and on designs that are not.

.PHONY: check-dut
check-dut: $(COMMAND) $(RTL_DEPENDS)  ## Run dut --seeds on the examples, on ten bugs in one, and on our cores
	tb/verify/dut/check.sh $(COMMAND) $(BUILD)/dut $(JOBS)
	$(Q)for chip in $(CHIPS); do for assumed in '' doubtful; do \
	  $(COMMAND) dut $(RTL_SOURCES) $(patsubst -I%,--include %,$(RTL_INCLUDES)) --chip $$chip \
	    --seeds 1-12 $${assumed:+--assume $$assumed} --jobs $(JOBS) --cache $(BUILD)/dut/cache \
	    --out $(BUILD)/dut/seeds | grep -v '^sources:'; \
	done; done
