// SPDX-License-Identifier: MIT
// libzvbi's raw decoder for one service. It learns its threshold from line to line.
#ifndef TB_TESTS_SUPPORT_ZVBI_READER_H
#define TB_TESTS_SUPPORT_ZVBI_READER_H

#include <libzvbi.h>
#include <stdint.h>

typedef struct {
  vbi_raw_decoder decoder;
  vbi_sliced sliced[2];
} zvbi_reader;

// `service` is one of libzvbi's. The reader sees each line from tick `from` to its end.
void zvbi_open(zvbi_reader *reader, uint32_t clk_hz, unsigned service, unsigned from);
void zvbi_close(zvbi_reader *reader);

// The bytes of a line that is given from the leading edge of sync, valid until the next call. NULL
// if libzvbi finds none.
const uint8_t *zvbi_read(zvbi_reader *reader, const uint8_t *line);

#endif
