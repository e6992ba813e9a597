// SPDX-License-Identifier: MIT
// The cache has a folder for each way of building, which holds the latest engine and its stamp. So
// an edit replaces an engine, and does not add one.
#include "tb/command/dut/build.h"

#include <ctype.h>
#include <dirent.h>
#include <errno.h>
#include <inttypes.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "sim/base/home.h"
#include "sim/base/memory.h"
#include "sim/base/out_file.h"
#include "sim/base/process.h"
#include "tb/command/dut/stamp.h"
#include "tb/command/dut/vhdl.h"
#include "tb/command/dut/wrapper.h"

static const char *const SETTINGS[] = {"VERILATOR",  "VERILATOR_ROOT", "CXX",          "PATH",
                                       "ENGINE_OPT", "ENGINE_TUNING",  "ENGINE_TRACE", "GHDL"};
// Other people's designs have delays, time scales and warnings, and none of that stops a run.
static const char *const LENIENCE[] = {"-Wno-fatal", "--no-timing", "--timescale", "1ns/1ps"};

typedef struct {
  lc747_part part;
  const char *chip, *folder;
  char clock[16];
  const char *cache, *kit, *stamp;
  word_list design;  // Verilator's arguments
  vhdl_design vhdl;
  design_sources *sources;
  word_list owned;  // every string to free
} job;

static void push(word_list *list, const char *word) {
  list->words = memory_resize((void *)list->words, list->count + 1, sizeof word);
  list->words[list->count++] = word;
}

static char *own(job *self, char *text) {
  push(&self->owned, text);
  return text;
}
#define TEXT(self, ...) own(self, memory_printf(__VA_ARGS__))

static const char *setting(const char *name, const char *otherwise) {
  const char *value = getenv(name);
  return value && *value ? value : otherwise;
}

static bool add_source(job *self, const char *path, fault *why) {
  struct stat status;
  if (stat(path, &status) != 0 || access(path, R_OK) != 0)
    return fault_input(why, path, 0, "cannot open: %s", strerror(errno));
  if (!S_ISREG(status.st_mode)) return fault_input(why, path, 0, "this is not a file");
  if (vhdl_is_source(path)) {
    push(&self->vhdl.sources, TEXT(self, "%s%s", *path == '-' ? "./" : "", path));
    return true;
  }
  push(&self->design, TEXT(self, "-I%s", dirname(TEXT(self, "%s", path))));
  push(&self->design, TEXT(self, "%s%s", strchr("-+", *path) ? "./" : "", path));
  return true;
}

static bool gather_arguments(job *self, const build_options *given, fault *why) {
  for (size_t i = 0; i < COUNT_OF(LENIENCE); i++) push(&self->design, LENIENCE[i]);
  for (size_t i = 0; i < given->includes.count; i++) {
    const char *folder = given->includes.words[i];
    if (access(folder, X_OK) != 0)
      return fault_input(why, "--include", 0, "cannot open '%s': %s", folder, strerror(errno));
    push(&self->design, TEXT(self, "-I%s", folder));
  }
  for (size_t i = 0; i < given->defines.count; i++)
    push(&self->design, TEXT(self, "-D%s", given->defines.words[i]));
  for (size_t i = 0; i < given->verilator_words.count; i++)
    push(&self->design, given->verilator_words.words[i]);
  for (size_t i = 0; i < given->sources.count; i++)
    if (!add_source(self, given->sources.words[i], why)) return false;
  return true;
}

// The named source that declares a module or an entity; or NULL.
static const char *declarer(const build_options *given, const char *name) {
  for (size_t i = 0; i < given->sources.count; i++) {
    const char *path = given->sources.words[i];
    if (sources_mention(path, vhdl_is_source(path) ? "entity" : "module", name)) return path;
  }
  return NULL;
}

static void find_top(build *made, job *self, const build_options *given) {
  const char *block = TEXT(self, "%s_block", self->chip);
  made->is_block = !declarer(given, self->chip) && declarer(given, block);
  const char *top = made->is_block ? block : self->chip, *path = declarer(given, top);
  self->vhdl.words = given->ghdl_words;
  if (!path || !vhdl_is_source(path)) return;
  self->vhdl.entity = top;
  if (sources_mention(path, "CLK_HZ", NULL)) self->vhdl.clock = self->clock;
}

static bool make_folders(char *path, fault *why) {
  for (char *slash = path; slash;) {
    slash = strchr(slash + 1, '/');
    if (slash) *slash = '\0';
    if (mkdir(path, 0777) != 0 && errno != EEXIST)
      return fault_system(why, path, "cannot create the cache: %s; --cache chooses another folder",
                          strerror(errno));
    if (slash) *slash = '/';
  }
  return true;
}

static bool choose_cache(job *self, const char *given, fault *why) {
  const char *shared = setting("XDG_CACHE_HOME", NULL), *home = setting("HOME", NULL);
  if (given ? !*given : !shared && !home)
    return fault_input(why, NULL, 0, "name a folder for builds with --cache");
  self->cache = given    ? TEXT(self, "%s%s", *given == '/' ? "" : "./", given)
                : shared ? TEXT(self, "%s/lc747", shared)
                         : TEXT(self, "%s/.cache/lc747", home);
  return true;
}

static bool open_folder(build *made, job *self, fault *why) {
  const char *here = own(self, getcwd(NULL, 0));
  const char *const facts[] = {LC747_VERSION, self->kit, here ? here : "", self->clock};
  uint64_t key = HASH_START;
  for (size_t i = 0; i < COUNT_OF(facts); i++) key = hash_text(key, facts[i]);
  for (size_t i = 0; i < COUNT_OF(SETTINGS); i++) key = hash_text(key, setting(SETTINGS[i], ""));
  const word_list *lists[] = {&self->design, &self->vhdl.sources, &self->vhdl.words};
  for (size_t list = 0; list < COUNT_OF(lists); list++)
    for (size_t i = 0; i < lists[list]->count; i++) key = hash_text(key, lists[list]->words[i]);
  made->folder = memory_printf("%s/%s-%016" PRIx64, self->cache, self->chip, key);
  self->folder = made->folder;
  made->engine = memory_printf("%s/engine.so", made->folder);
  self->stamp = TEXT(self, "%s/stamp", made->folder);
  if (!make_folders(made->folder, why)) return false;
  made->lock = fopen(TEXT(self, "%s/lock", made->folder), "we");
  return (made->lock && flock(fileno(made->lock), LOCK_EX) == 0) ||
         fault_system(why, made->folder, "cannot lock: %s", strerror(errno));
}

static bool find_tools(job *self, fault *why) {
  const char *verilator = setting("VERILATOR", "verilator");
  char *compiler = TEXT(self, "%s", setting("CXX", "g++"));
  compiler[strcspn(compiler, " \t")] = '\0';
  if (!process_exists(verilator))
    return fault_input(why, verilator, 0,
                       "not found: install Verilator 5, or name it in the variable VERILATOR");
  return process_exists(compiler) ||
         fault_input(why, compiler, 0,
                     "not found: install a C++ compiler, or name it in the variable CXX");
}

// Runs a program with its own words and then the design's.
static bool run_on_design(const job *self, const char *const *first, size_t count, int output,
                          bool *passed, fault *why) {
  word_list words = {0};
  for (size_t i = 0; i < count; i++) push(&words, first[i]);
  for (size_t i = 0; i < self->design.count; i++) push(&words, self->design.words[i]);
  push(&words, NULL);
  const bool ran = process_run(words.words, output, passed, why);
  free((void *)words.words);
  return ran;
}

static bool refuse(const job *self, fault *why) {
  bool spaces = false;
  for (size_t i = 0; i < self->design.count; i++) spaces |= !!strchr(self->design.words[i], ' ');
  if (spaces) fputs("note: Verilator may cut a file's name short at its first space\n", stderr);
  return fault_input(
      why, NULL, 0,
      "Verilator refused the design; see above. One of its modules must be %s, "
      "with the ports that `lc747 dut --wrapper %s` prints, or %s_block, with those of --block",
      self->chip, self->chip, self->chip);
}

// A quick first pass shows Verilator's messages, and lists every file that it read.
static bool survey(const build *made, job *self, FILE *stamp, fault *why) {
  char *define = TEXT(self, "-D%s", self->chip);
  for (char *letter = define; *letter; letter++) *letter = (char)toupper(*letter);
  const char *list = TEXT(self, "%s/V__verFiles.dat", made->folder);
  // clang-format off
  const char *const words[] = {
      setting("VERILATOR", "verilator"), "--lint-only", "--skip-identical", "--Mdir", made->folder,
      "--prefix", "V", "--top-module", "lc747_bench", define,
      TEXT(self, "-GCLK_HZ=%s", self->clock), TEXT(self, "%s/lc747_bench.v", self->kit),
      TEXT(self, "%s/../../../rtl/lc747_chip.v", self->kit)};
  // clang-format on
  bool passed = false;
  unlink(list);
  if (!run_on_design(self, words, COUNT_OF(words), STDERR_FILENO, &passed, why)) return false;
  if (!passed) return refuse(self, why);
  return stamp_add_verilated(stamp, list) ||
         fault_system(why, list, "Verilator did not list the design's files");
}

static void stamp_kit(job *self, FILE *stamp) {
  stamp_add(stamp, TEXT(self, "%s/../engine.h", self->kit));
  DIR *folder = opendir(self->kit);
  if (!folder) return;
  for (const struct dirent *each = NULL; (each = readdir(folder));)
    if (*each->d_name != '.') stamp_add(stamp, TEXT(self, "%s/%s", self->kit, each->d_name));
  closedir(folder);
}

// Shows the log of a build that failed, and says whether it was Verilator that gave up.
static bool show_log(FILE *log) {
  bool verilator = false;
  rewind(log);
  for (char line[1024]; fgets(line, sizeof line, log); fputs(line, stderr))
    verilator |= strncmp(line, "%Error", strlen("%Error")) == 0;
  return verilator;
}

static bool compile(const build *made, job *self, fault *why) {
  const char *const words[] = {TEXT(self, "%s/build-engine.sh", self->kit), made->engine,
                               self->chip, self->clock, self->cache};
  const char *path = TEXT(self, "%s/log", made->folder);
  FILE *log = fopen(path, "w+e");
  if (!log) return fault_system(why, path, "cannot create: %s", strerror(errno));
  bool passed = false;
  const bool ran = run_on_design(self, words, COUNT_OF(words), fileno(log), &passed, why);
  if (ran && !passed)
    fault_set(why, show_log(log) ? STATUS_BAD_INPUT : STATUS_SYSTEM, NULL, 0,
              "the design could not be built");
  fclose(log);
  return ran && passed;
}

static bool add_vhdl(job *self, FILE *stamp, fault *why) {
  if (!self->vhdl.sources.count) return true;
  for (size_t i = 0; i < self->vhdl.sources.count; i++)
    stamp_add(stamp, self->vhdl.sources.words[i]);
  const char *path = TEXT(self, "%s/from_vhdl.v", self->folder);
  push(&self->design, path);
  return vhdl_translate(&self->vhdl, path, why);
}

static bool add_adapter(job *self, fault *why) {
  const char *path = TEXT(self, "%s/adapter.v", self->folder);
  out_file file;
  if (!out_file_open(&file, path, why)) return false;
  wrapper_print_adapter(self->part, file.stream);
  push(&self->design, path);
  push(&self->design, TEXT(self, "%s/lc747_block_timing.v", self->kit));
  return out_file_commit(&file, why);
}

// The files are hashed before the build, so an edit during it makes the next run build again.
static bool refresh(const build *made, job *self, fault *why) {
  out_file stamp;
  unlink(self->stamp);
  if (!find_tools(self, why) || !out_file_open(&stamp, self->stamp, why)) return false;
  fprintf(stderr, "Building the design as an %s\n", self->chip);
  stamp_kit(self, stamp.stream);
  if (add_vhdl(self, stamp.stream, why) && (!made->is_block || add_adapter(self, why)) &&
      survey(made, self, stamp.stream, why) && compile(made, self, why))
    return out_file_commit(&stamp, why);
  out_file_discard(&stamp);
  return false;
}

static bool find_kit(job *self, fault *why) {
  const char *place = own(self, home_path(HOME_KIT, "sim/engine/verilator"));
  self->kit = own(self, realpath(place, NULL));
  return self->kit || fault_system(why, place, "this part of lc747 is missing; install it again");
}

// A stamp also lists our own files, and Verilator's.
static void list_source(void *context, const char *path) {
  static const char *const verilators[] = {"verilator_bin", "verilated_std"};
  const job *self = context;
  const char *slash = strrchr(path, '/');
  for (size_t i = 0; slash && i < COUNT_OF(verilators); i++)
    if (strncmp(slash + 1, verilators[i], strlen(verilators[i])) == 0) return;
  if (strstr(path, strrchr(self->folder, '/'))) return;
  if (strncmp(path, self->kit, strlen(self->kit)) != 0) sources_add(self->sources, path, false);
}

bool build_design(build *self, const build_options *given, lc747_part part, uint32_t clock_hz,
                  fault *why) {
  job work = {.part = part, .chip = lc747_describe_part(part)->name, .sources = &self->sources};
  snprintf(work.clock, sizeof work.clock, "%" PRIu32, clock_hz);
  bool good = gather_arguments(&work, given, why) && find_kit(&work, why) &&
              choose_cache(&work, given->cache, why) && open_folder(self, &work, why);
  if (good) find_top(self, &work, given);
  if (good && (given->rebuild || access(self->engine, R_OK) != 0 || !stamp_check(work.stamp)))
    good = refresh(self, &work, why);
  for (size_t i = 0; good && i < given->sources.count; i++)
    sources_add(&self->sources, given->sources.words[i], true);
  if (good) stamp_visit(work.stamp, list_source, &work);
  for (size_t i = 0; i < work.owned.count; i++) free((void *)work.owned.words[i]);
  free((void *)work.owned.words);
  free((void *)work.design.words);
  free((void *)work.vhdl.sources.words);
  return good;
}

void build_unlock(build *self) {
  if (self->lock) fclose(self->lock);
  self->lock = NULL;
}

void build_free(build *self) {
  build_unlock(self);
  sources_free(&self->sources);
  free(self->folder);
  free(self->engine);
}
