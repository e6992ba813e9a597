// SPDX-License-Identifier: MIT
// Plays a ROM of bridge codes once after power-on, at the pace of the serial port.
`default_nettype none
module lc747_demo #(
    parameter         FILE       = "demo.hex",  // from `lc747 send --rom`
    parameter integer CODES      = 2,           // its length
    parameter integer SLOT_TICKS = 270          // from one code to the next
) (
    input wire clk,
    input wire por,

    output reg       valid,  // one tick per code
    output reg [7:0] code
);
  localparam integer ADDRESS_BITS = $clog2(CODES), TIMER_BITS = $clog2(SLOT_TICKS);
  localparam integer LAST_ADDRESS = CODES - 1, LAST_TICK = SLOT_TICKS - 1;
  localparam [3:0] PAUSE = 4'hC;  // lasts 2^n slots

  reg [7:0] rom[0:CODES-1];
  initial $readmemh(FILE, rom);

  reg                     playing;
  reg  [ADDRESS_BITS-1:0] address;
  reg  [  TIMER_BITS-1:0] timer;
  reg  [            15:0] slots;  // that this code has lasted, with the present one
  reg                     served;  // they are enough
  wire                    slot_ends = timer == LAST_TICK[TIMER_BITS-1:0];

  always @(posedge clk) begin
    code   <= rom[address];
    served <= code[7:4] != PAUSE || slots[code[3:0]];
    valid  <= playing && slot_ends && served;
    timer  <= por || slot_ends ? {TIMER_BITS{1'b0}} : timer + 1'b1;

    if (por || valid) slots <= 16'd1;
    else if (slot_ends) slots <= slots + 16'd1;

    if (por) {playing, address} <= {1'b1, {ADDRESS_BITS{1'b0}}};
    else if (valid && address == LAST_ADDRESS[ADDRESS_BITS-1:0]) playing <= 1'b0;
    else if (valid) address <= address + 1'b1;
  end
endmodule
`default_nettype wire
