// SPDX-License-Identifier: MIT
// Video from and to files of pin codes, as `lc747 run --dac` writes them: a little-endian 16-bit
// word for each tick.
#ifndef VIDEO_HPP
#define VIDEO_HPP

#include <endian.h>

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <lc747/block_level.hpp>
#include <stdexcept>

// With an empty path there is no file.
class File {
 public:
  File(const std::string &path, const char *mode)
      : path_(path), file_(path.empty() ? nullptr : std::fopen(path.c_str(), mode), std::fclose) {
    if (!path.empty() && !file_) fail();
  }
  std::FILE *get() const { return file_.get(); }
  void check() const {
    if (file_ && std::ferror(get())) fail();
  }
  void finish() const {
    if (file_ && std::fflush(get()) != 0) fail();
    check();
  }

 private:
  void fail() const { throw std::runtime_error(path_ + ": " + std::strerror(errno)); }
  std::string path_;
  std::unique_ptr<std::FILE, int (*)(std::FILE *)> file_;
};

// Drives cvin and synin. After the end of the file they are at code 0.
class Player : public lc747_sc::video_source_if {
 public:
  explicit Player(const std::string &path) : file_(path, "rb") {}

  void fill(const lc747_sc::video_input &block) override {
    read(block.cvin, block.ticks);
    std::copy_n(block.cvin, block.ticks, block.synin);
  }

  uint16_t next() {
    if (at_ == BUFFERED) read(buffer_, BUFFERED), at_ = 0;
    return buffer_[at_++];
  }

 private:
  void read(uint16_t *codes, size_t count) {
    const size_t got = file_.get() ? std::fread(codes, sizeof *codes, count, file_.get()) : 0;
    file_.check();
    for (size_t i = 0; i < got; i++) codes[i] = le16toh(codes[i]);
    std::fill(codes + got, codes + count, 0);
  }

  static constexpr size_t BUFFERED = 4096;
  File file_;
  uint16_t buffer_[BUFFERED] = {};
  size_t at_ = BUFFERED;
};

class Recorder : public lc747_sc::video_sink_if {
 public:
  explicit Recorder(const std::string &path) : file_(path, "wb") {}

  void take(const lc747_sc::video_output &block) override { put(block.cvout, block.ticks); }

  void put(const uint16_t *codes, size_t count) {
    ticks_ += count;
    for (size_t i = 0; file_.get() && i < count; i++) {
      putc_unlocked(codes[i] & 0xFF, file_.get());
      putc_unlocked(codes[i] >> 8, file_.get());
    }
  }

  // Returns the number of ticks.
  uint64_t finish() const {
    file_.finish();
    return ticks_;
  }

 private:
  File file_;
  uint64_t ticks_ = 0;
};

#endif
