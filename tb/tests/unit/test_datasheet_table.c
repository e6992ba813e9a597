// SPDX-License-Identifier: MIT
// The tables in tb/tests/datasheets are whole, and lead to evidence that exists. See
// docs/verification/datasheets.md.
#include <regex.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "sim/base/text_file.h"
#include "sim/engine/pins.h"
#include "tb/tests/support/testing.h"

static const char PAGE[] = "docs/verification/datasheets.md";

// The whole of a file, to be freed.
static char *contents_of(const char *path) {
  text_file file;
  fault why;
  require(text_file_open(&file, path, &why), "%s", why.text);
  char *text = memory_printf("%s", file.text);
  text_file_close(&file);
  return text;
}

static bool file_holds(const char *path, const char *wanted) {
  char *text = contents_of(path);
  const bool found = strstr(text, wanted);
  free(text);
  return found;
}

static bool matches(const char *text, const char *pattern) {
  regex_t compiled;
  assert_int_equal(regcomp(&compiled, pattern, REG_EXTENDED | REG_NOSUB), 0);
  const bool found = regexec(&compiled, text, 0, NULL, 0) == 0;
  regfree(&compiled);
  return found;
}

// What is wrong with the named test, or NULL.
static const char *fault_of_test(const char *program, const char *name) {
  char path[256];
  char heading[256];
  snprintf(path, sizeof path, "tb/tests/system/test_%s.c", program);
  const bool in_c = access(path, R_OK) == 0;
  if (!in_c) snprintf(path, sizeof path, "tb/tests/system/test_%s.sh", program);
  if (access(path, R_OK) != 0) return "has no such program";
  snprintf(heading, sizeof heading, in_c ? "\nTEST(%s) {" : "\ntest_%s() {", name);
  char *text = contents_of(path);
  char *body = strstr(text, heading);
  char *end = body ? strstr(body, "\n}\n") : NULL;
  const char *wrong = "does not exist";
  if (end) {
    *end = '\0';
    snprintf(heading, sizeof heading, "cmocka_unit_test(%s)", name);
    const bool raw = !matches(body, "set [A-Z0-9]+=|expect (reg|text)|text [0-9%]");
    const bool on_rtl = !matches(body, "rig_model|BENCH_MODEL|--engine model");
    wrong = in_c && !strstr(end + 1, heading) ? "is never run"
            : !raw                            ? "does not keep to raw bytes and pins"
            : !on_rtl                         ? "does not run the RTL"
                                              : NULL;
  }
  free(text);
  return wrong;
}

typedef enum { TESTED, ASSUMED, OUTSIDE, EVIDENCE_KINDS } evidence_kind;

static evidence_kind check_evidence(const text_file *table, const char *evidence) {
  char first[96];
  char second[96];
  const char *wrong = "is not a test, an assumption or a reason";
  evidence_kind kind = TESTED;
  if (sscanf(evidence, "test %95s %95s", first, second) == 2) {
    wrong = fault_of_test(first, second);
  } else if (sscanf(evidence, "assumed %95[^\n]", first) == 1) {
    kind = ASSUMED;
    wrong = file_holds("docs/chips/assumptions.md", first) ? NULL : "is not in the assumptions";
  } else if (sscanf(evidence, "outside %63s", first) == 1) {
    kind = OUTSIDE;
    snprintf(second, sizeof second, "| `%.63s` |", first);
    wrong = file_holds(PAGE, second) ? NULL : "is not among the reasons";
  }
  require(!wrong, "%s:%u: `%s` %s", table->path, table->line, evidence, wrong);
  return kind;
}

typedef struct {
  char pins[1024], fields[1024];  // the names, each between spaces
  unsigned rows[EVIDENCE_KINDS];  // by the row's first evidence
} summary;

static void read_row(const text_file *table, const char *row, summary *sum) {
  char kind[16];
  char names[128];
  char all[512];
  require(sscanf(row, "%15s | %127[^|]|%*[^|]| %511[^\n]", kind, names, all) == 3 &&
              matches(kind, "^(pin|option|port|field|mode|figure)$"),
          "%s:%u: not a row", table->path, table->line);
  char *list = strcmp(kind, "field") == 0 ? sum->fields : sum->pins;
  snprintf(list + strlen(list), sizeof sum->pins - strlen(list), " %s", names);
  char *rest = NULL;
  sum->rows[check_evidence(table, strtok_r(all, ";", &rest))]++;
  for (const char *more = NULL; (more = strtok_r(NULL, ";", &rest));)
    check_evidence(table, more + strspn(more, " "));
}

static void require_row(const char *path, const char *names, const char *name) {
  char word[64];
  snprintf(word, sizeof word, " %s ", name);
  require(strstr(names, word), "%s has no row for %s", path, name);
}

static void check_names(const char *path, lc747_part part, const summary *sum) {
  for (unsigned pin = 1; pin <= (part == LC747_LC74725 ? 24 : 30); pin++) {
    char number[8];
    snprintf(number, sizeof number, "%u", pin);
    require_row(path, sum->pins, number);
  }
  for (unsigned input = 0; input < INPUT_COUNT; input++) {
    const lc747_input_info *info = lc747_describe_input(part, (lc747_input)input);
    if (info) require_row(path, sum->pins, info->name);
  }
  require_row(path, sum->pins, "cvout");
  const output_pin *output = NULL;
  for (size_t i = 0; (output = output_pin_at(i)); i++)
    if (lc747_describe_part(part)->outputs & output->mask)
      require_row(path, sum->pins, output->name);
  const lc747_field *field = NULL;
  for (size_t i = 0; (field = lc747_describe_field(part, i)); i++)
    if (!(field->flags & LC747_FIELD_ALIAS)) require_row(path, sum->fields, field->name);
}

TEST(each_table_is_whole_and_its_evidence_exists) {
  for (unsigned part = 0; part < PART_COUNT; part++) {
    char path[64];
    snprintf(path, sizeof path, "tb/tests/datasheets/%s.txt",
             lc747_describe_part((lc747_part)part)->name);
    text_file table;
    fault why;
    require(text_file_open(&table, path, &why), "%s", why.text);
    summary sum = {0};
    for (const char *row = NULL; (row = text_file_line(&table));)
      if (*row && *row != '#') read_row(&table, row, &sum);
    text_file_close(&table);
    check_names(path, (lc747_part)part, &sum);

    char counts[160];
    const unsigned *rows = sum.rows;
    snprintf(counts, sizeof counts, "%s) | %u | %u | %u | %u |", path,
             rows[TESTED] + rows[ASSUMED] + rows[OUTSIDE], rows[TESTED], rows[ASSUMED],
             rows[OUTSIDE]);
    require(file_holds(PAGE, counts), "%s lacks `%s`", PAGE, counts);
  }
}

TEST(a_missing_test_or_one_that_uses_the_models_fields_is_no_evidence) {
  assert_string_equal(fault_of_test("nothing", "at_all"), "has no such program");
  assert_string_equal(fault_of_test("signal", "every"), "does not exist");
  assert_string_equal(fault_of_test("host", "every_byte_after_90_is_a_character"),
                      "does not keep to raw bytes and pins");
  assert_string_equal(fault_of_test("attributes", "blinking_takes_32_or_64_fields_at_half_duty"),
                      "does not run the RTL");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(each_table_is_whole_and_its_evidence_exists),
      cmocka_unit_test(a_missing_test_or_one_that_uses_the_models_fields_is_no_evidence),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
