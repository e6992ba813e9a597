# SPDX-License-Identifier: MIT
# Coverage. docs/verification/simulation.md explains it.

COVERAGE := $(BUILD)/coverage
GATHER_OBJECTS := $(call objects,obj,$(wildcard tb/verify/coverage/tool/*.c))
# The RTL's counters are slow, so they see fewer seeds than the functional bins do.
COUNTED_SEEDS ?= 1-12
BINNED_SEEDS ?= 1-100

$(COVERAGE)/gather: $(GATHER_OBJECTS) $(BENCH_LIBRARIES)
	$(call link,$(CC) $(CFLAGS))

# The model with gcov's counters, which gcov reads only from gcc. It is co-simulated, and its library's
# own tests add the calls that the bench never makes.
COUNTED_MODEL := $(call objects,gcov,$(MODEL_SOURCES))
COUNTED_TESTS := $(patsubst tb/tests/unit/%.c,$(COVERAGE)/%,$(wildcard tb/tests/unit/test_library*.c))
$(COUNTED_MODEL): | $(FONT_TABLES)
$(BUILD)/gcov/%.o: %.c | need-build
	$(call compile,gcc -O0 --coverage)
$(COVERAGE)/gather-counted: $(GATHER_OBJECTS) $(COUNTED_MODEL) $(call layer_archives,obj)
	$(call link,gcc --coverage)
$(COVERAGE)/test_%: $(BUILD)/obj/tb/tests/unit/test_%.o $(COUNTED_MODEL) $(SUPPORT_LIBRARIES)
	$(call link,gcc --coverage,$(TEST_LIBS))

$(COVERAGE)/%.so: tb/verify/coverage/build-counting.sh tb/verify/coverage/counting_engine.cpp $(RTL_DEPENDS) \
                  $(ENGINE_DEPENDS) | need-build
	$(call say,VERILATE,$@)
	$(Q)$< $@ $* $(RTL_INCLUDES) $(RTL_SOURCES)

.PHONY: coverage coverage-start
coverage-start: $(COVERAGE)/gather-counted $(COUNTED_TESTS)
	$(Q)rm -f $(COUNTED_MODEL:.o=.gcda)
	$(Q)for test in $(COUNTED_TESTS); do $$test >$$test.log 2>&1 || { cat $$test.log; exit 1; }; done

$(COVERAGE)/%.rtl.points: $(COVERAGE)/%.so coverage-start
	$(call say,COUNT,$@)
	$(Q)rm -rf $(@:.points=) && mkdir $(@:.points=)
	$(Q)LC747_COUNTERS=$(@:.points=) $(COVERAGE)/gather-counted --chip $* --rtl $< \
	  --seeds $(COUNTED_SEEDS) $(SCENARIOS)
	$(Q)tb/verify/coverage/points.sh rtl $(@:.points=)/*.dat >$@

$(COVERAGE)/%.bins.points: $(COVERAGE)/gather FORCE
	$(call say,COUNT,$@)
	$(Q)$< --chip $* --seeds $(BINNED_SEEDS) $(SCENARIOS) >$@

$(COVERAGE)/model.points: $(CHIPS:%=$(COVERAGE)/%.rtl.points)
	$(Q)tb/verify/coverage/points.sh model $(COUNTED_MODEL) >$@

coverage: $(foreach kind,rtl bins,$(CHIPS:%=$(COVERAGE)/%.$(kind).points)) $(COVERAGE)/model.points  ## Measure line, toggle and functional coverage
	$(Q)tb/verify/coverage/report.sh tb/verify/coverage/exclusions.txt line=100,toggle=98,model=98,functional=100 $^

$(call test_needs,coverage,$(COVERAGE)/gather $(COVERAGE)/gather-counted $(COVERAGE)/lc74725.so)
