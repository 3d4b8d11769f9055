#include "plugin/pass.h"

#include <string.h>

#include "plugin/attribute.h"
#include "plugin/gcc/cfg.h"
#include "plugin/options.h"
#include "plugin/remarks.h"
#include "plugin/summary.h"

bool pass_may_transform(struct pass_run *run) {
  int limit = options_settings()->limit;
  unsigned *done = &run->compilation->transformations;
  if (limit >= 0 && *done == (unsigned)limit) {
    PASS_DUMP(run, "refused: the limit of %d transformations is reached\n", limit);
    return false;
  }
  ++*done;
  if (limit >= 0) PASS_DUMP(run, "transformation %u\n", *done);
  return true;
}

void pass_note_limit(struct pass_run *run, const char *name) {
  for (unsigned i = 0; i < run->pass->option_count && pass_wants_remarks(); i++) {
    if (run->limits_noted >> i & 1 || strcmp(run->pass->options[i].name, name) != 0) continue;
    run->limits_noted |= 1U << i;
    PASS_MISSED(run, gcc_function_location(),
                "what lies past -fplugin-arg-redelim-%s-%s=%d is left as it is", run->pass->name,
                name, run->options[i]);
  }
}

bool pass_is_enabled(const char *name) {
  return (pass_set_named(name) & ~attribute_enabled_passes()) == 0;
}

bool pass_wants_remarks(void) {
  return gcc_remarks_are_wanted() || options_settings()->summary_lines > 0;
}

void pass_will_replace_loop(struct pass_run *run, gcc_loop loop, bool is_fallback) {
  if (is_fallback) gcc_loop_mark_fallback(loop);
  if (pass_wants_remarks()) remarks_close_loop(run, loop);
}

void pass_remark(struct pass_run *run, enum gcc_remark_kind kind, gcc_location location,
                 const char *text) {
  /* Someone who is bisecting needs to see every change. */
  if (options_settings()->limit < 0 && !remarks_admit(run, location, text)) {
    PASS_DUMP(run, "%s\n", text);
    return;
  }
  if (run->compilation->summary)
    summary_add_remark(run->compilation->summary, run, kind, location, text);
  gcc_remark_write(kind, location,
                   arena_format(run->arena, "redelim-%s: %s", run->pass->name, text));
}
