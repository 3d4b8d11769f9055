#include "plugin/pass.h"

#include <string.h>

#include "plugin/options.h"

bool pass_may_transform(struct pass_run *run) {
  static int done;
  int limit = options_settings()->limit;
  if (limit < 0) return true;
  if (done == limit) {
    PASS_DUMP(run, "refused: the limit of %d transformations is reached\n", limit);
    return false;
  }
  done++;
  PASS_DUMP(run, "transformation %d\n", done);
  return true;
}

bool pass_is_enabled(const char *name) {
  for (unsigned i = 0; i < PASS_COUNT; i++)
    if (pass_table[i] && !strcmp(pass_table[i]->name, name))
      return options_settings()->passes[i].enabled;
  return true;
}

bool pass_wants_remarks(void) { return gcc_remarks_are_wanted(); }

void pass_remark(struct pass_run *run, enum gcc_remark_kind kind, gcc_location location,
                 const char *text) {
  gcc_remark_write(kind, location,
                   arena_format(run->arena, "redelim-%s: %s", run->pass->name, text));
}
