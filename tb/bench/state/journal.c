// SPDX-License-Identifier: MIT
#include "tb/bench/state/journal.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/memory.h"

// Entries in order of time, with at most one to a tick and never none.
typedef struct {
  deed *list;
  size_t count, room;
} deeds;

struct journal {
  deeds host, video;
  char **files;
  size_t file_count;
};

static deeds first_deeds(void) {
  enum { FIRST_ROOM = 16 };
  return (deeds){memory_zeroed(FIRST_ROOM, sizeof(deed)), 1, FIRST_ROOM};
}

journal *journal_new(void) {
  journal *self = memory_zeroed(1, sizeof *self);
  self->host = first_deeds();
  self->video = first_deeds();
  return self;
}

void journal_free(journal *self) {
  if (!self) return;
  for (size_t i = 0; i < self->file_count; i++) free(self->files[i]);
  free((void *)self->files);
  free(self->host.list);
  free(self->video.list);
  free(self);
}

static deed *deed_at(const deeds *all, uint64_t tick) {
  deed *found = all->list + all->count - 1;
  while (found > all->list && found->tick > tick) found--;
  return found;
}

static void make_room(deeds *all, uint64_t tick) {
  const deed *oldest = deed_at(all, tick > JOURNAL_TICKS ? tick - JOURNAL_TICKS : 0);
  all->count -= (size_t)(oldest - all->list);
  memmove(all->list, oldest, all->count * sizeof *oldest);
  if (2 * all->count < all->room) return;
  all->room *= 2;
  all->list = memory_resize(all->list, all->room, sizeof *oldest);
}

// The entry of `tick`, which starts as a copy of the one before.
static deed *entry_for(deeds *all, uint64_t tick) {
  if (all->list[all->count - 1].tick == tick) return &all->list[all->count - 1];
  if (all->count == all->room) make_room(all, tick);
  deed *added = &all->list[all->count++];
  *added = added[-1];
  added->tick = tick;
  return added;
}

static const char *kept_name(journal *self, const char *file) {
  for (size_t i = self->file_count; i--;)
    if (strcmp(self->files[i], file) == 0) return self->files[i];
  self->files = memory_resize((void *)self->files, self->file_count + 1, sizeof *self->files);
  return self->files[self->file_count++] = memory_printf("%s", file);
}

void journal_origin(journal *self, uint64_t tick, const run_origin *from) {
  run_origin *kept = &entry_for(&self->host, tick)->from;
  *kept = *from;
  if (from->file) kept->file = kept_name(self, from->file);
}

void journal_command(journal *self, uint64_t tick, const char *text) {
  deed *entry = entry_for(&self->host, tick);
  const size_t length = strnlen(text, sizeof entry->command - 1);
  memcpy(entry->command, text, length);
  entry->command[length] = '\0';
  entry->command_tick = tick;
}

void journal_video(journal *self, uint64_t tick) {
  entry_for(&self->video, tick)->from = journal_at(self, tick)->from;
}

const deed *journal_at(const journal *self, uint64_t tick) {
  return deed_at(&self->host, tick);
}

const run_origin *journal_video_at(const journal *self, uint64_t tick) {
  return &deed_at(&self->video, tick)->from;
}
