# SPDX-License-Identifier: MIT
# Random testing of other designs, tried on designs that are sound and on designs that are not.

.PHONY: check-dut check-dut-cores
check-dut: check-dut-cores  ## Run dut --seeds on our cores, on the examples, and on ten bugs in one
	tb/verify/dut/check.sh $(COMMAND) $(BUILD)/dut $(JOBS)

# Our cores must pass whether the assumptions are waived or not.
check-dut-cores: $(COMMAND) $(RTL_DEPENDS)
	$(Q)for chip in $(CHIPS); do for terms in '--seeds 3-5' '--seeds 6-7 --assume doubtful'; do \
	  ENGINE_TRACE=0 $(COMMAND) dut $(RTL_SOURCES) $(patsubst -I%,--include %,$(RTL_INCLUDES)) \
	    --chip $$chip $$terms --jobs $(JOBS) --cache $(BUILD)/dut/cache --out $(BUILD)/dut/seeds | \
	    grep -v '^sources:\|^note:'; \
	done; done
