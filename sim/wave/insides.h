// SPDX-License-Identifier: MIT
// Copies the signals inside an engine to a dump, under the scope `rtl`.
#ifndef SIM_WAVE_INSIDES_H
#define SIM_WAVE_INSIDES_H

#include "sim/engine/engine.h"
#include "sim/wave/dump.h"

typedef struct insides insides;

// Declares the signals. The engine must have look(). Its own clock is high for no time at all, so
// `clock` stands in for it.
insides *insides_open(engine *from, dump *to, dump_signal clock);
// Writes what has changed, at the dump's present time.
void insides_copy(insides *self);
void insides_free(insides *self);

#endif
