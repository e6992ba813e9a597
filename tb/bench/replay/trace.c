// SPDX-License-Identifier: MIT
#include "tb/bench/replay/trace.h"

enum { ANSWER_OUTPUTS = LC747_OUT_SDA_OE | LC747_OUT_CPDT | LC747_OUT_CPDT_OE };

static bool ran(void *context, const bench_block *block, fault *why) {
  trace *self = context;
  const host_levels driven = host_driven(self->bench->chip);
  const uint32_t *outputs = block->pins.outputs;
  for (size_t i = 0; i < block->count; i++) {
    if (i && !((outputs[i] ^ outputs[i - 1]) & ANSWER_OUTPUTS)) continue;
    const host_state state = {ps_of_count(block->first_tick + i, self->bench->config.clock_hz),
                              host_with_outputs(driven, outputs[i])};
    if (!vcd_writer_put(&self->writer, state, why)) return false;
  }
  return true;
}

bool trace_attach(trace *self, bench *to, const char *path, fault *why) {
  self->bench = to;
  if (!vcd_writer_open(&self->writer, path, to->config.part, why)) return false;
  bench_listen(to, (bench_listener){.context = self, .ran = ran});
  return true;
}

bool trace_commit(trace *self, fault *why) {
  const bench *on = self->bench;
  return (on->now || vcd_writer_put(&self->writer, (host_state){0, host_driven(on->chip)}, why)) &&
         vcd_writer_commit(&self->writer, ps_of_count(on->now, on->config.clock_hz), why);
}

void trace_discard(trace *self) {
  out_file_discard(&self->writer.file);
}
