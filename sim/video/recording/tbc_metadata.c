// SPDX-License-Identifier: MIT
#include "sim/video/recording/tbc_metadata.h"

#include <cjson/cJSON.h>
#include <errno.h>
#include <pthread.h>
#include <sqlite3.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "sim/base/memory.h"

enum { MOST_OBJECT_BYTES = 4 << 20 };

// The metadata of a long tape runs to hundreds of megabytes, so cJSON gets one object at a time.
// This leaves the stream after `key`, given with its quotes.
static bool seek_key(FILE *json, const char *key) {
  rewind(json);
  size_t matched = 0;
  for (int c; key[matched] && (c = getc_unlocked(json)) != EOF;)
    matched = c == key[matched] ? matched + 1 : c == *key;
  return !key[matched];
}

// NULL at the end of an array, or if the object is malformed.
static cJSON *next_object(FILE *json) {
  int c = 0;
  while (c != '{')
    if ((c = getc_unlocked(json)) == EOF || c == ']') return NULL;
  char *text = memory_resize(NULL, MOST_OBJECT_BYTES, 1);
  size_t length = 0;
  bool quoted = false;
  bool escaped = false;
  for (int depth = 0; c != EOF && length < MOST_OBJECT_BYTES; c = getc_unlocked(json)) {
    text[length++] = (char)c;
    if (c == '"' && !escaped) quoted = !quoted;
    escaped = c == '\\' && !escaped;
    if (!quoted) depth += (c == '{') - (c == '}');
    if (!depth) break;
  }
  static pthread_mutex_t last_error = PTHREAD_MUTEX_INITIALIZER;  // cJSON's is a global
  pthread_mutex_lock(&last_error);
  cJSON *object = cJSON_ParseWithLength(text, length);
  pthread_mutex_unlock(&last_error);
  free(text);
  return object;
}

static double number_in(const cJSON *object, const char *key) {
  return cJSON_GetNumberValue(cJSON_GetObjectItemCaseSensitive(object, key));
}

static void read_json(tbc_metadata *self) {
  cJSON *video = seek_key(self->json, "\"videoParameters\"") ? next_object(self->json) : NULL;
  self->width = number_in(video, "fieldWidth");
  self->height = number_in(video, "fieldHeight");
  self->field_count = number_in(video, "numberOfSequentialFields");
  self->subcarrier_locked =
      cJSON_IsTrue(cJSON_GetObjectItemCaseSensitive(video, "isSubcarrierLocked"));
  cJSON_Delete(video);
  seek_key(self->json, "\"fields\"");
}

static bool read_database(tbc_metadata *self, fault *why) {
  static const char capture[] =
      "SELECT field_width, field_height, number_of_sequential_fields, is_subcarrier_locked "
      "FROM capture ORDER BY capture_id";
  static const char fields[] =
      "SELECT is_first_field FROM field_record "
      "WHERE capture_id = (SELECT min(capture_id) FROM capture) ORDER BY field_id";
  sqlite3_stmt *row = NULL;
  const bool good =
      sqlite3_open_v2(self->path, &self->database, SQLITE_OPEN_READONLY, NULL) == SQLITE_OK &&
      sqlite3_db_config(self->database, SQLITE_DBCONFIG_ENABLE_VIEW, 0, NULL) == SQLITE_OK &&
      sqlite3_prepare_v2(self->database, fields, -1, &self->fields, NULL) == SQLITE_OK &&
      sqlite3_prepare_v2(self->database, capture, -1, &row, NULL) == SQLITE_OK &&
      sqlite3_step(row) == SQLITE_ROW;
  if (good) {
    self->width = sqlite3_column_double(row, 0);
    self->height = sqlite3_column_double(row, 1);
    self->field_count = sqlite3_column_double(row, 2);
    self->subcarrier_locked = sqlite3_column_int(row, 3);
  } else {
    fault_set(why, STATUS_BAD_INPUT, self->path, 0,
              "cannot read as ld-decode's database (%s); its ld-export-decode-metadata can write "
              "the JSON to put beside the TBC file, named as that with .json added",
              sqlite3_errmsg(self->database));
  }
  sqlite3_finalize(row);
  return good;
}

bool tbc_metadata_open(tbc_metadata *self, const char *tbc_path, fault *why) {
  self->path = memory_printf("%s.json", tbc_path);
  self->json = fopen(self->path, "rbe");
  if (self->json) {
    read_json(self);
    return true;
  }
  const int error = errno;
  char *database = memory_printf("%s.db", tbc_path);
  if (error != ENOENT || access(database, F_OK) != 0) {
    free(database);
    return fault_input(why, self->path, 0,
                       "cannot open the TBC file's metadata, here or as .db: %s", strerror(error));
  }
  free(self->path);
  self->path = database;
  return read_database(self, why);
}

bool tbc_metadata_next_is_first(tbc_metadata *self, bool otherwise) {
  if (self->fields && sqlite3_step(self->fields) == SQLITE_ROW)
    return sqlite3_column_type(self->fields, 0) == SQLITE_NULL
               ? otherwise
               : sqlite3_column_int(self->fields, 0);
  sqlite3_finalize(self->fields);
  self->fields = NULL;
  cJSON *field = self->json ? next_object(self->json) : NULL;
  const cJSON *stated = cJSON_GetObjectItemCaseSensitive(field, "isFirstField");
  const bool first = cJSON_IsBool(stated) ? cJSON_IsTrue(stated) : otherwise;
  if (!field && self->json) {
    fclose(self->json);
    self->json = NULL;
  }
  cJSON_Delete(field);
  return first;
}

void tbc_metadata_close(tbc_metadata *self) {
  if (self->json) fclose(self->json);
  sqlite3_finalize(self->fields);
  sqlite3_close(self->database);
  free(self->path);
}
