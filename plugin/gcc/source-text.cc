#include "plugin/gcc/internal.hh"

#include "plugin/gcc/source-text.h"

#include "plugin/gcc/ssa.h"

const char *gcc_stmt_source_text(gcc_stmt stmt) {
  const size_t longest = 80;
  location_t location = gimple_location(unwrap(stmt));
  expanded_location first = expand_location(get_start(location));
  expanded_location last = expand_location(get_finish(location));
  if (!first.file || first.line < 1 || from_macro_expansion_at(location))
    return gcc_stmt_text(stmt);
  char_span line = location_get_source_line(first.file, first.line);
  if (!line) return gcc_stmt_text(stmt);

  size_t start = 0, end = line.length();
  if (first.file == last.file && first.line == last.line && first.column >= 1 &&
      last.column > first.column && static_cast<size_t>(last.column) <= end) {
    start = static_cast<size_t>(first.column) - 1;
    end = static_cast<size_t>(last.column);
  }
  while (start < end && ISSPACE(line.get_buffer()[start])) start++;
  while (start < end && ISSPACE(line.get_buffer()[end - 1])) end--;
  if (start == end || end - start > longest) return gcc_stmt_text(stmt);
  auto *text = static_cast<char *>(allocate_for_pass(end - start + 1));
  memcpy(text, line.get_buffer() + start, end - start);
  text[end - start] = '\0';
  return text;
}

/* Front ends name their copies of `u` "u.0", and fields that they split off "u$data". */
static const char *user_name(tree identifier) {
  if (!identifier) return nullptr;
  char *name = const_cast<char *>(keep_text(IDENTIFIER_POINTER(identifier)));
  name[strcspn(name, ".$")] = '\0';
  return *name ? name : nullptr;
}

const char *gcc_value_user_name(gcc_value value) {
  tree node = unwrap(value);
  if (TREE_CODE(node) == ADDR_EXPR) return gcc_ref_user_name(wrap_ref(TREE_OPERAND(node, 0)));
  return TREE_CODE(node) == SSA_NAME ? user_name(SSA_NAME_IDENTIFIER(node)) : nullptr;
}

const char *gcc_ref_user_name(gcc_ref ref) {
  tree base = get_base_address(unwrap(ref));
  if (DECL_P(base)) return user_name(DECL_NAME(base));
  return TREE_CODE(base) == MEM_REF ? gcc_value_user_name(wrap_value(TREE_OPERAND(base, 0)))
                                    : nullptr;
}
