# SPDX-License-Identifier: MIT
# What an installed lc747 needs for checking other people's designs.

# `lc747 dut` builds engines from the kit, whose files find each other as they do in the repository.
DUT_INSTALLED = $(foreach file,$(ENGINE_DEPENDS) c_model/lc747.h,$(file):share/lc747/kit/$(file)) \
  $(addsuffix :share/lc747/dpi/,$(wildcard sim/dpi/*)) \
  $(addsuffix :share/lc747/vectors/,$(wildcard sim/vectors/*.v))
INSTALLED += $(DUT_INSTALLED)

$(call test_needs,dut,installable)
$(call test_needs,dpi,installable)
