// SPDX-License-Identifier: MIT
// Both forms start from the bench's own report, so that the two commands cannot drift apart.
#include "tb/command/dut/summary.h"

#include <inttypes.h>
#include <stdlib.h>

#include "tb/bench/match/outputs.h"
#include "tb/command/dut/evidence.h"

void summary_print(const report *outcome, const match *seen, const design_sources *built,
                   FILE *out) {
  const bench *on = outcome->bench;
  const match_rules *rules = &seen->rules;
  report_print_details(outcome, out);
  if (seen->mismatched) evidence_sketch(seen, out);
  fputs("sources:", out);
  for (size_t i = 0; i < built->count; i++)
    fprintf(out, "%s %s", i ? "," : "", built->list[i].path);
  fputc('\n', out);
  char *names = outputs_names(rules->compared, 0);
  fprintf(out, "outputs: %s\n", rules->compared == outputs_of(on->config.part) ? "all" : names);
  free(names);
  fprintf(out, "latency: %d ticks (%.0f ns)%s\n", rules->latency,
          rules->latency * 1e9 / on->config.clock_hz, seen->fitted ? ", fitted" : "");
  fprintf(out, "%s: %s, %" PRIu64 " %s compared (%" PRIu64 " lit), %" PRIu64 " skipped, %s\n",
          outcome->failure ? "FAIL" : "PASS", lc747_describe_part(on->config.part)->name,
          seen->compared, rules->by_dot ? "dots" : "ticks", seen->lit, seen->skipped,
          seen->mismatched ? "1 mismatch" : "0 mismatches");
}

void summary_add_json(cJSON *root, const match *seen, const design_sources *built) {
  const match_rules *rules = &seen->rules;
  cJSON_ReplaceItemInObject(root, "engine", cJSON_CreateString("dut"));
  cJSON_ReplaceItemInObject(root, "ticks_compared", cJSON_CreateNumber((double)seen->compared));
  cJSON *dut = cJSON_AddObjectToObject(root, "dut");
  cJSON_AddStringToObject(dut, "match", rules->by_dot ? "dot" : "tick");
  cJSON *outputs = cJSON_AddArrayToObject(dut, "outputs");
  named_output each;
  for (size_t i = 0; output_at(i, &each); i++)
    if (each.bits & rules->compared) cJSON_AddItemToArray(outputs, cJSON_CreateString(each.name));
  cJSON_AddNumberToObject(dut, "latency", rules->latency);
  cJSON_AddBoolToObject(dut, "fitted", seen->fitted);
  cJSON_AddNumberToObject(dut, "compared", (double)seen->compared);
  cJSON_AddNumberToObject(dut, "lit", (double)seen->lit);
  cJSON_AddNumberToObject(dut, "skipped", (double)seen->skipped);
  cJSON *sources = cJSON_AddArrayToObject(dut, "sources");
  for (size_t i = 0; i < built->count; i++) {
    cJSON *item = json_add_item(sources);
    json_add_text(item, "path", built->list[i].path);
    cJSON_AddBoolToObject(item, "named", built->list[i].named);
    cJSON_AddBoolToObject(item, "empty", built->list[i].empty);
  }
}
