// SPDX-License-Identifier: MIT
// Which service has which line, and how far each has got.
#include "sim/video/data/inserter.h"

#include <stdlib.h>
#include <string.h>

#include "sim/base/memory.h"
#include "sim/video/data/payload.h"
#include "sim/video/data/waveform.h"

#define NO_SERVICE SERVICE_COUNT

// The line of the frame that is line 0 of a field, by `lines625` and `field2`.
static const unsigned FIRST_LINE[2][2] = {{4, 267}, {1, 314}};

typedef struct {
  payload *items;  // NULL when off
  service_settings settings;
  uint64_t turn;
  bool warned;
} running_service;

typedef struct {
  service_id service;
  bool sent;
  uint8_t item[SERVICE_LONGEST_ITEM];
} dealt_line;

struct inserter {
  video_config config;
  running_service services[SERVICE_COUNT];
  service_id owner[2][SERVICE_LAST_LINE + 1];  // by `lines625`, and line of the frame
  dealt_line dealt[LINE_LOG_SIZE];             // beside the log's lines
  uint64_t dealt_end;
};

static bool wants_line(const running_service *service, service_id id, bool lines625,
                       unsigned line) {
  if (service->settings.own_lines) return service->settings.lines[line];
  const line_range *usual = service_kinds[id].usual_lines[lines625];
  return (line >= usual[0].first && line <= usual[0].last) ||
         (line >= usual[1].first && line <= usual[1].last);
}

static void share_out_lines(inserter *self, bool lines625) {
  unsigned taken[SERVICE_COUNT] = {0};
  for (unsigned line = 1; line <= SERVICE_LAST_LINE; line++) {
    if (line == FIRST_LINE[lines625][true]) memset(taken, 0, sizeof taken);
    service_id id = 0;
    for (; id < SERVICE_COUNT; id++) {
      const running_service *service = &self->services[id];
      const unsigned most = service->settings.per_field;
      if (service->items && wants_line(service, id, lines625, line) &&
          (!most || taken[id]++ < most))
        break;
    }
    self->owner[lines625][line] = id;
  }
}

inserter *inserter_create(const video_config *config) {
  inserter *self = memory_zeroed(1, sizeof *self);
  self->config = *config;
  share_out_lines(self, false);
  share_out_lines(self, true);
  return self;
}

void inserter_destroy(inserter *self) {
  for (size_t id = 0; id < SERVICE_COUNT; id++) payload_close(self->services[id].items);
  free(self);
}

void inserter_take_back(inserter *self, const line_log *log, int64_t position) {
  while (self->dealt_end > log->first &&
         line_log_at(log, self->dealt_end - 1)->start >= (double)position) {
    const service_id id = self->dealt[--self->dealt_end % LINE_LOG_SIZE].service;
    if (id != NO_SERVICE) self->services[id].turn--;
  }
}

void inserter_restart(inserter *self) {
  self->dealt_end = 0;
}

bool inserter_apply(inserter *self, const video_settings *settings, fault *why) {
  payload *opened[SERVICE_COUNT] = {0};
  for (service_id id = 0; id < SERVICE_COUNT; id++) {
    const service_settings *given = &settings->services[id];
    if (!given->given || given->off) continue;
    opened[id] = payload_open(id, given, why);
    if (opened[id]) continue;
    while (id--) payload_close(opened[id]);
    return false;
  }
  for (service_id id = 0; id < SERVICE_COUNT; id++) {
    if (!settings->services[id].given) continue;
    payload_close(self->services[id].items);
    self->services[id] = (running_service){opened[id], settings->services[id], 0, false};
  }
  share_out_lines(self, false);
  share_out_lines(self, true);
  return true;
}

// Once a field, when the line count is sure.
static void warn_of_idle_services(inserter *self, const video_line *line) {
  for (service_id id = 0; id < SERVICE_COUNT; id++) {
    running_service *service = &self->services[id];
    if (!service->items || service->warned) continue;
    const unsigned last = video_raster_of(line->lines625)->lines;
    unsigned free_line = 1;
    while (free_line <= last && self->owner[line->lines625][free_line] != id) free_line++;
    if (free_line <= last) continue;
    service->warned = true;
    video_warn(
        &self->config, service_kinds[id].name,
        "not sent, as it has no line of its own in %u-line video; choose one with lines=", last);
  }
}

bool inserter_deal(inserter *self, const line_log *log, fault *why) {
  enum { CHECKED_LINE = 10 };
  for (; self->dealt_end < log->end; self->dealt_end++) {
    const video_line *line = line_log_at(log, self->dealt_end);
    dealt_line *dealt = &self->dealt[self->dealt_end % LINE_LOG_SIZE];
    const unsigned number = FIRST_LINE[line->lines625][line->field2] + line->line;
    const unsigned lines = video_raster_of(line->lines625)->lines;
    const bool known = line->numbered && number <= lines &&
                       (video_lines_added(line) <= 0 || line->line < lines / 2);
    if (known && line->line == CHECKED_LINE) warn_of_idle_services(self, line);
    dealt->service = known ? self->owner[line->lines625][number] : NO_SERVICE;
    dealt->sent = false;
    if (dealt->service == NO_SERVICE) continue;
    running_service *service = &self->services[dealt->service];
    if (!payload_item(service->items, service->turn, dealt->item, &dealt->sent, why)) return false;
    service->turn++;
  }
  return true;
}

service_id inserter_sent(const inserter *self, uint64_t n, const uint8_t **item) {
  const dealt_line *dealt = &self->dealt[n % LINE_LOG_SIZE];
  if (item) *item = dealt->item;
  return n < self->dealt_end && dealt->sent ? dealt->service : NO_SERVICE;
}

void inserter_draw(const inserter *self, const video_feed *feed, const line_log *log,
                   const double *knobs, canvas on) {
  for (uint64_t n = log->first; n < self->dealt_end; n++) {
    const video_line *line = line_log_at(log, n);
    const dealt_line *dealt = &self->dealt[n % LINE_LOG_SIZE];
    if (line->start >= (double)(on.first + (int64_t)on.count)) break;
    if (!dealt->sent) continue;
    const waveform_style style = {.blank = feed->levels.blank,
                                  .white = feed->levels.white * (float)knobs[VIDEO_DATA_LEVEL],
                                  .line_hz = video_raster_of(line->lines625)->line_hz,
                                  .offset = knobs[VIDEO_DATA_OFFSET],
                                  .rate = (1 + knobs[VIDEO_DATA_RATE]) / (1 + line->stretch),
                                  .stretch = line->stretch,
                                  .run_in = knobs[VIDEO_RUN_IN]};
    on.origin = line->start;
    waveform_draw(&on, dealt->service, dealt->item, &style);
  }
}
