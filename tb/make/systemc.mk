# SPDX-License-Identifier: MIT
# The SystemC headers, and their example and tests. The example's own Makefile has the build rules.

SYSTEMC_HEADERS := $(wildcard sim/bindings/systemc/lc747/*.hpp)
SYSTEMC_EXAMPLE := tb/examples/systemc
SYSTEMC_TESTS := $(wildcard tb/tests/system/test_systemc*.cpp)
SYSTEMC_OUT ?= $(BUILD)/systemc
SYSTEMC_CFLAGS = -Ic_model -Isim/bindings/systemc -I$(SYSTEMC_EXAMPLE) $(shell pkg-config --cflags systemc)

INSTALLED += $(call into,include/lc747,$(SYSTEMC_HEADERS))

systemc_make = +$(Q)$(MAKE) $(if $(V),,-s) -f $(SYSTEMC_EXAMPLE)/Makefile OUT=$(SYSTEMC_OUT) \
  VPATH=$(SYSTEMC_EXAMPLE):tb/tests/system LC747=$(COMMAND) LC747_CFLAGS='$(SYSTEMC_CFLAGS)' \
  LC747_LIBS='$(MODEL_LIBRARY) $(shell pkg-config --libs systemc)' MODEL_DEPENDS=$(MODEL_LIBRARY) \
  RTL_FLAGS='$(RTL_INCLUDES) $(RTL_SOURCES)' RTL_DEPENDS='$(RTL_DEPENDS)'

.PHONY: systemc systemc-cores systemc-platform systemc-tests bench-systemc lint-systemc
systemc-cores: $(RTL_DEPENDS) | need-build need-systemc
	$(systemc_make) $(SYSTEMC_OUT)/cores/verilated
systemc-platform: systemc-cores $(MODEL_LIBRARY)
	$(systemc_make) $(SYSTEMC_OUT)/platform
systemc-tests: systemc-platform
	$(systemc_make) $(SYSTEMC_TESTS:tb/tests/system/%.cpp=$(SYSTEMC_OUT)/%)

systemc: systemc-platform $(COMMAND)  ## Run the SystemC example for each chip
	$(systemc_make) run

$(call test_needs,systemc,systemc-tests installable)

bench-systemc: systemc-platform $(COMMAND)  ## Measure the SystemC modules' speed
	$(Q)tb/verify/benchmarks/systemc-speed.sh $(COMMAND) $(SYSTEMC_OUT)/platform

# The example includes every header.
SYSTEMC_LINT_FLAGS = -std=c++17 $(filter-out %-prototypes,$(WARNINGS)) $(SYSTEMC_CFLAGS) -DVM_SC=1 \
  $(addprefix -isystem ,$(SYSTEMC_OUT)/cores $(addprefix $(shell $(VERILATOR) --getenv VERILATOR_ROOT)/,include include/vltstd))
$(BUILD)/lint/%.sc.ok: %.cpp $(SYSTEMC_HEADERS) $(wildcard $(SYSTEMC_EXAMPLE)/*.hpp) c_model/lc747.h \
                       .clang-tidy | systemc-cores need-lint
	$(call say,LINT,$<)
	$(Q)$(CXX) $(SYSTEMC_LINT_FLAGS) -Werror -fsyntax-only $<
	$(Q)clang-tidy --quiet $< -- $(SYSTEMC_LINT_FLAGS) -Werror 2>&1 | \
	  { grep -v ' warnings\? generated' || true; }
	@touch $@
lint-systemc: $(patsubst %.cpp,$(BUILD)/lint/%.sc.ok,$(SYSTEMC_EXAMPLE)/platform.cpp $(SYSTEMC_TESTS))
lint: lint-systemc
