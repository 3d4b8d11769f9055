#include "plugin/gcc/internal.hh"

#include <langhooks.h>

#include "plugin/gcc/source-text.h"

gcc_source gcc_location_source(gcc_location location) {
  expanded_location first = expand_location(get_start(location.id));
  expanded_location last = expand_location(get_finish(location.id));
  if (!first.file || first.line < 1) return {"", 0, 0};
  char_span line = location_get_source_line(first.file, first.line);
  if (!line) return {"", 0, 0};
  auto *text = static_cast<char *>(allocate_for_pass(line.length() + 1));
  memcpy(text, line.get_buffer(), line.length());
  text[line.length()] = '\0';
  /* Whatever a macro expands to spans just the macro's name, or a part of it. */
  if (first.file != last.file || first.line != last.line || first.column < 1 ||
      last.column <= first.column || static_cast<size_t>(last.column) > strlen(text) ||
      from_macro_expansion_at(location.id))
    return {text, 0, 0};
  return {text, static_cast<unsigned>(first.column - 1),
          static_cast<unsigned>(last.column - first.column + 1)};
}

/* Front ends name their copies of `u` "u.0", and fields that they split off "u$data". */
static const char *user_name(tree identifier) {
  if (!identifier) return nullptr;
  char *name = const_cast<char *>(keep_text(IDENTIFIER_POINTER(identifier)));
  name[strcspn(name, ".$")] = '\0';
  return *name ? name : nullptr;
}

bool gcc_function_is_fortran(void) {
  const_tree unit = get_ultimate_context(cfun->decl);
  bool is_stated =
      unit && TREE_CODE(unit) == TRANSLATION_UNIT_DECL && TRANSLATION_UNIT_LANGUAGE(unit);
  return is_stated ? strstr(TRANSLATION_UNIT_LANGUAGE(unit), "Fortran") != nullptr
                   : lang_GNU_Fortran();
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
