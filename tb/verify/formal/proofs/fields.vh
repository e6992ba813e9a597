// SPDX-License-Identifier: MIT
// While the line loop holds, on fields of any steady length, the field counter is right from its
// third vertical sync on: in each field, from that sync to the field's end.
`include "parts/separator.vh"
assign options = 5'd0;

`PLAY(, restart, \separator.restart )
`PLAY(, cut, \separator.cut )
`PLAY(, new_rate, \separator.new_rate )
assign {restart, cut, new_rate} = 3'd0;

`TAP(, half_step, \separator.half_step )
`TAP(, start, \separator.start )
`TAP(, field_top, \separator.field_top )
`TAP(, predicting, \separator.predicting )
`TAP(, confirmed, \separator.fields.confirmed )
`TAP(, vertical_due, \separator.fields.vertical_due )
`TAP([9:0], half_line, \separator.fields.half_line )
`TAP([9:0], field_length, \separator.fields.field_length )

// A field has T half lines, from 248 to 313 lines, and this is half line h.
reg [7:0] any_extra;
reg [9:0] any_place;
wire [9:0] T = any_extra <= 130 ? 496 + any_extra : 525;
wire [9:0] h = any_place < T ? any_place : 10'd0;
wire field_ends = half_step && h == T - 10'd1;
always @(posedge clk) {any_extra, any_place} <= {any_extra, field_ends ? 10'd0 : h + half_step};

// Broad pulses end anywhere in half lines 0 to 17, and at least one of them from 4 on.
reg synced = 1'b0;  // this field has had that one
`PLAY(, broad, \separator.broad )
`PLAY([4:0], group_age, \separator.age )
wire any_broad = $anyseq(1);
wire [4:0] any_age = $anyseq(5);
assign broad = h < 18 && (any_broad || (h == 17 && !synced));
assign group_age = broad ? h[4:0] : any_age;
wire syncs = broad && h >= 4 && !synced;

reg [1:0] n = 2'd0;  // vertical syncs so far; stops at 3
reg number_due = 1'b0;
reg [9:0] number;
wire right = n == 2'd3 && synced;
always @(posedge clk) begin
  synced <= syncs || (synced && !field_ends);
  if (syncs && n != 2'd3) n <= n + 2'd1;
  if (start) {number_due, number} <= {right, h};
end

// Half lines since the last field that has had its sync began, in truth and by the counter.
wire [10:0] truly = synced ? h : h + T;
wire [10:0] counted = half_line + (vertical_due ? field_length : 10'd0);

always @* begin
  if (number_due) lines_are_numbered: assert ({line, field2} == number);
  if (right) lock_is_offered: assert (field_top == (h >= 13 && h < 64));

  if (n == 2'd0) lemma_before: assert (!synced);
  else lemma_synced: assert (confirmed && (synced ? h >= 4 : h < 18));
  if (n == 2'd1) lemma_first: assert (counted <= truly + 6 && counted + 18 >= truly);
  if (n >= 2'd2) begin
    lemma_aligned: assert (counted == truly && (predicting || !vertical_due));
    if (predicting) lemma_length: assert (n == 2'd2 ? field_length >= 463 : field_length == T);
  end
end
