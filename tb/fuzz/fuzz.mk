# SPDX-License-Identifier: MIT
# The fuzzer. Only the parsers are built again, by clang with the sanitizers and with confine.h; the
# rest of the bench comes from the ordinary libraries.

FUZZ_CC ?= clang
FUZZ_SECONDS ?= 15
FUZZER := $(BUILD)/fuzz/fuzzer
FUZZ_FLAGS := -O1 -gline-tables-only -fsanitize=address,undefined -fno-sanitize-recover=all

NOT_PARSERS := home json out_file png_file export fontgen specimen vcd_writer sigrok inserter \
               waveform resampler
PARSER_SOURCES := $(filter-out $(addprefix %/,$(NOT_PARSERS:=.c)), \
  $(wildcard sim/base/*.c sim/capture/*.c sim/data/*.c sim/font/*.c sim/font/convert/*.c \
             sim/video/data/*.c sim/video/recording/*.c tb/script/*.c)) \
  sim/bus/fields.c sim/engine/pins.c sim/video/knobs.c sim/video/settings.c sim/video/still.c \
  sim/wave/insides.c tb/bench/file_roles.c tb/capture/replay.c tb/cli/options.c tb/dut/outputs.c \
  tb/dut/request.c tb/dut/stamp.c tb/regress/plan.c tb/wave/window.c
PARSER_OBJECTS := $(call objects,fuzz,$(PARSER_SOURCES))

$(PARSER_OBJECTS): private FUZZ_EXTRA := -fsanitize=fuzzer-no-link -include tb/fuzz/confine.h
$(BUILD)/fuzz/%.o: %.c | $(FONT_TABLES) need-build need-fuzz
	$(call compile,$(FUZZ_CC) $(FUZZ_FLAGS) $(FUZZ_EXTRA))

$(FUZZER): $(call objects,fuzz,$(wildcard tb/fuzz/*.c)) $(PARSER_OBJECTS) $(BENCH_LIBRARIES)
	$(call link,$(FUZZ_CC) $(FUZZ_FLAGS) -fsanitize=fuzzer)

.PHONY: fuzz
fuzz: $(FUZZER)  ## Fuzz each parser: [FUZZ_SECONDS=15] [ONLY="script vcd"]
	$(Q)tb/fuzz/run.sh $(FUZZER) $(BUILD)/fuzz/runs $(JOBS) -max_total_time=$(FUZZ_SECONDS) $(ONLY)

$(call test_needs,fuzz,$(FUZZER))
