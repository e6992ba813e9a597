// SPDX-License-Identifier: MIT
// A small LC74775 driver, as it would be in a VCR's firmware. It knows nothing of the model.
#ifndef OSD_H
#define OSD_H

#include <stdbool.h>
#include <stdint.h>

typedef enum { PIN_CS, PIN_SCLK, PIN_SIN } board_pin;

// The board provides these two.
void board_write(board_pin pin, bool high);
void board_delay_ns(uint32_t ns);

void osd_init(void);
void osd_print(uint8_t row, uint8_t column, const char *text);

#endif
