// SPDX-License-Identifier: MIT
// Building and writing a JSON report.
#ifndef SIM_BASE_JSON_H
#define SIM_BASE_JSON_H

#include <cjson/cJSON.h>

#include "sim/base/fault.h"

// JSON is UTF-8, and a file name need not be: bytes that are not become U+FFFD.
void json_add_text(cJSON *object, const char *name, const char *text);
// Appends an empty object.
cJSON *json_add_item(cJSON *array);
// Frees `root`.
bool json_write(cJSON *root, const char *path, fault *why);

#endif
