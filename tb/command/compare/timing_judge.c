// SPDX-License-Identifier: MIT
// Sets the recording's timing beside the model's.
#include <math.h>
#include <string.h>

#include "tb/command/compare/timing.h"

typedef struct {
  const timing *recorded, *model;
  const reference *screen;
  verdict *out;
} judge;

static void judge_time(const judge *self, const char *name, double measured, double expected,
                       assumptions rests_on) {
  verdict_measure(self->out, (quantity){name, "us", 2}, measured / SAMPLES_PER_US,
                  expected / SAMPLES_PER_US, self->out->allowed.time_ns / 1000, rests_on);
}

static void judge_plan(const judge *self, plan_kind plan, const char *name, const char *holding,
                       assumptions rests_on) {
  enum { MOST_NAMED = 8 };
  char lines[MOST_NAMED * 8] = "";
  int compared = 0;
  int differing = 0;
  for (int at = 0; at < 2 * FIELD_LINES; at++) {
    const uint8_t *recorded = self->recorded->plans[plan][at / FIELD_LINES][at % FIELD_LINES];
    const uint8_t *model = self->model->plans[plan][at / FIELD_LINES][at % FIELD_LINES];
    bool differs = false;
    for (int v_plus = 0; v_plus <= 1; v_plus++) {
      compared += recorded[v_plus] && model[v_plus];
      differs |= recorded[v_plus] && model[v_plus] && recorded[v_plus] != model[v_plus];
    }
    if (!differs || differing++ >= MOST_NAMED) continue;
    const bool lines625 = self->screen->lines625;
    const int line = line_of_frame(lines625, at / FIELD_LINES, at % FIELD_LINES);
    snprintf(lines + strlen(lines), sizeof lines - strlen(lines), "%s%d", *lines ? ", " : "",
             (line - 1) % (lines625 ? 625 : 525) + 1);
  }
  if (!compared) findings_add(&self->out->unseen, name, 0, "%s", name);
  if (differing)
    verdict_differs(self->out, name, rests_on, "%s differs on line%s %s%s", holding,
                    differing == 1 ? "" : "s", lines, differing > MOST_NAMED ? " and more" : "");
}

static void judge_sync(const judge *self) {
  static const char *const names[PULSE_KINDS] = {[PULSE_SHORT] = "equalising-width",
                                                 [PULSE_SYNC] = "sync-width",
                                                 [PULSE_LONG] = "broad-width"};
  const timing *recorded = self->recorded;
  const timing *model = self->model;
  const double period = model->period / SAMPLES_PER_US;
  verdict_measure(self->out, (quantity){"line-period", "us", 3}, recorded->period / SAMPLES_PER_US,
                  period, period * self->out->allowed.rate_ppm / 1e6, ASSUMES(INTERNAL_SYNC));
  verdict_measure(self->out, (quantity){"field-length", "lines", 1}, recorded->half_lines / 2,
                  model->half_lines / 2, 0, ASSUMES(INTERNAL_SYNC));
  for (pulse_class kind = PULSE_SHORT; kind < PULSE_KINDS; kind++)
    judge_time(self, names[kind], recorded->widths[kind], model->widths[kind],
               ASSUMES(INTERNAL_SYNC));
}

// False if there is no burst to measure.
static bool judge_presence(const judge *self, assumptions rests_on) {
  const bool recorded = self->recorded->burst_peak_mv > 0;
  const bool model = self->model->burst_peak_mv > 0;
  if (model && self->out->fit.rate_hz < 2.2 * self->model->subcarrier_hz) {
    findings_add(&self->out->unseen, "colour", 0, "colour, as the sample rate is too low for it");
    return false;
  }
  if (recorded != model)
    verdict_differs(self->out, "burst", rests_on,
                    model ? "there is no burst, unless the recording's bandwidth has removed it"
                          : "there is a burst, and the model has none");
  return recorded && model;
}

static void judge_burst(const judge *self, bool same_raster) {
  const timing *recorded = self->recorded;
  const timing *model = self->model;
  const assumptions gate = self->screen->internal ? ASSUMES(INTERNAL_SYNC) : ASSUMES(HALF_INTERNAL);
  const assumptions colour = ASSUMES(SUBCARRIER);
  if (!judge_presence(self, gate)) return;
  verdict_measure(self->out, (quantity){"subcarrier", "Hz", 0}, recorded->subcarrier_hz,
                  model->subcarrier_hz, model->subcarrier_hz * self->out->allowed.rate_ppm / 1e6,
                  colour);
  if (recorded->pal != model->pal)
    verdict_differs(self->out, "pal-switch", colour, "the burst %s as in PAL, and the model's %s",
                    recorded->pal ? "swings" : "does not swing", model->pal ? "does" : "does not");
  judge_time(self, "burst-start", recorded->burst_from, model->burst_from, gate);
  judge_time(self, "burst-end", recorded->burst_to, model->burst_to, gate);
  if (same_raster && recorded->pal == model->pal)
    judge_plan(self, PLAN_BURST, "burst-lines", "the presence of the burst",
               model->pal ? ASSUMES(BURST_BLANKING) : gate);
}

void timing_judge(const timing *recorded, const timing *model, const reference *screen,
                  verdict *out) {
  const judge self = {recorded, model, screen, out};
  const bool same_raster = isnan(recorded->half_lines) ? fabs(recorded->period - model->period) < 6
                                                       : recorded->half_lines == model->half_lines;
  const assumptions window = ASSUMES(CLIPPING) | ASSUMES_IF(!screen->internal, HALF_INTERNAL);
  if (screen->internal) judge_sync(&self);
  if (screen->internal && same_raster)
    judge_plan(&self, PLAN_PULSES, "field-sync", "the kind of sync pulse", ASSUMES(INTERNAL_SYNC));
  judge_burst(&self, same_raster);
  judge_time(&self, "picture-start", recorded->picture_from, model->picture_from, window);
  judge_time(&self, "picture-end", recorded->picture_to, model->picture_to, window);
  // Outside the chip's picture, external video may have data lines or a picture of its own.
  if (screen->internal && same_raster)
    judge_plan(&self, PLAN_PICTURE, "picture-lines", "the presence of the picture", window);
}
