// SPDX-License-Identifier: MIT
// The LC74725: its fields (docs/spec/host.md), controls, voltages and pins (docs/spec/cores.md).
#include "c_model/design.h"
#include "c_model/host/fields.h"

#define FIELDS(FIELD, BITS, ALIAS)     \
  BITS(V, 0x80, 0, FIRST, 0, 4)        \
  BITS(H, 0x80, 0, SECOND, 0, 5)       \
  FIELD(VS20, 0xA0, 2, FIRST, 2, 1)    \
  FIELD(VS10, 0xA0, 2, FIRST, 0, 1)    \
  FIELD(FS, 0xA0, 2, SECOND, 6, 1)     \
  BITS(VP, 0xA0, 2, SECOND, 0, 6)      \
  FIELD(EGP, 0xB0, 3, FIRST, 3, 1)     \
  FIELD(HS20, 0xB0, 3, FIRST, 2, 1)    \
  FIELD(HS10, 0xB0, 3, FIRST, 0, 1)    \
  FIELD(LC, 0xB0, 3, SECOND, 6, 1)     \
  BITS(HP, 0xB0, 3, SECOND, 0, 6)      \
  FIELD(TSTMOD, 0xC0, 4, FIRST, 3, 1)  \
  FIELD(RAMERS, 0xC0, 4, ACTION, 2, 1) \
  FIELD(OSCSTP, 0xC0, 4, FIRST, 1, 1)  \
  FIELD(SYSRST, 0xC0, 4, ACTION, 0, 1) \
  FIELD(EGL, 0xC0, 4, SECOND, 6, 1)    \
  FIELD(NON, 0xC0, 4, SECOND, 5, 1)    \
  FIELD(EG, 0xC0, 4, SECOND, 4, 1)     \
  FIELD(BK1, 0xC0, 4, SECOND, 3, 1)    \
  FIELD(BK0, 0xC0, 4, SECOND, 2, 1)    \
  FIELD(RV, 0xC0, 4, SECOND, 1, 1)     \
  FIELD(DSPON, 0xC0, 4, SECOND, 0, 1)  \
  FIELD(BCL, 0xD0, 5, FIRST, 3, 1)     \
  FIELD(PH, 0xD0, 5, FIRST, 2, 1)      \
  FIELD(RSN, 0xD0, 5, FIRST, 1, 1)     \
  FIELD(INT, 0xD0, 5, FIRST, 0, 1)     \
  FIELD(MUT, 0xD0, 5, SECOND, 4, 1)    \
  FIELD(MOD0, 0xD0, 5, SECOND, 3, 1)   \
  FIELD(CTL3, 0xD0, 5, SECOND, 2, 1)   \
  FIELD(CTL2, 0xD0, 5, SECOND, 1, 1)   \
  FIELD(SEL0, 0xD0, 5, SECOND, 0, 1)

enum { ROWS = 10, CELL_WIDTH = 8, CELL_HEIGHT = 8, GLYPHS = 64 };

enum { LC747_FIELD_INDICES(FIELDS) REGISTERS };
static const lc747_field FIELD_TABLE[] = {LC747_FIELD_TABLE(FIELDS)};
_Static_assert((int)REGISTERS <= LC747_MOST_REGISTERS, "every field has a register");

// By sync_level.
static const lc747_voltages VOLTAGES[] = {
    {1010, 1590, {1280, 1910}, 1730, 2300, 2880, 0, {1750, 2280}, {1750, 2280}},
    {810, 1400, {1090, 1720}, 1550, 2130, 2690, 0, {1560, 2080}, {1560, 2080}},
};

static void derive_text(const lc747_settings *settings, lc747_fsc fsc, lc747_text_controls *text) {
  const uint8_t *reg = settings->registers;
  text->top[false] = text->top[true] = 2 * reg[VP];
  text->left = 2 * reg[HP];
  text->rows = ROWS;
  text->vsize[0] = 1 + reg[VS10];
  text->hsize[0] = 1 + reg[HS10];
  text->vsize[1] = 1 + reg[VS20];
  text->hsize[1] = 1 + reg[HS20];
  text->rounding = true;
  text->thin_border = reg[EGP];
  text->dot_step =
      reg[LC] ? lc747_design_dot_step(settings, 2 * fsc) : settings->straps[LC747_LC_STEP];
}

static void derive_mixer(const lc747_settings *settings, lc747_mixer_controls *mixer) {
  const uint8_t *reg = settings->registers;
  lc747_design_attribute(mixer, reg[BK1], reg[BK0], reg[RV]);
  mixer->mute = reg[MUT];
  mixer->blanking = reg[EG] ? LC747_BLANKING_BORDER : LC747_BLANKING_CHARACTER;
  mixer->grey_border = reg[EGL];
  mixer->hue = reg[PH] || reg[CTL2] ? LC747_BLUE : LC747_GREEN;
  mixer->monochrome = reg[BCL];
  mixer->burst = true;
  mixer->levels = lc747_levels_of(&VOLTAGES[settings->straps[LC747_SYNC_LEVEL]], 0);
}

static void derive_slicer(const lc747_settings *settings, lc747_controls *controls) {
  controls->slicer =
      (lc747_slicer_controls){.stop = controls->sync.stop,
                              .mod0 = settings->registers[MOD0],
                              .cs2_n = lc747_async(settings, LC747_CS2_N),
                              .sclk = lc747_async(settings, LC747_SCLK),
                              .cpdt_open_drain = settings->straps[LC747_CPDT_OPEN_DRAIN]};
}

static void derive(const lc747_settings *settings, lc747_controls *controls) {
  const uint8_t *reg = settings->registers;
  lc747_design_modes(controls, reg[INT], reg[NON], reg[OSCSTP], reg[DSPON]);
  controls->raster.pal = reg[CTL2];
  controls->raster.fsc = reg[CTL2] ? LC747_FSC_PAL_M : LC747_FSC_NTSC;
  controls->sync.rn = reg[RSN] ? 2 : 0;  // assumed, as is the next
  controls->sync.sn = 1;
  controls->sync.ctl3 = reg[CTL3];
  controls->sync.sepin = lc747_async(settings, LC747_SEPIN);
  derive_text(settings, controls->raster.fsc, &controls->text);
  derive_mixer(settings, &controls->mixer);
  derive_slicer(settings, controls);
}

static uint32_t status(const lc747_settings *settings, const lc747_signals *signals) {
  const bool syncjdg =
      settings->registers[SEL0] ? !signals->field2 : signals->sync & LC747_SYNC_JUDGED;
  return lc747_pin_if(signals->sync & LC747_SYNC_CSYNC, LC747_OUT_SEPOUT) |
         lc747_pin_if(syncjdg, LC747_OUT_SYNCJDG) |
         lc747_pin_if(signals->slicer & LC747_CAPTION_LN21, LC747_OUT_LN21) |
         lc747_pin_if(signals->slicer & LC747_CAPTION_CPDT, LC747_OUT_CPDT) |
         lc747_pin_if(signals->slicer & LC747_CAPTION_CPDT_OE, LC747_OUT_CPDT_OE);
}

const lc747_design lc747_lc74725 = {
    .info = {.name = "lc74725",
             .number = 74725,
             .rows = ROWS,
             .columns = LC747_COLUMNS,
             .cell_width = CELL_WIDTH,
             .cell_height = CELL_HEIGHT,
             .glyphs = GLYPHS,
             .font_stride = 8,
             .outputs = LC747_OUTPUTS_OF_EVERY_CORE | LC747_OUT_SEPOUT | LC747_OUT_SYNCJDG |
                        LC747_OUT_LN21 | LC747_OUT_CPDT | LC747_OUT_CPDT_OE,
             .ports = LC747_PORT_EDS,
             .slicer = LC747_SLICES_CAPTIONS,
             .attributes = LC747_AT,
             .command_mask = 0xF0},
    .inputs = LC747_INPUTS_OF_EVERY_CORE | LC747_PIN(LC747_CS2_N) | LC747_PIN(LC747_SEPIN) |
              LC747_PIN(LC747_LC_STEP) | LC747_PIN(LC747_SYNC_LEVEL) |
              LC747_PIN(LC747_CPDT_OPEN_DRAIN),
    .async = LC747_PIN(LC747_SEPIN) | LC747_PIN(LC747_CS2_N) | LC747_PIN(LC747_SCLK),
    .commands = {.fields = FIELD_TABLE,
                 .field_count = sizeof FIELD_TABLE / sizeof FIELD_TABLE[0],
                 .part = &lc747_lc74725.info,
                 .sysrst = 0x01,
                 .ramers = 0x04},
    .derive = derive,
    .status = status,
};
