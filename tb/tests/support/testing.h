// SPDX-License-Identifier: MIT
// cmocka, the headers that it needs first, and checks that say what they measured.
#ifndef TB_TESTS_SUPPORT_TESTING_H
#define TB_TESTS_SUPPORT_TESTING_H

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
// clang-format off
#include <cmocka.h>
// clang-format on

#include "sim/base/memory.h"

// abort() is never reached; it tells the static analyser that a failed test stops.
#define require(condition, ...) \
  do {                          \
    if (!(condition)) {         \
      fail_msg(__VA_ARGS__);    \
      abort();                  \
    }                           \
  } while (0)

#define require_near(what, found, wanted, tolerance)                                         \
  require(fabs((double)(found) - (double)(wanted)) <= (tolerance),                           \
          "%s: %s is %.9g, not %.9g +- %g", what, #found, (double)(found), (double)(wanted), \
          (double)(tolerance))

#define TEST(name) static void name(void **state __attribute__((unused)))
#define EACH(type, each, array) \
  for (const type *(each) = (array); (each) < (array) + COUNT_OF(array); (each)++)

#endif
