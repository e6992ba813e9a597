// SPDX-License-Identifier: MIT
// Data for the slicer's tests, and what it should read as. Nothing here calls the model.
#include "tb/tests/support/data_packets.h"

#include <libzvbi.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "tb/tests/support/data_lines.h"

const lc747_data_mode DATA_FORMAT_LIST[DATA_FORMATS] = {
    LC747_MODE_VPS,     LC747_MODE_PDC,     LC747_MODE_UDT,     LC747_MODE_HEADER1,
    LC747_MODE_HEADER2, LC747_MODE_HEADER3, LC747_MODE_HEADER4, LC747_MODE_STATUS1,
    LC747_MODE_STATUS2, LC747_MODE_STATUS3, LC747_MODE_STATUS4, LC747_MODE_WSS,
};

static const uint8_t TEXT_FROM[LC747_MODES] = {
    [LC747_MODE_HEADER1] = 38, [LC747_MODE_HEADER2] = 22, [LC747_MODE_HEADER3] = 30,
    [LC747_MODE_HEADER4] = 14, [LC747_MODE_STATUS1] = 26, [LC747_MODE_STATUS2] = 36,
    [LC747_MODE_STATUS3] = 26, [LC747_MODE_STATUS4] = 36,
};

lc747_service data_service(lc747_data_mode format) {
  if (format == LC747_MODE_WSS) return LC747_WSS;
  return format == LC747_MODE_VPS ? LC747_VPS : LC747_TELETEXT;
}

static bool is_header(lc747_data_mode format) {
  return format >= LC747_MODE_HEADER1 && format <= LC747_MODE_HEADER4;
}

static bool is_format2(lc747_data_mode format) {
  return format == LC747_MODE_PDC || format == LC747_MODE_STATUS1 || format == LC747_MODE_STATUS2;
}

void data_invent(uint8_t data[LC747_LINE_BYTES], lc747_data_mode format, uint64_t *random) {
  for (int i = 0; i < LC747_LINE_BYTES; i++) data[i] = (uint8_t)data_random(random);
  if (format == LC747_MODE_VPS) data[15 - 3] |= 1;  // libzvbi does not draw the last half-bit
  if (format == LC747_MODE_WSS) data[1] &= 0x3F;
  if (data_service(format) != LC747_TELETEXT) return;
  int text_from = is_header(format) ? 14 : 26;
  int hamming_to = is_header(format) || is_format2(format) ? text_from : 13;
  data[0] = is_header(format) ? data[0] & 7 : 0;
  data[1] = is_header(format) ? 0 : 15;
  if (!is_header(format)) data[2] = (data[2] & 1) | (is_format2(format) ? 2 : 0);
  for (int n = 4; n < hamming_to; n++) data[n - 4] = (uint8_t)vbi_ham8(data[n - 4]);
  for (int n = text_from; n <= 45; n++) data[n - 4] = (uint8_t)vbi_par8(data[n - 4] & 0x7F);
}

// Negative for an error. libzvbi's own vbi_unham16p() then shifts a negative number.
static int unham_pair(const uint8_t *pair) {
  int low = vbi_unham8(pair[0]);
  return low < 0 ? low : low + 16 * vbi_unham8(pair[1]);
}

static bool has_address(lc747_data_mode format, const uint8_t *data) {
  int address = unham_pair(data);
  if (is_header(format)) return address >= 0 && address < 8;
  int designation = vbi_unham8(data[2]);
  return address == 30 << 3 && designation >= 0 && designation / 2 == is_format2(format);
}

static bool expect_pdc(uint8_t *bytes, const uint8_t *data) {
  static const uint8_t PAIRS_FROM[] = {16, 18, 20, 22, 14, 24};
  if (vbi_unham8(data[13 - 4]) < 0) return false;
  for (int i = 0; i < 6; i++) {
    int pair = unham_pair(data + PAIRS_FROM[i] - 4);
    if (pair < 0) return false;
    bytes[i] = (uint8_t)vbi_rev8((unsigned)pair);
  }
  bytes[6] = (uint8_t)(vbi_rev8((unsigned)vbi_unham8(data[13 - 4])) | 0x0F);
  bytes[7] = bytes[8] = 0;
  return true;
}

static bool expect_text(uint8_t *bytes, lc747_data_mode format, const uint8_t *data) {
  size_t count = is_header(format) ? 8 : 10;
  const uint8_t *text = data + TEXT_FROM[format] - 4;
  for (size_t i = 0; i < count; i++) {
    if (vbi_unpar8(text[i]) < 0) return false;
    bytes[i] = (uint8_t)vbi_rev8(text[i]);
  }
  memset(bytes + count, 0, (count + 7) / 8);
  return true;
}

bool data_expect(uint8_t bytes[LC747_RESULT_BYTES], lc747_data_mode format, const uint8_t *data) {
  static const uint8_t VPS_ORDER[] = {11, 12, 13, 14, 5, 15};
  static const uint8_t UDT_ORDER[] = {15, 16, 17, 18, 19, 20, 21, 13, 14, 22, 23, 24, 25};
  memset(bytes, 0xFF, LC747_RESULT_BYTES);
  if (data_service(format) == LC747_TELETEXT && !has_address(format, data)) return false;
  switch (format) {
    case LC747_MODE_VPS:
      for (int i = 0; i < 6; i++) bytes[i] = data[VPS_ORDER[i] - 3];
      bytes[6] = 0xFE;
      bytes[7] = 0;
      return true;
    case LC747_MODE_WSS:
      bytes[0] = (uint8_t)vbi_rev8(data[0]);
      bytes[1] = (uint8_t)vbi_rev8(data[1] & 0x3F);
      return true;
    case LC747_MODE_UDT:
      for (int i = 0; i < 13; i++) bytes[i] = (uint8_t)vbi_rev8(data[UDT_ORDER[i] - 4]);
      return true;
    case LC747_MODE_PDC:
      return expect_pdc(bytes, data);
    default:
      return expect_text(bytes, format, data);
  }
}

const char *data_corpus_path(const char *name) {
  static char path[4096];
  const char *corpus = getenv("LC747_CORPUS");
  if (!corpus) return NULL;
  snprintf(path, sizeof path, "%s/%s", corpus, name);
  return access(path, R_OK) == 0 ? path : NULL;
}
