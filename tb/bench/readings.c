// SPDX-License-Identifier: MIT
#include "tb/bench/readings.h"

#include <stdlib.h>
#include <string.h>

#include "sim/base/memory.h"

void readings_add(readings *all, const bench *on, const uint8_t *bytes, size_t count, FILE *out) {
  memcpy(all->last, bytes, count);
  all->last_count = count;
  char hex[3 * READINGS_MOST_BYTES + 1] = " ";
  for (size_t i = 0; i < count; i++) snprintf(hex + 3 * i, sizeof hex - 3 * i, " %02X", bytes[i]);
  const char *port = on->config.part == LC747_LC74725 ? "eds" : "i2c";
  const char *meaning = "";
  fprintf(out, "%s:%s\n", port, hex);
  if (*meaning) fprintf(out, "     %s\n", meaning);
  if (++all->total > READINGS_MOST_KEPT) return;
  all->kept = memory_resize(all->kept, all->kept_count + 1, sizeof all->kept[0]);
  all->kept[all->kept_count++] =
      (reading){port, on->now, memory_printf("%s", hex + 1), memory_printf("%s", meaning)};
}

void readings_free(readings *all) {
  for (size_t i = 0; i < all->kept_count; i++) {
    free(all->kept[i].bytes);
    free(all->kept[i].meaning);
  }
  free(all->kept);
}
