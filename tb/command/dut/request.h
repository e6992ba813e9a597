// SPDX-License-Identifier: MIT
// The options that are `lc747 dut`'s own, and what they ask of the judge.
#ifndef TB_COMMAND_DUT_REQUEST_H
#define TB_COMMAND_DUT_REQUEST_H

#include "tb/command/dut/build.h"
#include "tb/command/dut/judge.h"

// As the user typed them; NULL if not given. Start with zeros.
typedef struct {
  build_options build;
  word_list outputs, assumed;
  const char *wrapper, *block, *match, *latency, *from, *settle, *load_font;
} request;

void request_add_options(request *self, option_list *list);
// Whether a file's name is that of Verilog or VHDL.
bool request_is_source(const char *path);
// Moves such files among the operands to the request.
void request_take_sources(request *self, word_list *operands);
// `lines625` is the standard in which times in lines and fields are meant.
bool request_rules(const request *self, const bench_config *config, bool lines625,
                   judge_rules *rules, fault *why);
void request_free(request *self);

#endif
