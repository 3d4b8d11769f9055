/* Figures 5, 7 and 8 of Cooper and Xu: statements with their M-lists, the value table and the
   operation table, as they stand at the fixed point. */
#include "gimple-passes/value-numbering/numbering.h"

#include "plugin/gcc/memory.h"
#include "plugin/gcc/types.h"

const char *vn_site_noun(const struct vn_site *site) {
  switch (site->kind) {
  case VN_PHI: return "phi";
  case VN_LOAD: return "load";
  case VN_STORE: return "store";
  default: return gcc_stmt_kind(site->stmt) == GCC_STMT_CALL ? "call" : "operation";
  }
}

/* A leaf goes by its own name, as in the paper. */
static const char *value_text(const struct vn *vn, value_number value) {
  gcc_value leaf = vn_leaf_of(vn, value);
  return leaf ? gcc_value_text(leaf) : arena_format(vn->run->arena, "v%u", value.id);
}

static void dump_objects(struct vn *vn) {
  if (vn->objects.count) PASS_DUMP(vn->run, "memory objects:\n");
  FOR_EACH (entry, vn->objects) {
    const struct vn_object *object = *entry;
    if (object->ref)
      PASS_DUMP(vn->run, "  @%u %s %s: %u bits at address a%u%+lld\n", object->id,
                object->first->kind == VN_STORE ? "written" : "read", gcc_ref_text(object->ref),
                object->extent.bits, object->extent.address.id,
                (long long)object->extent.bit_offset);
    else
      PASS_DUMP(vn->run, "  @%u read by %s\n", object->id, gcc_stmt_text(object->first->stmt));
  }
}

/* For each name of memory, the objects whose contents its definition changes. */
static const char **m_def_lists(struct vn *vn) {
  const char **lists = ARENA_NEW(vn->run->arena, const char *, vn->name_limit);
  FOR_EACH (entry, vn->states) {
    const struct vn_state *state = *entry;
    if (!vn_sweep_counts(vn, state->sweep) || !state->is_modified) continue;
    const char **list = &lists[gcc_name_id(state->memory)];
    *list = arena_format(vn->run->arena, "%s @%u=%s", *list ? *list : "", state->object->id,
                         value_text(vn, state->contents));
  }
  return lists;
}

static void dump_statement(const struct vn *vn, gcc_stmt stmt, const char **lists) {
  gcc_value result = gcc_stmt_result(stmt);
  gcc_value memory = result && gcc_value_is_memory(result) ? result : gcc_stmt_memory_out(stmt);
  const struct vn_site *site = memory ? vn_site_of(vn, memory) : NULL;
  if (!memory && result) site = vn_site_of(vn, result);
  const char *list = memory ? lists[gcc_name_id(memory)] : NULL;
  if (!site && !list) return;

  PASS_DUMP(vn->run, "    %-48s", gcc_stmt_text(stmt));
  if (site) PASS_DUMP(vn->run, " [%s]", value_text(vn, site->value));
  if (site && site->object) PASS_DUMP(vn->run, " M-use @%u", site->object->id);
  if (list) PASS_DUMP(vn->run, " M-def%s", list);
  PASS_DUMP(vn->run, "%s\n", site && site->is_idle ? " idle" : "");
}

static void dump_value_table(struct vn *vn) {
  const char **lists = m_def_lists(vn);
  PASS_DUMP(vn->run, "value table:\n");
  for (unsigned rank = 1; rank < vn->blocks.count; rank++) {
    gcc_block block = vn->blocks.items[rank].block;
    PASS_DUMP(vn->run, "  block %u\n", gcc_block_id(block));
    FOR_EACH_PHI (phi, block) dump_statement(vn, phi, lists);
    FOR_EACH_STMT (stmt, block) dump_statement(vn, stmt, lists);
  }
}

static void dump_operation(const struct vn *vn, const struct vn_site *site) {
  const struct value_key *key = value_table_key(vn->values, site->value);
  PASS_DUMP(vn->run, "  v%u = ", site->value.id);
  if (key->operation) {
    PASS_DUMP(vn->run, "%s", gcc_operation_text(key->operation));
    for (unsigned i = 0; i < key->count; i++)
      PASS_DUMP(vn->run, " %s", value_text(vn, key->operands[i]));
  } else if (key->tag == VN_REINTERPRET) {
    PASS_DUMP(vn->run, "%s as %s", value_text(vn, key->operands[0]),
              gcc_type_text(vn_type_of(vn, site->value)));
  } else {
    PASS_DUMP(vn->run, "load %s in %s", site->object ? gcc_ref_text(site->object->ref) : "",
              value_text(vn, key->operands[0]));
  }
  PASS_DUMP(vn->run, "\n");
}

static void dump_operation_table(struct vn *vn) {
  bool *is_listed = ARENA_NEW(vn->run->arena, bool, value_table_limit(vn->values));
  PASS_DUMP(vn->run, "operation table:\n");
  FOR_EACH (site, vn->sites) {
    if (is_listed[site->value.id] || vn_leaf_of(vn, site->value)) continue;
    is_listed[site->value.id] = true;
    dump_operation(vn, site);
  }
}

void vn_dump_tables(struct vn *vn) {
  if (!gcc_dump_is_open()) return;
  dump_objects(vn);
  dump_value_table(vn);
  dump_operation_table(vn);
}
