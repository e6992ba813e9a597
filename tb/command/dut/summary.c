// SPDX-License-Identifier: MIT
// Both forms start from the bench's own report, so that the two commands cannot drift apart.
#include "tb/command/dut/summary.h"

#include <inttypes.h>
#include <stdlib.h>
#include <strings.h>

#include "sim/base/memory.h"
#include "tb/bench/match/outputs.h"

static void print_premises(const dut *of, FILE *out) {
  if (*of->judge->blink.complaint) fprintf(out, "  blinking      %s\n", of->judge->blink.complaint);
  for (premise each = 0; each < PREMISE_COUNT; each++)
    if (of->touched >> each & 1)
      fprintf(out, "  assumption    %s: %s\n", PREMISES[each].name, PREMISES[each].claim);
  char *names = premises_names(of->touched & PREMISES_WAIVABLE, ",");
  if (*names) fprintf(out, "  to leave out  --waive %s\n", names);
  free(names);
}

static void print_origin(const origin *found, FILE *out) {
  const int(*lines)[2] = found->lines;
  if (!lines[0][0] && !lines[0][1] && !lines[1][0] && !lines[1][1]) return;
  fprintf(out, "origin: %+d lines in field 1 and %+d in field 2", lines[0][0], lines[0][1]);
  if (lines[1][0] || lines[1][1])
    fprintf(out, ", or %+d and %+d with 625 lines", lines[1][0], lines[1][1]);
  fputs(", fitted\n", out);
}

static bool is_fitted(const dut *of) {
  if (!of->placed) return of->judge && of->judge->match.fitted;
  return !of->request.latency || strcasecmp(of->request.latency, "auto") == 0;
}

void summary_print_terms(const dut *of, const bench_config *config, FILE *out) {
  const match_rules *rules = of->judge ? &of->judge->match.rules : &of->rules.match;
  const design_sources *built = &of->build.sources;
  fputs("sources:", out);
  for (size_t i = 0; i < built->count; i++)
    fprintf(out, "%s %s", i ? "," : "", built->list[i].path);
  fputc('\n', out);
  char *names = outputs_names(rules->compared, 0);
  fprintf(out, "outputs: %s\n", rules->compared == outputs_of(config->part) ? "all" : names);
  free(names);
  print_origin(&of->origin, out);
  if (!of->judge && rules->fit_range)
    fputs("latency: fitted in each run\n", out);
  else
    fprintf(out, "latency: %d ticks (%.0f ns)%s\n", rules->latency,
            rules->latency * 1e9 / config->clock_hz, is_fitted(of) ? ", fitted" : "");
}

void summary_extend(const dut *of, fault *why) {
  const mismatch *found = &of->judge->bench->mismatch;
  const char *complaint = of->judge->blink.complaint;
  const fault start = *why;
  char *names = premises_names(of->touched, ", ");
  char *place = found->column < 0 ? memory_printf("outside the text")
                                  : memory_printf("in row %" PRId64 ", column %" PRId64, found->row,
                                                  found->column);
  char *shown = features_names(of->judge->failing.shows & (features)~SHOWS(TEXT));
  fault_set(why, STATUS_FAILED, NULL, 0, "%s, %s%s%s%s%s%s%s%s", start.text, place,
            *shown ? " (" : "", shown, *shown ? ")" : "", *complaint ? "; " : "", complaint,
            *names ? "; it rests on " : "", names);
  free(shown);
  free(place);
  free(names);
}

void summary_print(const report *outcome, const dut *of, FILE *out) {
  const bench *on = outcome->bench;
  const match *seen = &of->judge->match;
  const match_rules *rules = &seen->rules;
  report_print_details(outcome, out);
  print_premises(of, out);
  if (of->sketch) fputs(of->sketch, out);
  summary_print_terms(of, &on->config, out);
  fprintf(out, "%s: %s, %" PRIu64 " %s compared (%" PRIu64 " lit), %" PRIu64 " skipped, %s\n",
          outcome->failure ? "FAIL" : "PASS", lc747_describe_part(on->config.part)->name,
          seen->compared, rules->by_dot ? "dots" : "ticks", seen->lit, seen->skipped,
          seen->mismatched ? "1 mismatch" : "0 mismatches");
}

void summary_add_premises(cJSON *object, const char *name, premises set) {
  cJSON *names = cJSON_AddArrayToObject(object, name);
  for (premise each = 0; each < PREMISE_COUNT; each++)
    if (set >> each & 1) cJSON_AddItemToArray(names, cJSON_CreateString(PREMISES[each].name));
}

void summary_add_json(cJSON *root, const dut *of) {
  const match *seen = &of->judge->match;
  const design_sources *built = &of->build.sources;
  const match_rules *rules = &seen->rules;
  cJSON_ReplaceItemInObject(root, "engine", cJSON_CreateString("dut"));
  cJSON_ReplaceItemInObject(root, "ticks_compared", cJSON_CreateNumber((double)seen->compared));
  cJSON *object = cJSON_AddObjectToObject(root, "dut");
  cJSON_AddStringToObject(object, "match", rules->by_dot ? "dot" : "tick");
  cJSON *outputs = cJSON_AddArrayToObject(object, "outputs");
  named_output each;
  for (size_t i = 0; output_at(i, &each); i++)
    if (each.bits & rules->compared) cJSON_AddItemToArray(outputs, cJSON_CreateString(each.name));
  cJSON_AddNumberToObject(object, "latency", rules->latency);
  cJSON_AddBoolToObject(object, "fitted", is_fitted(of));
  cJSON_AddNumberToObject(object, "compared", (double)seen->compared);
  cJSON_AddNumberToObject(object, "lit", (double)seen->lit);
  cJSON_AddNumberToObject(object, "skipped", (double)seen->skipped);
  summary_add_premises(object, "assumptions", of->touched);
  summary_add_premises(object, "waived", of->rules.waived);
  cJSON *sources = cJSON_AddArrayToObject(object, "sources");
  for (size_t i = 0; i < built->count; i++) {
    cJSON *item = json_add_item(sources);
    json_add_text(item, "path", built->list[i].path);
    cJSON_AddBoolToObject(item, "named", built->list[i].named);
    cJSON_AddBoolToObject(item, "empty", built->list[i].empty);
  }
}
