# SPDX-License-Identifier: MIT
# The font files are the single source of the RTL's ROM image and of the model's table.

FONTGEN := $(BUILD)/fontgen
FONTGEN_SOURCES := $(wildcard sim/base/*.c) $(filter-out %/builtin.c,$(wildcard sim/font/*.c))
FONT_SIZES := 12x18 8x8
FONT_TABLES := $(foreach kind,font charmap,$(FONT_SIZES:%=$(BUILD)/gen/lc747_$(kind)_%.inc))
FONT_IMAGES := $(FONT_SIZES:%=$(BUILD)/gen/lc747_font_%.vh)

$(FONTGEN): $(call objects,obj,$(FONTGEN_SOURCES))
	$(call link,$(CC) $(CFLAGS))

define generate_font
$(call say,FONT,$@)
$(Q)$(FONTGEN) $(1) $* $< $@
endef
$(BUILD)/gen/lc747_font_%.inc: fonts/%.font | $(FONTGEN)
	$(call generate_font,c)
$(BUILD)/gen/lc747_charmap_%.inc: fonts/%.font | $(FONTGEN)
	$(call generate_font,charmap)
$(BUILD)/gen/lc747_font_%.vh: fonts/%.font | $(FONTGEN)
	$(call generate_font,verilog)
$(FONT_TABLES) $(FONT_IMAGES): $(wildcard sim/font/*.[ch])
