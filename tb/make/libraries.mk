# SPDX-License-Identifier: MIT
# The shared libraries. Each exports the functions of its public header, and nothing else.

VERSION := $(shell sed -n 's/.*LC747_VERSION "\(.*\)"/\1/p' c_model/lc747.h)
ABI := 0
MODEL_SHARED := $(BUILD)/liblc747.so.$(ABI)
BENCH_SHARED := $(BUILD)/liblc747-bench.so.$(ABI)

define export_list
$(call say,GEN,$@)
$(Q){ echo '{ global:'; sed -n 's/^[a-z][^(]*\(lc747_[a-z0-9_]*\)(.*/\1;/p' $< | \
  grep -v lc747_output_value; echo 'local: *; };'; } >$@
endef
$(BUILD)/gen/lc747.map: c_model/lc747.h
	$(export_list)
$(BUILD)/gen/lc747_bench.map: tb/bench/lc747_bench.h
	$(export_list)

define link_shared
$(call say,LINK,$@)
$(Q)$(CC) $(CFLAGS) $(LDFLAGS) -shared -Wl,-soname,$(@F),--version-script,$<,-z,defs,--as-needed \
  $(filter-out $<,$^) $(1) -o $@
$(Q)ln -sf $(@F) $(basename $@)
endef
$(MODEL_SHARED): $(BUILD)/gen/lc747.map $(call objects,obj,$(MODEL_SOURCES))
	$(call link_shared)
# It finds liblc747 beside itself.
$(BENCH_SHARED): $(BUILD)/gen/lc747_bench.map \
                 $(call objects,obj,tb/bench/lc747_bench.c $(wildcard tb/bench/library/*.c)) \
                 $(BUILD)/obj/libbench.a $(BUILD)/obj/libsim.a $(MODEL_SHARED)
	$(call link_shared,-Xlinker -rpath -Xlinker '$$ORIGIN' $(LIBRARY_LIBS))

.PHONY: shared-libraries
all shared-libraries: $(MODEL_SHARED) $(BENCH_SHARED)
