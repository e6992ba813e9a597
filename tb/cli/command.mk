# SPDX-License-Identifier: MIT
# The bench as a library, the `lc747` command, and the demo.

COMMAND := $(BUILD)/lc747
# Everything in sim/ and tb/ but the files and folders that hold programs.
PROGRAM_SOURCES := sim/font/fontgen.c tb/cli/main.c tb/tests/% tb/examples/% tb/benchmarks/% tb/fuzz/%
BENCH_SOURCES := $(filter-out $(PROGRAM_SOURCES),$(wildcard sim/*/*.c sim/*/*/*.c tb/*/*.c))
BENCH_LIBRARIES := $(BUILD)/obj/libbench.a $(MODEL_LIBRARY)

$(BUILD)/obj/libbench.a: $(call objects,obj,$(BENCH_SOURCES))
$(BUILD)/san/libbench.a: $(call objects,san,$(BENCH_SOURCES))

$(COMMAND): $(BUILD)/obj/tb/cli/main.o $(BENCH_LIBRARIES)
	$(call link,$(CC) $(CFLAGS))

.PHONY: run
run: all  ## Co-simulate a demo over video, and leave a picture and a waveform
	$(COMMAND) run tb/examples/demo.osd --png $(BUILD)/demo.png --wave $(BUILD)/demo.fst \
	  --wave-from field=1,line=40 --wave-for 4lines
	@echo "The picture is $(BUILD)/demo.png. \`make wave\` opens $(BUILD)/demo.fst in GTKWave."
