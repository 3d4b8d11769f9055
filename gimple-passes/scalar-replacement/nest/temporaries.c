/* Local variables that are in memory only because their address was once taken, or because they are
   arrays. If every load from one finds its value among the pending stores, and nothing looks at it
   later, those stores need not be made. */
#include "gimple-passes/scalar-replacement/nest/reader.h"

#include "plugin/gcc/cfg.h"
#include "plugin/gcc/memory.h"
#include "plugin/gcc/ssa.h"
#include "plugin/gcc/variables.h"

static bool is_in(const struct reader *reader, const struct pending_store *store,
                  gcc_value address) {
  return variable_at(reader, store->partition->address) == address;
}

static bool is_otherwise_touched(const struct reader *reader, gcc_value address) {
  gcc_ref variable = gcc_local_variable(address);
  if (!variable) return true;
  FOR_EACH (table, reader->lookups)
    if (gcc_refs_may_share_storage(table->ref, variable)) return true;
  FOR_EACH (load, reader->loads)
    if (gcc_refs_may_share_storage(load->shape->partition->ref, variable)) return true;
  FOR_EACH (store, reader->stores)
    if (!is_in(reader, store, address) &&
        gcc_refs_may_share_storage(store->partition->ref, variable))
      return true;
  return false;
}

static void drop_stores(struct reader *reader, gcc_value address) {
  unsigned kept = 0;
  FOR_EACH (store, reader->stores)
    if (!is_in(reader, store, address)) reader->stores.items[kept++] = *store;
  reader->stores.count = kept;
}

void forget_variable(struct reader *reader, gcc_value address) {
  bool is_stored = false;
  FOR_EACH (store, reader->stores) {
    if (!is_in(reader, store, address)) continue;
    is_stored = true;
    FOR_EACH (path, store->paths)
      if (path_common(*path, reader->path) != reader->path) return;
  }
  if (is_stored && !is_otherwise_touched(reader, address)) drop_stores(reader, address);
}

static bool is_read_outside(gcc_loop loop, gcc_ref variable) {
  for (unsigned id = 0; id < gcc_block_id_limit(); id++) {
    gcc_block block = gcc_block_with_id(id);
    if (!block || block == gcc_function_entry() || block == gcc_function_exit() ||
        gcc_loop_contains(loop, block))
      continue;
    FOR_EACH_STMT (stmt, block)
      if (gcc_stmt_memory_in(stmt) && gcc_stmt_may_read_variable(stmt, variable)) return true;
  }
  return false;
}

/* Under other guesses, on a later entry, a load might miss the store that it follows here. */
static bool is_unread(const struct reader *reader, gcc_value address) {
  return (!reader->guesses.count || map_find(&reader->unread, address, 0)) &&
         !is_otherwise_touched(reader, address) &&
         !is_read_outside(reader->nest->loops[AXIS_COLUMN].loop, gcc_local_variable(address));
}

void forget_unread_variables(struct reader *reader) {
  /* What the description leaves out might read them. */
  if (reader->has_assumed || reader->has_dead_blocks) return;
  for (unsigned i = 0; i < reader->stores.count;) {
    gcc_value address = variable_at(reader, reader->stores.items[i].partition->address);
    if (address && is_unread(reader, address)) {
      map_store(reader->arena, &reader->unread, address, 0, reader);
      drop_stores(reader, address);
    } else {
      i++;
    }
  }
}
