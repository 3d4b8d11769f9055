#include "plugin/summary.h"

#include <stdio.h>
#include <string.h>

#include "plugin/passes.h"

struct remark {
  const char *text;
  double frequency;
};

/* The hottest remarks so far, hottest first. */
struct ranking {
  struct remark *remarks;
  unsigned count, offered;
};

struct summary {
  struct arena *arena;
  unsigned lines;
  unsigned runs, transformations[PASS_COUNT];
  struct ranking made, missed;
};

struct summary *summary_create(struct arena *arena, unsigned lines) {
  struct summary *summary = ARENA_NEW(arena, struct summary, 1);
  *summary = (struct summary){.arena = arena,
                              .lines = lines,
                              .made.remarks = ARENA_NEW(arena, struct remark, lines),
                              .missed.remarks = ARENA_NEW(arena, struct remark, lines)};
  return summary;
}

void summary_add_run(struct summary *summary, unsigned pass, unsigned transformations) {
  summary->runs++;
  summary->transformations[pass] += transformations;
}

/* Among equals the earlier remark stays ahead. One that is there already, as happens to code that
   was inlined twice, is not listed again. */
static void rank(struct summary *summary, struct ranking *ranking, struct remark remark) {
  for (unsigned i = 0; i < ranking->count; i++)
    if (strcmp(ranking->remarks[i].text, remark.text) == 0) return;
  ranking->offered++;
  unsigned place = ranking->count;
  while (place > 0 && ranking->remarks[place - 1].frequency < remark.frequency) place--;
  if (place == summary->lines) return;
  if (ranking->count < summary->lines) ranking->count++;
  for (unsigned i = ranking->count - 1; i > place; i--)
    ranking->remarks[i] = ranking->remarks[i - 1];
  remark.text = arena_format(summary->arena, "%s", remark.text);
  ranking->remarks[place] = remark;
}

void summary_add_remark(struct summary *summary, const struct pass_run *run,
                        enum gcc_remark_kind kind, gcc_location location, const char *text) {
  struct remark remark = {arena_format(run->arena, "%s:%u: %s: %s", gcc_location_file(location),
                                       gcc_location_line(location), run->pass->name, text),
                          gcc_location_frequency(location)};
  rank(summary, kind == GCC_REMARK_OPTIMIZED ? &summary->made : &summary->missed, remark);
}

static void print_ranking(const char *title, const struct ranking *ranking) {
  if (ranking->count == 0) return;
  fprintf(stderr, "  %s, hottest first:\n", title);
  for (unsigned i = 0; i < ranking->count; i++)
    fprintf(stderr, "    %s\n", ranking->remarks[i].text);
  if (ranking->offered > ranking->count)
    fprintf(stderr, "    and %u more\n", ranking->offered - ranking->count);
}

void summary_print(const struct summary *summary) {
  if (summary->runs == 0) {
    if (!gcc_host_optimizes())
      fprintf(stderr, "redelim: no pass runs at -O0 or -Og; compile %s with -O2\n",
              gcc_host_unit_name());
    return;
  }
  unsigned total = 0;
  const char *by_pass = "";
  for (unsigned i = 0; i < PASS_COUNT; i++) {
    if (summary->transformations[i] == 0) continue;
    by_pass = arena_format(summary->arena, "%s%s%s %u", by_pass, total ? ", " : " (",
                           pass_table[i].pass->name, summary->transformations[i]);
    total += summary->transformations[i];
  }
  fprintf(stderr, "redelim: %u transformation%s in %s%s%s\n", total, total == 1 ? "" : "s",
          gcc_host_unit_name(), by_pass, total ? ")" : "");
  print_ranking("Changes", &summary->made);
  print_ranking("Chances missed", &summary->missed);
}
