// SPDX-License-Identifier: MIT
// Deals each service's items to the lines in the log, and draws them. A line keeps its item once it
// has begun; lines still to come are dealt again whenever a service changes.
#ifndef SIM_VIDEO_DATA_INSERTER_H
#define SIM_VIDEO_DATA_INSERTER_H

#include "sim/video/canvas.h"
#include "sim/video/feed.h"

typedef struct inserter inserter;

inserter *inserter_create(const video_config *config);
void inserter_destroy(inserter *self);

// Takes back the items of lines that begin at or after a tick of the feed.
void inserter_take_back(inserter *self, const line_log *log, int64_t position);
// Says that the log starts again.
void inserter_restart(inserter *self);
// Starts, replaces or stops the services that are given. On a fault it changes none.
bool inserter_apply(inserter *self, const video_settings *settings, fault *why);

// Deals to the lines that have been logged since the last call.
bool inserter_deal(inserter *self, const line_log *log, fault *why);
// What line `n` of the log carries; SERVICE_COUNT for nothing. `item` may be NULL.
service_id inserter_sent(const inserter *self, uint64_t n, const uint8_t **item);
// `knobs` are indexed by video_knob.
void inserter_draw(const inserter *self, const video_feed *feed, const line_log *log,
                   const double *knobs, canvas on);

#endif
