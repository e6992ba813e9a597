# SPDX-License-Identifier: MIT
# Waveforms: FST needs zlib, which comes with libpng; and `make wave`.

LIBRARIES += zlib

.PHONY: wave
wave: | need-wave  ## Open the last waveform in GTKWave; LAYOUT=host, sync, text or slicers
	$(Q)sim/wave/open-last.sh $(BUILD)/last-wave
