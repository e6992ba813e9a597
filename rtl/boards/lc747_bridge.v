// SPDX-License-Identifier: MIT
// Turns codes from the serial port, or from the demo ROM, into levels for the chip's pins.
// The line runs at 1,000,000 baud, with 8 bits, no parity and one stop bit. Each byte is a code, and
// acts as it arrives. Waits are sent as idle codes, so no buffer on the way can shorten them.
//
//   8x     Bits 0 to 3 are CS, SCLK, SIN and RST.
//   9x     Bits 0 to 2 pull SCL or CS2, SDA, and MUTE or SEPIN low. On the LC74760, bits 0 to 3
//          raise the mode pins.
//   Ax     Bit 0 takes CS, SCLK and SIN from the host, and bit 1 holds por. It also ends the demo.
//          Until one has come, 8x and 9x are ignored.
//   B0     The board answers 25, 60 or 75.
//   B1     The board answers the sum of the bytes since the last B0 or B1.
//   Cx     In the demo ROM, a pause of 2^x codes.
//   other  Idle. `lc747 send` uses FF.
`default_nettype none
module lc747_bridge #(
    parameter integer CLK_HZ     = 27000000,    // a multiple of 1 MHz, or within 1% of one
    parameter [7:0]   IDENTITY   = 8'h75,       // the last two digits of the chip's name
    parameter         DEMO_FILE  = "demo.hex",
    parameter integer DEMO_CODES = 0            // 0 for no demo
) (
    input wire clk,
    input wire por,

    input  wire rx,  // async
    output wire tx,

    output reg       driving,      // CS, SCLK and SIN are the bridge's, not the host's
    output reg       power_off,    // hold the chip's por
    output reg [3:0] serial_pins,  // {rst_n, sin, sclk, cs_n}
    output reg [3:0] other_pins    // a 1 moves a pin from its resting level
);
  localparam integer BIT_TICKS = (CLK_HZ + 500000) / 1000000;
  localparam [3:0] SERIAL = 4'h8, OTHER = 4'h9, CONTROL = 4'hA;
  localparam [7:0] ASK_IDENTITY = 8'hB0, ASK_SUM = 8'hB1;

  wire       received;
  wire [7:0] rx_byte;
  reg  [7:0] sum;  // of the bytes since the last question
  wire       asked = received && (rx_byte == ASK_IDENTITY || rx_byte == ASK_SUM);
  lc747_uart #(
      .BIT_TICKS(BIT_TICKS)
  ) uart (
      .clk     (clk),
      .por     (por),
      .rx      (rx),
      .received(received),
      .rx_byte (rx_byte),
      .send    (asked),
      .tx_byte (rx_byte[0] ? sum : IDENTITY),
      .tx      (tx)
  );

  wire       demo_valid;
  wire [7:0] demo_code;
  generate
    if (DEMO_CODES > 0) begin : with_demo
      lc747_demo #(
          .FILE      (DEMO_FILE),
          .CODES     (DEMO_CODES),
          .SLOT_TICKS(10 * BIT_TICKS)
      ) demo (
          .clk  (clk),
          .por  (por),
          .valid(demo_valid),
          .code (demo_code)
      );
    end else begin : without_demo
      wire unused = |DEMO_FILE;
      assign {demo_valid, demo_code} = 9'd0;
    end
  endgenerate

  // The first control code from the serial port ends the demo.
  reg        remote;
  wire       from_port = remote || (received && rx_byte[7:4] == CONTROL);
  reg        valid;
  reg  [7:0] code;

  always @(posedge clk) begin
    remote <= !por && from_port;
    valid  <= from_port ? received : demo_valid;
    code   <= from_port ? rx_byte : demo_code;

    if (por || asked) sum <= 8'd0;
    else if (received) sum <= sum + rx_byte;

    if (por) {power_off, driving, serial_pins, other_pins} <= {2'b00, 4'b1111, 4'b0000};
    else if (valid && code[7:4] == SERIAL) serial_pins <= code[3:0];
    else if (valid && code[7:4] == OTHER) other_pins <= code[3:0];
    else if (valid && code[7:4] == CONTROL) {power_off, driving} <= code[1:0];
  end
endmodule
`default_nettype wire
