// SPDX-License-Identifier: MIT
// The checker's rules: their stable names and the datasheets' limits. docs/reference/checker.md
// explains them.
#ifndef SIM_HOST_CHECKER_RULES_H
#define SIM_HOST_CHECKER_RULES_H

#include <stdbool.h>
#include <stdint.h>

typedef enum {
  RULE_SCLK_LOW,
  RULE_SCLK_HIGH,
  RULE_CS_HIGH,
  RULE_CS_SETUP,
  RULE_CS_HOLD,
  RULE_SIN_SETUP,
  RULE_SIN_HOLD,
  RULE_WORD_TIME,
  RULE_WRITE_TIME,
  RULE_EDS_CYCLE,
  RULE_EDS_LOW,
  RULE_EDS_HIGH,
  RULE_EDS_SETUP,
  RULE_EDS_DELAY,
  RULE_I2C_PERIOD,
  RULE_I2C_LOW,
  RULE_I2C_HIGH,
  RULE_I2C_BUS_FREE,
  RULE_I2C_START_HOLD,
  RULE_I2C_STOP_SETUP,
  RULE_I2C_DATA_SETUP,
  RULE_I2C_DATA_HOLD,
  RULE_WRITE_DURING_ERASE,
  RULE_ERASE_WITH_DISPLAY_ON,  // the rules from here on have no limit
  RULE_PARTIAL_BYTE,
  RULE_ADDRESS_OFF_SCREEN,
  RULE_WRITE_OFF_SCREEN,
  RULE_ADDRESS_WRAP,
  RULE_TEST_MODE,
  RULE_RESERVED_BITS,
  RULE_UNKNOWN_COMMAND,
  RULE_IGNORED_BYTE,
  RULE_MSB_FIRST,
  RULE_COUNT
} rule;

typedef struct {
  const char *name;
  const char *measure;  // what is timed, to go before "was 150 ns"
  const char *symbol;   // the datasheet's
  int64_t limit_ps;
  bool is_maximum;
} rule_info;

extern const rule_info RULES[RULE_COUNT];

// Findings about a capture itself, which say nothing against the host.
#define FINDING_TOO_COARSE "too-coarse"
#define FINDING_CAPTURE_CUT "capture-cut"

#endif
