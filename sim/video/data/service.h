// SPDX-License-Identifier: MIT
// The data services that travel in vertical blanking, and what a `video` statement asks of one.
#ifndef SIM_VIDEO_DATA_SERVICE_H
#define SIM_VIDEO_DATA_SERVICE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { VIDEO_PATH_MAX = 4096 };

// Where two want the same line, the earlier has it.
typedef enum {
  SERVICE_CAPTIONS,
  SERVICE_EDS,
  SERVICE_VPS,
  SERVICE_WSS,
  SERVICE_TELETEXT,
  SERVICE_COUNT,
} service_id;

// An *item* is what one line carries: a byte pair, a packet or a label.
enum { SERVICE_LONGEST_ITEM = 42, SERVICE_MOST_BYTES = 1024, SERVICE_LAST_LINE = 625 };

typedef struct {
  unsigned first, last;  // lines of the frame, from 1; 0 for none
} line_range;

typedef struct {
  const char *name;
  const char *item;  // what it is called
  size_t item_bytes;
  bool repeats;                  // always, as if `loop` were given
  line_range usual_lines[2][2];  // with 525 lines, and with 625
} service_kind;

extern const service_kind service_kinds[SERVICE_COUNT];

static inline bool service_has_pairs(service_id service) {
  return service == SERVICE_CAPTIONS || service == SERVICE_EDS;
}

typedef struct {
  bool given;
  bool off;
  char path[VIDEO_PATH_MAX];  // empty if the items are in `bytes`
  uint8_t bytes[SERVICE_MOST_BYTES];
  size_t size;
  uint64_t skip;  // items left out at the start
  uint64_t most;  // items taken after those; 0: all
  bool loop;
  bool packed;         // leave out the null pairs
  bool parity;         // give each byte odd parity
  unsigned per_field;  // use only this many of the lines; 0: all
  bool own_lines;
  bool lines[SERVICE_LAST_LINE + 1];
} service_settings;

#endif
