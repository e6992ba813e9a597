// SPDX-License-Identifier: MIT
// The expect statement, and its checks of pins and registers.
#include <strings.h>

#include "sim/base/words.h"
#include "sim/engine/pins.h"
#include "tb/bench/contents.h"
#include "tb/bench/script/statements.h"

enum { LARGEST_CODE = 1023 };

static bool expect_pin(script *self, const statement *line, fault *why) {
  if (line->count != 4) return fault_usage(why, "expect pin NAME VALUE");
  const char *name = line->words[2];
  const bool analog = strcasecmp(name, "cvout") == 0;
  lc747_output output = LC747_OUT_KEY;
  uint64_t wanted = 0;
  if (!analog && !output_named(self->part, name, &output, why)) return false;
  const unsigned most = analog ? LARGEST_CODE : lc747_output_value(UINT32_MAX, output);
  if (!word_number(line->words[3], name, most, &wanted, why)) return false;
  if (!self->bench) return true;
  const unsigned found =
      analog ? self->bench->cvout : lc747_output_value(self->bench->outputs, output);
  char now[TIME_TEXT_SIZE];
  return found == wanted ||
         fault_failed(why, NULL, 0, "%s is %u at %s, expected %u", name, found,
                      time_text(self->bench->now, self->clock_hz, now), (unsigned)wanted);
}

static bool expect_reg(script *self, const statement *line, fault *why) {
  if (line->count < 3) return fault_usage(why, "expect reg FIELD=VALUE...");
  contents now = {0};
  if (self->bench && !contents_read(&now, self->bench, "`expect reg`", why)) return false;
  for (size_t i = 2; i < line->count; i++) {
    const lc747_field *field = NULL;
    unsigned wanted = 0;
    if (!field_parse(self->part, line->words[i], &field, &wanted, why)) return false;
    if (!self->bench) continue;
    const held found = contents_field(&now, field);
    char text[3][FIELD_TEXT_SIZE];
    char both[HELD_TEXT_SIZE];
    if (!held_is(found, wanted))
      return fault_failed(why, NULL, 0, "found %s, expected %s",
                          held_text(field_text(field, found.model, text[0]),
                                    field_text(field, found.rtl, text[1]), both),
                          field_text(field, wanted, text[2]));
  }
  return true;
}

bool statement_expect(script *self, const statement *line, fault *why) {
  static const struct {
    const char *name;
    statement_fn *check;
  } checks[] = {{"pin", expect_pin},
                {"read", statement_expect_read},
                {"reg", expect_reg},
                {"text", statement_expect_text}};
  if (line->count < 2)
    return fault_usage(why, "expect pin, expect read, expect reg or expect text");
  bench *on = self->bench;
  if (on && on->rtl && on->config.engines == BENCH_MODEL)
    findings_add(&on->findings, "expect-of-model", on->now,
                 "`expect` checked the model, not the design");
  size_t index = 0;
  return WORD_LOOKUP(line->words[1], "check", checks, &index, why) &&
         checks[index].check(self, line, why);
}
