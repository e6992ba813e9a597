// SPDX-License-Identifier: MIT
// While the master reads, the result does not change, and each bit sent is that result's, whatever
// the slicer finds meanwhile. The bus may have any timing.
`include "parts/power.vh"
`include "parts/serial_pins.vh"
`include "parts/i2c_pins.vh"
assign sda = master_sda;

`TAP(, reset, \chip.part.core.host.reset )
`TAP(, reading, \chip.part.core.services.reading )
`TAP(, unread, \chip.part.core.services.unread )
`TAP(, send_bit, \chip.part.core.services.send_bit )
`TAP(, byte_done, \chip.part.core.services.byte_done )
`TAP(, drive, \chip.part.core.services.slave.drive )
`TAP(, current_bank, \chip.part.core.services.results.current_bank )
`TAP([3:0], current_format, \chip.part.core.services.results.current_format )
`TAP([1:0], source, \chip.part.core.services.results.source )
`TAP([3:0], source_slot, \chip.part.core.services.results.source_slot )
`TAP([2:0], source_position, \chip.part.core.services.results.source_position )
`TAP([4:0], address, \chip.part.core.services.results.entries.watched )
`TAP([8:0], content, \chip.part.core.services.results.entries.kept )

wire [14:0] result = {
  unread, current_bank, current_format, address[4] == current_bank ? content : 9'd0
};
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
    if (gaps_kept && drive && address == {current_bank, source_slot})
      bit_is_the_results: assert (send_bit == (!unread || by_source[source]));
  end
