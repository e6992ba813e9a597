// SPDX-License-Identifier: MIT
// Random data for each of the LC74775's formats, and the bytes that its datasheet says a host
// reads. Data is laid out as libzvbi slices it: teletext byte n is data[n - 4], VPS byte n is
// data[n - 3].
#ifndef TB_TESTS_SUPPORT_DATA_PACKETS_H
#define TB_TESTS_SUPPORT_DATA_PACKETS_H

#include <stdbool.h>
#include <stdint.h>

#include "c_model/slicer/data_formats.h"

enum { DATA_FORMATS = 12 };

extern const lc747_data_mode DATA_FORMAT_LIST[DATA_FORMATS];

lc747_service data_service(lc747_data_mode format);

// Error-free data that this format takes.
void data_invent(uint8_t data[LC747_LINE_BYTES], lc747_data_mode format, uint64_t *random);

// The datasheet's output table, by way of libzvbi's Hamming and parity routines. False if the data
// is not of this format or a byte that the output needs has an error.
bool data_expect(uint8_t bytes[LC747_RESULT_BYTES], lc747_data_mode format, const uint8_t *data);

// The path of a file of $LC747_CORPUS, valid until the next call; NULL if there is no such file.
const char *data_corpus_path(const char *name);

#endif
