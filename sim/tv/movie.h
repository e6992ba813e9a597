// SPDX-License-Identifier: MIT
// A YUV4MPEG2 movie of a set's screen, in real time:
//   movie *m = movie_open(path, clock_hz, why);
//   tv_watch(tv, movie_add, m);   ... tv_feed(), and movie_ok() now and then ...
//   tv_watch(tv, NULL, NULL);
//   movie_close(m, ticks_fed, why);
// The first frame with a signal fixes the size and the rate; later frames are scaled, repeated or
// dropped to fit. With no signal for MOVIE_PATIENCE_MS the movie is 640x480 at 29.97 frames/s.
#ifndef SIM_TV_MOVIE_H
#define SIM_TV_MOVIE_H

#include "sim/base/fault.h"
#include "sim/tv/tv.h"

enum { MOVIE_PATIENCE_MS = 500 };

typedef struct movie movie;

// `path` is as for out_file_open(). The movie starts at tick 0. NULL on a fault.
movie *movie_open(const char *path, double clock_hz, fault *why);

// A tv_viewer, whose context is the movie. After a write error it does nothing.
void movie_add(void *context, const tv_frame *frame);
// False once a write has failed, as when the player is closed and SIGPIPE is ignored.
bool movie_ok(const movie *self, fault *why);

// Holds the last picture until tick `end`, and gives the file its name; the movie has at least one
// frame. Reports any write error. Frees the movie, even on a fault.
bool movie_close(movie *self, uint64_t end, fault *why);
// Frees the movie and removes its unfinished file. Does nothing to NULL.
void movie_discard(movie *self);

#endif
