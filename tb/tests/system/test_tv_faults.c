// SPDX-License-Identifier: MIT
// The TV on faulty signals. The scene has a slanting edge, whose place in a row tells both which
// row it is and where the row starts, so a picture that rolls, tears or shifts is far from the
// clean one.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/memory.h"
#include "sim/tv/tv.h"
#include "tb/tests/support/tv_measure.h"
#include "tb/tests/support/video_rig.h"

enum { MS = VRIG_HZ / 1000, MOST_ROWS = 576, REACH = 24 };

typedef struct {
  const char *words;
  double place;  // how far an edge may be from the clean picture's, in pixels
  double lost;   // the share of rows that the fault itself destroys
} fault_case;

static const fault_case CASES[] = {
    {"protect", 0.3, 0},
    {"protect=12 protect-from=7 protect-to=22 protect-start=8us protect-level=130% "
     "protect-depth=100% drop=3",
     0.3, 0},
    {"echo=25% echo-delay=1us", 4, 0.03},
    {"echo=25% echo-delay=6us", 4, 0.03},
    {"echo=25% echo-delay=12us", 4, 0.03},
    {"echo=25% echo-delay=30us", 4, 0.03},
    {"echo=-15% echo-delay=3us", 4, 0.03},
    {"echo=-15% echo-delay=20us", 4, 0.03},
    {"vsync=8 equalising=off", 0.3, 0},
    {"vsync=1", 0.3, 0},
    {"line-error=-3%", 1, 0},
    {"line-error=3%", 1, 0},
    {"dropout=63us dropout-line=100.5", 0.3, 0.01},
    {"blank=6", 0.3, 0.03},
    {"noise-bar=24 noise-bar-line=35 noise-bar-pitch=40", 0.3, 0.62},
    {"noise-bar=24 noise-bar-line=236", 0.3, 0.11},
    {"headswitch=20us", 0.3, 0.02},
    {"noise=12dB", 6, 0.04},
    {"gain=0.33 hum=160mV", 1, 0},
    {"protect vsync=5 line-error=-3% echo=12% noise=20dB dropout=60us dropout-line=60.3 "
     "noise-bar=24 headswitch=12us",
     2.5, 0.14},
};

// Grey on the left and brighter on the right, with the same edge in both fields' rows only if
// they are woven the right way round. Colour in the first eighth shows the burst.
static int draw_scene(void **state) {
  (void)state;
  static uint8_t rgb[480][640][3];
  for (int y = 0; y < 480; y++)
    for (int x = 0; x < 640; x++) {
      memset(rgb[y][x], x < 120 + y ? 40 : 200, 3);
      if (x < 80) rgb[y][x][0] = 160;
    }
  fault why;
  return !png_file_write(vrig_path("slant.png"), &(picture){640, 480, &rgb[0][0][0]}, &why);
}

static double green(const picture *image, int from, int to, unsigned y) {
  double sum = 0;
  for (int x = from; x < to; x++) sum += image->rgb[3 * (y * image->width + (unsigned)x) + 1];
  return sum / (to - from);
}

// Where row `y` brightens, near column `x`; NAN if it does not.
static double edge_near(const picture *image, int x, unsigned y) {
  const double left = green(image, x - REACH, x - 8, y), right = green(image, x + 8, x + REACH, y);
  return right - left < 50 ? NAN
                           : x - 8 + 16 * (right - green(image, x - 8, x + 8, y)) / (right - left);
}

typedef struct {
  const char *name;
  const fault_case *limits;
  unsigned rows;  // that are judged
  unsigned frames;
  uint64_t end;
  double edge[MOST_ROWS];  // in the clean picture
  double colour[3];
  char description[64];
} viewer;

static void measure_colour(const picture *image, double rgb[3]) {
  tv_box_mean(image, 0.04, 0.1, 0.005, 0.03, rgb);
}

static void learn(void *context, const tv_frame *frame) {
  viewer *self = context;
  const picture *image = &frame->image;
  require(frame->signal, "no clean picture");
  self->rows = image->height - 8;
  for (unsigned y = 0; y < self->rows; y++)
    self->edge[y] = edge_near(image, (int)(120 * image->width / 640 + y), y);
  measure_colour(image, self->colour);
  memcpy(self->description, frame->description, sizeof self->description);
}

static void judge(void *context, const tv_frame *frame) {
  viewer *self = context;
  tv_keep_picture(&frame->image, self->name);
  require(!strcmp(frame->description, self->description), "%s: %s", self->name, frame->description);
  require(!self->frames++ || frame->first_tick - self->end < (uint64_t)3 * MS,
          "%s: a field was passed over", self->name);
  self->end = frame->last_tick;
  unsigned wrong = 0;
  // The set's sweep follows the line rate, but the source draws a PNG at the standard's pace.
  const char *error = strstr(self->limits->words, "line-error=");
  const double stretch = error ? 1 + strtod(strchr(error, '=') + 1, NULL) / 100 : 1;
  const video_raster *raster = frame->standard->raster;
  const double margin = frame->image.width * raster->picture_start /
                        (1 / raster->line_hz - raster->picture_start - raster->front_porch);
  for (unsigned y = 2; y < self->rows; y++) {
    const double x = (self->edge[y] + margin) / stretch - margin;
    wrong += !(fabs(edge_near(&frame->image, (int)x, y) - x) <= self->limits->place);
  }
  tv_at_most(self->name, "share of rows out of place", (double)wrong / self->rows,
             self->limits->lost);
  double rgb[3];
  measure_colour(&frame->image, rgb);
  // An echo adds its own colours, and noise lifts the dark ones.
  const bool tinted = strstr(self->limits->words, "echo") || strstr(self->limits->words, "noise=");
  for (int c = 0; c < 3 && !tinted; c++) require_near(self->name, rgb[c], self->colour[c], 4);
}

static void feed(tv_set *tv, int ms) {
  while (ms--) tv_feed(tv, vrig_take(MS), MS);
}

// The video begins just before a vertical sync, so that one frame needs little more than its time.
static tv_set *switch_on(const char *standard, const char *words, tv_viewer *show, viewer *self) {
  tv_set *tv = tv_create(VRIG_HZ);
  tv_watch(tv, show, self);
  vrig_start(VRIG_HZ, false);
  vrig_say("slant.png %s cut=14ms %s", standard, words);
  self->frames = 0;
  return tv;
}

static void watch(tv_set *tv, viewer *self, unsigned frames) {
  for (unsigned ms = 0; self->frames < frames; ms++) {
    require(ms < 40 * frames + 45, "%s: only %u frames", self->name, self->frames);
    feed(tv, 1);
  }
  tv_destroy(tv);
}

static viewer clean_picture(const char *standard) {
  viewer self = {0};
  tv_set *tv = switch_on(standard, "", learn, &self);
  feed(tv, 50);
  tv_destroy(tv);
  require(self.rows, "no clean picture");
  return self;
}

static const char *const STANDARDS[] = {"ntsc", "pal"};

TEST(each_fault_leaves_the_picture_in_place) {
  EACH(vrig_string, standard, STANDARDS) {
    viewer self = clean_picture(*standard);
    EACH(fault_case, each, CASES) {
      char *name = memory_printf("%s %.60s", *standard, each->words);
      self.name = name;
      self.limits = each;
      watch(switch_on(*standard, each->words, judge, &self), &self, 1);
      free(name);
    }
  }
}

TEST(a_lost_vertical_sync_costs_no_field) {
  viewer self = clean_picture("ntsc");
  self.name = "lost vertical sync";
  self.limits = &(fault_case){"", 0.3, 0.02};
  for (int field = 1; field <= 2; field++) {
    tv_set *tv =
        switch_on("ntsc", "headswitch=20us protect dropout=60us dropout-line=80", judge, &self);
    feed(tv, field * 17 - 5);
    vrig_say("lose-vsync");
    watch(tv, &self, 2);
  }
}

TEST(fields_of_other_lengths_are_shown_from_the_top) {
  static const struct {
    const char *words, *description;
  } lengths[] = {{"field-lines=248.5 protect line-error=-3%", "NTSC, 497 lines, interlaced"},
                 {"field-lines=280.5 vsync=8", "NTSC, 561 lines, interlaced"}};
  viewer self = clean_picture("ntsc");
  self.rows = 2 * (248 - 23);
  for (size_t i = 0; i < COUNT_OF(lengths); i++) {
    self.name = lengths[i].words;
    const fault_case limits = {self.name, 1, 0};
    self.limits = &limits;
    snprintf(self.description, sizeof self.description, "%s", lengths[i].description);
    watch(switch_on("ntsc", self.name, judge, &self), &self, 2);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(each_fault_leaves_the_picture_in_place),
      cmocka_unit_test(a_lost_vertical_sync_costs_no_field),
      cmocka_unit_test(fields_of_other_lengths_are_shown_from_the_top),
  };
  return cmocka_run_group_tests(tests, draw_scene, vrig_finish);
}
