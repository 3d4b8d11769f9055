#include "plugin/gcc/internal.hh"

#include "plugin/gcc/source-text.h"

#include "plugin/gcc/ssa.h"

const char *gcc_stmt_source_text(gcc_stmt stmt) {
  const int longest = 80;
  location_t location = gimple_location(unwrap(stmt));
  expanded_location first = expand_location(get_start(location));
  expanded_location last = expand_location(get_finish(location));
  if (!first.file || first.file != last.file || first.line != last.line || first.column < 1 ||
      last.column <= first.column || last.column - first.column >= longest)
    return gcc_stmt_text(stmt);
  char_span line = location_get_source_line(first.file, first.line);
  if (!line || line.length() < static_cast<size_t>(last.column)) return gcc_stmt_text(stmt);
  auto length = static_cast<size_t>(last.column) - static_cast<size_t>(first.column) + 1;
  auto *text = static_cast<char *>(allocate_for_pass(length + 1));
  memcpy(text, line.get_buffer() + first.column - 1, length);
  text[length] = '\0';
  return text;
}
