/* Section 5.1 of Cooper and Xu: a computation goes if its value is in AVIN. The equations have no
   kills, so AVIN has a value exactly when every path back from the block meets a holder.
   That is asked one value at a time, rather than solved for all values in
   all blocks, which would be quadratic. A value made by a merge is also available if what it merges
   is, on each edge. */
#include "gimple-passes/value-numbering/availability.h"

#include "plugin/gcc/edit.h"

/* A dominating holder ends a search early. Only so many are tried; the search finds the rest. */
enum { SHORTCUTS = 3 };

struct vn_holders {
  unsigned count, least_rank;
  const struct vn_site *first[SHORTCUTS];
};

void vn_availability_start(struct vn_availability *availability, struct vn *vn) {
  *availability = (struct vn_availability){
      .vn = vn,
      .holders = ARENA_NEW(vn->run->arena, struct vn_holders, value_table_limit(vn->values))};
}

void vn_add_holder(struct vn_availability *availability, struct vn_site *site) {
  struct vn_holders *holders = &availability->holders[site->value.id];
  if (holders->count < SHORTCUTS)
    holders->first[holders->count] = site;
  else
    map_store(availability->vn->run->arena, &availability->other_holders, site->block,
              site->value.id, site);
  unsigned rank = vn_rank(availability->vn, site->block);
  if (!holders->count || rank < holders->least_rank) holders->least_rank = rank;
  holders->count++;
}

static const struct vn_merge *merge_of(struct vn *vn, value_number value) {
  const struct vn_merge *merge = vn_facts(vn, value)->merge;
  bool is_current = merge && vn_sweep_counts(vn, merge->sweep) && value_same(merge->value, value);
  return is_current ? merge : NULL;
}

bool vn_has_other_source(struct vn_availability *availability, const struct vn_site *site) {
  return availability->holders[site->value.id].count > 1 || merge_of(availability->vn, site->value);
}

static gcc_value name_at_end(const struct vn_availability *availability,
                             const struct vn_source *source, const struct vn_site *asker) {
  gcc_value leaf = vn_leaf_of(availability->vn, source->value);
  if (leaf) return leaf;
  const struct vn_site *here =
      map_find(&availability->other_holders, source->block, source->value.id);
  if (here && here != asker) return here->name;
  const struct vn_holders *holders = &availability->holders[source->value.id];
  for (unsigned i = 0; i < holders->count && i < SHORTCUTS; i++)
    if (holders->first[i] != asker && gcc_block_dominates(holders->first[i]->block, source->block))
      return holders->first[i]->name;
  return NULL;
}

static struct vn_source *new_source(struct vn_availability *availability, gcc_block block,
                                    value_number value) {
  struct arena *arena = availability->vn->run->arena;
  struct vn_source *source = ARENA_NEW(arena, struct vn_source, 1);
  *source = (struct vn_source){.block = block, .value = value};
  VECTOR_PUSH(arena, availability->sources, source);
  map_store(arena, &availability->visited, block, value.id, source);
  availability->blocks_visited++;
  return source;
}

static struct vn_source *source_at_end(struct vn_availability *availability, gcc_block block,
                                       value_number value, const struct vn_site *asker) {
  struct vn_source *source = map_find(&availability->visited, block, value.id);
  if (source) return source;
  source = new_source(availability, block, value);
  source->name = name_at_end(availability, source, asker);
  return source;
}

static enum vn_answer ask_predecessors(struct vn_availability *availability,
                                       struct vn_source *source, const struct vn_site *asker) {
  struct vn *vn = availability->vn;
  unsigned count = gcc_block_pred_count(source->block);
  const struct vn_merge *merge = merge_of(vn, source->value);
  const struct vn_holders *holders = &availability->holders[source->value.id];
  /* Some path to this block passes only blocks of lower rank. */
  if (!merge && (!holders->count || vn_rank(vn, source->block) <= holders->least_rank))
    return VN_UNAVAILABLE;
  /* A merge dominates all that has its value, so no path back gets past it to the entry. */
  if (merge && gcc_stmt_block(merge->phi) != source->block) merge = NULL;
  if (availability->sources.count + count > vn->query_limit) return VN_TOO_FAR;

  source->inputs = ARENA_NEW(vn->run->arena, struct vn_source *, count);
  for (unsigned i = 0; i < count; i++) {
    gcc_edge link = gcc_block_pred(source->block, i);
    if (gcc_edge_is_abnormal(link)) return VN_UNAVAILABLE;
    source->inputs[i] = source_at_end(availability, gcc_edge_source(link),
                                      merge ? merge->arguments[i] : source->value, asker);
    if (source->inputs[i]->name && !gcc_name_can_replace(asker->name, source->inputs[i]->name))
      return VN_UNAVAILABLE;
  }
  return VN_AVAILABLE;
}

struct vn_source *vn_resolve(struct vn_source *source) {
  while (source->same_as) source = source->same_as;
  return source;
}

/* Returns whether JOIN turned out to have only one input other than itself. */
static bool bypass(struct vn_source *join) {
  struct vn_source *only = NULL;
  for (unsigned i = 0; i < gcc_block_pred_count(join->block); i++) {
    struct vn_source *input = vn_resolve(join->inputs[i]);
    if (input == join || input == only || (only && only->name && only->name == input->name))
      continue;
    if (only) return false;
    only = input;
  }
  join->same_as = only;
  return only != NULL;
}

static void bypass_needless_joins(struct vn_availability *availability) {
  for (bool changed = true; changed;) {
    changed = false;
    for (unsigned i = availability->sources.count; i-- > 0;) {
      struct vn_source *source = availability->sources.items[i];
      if (!source->name && !source->same_as) changed |= bypass(source);
    }
  }
}

enum vn_answer vn_query(struct vn_availability *availability, const struct vn_site *site) {
  availability->query++;
  availability->sources.count = 0;
  map_clear(&availability->visited);
  /* Round a loop, the site's block ends with whatever it will be given at its top. */
  new_source(availability, site->block, site->value);

  for (unsigned next = 0; next < availability->sources.count; next++) {
    struct vn_source *source = availability->sources.items[next];
    enum vn_answer answer =
        source->name ? VN_AVAILABLE : ask_predecessors(availability, source, site);
    if (answer != VN_AVAILABLE) return answer;
  }
  bypass_needless_joins(availability);
  return VN_AVAILABLE;
}

gcc_value vn_join_sources(struct vn_availability *availability, gcc_type type) {
  FOR_EACH (entry, availability->sources) {
    struct vn_source *join = *entry;
    if (join->name) gcc_value_forget_promises(join->name, NULL);
    if (join->inputs && !join->same_as)
      join->name = gcc_stmt_result(gcc_phi_create(join->block, type));
  }
  FOR_EACH (entry, availability->sources) {
    const struct vn_source *join = *entry;
    if (!join->inputs || join->same_as) continue;
    for (unsigned i = 0; i < gcc_block_pred_count(join->block); i++)
      gcc_phi_set_argument(gcc_value_definition(join->name), gcc_block_pred(join->block, i),
                           vn_resolve(join->inputs[i])->name);
  }
  return vn_resolve(availability->sources.items[0])->name;
}
