// SPDX-License-Identifier: MIT
#include "sim/host/checker/tally.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "sim/base/memory.h"

// Times are rounded, to picoseconds or to a file's last digit.
static int64_t rounding_of(const tally *self) {
  return 5 + self->resolution_ps / 50;
}

static void begin_record(const tally *self, record *into, const char *name, const place *at,
                         const char *text) {
  char moment[PS_TEXT_SIZE];
  char cell[48] = "";
  if (at->row >= 0) snprintf(cell, sizeof cell, ", row %d, column %d", at->row, at->column);
  into->first = *at;
  into->message =
      memory_printf("%s at %s%s%.500s%s: %s", name, moment_text(at->ps, moment),
                    self->source ? " of " : "", self->source ? self->source : "", cell, text);
}

static void begin_measured(const tally *self, record *into, rule which, const place *at,
                           int64_t measured_ps) {
  const rule_info *info = &RULES[which];
  char spans[3][PS_TEXT_SIZE];
  char text[384];
  const int used =
      snprintf(text, sizeof text, "%s was %s, and %s is at %s %s", info->measure,
               span_text(measured_ps, spans[0]), info->symbol, info->is_maximum ? "most" : "least",
               span_text(info->limit_ps, spans[1]));
  const bool doubtful = into == &self->doubtful[which];
  if (doubtful)
    snprintf(text + used, sizeof text - (size_t)used,
             "; samples %s apart are too coarse to judge %s",
             span_text(self->resolution_ps, spans[2]), info->name);
  begin_record(self, into, doubtful ? FINDING_TOO_COARSE : info->name, at, text);
  into->measured_ps = into->worst_ps = measured_ps;
}

// Each edge may have come up to a sample before it was seen, so the true time is less than one
// sample from the measured one.
void tally_judge(tally *self, rule which, const place *at, int64_t measured_ps) {
  const rule_info *info = &RULES[which];
  const int64_t sign = info->is_maximum ? -1 : 1;
  const int64_t margin = sign * (measured_ps - info->limit_ps);
  if (margin >= self->resolution_ps - rounding_of(self)) return;
  const bool certain = margin <= rounding_of(self) - self->resolution_ps;
  record *into = certain ? &self->broken[which] : &self->doubtful[which];
  if (!into->count++) begin_measured(self, into, which, at, measured_ps);
  if (sign * measured_ps < sign * into->worst_ps) into->worst_ps = measured_ps;
}

void tally_span(tally *self, rule which, const place *at, int64_t from_ps) {
  if (from_ps != NEVER) tally_judge(self, which, at, at->ps - from_ps);
}

void tally_break(tally *self, rule which, const place *at, const char *format, ...) {
  if (self->broken[which].count++) return;
  char text[384];
  va_list args;
  va_start(args, format);
  vsnprintf(text, sizeof text, format, args);
  va_end(args);
  begin_record(self, &self->broken[which], RULES[which].name, at, text);
}

void tally_cut(tally *self, const place *at, const char *text) {
  if (!self->cut.count++) begin_record(self, &self->cut, FINDING_CAPTURE_CUT, at, text);
}

typedef struct {
  const char *name;
  const record *record;
  const rule_info *limit;  // NULL if there is none
} entry;

static int by_time(const void *left, const void *right) {
  const record *a = ((const entry *)left)->record;
  const record *b = ((const entry *)right)->record;
  if (a->first.tick != b->first.tick) return a->first.tick < b->first.tick ? -1 : 1;
  return (a > b) - (a < b);
}

static void report_entry(const entry *each, findings *into) {
  const record *kept = each->record;
  char worst[PS_TEXT_SIZE] = "";
  // Rounding alone does not make one time worse than another.
  if (llabs(kept->worst_ps - kept->measured_ps) > PS_PER_NS) span_text(kept->worst_ps, worst);
  finding *added = findings_add(into, each->name, kept->first.tick, "%s%s%s", kept->message,
                                *worst ? "; the worst was " : "", worst);
  added->count = kept->count;
  added->row = kept->first.row;
  added->column = kept->first.column;
  if (!each->limit) return;
  added->measured = (double)kept->measured_ps / PS_PER_S;
  added->limit = (double)each->limit->limit_ps / PS_PER_S;
}

void tally_report(const tally *self, const bool waived[RULE_COUNT], findings *into) {
  entry entries[RULE_COUNT + 1];
  size_t count = 0;
  for (rule which = 0; which < RULE_COUNT; which++) {
    const rule_info *limit = RULES[which].measure ? &RULES[which] : NULL;
    if (waived[which]) continue;
    if (self->broken[which].count)
      entries[count++] = (entry){RULES[which].name, &self->broken[which], limit};
    else if (self->doubtful[which].count)
      entries[count++] = (entry){FINDING_TOO_COARSE, &self->doubtful[which], limit};
  }
  if (self->cut.count) entries[count++] = (entry){FINDING_CAPTURE_CUT, &self->cut, NULL};
  qsort(entries, count, sizeof entries[0], by_time);
  for (size_t i = 0; i < count; i++) report_entry(&entries[i], into);
}

void tally_free(tally *self) {
  for (rule which = 0; which < RULE_COUNT; which++) {
    free(self->broken[which].message);
    free(self->doubtful[which].message);
  }
  free(self->cut.message);
  free(self->source);
}
