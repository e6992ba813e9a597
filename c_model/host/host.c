// SPDX-License-Identifier: MIT
// The host block: serial port, delay, decoder and VRAM.
#include "c_model/host/host.h"

void lc747_host_init(lc747_host *host, const lc747_part_info *part, uint32_t clk_hz) {
  *host = (lc747_host){0};
  lc747_serial_init(&host->serial);
  lc747_commands_init(&host->commands);
  lc747_vram_init(&host->vram, part, clk_hz);
}

static bool take_what_is_due(lc747_host *host, const lc747_command_set *set, uint64_t now) {
  if (now == host->vram.erase_due) lc747_vram_erase_next(&host->vram);
  return lc747_commands_take(&host->commands, set, host->waiting[now % LC747_HOST_DELAY],
                             &host->vram, now);
}

bool lc747_host_enter(lc747_host *host, const lc747_command_set *set, const uint16_t *pins,
                      uint64_t now) {
  const bool changed = take_what_is_due(host, set, now);
  host->waiting[now % LC747_HOST_DELAY] = lc747_serial_sample(&host->serial, pins);
  return changed;
}

size_t lc747_host_steady(const lc747_host *host, uint64_t now, size_t ticks) {
  if (host->vram.erase_due - now < ticks) ticks = (size_t)(host->vram.erase_due - now);
  for (size_t ahead = 1; ahead <= LC747_HOST_DELAY && ahead < ticks; ahead++)
    if (host->waiting[(now + ahead) % LC747_HOST_DELAY].kind != LC747_SERIAL_NOTHING) return ahead;
  return ticks;
}

void lc747_host_settle(lc747_host *host, const lc747_command_set *set, uint64_t now) {
  for (unsigned ahead = 0; ahead < LC747_HOST_DELAY; ahead++)
    take_what_is_due(host, set, now + ahead);
}
