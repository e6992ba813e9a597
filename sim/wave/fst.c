// SPDX-License-Identifier: MIT
// Writes FST, GTKWave's format: a header, blocks of changes sorted by signal, the widths and the
// names. Debian has no library for it, and the copy inside Verilator is not a public interface.
#include <stdlib.h>
#include <zlib.h>

#include "c_model/lc747.h"
#include "sim/base/memory.h"
#include "sim/wave/format.h"

enum { BLOCK_HEADER = 0, BLOCK_WIDTHS = 3, BLOCK_NAMES = 4, BLOCK_CHANGES = 8 };
enum { NAME_WIRE = 16, NAME_STRING = 21, NAME_SCOPE = 254, NAME_UPSCOPE = 255 };
enum { HEADER_BYTES = 330, VERSION_BYTES = 128, NANOSECONDS = -9 };
enum { BLOCK_BYTES = 4 << 20, EFFORT = 2 };  // of changes before packing; zlib's level

// The changes of one signal in the present block.
typedef struct {
  buffer changes;
  uint32_t last_time;  // an index into the block's times
  size_t first_bit;    // in `values`
} chain;

typedef struct {
  dump_sink *sink;
  buffer names, widths, times, block, packed;
  buffer values, start_values;  // every bit as a character: now, and before the present block
  chain *chains;
  size_t signal_count;
  uint64_t scope_count, name_count, block_count;
  uint64_t first_ns, block_ns, last_ns;
  uint32_t time_count;  // in the present block
  size_t pending;       // bytes in its chains
} fst;

static inline void put_varint(buffer *to, uint64_t value) {
  for (; value > 0x7F; value >>= 7) buffer_byte(to, (unsigned)(value & 0x7F) | 0x80);
  buffer_byte(to, (unsigned)value);
}

// A signed varint, for a value that is not negative.
static void put_positive(buffer *to, uint64_t value) {
  for (; value > 0x3F; value >>= 7) buffer_byte(to, (unsigned)(value & 0x7F) | 0x80);
  buffer_byte(to, (unsigned)value);
}

static void put_64(buffer *to, uint64_t value) {
  for (int shift = 56; shift >= 0; shift -= 8) buffer_byte(to, (unsigned)(value >> shift) & 0xFF);
}

// Compresses into self->packed.
static const buffer *compressed(fst *self, const buffer *from, bool gzip) {
  enum { WINDOW_BITS = 15, GZIP = 16, MEMORY_LEVEL = 8 };
  z_stream stream = {.next_in = from->bytes, .avail_in = (uInt)from->size};
  if (deflateInit2(&stream, EFFORT, Z_DEFLATED, WINDOW_BITS + (gzip ? GZIP : 0), MEMORY_LEVEL,
                   Z_DEFAULT_STRATEGY) != Z_OK) {
    fputs("lc747: out of memory\n", stderr);
    exit(STATUS_SYSTEM);
  }
  self->packed.size = 0;
  stream.avail_out = (uInt)deflateBound(&stream, from->size);
  stream.next_out = buffer_extend(&self->packed, stream.avail_out);
  deflate(&stream, Z_FINISH);
  self->packed.size = stream.total_out;
  deflateEnd(&stream);
  return &self->packed;
}

// Readers tell packed bytes from plain ones by their being fewer.
static const buffer *smaller(fst *self, const buffer *from) {
  enum { NOT_WORTH_IT = 32 };
  if (from->size <= NOT_WORTH_IT) return from;
  return compressed(self, from, false)->size < from->size ? &self->packed : from;
}

static void put_buffer(buffer *to, const buffer *from) {
  buffer_put(to, from->bytes, from->size);
}

// Writes self->block, after its kind and length.
static void write_block(fst *self, unsigned kind) {
  buffer head = {0};
  buffer_byte(&head, kind);
  put_64(&head, self->block.size + 8);
  dump_sink_write(self->sink, head.bytes, head.size);
  dump_sink_write(self->sink, self->block.bytes, self->block.size);
  free(head.bytes);
  self->block.size = 0;
}

// There is no date, so that the same run gives the same file.
static void write_header(fst *self) {
  static const double byte_order_mark = 2.7182818284590452354;
  static const char version[VERSION_BYTES] = "lc747 " LC747_VERSION;
  buffer *block = &self->block;
  put_64(block, self->first_ns);
  put_64(block, self->last_ns);
  buffer_put(block, &byte_order_mark, sizeof byte_order_mark);
  put_64(block, BLOCK_BYTES);
  put_64(block, self->scope_count);
  put_64(block, self->name_count);
  put_64(block, self->signal_count);
  put_64(block, self->block_count);
  buffer_byte(block, (uint8_t)NANOSECONDS);
  buffer_put(block, version, sizeof version);
  while (1 + 8 + block->size < HEADER_BYTES) buffer_byte(block, 0);
  write_block(self, BLOCK_HEADER);
}

static void *create(dump_sink *sink) {
  fst *self = memory_zeroed(1, sizeof *self);
  self->sink = sink;
  write_header(self);  // holds the place
  return self;
}

static void enter(void *context, const char *scope, size_t length) {
  fst *self = context;
  buffer_put(&self->names, (const uint8_t[]){NAME_SCOPE, 0}, 2);  // a module
  buffer_put(&self->names, scope, length);
  buffer_put(&self->names, "\0", 2);  // ends the name, and the module's own, which is empty
  self->scope_count++;
}

static void declare(void *context, const char *leaf, const dump_name *name) {
  fst *self = context;
  buffer_byte(&self->names, name->width == DUMP_TEXT ? NAME_STRING : NAME_WIRE);
  buffer_byte(&self->names, 0);  // no direction
  buffer_put(&self->names, leaf, strlen(leaf));
  if (*name->range) buffer_byte(&self->names, ' ');
  buffer_put(&self->names, name->range, strlen(name->range) + 1);
  put_varint(&self->names, name->width);
  put_varint(&self->names, name->alias ? name->signal + 1 : 0);
  self->name_count++;
  if (name->alias) return;
  put_varint(&self->widths, name->width == DUMP_TEXT ? UINT32_MAX : name->width);
  self->chains = memory_resize(self->chains, self->signal_count + 1, sizeof(chain));
  self->chains[self->signal_count++] = (chain){.first_bit = self->values.size};
  memset(buffer_extend(&self->values, name->width), 'x', name->width);
}

static void leave(void *context) {
  buffer_byte(&((fst *)context)->names, NAME_UPSCOPE);
}

// Each chain, and then an index: the step from one chain's start to the next, or a count of signals
// that have none.
static void put_chains(fst *self) {
  buffer *block = &self->block, index = {0};
  put_varint(block, self->signal_count);
  size_t last_start = block->size;
  buffer_byte(block, 'Z');  // zlib
  uint64_t unchanged = 0;
  for (chain *each = self->chains; each < self->chains + self->signal_count; each++) {
    if (!each->changes.size) {
      unchanged++;
      continue;
    }
    if (unchanged) put_varint(&index, unchanged << 1);
    unchanged = 0;
    put_positive(&index, (block->size - last_start) << 1 | 1);
    last_start = block->size;
    const buffer *stored = smaller(self, &each->changes);
    put_varint(block, stored == &each->changes ? 0 : each->changes.size);
    put_buffer(block, stored);
    free(each->changes.bytes);
    *each = (chain){.first_bit = each->first_bit};
  }
  if (unchanged) put_varint(&index, unchanged << 1);
  put_buffer(block, &index);
  put_64(block, index.size);
  free(index.bytes);
}

static void write_changes(fst *self) {
  buffer *block = &self->block;
  put_64(block, self->block_ns);
  put_64(block, self->last_ns);
  put_64(block, self->pending);
  put_varint(block, self->start_values.size);
  const buffer *stored = smaller(self, &self->start_values);
  put_varint(block, stored->size);
  put_varint(block, self->signal_count);
  put_buffer(block, stored);
  put_chains(self);
  stored = smaller(self, &self->times);
  put_buffer(block, stored);
  put_64(block, self->times.size);
  put_64(block, stored->size);
  put_64(block, self->time_count);
  write_block(self, BLOCK_CHANGES);
  self->block_count++;
  self->times.size = self->pending = self->time_count = 0;
}

static void add_time(fst *self, uint64_t ns) {
  if (!self->time_count) {
    self->block_ns = ns;
    self->start_values.size = 0;
    put_buffer(&self->start_values, &self->values);
  }
  put_varint(&self->times, self->time_count++ ? ns - self->last_ns : ns);
  self->last_ns = ns;
}

static void put_time(void *context, uint64_t ns) {
  fst *self = context;
  if (!self->block_count && !self->time_count) self->first_ns = ns;
  add_time(self, ns);
  if (self->pending + self->times.size < BLOCK_BYTES) return;
  // A block ends at the time at which the next begins.
  write_changes(self);
  add_time(self, ns);
}

static void put_bit(buffer *to, uint64_t wait, char bit) {
  if (bit == '0' || bit == '1')
    put_varint(to, wait << 2 | (unsigned)(bit == '1') << 1);
  else
    put_varint(to, wait << 4 | (bit == 'z' ? 3 : 1));
}

static void put_vector(buffer *to, uint64_t wait, const char *bits, size_t count) {
  unsigned unknown = 0;
  for (size_t i = 0; i < count; i++) unknown |= (unsigned)(bits[i] ^ '0') >> 1;
  put_varint(to, wait << 1 | (unknown != 0));
  if (unknown) {
    buffer_put(to, bits, count);
    return;
  }
  unsigned byte = 0;
  for (size_t i = 0; i < count; i++) {
    byte = byte << 1 | (bits[i] & 1);
    if (i % 8 == 7) buffer_byte(to, byte & 0xFF);
  }
  if (count % 8) buffer_byte(to, byte << (8 - count % 8) & 0xFF);
}

static void change(void *context, dump_signal signal, unsigned width, const char *value,
                   size_t length) {
  fst *self = context;
  chain *to = &self->chains[signal];
  const size_t before = to->changes.size;
  const uint64_t wait = self->time_count - 1 - to->last_time;
  to->last_time = self->time_count - 1;
  if (width == DUMP_TEXT) {
    put_varint(&to->changes, wait << 1);
    put_varint(&to->changes, length);
    buffer_put(&to->changes, value, length);
  } else {
    memcpy(self->values.bytes + to->first_bit, value, width);
    if (width == 1)
      put_bit(&to->changes, wait, *value);
    else
      put_vector(&to->changes, wait, value, width);
  }
  self->pending += to->changes.size - before;
}

static bool end(void *context) {
  fst *self = context;
  if (self->pending) write_changes(self);
  put_64(&self->block, self->widths.size);
  put_64(&self->block, self->signal_count);
  put_buffer(&self->block, smaller(self, &self->widths));
  write_block(self, BLOCK_WIDTHS);
  put_64(&self->block, self->names.size);
  put_buffer(&self->block, compressed(self, &self->names, true));
  write_block(self, BLOCK_NAMES);
  if (fseek(self->sink->out, 0, SEEK_SET) != 0) return false;
  write_header(self);
  self->sink->written -= HEADER_BYTES;
  return true;
}

static void release(void *context) {
  fst *self = context;
  for (size_t i = 0; i < self->signal_count; i++) free(self->chains[i].changes.bytes);
  free(self->chains);
  const buffer all[] = {self->names, self->widths, self->values, self->start_values,
                        self->times, self->block,  self->packed};
  for (size_t i = 0; i < COUNT_OF(all); i++) free(all[i].bytes);
  free(self);
}

const dump_format DUMP_FST = {true, create, enter, declare, leave, put_time, change, end, release};
