// SPDX-License-Identifier: MIT
// What the FST and VCD writers share.
#include "sim/wave/format.h"

#include "sim/base/memory.h"

void buffer_grow(buffer *self, size_t more) {
  self->room = 2 * self->size + more + 16;
  self->bytes = memory_resize(self->bytes, self->room, 1);
}

void dump_sink_write(dump_sink *sink, const void *bytes, size_t count) {
  if (count) sink->written += fwrite(bytes, 1, count, sink->out);
}
