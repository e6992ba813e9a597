// SPDX-License-Identifier: MIT
#include "c_model/slicer/slicer.h"

#include <string.h>

void lc747_slicer_init(lc747_slicer *slicer, lc747_slicer_kind kind, uint32_t clk_hz) {
  *slicer = (lc747_slicer){.kind = kind};
  if (kind == LC747_SLICES_CAPTIONS) lc747_caption_init(&slicer->caption, clk_hz);
  if (kind == LC747_SLICES_DATA) lc747_data_port_init(&slicer->data, clk_hz);
}

size_t lc747_slicer_begin_span(const lc747_slicer *slicer, const lc747_slicer_controls *controls,
                               lc747_sync_options *sync, size_t ticks) {
  if (slicer->kind != LC747_SLICES_DATA) return ticks;
  const uint8_t coming = lc747_data_port_outputs(&slicer->data);
  sync->vmwsel = coming & LC747_DATA_VMWSEL;
  sync->vmwse2 = coming & LC747_DATA_VMWSE2;
  const bool pulls = coming & LC747_DATA_SDA_OE;
  const bool clears = controls->reset && (pulls || sync->vmwsel || sync->vmwse2);
  const bool steady = pulls == slicer->pulling && !clears &&
                      lc747_data_port_bus_rests(&slicer->data, controls->scl, controls->sda);
  return steady ? ticks : 1;
}

void lc747_slicer_run(lc747_slicer *slicer, const lc747_slicer_controls *controls,
                      const lc747_sync_span *external, const uint16_t *cvin, size_t ticks,
                      uint8_t *signals) {
  if (slicer->kind == LC747_SLICES_CAPTIONS) {
    const lc747_caption_inputs in = {.x = external->x,
                                     .line = external->line,
                                     .field2 = external->field2,
                                     .locked = external->locked,
                                     .mod0 = controls->mod0,
                                     .cs2_n = controls->cs2_n,
                                     .sclk = controls->sclk,
                                     .cpdt_open_drain = controls->cpdt_open_drain,
                                     .reset = controls->reset,
                                     .stop = controls->stop};
    lc747_caption_run(&slicer->caption, &in, cvin, signals, ticks);
  } else if (slicer->kind == LC747_SLICES_DATA) {
    const lc747_data_inputs in = {.x = external->x,
                                  .line = external->line,
                                  .field2 = external->field2,
                                  .lines625 = external->lines625,
                                  .locked = external->locked,
                                  .scl = controls->scl,
                                  .sda = controls->sda,
                                  .reset = controls->reset,
                                  .stop = controls->stop};
    lc747_data_port_run(&slicer->data, &in, cvin, ticks, signals);
    slicer->pulling = signals[ticks - 1] & LC747_DATA_SDA_OE;
  } else {
    memset(signals, 0, ticks);
  }
}
