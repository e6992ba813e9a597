# SPDX-License-Identifier: MIT
# The linters, over all code. A stamp for each file keeps a second run short.

code_files = $(sort $(shell find $(wildcard c_model sim tb rtl docs .ci) -type f \( $(1) \)))
C_FILES := $(call code_files,-name '*.c')
FORMATTED_FILES := $(call code_files,-name '*.[ch]' -o -name '*.[ch]pp')
SHELL_FILES := $(call code_files,-name '*.sh' -o -path .ci/run)
LINT_CLOCKS := 24000000 27000000 28636364 60000000
# The steps that clang's analyzer may take in one function. Its own limit of 225000 takes five times
# as long.
ANALYZER_STEPS ?= 20000

$(BUILD)/lint/%.c.ok: %.c .clang-tidy | $(FONT_TABLES) need-test need-lint
	$(call say,LINT,$<)
	$(Q)$(CC) $(call c_language,$<) $(LINT_FLAGS) -O2 -Werror -MMD -MP -MT $@ -MF $(@:.ok=.d) \
	  -S $< -o /dev/null
	$(Q)clang-tidy --quiet $< -- $(call c_language,$<) $(LINT_FLAGS) \
	  -Xclang -analyzer-config -Xclang max-nodes=$(ANALYZER_STEPS) 2>&1 | \
	  { grep -v ' warnings\? generated' || true; }
	@touch $@

.PHONY: lint lint-c lint-format lint-layers lint-shell lint-verilog format
lint: lint-layers lint-format lint-shell lint-verilog lint-c  ## Run the compiler's strict checks and the linters

lint-c: $(C_FILES:%=$(BUILD)/lint/%.ok)

lint-format: | need-lint
	$(Q)clang-format --dry-run -Werror $(FORMATTED_FILES)

lint-layers:
	$(Q)awk -f tb/make/layers.awk tb/make/layers.txt $(FORMATTED_FILES) \
	  $(call code_files,-name '*.v' -o -name '*.vh' -o -name '*.sv')

lint-shell: | need-lint
	$(Q)shellcheck -x $(SHELL_FILES)

lint-verilog: $(RTL_DEPENDS) | need-build
	$(Q)for chip in $(CHIPS); do for clock in $(LINT_CLOCKS); do \
	  $(VERILATOR) --lint-only -Wall --default-language 1364-2005 $(RTL_INCLUDES) \
	    --top-module $$chip -GCLK_HZ=$$clock $(RTL_SOURCES); \
	done; done

format: | need-lint  ## Format the C and C++
	$(Q)clang-format -i $(FORMATTED_FILES)
