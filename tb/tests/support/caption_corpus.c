// SPDX-License-Identifier: MIT
// The two broadcast streams of line 21 in the corpus.
#include "tb/tests/support/caption_corpus.h"

#include <stdio.h>
#include <stdlib.h>

#include "sim/base/memory.h"
#include "tb/tests/support/testing.h"

size_t caption_corpus_read(bool field2, uint16_t pairs[CAPTION_CORPUS_PAIRS]) {
  const char *corpus = getenv("LC747_CORPUS");
  if (!corpus || !*corpus) skip();
  char *path = memory_printf("%s/caption/fox-%s.bin", corpus, field2 ? "field2-xds" : "field1");
  FILE *file = fopen(path, "rb");
  free(path);
  assert_non_null(file);
  size_t count = 0;
  for (uint8_t bytes[2]; count < CAPTION_CORPUS_PAIRS && fread(bytes, 2, 1, file) == 1;) {
    pairs[count++] = (uint16_t)(bytes[0] | bytes[1] << 8);
  }
  fclose(file);
  assert_int_equal(count, CAPTION_CORPUS_PAIRS - field2);
  return count;
}
