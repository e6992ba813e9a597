// SPDX-License-Identifier: MIT
// What a file format gives to dump.c, and the byte buffer that both formats use.
#ifndef SIM_WAVE_FORMAT_H
#define SIM_WAVE_FORMAT_H

#include <stdio.h>
#include <string.h>

#include "sim/wave/dump.h"

typedef struct {
  uint8_t *bytes;
  size_t size, room;
} buffer;

void buffer_grow(buffer *self, size_t more);

// Adds `count` bytes, for the caller to fill in.
static inline uint8_t *buffer_extend(buffer *self, size_t count) {
  if (!self->bytes || self->room - self->size < count) buffer_grow(self, count);
  self->size += count;
  return self->bytes + self->size - count;
}

static inline void buffer_put(buffer *self, const void *bytes, size_t count) {
  if (count) memcpy(buffer_extend(self, count), bytes, count);
}

static inline void buffer_byte(buffer *self, unsigned byte) {
  *buffer_extend(self, 1) = (uint8_t)byte;
}

// A format writes to `out`, and leaves errors in the stream.
typedef struct {
  FILE *out;
  uint64_t written;
} dump_sink;

void dump_sink_write(dump_sink *sink, const void *bytes, size_t count);

// The functions are called in this order; `time` and `change` repeat, and `release` may come early.
typedef struct {
  bool seeks;
  void *(*create)(dump_sink *sink);
  void (*enter)(void *self, const char *scope, size_t length);
  void (*declare)(void *self, const char *leaf, const dump_name *name);
  void (*leave)(void *self);
  void (*time)(void *self, uint64_t ns);
  void (*change)(void *self, dump_signal signal, unsigned width, const char *value, size_t length);
  bool (*end)(void *self);  // false, with errno, if a seek failed
  void (*release)(void *self);
} dump_format;

extern const dump_format DUMP_FST, DUMP_VCD;

#endif
