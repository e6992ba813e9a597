// SPDX-License-Identifier: MIT
// Turns times into ticks and frequencies into steps. Include it inside a module that has CLK_HZ.

// round(amount * times / over), halves up, with 64 bits in between.
function integer scaled(input [31:0] amount, input [31:0] times, input [31:0] over);
  // verilator lint_off UNUSED
  reg [63:0] quotient;  // only the low half is returned
  // verilator lint_on UNUSED
  begin
    quotient = ({32'd0, amount} * {32'd0, times} + {33'd0, over[31:1]}) / {32'd0, over};
    scaled   = quotient[31:0];
  end
endfunction

// A time within a line, in ticks. It has the width of a raster's x.
function [11:0] ticks(input integer ns);
  ticks = line_sized(scaled(ns, CLK_HZ, 1000000000));
endfunction

// The length of a line, in ticks.
function [11:0] line_ticks(input with_625_lines);
  line_ticks = line_sized(with_625_lines ? scaled(CLK_HZ, 1, 15625) : scaled(CLK_HZ, 286, 4500000));
endfunction

// What a phase accumulator of `phase_bits` adds in each tick, to wrap at `hz`.
function integer step(input integer hz, input integer phase_bits);
  step = scaled(hz, 1 << phase_bits, CLK_HZ);
endfunction

// verilator lint_off UNUSED
function [11:0] line_sized(input integer tick_count);
  line_sized = tick_count[11:0];
endfunction
// verilator lint_on UNUSED
