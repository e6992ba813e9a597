// SPDX-License-Identifier: MIT
// The LC74775: its fields (docs/spec/host.md), controls, voltages and pins (docs/spec/cores.md).
#include "c_model/design.h"
#include "c_model/host/fields.h"

#define FIELDS(FIELD, BITS, ALIAS)      \
  BITS(V, 0x80, 0, FIRST, 0, 4)         \
  BITS(H, 0x80, 0, SECOND, 0, 5)        \
  BITS(VS2, 0xA0, 2, FIRST, 2, 2)       \
  BITS(VS1, 0xA0, 2, FIRST, 0, 2)       \
  FIELD(FS, 0xA0, 2, SECOND, 6, 1)      \
  BITS(VP, 0xA0, 2, SECOND, 0, 6)       \
  BITS(HS2, 0xB0, 3, FIRST, 2, 2)       \
  BITS(HS1, 0xB0, 3, FIRST, 0, 2)       \
  FIELD(LC, 0xB0, 3, SECOND, 6, 1)      \
  BITS(HP, 0xB0, 3, SECOND, 0, 6)       \
  FIELD(TSTMOD, 0xC0, 4, FIRST, 3, 1)   \
  FIELD(RAMERS, 0xC0, 4, ACTION, 2, 1)  \
  FIELD(OSCSTP, 0xC0, 4, FIRST, 1, 1)   \
  FIELD(SYSRST, 0xC0, 4, ACTION, 0, 1)  \
  FIELD(BLK2, 0xC0, 4, SECOND, 6, 1)    \
  BITS(BLK, 0xC0, 4, SECOND, 4, 2)      \
  FIELD(BK1, 0xC0, 4, SECOND, 3, 1)     \
  FIELD(BK0, 0xC0, 4, SECOND, 2, 1)     \
  FIELD(RV, 0xC0, 4, SECOND, 1, 1)      \
  FIELD(DSPON, 0xC0, 4, SECOND, 0, 1)   \
  FIELD(NP1, 0xD0, 5, FIRST, 3, 1)      \
  FIELD(NP0, 0xD0, 5, FIRST, 2, 1)      \
  FIELD(NON, 0xD0, 5, FIRST, 1, 1)      \
  FIELD(INT, 0xD0, 5, FIRST, 0, 1)      \
  FIELD(RSHLV2, 0xD0, 5, SECOND, 6, 1)  \
  FIELD(HLFINT, 0xD0, 5, SECOND, 5, 1)  \
  FIELD(BCL, 0xD0, 5, SECOND, 4, 1)     \
  FIELD(CB, 0xD0, 5, SECOND, 3, 1)      \
  BITS(PH, 0xD0, 5, SECOND, 0, 3)       \
  FIELD(SEL0, 0xE0, 6, FIRST, 3, 1)     \
  FIELD(MOD0, 0xE0, 6, FIRST, 2, 1)     \
  FIELD(DISLIN, 0xE0, 6, FIRST, 1, 1)   \
  FIELD(MUT, 0xE0, 6, FIRST, 0, 1)      \
  BITS(RN, 0xE0, 6, SECOND, 4, 3)       \
  BITS(SN, 0xE0, 6, SECOND, 0, 4)       \
  FIELD(CINSEL, 0xF0, 7, SECOND, 6, 1)  \
  FIELD(CINCTL, 0xF0, 7, SECOND, 5, 1)  \
  FIELD(VNPSEL, 0xF0, 7, SECOND, 4, 1)  \
  FIELD(VSPSEL, 0xF0, 7, SECOND, 3, 1)  \
  FIELD(MSKERS, 0xF0, 7, SECOND, 2, 1)  \
  FIELD(MSKSEL, 0xF0, 7, SECOND, 1, 1)  \
  FIELD(EGL, 0xF0, 7, SECOND, 0, 1)     \
  BITS(LNA, 0xF1, 8, SECOND, 3, 4)      \
  BITS(LPA, 0xF1, 8, SECOND, 0, 3)      \
  BITS(LNB, 0xF2, 9, SECOND, 3, 4)      \
  BITS(LPB, 0xF2, 9, SECOND, 0, 3)      \
  BITS(LNC, 0xF3, 10, SECOND, 3, 4)     \
  BITS(LPC, 0xF3, 10, SECOND, 0, 3)     \
  FIELD(VSPDCK, 0xF4, 11, SECOND, 5, 1) \
  FIELD(VSPSLC, 0xF4, 11, SECOND, 4, 1) \
  FIELD(LNCSEL, 0xF4, 11, SECOND, 3, 1) \
  FIELD(MOD3, 0xF4, 11, SECOND, 2, 1)   \
  FIELD(LNBSEL, 0xF4, 11, SECOND, 1, 1) \
  FIELD(MOD2, 0xF4, 11, SECOND, 0, 1)   \
  BITS(OTDCS, 0xF5, 12, SECOND, 4, 2)   \
  FIELD(HLFTON, 0xF5, 12, SECOND, 3, 1) \
  FIELD(SEL2, 0xF5, 12, SECOND, 2, 1)   \
  FIELD(OTHS, 0xF5, 12, SECOND, 1, 1)   \
  FIELD(IND3, 0xF5, 12, SECOND, 0, 1)   \
  FIELD(RNE0, 0xFB, 18, SECOND, 5, 1)   \
  FIELD(SJNS, 0xFB, 18, SECOND, 2, 3)   \
  ALIAS(SJNS1, 0xFB, 18, SECOND, 2)     \
  ALIAS(SJNS2, 0xFB, 18, SECOND, 3)     \
  ALIAS(SJNS3, 0xFB, 18, SECOND, 4)     \
  BITS(SJCS, 0xFB, 18, SECOND, 0, 2)

// The data port keeps these, so they have no place among the registers.
#define I2C_FIELDS(FIELD, BITS, ALIAS) \
  BITS(CPA, 0xF5, 13, I2C, 4, 3)       \
  BITS(VPM, 0xF5, 13, I2C, 0, 4)       \
  FIELD(VMWSE2, 0xF6, 14, I2C, 6, 1)   \
  FIELD(VMWSEL, 0xF6, 14, I2C, 5, 1)   \
  FIELD(HBS2, 0xF6, 14, I2C, 4, 1)     \
  FIELD(HBS1, 0xF6, 14, I2C, 3, 1)     \
  FIELD(BMS, 0xF6, 14, I2C, 2, 1)      \
  FIELD(EMS, 0xF6, 14, I2C, 1, 1)      \
  FIELD(DCE, 0xF6, 14, I2C, 0, 1)      \
  FIELD(ECV15, 0xF7, 15, I2C, 5, 1)    \
  FIELD(ECV14, 0xF7, 15, I2C, 4, 1)    \
  FIELD(ECV13, 0xF7, 15, I2C, 3, 1)    \
  FIELD(ECV12, 0xF7, 15, I2C, 2, 1)    \
  FIELD(ECV11, 0xF7, 15, I2C, 1, 1)    \
  FIELD(ECV5, 0xF7, 15, I2C, 0, 1)     \
  FIELD(ECP19, 0xF8, 16, I2C, 6, 1)    \
  FIELD(ECP18, 0xF8, 16, I2C, 5, 1)    \
  FIELD(ECP17, 0xF8, 16, I2C, 4, 1)    \
  FIELD(ECP16, 0xF8, 16, I2C, 3, 1)    \
  FIELD(ECP15, 0xF8, 16, I2C, 2, 1)    \
  FIELD(ECP14, 0xF8, 16, I2C, 1, 1)    \
  FIELD(ECP13, 0xF8, 16, I2C, 0, 1)    \
  FIELD(ECP25, 0xF9, 17, I2C, 5, 1)    \
  FIELD(ECP24, 0xF9, 17, I2C, 4, 1)    \
  FIELD(ECP23, 0xF9, 17, I2C, 3, 1)    \
  FIELD(ECP22, 0xF9, 17, I2C, 2, 1)    \
  FIELD(ECP21, 0xF9, 17, I2C, 1, 1)    \
  FIELD(ECP20, 0xF9, 17, I2C, 0, 1)

enum { ROWS = 12, CELL_WIDTH = 12, CELL_HEIGHT = 18, GLYPHS = 128 };

enum { LC747_FIELD_INDICES(FIELDS) REGISTERS };
static const lc747_field FIELD_TABLE[] = {LC747_FIELD_TABLE(FIELDS) LC747_FIELD_TABLE(I2C_FIELDS)};
_Static_assert((int)REGISTERS <= LC747_MOST_REGISTERS, "every field has a register");

enum { VCO_HZ = 6937500, NO_ROW = -1 };

// The three coloured rows.
enum { LINE_A, LINE_B, LINE_C, LINES };
static const struct {
  uint8_t command, ln, lp;
} COLOURED[LINES] = {{0xF1, LNA, LPA}, {0xF2, LNB, LPB}, {0xF3, LNC, LPC}};

static int row_named(const uint8_t *reg, unsigned line) {
  const int ln = reg[COLOURED[line].ln];
  return (ln < ROWS ? ln : ROWS) - 1;
}

// Of two commands that name one row, the later wins.
static void after_second_byte(uint8_t *reg, uint8_t command) {
  for (unsigned line = 0; line < LINES; line++) {
    if (command != COLOURED[line].command || row_named(reg, line) == NO_ROW) continue;
    for (unsigned other = 0; other < LINES; other++)
      if (other != line && row_named(reg, other) == row_named(reg, line))
        reg[COLOURED[other].ln] = reg[COLOURED[other].lp] = 0;
  }
}

static void derive_sync(const uint8_t *reg, lc747_sync_options *sync) {
  sync->vspsel = reg[VSPSEL];
  sync->mskers = reg[MSKERS];
  sync->msksel = reg[MSKSEL];
  sync->oths = reg[OTHS];
  sync->pal = reg[NP1];
  sync->rne0 = reg[RNE0];
  sync->rn = reg[RN];
  sync->sn = reg[SN];
  sync->sjns = reg[SJNS];
  sync->sjcs = reg[SJCS];
  sync->vco_stop = sync->stop || reg[VSPSLC];
}

static void derive_text(const uint8_t *reg, lc747_text_controls *text) {
  text->top[false] = 2 * reg[VP] + 20;
  text->top[true] = 2 * reg[VP] + 25;
  text->left = 2 * reg[HP];
  text->rows = reg[DISLIN] ? 10 : ROWS;
  text->vsize[0] = lc747_design_size(reg[VS1]);
  text->hsize[0] = lc747_design_size(reg[HS1]);
  text->vsize[1] = lc747_design_size(reg[VS2]);
  text->hsize[1] = lc747_design_size(reg[HS2]);
  text->code_7e_is_empty = true;
}

// Chooses the oscillator. If it is stopped there is no display.
static void derive_dot_clock(const lc747_settings *settings, lc747_controls *controls) {
  const uint8_t *reg = settings->registers;
  if (reg[LC] || (reg[INT] ? reg[IND3] : reg[OTDCS] == 1)) {
    controls->text.dot_step = lc747_design_dot_step(settings, 2 * controls->raster.fsc);
  } else if (!reg[INT] && reg[OTDCS] >= 2) {
    controls->text.dot_step = lc747_design_dot_step(settings, VCO_HZ);
    if (reg[VSPSLC]) controls->mixer.display = false;
  } else {
    controls->text.dot_step = settings->straps[LC747_LC_STEP];
    if (reg[VSPDCK]) controls->mixer.display = false;
  }
}

static lc747_colour colour_of(const uint8_t *reg, unsigned field) {
  return reg[NP1] ? (lc747_colour)reg[field] : LC747_BLUE;
}

static lc747_tint tint_of(bool selected, bool ground) {
  return !selected ? LC747_UNTINTED : ground ? LC747_TINT_GROUND : LC747_TINT_GLYPH;
}

static void derive_rows(const uint8_t *reg, lc747_row_style *rows) {
  const lc747_tint tints[LINES] = {[LINE_A] = LC747_UNTINTED,
                                   [LINE_B] = tint_of(reg[LNBSEL], reg[MOD2]),
                                   [LINE_C] = tint_of(reg[LNCSEL], reg[MOD3])};
  for (unsigned line = 0; line < LINES; line++) {
    const int row = row_named(reg, line);
    if (row == NO_ROW) continue;
    rows[row] = (lc747_row_style){.halftone = true,
                                  .coloured = true,
                                  .colour = colour_of(reg, COLOURED[line].lp),
                                  .tint = tints[line]};
  }
}

static lc747_levels levels_of(const lc747_settings *settings) {
  static const int by_sync_level[] = {0, -50, 100, 100};
  const lc747_swing blue = {settings->straps[LC747_BLUE2] ? 1720 : 1360, 2210};
  const lc747_voltages voltages = {
      .sync = 1000,
      .pedestal = 1570,
      .burst = {1270, 1870},
      .border0 = 1700,
      .border1 = 2280,
      .character0 = 2850,
      .blue = blue,
      .other = settings->registers[RSHLV2] ? blue : (lc747_swing){1430, 2570}};
  return lc747_levels_of(&voltages, by_sync_level[settings->straps[LC747_SYNC_LEVEL]]);
}

static void derive_mixer(const lc747_settings *settings, lc747_mixer_controls *mixer) {
  const uint8_t *reg = settings->registers;
  lc747_design_attribute(mixer, reg[BK1], reg[BK0], reg[RV]);
  mixer->mute = reg[MUT] || !lc747_async(settings, LC747_MUTE_N);
  mixer->blanking = (lc747_blanking)reg[BLK];
  mixer->fill_picture = reg[BLK2];
  mixer->two_stage = reg[EGL];
  mixer->hue = colour_of(reg, PH);
  mixer->monochrome = reg[BCL];
  mixer->burst = !(reg[BCL] && reg[CB]);
  mixer->chroma_on_area = reg[CINCTL] && reg[CINSEL];
  mixer->chroma_on_dots = reg[CINCTL];
  mixer->levels = levels_of(settings);
  derive_rows(reg, mixer->rows);
}

static void derive(const lc747_settings *settings, lc747_controls *controls) {
  const uint8_t *reg = settings->registers;
  lc747_design_modes(controls, reg[INT], reg[NON], reg[OSCSTP], reg[DSPON]);
  controls->raster.generator.want625 = reg[NP0];
  controls->raster.pal = reg[NP1];
  controls->raster.fsc = reg[NP1] ? LC747_FSC_443 : LC747_FSC_NTSC;
  controls->raster.half_internal = reg[HLFINT];
  controls->follow_halftone = lc747_pin_if(reg[HLFTON] && !reg[SEL2], LC747_OUT_SYNCJDG);
  controls->text_from_vsync_end = reg[VNPSEL];
  derive_sync(reg, &controls->sync);
  controls->slicer = (lc747_slicer_controls){.stop = controls->sync.vco_stop,
                                             .scl = lc747_async(settings, LC747_SCL),
                                             .sda = lc747_async(settings, LC747_SDA)};
  derive_text(reg, &controls->text);
  derive_dot_clock(settings, controls);
  derive_mixer(settings, &controls->mixer);
}

static uint32_t status(const lc747_settings *settings, const lc747_signals *signals) {
  const uint8_t *reg = settings->registers;
  const uint8_t sync = signals->sync;
  const uint8_t data = signals->slicer;
  const bool sepout[2][2] = {{data & LC747_DATA_DAV, data & LC747_DATA_WIDTH},
                             {sync & LC747_SYNC_CSYNC, data & LC747_DATA_ST_PULSE}};
  const bool syncjdg =
      reg[SEL2] ? sync & LC747_SYNC_LOCK : !reg[HLFTON] && sync & LC747_SYNC_JUDGED;
  return lc747_pin_if(sepout[reg[SEL0]][reg[MOD0]], LC747_OUT_SEPOUT) |
         lc747_pin_if(syncjdg, LC747_OUT_SYNCJDG) |
         lc747_pin_if(sync & LC747_SYNC_CPOUT, LC747_OUT_CPOUT) |
         lc747_pin_if(sync & LC747_SYNC_CPOUT_OE, LC747_OUT_CPOUT_OE) |
         lc747_pin_if(data & LC747_DATA_SDA_OE, LC747_OUT_SDA_OE);
}

const lc747_design lc747_lc74775 = {
    .info = {.name = "lc74775",
             .number = 74775,
             .rows = ROWS,
             .columns = LC747_COLUMNS,
             .cell_width = CELL_WIDTH,
             .cell_height = CELL_HEIGHT,
             .glyphs = GLYPHS,
             .font_stride = 32,
             .outputs = LC747_OUTPUTS_OF_EVERY_CORE | LC747_OUT_CHABLK | LC747_OUT_SEPOUT |
                        LC747_OUT_SYNCJDG | LC747_OUT_CPOUT | LC747_OUT_CPOUT_OE | LC747_OUT_SDA_OE,
             .ports = LC747_PORT_I2C,
             .slicer = LC747_SLICES_DATA,
             .attributes = LC747_AT,
             .command_mask = 0xFF},
    .inputs = LC747_INPUTS_OF_EVERY_CORE | LC747_PIN(LC747_CVCR) | LC747_PIN(LC747_SCL) |
              LC747_PIN(LC747_SDA) | LC747_PIN(LC747_MUTE_N) | LC747_PIN(LC747_LC_STEP) |
              LC747_PIN(LC747_SYNC_LEVEL) | LC747_PIN(LC747_BLUE2),
    .async = LC747_PIN(LC747_MUTE_N) | LC747_PIN(LC747_SCL) | LC747_PIN(LC747_SDA),
    .commands = {.fields = FIELD_TABLE,
                 .field_count = sizeof FIELD_TABLE / sizeof FIELD_TABLE[0],
                 .part = &lc747_lc74775.info,
                 .sysrst = 0x01,
                 .ramers = 0x04,
                 .after_second_byte = after_second_byte},
    .derive = derive,
    .status = status,
};
