// SPDX-License-Identifier: MIT
// On a bus that keeps to fast mode, the slave pulls SDA only in the slots that are its own, and
// changes it only while SCL is low. The bus is decoded here from the pins, with no filter.
`include "parts/power.vh"
`include "parts/serial_pins.vh"
`include "parts/i2c_pins.vh"
assign sda = master_sda && !sda_oe;

`TAP(, reset, \chip.part.core.host.reset )

reg scl_was = 1'b1, sda_was = 1'b1, sda_oe_was;
reg [1:0] resets;  // a reset lets go of SDA at once
wire rises = scl && !scl_was, falls = !scl && scl_was;
wire condition = scl && scl_was && sda != sda_was;  // START or STOP

// Ticks since SCL last changed, or since a START or STOP. It stops at SCL_LOW.
reg [6:0] steady = SCL_LOW;
reg legal = 1'b1;
wire breach = (rises && (steady < SCL_LOW || sda != sda_was))
           || ((falls || condition) && steady < SCL_HIGH);

// Whose turn it is. Each is decided as SCL falls.
localparam [1:0] OTHERS = 2'd0, ADDRESSING = 2'd1, WRITING = 2'd2, READING = 2'd3;
reg [1:0] transfer = OTHERS;
reg [3:0] clocks = 4'd0;
reg [7:0] heard;
reg our_slot = 1'b0, our_last_slot = 1'b0;
wire ours = heard[7:1] == 7'h3E;

always @(posedge clk) begin
  {scl_was, sda_was, sda_oe_was} <= {scl, sda || por, sda_oe};
  resets <= {resets[0], reset};
  steady <= rises || falls || condition ? 7'd1 : steady + (steady < SCL_LOW);
  if (awake ? breach : !(scl && master_sda)) legal <= 1'b0;

  if (condition && awake) begin
    {transfer, clocks, our_slot} <= {sda ? OTHERS : ADDRESSING, 4'd0, 1'b0};
  end else if (rises && clocks < 4'd8) begin
    {heard, clocks} <= {heard[6:0], sda, clocks + 4'd1};
  end else if (rises) begin
    clocks <= 4'd0;
    if (transfer == ADDRESSING) transfer <= !ours ? OTHERS : heard[0] ? READING : WRITING;
    if (transfer == READING && sda) transfer <= OTHERS;
  end else if (falls) begin
    our_last_slot <= our_slot;
    our_slot <= clocks < 4'd8 ? transfer == READING
                              : transfer == WRITING || (transfer == ADDRESSING && ours);
  end
end

// Fast mode wants the data held 300 ns after SCL falls, and valid within 900 ns.
wire handing_over = !scl_was && steady <= ticks_within(900);
wire held_long_enough = steady > ticks_within(300);

always @*
  if (legal && age > 4'd8) begin
    if (sda_oe) only_when_addressed: assert (our_slot || (our_last_slot && handing_over));
    if (sda_oe != sda_oe_was && !resets[1])
      only_while_scl_is_low: assert (handing_over && held_long_enough);
  end

`TAP([1:0], role, \chip.part.core.services.slave.role )
`TAP([3:0], count, \chip.part.core.services.slave.count )
`TAP([7:0], shift, \chip.part.core.services.slave.shift )
`TAP([$clog2(ticks(350)+1)-1:0], timer, \chip.part.core.services.slave.timer )
`TAP(, pull_sda, \chip.part.core.services.pull_sda )

// By the time that the bus may change again, the slave has caught up with it.
always @*
  if (legal && awake) begin
    lemma_bounds: assert (steady >= 7'd1 && steady <= SCL_LOW && clocks <= 4'd8);
    if (steady >= SCL_HIGH) begin
      lemma_role: assert (timer == 0 && count == clocks && (role == transfer || role == OTHERS));
      lemma_byte: assert (((shift ^ heard) & ~(8'hFF << clocks)) == 8'd0);
      lemma_pull: assert (!pull_sda || our_slot);
    end
  end
