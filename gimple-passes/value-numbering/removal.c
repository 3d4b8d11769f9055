/* Section 5.1 of Cooper and Xu. Equal values need not dominate one another, so removal is a step of
   its own: first of what a dominating name holds, then of what is held on every path. */
#include "gimple-passes/value-numbering/profit.h"

#include "gimple-passes/preorder.h"
#include "plugin/gcc/edit.h"
#include "plugin/gcc/scopes.h"

struct leader {
  const struct vn_site *site;
  const struct leader *outer;
};

struct removal {
  struct vn *vn;
  struct pass_run *run;
  struct pressure *pressure;
  struct vn_availability availability;
  const struct leader **leaders; /* By value: a stack of holders, each dominating the next. */
  /* A name that has lost its last use may yet lead, so these go only at the end. */
  VECTOR(gcc_value) unused;
  unsigned counts[VN_STORE + 1];
};

static const char *subject_text(const struct removal *removal, const struct vn_site *site) {
  if (site->kind == VN_PHI) return "a variable";
  return arena_format(removal->run->arena, "the %s in '%s'", vn_site_noun(site),
                      pass_quote(removal->run, site->stmt));
}

static void report(struct removal *removal, const struct vn_site *site, gcc_value value,
                   bool on_every_path) {
  PASS_DUMP(removal->run, "removed %s %s it is %s%s\n", vn_site_noun(site),
            gcc_stmt_text(site->stmt), gcc_value_text(value),
            on_every_path ? ", computed on every path" : "");
  gcc_location where = gcc_stmt_location(site->stmt);
  if (!where.id) where = gcc_loop_location(gcc_block_loop(site->block));
  if (!gcc_value_is_name(value))
    PASS_REMARK(removal->run, where, "%s is always %s", subject_text(removal, site),
                gcc_value_text(value));
  else if (site->kind == VN_PHI)
    PASS_REMARK(removal->run, where, "two variables always hold the same value, so one is removed");
  else
    PASS_REMARK(removal->run, where, "%s is removed: its value is already known%s",
                subject_text(removal, site), on_every_path ? " on every path to it" : "");
}

static void replace(struct removal *removal, struct vn_site *site, gcc_value value,
                    bool on_every_path) {
  report(removal, site, value, on_every_path);
  gcc_stmt_protect_locals(site->stmt);
  gcc_name_replace(site->name, value);
  VECTOR_PUSH(removal->run->arena, removal->unused, site->name);
  site->name = value;
  site->is_removed = true;
  removal->counts[site->kind]++;
}

static void keep_for_registers(const struct removal *removal, const struct vn_site *site) {
  PASS_DUMP(removal->run, "kept %s holding its value would cost more\n", gcc_stmt_text(site->stmt));
  PASS_MISSED(removal->run, gcc_stmt_location(site->stmt),
              "%s repeats a known value, but is cheaper than a register to hold it",
              subject_text(removal, site));
}

/* Blocks come in preorder of the dominator tree, so a holder that fails once never serves again. */
static gcc_value dominating_holder(struct removal *removal, value_number value, gcc_block block) {
  gcc_value leaf = vn_leaf_of(removal->vn, value);
  if (leaf) return leaf;
  const struct leader **top = &removal->leaders[value.id];
  while (*top && (*top)->site->block != block &&
         (removal->vn->scope == VN_LOCAL || !gcc_block_dominates((*top)->site->block, block)))
    *top = (*top)->outer;
  return *top ? (*top)->site->name : NULL;
}

static void lead(struct removal *removal, struct vn_site *site) {
  struct leader *leader = ARENA_NEW(removal->run->arena, struct leader, 1);
  *leader = (struct leader){site, removal->leaders[site->value.id]};
  removal->leaders[site->value.id] = leader;
  vn_add_holder(&removal->availability, site);
}

/* The name whose bits a load reads back as another type. */
static gcc_value reinterpreted_holder(struct removal *removal, const struct vn_site *site) {
  if (site->kind != VN_LOAD || !vn_has_tag(removal->vn, site->value, VN_REINTERPRET)) return NULL;
  value_number stored = value_table_key(removal->vn->values, site->value)->operands[0];
  gcc_value holder = dominating_holder(removal, stored, site->block);
  return holder && !gcc_value_is_abnormal(holder) ? holder : NULL;
}

/* A copy, or a phi that amounts to one, is no computation and is GCC's to propagate. */
static bool is_copy(const struct vn_site *site) {
  if (site->kind == VN_OPERATION)
    return gcc_operation_opcode(site->expression->operation) == GCC_OP_COPY;
  if (site->kind != VN_PHI) return false;
  for (unsigned i = 1; i < gcc_block_pred_count(site->block); i++)
    if (gcc_phi_argument(site->stmt, i) != gcc_phi_argument(site->stmt, 0)) return false;
  return true;
}

/* GCC would give a variable's stack slot away in a scope that no longer mentions it. */
static bool must_stay(const struct vn_site *site) {
  return is_copy(site) || (site->kind == VN_OPERATION && gcc_stmt_takes_local_address(site->stmt));
}

static void remove_if_dominated(struct removal *removal, struct vn_site *site) {
  gcc_value holder = dominating_holder(removal, site->value, site->block);
  if (holder == site->name) return;
  if (must_stay(site)) {
    if (!holder) lead(removal, site);
    return;
  }
  if (holder && !gcc_name_can_replace(site->name, holder)) holder = NULL;
  gcc_value source = holder ? holder : reinterpreted_holder(removal, site);

  if (source && !removal->run->force &&
      !vn_reuse_pays(removal->vn, removal->pressure, site, source)) {
    keep_for_registers(removal, site);
  } else if (source && pass_may_transform(removal->run)) {
    struct gcc_cursor at = gcc_cursor_before(site->stmt);
    /* Any other name is a leaf of the value, and has been used on the way here. */
    if (vn_site_of(removal->vn, source)) gcc_value_forget_promises(source, site->name);
    if (!holder) source = gcc_emit_reinterpretation(&at, gcc_value_type(site->name), source);
    replace(removal, site, source, false);
    if (holder) return;
  }
  lead(removal, site);
}

static void remove_store(struct removal *removal, const struct vn_site *site) {
  if (!pass_may_transform(removal->run)) return;
  PASS_DUMP(removal->run, "removed store %s it changes nothing\n", gcc_stmt_text(site->stmt));
  PASS_REMARK(removal->run, gcc_stmt_location(site->stmt),
              "%s is removed: memory already holds this value", subject_text(removal, site));
  gcc_value operands[2 * GCC_MAX_ADDRESS_TERMS + 1];
  unsigned count = gcc_stmt_uses(site->stmt, operands, COUNT_OF(operands));
  for (unsigned i = 0; i < count && i < COUNT_OF(operands); i++)
    VECTOR_PUSH(removal->run->arena, removal->unused, operands[i]);
  gcc_stmt_protect_locals(site->stmt);
  gcc_stmt_remove(site->stmt);
  removal->counts[VN_STORE]++;
}

static void remove_dominated(struct removal *removal) {
  struct vn *vn = removal->vn;
  for (gcc_block block = gcc_function_entry(); block; block = preorder_next(block)) {
    const struct vn_block *entry = &vn->blocks.items[vn_rank(vn, block)];
    for (unsigned i = entry->first_site; i < entry->site_limit; i++) {
      struct vn_site *site = &vn->sites.items[i];
      if (site->kind != VN_STORE)
        remove_if_dominated(removal, site);
      else if (site->is_idle)
        remove_store(removal, site);
    }
  }
}

static void remove_if_available(struct removal *removal, struct vn_site *site) {
  struct vn_availability *availability = &removal->availability;
  enum vn_answer answer = vn_query(availability, site);
  if (answer == VN_UNAVAILABLE) {
    PASS_DUMP(removal->run, "kept %s not computed on every path\n", gcc_stmt_text(site->stmt));
    return;
  }
  if (answer == VN_TOO_FAR) {
    PASS_DUMP(removal->run, "kept %s the query passed vn-query-blocks\n",
              gcc_stmt_text(site->stmt));
    pass_note_limit(removal->run, "query-blocks");
    return;
  }
  /* A lone holder dominates, and has been turned down already. */
  if (vn_resolve(availability->sources.items[0])->name) return;
  if (!removal->run->force && !vn_join_pays(removal->pressure, site, availability))
    keep_for_registers(removal, site);
  else if (pass_may_transform(removal->run))
    replace(removal, site, vn_join_sources(availability, gcc_value_type(site->name)), true);
}

static void remove_available(struct removal *removal) {
  FOR_EACH (site, removal->vn->sites)
    if (site->kind != VN_STORE && site->kind != VN_PHI && !site->is_removed && !must_stay(site) &&
        !vn_leaf_of(removal->vn, site->value) && vn_has_other_source(&removal->availability, site))
      remove_if_available(removal, site);
  PASS_DUMP(removal->run, "%u queries of availability visited %u blocks\n",
            removal->availability.query, removal->availability.blocks_visited);
}

bool vn_remove_redundancies(struct vn *vn) {
  struct arena *arena = vn->run->arena;
  struct removal removal = {
      .vn = vn,
      .run = vn->run,
      .pressure = pressure_create(arena),
      .leaders = ARENA_NEW(arena, const struct leader *, value_table_limit(vn->values))};
  vn_availability_start(&removal.availability, vn);

  remove_dominated(&removal);
  if (vn->scope == VN_SCC) remove_available(&removal);
  FOR_EACH (name, removal.unused) gcc_name_remove_if_dead(*name);

  const unsigned *counts = removal.counts;
  PASS_DUMP(
      vn->run,
      "of %u statements, %u operations, %u phis, %u loads, %u pure calls and %u stores went\n",
      vn->sites.count, counts[VN_OPERATION], counts[VN_PHI], counts[VN_LOAD], counts[VN_PURE_CALL],
      counts[VN_STORE]);
  return removal.unused.count > 0 || counts[VN_STORE] > 0;
}
