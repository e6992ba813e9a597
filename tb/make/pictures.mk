# SPDX-License-Identifier: MIT
# The pictures in the docs, drawn by the product and by Graphviz.

EXAMPLE_NAMES := menu clock camera blue-screen
DIAGRAMS := $(patsubst docs/diagrams/%.dot,$(BUILD)/pictures/%.svg,$(wildcard docs/diagrams/*.dot))

$(BUILD)/pictures/%.png: tb/examples/%.osd $(COMMAND) $(ENGINES)
	$(call say,RUN,$<)
	$(Q)$(COMMAND) run $< --png $@

$(BUILD)/pictures/%-examples.png: $(addprefix $(BUILD)/pictures/%/,$(EXAMPLE_NAMES:=.png)) | need-test
	$(Q)montage $^ -tile 2x2 -geometry 480x360+4+4 -background white +dither -colors 255 -strip PNG8:$@

$(BUILD)/pictures/%.svg: docs/diagrams/%.dot | need-docs
	$(call say,DOT,$<)
	$(Q)dot -Tsvg $< -o $@

.PHONY: pictures
pictures: $(BUILD)/pictures/demo.png $(CHIPS:%=$(BUILD)/pictures/%-examples.png) $(DIAGRAMS)  ## Redraw the diagrams and the examples' pictures in docs/images
	$(Q)cp $^ docs/images/
