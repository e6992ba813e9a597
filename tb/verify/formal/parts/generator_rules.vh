// SPDX-License-Identifier: MIT
// The internal sync generator, and the pulse that docs/spec/raster.md gives each place in its raster.
`TAP([11:0], x, \chip.part.core.raster.generator.x )
`TAP([8:0], line, \chip.part.core.raster.generator.line )
`TAP(, field2, \chip.part.core.raster.generator.field2 )
`TAP(, lines625, \chip.part.core.raster.generator.lines625 )
`TAP(, sync_tip, \chip.part.core.raster.generator.sync_tip )
`TAP(, non_interlaced, \chip.part.core.raster.generator.non_interlaced )
`TAP(, inner_second, \chip.part.core.raster.generator.second )
`TAP([1:0], group, \chip.part.core.raster.generator.group )
`TAP([2:0], pulse, \chip.part.core.raster.generator.pulse )

wire [11:0] LINE = lines625 ? LINE_625 : LINE_525;
wire [11:0] HALF = LINE >> 1;
wire second = x >= HALF;
wire [11:0] p = second ? x - HALF : x;
wire [9:0] T = (lines625 ? 10'd625 : 10'd525) + non_interlaced;
wire [9:0] N = lines625 ? 10'd5 : 10'd6;
wire [9:0] unwrapped = {line, second} + field2;
wire [9:0] h = unwrapped >= T ? unwrapped - T : unwrapped;
wire pulse_wanted = h < N ? p < HALF - ticks(4700)
                  : h < 2 * N || h >= T - N ? p < ticks(2330) : !second && p < ticks(4700);

always @*
  if (awake) begin
    lemma_line: assert (x < LINE && inner_second == second && sync_tip == pulse_wanted);
    lemma_field: assert (line < (lines625 ? 9'd313 : 9'd263) - field2 && !(non_interlaced && field2));
    lemma_group:
    assert (h < N ? group == 2'd1 && pulse == h : h < 2 * N ? group == 2'd2 && pulse == h - N
          : h >= T - N ? group == 2'd0 && pulse == h - (T - N) : group == 2'd3);
  end
