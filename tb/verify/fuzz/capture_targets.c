// SPDX-License-Identifier: MIT
// Fuzz targets for logic-analyser captures, and for the meaning of what a host reads from the
// chips.
#include <stdlib.h>
#include <string.h>

#include "sim/host/capture/capture.h"
#include "sim/host/data/caption_text.h"
#include "sim/host/data/meaning.h"
#include "tb/verify/fuzz/fuzz.h"

static bool read_capture(const char *path, const capture_options *options, fault *why) {
  capture *file = capture_open(path, options, why);
  if (!file) return false;
  free(capture_info_text(capture_describe(file)));
  capture_step step = {0};
  bool first = true;
  for (host_state before; !step.last; first = false) {
    before = step.state;
    if (!capture_next(file, &step, why)) break;
    PROMISE(first || step.state.ps >= before.ps);
    PROMISE(first || step.last || step.went_unknown || step.state.levels != before.levels);
  }
  capture_close(file);
  return step.last;
}

// The LC74760's pins are among those of the other two.
static bool read_for_each_part(const char *path, capture_options options, fault *why) {
  options.part = LC747_LC74725;
  const bool good = read_capture(path, &options, why);
  options.part = LC747_LC74775;
  return read_capture(path, &options, why) || good;
}

bool fuzz_vcd(const fuzz_input *input, fault *why) {
  return read_for_each_part(input->path, (capture_options){.format = CAPTURE_VCD}, why);
}

bool fuzz_capture_csv(const fuzz_input *input, fault *why) {
  const capture_options told = {LC747_LC74760, "cs=D0,sclk=D1,sin=D2", 1000000, CAPTURE_CSV};
  const bool good = read_capture(input->path, &told, why);
  return read_for_each_part(input->path, (capture_options){.format = CAPTURE_CSV}, why) || good;
}

// The input brings along what sigrok-cli would say of it: see sigrok.c.
bool fuzz_session(const fuzz_input *input, fault *why) {
  return read_for_each_part(input->path, (capture_options){.format = CAPTURE_SIGROK}, why);
}

// The input is the map. It brings a file "capture" along, whose format is told from its content.
bool fuzz_channel_map(const fuzz_input *input, fault *why) {
  return read_for_each_part("capture", (capture_options){.map = input->text}, why);
}

// The first byte is the mode, and the rest is the read.
bool fuzz_read_meaning(const fuzz_input *input, fault *why) {
  if (!input->size) return fault_input(why, NULL, 0, "expected a mode");
  char text[MEANING_MAX];
  meaning_of_read(text, input->bytes[0], input->bytes + 1, input->size - 1);
  PROMISE(*text && strlen(text) < MEANING_MAX - 1 && fuzz_is_utf8(text));
  return true;
}

// Not cut short, and well-formed.
static bool is_whole(const caption_words *words) {
  return strlen(words->text) < sizeof words->text - 1 && fuzz_is_utf8(words->text);
}

// Bit 7 asks for the wrong parity, so that most mutations leave a byte that the decoder takes.
static uint8_t on_air(uint8_t byte) {
  return __builtin_parity(byte & 0x7F) ? byte : byte ^ 0x80;
}

// Each pair of bytes goes to the present field. A pair of line ends swaps the fields. After XDS's
// end code, '=' stands for the right checksum, which a mutation would seldom hit.
bool fuzz_captions(const fuzz_input *input, fault *why) {
  (void)why;
  caption_text text = {0};
  caption_meaning meaning;
  bool field2 = false;
  unsigned sum = 0;
  for (size_t i = 0; i + 1 < input->size; i += 2) {
    const uint8_t *pair = input->bytes + i;
    field2 ^= pair[0] == '\n' && pair[1] == '\n';
    if (pair[0] < CAPTION_XDS_END && pair[0] % 2) sum = 0;
    sum += pair[0];
    const uint8_t second = pair[0] == CAPTION_XDS_END && pair[1] == '=' ? -sum % 128 : pair[1];
    sum += second;
    caption_text_feed(&text, field2, on_air(pair[0]), on_air(second), &meaning);
    PROMISE(*meaning.pair.text && is_whole(&meaning.pair) && is_whole(&meaning.message));
  }
  while (caption_text_flush(&text, &meaning.message)) PROMISE(is_whole(&meaning.message));
  return true;
}
