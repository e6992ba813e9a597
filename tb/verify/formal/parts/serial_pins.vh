// SPDX-License-Identifier: MIT
// The serial pins: free, or else sending the bytes of SEND in one transfer, first byte leftmost.
// They are idle with I2C_SEND. Both only lead a planted bug to where it shows: no proof has them.
`ifdef SEND
localparam [63:0] SENT = `SEND;
reg [6:0] send_step = 7'd0;  // two to a bit
wire sent = SENT >> 8 * send_step[6:4] == 64'd0;
wire [2:0] last_byte = ($clog2(SENT + 1) - 1) / 8;
always @(posedge clk) send_step <= send_step + (age == 4'd15 && !sent);
assign cs_n  = age < 4'd15 || sent;
assign sclk  = send_step[0];
assign sin   = SENT[{last_byte - send_step[6:4], send_step[3:1]}];
assign rst_n = 1'b1;
`elsif I2C_SEND
assign {cs_n, sclk, sin, rst_n} = 4'hF;
`else
assign {cs_n, sclk, sin, rst_n} = {any_cs_n, any_sclk, any_sin, any_rst_n};
`endif
