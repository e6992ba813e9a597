// SPDX-License-Identifier: MIT
// The registers and the text that the host has written, gathered from the bytes on its buses.
#ifndef TB_BENCH_MONITOR_HOST_VIEW_H
#define TB_BENCH_MONITOR_HOST_VIEW_H

#include "tb/bench/bench.h"

// clang-format off
#define VIEWED_FIELDS(X) \
  X(INT) X(DSPON) X(MUT) X(OSCSTP) X(SYSRST) X(RAMERS) X(VP) X(HP) X(DISLIN) X(RND) X(LC) X(OTDCS) \
  X(VS10) X(VS20) X(HS10) X(HS20) X(SZ1) X(SZ2) X(SZ9) X(SZB) X(VS1) X(VS2) X(HS1) X(HS2) X(NP1) \
  X(CTL2) X(CTL3) X(VNPSEL) X(VSPSEL) X(MSKERS) X(MSKSEL) X(OTHS) X(VSPDCK) X(VSPSLC) X(SEL0) \
  X(MOD0) X(SEL2) X(HLFTON) X(RSN) X(RN) X(SN) X(RNE0) X(SJNS) X(VPM) X(CPA) X(HBS1) X(HBS2)
#define AS_ENUMERATOR(name) FIELD_##name,
typedef enum { VIEWED_FIELDS(AS_ENUMERATOR) VIEWED_FIELD_COUNT } viewed_field;
// clang-format on

enum { VIEW_ROWS = 12, VIEW_COLUMNS = 24 };
// In place of a code: a cell with an attribute, or one that was written during an erase.
enum { CELL_NOT_PLAIN = 0xFF };

typedef struct {
  const bench *bench;
  const lc747_part_info *part;
  const lc747_field *fields[VIEWED_FIELD_COUNT];  // NULL where the part has none
  uint8_t value[VIEWED_FIELD_COUNT];              // 0 where the part has none
  uint8_t cells[VIEW_ROWS][VIEW_COLUMNS];
  uint64_t erased_by;
  uint64_t steady_from;  // the tick by which the last write, erase or change of a strap has acted
} host_view;

void host_view_init(host_view *self, const bench *on);
void host_view_byte(host_view *self, uint64_t tick, const serial_byte *byte);
void host_view_i2c(host_view *self, uint64_t tick, const i2c_event *event);
void host_view_pin(host_view *self, uint64_t tick, lc747_input input);
bool host_view_in_reset(const host_view *self);
bool host_view_muted(const host_view *self);

#endif
