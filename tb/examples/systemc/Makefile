# SPDX-License-Identifier: MIT
# Builds the example against an installed lc747, and runs it for each chip. Copy this folder and run
# `make`, with PKG_CONFIG_PATH set if lc747 is not in a standard place.

OUT ?= out
VERILATOR ?= verilator
CXXFLAGS ?= -O1
CHIPS := lc74725 lc74760 lc74775
export SYSTEMC_DISABLE_COPYRIGHT_MESSAGE = 1

# Where lc747 is. RTL_DEPENDS and MODEL_DEPENDS may name its files, if they can change.
LC747 ?= $(shell pkg-config --variable=prefix lc747)/bin/lc747
LC747_CFLAGS ?= $(shell pkg-config --cflags lc747-systemc)
LC747_LIBS ?= $(shell pkg-config --libs lc747-systemc)
RTL ?= $(shell pkg-config --variable=rtldir lc747)
RTL_FLAGS ?= -I$(RTL) $(RTL)/*.v $(foreach part,base host slicer sync text video,$(RTL)/$(part)/*.v)

ifeq ($(LC747_LIBS)$(filter clean,$(MAKECMDGOALS)),)
$(error install lc747 and SystemC, and set PKG_CONFIG_PATH so that pkg-config finds them)
endif

# A Verilator that was built without SystemC insists on these.
export SYSTEMC_INCLUDE ?= $(shell pkg-config --variable=includedir systemc)
export SYSTEMC_LIBDIR ?= $(shell pkg-config --variable=libarchdir systemc)

# Without `exec`, make 4.3 would take a folder of that name on the PATH for the program.
RUNTIME := $(shell exec $(VERILATOR) --getenv VERILATOR_ROOT)/include
COMPILE = $(CXX) -std=c++17 $(CXXFLAGS) -DVM_SC=1 $(LC747_CFLAGS) \
          $(addprefix -isystem ,$(OUT)/cores $(RUNTIME) $(RUNTIME)/vltstd)
# A newer Verilator's guard would refuse the second core in one file.
unity = printf '\#undef VL_PCH_INCLUDED\n\#include <%s>\n' $(1) | $(COMPILE) -w $(2) -x c++ -c - -o $@

.DELETE_ON_ERROR:
.SECONDARY:
.PHONY: run clean
run: $(CHIPS:%=run-%)

# The pin-level modules, the TLM target and `lc747 run` must all give the same samples.
run-%: $(OUT)/platform $(OUT)/%.u16
	$< $* --video $(OUT)/$*.u16 --dac $(OUT)/$*-pins.dac --script $(OUT)/$*.osd --trace $(OUT)/$*
	$< $* --video $(OUT)/$*.u16 --dac $(OUT)/$*-tlm.dac --with tlm
	$(LC747) run $(OUT)/$*.osd --engine model --video $(OUT)/$*.u16 --video-levels raw \
	  --dac $(OUT)/$*-run.dac --strict >$(OUT)/$*-run.log || { cat $(OUT)/$*-run.log; exit 1; }
	cmp $(OUT)/$*-run.dac $(OUT)/$*-pins.dac
	cmp $(OUT)/$*-run.dac $(OUT)/$*-tlm.dac
	@echo "$*: both equal lc747 run; the trace is $(OUT)/$*.vcd"

# With its display off a chip passes video through, so `lc747 run` can make the files.
VIDEO_lc74725 := bars captions C8E9 loop eds C8E9 loop
VIDEO_lc74760 := bars
VIDEO_lc74775 := bars pal wss 16:9
$(OUT)/%.u16: $(firstword $(MAKEFILE_LIST))
	mkdir -p $(OUT)
	printf '%s\n' 'chip $*' 'video $(VIDEO_$*)' 'wait 3 fields' >$(OUT)/$*-video.osd
	$(LC747) run $(OUT)/$*-video.osd --engine model --dac $@ >/dev/null

$(OUT)/cores/verilated: $(RTL_DEPENDS)
	rm -rf $(@D) && mkdir -p $(@D)
	for chip in $(CHIPS); do \
	  $(VERILATOR) --sc -O3 --Mdir $(@D) --top-module $$chip $(RTL_FLAGS) >/dev/null || exit; \
	done
	touch $@

# SystemC's headers are slow to compile, so the cores are two files: the code of a tick, and the rest.
$(OUT)/fast.o: $(OUT)/cores/verilated
	$(call unity,$$(cd $(<D) && ls *.cpp | grep -v Slow))
$(OUT)/slow.o: $(OUT)/cores/verilated
	$(call unity,verilated.cpp verilated_threads.cpp $$(cd $(<D) && ls *Slow*.cpp),-O0)

$(OUT)/%.o: %.cpp $(OUT)/cores/verilated
	$(COMPILE) -Wall -Wextra -Wshadow -MMD -MP -c $< -o $@
$(OUT)/%: $(OUT)/%.o $(OUT)/fast.o $(OUT)/slow.o $(MODEL_DEPENDS)
	$(CXX) $(LDFLAGS) $(filter %.o,$^) $(LC747_LIBS) -pthread -latomic -o $@

clean:
	rm -rf $(OUT)

-include $(wildcard $(OUT)/*.d)
