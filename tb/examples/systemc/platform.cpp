// SPDX-License-Identifier: MIT
// An example platform: a firmware thread and a video source drive a chip, as pin-level modules that
// are compared on every tick, or as a TLM-2.0 target.
#include <charconv>
#include <cinttypes>
#include <optional>

#include "board.hpp"
#include "processor.hpp"
#include "video.hpp"

namespace {

const char USAGE[] = R"(usage: platform CHIP [OPTION VALUE]...
  --with WHAT        both (the default: model and RTL, compared), model, rtl or tlm
  --video FILE       pin codes for cvin and synin, a 16-bit word for each tick
  --dac FILE         record cvout in the same form
  --script FILE      list what the firmware did, for `lc747 run`
  --trace NAME       write four lines of the pins to NAME.vcd
  --trace-from TICK  where they start; by default at the first dot of a character
  --run-on TICKS     how long to go on after the last command)";

struct Options {
  lc747_part part = LC747_LC74775;
  std::string with = "both", video, dac, script, trace;
  std::optional<uint64_t> trace_from;
  uint64_t run_on = 70'000;
};

// What both platforms have.
class Platform : public sc_core::sc_module {
 public:
  // Prints the result, and returns the exit status.
  int report() const {
    script_.finish();
    const uint64_t ticks = recorder_.finish();
    const char *name = lc747_describe_part(options_.part)->name;
    if (!failure_.empty()) {
      std::printf("%s: %s\n", name, failure_.c_str());
    } else if (options_.with == "both") {
      std::printf("%s: %" PRIu64 " ticks compared, 0 mismatches\n", name, ticks);
    } else {
      std::printf("%s: %" PRIu64 " ticks with %s\n", name, ticks, options_.with.c_str());
    }
    return failure_.empty() ? 0 : 1;
  }

 protected:
  Platform(const sc_core::sc_module_name &module_name, const Options &options)
      : sc_module(module_name),
        options_(options),
        player_(options.video),
        recorder_(options.dac),
        script_(options.script, "w") {}

  void run_firmware(Hardware &hardware) {
    Firmware(hardware, options_.part, script_.get()).run(options_.run_on);
  }

  const Options &options_;
  Player player_;
  Recorder recorder_;
  File script_;
  std::string failure_;
};

class PinPlatform : public Platform {
 public:
  PinPlatform(const sc_core::sc_module_name &module_name, const Options &options)
      : Platform(module_name, options),
        board_(options.part, options.with != "rtl", options.with != "model") {
    if (!options.trace.empty()) File(options.trace + ".vcd", "w").finish();  // fail before the run
    SC_THREAD(firmware);
    SC_METHOD(between_ticks);
    sensitive << board_.clk.negedge_event();
    dont_initialize();
  }

 private:
  using SC_CURRENT_USER_MODULE = PinPlatform;
  static constexpr uint64_t TRACE_TICKS = uint64_t{4} * 1728, TRACE_LEAD = 1728;

  void firmware() {
    board_.power_on();
    run_firmware(board_);
    wait(0.25 * board_.period);  // until the last tick has been checked
    sc_core::sc_stop();
  }

  void between_ticks() {
    if (++ticks_ > lc747_sc::POR_TICKS) check(ticks_ - lc747_sc::POR_TICKS - 1);
    if (ticks_ < lc747_sc::POR_TICKS) return;
    const uint16_t code = player_.next();
    cvin_.write(code);
    synin_.write(code);
  }

  void check(uint64_t tick) {
    const auto code = static_cast<uint16_t>(cvout_.read());
    recorder_.put(&code, 1);
    if (!options_.trace.empty()) follow_trace(tick);

    const std::string differences = board_.differences();
    if (differences.empty()) return;
    failure_ = "MISMATCH at tick " + std::to_string(tick) + "\n" + differences +
               "  to see it, add: --trace mismatch --trace-from " +
               std::to_string(tick - std::min(tick, TRACE_LEAD));
    sc_core::sc_stop();
  }

  void follow_trace(uint64_t tick) {
    if (trace_end_) {
      if (tick == *trace_end_) trace_.reset();
    } else if (options_.trace_from ? tick == *options_.trace_from : character_.read() != 0) {
      trace_end_ = tick + TRACE_TICKS;
      trace_.reset(sc_core::sc_create_vcd_trace_file(options_.trace.c_str()));
      trace_->set_time_unit(1, sc_core::SC_PS);
      sc_trace(trace_.get(), board_.clk.read(), "in.clk");
      for (const Nets *nets : {&board_.inputs, &board_.model, &board_.rtl})
        nets->trace(trace_.get());
    }
  }

  Board board_;
  Net &cvin_ = board_.inputs["cvin"], &synin_ = board_.inputs["synin"];
  const Net &cvout_ = board_.output("cvout"), &character_ = board_.output("character");
  uint64_t ticks_ = 0;  // with those of por
  std::optional<uint64_t> trace_end_;
  std::unique_ptr<sc_core::sc_trace_file, void (*)(sc_core::sc_trace_file *)> trace_{
      nullptr, sc_core::sc_close_vcd_trace_file};
};

class TlmPlatform : public Platform {
 public:
  TlmPlatform(const sc_core::sc_module_name &module_name, const Options &options)
      : Platform(module_name, options), osd_("osd", options.part), processor_(osd_) {
    osd_.video_in.bind(player_);
    osd_.video_out.bind(recorder_);
    SC_THREAD(firmware);
  }

 private:
  using SC_CURRENT_USER_MODULE = TlmPlatform;

  void firmware() {
    run_firmware(processor_);
    processor_.synchronise();
    sc_core::sc_stop();
  }

  lc747_sc::tlm_target<> osd_;
  Processor processor_;
};

lc747_part part_named(const std::string &name) {
  for (const lc747_part part : {LC747_LC74725, LC747_LC74760, LC747_LC74775})
    if (name == lc747_describe_part(part)->name) return part;
  throw std::runtime_error("there is no chip '" + name + "'\n" + USAGE);
}

uint64_t ticks_in(const std::string &text) {
  uint64_t value = 0;
  const char *end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, value);
  if (stop != end || error != std::errc() || value > 1'000'000'000'000)
    throw std::runtime_error("'" + text + "' is not a number of ticks");
  return value;
}

Options parse(int argc, char **argv) {
  if (argc % 2 != 0) throw std::runtime_error(USAGE);
  Options options;
  options.part = part_named(argv[1]);
  for (int i = 2; i < argc; i += 2) {
    const std::string name = argv[i], value = argv[i + 1];
    const bool known = value == "both" || value == "model" || value == "rtl" || value == "tlm";
    if (name == "--with" && known) {
      options.with = value;
    } else if (name == "--video") {
      options.video = value;
    } else if (name == "--dac") {
      options.dac = value;
    } else if (name == "--script") {
      options.script = value;
    } else if (name == "--trace") {
      options.trace = value;
    } else if (name == "--trace-from") {
      options.trace_from = ticks_in(value);
    } else if (name == "--run-on") {
      options.run_on = ticks_in(value);
    } else {
      throw std::runtime_error(std::string("cannot use ") + argv[i] + " " + argv[i + 1] + "\n" +
                               USAGE);
    }
  }
  if (options.with == "tlm" && !options.trace.empty())
    throw std::runtime_error("the TLM target has no pins to trace");
  return options;
}

template <class Chosen>
int simulate(const Options &options) {
  Chosen platform("platform", options);
  sc_core::sc_start();
  return platform.report();
}

}  // namespace

int sc_main(int argc, char *argv[]) {
  sc_core::sc_report_handler::set_actions(sc_core::SC_INFO, sc_core::SC_DO_NOTHING);
  tlm::tlm_global_quantum::instance().set(sc_core::sc_time(1, sc_core::SC_MS));
  try {
    const Options options = parse(argc, argv);
    return options.with == "tlm" ? simulate<TlmPlatform>(options) : simulate<PinPlatform>(options);
  } catch (const sc_core::sc_report &report) {  // thrown within a process
    std::fprintf(stderr, "platform: %s\n", report.get_msg());
    return 1;
  } catch (const std::exception &error) {
    std::fprintf(stderr, "platform: %s\n", error.what());
    return 2;
  }
}
