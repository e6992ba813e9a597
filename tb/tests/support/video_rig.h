// SPDX-License-Identifier: MIT
// Drives the video source with statements, and measures what comes out.
#ifndef TB_TESTS_SUPPORT_VIDEO_RIG_H
#define TB_TESTS_SUPPORT_VIDEO_RIG_H

#include "sim/video/video.h"
#include "tb/tests/support/testing.h"

// At 27 MHz.
enum { VRIG_HZ = 27000000, PAL_LINE = 1728, NTSC_LINE = 1716 };
enum { PAL_FRAME = 625 * PAL_LINE, NTSC_FRAME = 525 * NTSC_LINE };
enum { VRIG_TIP = 250, VRIG_BLANK = 393 };

typedef const char *vrig_string;  // for EACH

// There is one source at a time. This makes a new one, and forgets the warnings.
video_source *vrig_start(double clock_hz, bool chroma_only);
// Applies the words of a `video` statement. Relative paths start in the scratch folder.
void vrig_say(const char *format, ...) PRINTF_LIKE(1);
// The statement must be refused as bad input, with `cause` in the message.
void vrig_refuses(const char *statement, const char *cause);
// The next ticks of `cvin`. The last few results stay valid.
NEVER_NULL uint16_t *vrig_take(size_t ticks);
// All three steps, at 27 MHz.
NEVER_NULL uint16_t *vrig_play(const char *statement, size_t ticks);
// Every warning so far, one to a line.
const char *vrig_warnings(void);

// A path in the scratch folder, valid until the next call.
const char *vrig_path(const char *name);
void vrig_write(const char *name, const void *bytes, size_t size);
void vrig_write_text(const char *name, const char *text);
// The caller frees the result.
NEVER_NULL void *vrig_load(const char *path, size_t *size);
// Runs a shell command in the scratch folder. It must succeed.
void vrig_shell(const char *format, ...) PRINTF_LIKE(1);
// Makes a file of hacktv's colour bars as s16.
void vrig_hacktv(const char *name, const char *mode, unsigned rate_hz, double seconds);
// Links a file of the corpus into the scratch folder under its last name, or skips the test.
void vrig_corpus(const char *name);
// Removes the scratch folder: the teardown of a group of tests.
int vrig_finish(void **state);

// In ticks, between the crossings of the level midway from sync tip to blanking.
typedef struct {
  double fall, width;
} vrig_pulse;
// Ignores dips shorter than `least` ticks. Returns how many it found.
size_t vrig_pulses(const uint16_t *codes, size_t count, double least, vrig_pulse *pulses,
                   size_t most);

// A level and a sine of `cycles` in a tick, fitted to the ticks from `first` to `last`.
typedef struct {
  double mean, peak;
  double degrees;  // ahead of a sine that starts at tick 0
} vrig_wave;
vrig_wave vrig_fit(const uint16_t *codes, double first, double last, double cycles);

#endif
