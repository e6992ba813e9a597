// SPDX-License-Identifier: MIT
#include "sim/host/checker/rules.h"

#define NS(count) ((count)*INT64_C(1000))

// The datasheets' text gives the limits, but their figures were not at hand. Which edges bound
// tSU(CS), th(CS), tword, twt and tICK is assumed.
const rule_info RULES[RULE_COUNT] = {
    [RULE_SCLK_LOW] = {"sclk-low", "SCLK's low time", "tW(SCLK)", NS(200), false},
    [RULE_SCLK_HIGH] = {"sclk-high", "SCLK's high time", "tW(SCLK)", NS(200), false},
    [RULE_CS_HIGH] = {"cs-high", "CS's high time", "tW(CS)", NS(1000), false},
    [RULE_CS_SETUP] = {"cs-setup", "the time from CS low to the first bit", "tSU(CS)", NS(200),
                       false},
    [RULE_CS_HOLD] = {"cs-hold", "the time from the last bit to CS high", "th(CS)", NS(2000),
                      false},
    [RULE_SIN_SETUP] = {"sin-setup", "SIN's setup time", "tSU(SIN)", NS(200), false},
    [RULE_SIN_HOLD] = {"sin-hold", "SIN's hold time", "th(SIN)", NS(200), false},
    [RULE_WORD_TIME] = {"word-time", "the time from one byte's start to the next's", "tword",
                        NS(4200), false},
    [RULE_WRITE_TIME] = {"write-time", "the time from a byte's last bit to the next bit", "twt",
                         NS(1000), false},
    // The table prints 2 ns, which is less than its own low and high times allow.
    [RULE_EDS_CYCLE] = {"eds-cycle", "SCLK's period in a read", "tCKCY", NS(2000), false},
    [RULE_EDS_LOW] = {"eds-low", "SCLK's low time in a read", "tCKL", NS(1000), false},
    [RULE_EDS_HIGH] = {"eds-high", "SCLK's high time in a read", "tCKH", NS(1000), false},
    [RULE_EDS_SETUP] = {"eds-setup", "the time from CS2 low to SCLK's first edge", "tICK",
                        NS(10000), false},
    [RULE_EDS_DELAY] = {"eds-delay", "the time from SCLK low to a change of CPDT", "tCKO", NS(500),
                        true},
    [RULE_I2C_PERIOD] = {"i2c-period", "SCL's period", "1/fSCL", NS(10000), false},
    [RULE_I2C_LOW] = {"i2c-low", "SCL's low time", "tLOW", NS(4700), false},
    [RULE_I2C_HIGH] = {"i2c-high", "SCL's high time", "tHIGH", NS(4000), false},
    [RULE_I2C_BUS_FREE] = {"i2c-bus-free", "the time from STOP to START", "tBUF", NS(4700), false},
    [RULE_I2C_START_HOLD] = {"i2c-start-hold", "the time from START to SCL low", "tHD:STA",
                             NS(4000), false},
    [RULE_I2C_STOP_SETUP] = {"i2c-stop-setup", "the time from SCL high to STOP", "tSU:STO",
                             NS(4000), false},
    [RULE_I2C_DATA_SETUP] = {"i2c-data-setup", "SDA's setup time", "tSU:DAT", NS(250), false},
    [RULE_I2C_DATA_HOLD] = {"i2c-data-hold", "SDA's hold time", "tHD:DAT", 0, false},
    [RULE_WRITE_DURING_ERASE] = {"write-during-erase", "the time from RAMERS to a character",
                                 "the erase time", NS(500000), false},
    [RULE_ERASE_WITH_DISPLAY_ON] = {.name = "erase-with-display-on"},
    [RULE_PARTIAL_BYTE] = {.name = "partial-byte"},
    [RULE_ADDRESS_OFF_SCREEN] = {.name = "address-off-screen"},
    [RULE_WRITE_OFF_SCREEN] = {.name = "write-off-screen"},
    [RULE_ADDRESS_WRAP] = {.name = "address-wrap"},
    [RULE_TEST_MODE] = {.name = "test-mode"},
    [RULE_RESERVED_BITS] = {.name = "reserved-bits"},
    [RULE_UNKNOWN_COMMAND] = {.name = "unknown-command"},
    [RULE_IGNORED_BYTE] = {.name = "ignored-byte"},
    [RULE_MSB_FIRST] = {.name = "msb-first"},
};
