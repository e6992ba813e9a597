// SPDX-License-Identifier: MIT
// The pins between a host and the chip, as a logic analyser sees them, and times in picoseconds.
#ifndef SIM_HOST_CAPTURE_HOST_PINS_H
#define SIM_HOST_CAPTURE_HOST_PINS_H

#include "sim/host/bus/serial_monitor.h"

#define PS_PER_NS INT64_C(1000)
#define PS_PER_US INT64_C(1000000)
#define PS_PER_S INT64_C(1000000000000)

typedef enum {
  HOST_CS,  // CS1 on the LC74725
  HOST_SCLK,
  HOST_SIN,
  HOST_RST,
  HOST_SCL,
  HOST_SDA,
  HOST_CS2,
  HOST_CPDT,
  HOST_PIN_COUNT
} host_pin;

// One bit for each host_pin. A pin that is not there counts as high.
typedef uint8_t host_levels;
enum { HOST_ALL_HIGH = 0xFF };

typedef struct {
  int64_t ps;
  host_levels levels;
} host_state;

static inline host_levels host_bit(host_pin pin) {
  return (host_levels)(1U << pin);
}

static inline bool host_high(host_levels levels, host_pin pin) {
  return levels & host_bit(pin);
}

static inline host_levels host_with(host_levels levels, host_pin pin, bool high) {
  return (host_levels)(high ? levels | host_bit(pin) : levels & ~host_bit(pin));
}

static inline serial_pins host_serial_pins(host_levels levels) {
  return (serial_pins){host_high(levels, HOST_CS), host_high(levels, HOST_SCLK),
                       host_high(levels, HOST_SIN), host_high(levels, HOST_RST)};
}

// As --map writes them: "cs", "sclk".
extern const char *const HOST_PIN_NAMES[HOST_PIN_COUNT];
// The chip's input behind each pin but CPDT, which is an output.
extern const lc747_input HOST_PIN_INPUTS[HOST_CPDT];

host_levels host_pins_of(lc747_part part);
// What the chip's inputs are driven to.
host_levels host_driven(const lc747 *chip);
// The same with the chip's own outputs added: its pull on SDA, and CPDT with a pull-up.
host_levels host_with_outputs(host_levels driven, uint32_t outputs);

// Each rounds to the nearest.
int64_t ps_of_count(uint64_t count, uint64_t hertz);
uint64_t ticks_of_ps(int64_t ps, uint32_t clock_hz);

enum { PS_TEXT_SIZE = 32 };
// A length of time: "150 ns", "4.7 us". Returns `text`.
const char *span_text(int64_t ps, char text[PS_TEXT_SIZE]);
// A moment, to the nanosecond: "41.500037 ms". Returns `text`.
const char *moment_text(int64_t ps, char text[PS_TEXT_SIZE]);

#endif
