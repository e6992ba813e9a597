// SPDX-License-Identifier: MIT
#include "tb/verify/coverage/tool/cross.h"

#include <assert.h>
#include <inttypes.h>
#include <stdlib.h>

#include "sim/base/memory.h"

static unsigned values_of(const axis *along) {
  unsigned count = along->count;
  while (!along->count && count < AXIS_MOST_LABELS && along->labels[count]) count++;
  return count;
}

static size_t axes_of(const cross *self) {
  size_t count = 0;
  while (count < CROSS_MOST_AXES && self->axes[count].name) count++;
  return count;
}

static size_t bins_of(const cross *self) {
  size_t bins = 1;
  for (size_t i = 0; i < axes_of(self); i++) bins *= values_of(&self->axes[i]);
  return bins;
}

void cross_hit(cross *self, const unsigned *values) {
  if (!self->hits) self->hits = memory_zeroed(bins_of(self), sizeof *self->hits);
  size_t bin = 0;
  for (size_t i = axes_of(self); i--;) {
    const unsigned count = values_of(&self->axes[i]);
    assert(values[i] < count);
    bin = bin * count + values[i];
  }
  self->hits[bin]++;
}

void cross_finish(cross *self, const char *chip, FILE *out) {
  for (size_t bin = 0; self->name && bin < bins_of(self); bin++) {
    fprintf(out, "functional\t%s %s", chip, self->name);
    size_t rest = bin;
    for (const axis *along = self->axes; along < self->axes + axes_of(self); along++) {
      const size_t count = values_of(along);
      assert(count);
      if (along->count)
        fprintf(out, " %s=%zu", along->name, rest % count);
      else
        fprintf(out, " %s=%s", along->name, along->labels[rest % count]);
      rest /= count;
    }
    fprintf(out, "\t\t%" PRIu64 "\n", self->hits ? self->hits[bin] : 0);
  }
  free(self->hits);
  self->hits = NULL;
}
