# SPDX-License-Identifier: MIT
# The guides' commands, run as they are written.

GUIDES := $(or $(ONLY:%=docs/guide/%.md),$(sort $(wildcard docs/guide/*.md)))

.PHONY: check-guides
check-guides: installable | need-test need-python need-cocotb  ## Run every command in docs/guide: [ONLY=firmware]
	$(Q)tb/verify/guides/check.sh $(GUIDES)
