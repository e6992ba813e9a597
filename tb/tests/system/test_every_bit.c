// SPDX-License-Identifier: MIT
// Flips each bit of each serial register field, and looks for a scenario in which an output
// changes. The model does the search. The run that shows the change is then co-simulated past it.
#include <string.h>

#include "tb/tests/support/rig.h"
#include "tb/tests/support/testing.h"

typedef struct {
  const char *before, *after;  // the flip comes between them
} scenario;

#define CELLS \
  "text 0 0 \"AN\"; text 0 2 \"Z\" reverse; text 0 3 \"X\" blink; text 1 0 \"N\" reverse; "
#define SHOW "set DSPON=1 HP=24; " CELLS
#define FIELD "wait 1.1 fields"
// Sync comes, goes for 40 lines and comes back, so that each judgment has its turn.
#define COME_AND_GO \
  "video bars; wait 1.1 fields; video off; wait 40 lines; video bars; wait 300 lines"
// Line sync gives way to pulses of 1.4 us.
#define NARROW_SYNC                                                                     \
  "video black; wait 100 lines; video flat; repeat 40; video dc=-570mV; wait 38ticks; " \
  "video dc=0V; wait 1678ticks; end"
#define ROUGH "video bars headswitch=5us spikes=900 noise=14dB; wait 4 fields"

static const scenario lc74725[] = {
    {"set INT=1 VP=10 EG=1 RV=1 HS10=1; " SHOW, "send 90 05; " FIELD},
    {"set VP=10; " SHOW, COME_AND_GO},
    {"", "wait 1ms; send D1; " FIELD},
    {"set INT=1 VP=10 BK0=1; " SHOW, "wait 17 fields"},
    {"set INT=1 VP=10; " SHOW, "wait 17 fields"},
    {NULL, NULL},
};

static const scenario lc74760[] = {
    {"set INT=1 VP=20 BLK=2 SZ1=1; text 8 0 \"9\"; text 10 0 \"B\"; " SHOW, "send 90 45; " FIELD},
    {"set INT=1 BCOL=1", FIELD},
    {"", "wait 1ms; send D1; " FIELD},
    {"set INT=1 VP=20 ATS=1; " SHOW, "wait 17 fields"},
    {NULL, NULL},
};

static const scenario lc74775[] = {
    {"set INT=1 NP1=1 BLK=2 RV=1 LNA=3 LNB=1 LNC=2; text 11 0 \"Z\"; " SHOW, "send 90 45; " FIELD},
    {"set INT=1 NP1=1 BLK=3 RV=1 BCL=1 LNB=1 LNC=2 LNBSEL=1 LNCSEL=1; " SHOW, FIELD},
    {"pin cvcr 600; set BLK=3 CINCTL=1; " SHOW, COME_AND_GO},
    {"set SN=1", COME_AND_GO},
    {"", "wait 1ms; send D1; " FIELD},
    {"", "video bars; wait 1.1 fields; video off; wait 300 lines"},
    {"set SN=1 SJNS=1; " SHOW, ROUGH},
    {"set RN=4 RNE0=1 SJNS=1", "video bars protect; wait 1.2 fields"},
    {"set SN=1", NARROW_SYNC},
    {"", "video bars; wait 1.05 fields; video bars; wait 1 field"},  // a second vertical sync
    {"set INT=1 BK0=1; " SHOW, "wait 17 fields"},
    {NULL, NULL},
};

// Stored, with no effect on any pin. The chips' pages in docs/chips give the reasons.
static const char *const no_effect[] = {"FS", "TSTMOD", "TST"};

static rig *start(lc747_part part, bench_engines engines, const scenario *s,
                  const lc747_field *field, unsigned flip) {
  rig *r = rig_open(
      (bench_config){.part = part, .clock_hz = LC747_CLOCK_DEFAULT_HZ, .engines = engines});
  rig_play(r, "%s", s->before);
  rig_play(r, "set %s=%u", field->name,
           (unsigned)lc747_register(r->bench->chip, field->name) ^ flip);
  return r;
}

static bool outputs_differ(lc747_part part, const scenario *s, const lc747_field *field,
                           unsigned flip) {
  rig *plain = start(part, BENCH_MODEL, s, field, 0);
  rig *flipped = start(part, BENCH_MODEL, s, field, flip);
  const uint64_t first = flipped->bench->now;
  const take *a = rig_record(plain, "%s", s->after);
  const take *b = rig_record(flipped, "%s", s->after);
  const size_t count = a->count < b->count ? a->count : b->count;
  const size_t same =
      scoreboard_compare(&(lc747_block){.cvout = a->cvout, .outputs = a->outputs},
                         &(lc747_block){.cvout = b->cvout, .outputs = b->outputs}, count);
  rig_close(plain);
  rig_close(flipped);
  if (same == count) return false;
  rig *both = start(part, BENCH_COSIM, s, field, flip);
  both->last_tick = first + same + 4000;
  rig_play(both, "%s", s->after);
  assert_true(both->bench->compared > first + same);
  rig_close(both);
  return true;
}

static bool has_no_effect(const lc747_field *field) {
  for (size_t i = 0; i < COUNT_OF(no_effect); i++)
    if (strcmp(field->name, no_effect[i]) == 0) return true;
  return false;
}

static void check_part(lc747_part part, const scenario *scenarios) {
  char wrong[1024] = "";
  const lc747_field *field = NULL;
  for (size_t i = 0; (field = lc747_describe_field(part, i)); i++) {
    // COMMAND1's bits last only for their own transfer; test_attributes draws with them.
    if (field->flags & (LC747_FIELD_ALIAS | LC747_FIELD_I2C) || field->number == 1) continue;
    for (unsigned bit = 0; bit < field->width; bit++) {
      const scenario *s = scenarios;
      while (s->before && !outputs_differ(part, s, field, 1U << bit)) s++;
      if ((s->before == NULL) != has_no_effect(field))
        snprintf(wrong + strlen(wrong), sizeof wrong - strlen(wrong), " %s[%u]", field->name, bit);
    }
  }
  require(!*wrong, "these bits should have an effect and have none, or the reverse:%s", wrong);
}

TEST(every_bit_of_the_lc74725) {
  check_part(LC747_LC74725, lc74725);
}

TEST(every_bit_of_the_lc74760) {
  check_part(LC747_LC74760, lc74760);
}

TEST(every_bit_of_the_lc74775) {
  check_part(LC747_LC74775, lc74775);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_bit_of_the_lc74725),
      cmocka_unit_test(every_bit_of_the_lc74760),
      cmocka_unit_test(every_bit_of_the_lc74775),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
