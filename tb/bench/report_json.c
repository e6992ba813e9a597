// SPDX-License-Identifier: MIT
// The report for machines. docs/reference/command.md describes it; its names never change meaning.
#include <math.h>

#include "tb/bench/report.h"

enum { REPORT_VERSION = 1 };

static void add_origin(cJSON *to, const char *name, const run_origin *from) {
  if (!*from->text) return;
  cJSON *object = cJSON_AddObjectToObject(to, name);
  if (from->file) json_add_text(object, "file", from->file);
  if (from->line) cJSON_AddNumberToObject(object, "line", from->line);
  if (from->transfer) {
    cJSON_AddNumberToObject(object, "transfer", (double)from->transfer);
    cJSON_AddNumberToObject(object, "seconds", from->seconds);
  }
  json_add_text(object, "text", from->text);
}

static void add_state(cJSON *to, const state_difference *state) {
  cJSON *object = cJSON_AddObjectToObject(to, "state");
  json_add_text(object, "name", state->name);
  cJSON_AddNumberToObject(object, "tick", (double)state->tick);
  cJSON_AddNumberToObject(object, "model", state->model);
  cJSON_AddNumberToObject(object, "rtl", state->rtl);
  if (!(state->item.flags & LC747_ITEM_CELL)) return;
  cJSON_AddNumberToObject(object, "row", state->item.row);
  cJSON_AddNumberToObject(object, "column", state->item.column);
  const deed *last = &state->written;
  cJSON *written = cJSON_AddObjectToObject(object, "last_written");
  cJSON_AddNumberToObject(written, "tick", (double)last->tick);
  json_add_text(written, "by", *last->command ? last->command : "power-on");
  add_origin(written, "source", &last->from);
}

static void add_mismatch(cJSON *root, const report *self) {
  const bench *on = self->bench;
  const mismatch *found = &on->mismatch;
  cJSON *object = cJSON_AddObjectToObject(root, "mismatch");
  cJSON_AddNumberToObject(object, "tick", (double)found->tick);
  cJSON_AddNumberToObject(object, "seconds", (double)found->tick / on->config.clock_hz);
  cJSON_AddNumberToObject(object, "field", (double)found->field);
  cJSON_AddNumberToObject(object, "line", (double)found->line);
  cJSON_AddNumberToObject(object, "frame_line", (double)found->frame_line);
  cJSON_AddNumberToObject(object, "x", (double)found->x);
  cJSON_AddNumberToObject(object, "row", (double)found->row);
  cJSON_AddNumberToObject(object, "column", (double)found->column);
  json_add_text(object, "last_command", on->last_command);
  json_add_text(object, "rerun", self->rerun);
  if (self->wave) json_add_text(object, "wave", self->wave);
  if (self->picture) json_add_text(object, "picture", self->picture);
  if (*found->state.name) add_state(object, &found->state);
  if (found->block) json_add_text(object, "block", found->block);
  add_origin(object, "source", &found->from);
  add_origin(object, "video", &found->video);
  cJSON *pins = cJSON_AddArrayToObject(object, "pins");
  for (size_t i = 0; i < found->pin_count; i++) {
    cJSON *pin = json_add_item(pins);
    json_add_text(pin, "pin", found->pins[i].pin);
    cJSON_AddNumberToObject(pin, "model", found->pins[i].model);
    cJSON_AddNumberToObject(pin, "rtl", found->pins[i].rtl);
  }
}

static void add_findings(cJSON *root, const findings *all) {
  cJSON *array = cJSON_AddArrayToObject(root, "findings");
  for (size_t i = 0; i < all->count; i++) {
    cJSON *item = json_add_item(array);
    const finding *each = &all->list[i];
    json_add_text(item, "name", each->name);
    cJSON_AddNumberToObject(item, "tick", (double)each->tick);
    cJSON_AddNumberToObject(item, "count", (double)each->count);
    json_add_text(item, "message", each->message);
    if (!isnan(each->limit)) {
      cJSON_AddNumberToObject(item, "measured", each->measured);
      cJSON_AddNumberToObject(item, "limit", each->limit);
    }
    if (each->row >= 0) {
      cJSON_AddNumberToObject(item, "row", each->row);
      cJSON_AddNumberToObject(item, "column", each->column);
    }
  }
}

static void add_readings(cJSON *root, const readings *all) {
  cJSON_AddNumberToObject(root, "read_count", (double)all->total);
  cJSON *array = cJSON_AddArrayToObject(root, "reads");
  for (const reading *each = all->kept; each < all->kept + all->kept_count; each++) {
    cJSON *item = json_add_item(array);
    json_add_text(item, "port", each->port);
    cJSON_AddNumberToObject(item, "tick", (double)each->tick);
    json_add_text(item, "bytes", each->bytes);
    json_add_text(item, "meaning", each->meaning);
  }
}

cJSON *report_json_begin(const char *format, const char *result) {
  cJSON *root = cJSON_CreateObject();
  json_add_text(root, "format", format);
  cJSON_AddNumberToObject(root, "version", REPORT_VERSION);
  json_add_text(root, "result", result);
  return root;
}

cJSON *report_json(const report *self) {
  const bench *on = self->bench;
  const char *result = on->mismatched ? "mismatch" : self->failure ? "failed-check" : "pass";
  cJSON *root = report_json_begin(REPORT_FORMAT, result);
  if (self->failure) json_add_text(root, "message", self->failure->text);
  json_add_text(root, "chip", lc747_describe_part(on->config.part)->name);
  json_add_text(root, "engine", ENGINE_NAMES[on->config.engines]);
  cJSON_AddNumberToObject(root, "clock_hz", on->config.clock_hz);
  cJSON_AddNumberToObject(root, "ticks", (double)on->now);
  cJSON_AddNumberToObject(root, "ticks_compared", (double)(on->compared + on->mismatched));
  cJSON_AddBoolToObject(root, "state_compared", on->watch != NULL);
  if (on->mismatched) add_mismatch(root, self);
  add_findings(root, &on->findings);
  add_readings(root, self->readings);
  return root;
}
