/* The user's source, cut to fit in a remark. */
#include <string.h>

#include "plugin/gcc/source-text.h"
#include "plugin/gcc/ssa.h"
#include "plugin/pass.h"

enum { LONGEST_QUOTE = 72 };
static const char blanks[] = " \t\r";

static size_t length_before_comment(const char *text) {
  static const char *const openings[] = {" /*", " //", " ! "};
  size_t length = strlen(text);
  for (unsigned i = 0; i < COUNT_OF(openings); i++) {
    const char *comment = strstr(text, openings[i]);
    if (comment && (size_t)(comment - text) < length) length = (size_t)(comment - text);
  }
  return length;
}

const char *pass_quote(struct pass_run *run, gcc_stmt stmt) {
  struct gcc_source source = gcc_location_source(gcc_stmt_location(stmt));
  /* A declaration spans only the name, which says nothing of its initializer. */
  const char *after = source.line + source.start + source.length;
  after += strspn(after, blanks);
  if (after[0] == '=' && after[1] != '=') source.length = 0;
  const char *text = source.line + (source.length ? source.start : strspn(source.line, blanks));
  size_t length = source.length ? source.length : length_before_comment(text);
  while (length && strchr(blanks, text[length - 1])) length--;
  if (!length) return "this expression";
  if (length <= LONGEST_QUOTE) return arena_format(run->arena, "%.*s", (int)length, text);
  /* Not in the middle of a character of UTF-8. */
  for (length = LONGEST_QUOTE; length && (text[length] & 0xc0) == 0x80;) length--;
  return arena_format(run->arena, "%.*s...", (int)length, text);
}
