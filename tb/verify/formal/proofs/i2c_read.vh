// SPDX-License-Identifier: MIT
// While the master reads, the result does not change, and each bit sent is that result's, whatever
// the slicer finds meanwhile. The bus may have any timing.
`include "parts/power.vh"
`include "parts/serial_pins.vh"
`include "parts/i2c_pins.vh"
assign sda = master_sda;

`TAP(, reset, \core.host.reset )
`TAP(, reading, \core.services.reading )
`TAP(, unread, \core.services.unread )
`TAP(, send_bit, \core.services.send_bit )
`TAP(, byte_done, \core.services.byte_done )
`TAP(, drive, \core.services.slave.drive )
`TAP(, shown_bank, \core.services.results.shown_bank )
`TAP([3:0], shown_format, \core.services.results.shown_format )
`TAP([1:0], source, \core.services.results.source )
`TAP([3:0], source_slot, \core.services.results.source_slot )
`TAP([2:0], source_position, \core.services.results.source_position )
`TAP([4:0], address, \core.services.results.entries.watched )
`TAP([8:0], content, \core.services.results.entries.kept )

wire [14:0] result = {unread, shown_bank, shown_format, address[4] == shown_bank ? content : 9'd0};
reg [14:0] result_was;
reg was_reading;

// The slicer is cut out of this proof. byte_gap.vh proves that the real one keeps this gap.
reg [2:0] bytes_past;
reg gaps_kept = 1'b1;

always @(posedge clk) begin
  result_was  <= result;
  was_reading <= reading && awake;
  bytes_past  <= {bytes_past[1:0], byte_done && awake};
  if (awake && byte_done && bytes_past != 3'd0) gaps_kept <= 1'b0;
end

wire [7:0] value = content[7:0];
wire [3:0] by_source = {content[8], value[~source_position], 2'b10};

always @*
  if (awake && reading) begin
    if (was_reading) result_is_frozen: assert (result == result_was);
    if (gaps_kept && drive && address == {shown_bank, source_slot})
      bit_is_the_results: assert (send_bit == (!unread || by_source[source]));
  end
