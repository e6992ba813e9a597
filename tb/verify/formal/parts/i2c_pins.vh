// SPDX-License-Identifier: MIT
// The master's side of the bus: free, or else a START and the byte I2C_SEND at the limits of fast
// mode, and then more clocks, on which SDA is low only to acknowledge. I2C_SEND only leads a planted
// bug to where it shows. No proof is run with it.
localparam integer SCL_LOW = ticks_within(1300), SCL_HIGH = ticks_within(600);
`ifdef I2C_SEND
reg [7:0] master_tick = 8'd0, master_byte = `I2C_SEND;
reg [3:0] master_bit = 4'd14;  // 14 is the idle bus, and 15 the START
reg master_data = 1'b1, master_reads = 1'b0;
always @(posedge clk) begin
  master_tick <= master_tick == SCL_LOW + SCL_HIGH ? 8'd0 : master_tick + 8'd1;
  if (master_tick == SCL_LOW + SCL_HIGH) master_bit <= master_bit == 4'd8 ? 4'd0 : master_bit + 4'd1;
  if (master_tick == 8'd1) begin
    master_data <= master_bit[3] ? master_bit != 4'd15 && !master_reads : master_byte[7];
    if (!master_bit[3]) master_byte <= {master_byte[6:0], 1'b1};
    if (master_bit == 4'd8) master_reads <= 1'b1;
  end
end
wire master_sda = master_data;
assign scl = master_bit >= 4'd14 || master_tick >= SCL_LOW;
`else
wire master_sda = any_sda;
assign scl = any_scl;
`endif
