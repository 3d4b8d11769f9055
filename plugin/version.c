#include "plugin/version.h"

#include <stdlib.h>
#include <string.h>

#include "plugin/support/arena.h"

/* A configuration runs to dozens of arguments, so only the first that differs is shown. */
static size_t start_of_difference(const char *a, const char *b) {
  size_t start = 0;
  for (size_t i = 0; a[i] && a[i] == b[i]; i++)
    if (strncmp(a + i, " -", 2) == 0) start = i + 1;
  return start;
}

static const char *one_argument(struct arena *arena, const char *text) {
  const char *end = strstr(text, " -");
  return end ? arena_format(arena, "%.*s", (int)(end - text), text) : text;
}

bool version_check(const struct plugin_gcc_version *running) {
  struct gcc_version_field fields[GCC_VERSION_FIELDS];
  gcc_host_version_fields(running, fields);
  struct arena *arena = arena_create();
  bool same = true;
  for (const struct gcc_version_field *field = fields; field < fields + GCC_VERSION_FIELDS;
       field++) {
    if (strcmp(field->built_for, field->running) == 0) continue;
    if (same) gcc_host_error("redelim was built for another GCC");
    same = false;
    size_t start = start_of_difference(field->built_for, field->running);
    gcc_host_note(arena_format(arena, "%s: built for \"%s\", loaded by \"%s\"", field->name,
                               one_argument(arena, field->built_for + start),
                               one_argument(arena, field->running + start)));
  }
  if (!same) {
    const char *driver = getenv("COLLECT_GCC");
    gcc_host_note(arena_format(arena,
                               "rebuild it with 'make install TARGET_GCC=%s', then load it with "
                               "-fplugin=redelim, which finds each compiler's own copy",
                               driver ? driver : "gcc"));
  }
  arena_destroy(arena);
  return same;
}
