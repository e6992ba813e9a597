// SPDX-License-Identifier: MIT
// Collects the checks, and prints them for people.
#include "tb/command/compare/verdict.h"

#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/memory.h"

enum { MOST_CELLS_LISTED = 12 };

const char *assumption_name(assumption which) {
#define ASSUMPTION_NAME(id, name) name,
  static const char *const names[] = {ASSUMPTION_LIST(ASSUMPTION_NAME)};
  return names[which];
}

static check *add(verdict *self, check item) {
  item.row = item.column = -1;
  item.rests_on |= self->all_rest_on;
  self->checks = memory_resize(self->checks, self->count + 1, sizeof item);
  self->checks[self->count] = item;
  return &self->checks[self->count++];
}

check *verdict_measure(verdict *self, quantity what, double measured, double expected,
                       double tolerance, assumptions rests_on) {
  if (isnan(measured) || isnan(expected)) {
    findings_add(&self->unseen, what.name, 0, "%s", what.name);
    return NULL;
  }
  return add(self, (check){.what = what,
                           .measured = measured,
                           .expected = expected,
                           .tolerance = tolerance,
                           .differs = fabs(measured - expected) > tolerance,
                           .rests_on = rests_on});
}

check *verdict_differs(verdict *self, const char *name, assumptions rests_on, const char *format,
                       ...) {
  char text[512];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(text, sizeof text, format, arguments);
  va_end(arguments);
  return add(self, (check){.what.name = name,
                           .differs = true,
                           .message = memory_printf("%s", text),
                           .rests_on = rests_on});
}

size_t verdict_differences(const verdict *self) {
  size_t count = 0;
  for (size_t i = 0; i < self->count; i++) count += self->checks[i].differs;
  return count;
}

void verdict_free(verdict *self) {
  for (size_t i = 0; i < self->count; i++) free(self->checks[i].message);
  free(self->checks);
  findings_free(&self->unseen);
  findings_free(&self->notes);
}

// With no minus sign on a zero.
static double shown(double value, int decimals) {
  return fabs(value) < 0.5 * pow(10, -decimals) ? 0 : value;
}

char *check_text(const check *self) {
  const quantity *what = &self->what;
  if (!what->unit) return memory_printf("%s", self->message);
  char row[32] = "";
  if (self->row >= 0) snprintf(row, sizeof row, " of row %d", self->row);
  return memory_printf("%s%s is %.*f %s, and the model's is %.*f", what->name, row, what->decimals,
                       shown(self->measured, what->decimals), what->unit, what->decimals,
                       shown(self->expected, what->decimals));
}

static void print_blink(const fitted *fit, FILE *out) {
  if (!fit->blink_runs) return;
  fputs("blink      ", out);
  for (const blink_run *run = fit->blink; run < fit->blink + fit->blink_runs; run++)
    fprintf(out, "%sphase %d in fields %d to %d", run == fit->blink ? "" : ", ", run->phase + 1,
            run->first, run->last);
  fputc('\n', out);
}

static void print_fit(const verdict *self, FILE *out) {
  const fitted *fit = &self->fit;
  fprintf(out, "recording  %s: %.1f ms at %.6g MS/s, %d lines, %s sync, noise %.0f mV rms\n",
          self->recording, fit->seconds * 1e3, fit->rate_hz / 1e6, fit->lines, fit->sync,
          fit->noise_mv);
  fprintf(out, "time       the first whole line starts at %.2f us", fit->first_line_s * 1e6);
  if (fit->line > 0) fprintf(out, ", and is line %d, in field %d", fit->line, fit->field);
  fprintf(out, "; lines are %+.0f ppm long\n", shown(fit->clock_ppm, 0));
  fprintf(out, "gain       %.4g a volt, and %.4g at 0 V, from %s\n", fit->gain, fit->offset,
          fit->scaled_by);
  if (!isnan(fit->dot_hz)) fprintf(out, "dot clock  %.3f MHz\n", fit->dot_hz / 1e6);
  print_blink(fit, out);
}

static void print_measurements(const verdict *self, FILE *out) {
  bool headed = false;
  for (const check *each = self->checks; each < self->checks + self->count; each++) {
    const quantity *what = &each->what;
    if (!what->unit) continue;
    if (!headed) fprintf(out, "\n%38s%11s%11s\n", "recording", "model", "tolerance");
    headed = true;
    char name[64];
    snprintf(name, sizeof name, each->row < 0 ? "%s" : "%s, row %d", what->name, each->row);
    fprintf(out, "%-27s%11.*f%11.*f%11.*f %s", name, what->decimals,
            shown(each->measured, what->decimals), what->decimals,
            shown(each->expected, what->decimals), what->decimals, each->tolerance, what->unit);
    const char *remark = each->differs ? "DIFFERS" : each->message;
    if (remark) fprintf(out, "%*s%s", 9 - (int)strlen(what->unit), "", remark);
    fputc('\n', out);
  }
}

static void print_differences(const verdict *self, FILE *out) {
  unsigned cells = 0;
  for (const check *each = self->checks; each < self->checks + self->count; each++) {
    if (!each->differs || (each->column >= 0 && ++cells > MOST_CELLS_LISTED)) continue;
    char *text = check_text(each);
    fprintf(out, "differs: %s", text);
    free(text);
    const char *lead = " [assumed: ";
    for (assumption which = 0; which < ASSUMPTION_COUNT; which++) {
      if (!(each->rests_on >> which & 1)) continue;
      fprintf(out, "%s%s", lead, assumption_name(which));
      lead = ", ";
    }
    fputs(each->rests_on ? "]\n" : "\n", out);
  }
  if (cells > MOST_CELLS_LISTED)
    fprintf(out, "differs: %u more cells, which --json lists\n", cells - MOST_CELLS_LISTED);
}

// Bare names share a line.
static void print_unseen(const findings *unseen, FILE *out) {
  const char *lead = "not seen: ";
  for (const finding *each = unseen->list; each < unseen->list + unseen->count; each++) {
    if (strcmp(each->name, each->message) != 0) continue;
    fprintf(out, "%s%s", lead, each->name);
    lead = ", ";
  }
  if (*lead == ',') fputc('\n', out);
  for (const finding *each = unseen->list; each < unseen->list + unseen->count; each++)
    if (strcmp(each->name, each->message) != 0) fprintf(out, "not seen: %s\n", each->message);
}

void verdict_print(const verdict *self, FILE *out) {
  print_fit(self, out);
  print_measurements(self, out);
  fputc('\n', out);
  findings_print(&self->notes, out);
  print_unseen(&self->unseen, out);
  print_differences(self, out);
  size_t measurements = 0;
  for (size_t i = 0; i < self->count; i++) measurements += self->checks[i].what.unit != NULL;
  const size_t differences = verdict_differences(self);
  fprintf(out, "%s: %s, %zu measurements and %u of %u written cells compared, %zu difference%s\n",
          differences          ? "FAIL"
          : self->inconclusive ? "INCONCLUSIVE"
                               : "PASS",
          self->chip, measurements, self->cells_compared, self->cells, differences,
          differences == 1 ? "" : "s");
}
