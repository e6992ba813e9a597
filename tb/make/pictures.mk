# SPDX-License-Identifier: MIT
# The pictures in the docs, drawn by the product.

EXAMPLE_NAMES := menu clock camera blue-screen

$(BUILD)/pictures/%.png: tb/examples/%.osd $(COMMAND) $(ENGINES)
	$(call say,RUN,$<)
	$(Q)$(COMMAND) run $< --png $@

$(BUILD)/pictures/%-examples.png: $(addprefix $(BUILD)/pictures/%/,$(EXAMPLE_NAMES:=.png)) | need-test
	$(Q)montage $^ -tile 2x2 -geometry 480x360+4+4 -background white +dither -colors 255 -strip PNG8:$@

.PHONY: pictures
pictures: $(BUILD)/pictures/demo.png $(CHIPS:%=$(BUILD)/pictures/%-examples.png)  ## Redraw the examples' pictures in docs/images
	$(Q)cp $^ docs/images/
