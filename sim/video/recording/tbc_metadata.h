// SPDX-License-Identifier: MIT
// What ld-decode keeps beside a TBC file: FILE.tbc.json, or else the SQLite database FILE.tbc.db.
#ifndef SIM_VIDEO_RECORDING_TBC_METADATA_H
#define SIM_VIDEO_RECORDING_TBC_METADATA_H

#include <stdio.h>

#include "sim/base/fault.h"

// Start with it zeroed. A number that the file lacks is 0 or NaN.
typedef struct {
  char *path;
  double width, height, field_count;
  bool subcarrier_locked;

  FILE *json;  // stands in the array of fields; NULL after its end
  struct sqlite3 *database;
  struct sqlite3_stmt *fields;  // NULL after the last
} tbc_metadata;

// Close it whatever the result.
bool tbc_metadata_open(tbc_metadata *self, const char *tbc_path, fault *why);
// Whether the next field is the first of its frame; `otherwise` if the metadata does not say.
bool tbc_metadata_next_is_first(tbc_metadata *self, bool otherwise);
void tbc_metadata_close(tbc_metadata *self);

#endif
