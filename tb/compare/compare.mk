# SPDX-License-Identifier: MIT
# The figures of docs/verification/signals.md.

.PHONY: trials
trials: $(COMMAND) | need-test  ## Count how often compare and font recover are right on spoilt recordings
	$(Q)tb/compare/trials.sh
