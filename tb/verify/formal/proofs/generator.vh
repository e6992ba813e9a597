// SPDX-License-Identifier: MIT
// The internal generator's lines, fields and pulses are those of docs/spec/raster.md, in every
// standard and through any change of standard.
`include "parts/free_pins.vh"
`include "parts/generator_rules.vh"

`TAP(, start, \chip.part.core.raster.generator.start )
`TAP(, stop, \chip.part.core.raster.generator.stop )
`TAP(, want625, \chip.part.core.raster.generator.want625 )
`TAP(, progressive, \chip.part.core.raster.generator.progressive )

// A stopwatch on `start`, and a count of its pulses since `line` was 0.
reg is625, is_non, restarted, field2_was;
reg [11:0] since_start;
reg [8:0] lines_begun;
wire field_starts = start && line == 9'd0;
always @(posedge clk) begin
  {is625, is_non} <= por ? 2'b00 : {want625, progressive};
  restarted    <= por || stop || want625 != is625 || progressive != is_non;
  field2_was   <= field2;
  since_start  <= start ? 12'd1 : since_start + 12'd1;
  if (start) lines_begun <= field_starts ? 9'd1 : lines_begun + 9'd1;
end

wire [8:0] FIELD = (is625 ? 9'd313 : 9'd263) - field2_was;

always @*
  if (awake) begin
    pulses_are_standard: assert (sync_tip == pulse_wanted);
    if (restarted) begin
      restart_begins_field: assert (field_starts && !field2);
    end else begin
      line_length: assert (start == (since_start == LINE));
      field_length: assert (field_starts == (start && lines_begun == FIELD));
      fields_alternate: assert (field2 == (field_starts ? !field2_was && !is_non : field2_was));

      lemma_counts: assert (start || (since_start == x && lines_begun == line + 9'd1));
    end
    lemma_copies: assert (lines625 == is625 && non_interlaced == is_non && start == (x == 12'd0));
  end
