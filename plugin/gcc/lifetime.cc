#include "plugin/gcc/internal.hh"

/* What the bridge holds while a pass runs. GCC collects garbage only between passes, so trees are
   safe here, and nothing may be left when the pass ends. */
namespace bridge {

static obstack *memory;
static vec<void (*)()> cleanups;

void *allocate_for_pass(size_t bytes) {
  if (!memory) {
    memory = XNEW(obstack);
    gcc_obstack_init(memory);
  }
  return obstack_alloc(memory, bytes);
}

const char *keep_text(const char *text) {
  size_t bytes = strlen(text) + 1;
  return static_cast<const char *>(memcpy(allocate_for_pass(bytes), text, bytes));
}

const char *tree_text(tree node) {
  pretty_printer printer;
  dump_generic_node(&printer, node, 0, TDF_SLIM, false);
  return keep_text(pp_formatted_text(&printer));
}

void at_pass_end(void (*cleanup)()) {
  if (!cleanups.contains(cleanup)) cleanups.safe_push(cleanup);
}

void end_pass() {
  while (!cleanups.is_empty()) cleanups.pop()();
  cleanups.release();
  if (!memory) return;
  obstack_free(memory, nullptr);
  XDELETE(memory);
  memory = nullptr;
}

} // namespace bridge
