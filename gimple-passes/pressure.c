/* Liveness comes from walking back from each name's uses to its definition, which costs the total
   length of the live ranges. Past WORK_PER_ITEM steps for each block and name, ranges are so many
   and so long that registers must have run out, and every block is reported as full. */
#include "gimple-passes/pressure.h"

#include "plugin/gcc/cfg.h"
#include "plugin/gcc/operation.h"
#include "plugin/gcc/ssa.h"

enum { WORK_PER_ITEM = 48, LONGEST_RANGE = 256, MOST_USES = 32, SELDOM = 4 };

struct demand {
  unsigned peak[GCC_REGISTER_CLASSES];
  unsigned across_call[GCC_REGISTER_CLASSES];
  bool has_call;
};

struct block_state {
  struct demand demand;
  VECTOR(gcc_value) live_out;
  unsigned entered, left; /* The last walk to find its name live on entry, and on exit. */
};

struct loop_state {
  struct demand demand;
  unsigned mentioned; /* The last walk whose name the loop uses or defines. */
};

struct pressure {
  struct arena *arena;
  struct block_state *blocks;
  struct loop_state *loops;
  unsigned block_limit, loop_limit;
  unsigned walk;
  size_t work;
  VECTOR(gcc_block) pending;
};

struct pressure *pressure_create(struct arena *arena) {
  struct pressure *pressure = ARENA_NEW(arena, struct pressure, 1);
  pressure->arena = arena;
  return pressure;
}

/* A block or loop newer than the estimate borrows from the one above it. */
static struct block_state *state_of_block(const struct pressure *pressure, gcc_block block) {
  while (block && gcc_block_id(block) >= pressure->block_limit) block = gcc_block_dominator(block);
  return &pressure->blocks[gcc_block_id(block ? block : gcc_function_entry())];
}

static struct loop_state *state_of_loop(const struct pressure *pressure, gcc_loop loop) {
  while (gcc_loop_id(loop) >= pressure->loop_limit) loop = gcc_loop_parent(loop);
  return &pressure->loops[gcc_loop_id(loop)];
}

static enum gcc_register_class class_of(gcc_value name) {
  return gcc_type_register_class(gcc_value_type(name));
}

static unsigned registers_of(gcc_value name) {
  return gcc_type_register_count(gcc_value_type(name));
}

static void raise_to(unsigned *most, unsigned count) {
  if (count > *most) *most = count;
}

static void mention(struct pressure *pressure, gcc_block block) {
  for (gcc_loop loop = gcc_block_loop(block); loop; loop = gcc_loop_parent(loop)) {
    struct loop_state *state = state_of_loop(pressure, loop);
    if (state->mentioned == pressure->walk) return;
    state->mentioned = pressure->walk;
  }
}

static void mark_live_in(struct pressure *pressure, gcc_value name, gcc_block block) {
  struct block_state *state = state_of_block(pressure, block);
  if (block == gcc_value_block(name) || state->entered == pressure->walk) return;
  state->entered = pressure->walk;
  VECTOR_PUSH(pressure->arena, pressure->pending, block);
}

static void mark_live_out(struct pressure *pressure, gcc_value name, gcc_block block) {
  struct block_state *state = state_of_block(pressure, block);
  pressure->work++;
  if (state->left == pressure->walk) return;
  state->left = pressure->walk;
  if (state_of_loop(pressure, gcc_block_loop(block))->mentioned == pressure->walk)
    VECTOR_PUSH(pressure->arena, state->live_out, name);
  mark_live_in(pressure, name, block);
}

/* Where a name is read: in a block, or by a phi at the end of the predecessor. */
struct use {
  gcc_block block;
  bool at_end;
  struct use *next;
};

static void note_use(struct pressure *pressure, struct use **uses, gcc_value name, gcc_block block,
                     bool at_end) {
  if (!gcc_value_is_name(name) || (!at_end && gcc_value_block(name) == block)) return;
  struct use **first = &uses[gcc_name_id(name)];
  if (*first && (*first)->block == block && (*first)->at_end == at_end) return;
  struct use *use = ARENA_NEW(pressure->arena, struct use, 1);
  *use = (struct use){block, at_end, *first};
  *first = use;
}

static unsigned names_read(gcc_stmt stmt, gcc_value names[MOST_USES]) {
  unsigned count = gcc_stmt_uses(stmt, names, MOST_USES);
  return count < MOST_USES ? count : MOST_USES;
}

static void note_uses(struct pressure *pressure, struct use **uses, gcc_block block) {
  FOR_EACH_PHI (phi, block) {
    if (gcc_value_is_memory(gcc_stmt_result(phi))) continue;
    for (unsigned i = 0; i < gcc_block_pred_count(block); i++)
      note_use(pressure, uses, gcc_phi_argument(phi, i), gcc_edge_source(gcc_block_pred(block, i)),
               true);
  }
  FOR_EACH_STMT (stmt, block) {
    gcc_value names[MOST_USES];
    for (unsigned i = names_read(stmt, names); i-- > 0;)
      note_use(pressure, uses, names[i], block, false);
  }
}

static void trace_range(struct pressure *pressure, gcc_value name, const struct use *uses) {
  pressure->walk++;
  mention(pressure, gcc_value_block(name));
  for (const struct use *use = uses; use; use = use->next) mention(pressure, use->block);
  for (const struct use *use = uses; use; use = use->next) {
    if (use->at_end)
      mark_live_out(pressure, name, use->block);
    else
      mark_live_in(pressure, name, use->block);
  }
  while (pressure->pending.count) {
    gcc_block block = pressure->pending.items[--pressure->pending.count];
    for (unsigned i = 0; i < gcc_block_pred_count(block); i++)
      mark_live_out(pressure, name, gcc_edge_source(gcc_block_pred(block, i)));
  }
}

/* Built-ins that expand to an instruction or to nothing leave the registers alone. */
static bool is_real_call(gcc_stmt stmt) {
  if (gcc_stmt_kind(stmt) != GCC_STMT_CALL) return false;
  struct gcc_expression call;
  if (gcc_stmt_expression(stmt, &call)) return gcc_expression_cost(&call) >= GCC_COST_CALL;
  return gcc_stmt_size(stmt) > 1 || gcc_stmt_may_not_continue(stmt);
}

/* LIVE_IN_BLOCK holds, for each name, the block in which it is live at the point reached. */
static void measure_block(struct pressure *pressure, gcc_block block, gcc_block *live_in_block) {
  struct block_state *state = state_of_block(pressure, block);
  unsigned live[GCC_REGISTER_CLASSES] = {0};
  FOR_EACH (name, state->live_out) {
    live_in_block[gcc_name_id(*name)] = block;
    live[class_of(*name)] += registers_of(*name);
  }
  for (gcc_stmt stmt = gcc_block_last_stmt(block);; stmt = gcc_stmt_previous(stmt)) {
    for (unsigned c = 0; c < GCC_REGISTER_CLASSES; c++) raise_to(&state->demand.peak[c], live[c]);
    if (!stmt) return;
    gcc_value result = gcc_stmt_result(stmt);
    if (result && live_in_block[gcc_name_id(result)] == block)
      live[class_of(result)] -= registers_of(result);
    if (is_real_call(stmt)) {
      state->demand.has_call = true;
      for (unsigned c = 0; c < GCC_REGISTER_CLASSES; c++)
        raise_to(&state->demand.across_call[c], live[c]);
    }
    gcc_value names[MOST_USES];
    for (unsigned i = names_read(stmt, names); i-- > 0;) {
      if (live_in_block[gcc_name_id(names[i])] == block) continue;
      live_in_block[gcc_name_id(names[i])] = block;
      live[class_of(names[i])] += registers_of(names[i]);
    }
  }
}

static void charge_loops(struct pressure *pressure, gcc_block block) {
  const struct demand *demand = &state_of_block(pressure, block)->demand;
  for (gcc_loop loop = gcc_block_loop(block); loop; loop = gcc_loop_parent(loop)) {
    struct demand *worst = &state_of_loop(pressure, loop)->demand;
    bool calls = demand->has_call &&
                 gcc_block_frequency(block) * SELDOM >= gcc_block_frequency(gcc_loop_header(loop));
    worst->has_call |= calls;
    for (unsigned c = 0; c < GCC_REGISTER_CLASSES; c++) {
      raise_to(&worst->peak[c], demand->peak[c]);
      if (calls) raise_to(&worst->across_call[c], demand->across_call[c]);
    }
  }
}

static void compute(struct pressure *pressure) {
  if (pressure->blocks) return;
  struct arena *arena = pressure->arena;
  pressure->block_limit = gcc_block_id_limit();
  pressure->loop_limit = gcc_loop_id_limit();
  pressure->blocks = ARENA_NEW(arena, struct block_state, pressure->block_limit);
  pressure->loops = ARENA_NEW(arena, struct loop_state, pressure->loop_limit);

  gcc_block *order = ARENA_NEW(arena, gcc_block, pressure->block_limit);
  unsigned block_count = gcc_function_reverse_postorder(order), name_limit = gcc_name_id_limit();
  struct use **uses = ARENA_NEW(arena, struct use *, name_limit);
  for (unsigned i = 0; i < block_count; i++) note_uses(pressure, uses, order[i]);

  size_t budget = WORK_PER_ITEM * ((size_t)block_count + name_limit);
  for (unsigned id = 0; id < name_limit && pressure->work <= budget; id++)
    if (uses[id] && !gcc_value_is_undefined(gcc_name_with_id(id)))
      trace_range(pressure, gcc_name_with_id(id), uses[id]);

  gcc_block *live_in_block = ARENA_NEW(arena, gcc_block, name_limit);
  for (unsigned i = 0; i < block_count; i++) {
    measure_block(pressure, order[i], live_in_block);
    for (unsigned c = 0; c < GCC_REGISTER_CLASSES && pressure->work > budget; c++)
      raise_to(&state_of_block(pressure, order[i])->demand.peak[c],
               gcc_target_registers((enum gcc_register_class)c));
    charge_loops(pressure, order[i]);
  }
}

static int room(const struct demand *demand, enum gcc_register_class which) {
  int unused = (int)gcc_target_registers(which) - (int)demand->peak[which];
  int kept = (int)gcc_target_saved_registers(which) - (int)demand->across_call[which];
  return demand->has_call && kept < unused ? kept : unused;
}

int pressure_room_in_block(struct pressure *pressure, gcc_block block,
                           enum gcc_register_class which) {
  compute(pressure);
  return room(&state_of_block(pressure, block)->demand, which);
}

int pressure_room_in_loop(struct pressure *pressure, gcc_loop loop, enum gcc_register_class which) {
  compute(pressure);
  return room(&state_of_loop(pressure, loop)->demand, which);
}

bool pressure_is_live_out(struct pressure *pressure, gcc_value name, gcc_block block) {
  compute(pressure);
  FOR_EACH (live, state_of_block(pressure, block)->live_out)
    if (*live == name) return true;
  return false;
}

void pressure_add_to_block(struct pressure *pressure, gcc_block block,
                           enum gcc_register_class which, unsigned count) {
  compute(pressure);
  if (gcc_block_id(block) >= pressure->block_limit) return;
  struct demand *demand = &state_of_block(pressure, block)->demand;
  demand->peak[which] += count;
  demand->across_call[which] += count;
  charge_loops(pressure, block);
}

void pressure_add_to_loop(struct pressure *pressure, gcc_loop loop, enum gcc_register_class which,
                          unsigned count) {
  unsigned block_count = gcc_loop_block_count(loop);
  gcc_block *blocks = ARENA_NEW(pressure->arena, gcc_block, block_count);
  gcc_loop_blocks(loop, blocks);
  for (unsigned i = 0; i < block_count; i++)
    pressure_add_to_block(pressure, blocks[i], which, count);
}

/* Leaves in PENDING the blocks at whose end NAME would newly be live, if it lived until BLOCK.
   False if there are too many to list. */
static bool list_new_range(struct pressure *pressure, gcc_value name, gcc_block block) {
  compute(pressure);
  pressure->walk++;
  pressure->pending.count = 0;
  for (unsigned next = 0;; block = pressure->pending.items[next++]) {
    for (unsigned i = 0; block != gcc_value_block(name) && i < gcc_block_pred_count(block); i++) {
      gcc_block pred = gcc_edge_source(gcc_block_pred(block, i));
      if (gcc_block_id(pred) < pressure->block_limit) {
        struct block_state *state = state_of_block(pressure, pred);
        if (state->left == pressure->walk) continue;
        state->left = pressure->walk;
        if (pressure_is_live_out(pressure, name, pred)) continue;
      }
      if (pressure->pending.count == LONGEST_RANGE) return false;
      VECTOR_PUSH(pressure->arena, pressure->pending, pred);
    }
    if (next == pressure->pending.count) return true;
  }
}

/* A loop that holds neither end of the range would have NAME saved around it. */
static bool only_passes_through(gcc_value name, gcc_block until, gcc_block block) {
  gcc_loop loop = gcc_block_loop(block);
  return !gcc_loop_contains(loop, until) && !gcc_loop_contains(loop, gcc_value_block(name));
}

bool pressure_range_fits(struct pressure *pressure, gcc_value name, gcc_block block) {
  if (!gcc_value_is_name(name)) return true;
  if (!list_new_range(pressure, name, block)) return false;
  FOR_EACH (crossed, pressure->pending)
    if (!only_passes_through(name, block, *crossed) &&
        pressure_room_in_block(pressure, *crossed, class_of(name)) < (int)registers_of(name))
      return false;
  return true;
}

void pressure_add_range(struct pressure *pressure, gcc_value name, gcc_block block) {
  if (!gcc_value_is_name(name)) return;
  list_new_range(pressure, name, block);
  FOR_EACH (crossed, pressure->pending) {
    if (gcc_block_id(*crossed) >= pressure->block_limit ||
        only_passes_through(name, block, *crossed))
      continue;
    pressure_add_to_block(pressure, *crossed, class_of(name), registers_of(name));
    VECTOR_PUSH(pressure->arena, state_of_block(pressure, *crossed)->live_out, name);
  }
}
