// SPDX-License-Identifier: MIT
// The LC74760: its fields (docs/spec/host.md), controls, voltages and pins (docs/spec/cores.md).
#include "c_model/design.h"
#include "c_model/host/fields.h"

// LINS is not stored: it makes two commands of COMMAND7, one for each of the two LIN registers.
// Their bits are numbered by row, so LINH's are LIN6 to LIN11.
#define FIELDS(FIELD, BITS, ALIAS)     \
  BITS(V, 0x80, 0, FIRST, 0, 4)        \
  BITS(H, 0x80, 0, SECOND, 0, 5)       \
  FIELD(AT2, 0x90, 1, FIRST, 1, 1)     \
  FIELD(AT1, 0x90, 1, FIRST, 0, 1)     \
  BITS(SZ2, 0xA0, 2, FIRST, 2, 2)      \
  BITS(SZ1, 0xA0, 2, FIRST, 0, 2)      \
  BITS(VP, 0xA0, 2, SECOND, 0, 6)      \
  BITS(SZB, 0xB0, 3, FIRST, 2, 2)      \
  BITS(SZ9, 0xB0, 3, FIRST, 0, 2)      \
  BITS(HP, 0xB0, 3, SECOND, 0, 6)      \
  FIELD(SYSRST, 0xC0, 4, ACTION, 3, 1) \
  FIELD(RAMERS, 0xC0, 4, ACTION, 2, 1) \
  FIELD(OSCSTP, 0xC0, 4, FIRST, 1, 1)  \
  FIELD(RND, 0xC0, 4, FIRST, 0, 1)     \
  FIELD(NON, 0xC0, 4, SECOND, 6, 1)    \
  BITS(BLK, 0xC0, 4, SECOND, 4, 2)     \
  FIELD(BK1, 0xC0, 4, SECOND, 3, 1)    \
  FIELD(ATS, 0xC0, 4, SECOND, 2, 1)    \
  FIELD(DSPON, 0xC0, 4, SECOND, 0, 1)  \
  BITS(PH, 0xD0, 5, FIRST, 1, 3)       \
  FIELD(INT, 0xD0, 5, FIRST, 0, 1)     \
  FIELD(TST, 0xD0, 5, SECOND, 6, 1)    \
  FIELD(CHAL, 0xD0, 5, SECOND, 5, 1)   \
  FIELD(BKL, 0xD0, 5, SECOND, 4, 1)    \
  BITS(RSL, 0xD0, 5, SECOND, 2, 2)     \
  FIELD(MOD3, 0xE0, 6, FIRST, 3, 1)    \
  FIELD(MOD2, 0xE0, 6, FIRST, 2, 1)    \
  FIELD(MOD1, 0xE0, 6, FIRST, 1, 1)    \
  FIELD(MOD0, 0xE0, 6, FIRST, 0, 1)    \
  FIELD(IOS, 0xE0, 6, SECOND, 3, 1)    \
  BITS(BCOL, 0xE0, 6, SECOND, 1, 2)    \
  FIELD(CBOFF, 0xE0, 6, SECOND, 0, 1)  \
  FIELD(LINL, 0xF0, 7, SECOND, 0, 6)   \
  ALIAS(LIN0, 0xF0, 7, SECOND, 0)      \
  ALIAS(LIN1, 0xF0, 7, SECOND, 1)      \
  ALIAS(LIN2, 0xF0, 7, SECOND, 2)      \
  ALIAS(LIN3, 0xF0, 7, SECOND, 3)      \
  ALIAS(LIN4, 0xF0, 7, SECOND, 4)      \
  ALIAS(LIN5, 0xF0, 7, SECOND, 5)      \
  FIELD(LINH, 0xF1, 7, SECOND, 0, 6)   \
  ALIAS(LIN6, 0xF1, 7, SECOND, 0)      \
  ALIAS(LIN7, 0xF1, 7, SECOND, 1)      \
  ALIAS(LIN8, 0xF1, 7, SECOND, 2)      \
  ALIAS(LIN9, 0xF1, 7, SECOND, 3)      \
  ALIAS(LIN10, 0xF1, 7, SECOND, 4)     \
  ALIAS(LIN11, 0xF1, 7, SECOND, 5)

enum { ROWS = 12, CELL_WIDTH = 12, CELL_HEIGHT = 18, GLYPHS = 128 };

enum { LC747_FIELD_INDICES(FIELDS) REGISTERS };
static const lc747_field FIELD_TABLE[] = {LC747_FIELD_TABLE(FIELDS)};
_Static_assert((int)REGISTERS <= LC747_MOST_REGISTERS, "every field has a register");

enum { DOT_CLOCK_HZ = 7060000, LEFT_MARGIN = 36 };  // both assumed

static bool mode_bit(const lc747_settings *settings, unsigned mod, lc747_input pin) {
  return settings->registers[mod] || (!settings->registers[IOS] && lc747_async(settings, pin));
}

static lc747_levels levels_of(const uint8_t *reg) {
  static const lc747_swing by_rsl[] = {{1428, 2244}, {1644, 2460}, {1860, 2676}, {2015, 2953}};
  const uint16_t grey = reg[BCOL] == 1 ? 1836 : 1980;
  const lc747_swing background = reg[BCOL] ? (lc747_swing){grey, grey} : by_rsl[reg[RSL]];
  const lc747_voltages voltages = {.sync = 1000,
                                   .pedestal = 1597,
                                   .burst = {1263, 1971},
                                   .border0 = 1713,
                                   .border1 = 1873,
                                   .character0 = 2914,
                                   .character1 = 2702,
                                   .blue = background,
                                   .other = background};
  return lc747_levels_of(&voltages, 0);
}

static void derive_standard(const lc747_settings *settings, lc747_raster_controls *raster) {
  raster->generator.want625 = mode_bit(settings, MOD1, LC747_LINES625);
  raster->pal = mode_bit(settings, MOD2, LC747_PAL);
  raster->fsc = mode_bit(settings, MOD3, LC747_FSC443) ? LC747_FSC_443
                : !raster->pal                         ? LC747_FSC_NTSC
                : raster->generator.want625            ? LC747_FSC_PAL_N
                                                       : LC747_FSC_PAL_M;
}

static void derive_text(const lc747_settings *settings, lc747_text_controls *text) {
  const uint8_t *reg = settings->registers;
  text->top[false] = text->top[true] = reg[VP];
  text->left = LEFT_MARGIN + reg[HP];
  text->rows = ROWS;
  text->vsize[0] = text->hsize[0] = lc747_design_size(reg[SZ1]);
  text->vsize[1] = text->hsize[1] = lc747_design_size(reg[SZ2]);
  text->vsize[8] = text->hsize[8] = lc747_design_size(reg[SZ9]);
  text->vsize[10] = text->hsize[10] = lc747_design_size(reg[SZB]);
  text->rounding = reg[RND];
  text->dot_step = lc747_design_dot_step(settings, DOT_CLOCK_HZ);
}

static void derive_mixer(const lc747_settings *settings, lc747_mixer_controls *mixer) {
  const uint8_t *reg = settings->registers;
  const bool secam = mode_bit(settings, MOD0, LC747_SECAM);
  mixer->slow_blink = reg[BK1];
  for (unsigned blink = 0; blink <= 1; blink++)
    mixer->effects[blink] = (lc747_effects){.reverse = LC747_AT1,
                                            .hide = reg[ATS] && blink ? LC747_AT2 : 0,
                                            .highlight = reg[ATS] ? 0 : LC747_AT2};
  mixer->blanking = (lc747_blanking)reg[BLK];
  mixer->dim = reg[CHAL];
  mixer->grey_border = reg[BKL];
  for (unsigned row = 0; row < LC747_MOST_ROWS; row++)
    mixer->rows[row].halftone = (reg[LINH] << 6 | reg[LINL]) >> row & 1;
  mixer->hue = (lc747_colour)reg[PH];
  mixer->monochrome = mixer->chroma_on_levels = secam;
  mixer->burst = !secam && !(reg[CBOFF] && reg[BCOL]);
  mixer->levels = levels_of(reg);
}

// Assumed: the datasheet does not say which pin has the halftone.
static bool shows_halftone(const uint8_t *reg) {
  return reg[LINL] || reg[LINH];
}

static void derive(const lc747_settings *settings, lc747_controls *controls) {
  const uint8_t *reg = settings->registers;
  lc747_design_modes(controls, reg[INT], reg[NON], reg[OSCSTP], reg[DSPON]);
  controls->follow_halftone = lc747_pin_if(shows_halftone(reg), LC747_OUT_SECAM_OUT);
  derive_standard(settings, &controls->raster);
  derive_text(settings, &controls->text);
  derive_mixer(settings, &controls->mixer);
}

static uint32_t status(const lc747_settings *settings, const lc747_signals *signals) {
  const uint8_t *reg = settings->registers;
  return lc747_pin_if(signals->hsync != settings->straps[LC747_HSYNC_ACTIVE_LOW],
                      LC747_OUT_HSYNCOUT) |
         lc747_pin_if(signals->vsync != settings->straps[LC747_VSYNC_ACTIVE_LOW],
                      LC747_OUT_VSYNCOUT) |
         lc747_pin_if(signals->sync & LC747_SYNC_SYNCDET, LC747_OUT_SYNCDET) |
         lc747_pin_if(reg[MOD0] && !shows_halftone(reg), LC747_OUT_SECAM_OUT) |
         lc747_pin_if(reg[MOD1], LC747_OUT_LINES625_OUT) |
         lc747_pin_if(reg[MOD2], LC747_OUT_PAL_OUT) |
         lc747_pin_if(reg[MOD3], LC747_OUT_FSC443_OUT) | lc747_pin_if(reg[IOS], LC747_OUT_MODE_OE);
}

#define MODE_PINS                                                              \
  (LC747_PIN(LC747_SECAM) | LC747_PIN(LC747_LINES625) | LC747_PIN(LC747_PAL) | \
   LC747_PIN(LC747_FSC443))

const lc747_design lc747_lc74760 = {
    .info = {.name = "lc74760",
             .number = 74760,
             .rows = ROWS,
             .columns = LC747_COLUMNS,
             .cell_width = CELL_WIDTH,
             .cell_height = CELL_HEIGHT,
             .glyphs = GLYPHS,
             .font_stride = 32,
             .outputs = LC747_OUTPUTS_OF_EVERY_CORE | LC747_OUT_HSYNCOUT | LC747_OUT_VSYNCOUT |
                        LC747_OUT_SYNCDET | LC747_OUT_SECAM_OUT | LC747_OUT_LINES625_OUT |
                        LC747_OUT_PAL_OUT | LC747_OUT_FSC443_OUT | LC747_OUT_MODE_OE,
             .slicer = LC747_SLICES_NOTHING,
             .attributes = LC747_AT1 | LC747_AT2,
             .attributes_in_command = true,
             .command_mask = 0xF1},
    .inputs = LC747_INPUTS_OF_EVERY_CORE | LC747_PIN(LC747_CVCR) | MODE_PINS |
              LC747_PIN(LC747_HSYNC_ACTIVE_LOW) | LC747_PIN(LC747_VSYNC_ACTIVE_LOW),
    .async = MODE_PINS,
    .commands = {.fields = FIELD_TABLE,
                 .field_count = sizeof FIELD_TABLE / sizeof FIELD_TABLE[0],
                 .part = &lc747_lc74760.info,
                 .sysrst = 0x08,
                 .ramers = 0x04},
    .derive = derive,
    .status = status,
};
