# SPDX-License-Identifier: MIT
# The mutation score. docs/verification/simulation.md explains it.

MUTATE := $(BUILD)/mutate
MUTATE_SOURCES := $(filter-out %/kernel.c,$(wildcard tb/verify/mutate/tool/*.c))
MUTANTS ?= 400
MUTANT_SEED ?= 747
MUTATE_SEEDS ?= 1-8
REPLAYS ?= 60

$(MUTATE)/hunt: $(call objects,obj,$(MUTATE_SOURCES)) $(BENCH_LIBRARIES)
	$(call link,$(CC) $(CFLAGS))

$(MUTATE)/%.il: tb/verify/mutate/synthesize.ys $(RTL_DEPENDS) | need-yosys
	$(call say,YOSYS,$@)
	$(Q)yosys -q -p 'read_verilog -defer $(RTL_INCLUDES) $(RTL_SOURCES); hierarchy -top $*' \
	  -p 'script $<; write_rtlil $@'

# A draw's folder is named CHIP/SEED-COUNT.
define mutants_of
$(MUTATE)/$(1)/%/netlist.json: $(MUTATE)/$(1).il tb/verify/mutate/draw.sh \
                              tb/verify/mutate/invariants.v
	$$(call say,MUTATE,$$@)
	$$(Q)rm -f $$(@D)/verdicts.txt && tb/verify/mutate/draw.sh $$< $$(subst -, ,$$*) $$(@D)
endef
$(foreach chip,$(CHIPS),$(eval $(call mutants_of,$(chip))))

# RESUME=1 keeps the kills and proofs of the last run, and tries only its survivors. REPLAYS=0
# leaves out the check in the Verilated engine.
mutate-%: $(MUTATE)/%/$(MUTANT_SEED)-$(MUTANTS)/netlist.json $(MUTATE)/hunt FORCE
	$(Q)$(MUTATE)/hunt --chip $* --draw $(<D) --starts 300 --seeds $(MUTATE_SEEDS) \
	  --last-seconds 5 --replay $(REPLAYS) --cache $(BUILD)/verilator \
	  $(if $(RESUME),--resume) $(SCENARIOS)

.PHONY: mutate
mutate: $(addprefix mutate-,$(or $(CHIP),$(CHIPS)))  ## Take the mutation score: [CHIP=lc74775] [MUTANT_SEED=747]

$(call test_needs,mutate,$(MUTATE)/hunt $(MUTATE)/lc74725/7-6/netlist.json)
