// SPDX-License-Identifier: MIT
#include "tb/command/send/port.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <sys/file.h>
#include <termios.h>
#include <unistd.h>

#include "sim/base/memory.h"

// A board answers with the last two digits of its chip's number, as hex digits.
static uint8_t identity_of(lc747_part part) {
  const uint32_t number = lc747_describe_part(part)->number;
  return (uint8_t)(number / 10 % 10 << 4 | number % 10);
}

static bool wait_for(const board_port *self, short event, const char *complaint, fault *why) {
  struct pollfd watch = {.fd = self->descriptor, .events = event};
  const int ready = poll(&watch, 1, (int)(self->timeout_s * 1000));
  if (ready < 0) return fault_system(why, NULL, "%s", errno == EINTR ? "interrupted" : "no memory");
  if (ready == 0) return fault_system(why, self->path, "%s", complaint);
  return watch.revents == event || fault_system(why, self->path, "the device has gone");
}

bool port_flush(board_port *self, fault *why) {
  const size_t count = self->count;
  self->count = 0;
  for (size_t done = 0; done < count;) {
    if (!wait_for(self, POLLOUT, "the port takes no more bytes", why)) return false;
    const ssize_t written = write(self->descriptor, self->waiting + done, count - done);
    if (written < 0 && errno != EAGAIN)
      return fault_system(why, self->path, "cannot write: %s", strerror(errno));
    if (written > 0) done += (size_t)written;
  }
  return true;
}

static bool put(void *context, uint8_t code, fault *why) {
  board_port *self = context;
  self->sum += code;
  self->waiting[self->count++] = code;
  return self->count < sizeof self->waiting || port_flush(self, why);
}

code_sink port_sink(board_port *self) {
  return (code_sink){self, put};
}

static bool ask(board_port *self, uint8_t question, const char *complaint, uint8_t *answer,
                fault *why) {
  if (!put(self, question, why) || !port_flush(self, why) ||
      !wait_for(self, POLLIN, complaint, why))
    return false;
  self->sum = 0;
  return read(self->descriptor, answer, 1) == 1 ||
         fault_system(why, self->path, "the device has gone");
}

static bool configure(const board_port *self, fault *why) {
  struct termios line;
  if (tcgetattr(self->descriptor, &line) != 0)
    return fault_input(why, self->path, 0, "not a serial port");
  if (flock(self->descriptor, LOCK_EX | LOCK_NB) != 0)
    return fault_system(why, self->path, "another program is using the port");
  cfmakeraw(&line);
  line.c_iflag &= ~(tcflag_t)IXOFF;
  line.c_cflag = (line.c_cflag | CLOCAL | CREAD) & ~(tcflag_t)(CSTOPB | CRTSCTS);
  if (cfsetspeed(&line, B1000000) != 0 || tcsetattr(self->descriptor, TCSAFLUSH, &line) != 0)
    return fault_system(why, self->path, "cannot set 1,000,000 baud: %s", strerror(errno));
  return true;
}

static bool identify(board_port *self, lc747_part part, fault *why) {
  uint8_t identity = 0;
  // The idle code lets a receiver that noise has started find the next start bit.
  if (!put(self, CODE_IDLE, why) ||
      !ask(self, CODE_ASK_IDENTITY,
           "no board answers. Run `make flash`, and name the second of the iCEBreaker's two ports",
           &identity, why))
    return false;
  if (identity == identity_of(part)) return true;
  for (lc747_part other = 0; lc747_describe_part(other); other++)
    if (identity == identity_of(other))
      return fault_input(why, self->path, 0, "the board is an %s, but the script is for the %s",
                         lc747_describe_part(other)->name, lc747_describe_part(part)->name);
  return fault_system(why, self->path, "not an lc747 board: it answered %02X", identity);
}

bool port_open(board_port *self, const char *path, double timeout_s, lc747_part part, fault *why) {
  *self = (board_port){.path = path, .timeout_s = timeout_s};
  self->descriptor = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
  if (self->descriptor < 0)
    return fault_input(why, path, 0, "cannot open: %s%s", strerror(errno),
                       errno == EACCES ? " (serial ports often need the group dialout)" : "");
  if (configure(self, why) && identify(self, part, why)) return true;
  port_close(self);
  return false;
}

bool port_confirm(board_port *self, fault *why) {
  const uint8_t sent = self->sum;
  uint8_t received = 0;
  return ask(self, CODE_ASK_SUM, "the board stopped answering", &received, why) &&
         (received == sent ||
          fault_system(why, self->path, "bytes were lost or damaged on the way to the board"));
}

void port_close(board_port *self) {
  close(self->descriptor);
}
