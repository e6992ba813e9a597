// SPDX-License-Identifier: MIT
#include "tb/tests/support/slicer_trial.h"

#include <string.h>

#include "c_model/base/ticks.h"
#include "sim/video/noise.h"
#include "tb/bench/script/statements.h"
#include "tb/tests/support/caption_lines.h"
#include "tb/tests/support/data_lines.h"
#include "tb/tests/support/data_packets.h"
#include "tb/tests/support/rig.h"
#include "tb/tests/support/testing.h"
#include "tb/tests/support/zvbi_reader.h"

enum {
  HZ = LC747_CLOCK_DEFAULT_HZ,
  SWING = DATA_WHITE_CODE - DATA_BLANK_CODE,
  NOISE_TICKS = 1 << 20,  // the other lines take their noise from random places among these
  DRAWN_FROM_NS = 8000,   // a data line keeps the frame's sync and burst
  LINES_BEFORE_FRAME = 6,
  TRIES = 50,  // from each saved state
  QUICK_TRIES = 1000,
  CROPS = 3,
};

static const struct {
  lc747_data_mode format;
  unsigned bytes;      // that the host reads
  unsigned run_in_ns;  // where the line starts
} SERVICES[] = {
    [TRIAL_CAPTIONS] = {LC747_NO_FORMAT, 2, 10000},  [TRIAL_VPS] = {LC747_MODE_VPS, 8, 12400},
    [TRIAL_PDC] = {LC747_MODE_PDC, 9, 10100},        [TRIAL_UDT] = {LC747_MODE_UDT, 13, 10100},
    [TRIAL_HEADER] = {LC747_MODE_HEADER4, 9, 10100}, [TRIAL_WSS] = {LC747_MODE_WSS, 2, 10900},
};

typedef struct {
  slicer_trial trial;
  bool captions;
  lc747_data_mode format;
  rig *rig;
  engine_state model, rtl;
  unsigned line_ticks, frame_lines, data_line;  // lines count from 0
  uint16_t *frame;
  int16_t *noise;
  uint64_t random;
  data_samples drawn;
  uint8_t sent[LC747_RESULT_BYTES];
  zvbi_reader readers[CROPS];
} session;

static double noise_share(const trial_faults *faults) {
  return faults->snr_db == 0 ? 0 : pow(10, -faults->snr_db / 20);
}

static void make_frame(session *s) {
  const int sync = s->captions ? SWING * 2 / 5 : SWING * 3 / 7;
  video_source *source = video_create(&(video_config){
      .clock_hz = HZ, .sync_code = DATA_BLANK_CODE - sync, .blank_code = DATA_BLANK_CODE});
  const size_t ticks = (size_t)s->frame_lines * s->line_ticks;
  s->frame = memory_zeroed(ticks, sizeof *s->frame);
  video_settings settings;
  fault why;
  require(video_parse_option(s->captions ? "bars:ntsc" : "bars:pal", NULL, NULL, NULL, &settings,
                             &why) &&
              video_apply(source, &settings, &why) &&
              video_read(source, s->frame, NULL, ticks, &why),
          "%s", why.text);
  video_destroy(source);
}

static void make_noise(session *s) {
  static noise shape;
  float *samples = memory_zeroed(NOISE_TICKS, sizeof *samples);
  noise_init(&shape, HZ);
  noise_add(&shape, 1, (float)(SWING * noise_share(&s->trial.faults)), 0, samples, NOISE_TICKS);
  s->noise = memory_zeroed(NOISE_TICKS, sizeof *s->noise);
  for (size_t i = 0; i < NOISE_TICKS; i++) s->noise[i] = (int16_t)lrintf(samples[i]);
  free(samples);
}

// Plays one line of the frame. `data`, if any, replaces it after the burst.
static void play_line(session *s, unsigned line, const uint16_t *data) {
  const uint16_t *clean = s->frame + (size_t)(line % s->frame_lines) * s->line_ticks;
  const int16_t *added = s->noise + data_random(&s->random) % (NOISE_TICKS - s->line_ticks);
  uint16_t cvin[DATA_MAX_SAMPLES];
  for (unsigned x = 0; x < s->line_ticks; x++) {
    const int code = clean[x] + added[x];
    cvin[x] = (uint16_t)(code < 0 ? 0 : code > 1023 ? 1023 : code);
  }
  const unsigned from = lc747_ns_ticks(HZ, DRAWN_FROM_NS);
  if (data) memcpy(cvin + from, data + from, (s->line_ticks - from) * sizeof *cvin);
  bench *on = s->rig->bench;
  const lc747_block model = {cvin, cvin, NULL, on->from_model.cvout, on->from_model.outputs};
  const lc747_block rtl = {cvin, cvin, NULL, on->from_rtl.cvout, on->from_rtl.outputs};
  on->model->run(on->model, &model, s->line_ticks, 0);
  on->outputs = model.outputs[s->line_ticks - 1];
  if (!on->rtl) return;
  on->rtl->run(on->rtl, &rtl, s->line_ticks, 0);
  const size_t agreed = scoreboard_compare(&model, &rtl, s->line_ticks);
  require(agreed == s->line_ticks, "the RTL and the model differ at tick %zu of line %u", agreed,
          line % s->frame_lines + 1);
}

static void play_lines(session *s, unsigned from, unsigned count) {
  for (unsigned i = 0; i < count; i++) play_line(s, from + i, NULL);
}

static void draw_caption(session *s) {
  const trial_faults *faults = &s->trial.faults;
  const caption_channel channel = {HZ,
                                   faults->snr_db,
                                   faults->gain_error,
                                   faults->rate_error,
                                   faults->delay_ns,
                                   faults->run_in_delay_ns};
  const uint16_t pair = caption_random_pair(&s->random);
  caption_line line;
  caption_draw(&line, &channel, pair);
  caption_add_noise(&line, &channel, &s->random);
  memcpy(s->drawn.raw, line.samples, s->line_ticks);
  data_degrade(&s->drawn, &(data_channel){.clk_hz = HZ}, NULL);
  s->sent[0] = (uint8_t)pair;
  s->sent[1] = (uint8_t)(pair >> 8);
}

// Gives one bit of VPS's bytes 11 to 15, or of WSS, two high or two low halves.
static void violate(data_elements *elements, uint64_t *random) {
  const bool vps = elements->service == LC747_VPS;
  const size_t width = vps ? 2 : 6;
  const size_t bit = vps ? 64 + data_random(random) % 40 : data_random(random) % 14;
  memset(elements->high + elements->data_from + bit * width, (int)(data_random(random) % 2), width);
}

static void draw_data(session *s) {
  const trial_faults *faults = &s->trial.faults;
  // The data meets the clock at every phase.
  const int delay_ns = faults->delay_ns + (int)(data_random(&s->random) % 75) - 37;
  const data_channel channel = {
      HZ, noise_share(faults), faults->gain_error, faults->rate_error, delay_ns, 0};
  uint8_t data[LC747_LINE_BYTES];
  data_invent(data, s->format, &s->random);
  data_expect(s->sent, s->format, data);
  if (!faults->violation) {
    data_draw(&s->drawn, &channel, data_service(s->format), data, &s->random);
    return;
  }
  data_elements elements = data_encode(data_service(s->format), data);
  violate(&elements, &s->random);
  data_draw_elements(&s->drawn, HZ, &elements);
  data_degrade(&s->drawn, &channel, &s->random);
}

// False if the chip has nothing.
static bool read_chip(const session *s, uint8_t *got) {
  if (!s->captions && s->rig->bench->outputs & LC747_OUT_SEPOUT) return false;  // DAV
  fault why;
  require(s->captions ? driver_eds_read(DRIVER_OF(&s->rig->script, &why), got)
                      : driver_i2c_read(DRIVER_OF(&s->rig->script, &why), got,
                                        SERVICES[s->trial.service].bytes),
          "%s", why.text);
  return !s->captions || got[0] || got[1];
}

// Teletext must pass libzvbi's Hamming and parity checks.
static bool read_zvbi(session *s, zvbi_reader *reader, uint8_t *got) {
  const uint8_t *data = zvbi_read(reader, s->drawn.raw);
  if (!data || !s->captions) return data && data_expect(got, s->format, data);
  memcpy(got, data, 2);
  return true;
}

static void tally(const session *s, trial_score *score, const uint8_t *got) {
  const bool right = memcmp(got, s->sent, SERVICES[s->trial.service].bytes) == 0;
  score->right += right;
  score->wrong += !right;
}

static void save(session *s) {
  const bench *on = s->rig->bench;
  require(on->model->save(on->model, &s->model) && (!on->rtl || on->rtl->save(on->rtl, &s->rtl)),
          "out of memory");
}

static void restore(const session *s) {
  const bench *on = s->rig->bench;
  on->model->restore(on->model, &s->model);
  if (on->rtl) on->rtl->restore(on->rtl, &s->rtl);
}

static session *open_session(const slicer_trial *trial) {
  session *s = memory_zeroed(1, sizeof *s);
  s->trial = *trial;
  s->captions = trial->service == TRIAL_CAPTIONS;
  s->format = SERVICES[trial->service].format;
  s->line_ticks = lc747_line_ticks(HZ, !s->captions);
  s->frame_lines = s->captions ? 525 : 625;
  s->data_line = (s->captions ? 21 : data_frame_line(data_service(s->format))) - 1;
  s->rig = rig_open((bench_config){.part = s->captions ? LC747_LC74725 : LC747_LC74775,
                                   .clock_hz = HZ,
                                   .engines = trial->engines});
  if (s->captions)
    rig_play(s->rig, "set MOD0=1");
  else
    rig_play(s->rig, "timing scl=1250ns; set VPM=%d", s->format);
  make_frame(s);
  make_noise(s);
  // libzvbi does best when it sees little before the run-in, so it is tried on several crops.
  static const unsigned MARGINS_NS[CROPS] = {0, 500, 1300};
  for (size_t i = 0; i < CROPS; i++) {
    const int from_ns = (int)(SERVICES[trial->service].run_in_ns - MARGINS_NS[i]) +
                        trial->faults.delay_ns + trial->faults.run_in_delay_ns;
    zvbi_open(&s->readers[i], HZ,
              s->captions ? VBI_SLICED_CAPTION_525_F1 : data_zvbi_service(data_service(s->format)),
              lc747_ns_ticks(HZ, (uint32_t)from_ns));
  }
  return s;
}

static void close_session(session *s) {
  for (size_t i = 0; i < CROPS; i++) zvbi_close(&s->readers[i]);
  rig_close(s->rig);
  free(s->model.bytes);
  free(s->rtl.bytes);
  free(s->frame);
  free(s->noise);
  free(s);
}

trial_result slicer_trial_run(const slicer_trial *trial) {
  session *s = open_session(trial);
  const unsigned lead = trial->quick ? 0 : s->data_line + LINES_BEFORE_FRAME;
  const unsigned saved_line = s->frame_lines + s->data_line - lead;
  trial_result result = {0};
  trial_score crops[CROPS] = {0};
  if (!trial->quick) play_lines(s, saved_line, s->frame_lines);
  for (unsigned n = 0; n < trial->lines; n++) {
    if (n % (trial->quick ? QUICK_TRIES : TRIES) == 0) {
      play_lines(s, saved_line, s->frame_lines);
      save(s);
    }
    (s->captions ? draw_caption : draw_data)(s);
    play_lines(s, saved_line, lead);
    play_line(s, s->data_line, s->drawn.cvin);
    play_line(s, s->data_line + 1, NULL);
    uint8_t got[LC747_RESULT_BYTES];
    if (read_chip(s, got)) tally(s, &result.chip, got);
    for (size_t i = 0; i < CROPS; i++)
      if (read_zvbi(s, &s->readers[i], got)) tally(s, &crops[i], got);
    restore(s);
  }
  result.zvbi = crops[0];
  EACH(trial_score, crop, crops) {
    if (crop->right > result.zvbi.right) result.zvbi = *crop;
  }
  close_session(s);
  return result;
}
