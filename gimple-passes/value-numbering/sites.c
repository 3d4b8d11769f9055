/* Reads each statement once, so that the sweeps need not ask GCC about it again, and sorts the
   references to memory into objects. */
#include "gimple-passes/value-numbering/numbering.h"

#include "plugin/gcc/memory.h"
#include "plugin/gcc/scopes.h"

enum { CREDIT_FOR_A_BUCKET = 16 };

struct collector {
  struct vn *vn;
  struct map objects; /* By the hash of a reference. */
};

static struct vn_object *new_object(struct vn *vn, struct vn_site *first) {
  struct vn_object *object = ARENA_NEW(vn->run->arena, struct vn_object, 1);
  *object = (struct vn_object){.first = first, .id = vn->objects.count + 1};
  VECTOR_PUSH(vn->run->arena, vn->objects, object);
  return object;
}

/* Stores ask the oracle other questions than loads do, so the two never share an object. */
static struct vn_object *find_object(struct collector *collector, struct vn_site *site,
                                     const struct gcc_place *shape) {
  struct vn *vn = collector->vn;
  bool is_store = site->kind == VN_STORE;
  gcc_ref ref = is_store ? gcc_stmt_stored(site->stmt) : gcc_stmt_loaded(site->stmt);
  const void *scope = vn->scope == VN_LOCAL ? (const void *)site->block : vn;
  int64_t hash = (int64_t)gcc_ref_hash(ref) * 2 + is_store;
  struct vn_object *object = map_find(&collector->objects, scope, hash);
  if (object && gcc_refs_are_identical(object->ref, ref)) return object;
  object = new_object(vn, site);
  object->ref = ref;
  object->access = gcc_ref_access(ref);
  gcc_ref wary = gcc_ref_without_inlined_restrict(ref);
  object->in_cycles = wary == ref ? object->access : gcc_ref_access(wary);
  object->shape = *shape;
  map_store(vn->run->arena, &collector->objects, scope, hash, object);
  return object;
}

static struct vn_site *add_site(struct vn *vn, enum vn_site_kind kind, gcc_stmt stmt) {
  struct vn_site *site = &vn->sites.items[vn->sites.count++];
  bool is_store = kind == VN_STORE;
  *site = (struct vn_site){.kind = kind, .stmt = stmt, .block = gcc_stmt_block(stmt)};
  site->name = is_store ? gcc_store_value(stmt) : gcc_stmt_result(stmt);
  vn->site_of[gcc_name_id(is_store ? gcc_stmt_memory_out(stmt) : site->name)] = site;
  return site;
}

static bool is_numbered(const struct gcc_expression *expression) {
  return gcc_operation_opcode(expression->operation) != GCC_OP_LOAD &&
         !gcc_expression_depends_on_rounding(expression);
}

static void collect_statement(struct collector *collector, gcc_stmt stmt) {
  struct vn *vn = collector->vn;
  struct gcc_place shape;
  struct gcc_expression expression;
  if (gcc_stmt_place(stmt, &shape)) {
    struct vn_site *site = add_site(vn, gcc_stmt_result(stmt) ? VN_LOAD : VN_STORE, stmt);
    site->object = find_object(collector, site, &shape);
    site->object->credit += vn->walk_limit;
  } else if (gcc_stmt_expression(stmt, &expression) && is_numbered(&expression)) {
    bool reads_memory = gcc_stmt_memory_in(stmt) != NULL;
    struct vn_site *site = add_site(vn, reads_memory ? VN_PURE_CALL : VN_OPERATION, stmt);
    struct gcc_expression *kept = ARENA_NEW(vn->run->arena, struct gcc_expression, 1);
    *kept = expression;
    site->expression = kept;
    if (!reads_memory) return;
    site->object = new_object(vn, site);
    site->object->credit = vn->walk_limit;
  }
}

/* A counter is sure to vary. Not assuming otherwise saves most loops an iteration. */
static bool is_counter(const struct vn *vn, const struct vn_site *phi) {
  for (unsigned i = 0; i < gcc_block_pred_count(phi->block); i++) {
    const struct vn_site *next = vn_site_of(vn, gcc_phi_argument(phi->stmt, i));
    if (!next || next->kind != VN_OPERATION || !vn_is_back_edge(vn, phi->block, i)) continue;
    enum gcc_opcode opcode = gcc_operation_opcode(next->expression->operation);
    if ((opcode == GCC_OP_ADD || opcode == GCC_OP_POINTER_ADD) &&
        next->expression->operands[0] == phi->name &&
        !gcc_value_is_name(next->expression->operands[1]))
      return true;
  }
  return false;
}

static unsigned count_statements(const struct vn *vn) {
  unsigned count = 0;
  for (unsigned rank = 1; rank < vn->blocks.count; rank++) {
    FOR_EACH_PHI (phi, vn->blocks.items[rank].block) count++;
    FOR_EACH_STMT (stmt, vn->blocks.items[rank].block) count++;
  }
  return count;
}

void vn_collect_sites(struct vn *vn) {
  struct arena *arena = vn->run->arena;
  struct collector collector = {.vn = vn};
  vn->name_limit = gcc_name_id_limit();
  vn->site_of = ARENA_NEW(arena, struct vn_site *, vn->name_limit);
  /* Sites point at one another, so they must never move. */
  vn->sites.capacity = count_statements(vn);
  vn->sites.items = ARENA_NEW(arena, struct vn_site, vn->sites.capacity);

  for (unsigned rank = 1; rank < vn->blocks.count; rank++) {
    struct vn_block *entry = &vn->blocks.items[rank];
    entry->first_site = vn->sites.count;
    FOR_EACH_PHI (phi, entry->block) {
      gcc_value result = gcc_stmt_result(phi);
      if (vn->scope != VN_LOCAL && result && !gcc_value_is_memory(result) &&
          !gcc_value_is_abnormal(result))
        add_site(vn, VN_PHI, phi)->merge = vn_new_merge(vn, phi, NULL);
    }
    FOR_EACH_STMT (stmt, entry->block) collect_statement(&collector, stmt);
    entry->site_limit = vn->sites.count;
  }
  /* Credit bounds the number of states, and so the length of the chains. */
  vn->bucket_count = 1;
  FOR_EACH (object, vn->objects) vn->bucket_count += (*object)->credit / CREDIT_FOR_A_BUCKET;
  vn->buckets = ARENA_NEW(arena, struct vn_state *, vn->bucket_count);
  FOR_EACH (site, vn->sites)
    if (site->kind == VN_PHI) site->merge->varies = is_counter(vn, site);
}
