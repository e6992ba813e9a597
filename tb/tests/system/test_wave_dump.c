// SPDX-License-Identifier: MIT
// The FST writer, read back by GTKWave's fst2vcd: long files, every width, and unknown bits.
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "sim/wave/dump.h"
#include "tb/tests/support/testing.h"

enum { SIGNALS = 9, WIDEST = 200, STEPS = 150000, FIRST_CODE = '!' };
static const unsigned WIDTHS[SIGNALS] = {1, 2, 7, 8, 9, 64, WIDEST, DUMP_TEXT, 5};
// An hour in, as 32 bits would not do.
static const uint64_t FIRST_NS = 3600000000000;

typedef char values[SIGNALS][WIDEST + 1];

static uint32_t next_random(uint64_t *state) {
  *state = *state * 6364136223846793005U + 1442695040888963407U;
  return (uint32_t)(*state >> 33);
}

// The last signal never changes, and the narrower ones do so seldom.
static void step(uint64_t *state, values now, bool first) {
  for (size_t i = 0; i < SIGNALS; i++) {
    if (!first && (i == SIGNALS - 1 || (WIDTHS[i] < 64 && next_random(state) % (1U << i))))
      continue;
    if (WIDTHS[i] == DUMP_TEXT) snprintf(now[i], sizeof now[i], "text%u", next_random(state));
    const unsigned kinds = next_random(state) % 16 ? 2 : 4;
    for (unsigned bit = 0; bit < WIDTHS[i]; bit++) now[i][bit] = "01xz"[next_random(state) % kinds];
  }
}

static uint64_t time_of(uint64_t index) {
  return FIRST_NS + index * 37 + index % 2;
}

static uint64_t write_file(const char *path) {
  fault why;
  dump *file = dump_open(path, &why);
  require(file, "%s", why.text);
  for (size_t i = 0; i < SIGNALS; i++) {
    char name[32];
    snprintf(name, sizeof name, "top.%s.s%zu", i < 4 ? "a.deep" : "b", i);
    assert_int_equal(dump_declare(file, name, NULL, WIDTHS[i]), i);
  }
  uint64_t state = 1;
  values now = {0};
  for (uint64_t index = 0; index < STEPS; index++) {
    step(&state, now, !index);
    assert_true(dump_at(file, time_of(index), &why));
    for (dump_signal i = 0; i < SIGNALS; i++)
      if (WIDTHS[i] == DUMP_TEXT)
        dump_text(file, i, now[i]);
      else
        dump_bits(file, i, now[i], WIDTHS[i]);
  }
  require(dump_at(file, time_of(STEPS), &why) && dump_commit(file, &why), "%s", why.text);
  const uint64_t size = dump_size(file);
  dump_free(file);
  return size;
}

// Applies changes up to the next time, and returns that; 0 at the end.
static uint64_t read_changes(FILE *vcd, values seen) {
  char line[WIDEST + 16];
  while (fgets(line, sizeof line, vcd)) {
    if (*line == '#') return strtoull(line + 1, NULL, 10);
    if (!strchr("01xzbs", *line)) continue;
    const bool wide = *line == 'b' || *line == 's';
    const size_t length = strlen(line), signal = (size_t)(line[length - 2] - FIRST_CODE);
    require(signal < SIGNALS, "%s", line);
    snprintf(seen[signal], sizeof seen[signal], "%.*s", wide ? (int)length - 4 : 1, line + wide);
  }
  return 0;
}

TEST(a_file_of_several_blocks_reads_back) {
  char path[] = "/tmp/lc747-XXXXXX.fst";
  close(mkstemps(path, strlen(".fst")));
  assert_true(write_file(path) > 4 << 20);
  char *command = memory_printf("fst2vcd %s", path);
  FILE *vcd = popen(command, "r");
  require(vcd, "cannot run %s", command);
  uint64_t random = 1;
  values wanted = {0}, seen = {0};
  uint64_t next = read_changes(vcd, seen);
  for (uint64_t index = 0; index < STEPS; index++) {
    step(&random, wanted, !index);
    assert_int_equal(next, time_of(index));
    while (next == time_of(index)) next = read_changes(vcd, seen);
    for (size_t i = 0; i < SIGNALS; i++) assert_string_equal(seen[i], wanted[i]);
  }
  assert_int_equal(next, time_of(STEPS));
  assert_int_equal(read_changes(vcd, seen), 0);
  assert_int_equal(pclose(vcd), 0);
  free(command);
  remove(path);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(a_file_of_several_blocks_reads_back)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
