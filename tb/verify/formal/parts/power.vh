// SPDX-License-Identifier: MIT
// por is high for 8 ticks, where the cores ask for 512. A later por is just another power-up.
assign por = age < 4'd8;
wire awake = !por;
