# SPDX-License-Identifier: MIT
# The layers as archives, the `lc747` command, and the demo.

COMMAND := $(BUILD)/lc747

# $(call sources_in,TOP,FOLDERS) are the C files of these folders, less those that hold a main().
sources_in = $(filter-out sim/font/fontgen.c tb/command/main.c, \
  $(wildcard $(subst /./,/,$(patsubst %,$(1)/%/*.c,$(2)))))
sim_SOURCES := $(call sources_in,sim,base engine font font/convert host/bus host/capture \
  host/checker host/data tv video video/data video/recording wave)
bench_SOURCES := $(call sources_in,tb/bench,. library match monitor recorder replay script state)
command_SOURCES := $(call sources_in,tb/command,. compare decode dut font regress run send shrink)

# Highest first, so that a call from a lower layer into a higher one does not link.
LAYERS := command bench sim
layer_archives = $(LAYERS:%=$(BUILD)/$(1)/lib%.a)
BENCH_LIBRARIES := $(call layer_archives,obj) $(MODEL_LIBRARY)
$(foreach flavour,obj san,$(foreach layer,$(LAYERS), \
  $(eval $(BUILD)/$(flavour)/lib$(layer).a: $(call objects,$(flavour),$($(layer)_SOURCES)))))

$(COMMAND): $(BUILD)/obj/tb/command/main.o $(BENCH_LIBRARIES)
	$(call link,$(CC) $(CFLAGS))

.PHONY: run wave
run: all  ## Co-simulate a demo over video, and leave a picture and a waveform
	$(COMMAND) run tb/examples/demo.osd --png $(BUILD)/demo.png --wave $(BUILD)/demo.fst \
	  --wave-from field=1,line=40 --wave-for 4lines
	@echo "The picture is $(BUILD)/demo.png. \`make wave\` opens $(BUILD)/demo.fst in GTKWave."

wave: | need-wave  ## Open the last waveform in GTKWave; LAYOUT=video, host, sync, text or slicers
	$(Q)tb/make/open-last-wave.sh $(BUILD)/last-wave
