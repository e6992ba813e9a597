// SPDX-License-Identifier: MIT
#include "sim/base/json.h"

#include <stdlib.h>

#include "sim/base/out_file.h"
#include "sim/base/printable.h"

void json_add_text(cJSON *object, const char *name, const char *text) {
  char *valid = printable_with_controls(text);
  cJSON_AddStringToObject(object, name, valid);
  free(valid);
}

cJSON *json_add_item(cJSON *array) {
  cJSON *item = cJSON_CreateObject();
  cJSON_AddItemToArray(array, item);
  return item;
}

bool json_write(cJSON *root, const char *path, fault *why) {
  char *text = cJSON_Print(root);
  cJSON_Delete(root);
  out_file file;
  const bool opened =
      text ? out_file_open(&file, path, why) : fault_system(why, path, "out of memory");
  if (opened) fprintf(file.stream, "%s\n", text);
  free(text);
  return opened && out_file_commit(&file, why);
}
