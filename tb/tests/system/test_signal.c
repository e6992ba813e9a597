// SPDX-License-Identifier: MIT
// Measures the composite video that each chip makes in each standard. Expected values are those of
// ITU-R BT.470 and the datasheets. Every run is co-simulated.
#include "tb/tests/support/scope.h"
#include "tb/tests/support/testing.h"

static const double LEVEL_TOLERANCE_MV = 4;
static const double HUE_TOLERANCE = 5;
enum { A_PICTURE_LINE = 100 };

typedef struct {
  unsigned lines;
  double line_hz, line_tolerance;  // the tolerance is a share
  unsigned group;                  // pulses in each group of the field sync
  double sync_tolerance_us, equalising_us;
  double blanking_end_us[2], front_porch_us[2];  // least and most
} line_system;

static const line_system M = {525, 15734.264, 3e-6, 6, 0.1, 2.3, {9.2, 10.3}, {1.27, 2.22}};
static const line_system B = {625, 15625, 1e-6, 5, 0.2, 2.35, {10.2, 10.8}, {1.2, 1.8}};

typedef struct {
  const line_system *system;
  double subcarrier_hz;  // 0 for no colour
  bool pal;
  double burst_start_us, burst_cycles;  // +- 0.1 us and +- 1
} standard;

static const standard NTSC = {&M, 3579545, false, 5.3, 9};
static const standard PAL = {&B, 4433618.75, true, 5.6, 10};
static const standard PAL_M = {&M, 3575611.49, true, 5.8, 9};
static const standard PAL_N = {&B, 3582056.25, true, 5.6, 9};
static const standard PAL60 = {&M, 4433618.75, true, 5.3, 10};
static const standard NTSC443 = {&M, 4433618.75, false, 5.3, 10};
static const standard SECAM = {&B, 0, false, 0, 0};

enum { ANY_HUE, BLUE_ONLY, BLUE_OR_GREEN };
typedef struct {
  lc747_part part;
  const char *setup;
  const standard *standard;
  int hues;
} mode;

// In bytes, so that these do not rest on the table of field names.
static const mode modes[] = {
    {LC747_LC74725, "send D1 00", &NTSC, BLUE_OR_GREEN},
    {LC747_LC74725, "send D1 02", &PAL_M, BLUE_ONLY},
    {LC747_LC74760, "send D1 E0", &NTSC, ANY_HUE},
    {LC747_LC74760, "send D1 EE", &PAL, ANY_HUE},
    {LC747_LC74760, "send D1 E4", &PAL_M, ANY_HUE},
    {LC747_LC74760, "send D1 E6", &PAL_N, ANY_HUE},
    {LC747_LC74760, "send D1 EC", &PAL60, ANY_HUE},
    {LC747_LC74760, "send D1 E8", &NTSC443, ANY_HUE},
    {LC747_LC74760, "send D1 EB", &SECAM, ANY_HUE},
    {LC747_LC74760, "pin lines625 1; pin pal 1; pin fsc443 1; send D1", &PAL, ANY_HUE},
    {LC747_LC74760, "pin pal 1; send D1 E2", &PAL_N, ANY_HUE},
    {LC747_LC74760, "pin secam 1; pin lines625 1; send D1", &SECAM, ANY_HUE},
    {LC747_LC74775, "send D1", &NTSC, BLUE_ONLY},
    {LC747_LC74775, "send DD", &PAL, ANY_HUE},
    {LC747_LC74775, "send D9", &PAL60, ANY_HUE},
};

static double degrees_apart(double a, double b) {
  return fabs(remainder(a - b, 360));
}

static void check_pulses(const char *name, const scope *view, size_t field,
                         const line_system *system) {
  const scope_pulse *broad = &view->pulses[view->fields[field].first_broad];
  const scope_pulse *next = &view->pulses[view->fields[field + 1].first_broad];
  const double half_line_us = 0.5e6 / system->line_hz;
  for (const scope_pulse *pulse = broad; pulse < next; pulse++) {
    const double width_us = pulse->width * 1e6;
    const size_t index = (size_t)(pulse - broad);
    if (index < system->group)
      require_near(name, half_line_us - width_us, 4.7, 0.1);
    else if (index < (size_t)2 * system->group || next - pulse <= system->group)
      require_near(name, width_us, system->equalising_us, 0.1);
    else
      require_near(name, width_us, 4.7, system->sync_tolerance_us);
  }
}

static void check_blanking(const char *name, const scope *view, const line_system *system) {
  const double per_us = view->take->clock_hz / 1e6;
  const size_t *lines = view->fields[0].lines;
  const uint16_t *line = view->take->cvout + lines[A_PICTURE_LINE];
  const size_t length = lines[A_PICTURE_LINE + 1] - lines[A_PICTURE_LINE];
  size_t begin = (size_t)(8.8 * per_us);  // after any burst
  const uint16_t pedestal = line[begin];
  while (line[begin] == pedestal) begin++;
  size_t end = length;
  while (line[end - 1] == pedestal) end--;
  const double begin_us = (double)begin / per_us;
  const double porch_us = (double)(length - end) / per_us;
  require(begin_us >= system->blanking_end_us[0] && begin_us <= system->blanking_end_us[1] &&
              porch_us >= system->front_porch_us[0] && porch_us <= system->front_porch_us[1],
          "%s: the picture begins at %.2f us and ends %.2f us early", name, begin_us, porch_us);
}

// A line is a whole number of ticks, so only a clock such as 27 MHz can meet the standards' own
// tolerance on the line rate. At any other it must be the nearest number.
static void check_timing(const char *name, const scope *view, const line_system *system) {
  const double clock_hz = view->take->clock_hz;
  const double line = clock_hz / system->line_hz;
  const double tolerance = clock_hz == 27e6 ? line * system->line_tolerance : 0.5;
  require(view->field_count >= 3, "%s: only %zu fields", name, view->field_count);
  require(view->fields[0].mid_line != view->fields[1].mid_line, "%s: not interlaced", name);
  for (size_t i = 0; i < 2; i++) {
    const scope_field *field = &view->fields[i];
    for (size_t n = 1; n < field->line_count; n++)
      require_near(name, field->lines[n] - field->lines[n - 1], line, tolerance);
    const size_t ticks =
        view->pulses[field[1].first_broad].start - view->pulses[field->first_broad].start;
    require_near(name, (double)ticks / round(line), system->lines / 2.0, 0.001);
    check_pulses(name, view, i, system);
  }
  check_blanking(name, view, system);
}

static scope_sine burst_of(const scope *view, size_t field, size_t line, const standard *s) {
  const double from = s->burst_start_us + 0.2;
  return scope_fit(view, scope_window_at(view, field, line, from, from + 1.8), s->subcarrier_hz);
}

static void check_burst_gate(const char *name, const scope *view, const standard *s) {
  const scope_window porch = scope_window_at(view, 0, A_PICTURE_LINE, 4.9, 9.0);
  const uint16_t *codes = view->take->cvout;
  size_t begin = porch.first;
  size_t end = porch.first + porch.count;
  while (begin < end && codes[begin] == codes[porch.first]) begin++;
  while (end > begin && codes[end - 1] == codes[porch.first]) end--;
  if (!s->subcarrier_hz) {
    require(begin == end, "%s has a burst", name);
    return;
  }
  const double clock_hz = view->take->clock_hz;
  require_near(name, (double)(begin - view->fields[0].lines[A_PICTURE_LINE]) / clock_hz * 1e6,
               s->burst_start_us, 0.1);
  require_near(name, (double)(end - begin) / clock_hz * s->subcarrier_hz, s->burst_cycles, 1);
}

// An error of frequency shows as a steady turn of the burst against the standard's subcarrier. An
// error of a whole line rate would not, but the background would then fit badly.
static void check_subcarrier(const char *name, const scope *view, const standard *s) {
  enum { FIRST = 20, LAST = 240 };
  double turned = 0;
  for (size_t line = FIRST; line < LAST; line += 2)
    turned +=
        remainder(burst_of(view, 0, line + 2, s).degrees - burst_of(view, 0, line, s).degrees, 360);
  const double error_hz = turned / 360 * s->system->line_hz / (LAST - FIRST);
  require_near(name, error_hz, 0, 10);
  const scope_window active = scope_window_at(view, 0, A_PICTURE_LINE, 12, 60);
  const scope_range range = scope_levels(view, active);
  require_near(name, scope_fit(view, active, s->subcarrier_hz).peak_mv,
               (range.high_mv - range.low_mv) / 2, 8);
  for (size_t line = FIRST; line < LAST; line++)
    require_near(
        name,
        degrees_apart(burst_of(view, 1, line, s).degrees, burst_of(view, 1, line + 1, s).degrees),
        s->pal ? 90 : 0, 5);
}

static void check_standard(const mode *m, uint32_t clock_hz) {
  rig *r = rig_open((bench_config){.part = m->part, .clock_hz = clock_hz, .engines = BENCH_COSIM});
  rig_play(r, "%s", m->setup);
  rig_play(r, "wait 250 lines");
  const take *t = rig_record(r, "wait 2.3 fields");
  const scope *view = scope_view(t, t->cvout);
  check_timing(r->name, view, m->standard->system);
  check_burst_gate(r->name, view, m->standard);
  if (m->standard->subcarrier_hz) check_subcarrier(r->name, view, m->standard);
  rig_close(r);
}

TEST(timing_and_subcarrier_in_every_standard) {
  EACH(mode, m, modes) check_standard(m, 27000000);
}

TEST(timing_and_subcarrier_at_other_clocks) {
  static const size_t chosen[] = {1, 3, 12};
  EACH(size_t, i, chosen) {
    check_standard(&modes[*i], 28636364);
    check_standard(&modes[*i], 48000000);
  }
}

TEST(non_interlaced_fields_have_263_or_313_lines) {
  static const struct {
    lc747_part part;
    const char *setup;
    size_t lines;
  } cases[] = {{LC747_LC74725, "send C0 20 D1", 263},
               {LC747_LC74760, "send C0 40 D1", 263},
               {LC747_LC74760, "send C0 40 D1 EE", 313},
               {LC747_LC74775, "send D3", 263},
               {LC747_LC74775, "send DF", 313}};
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    rig *r = rig_cosim(cases[i].part);
    rig_play(r, "%s; wait 250 lines", cases[i].setup);
    const take *t = rig_record(r, "wait 2.3 fields");
    const scope *view = scope_view(t, t->cvout);
    for (size_t field = 0; field < 2; field++) {
      assert_true(view->fields[field].whole && !view->fields[field].mid_line);
      assert_int_equal(view->fields[field].line_count, cases[i].lines);
    }
    rig_close(r);
  }
}

// A decoder's view: PAL's burst swings about the -U axis, and says on which lines V is mirrored.
static void check_hue(const char *name, const scope *view, size_t line, const standard *s,
                      double wanted) {
  const double burst = burst_of(view, 0, line, s).degrees;
  const double swing =
      s->pal ? remainder(burst - burst_of(view, 0, line + 1, s).degrees, 360) / 2 : 0;
  const double u_axis = burst - swing - 180;
  const double angle =
      scope_fit(view, scope_window_at(view, 0, line, 12, 60), s->subcarrier_hz).degrees - u_axis;
  require(degrees_apart(swing > 0 ? -angle : angle, wanted) <= HUE_TOLERANCE,
          "%s: line %zu is at %.1f degrees, not %.0f", name, line, remainder(angle, 360), wanted);
}

// PH is in COMMAND5's first byte, beside INT, or in the LC74775's second byte.
static unsigned hue_byte(lc747_part part, unsigned ph) {
  return part == LC747_LC74775 ? ph : 0xD1 | ph << (part == LC747_LC74725 ? 2 : 1);
}

TEST(each_hue_in_every_standard) {
  static const double angles[8] = {270, 180, 90, 0, 315, 225, 135, 45};
  enum { BLUE = 3, GREEN = 5, FIRST_LINE = 30, LINES_EACH = 6 };
  EACH(mode, m, modes) {
    if (!m->standard->subcarrier_hz) continue;
    const unsigned count = m->part == LC747_LC74725 ? 2 : 8;
    rig *r = rig_cosim(m->part);
    rig_play(r, "%s; wait 250 lines", m->setup);
    char text[512] = "";
    const unsigned first = m->standard->system->lines / 2 + 1 + FIRST_LINE;
    for (unsigned ph = 0, used = 0; ph < count; ph++)
      used += (unsigned)snprintf(
          text + used, sizeof text - used, "at %u lines; %s %02X;", first + ph * LINES_EACH,
          m->part == LC747_LC74775 ? m->setup : "send", hue_byte(m->part, ph));
    const take *t = rig_record(r, "%s wait 8 lines", text);
    const scope *view = scope_view(t, t->cvout);
    for (size_t ph = 0; ph < count; ph++) {
      const size_t colour = m->hues == ANY_HUE ? ph : m->hues == BLUE_ONLY || ph ? BLUE : GREEN;
      for (size_t line = 2; line < 4; line++)
        check_hue(r->name, view, FIRST_LINE + ph * LINES_EACH + line, m->standard, angles[colour]);
    }
    rig_close(r);
  }
}

typedef struct {
  lc747_part part;
  const char *setup;
  double sync, pedestal, burst[2], background[2], border, character;  // mV
} level_case;

// The LC74760's two highest backgrounds and its flat ones are not in the datasheet's table of
// voltages; docs/chips/assumptions.md derives them from its IRE figures.
static const level_case level_cases[] = {
    {LC747_LC74725, "send C0 11 D1", 1010, 1590, {1280, 1910}, {1750, 2280}, 1730, 2880},
    {LC747_LC74725, "send C0 51 D1 02", 1010, 1590, {1280, 1910}, {1750, 2280}, 2300, 2880},
    {LC747_LC74725, "send C0 11 D9", 1010, 1590, {1280, 1910}, {2015, 2015}, 1730, 2880},
    {LC747_LC74725,
     "pin sync_level 1; send C0 11 D5",
     810,
     1400,
     {1090, 1720},
     {1560, 2080},
     1550,
     2690},
    {LC747_LC74725,
     "pin sync_level 1; send C0 51 D1",
     810,
     1400,
     {1090, 1720},
     {1560, 2080},
     2130,
     2690},
    {LC747_LC74760, "send C0 21 D1", 1000, 1597, {1263, 1971}, {1428, 2244}, 1713, 2914},
    {LC747_LC74760, "send C0 21 D1 14 EE", 1000, 1597, {1263, 1971}, {1644, 2460}, 1873, 2914},
    {LC747_LC74760, "send C0 21 D1 28 E4", 1000, 1597, {1263, 1971}, {1860, 2676}, 1713, 2702},
    {LC747_LC74760, "send C0 21 D1 0C E6 01", 1000, 1597, {1263, 1971}, {2015, 2953}, 1713, 2914},
    {LC747_LC74760, "send C0 21 D1 EC 02", 1000, 1597, {1263, 1971}, {1836, 1836}, 1713, 2914},
    {LC747_LC74760, "send C0 21 D1 E8 04", 1000, 1597, {1263, 1971}, {1980, 1980}, 1713, 2914},
    {LC747_LC74760, "send C0 21 D1 E0 07", 1000, 1597, {1597, 1597}, {1980, 1980}, 1713, 2914},
    {LC747_LC74760, "send C0 21 D1 EB", 1000, 1597, {1597, 1597}, {1836, 1836}, 1713, 2914},
    {LC747_LC74775, "send C0 21 D1", 1000, 1570, {1270, 1870}, {1360, 2210}, 1700, 2850},
    {LC747_LC74775,
     "pin blue2 1; send C0 21 D1",
     1000,
     1570,
     {1270, 1870},
     {1720, 2210},
     1700,
     2850},
    {LC747_LC74775, "send C0 21 DD 02", 1000, 1570, {1270, 1870}, {1430, 2570}, 1700, 2850},
    {LC747_LC74775, "send C0 21 DD 42", 1000, 1570, {1270, 1870}, {1360, 2210}, 1700, 2850},
    {LC747_LC74775, "send C0 21 D9 0A", 1000, 1570, {1270, 1870}, {1430, 2570}, 1700, 2850},
    {LC747_LC74775, "send C0 21 DD 12", 1000, 1570, {1270, 1870}, {2000, 2000}, 1700, 2850},
    {LC747_LC74775, "send C0 21 DD 1A", 1000, 1570, {1570, 1570}, {2000, 2000}, 1700, 2850},
    {LC747_LC74775,
     "pin sync_level 1; send C0 21 D1",
     800,
     1370,
     {1070, 1670},
     {1160, 2010},
     1500,
     2650},
    {LC747_LC74775,
     "pin sync_level 1; pin blue2 1; send C0 21 D1",
     800,
     1370,
     {1070, 1670},
     {1520, 2010},
     1500,
     2650},
    {LC747_LC74775,
     "pin sync_level 1; send C0 21 DD 05",
     800,
     1370,
     {1070, 1670},
     {1230, 2370},
     1500,
     2650},
    {LC747_LC74775,
     "pin sync_level 2; send C0 21 D1",
     1400,
     1970,
     {1670, 2270},
     {1760, 2610},
     2100,
     3250},
    {LC747_LC74775,
     "pin sync_level 2; pin blue2 1; send C0 21 D1",
     1400,
     1970,
     {1670, 2270},
     {2120, 2610},
     2100,
     3250},
    {LC747_LC74775,
     "pin sync_level 2; send C0 21 DD 05",
     1400,
     1970,
     {1670, 2270},
     {1830, 2970},
     2100,
     3250},
};

// The extremes of one part of the line, over enough lines to catch a sine's peaks.
static void check_range(const char *name, const scope *view, double from_us, double to_us,
                        double low_mv, double high_mv) {
  scope_range all = {INFINITY, 0};
  for (size_t line = 24; line < 64; line++) {
    const scope_range one = scope_levels(view, scope_window_at(view, 0, line, from_us, to_us));
    all = (scope_range){fmin(all.low_mv, one.low_mv), fmax(all.high_mv, one.high_mv)};
  }
  require_near(name, all.low_mv, low_mv, LEVEL_TOLERANCE_MV);
  require_near(name, all.high_mv, high_mv, LEVEL_TOLERANCE_MV);
}

static void check_dots(const char *name, const scope *view, uint32_t output, double wanted_mv) {
  size_t count = 0;
  for (size_t t = 0; t < view->take->count; t++) {
    if (!(view->take->outputs[t] & output)) continue;
    require_near(name, scope_levels(view, (scope_window){t, 1}).low_mv, wanted_mv,
                 LEVEL_TOLERANCE_MV);
    count++;
  }
  require(count, "%s drew no such dot", name);
}

// A two-stage border has both of the LC74775's border levels.
TEST(the_lc74775s_second_border_level) {
  static const double mv[3][2] = {{1700, 2280}, {1500, 2080}, {2100, 2680}};  // by sync_level
  for (size_t i = 0; i < COUNT_OF(mv); i++) {
    rig *r = rig_cosim(LC747_LC74775);
    const take *t = rig_record(
        r, "pin sync_level %zu; send B0 1E C0 21 D1 F0 01 80 00 90 21; wait 40 lines", i);
    double low = INFINITY;
    double high = 0;
    for (size_t tick = 0; tick < t->count; tick++) {
      if (!(t->outputs[tick] & LC747_OUT_BORDER)) continue;
      low = fmin(low, 4 * t->cvout[tick]);
      high = fmax(high, 4 * t->cvout[tick]);
    }
    require_near(r->name, low, mv[i][0], LEVEL_TOLERANCE_MV);
    require_near(r->name, high, mv[i][1], LEVEL_TOLERANCE_MV);
    rig_close(r);
  }
}

TEST(every_level) {
  EACH(level_case, c, level_cases) {
    rig *r = rig_cosim(c->part);
    rig_play(r, "%s; send A0 0C B0 1E 80 00 90 21; wait 250 lines", c->setup);
    const take *t = rig_record(r, "wait 140 lines");
    const scope *view = scope_view(t, t->cvout);
    check_range(r->name, view, 0.2, 4.5, c->sync, c->sync);
    check_range(r->name, view, 8.6, 9.1, c->pedestal, c->pedestal);
    check_range(r->name, view, 5.0, 8.6, c->burst[0], c->burst[1]);
    check_range(r->name, view, 30, 60, c->background[0], c->background[1]);
    check_dots(r->name, view, LC747_OUT_BORDER, c->border);
    check_dots(r->name, view, LC747_OUT_CHARACTER, c->character);
    rig_close(r);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(timing_and_subcarrier_in_every_standard),
      cmocka_unit_test(timing_and_subcarrier_at_other_clocks),
      cmocka_unit_test(non_interlaced_fields_have_263_or_313_lines),
      cmocka_unit_test(each_hue_in_every_standard),
      cmocka_unit_test(the_lc74775s_second_border_level),
      cmocka_unit_test(every_level),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
