#include "gimple-passes/value-numbering/profit.h"

#include "plugin/gcc/memory.h"

/* How often a longer life costs a value a move, or keeps its load from folding into its user. */
static const double RISK_OF_MOVE = 0.3;

/* In instructions for each call of the function. */
static double gain(const struct vn_site *site) {
  unsigned cost = site->expression ? gcc_expression_cost(site->expression) : GCC_COST_UNIT;
  return gcc_block_frequency(site->block) * cost / GCC_COST_UNIT;
}

/* A value that finds no register is stored where it is made and loaded where it is used. */
static double spill_cost(gcc_value holder, const struct vn_site *site) {
  return gcc_block_frequency(gcc_value_block(holder)) + gcc_block_frequency(site->block);
}

/* Whether NAME lives only inside an update of memory in place, which may be one instruction. */
static bool updates_in_place(const struct vn *vn, gcc_value name) {
  const struct vn_site *update = vn_site_of(vn, name);
  gcc_stmt user = gcc_name_single_user(name);
  gcc_value memory = user ? gcc_stmt_memory_out(user) : NULL;
  const struct vn_site *store = memory ? vn_site_of(vn, memory) : NULL;
  if (!update || update->kind != VN_OPERATION || !store ||
      gcc_type_register_class(gcc_value_type(name)) != GCC_REGISTERS_GENERAL)
    return false;
  if (gcc_expression_cost(update->expression) > GCC_COST_UNIT) return false;
  for (unsigned i = 0; i < update->expression->count; i++) {
    const struct vn_site *load = vn_site_of(vn, update->expression->operands[i]);
    if (load && load->kind == VN_LOAD && !load->is_removed &&
        value_same(load->object->place, store->object->place))
      return gcc_name_single_user(load->name) != NULL;
  }
  return false;
}

/* What it costs, registers aside, for HOLDER to outlive its last use. */
static double holding_cost(const struct vn *vn, gcc_value holder) {
  return gcc_block_frequency(gcc_value_block(holder)) *
         (updates_in_place(vn, holder) ? 1 : RISK_OF_MOVE);
}

bool vn_reuse_pays(const struct vn *vn, struct pressure *pressure, const struct vn_site *site,
                   gcc_value holder) {
  /* A phi already takes a register for as long as its replacement will. */
  if (site->kind == VN_PHI || !gcc_value_is_name(holder)) return true;
  /* A longer life takes more bytes, in moves and saves, about as often as it takes fewer. */
  if (gcc_function_optimizes_size() && gcc_value_block(holder) != site->block &&
      !pressure_is_live_out(pressure, holder, site->block))
    return false;
  if (gain(site) <= spill_cost(holder, site) &&
      !pressure_is_live_out(pressure, holder, site->block) &&
      (gain(site) < holding_cost(vn, holder) ||
       !pressure_range_fits(pressure, holder, site->block)))
    return false;
  pressure_add_range(pressure, holder, site->block);
  return true;
}

/* The moves that a phi needs: for a constant, and for a name that lives on beside it. */
static double move_cost(struct pressure *pressure, const struct vn_source *join) {
  double cost = 0;
  for (unsigned i = 0; i < gcc_block_pred_count(join->block); i++) {
    gcc_value name = vn_resolve(join->inputs[i])->name;
    if (name && (!gcc_value_is_name(name) || pressure_is_live_out(pressure, name, join->block)))
      cost += gcc_edge_frequency(gcc_block_pred(join->block, i));
  }
  return cost;
}

bool vn_join_pays(struct pressure *pressure, const struct vn_site *site,
                  struct vn_availability *availability) {
  if (gcc_function_optimizes_size()) return false;
  enum gcc_register_class registers = gcc_type_register_class(gcc_value_type(site->name));
  /* A load that opens an update in place is no instruction of its own, and a phi undoes that. */
  gcc_stmt user = site->kind == VN_LOAD ? gcc_name_single_user(site->name) : NULL;
  gcc_value update = user ? gcc_stmt_result(user) : NULL;
  if (update && updates_in_place(availability->vn, update)) return false;

  double moves = 0;
  double spills = gcc_block_frequency(site->block);
  bool fits = true;
  FOR_EACH (entry, availability->sources) {
    const struct vn_source *source = *entry;
    if (!source->name) {
      fits &= pressure_room_in_block(pressure, source->block, registers) > 0;
      if (!source->same_as) moves += move_cost(pressure, source);
    } else if (gcc_value_is_name(source->name)) {
      fits &= pressure_range_fits(pressure, source->name, source->block);
      moves += holding_cost(availability->vn, source->name);
      spills += gcc_block_frequency(gcc_value_block(source->name));
    }
  }
  if (gain(site) <= moves + (fits ? 0 : spills)) return false;
  FOR_EACH (entry, availability->sources)
    if (!(*entry)->name) pressure_add_to_block(pressure, (*entry)->block, registers, 1);
  return true;
}
