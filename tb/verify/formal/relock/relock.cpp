// SPDX-License-Identifier: MIT
// Puts the Verilated separator into random states, and requires it to regain lock on clean video.
//
//   relock FIRST_SEED LAST_SEED
//
// Each seed draws a video and makes RUNS runs on it. Every other run gives all registers random
// values. As most such states restart at once, the rest upset only some registers of a locked
// state. Three runs in four also cut to a random line.
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <random>
#include <vector>

#include "Vupset_separator.h"
#include "Vupset_separator__Dpi.h"

extern "C" {
#include "tb/tests/support/sync_rig.h"
}

namespace {

constexpr unsigned CLOCK_HZ = 27000000, RUNS = 20;
constexpr double LIMIT_FIELDS = 5;  // from the upset to the last wrong line
constexpr double PLACE_US = 0.12;   // docs/spec/sync.md

std::mt19937 dice;
unsigned one_in;  // one register in this many is upset

double between(double low, double high) {
  return low + (high - low) * 0x1p-32 * dice();
}

struct Line {
  std::vector<uint16_t> synin;
  unsigned number;
  bool field2, picture;
  double edge;  // the sample at the middle of sync's edge
};

// One frame, which is played in a loop.
struct Video {
  sync_video signal{};
  unsigned stripes = 0;
  std::vector<Line> lines;
};

// Black stripes on white look like sync pulses to a slice level that is in the picture.
void paint_stripes(Line &line, unsigned stripes, double dc) {
  const auto black = static_cast<uint16_t>(std::lround(SYNC_BLANK + dc));
  const size_t first = line.synin.size() / 4, pitch = 3 * first / (stripes + 1);
  for (size_t i = first; i < first + stripes * pitch; i++) {
    if ((i - first) % pitch < std::min<size_t>(pitch / 2, CLOCK_HZ * 4.7e-6)) line.synin[i] = black;
  }
}

Video draw_video(unsigned seed) {
  static sync_rig rig;
  Video video;
  sync_video &signal = video.signal;
  signal.lines625 = seed % 2;
  const unsigned kind = seed / 2 % 5;
  signal.picture = kind < 4 ? static_cast<sync_picture>(kind) : SYNC_FULL_WHITE;
  video.stripes = kind < 4 ? 0 : 1 + dice() % 6;
  if (seed / 10 % 2) {
    signal.stretch = between(-0.03, 0.03);
    signal.gain_error = between(-0.5, 0.5);
    signal.dc = between(-75, 75);
  }
  sync_rig_init(&rig, CLOCK_HZ, &signal);
  for (unsigned i = 0; i < (signal.lines625 ? 625U : 525U); i++) {
    sync_rig_draw(&rig);
    const sync_line &drawn = rig.last;
    Line line{{drawn.synin, drawn.synin + drawn.ticks},
              drawn.line,
              drawn.field2,
              drawn.picture,
              -drawn.error};
    if (line.picture) paint_stripes(line, video.stripes, signal.dc);
    video.lines.push_back(line);
  }
  return video;
}

void play(Vupset_separator &rtl, const Line &line, size_t from, size_t to) {
  for (size_t i = from; i < to; i++) {
    rtl.synin = line.synin[i];
    rtl.tick = !rtl.tick;
    rtl.eval();
  }
}

// Plays a line, and judges the outputs in the middle of it.
bool plays_right(Vupset_separator &rtl, const Video &video, const Line &line) {
  const size_t middle = line.synin.size() / 2;
  play(rtl, line, 0, middle);
  const bool numbered = line.number < 3 || (rtl.line == line.number && rtl.field2 == line.field2);
  const bool placed =
      !line.picture || std::fabs(middle - line.edge - rtl.x) <= PLACE_US * 1e-6 * CLOCK_HZ;
  const bool right = rtl.locked && numbered && placed && rtl.lines625 == video.signal.lines625;
  play(rtl, line, middle, line.synin.size());
  return right;
}

// Upsets the separator somewhere in line `at`, and plays on until more than a field has been right.
// Returns the fields that came before that, or more than the limit.
double fields_to_lock(Vupset_separator &rtl, const Video &video, size_t &at) {
  const size_t frame = video.lines.size(), ticks = video.lines[at].synin.size();
  const size_t moment = dice() % ticks;
  play(rtl, video.lines[at], 0, moment);
  for (const bool level : {true, false}) {
    rtl.upset = level;
    rtl.eval();
  }
  play(rtl, video.lines[at], moment, ticks);
  size_t last_wrong = 0;
  for (size_t count = 1; count <= last_wrong + frame / 2 + 16; count++) {
    at = (at + 1) % frame;
    if (!plays_right(rtl, video, video.lines[at])) last_wrong = count;
    if (2.0 * last_wrong / frame > LIMIT_FIELDS) break;
  }
  at = (at + 1) % frame;
  return 2.0 * last_wrong / frame;
}

}  // namespace

int upset_value(int old) {
  return dice() % one_in ? old : static_cast<int>(dice());
}

int main(int argc, char **argv) {
  const unsigned first = argc == 3 ? std::strtoul(argv[1], nullptr, 10) : 0;
  const unsigned last = argc == 3 ? std::strtoul(argv[2], nullptr, 10) : 0;
  if (first == 0 || last < first) {
    std::fputs("usage: relock FIRST_SEED LAST_SEED, from 1 up\n", stderr);
    return 2;
  }
  std::vector<double> times;
  for (unsigned seed = first; seed <= last; seed++) {
    dice.seed(seed);
    const Video video = draw_video(seed);
    Vupset_separator rtl;
    size_t at = 0;
    for (unsigned run = 0; run < RUNS; run++) {
      one_in = run % 2 == 0 || times.back() > LIMIT_FIELDS ? 1 : 2U << dice() % 3;
      if (run % 4 != 1) at = dice() % video.lines.size();
      times.push_back(fields_to_lock(rtl, video, at));
      if (times.back() <= LIMIT_FIELDS) continue;
      std::printf("FAIL seed %u, run %u, %u stripes: locked %d, lines625 %d, line %d before %u\n",
                  seed, run, video.stripes, rtl.locked, rtl.lines625, rtl.line,
                  video.lines[at].number);
    }
  }
  std::sort(times.begin(), times.end());
  const size_t good = std::upper_bound(times.begin(), times.end(), LIMIT_FIELDS) - times.begin();
  std::printf(
      "%zu of %zu random states regained lock within %g fields: median %.2f, slowest %.2f\n", good,
      times.size(), LIMIT_FIELDS, times[times.size() / 2], good ? times[good - 1] : NAN);
  return good != times.size();
}
