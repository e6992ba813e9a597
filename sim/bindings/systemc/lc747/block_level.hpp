// SPDX-License-Identifier: MIT
// The C model as a SystemC module with no clock, which takes and gives video in blocks. It is the
// part of lc747_sc::tlm_target that is not the socket.
#ifndef LC747_BLOCK_LEVEL_HPP
#define LC747_BLOCK_LEVEL_HPP

#include <algorithm>
#include <deque>
#include <lc747/common.hpp>
#include <vector>

namespace lc747_sc {

// The most ticks in a block of video, and the most by which the model falls behind simulated time.
inline constexpr size_t DEFAULT_BLOCK_TICKS = 2048;

// Each array has a value for each tick. These structs only ever gain members at the end.
struct video_input {
  uint64_t first_tick;
  size_t ticks;
  uint16_t *cvin, *synin, *cvcr;  // they arrive filled with the pins' held values
};
struct video_output {
  uint64_t first_tick;
  size_t ticks;
  const uint16_t *cvout;
  const uint32_t *outputs;  // words of lc747_output bits
};

// Blocks come in order, with every tick in exactly one. Neither call may wait or use the module.
struct video_source_if : virtual sc_core::sc_interface {
  virtual void fill(const video_input &block) = 0;
};
struct video_sink_if : virtual sc_core::sc_interface {
  virtual void take(const video_output &block) = 0;
};

// Tick n lasts from n to n + 1 times period(). The model never runs ahead of simulated time unless
// a caller's delay takes it there, so the size of a block never changes what it puts out.
class block_level : public sc_core::sc_module {
 public:
  sc_core::sc_port<video_source_if, 1, sc_core::SC_ZERO_OR_MORE_BOUND> video_in{"video_in"};
  sc_core::sc_port<video_sink_if, 0, sc_core::SC_ZERO_OR_MORE_BOUND> video_out{"video_out"};

  // To look at with lc747_cell(), lc747_register() and the like.
  const lc747 *chip() const { return chip_.get(); }
  const sc_core::sc_time &period() const { return period_; }

  // As lc747_set() and lc747_load_font(), for straps and the font before the simulation starts.
  bool set(lc747_input input, unsigned value) { return lc747_set(chip_.get(), input, value); }
  bool load_font(const uint16_t *lines, size_t count) {
    return lc747_load_font(chip_.get(), lines, count);
  }

  // A signal that follows a one-bit output, such as an interrupt line. Ask during elaboration. It
  // changes at the end of the output's tick, or up to a block later, and loses no pulse.
  sc_core::sc_signal_in_if<bool> &output(lc747_output pin) {
    const uint32_t mask = pin;
    if (!(mask & lc747_describe_part(lc747_part_of(chip()))->outputs) || (mask & (mask - 1)))
      detail::error(*this, "/lc747/output", "the part has no such one-bit output");
    for (follower &known : followers_)
      if (known.mask == mask) return known.signal;
    followed_ |= mask;
    return followers_.emplace_back(mask).signal;
  }

  // Runs ahead from the caller's local time until an output in `watch` changes, for at most
  // `limit`, and adds the time to `delay`. False if none changed.
  bool run_until(uint32_t watch, const sc_core::sc_time &limit, sc_core::sc_time &delay) {
    enter(delay);
    const bool changed = run(ticks_covering(limit), watch);
    leave(delay);
    return changed;
  }

  // Runs up to simulated time, and hands the sinks all the video so far. The module does so itself
  // once in each block, and at sc_stop().
  void catch_up() {
    run_to(sc_core::sc_time_stamp().value() / period_.value());
    deliver();
  }

 protected:
  block_level(const sc_core::sc_module_name &module_name, lc747_part part, uint32_t clock_hz,
              size_t block_ticks)
      : sc_module(module_name),
        chip_(detail::new_chip(*this, part, clock_hz)),
        period_(tick_period(lc747_clock_hz(chip()))),
        size_(std::max<size_t>(block_ticks, 1)),
        at_(size_),
        delivered_(size_),
        analog_(3 * size_),
        cvout_(size_),
        outputs_(size_) {
    if (block_ticks == 0) detail::error(*this, "/lc747/block", "a block needs at least one tick");
    if (sc_core::sc_get_time_resolution() > sc_core::sc_time(1, sc_core::SC_NS))
      detail::error(*this, "/lc747/clock", "the time resolution must be 1 ns or finer");
    if (period_ == sc_core::SC_ZERO_TIME) period_ = sc_core::sc_get_time_resolution();
    SC_METHOD(keep_up);
    SC_METHOD(publish);
    sensitive << change_due_;
    dont_initialize();
  }

  void end_of_simulation() override { catch_up(); }

  // For the socket's class, not for platforms. enter() runs to the first tick at or after the
  // caller's local time, and leave() moves that time to where the model then is.
  void enter(const sc_core::sc_time &delay) {
    run_to(ticks_covering(sc_core::sc_time_stamp() + delay));
  }
  void leave(sc_core::sc_time &delay) const { delay = time_until(lc747_ticks(chip())); }
  uint32_t last_outputs() const { return word_; }

  // True if it stopped at a change of an output in `watch`.
  bool run(uint64_t ticks, uint32_t watch = 0) {
    while (ticks > 0) {
      if (at_ == size_) next_block();
      lc747_block block = {nullptr, nullptr, nullptr, &cvout_[at_], &outputs_[at_]};
      if (video_in.size() > 0) {
        block.cvin = &analog_[at_];
        block.synin = block.cvin + size_;
        block.cvcr = block.synin + size_;
      }
      size_t count = std::min<uint64_t>(ticks, size_ - at_);
      if (watch) {
        count = lc747_run_until(chip_.get(), &block, count, watch);
      } else {
        lc747_run(chip_.get(), &block, count);
      }
      if (followed_) queue_changes(block.outputs, count);
      const uint32_t before = word_;
      word_ = block.outputs[count - 1];
      at_ += count;
      ticks -= count;
      if ((before ^ word_) & watch) return true;
    }
    return false;
  }

 private:
  using SC_CURRENT_USER_MODULE = block_level;

  struct follower {
    explicit follower(uint32_t bit) : mask(bit), signal(sc_core::sc_gen_unique_name("lc747_out")) {}
    uint32_t mask;
    sc_core::sc_signal<bool> signal;
  };
  struct change {
    uint64_t due;  // the tick after it
    uint32_t word;
  };

  uint64_t ticks_covering(const sc_core::sc_time &time) const {
    return time.value() / period_.value() + (time.value() % period_.value() != 0);
  }

  // From simulated time to the start of a tick; zero if that has passed.
  sc_core::sc_time time_until(uint64_t tick) const {
    const uint64_t then = tick * period_.value(), now = sc_core::sc_time_stamp().value();
    return sc_core::sc_time::from_value(then > now ? then - now : 0);
  }

  void run_to(uint64_t tick) {
    if (tick > lc747_ticks(chip())) run(tick - lc747_ticks(chip()));
  }

  void keep_up() {
    catch_up();
    next_trigger(sc_core::sc_time::from_value(size_ * period_.value()));
  }

  void deliver() {
    const size_t count = at_ - delivered_;
    if (count == 0) return;
    const video_output block = {lc747_ticks(chip()) - count, count, &cvout_[delivered_],
                                &outputs_[delivered_]};
    delivered_ = at_;
    for (int sink = 0; sink < video_out.size(); sink++) video_out[sink]->take(block);
  }

  void next_block() {
    deliver();
    at_ = delivered_ = 0;
    if (video_in.size() == 0) return;
    const video_input block = {lc747_ticks(chip()), size_, &analog_[0], &analog_[size_],
                               &analog_[2 * size_]};
    std::fill_n(block.cvin, size_, held(LC747_CVIN));
    std::fill_n(block.synin, size_, held(LC747_SYNIN));
    std::fill_n(block.cvcr, size_, held(LC747_CVCR));
    video_in->fill(block);
  }
  uint16_t held(lc747_input pin) const { return static_cast<uint16_t>(lc747_driven(chip(), pin)); }

  // `words` are the outputs of the last `count` ticks.
  void queue_changes(const uint32_t *words, size_t count) {
    const uint64_t first = lc747_ticks(chip()) - count;
    uint32_t before = word_;
    for (size_t i = 0; i < count; before = words[i++])
      if ((words[i] ^ before) & followed_) changes_.push_back({first + i + 1, words[i]});
    schedule_change();
  }

  void schedule_change() {
    if (!changes_.empty()) change_due_.notify(time_until(changes_.front().due));
  }

  // One change in each delta cycle, so that a process sees every edge even when they come late.
  void publish() {
    if (time_until(changes_.front().due) == sc_core::SC_ZERO_TIME) {
      for (follower &each : followers_) each.signal.write(changes_.front().word & each.mask);
      changes_.pop_front();
    }
    change_due_.cancel();  // a process before this one in the cycle may have asked again
    schedule_change();
  }

  detail::chip_pointer chip_;
  sc_core::sc_time period_;
  size_t size_, at_, delivered_;  // ticks of the block: in all, run, and handed to the sinks
  std::vector<uint16_t> analog_, cvout_;
  std::vector<uint32_t> outputs_;
  uint32_t word_ = 0, followed_ = 0;
  std::deque<follower> followers_;
  std::deque<change> changes_;
  sc_core::sc_event change_due_;
};

}  // namespace lc747_sc

#endif
