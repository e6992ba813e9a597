// SPDX-License-Identifier: MIT
// The rules of docs/spec/host.md for bytes and commands. They run on the pins of three ticks ago,
// so that their state is in step with the core's registers.
reg [3:0] pins_1, pins_2, pins_3, pins_4;
always @(posedge clk)
  {pins_4, pins_3, pins_2, pins_1} <= {pins_3, pins_2, pins_1, por ? 4'hF : {cs_n, sclk, sin, rst_n}};

wire cs_high = pins_3[3], rst_low = !pins_3[0];
wire bit_comes = !cs_high && !rst_low && pins_3[2] && !pins_4[2];

reg [2:0] bits;
reg [6:0] gathered;
reg [7:0] stored;
reg soft_reset;
reg [3:0] V;
reg [4:0] H;
reg recovered = 1'b0;  // CS has been high or RST low

wire [7:0] the_byte = {pins_3[1], gathered};
wire byte_comes = bit_comes && bits == 3'd7;
wire is_character = byte_comes && !soft_reset && stored[7:4] == 4'h9;
wire is_first = byte_comes && !soft_reset && stored[7:4] != 4'h9 && the_byte[7];
wire is_second = byte_comes && !soft_reset && stored[7:4] != 4'h9 && !the_byte[7];
wire is_sysrst = is_first && the_byte[7:4] == 4'hC && the_byte[SYSRST_BIT];
wire is_ramers = is_first && the_byte[7:4] == 4'hC && the_byte[2];

always @(posedge clk) begin
  if (bit_comes) {bits, gathered} <= {bits + 3'd1, the_byte[7:1]};
  if (is_first) stored <= the_byte;
  if (is_sysrst) {soft_reset, stored} <= {1'b1, 8'h80};
  if (rst_low || cs_high) {bits, soft_reset, stored} <= {3'd0, 1'b0, 8'h80};
  if ((rst_low || cs_high) && age >= 4'd3) recovered <= 1'b1;

  if (is_first && the_byte[7:4] == 4'h8) V <= the_byte[3:0];
  if (is_second && stored[7:4] == 4'h8) H <= the_byte[4:0];
  if (is_character && H != 5'd23) H <= H + 5'd1;
  if (is_character && H == 5'd23) {V, H} <= {V == ROWS - 1 ? 4'd0 : V + 4'd1, 5'd0};
  if (por || rst_low || is_sysrst) {V, H} <= 9'd0;
end

`TAP([7:0], data, \chip.part.core.host.data )
`TAP([7:0], command, \chip.part.core.host.command )
`TAP([3:0], row, \chip.part.core.host.cursor.row )
`TAP([4:0], column, \chip.part.core.host.cursor.column )
`TAP([2:0], bit_count, \chip.part.core.host.serial.bit_count )
`TAP(, inner_soft_reset, \chip.part.core.host.commands.soft_reset )

// The core's shift register is a tick ahead of these rules.
wire [2:0] next_bits = rst_low || cs_high ? 3'd0 : bits + bit_comes;
wire [7:0] next_gathered = bit_comes ? the_byte : {gathered, 1'b0};

always @*
  if (recovered) begin
    lemma_bits: assert (bit_count == next_bits && (data ^ next_gathered) >> 8 - next_bits == 8'd0);
    lemma_command:
    assert (command == stored && inner_soft_reset == soft_reset && (!soft_reset || stored == 8'h80));
  end
