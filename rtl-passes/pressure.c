#include "rtl-passes/pressure.h"

#include <string.h>

#include "plugin/gcc/rtl-values.h"

/* The allocator needs one register of its own for operands that must match or be reloaded. */
enum { SPARE_REGISTERS = 1 };

struct register_state {
  unsigned live_in; /* the stamp of the stretch in which it is live at present */
  bool is_known, is_status, is_hard;
  struct rtl_demand demand;
};

static struct register_state *state_of(struct register_pressure *pressure, rtl_register reg) {
  if (reg.number >= pressure->capacity) {
    unsigned capacity = rtl_register_limit() + rtl_register_limit() / 2;
    struct register_state *larger =
        ARENA_NEW(pressure->graph->arena, struct register_state, capacity);
    if (pressure->capacity)
      memcpy(larger, pressure->registers, pressure->capacity * sizeof *larger);
    pressure->registers = larger;
    pressure->capacity = capacity;
  }
  struct register_state *state = &pressure->registers[reg.number];
  if (!state->is_known) {
    enum rtl_register_kind kind = rtl_register_kind_of(reg);
    state->is_known = true;
    state->is_status = kind == RTL_STATUS;
    state->is_hard = kind == RTL_ALLOCATABLE;
    /* The allocator makes a constant again where it is needed, rather than spill anything for it.
     */
    rtl_value source = glia_sole_source(pressure->graph, reg);
    if (state->is_hard || (kind == RTL_PSEUDO && !(source && rtl_value_is_constant(source))))
      state->demand = rtl_register_demand(reg);
  }
  return state;
}

static void adjust(int16_t *counter, int change) {
  int sum = *counter + change;
  /* Once a count saturates it stays far above any limit. */
  if (*counter < INT16_MAX) *counter = (int16_t)(sum < INT16_MAX ? sum : INT16_MAX);
}

void glia_count_registers(int16_t counts[LIVE_COUNTERS], struct rtl_demand demand) {
  adjust(&counts[demand.class_number], demand.count);
}

/* Makes REG live or dead, with the counts to match. Returns whether it was live. */
static bool change_liveness(struct register_pressure *pressure, int16_t *counts, rtl_register reg,
                            bool is_live) {
  struct register_state *state = state_of(pressure, reg);
  bool was_live = state->live_in == pressure->stamp;
  int change = is_live - was_live;
  state->live_in = is_live ? pressure->stamp : 0;
  adjust(&counts[state->demand.class_number], change * state->demand.count);
  adjust(&counts[LIVE_STATUS], change * state->is_status);
  adjust(&counts[LIVE_HARD], change * state->is_hard);
  return was_live;
}

/* Returns whether every register of the list is dead below. */
static bool step_over(struct register_pressure *pressure, int16_t *counts,
                      struct register_list *list, bool is_live_above) {
  bool all_dead = true;
  list->last = 0;
  for (unsigned i = 0; i < list->count; i++) {
    if (change_liveness(pressure, counts, list->items[i], is_live_above))
      all_dead = false;
    else if (i < LAST_MASK_WIDTH)
      list->last |= UINT32_C(1) << i;
  }
  return all_dead;
}

static bool is_plain_arithmetic(const struct node *node) {
  return node->effects.is_movable && node->writes.count == 1 && !node->replaced_load &&
         rtl_insn_can_be_repeated(node->insn);
}

/* Turns COUNTS from those after the node into those before it. Address arithmetic that has lost its
   load keeps nothing alive, since it will be deleted. */
static void count_node(struct register_pressure *pressure, int16_t *counts, struct node *node) {
  memcpy(node->pressure, counts, sizeof node->pressure);
  if (step_over(pressure, counts, &node->writes, false) && is_plain_arithmetic(node))
    node->reads.count = 0;
  step_over(pressure, counts, &node->reads, true);
}

struct live_out {
  struct register_pressure *pressure;
  int16_t counts[LIVE_COUNTERS];
};

static void note_live_out(void *data, rtl_register reg) {
  struct live_out *live = data;
  change_liveness(live->pressure, live->counts, reg, true);
}

static int peak(const struct flow_block *block, unsigned class_number) {
  int highest = block->head.pressure[class_number];
  for (const struct node *node = block->head.next; node; node = node->next)
    if (node->pressure[class_number] > highest) highest = node->pressure[class_number];
  return highest;
}

static bool is_crowded(const struct register_pressure *pressure, const struct flow_block *block) {
  for (unsigned number = 0; number < RTL_CLASS_LIMIT; number++)
    if (peak(block, number) > glia_pressure_limit(pressure, &block->head, number) + SPARE_REGISTERS)
      return true;
  return false;
}

void glia_pressure_measure(struct register_pressure *pressure, struct graph *graph) {
  *pressure = (struct register_pressure){.graph = graph};
  for (unsigned number = 0; number < rtl_class_count(); number++)
    pressure->limits[number] = (int)rtl_class_size(number) - SPARE_REGISTERS;

  rtl_compute_liveness();
  for (unsigned i = 0; i < graph->block_count; i++) {
    struct flow_block *block = graph->blocks[i];
    if (!block->block) continue;
    struct live_out live = {.pressure = pressure};
    pressure->stamp++;
    rtl_block_visit_live_out(block->block, note_live_out, &live);
    for (struct node *node = &block->tail; node; node = node->previous)
      count_node(pressure, live.counts, node);
    block->is_crowded = is_crowded(pressure, block);
  }
  for (unsigned i = 0; i < graph->block_count; i++) {
    struct flow_block *block = graph->blocks[i];
    if (block->block) continue;
    const struct node *join = &block->successors[0]->head;
    memcpy(block->head.pressure, join->pressure, sizeof join->pressure);
    memcpy(block->tail.pressure, join->pressure, sizeof join->pressure);
  }
}

void glia_stretch_set_live(struct register_pressure *pressure, rtl_register reg, bool is_live) {
  state_of(pressure, reg)->live_in = is_live ? pressure->stamp : 0;
}

static void note_mentions(struct register_pressure *pressure, const struct register_list *list) {
  for (unsigned i = 0; i < list->count; i++)
    glia_stretch_set_live(pressure, list->items[i], !is_last_mention(list, i));
}

struct stretch glia_stretch_open(struct register_pressure *pressure, struct node *above,
                                 struct node *last) {
  struct stretch stretch = {.block = above->block, .above = above, .below = last->next};
  memcpy(stretch.pressure, last->pressure, sizeof stretch.pressure);
  pressure->stamp++;
  for (const struct node *node = above->next; node != stretch.below; node = node->next) {
    note_mentions(pressure, &node->reads);
    note_mentions(pressure, &node->writes);
  }
  return stretch;
}

void glia_stretch_close(struct register_pressure *pressure, const struct stretch *stretch) {
  int16_t counts[LIVE_COUNTERS];
  memcpy(counts, stretch->pressure, sizeof counts);
  struct node *node = stretch->below ? stretch->below->previous : &stretch->block->tail;
  for (; node != stretch->above; node = node->previous) {
    glia_node_save(pressure->graph, node);
    count_node(pressure, counts, node);
  }
}

int glia_pressure_growth(struct register_pressure *pressure, const struct node *node) {
  int growth = 0;
  for (unsigned i = 0; i < node->writes.count; i++)
    if (!is_last_mention(&node->writes, i))
      growth += state_of(pressure, node->writes.items[i])->demand.count;
  for (unsigned i = 0; i < node->reads.count; i++)
    if (is_last_mention(&node->reads, i))
      growth -= state_of(pressure, node->reads.items[i])->demand.count;
  return growth;
}

int glia_pressure_limit(const struct register_pressure *pressure, const struct node *node,
                        unsigned class_number) {
  return pressure->limits[class_number] + node->block->credit[class_number];
}

int glia_pressure_exceeded(const struct register_pressure *pressure) {
  for (const struct saved_node *saved = pressure->graph->saved; saved; saved = saved->next)
    for (unsigned number = 0; number < RTL_CLASS_LIMIT && !folds_back(saved->node); number++) {
      int now = saved->node->pressure[number];
      if (now > saved->pressure[number] && now > glia_pressure_limit(pressure, saved->node, number))
        return (int)number;
    }
  return -1;
}

void glia_pressure_give_credit(struct register_pressure *pressure, struct flow_block *block,
                               const struct flow_block *before) {
  const int16_t *live_in = block->head.pressure;
  int16_t read[LIVE_COUNTERS] = {0};
  pressure->stamp++;
  for (const struct node *node = &block->tail; !node_is_head(node); node = node->previous) {
    for (unsigned i = 0; i < node->writes.count; i++)
      change_liveness(pressure, read, node->writes.items[i], false);
    for (unsigned i = 0; i < node->reads.count; i++)
      change_liveness(pressure, read, node->reads.items[i], true);
  }
  for (unsigned number = 0; number < RTL_CLASS_LIMIT; number++) {
    int old_peak = peak(before, number);
    if (old_peak <= peak(block, number)) continue;
    int idle = live_in[number] - read[number];
    int spilled = old_peak - pressure->limits[number] - SPARE_REGISTERS;
    int credit = idle < spilled / 2 ? idle : spilled / 2;
    block->credit[number] = credit > 0 ? credit : 0;
  }
  block->is_crowded = is_crowded(pressure, block);
}
