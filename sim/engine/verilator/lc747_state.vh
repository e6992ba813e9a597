// SPDX-License-Identifier: MIT
// The part of the probe that finds each item of c_model/library/state.c in this project's cores.
// Where a core keeps one in another form, or a tick late, the value here is the specification's.
// Each item takes one line, whose number is its index.
`define STATE(name, value) probed_state[`__LINE__] = 32'(value);
`define UNDEFINED 32'h80000000
`define SEP `CORE.separator
`define LOOP `CORE.separator.loop_filter
`define GENERATOR `CORE.raster.generator
`define FSC `CORE.encoder.subcarrier
`define CAPTION `CORE.caption.slicer
`define DATA `CORE.services

`ifdef LC74760
// The model cannot tell what the burst was in the tick before a mode pin changed.
reg [2:0] colour_was;
always @(posedge clk) colour_was <= {`CORE.raster.pal, `CORE.raster.fsc};
`define BURST(value) (colour_was == {`CORE.raster.pal, `CORE.raster.fsc} ? 32'(value) : `UNDEFINED)
`else
`define BURST(value) value
`endif

// The core's runs two ticks late.
function [31:0] subcarrier_phase();
  if (`FSC.stop_1) subcarrier_phase = 0;
  else if (`FSC.stop_2 || `FSC.fsc_1 != `FSC.fsc_2) subcarrier_phase = `UNDEFINED;
  else subcarrier_phase = {8'd0, `FSC.fine_phase + (`FSC.increment << 1)};
endfunction

`ifdef LC74775
// {error, value} of a wanted byte
function [8:0] result(input [3:0] slot);
  result = `DATA.results.entries[{`DATA.results.current_bank, slot}];
  if (`DATA.results.current_format == 4'd1) result[7:0] = result[7:0] >> 4;  // PDC
  if (`DATA.results.current_format == 4'd12 && slot == 4'd1) result[1:0] = 2'd0;  // WSS
endfunction
`endif

// verilator lint_off WIDTH
always @*
  if (probe) begin
    `STATE(host.command, `CORE.host.command)
    `STATE(host.soft_reset, `CORE.host.commands.soft_reset)
    `STATE(host.reset, `CORE.host.reset)
    `STATE(erase.running, `CORE.host.vram.erasing)
    `STATE(erase.address, `CORE.host.vram.erase_address)

    `STATE(separator.sum, `SEP.slice.filter.sum)
    `STATE(separator.diff, `SEP.slice.diff)
    `STATE(separator.low, `SEP.slice.low)
    `STATE(separator.run_length, `SEP.slice.run_length)
    `STATE(separator.slice_level, `SEP.slice.slice_level)
    `STATE(separator.learn, `SEP.slice.learn)
    `STATE(separator.porch_due, `SEP.slice.porch_due)
    `STATE(separator.blind, `SEP.slice.blind)
    `STATE(separator.porch_high, `SEP.edge_gate.porch_high)
    `STATE(separator.porch_sunk, `SEP.edge_gate.porch_sunk)
    `STATE(separator.edge_early, `SEP.edge_gate.edge_early)
    `STATE(separator.edge_seen, `SEP.edge_gate.edge_seen)
    `STATE(separator.lift, `SEP.edge_gate.lift)
    `STATE(separator.phase, `SEP.oscillator.phase)
    `STATE(separator.correction, $signed(`LOOP.correction))
    `STATE(separator.period, $signed(`LOOP.period + (`LOOP.integrate ? `LOOP.period_change : 1'b0)))
    `STATE(separator.pulse_seen, `SEP.detector.pulse_seen)
    `STATE(separator.on_time, `SEP.detector.on_time)
    `STATE(separator.disturbed, `SEP.detector.disturbed)
    `STATE(separator.stray_count, `SEP.detector.stray_count)
    `STATE(separator.stray_far, `SEP.detector.stray_far)
    `STATE(separator.measuring, `SEP.detector.measuring)
    `STATE(separator.x, `SEP.x)
    `STATE(separator.in_pulse, `SEP.widths.in_pulse)
    `STATE(separator.solid, `SEP.widths.solid)
    `STATE(separator.wide, `SEP.widths.wide)
    `STATE(separator.kind, `SEP.widths.kind)
    `STATE(separator.group_age, `SEP.widths.group_age)
    `STATE(separator.sepin_was, `SEP.fields.sepin_was)
    `STATE(separator.confirmed, `SEP.fields.confirmed)
    `STATE(separator.half_line, `SEP.fields.half_line)
    `STATE(separator.vertical_due, `SEP.fields.vertical_due)
    `STATE(separator.whole, `SEP.fields.whole)
    `STATE(separator.predicting, `SEP.fields.predicting)
    `STATE(separator.counted, `SEP.fields.counted)
    `STATE(separator.field_length, `SEP.fields.field_length)
    `STATE(separator.line, `SEP.line)
    `STATE(separator.field2, `SEP.field2)
    `STATE(separator.lines625, `SEP.lines625)
    `STATE(separator.blanking, `SEP.blanking)
    `STATE(separator.hit_count, `SEP.lock.hit_count)
    `STATE(separator.coast_count, `SEP.lock.coast_count)
    `STATE(separator.found, `SEP.lock.found)
    `STATE(separator.tracking, `SEP.lock.tracking)
    `STATE(separator.steady, `SEP.lock.steady)
    `STATE(separator.locked, `SEP.locked)
    `STATE(separator.searching, `SEP.lock.searching)

`ifndef LC74760
    `STATE(status.edges, `CORE.status.edges)
    `STATE(status.sync_seen, `CORE.status.sync_seen)
    `STATE(status.debounce_count, `CORE.status.debounce_count - 1)
    `STATE(status.judged, `CORE.status.judged)
`endif

    `STATE(generator.x, `GENERATOR.x)
    `STATE(generator.line, `GENERATOR.line)
    `STATE(generator.field2, `GENERATOR.field2)
    `STATE(generator.lines625, `GENERATOR.lines625)
    `STATE(generator.non_interlaced, `GENERATOR.non_interlaced)
    `STATE(raster.internal, `CORE.raster.internal)
    `STATE(raster.genlock, `CORE.raster.genlock)
    `STATE(raster.x, `CORE.raster.x)
    `STATE(raster.line, `CORE.raster.line)
    `STATE(raster.field2, `CORE.raster.field2)
    `STATE(raster.lines625, `CORE.raster.lines625)
    `STATE(raster.pal_switch, `CORE.raster.pal_switch)
    `STATE(raster.fields, `CORE.raster.fields)
    `STATE(subcarrier.phase, subcarrier_phase())

`ifdef LC74725
    `STATE(caption.line_gate, `CORE.caption.ln21)
    `STATE(caption.running, `CORE.caption.running)
    `STATE(caption.quarter_line, `CAPTION.quarter_line)
    `STATE(caption.phase, `CAPTION.phase)
    `STATE(caption.sample_count, `CAPTION.sample_count)
    `STATE(caption.diff, `CAPTION.diff)
    `STATE(caption.level, `CAPTION.level)
    `STATE(caption.lowpass, `CAPTION.lowpass)
    `STATE(caption.since_edge, `CAPTION.since_edge)
    `STATE(caption.matches, `CAPTION.run_in_matches)
    `STATE(caption.sum, `CAPTION.sum)
    `STATE(caption.rejected, `CAPTION.rejected)
    `STATE(caption.accepted, `CAPTION.accepted)
    `STATE(caption.word, `CAPTION.word)
    `STATE(caption.buffer, `CORE.caption.buffer)
    `STATE(caption.sclk_has_risen, `CORE.caption.sclk_has_risen)
`endif

`ifdef LC74775
    `STATE(i2c.scl, `DATA.slave.scl_high)
    `STATE(i2c.sda, `DATA.slave.sda_high)
    `STATE(i2c.timer, `DATA.slave.timer)
    `STATE(i2c.role, `DATA.slave.role)
    `STATE(i2c.count, `DATA.slave.count)
    `STATE(i2c.shift, `DATA.slave.shift)
    `STATE(i2c.index, `DATA.slave.index)
    `STATE(i2c.command, `I2C_REGISTERS.command inside {[5:9]} ? {4'hF, `I2C_REGISTERS.command} : 0)
    `STATE(i2c.sda_oe, `DATA.slave.pull_sda)

    `STATE(data.stage, `DATA.slicer.stage)
    `STATE(data.format, `DATA.modes.format)
    `STATE(data.level, `DATA.slicer.slice_level.level)
    `STATE(data.sample, `DATA.slicer.slice_level.sample)
    `STATE(data.margin, `DATA.slicer.slice_level.margin)
    `STATE(data.phase, `DATA.slicer.element_clock.phase)
    `STATE(data.history, `DATA.slicer.start_code.history)
    `STATE(data.run_in_seen, `DATA.slicer.start_code.run_in_seen)
    `STATE(data.doubt_seen, `DATA.slicer.start_code.doubt_seen)
    `STATE(data.doubts, `DATA.slicer.doubts)
    `STATE(data.pending, `DATA.modes.pending)
    `STATE(data.unread, `DATA.modes.unread)
    `STATE(data.data_available, `DATA.modes.data_available)
    `STATE(data.fallback_timer, `DATA.modes.fallback_timer)
    `STATE(data.output_bit, `DATA.results.send_bit)
    `STATE(result.present, `DATA.results.have_current)
    `STATE(result.format, `DATA.results.current_format)
    `STATE(result.byte0, result(0))
    `STATE(result.byte1, result(1))
    `STATE(result.byte2, result(2))
    `STATE(result.byte3, result(3))
    `STATE(result.byte4, result(4))
    `STATE(result.byte5, result(5))
    `STATE(result.byte6, result(6))
    `STATE(result.byte7, result(7))
    `STATE(result.byte8, result(8))
    `STATE(result.byte9, result(9))
    `STATE(result.byte10, result(10))
    `STATE(result.byte11, result(11))
    `STATE(result.byte12, result(12))
`endif

    `STATE(pulses.sync_tip, `GENERATOR.sync_tip)
    `STATE(pulses.hsync, `GENERATOR.hsync)
    `STATE(pulses.vsync, `GENERATOR.vsync)
    `STATE(windows.active_video, `CORE.raster.active_video)
    `STATE(windows.back_porch, `BURST(`CORE.raster.back_porch))
    `STATE(windows.burst_gate, `BURST(`CORE.raster.burst_gate))
    `STATE(text.in_row, `CORE.text.in_row)
    `STATE(text.row, `CORE.text.row)
    `STATE(text.in_cell, `CORE.text.in_cell)
    `STATE(text.attributes, `CORE.text.attributes)
    `STATE(text.transparent, `CORE.text.transparent)
    `STATE(text.foreground, `CORE.text.foreground)
    `STATE(text.neighbour4, `CORE.text.neighbour4)
    `STATE(text.neighbour8, `CORE.text.neighbour8)
  end
// verilator lint_on WIDTH
