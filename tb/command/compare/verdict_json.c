// SPDX-License-Identifier: MIT
// The verdict for machines. docs/reference/compare.md describes it; its names never change meaning.
#include <stdlib.h>

#include "sim/base/json.h"
#include "tb/command/compare/verdict.h"

enum { VERDICT_VERSION = 1 };

// cJSON writes a NAN as null.
static void add_whole(cJSON *object, const char *name, int value) {
  if (value < 0)
    cJSON_AddNullToObject(object, name);
  else
    cJSON_AddNumberToObject(object, name, value);
}

static void add_fit(cJSON *object, const fitted *fit) {
  const struct {
    const char *name;
    double value;
  } numbers[] = {{"rate_hz", fit->rate_hz},     {"seconds", fit->seconds},
                 {"lines", fit->lines},         {"first_line_seconds", fit->first_line_s},
                 {"clock_ppm", fit->clock_ppm}, {"gain", fit->gain},
                 {"offset", fit->offset},       {"noise_mv", fit->noise_mv},
                 {"dot_clock_hz", fit->dot_hz}};
  for (size_t i = 0; i < sizeof numbers / sizeof numbers[0]; i++)
    cJSON_AddNumberToObject(object, numbers[i].name, numbers[i].value);
  json_add_text(object, "sync", fit->sync);
  json_add_text(object, "scaled_by", fit->scaled_by);
  add_whole(object, "first_line", fit->line);
  add_whole(object, "first_field", fit->field);
  cJSON *runs = cJSON_AddArrayToObject(object, "blink");
  for (const blink_run *run = fit->blink; run < fit->blink + fit->blink_runs; run++) {
    cJSON *item = json_add_item(runs);
    add_whole(item, "phase", run->phase + 1);
    add_whole(item, "first_field", run->first);
    add_whole(item, "last_field", run->last);
  }
}

static void add_check(cJSON *array, const check *each) {
  cJSON *item = json_add_item(array);
  char *text = check_text(each);
  json_add_text(item, "name", each->what.name);
  json_add_text(item, "message", text);
  free(text);
  if (each->what.unit) {
    cJSON_AddNumberToObject(item, "measured", each->measured);
    cJSON_AddNumberToObject(item, "expected", each->expected);
    cJSON_AddNumberToObject(item, "tolerance", each->tolerance);
    json_add_text(item, "unit", each->what.unit);
  }
  if (each->row >= 0) add_whole(item, "row", each->row);
  if (each->column >= 0) add_whole(item, "column", each->column);
  cJSON *names = cJSON_AddArrayToObject(item, "assumptions");
  for (assumption which = 0; which < ASSUMPTION_COUNT; which++)
    if (each->rests_on >> which & 1)
      cJSON_AddItemToArray(names, cJSON_CreateString(assumption_name(which)));
}

static void add_remarks(cJSON *array, const findings *all) {
  for (const finding *each = all->list; each < all->list + all->count; each++) {
    cJSON *item = json_add_item(array);
    json_add_text(item, "name", each->name);
    json_add_text(item, "message", each->message);
  }
}

bool verdict_write_json(const verdict *self, const char *path, fault *why) {
  cJSON *root = cJSON_CreateObject();
  json_add_text(root, "format", "lc747-comparison");
  cJSON_AddNumberToObject(root, "version", VERDICT_VERSION);
  json_add_text(root, "result",
                verdict_differences(self) ? "differs"
                : self->inconclusive      ? "inconclusive"
                                          : "pass");
  if (self->inconclusive) json_add_text(root, "message", self->inconclusive);
  json_add_text(root, "chip", self->chip);
  json_add_text(root, "recording", self->recording);
  add_fit(cJSON_AddObjectToObject(root, "fit"), &self->fit);
  cJSON_AddNumberToObject(root, "cells", self->cells);
  cJSON_AddNumberToObject(root, "cells_compared", self->cells_compared);
  cJSON *measurements = cJSON_AddArrayToObject(root, "measurements");
  cJSON *differences = cJSON_AddArrayToObject(root, "differences");
  for (const check *each = self->checks; each < self->checks + self->count; each++) {
    if (each->what.unit) add_check(measurements, each);
    if (each->differs) add_check(differences, each);
  }
  add_remarks(cJSON_AddArrayToObject(root, "not_seen"), &self->unseen);
  add_remarks(cJSON_AddArrayToObject(root, "notes"), &self->notes);
  return json_write(root, path, why);
}
