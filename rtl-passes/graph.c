#include "rtl-passes/graph.h"

#include <string.h>

#include "plugin/gcc/rtl-flow.h"

struct definition {
  rtl_insn insn;
  unsigned count;
};

struct collection {
  unsigned kinds; /* a bit for each rtl_mention that counts */
  bool skips_status;
  rtl_register *items;
  unsigned capacity;
  struct register_list list;
  struct arena *arena;
};

static void collect(void *data, rtl_register reg, enum rtl_mention mention) {
  struct collection *into = data;
  if (!(into->kinds >> mention & 1) || has_register(&into->list, reg)) return;
  if (into->skips_status && rtl_register_kind_of(reg) == RTL_STATUS) return;
  if (into->list.count == into->capacity) {
    into->capacity = into->capacity ? 2 * into->capacity : 4;
    into->items = ARENA_NEW(into->arena, rtl_register, into->capacity);
    for (unsigned i = 0; i < into->list.count; i++) into->items[i] = into->list.items[i];
    into->list.items = into->items;
  }
  into->items[into->list.count++] = reg;
}

/* A movable node's clobber of the condition codes is left out: it ties the node to no other, and
   only bars it from the places where they are live. */
static struct collection mentions_of(struct graph *graph, const struct node *node, unsigned kinds) {
  struct collection found = {kinds, node->effects.is_movable, .arena = graph->arena};
  rtl_insn_visit_registers(node->insn, collect, &found);
  return found;
}

static void describe(struct graph *graph, struct node *node, rtl_insn insn) {
  node->insn = insn;
  node->effects = rtl_insn_effects(insn);
  node->reads = mentions_of(graph, node, 1 << RTL_READ | 1 << RTL_READ_FOR_LOAD).list;
  node->writes = mentions_of(graph, node, 1 << RTL_WRITE).list;
}

struct register_list glia_node_address_registers(struct graph *graph, const struct node *node) {
  return mentions_of(graph, node, 1 << RTL_READ_FOR_LOAD).list;
}

void glia_node_replace_load(struct graph *graph, struct node *node, rtl_register temporary) {
  glia_node_save(graph, node);
  struct collection reads = mentions_of(graph, node, 1 << RTL_READ);
  collect(&reads, temporary, RTL_READ);
  node->reads = reads.list;
  node->replaced_load = node->effects.load;
  node->temporary = temporary;
  node->effects.load = node->effects.read_memory = NULL;
  node->reference = NULL;
  node->split_from = NULL;
  node->is_pinned = false;
}

struct node *glia_node_new(struct graph *graph, rtl_insn insn) {
  struct node *node = ARENA_NEW(graph->arena, struct node, 1);
  describe(graph, node, insn);
  return node;
}

static void link_after(struct node *node, struct node *previous) {
  node->block = previous->block;
  node->previous = previous;
  node->next = previous->next;
  previous->next = node->next->previous = node;
}

static struct flow_block *add_block(struct graph *graph, unsigned predecessors,
                                    unsigned successors) {
  struct flow_block *block = ARENA_NEW(graph->arena, struct flow_block, 1);
  block->head = (struct node){.block = block, .next = &block->tail};
  block->tail = (struct node){.block = block, .previous = &block->head};
  block->predecessors = ARENA_NEW(graph->arena, struct flow_block *, predecessors);
  block->successors = ARENA_NEW(graph->arena, struct flow_block *, successors);
  graph->node_count += 2;
  return block;
}

static struct flow_block *copy_block(struct graph *graph, rtl_block original) {
  struct flow_block *block =
      add_block(graph, rtl_block_predecessor_count(original), rtl_block_successor_count(original));
  block->block = original;
  block->is_hot = rtl_block_is_hot(original);
  block->frequency = rtl_block_frequency(original);
  block->leaves_function = rtl_block_successor_count(original) == 0;
  for (rtl_insn insn = rtl_block_first_insn(original); insn; insn = rtl_insn_next(insn)) {
    if (!rtl_insn_next(insn) && rtl_insn_ends_block(insn)) {
      describe(graph, &block->tail, insn);
    } else {
      link_after(glia_node_new(graph, insn), block->tail.previous);
      graph->node_count++;
    }
  }
  return block;
}

static void connect(struct graph *graph, struct flow_block *from, struct flow_block *to) {
  from->successors[from->successor_count++] = to;
  to->predecessors[to->predecessor_count++] = from;
  graph->edge_count++;
}

static void append_in_order(struct graph *graph, struct flow_block *block) {
  block->order = graph->block_count;
  graph->blocks[graph->block_count++] = block;
}

/* Nothing can be inserted on some edges, so no value may be carried into their destinations. */
static void copy_edges(struct graph *graph, struct flow_block *from, struct flow_block **by_index) {
  unsigned count = rtl_block_successor_count(from->block);
  for (unsigned i = 0; i < count; i++) {
    rtl_edge edge = rtl_block_successor(from->block, i);
    rtl_block destination = rtl_edge_destination(edge);
    if (!destination) {
      from->leaves_function = true;
      continue;
    }
    struct flow_block *to = by_index[rtl_block_index(destination)];
    bool is_critical = count > 1 && rtl_block_predecessor_count(destination) > 1;
    if (!rtl_edge_is_normal(edge) || (is_critical && !rtl_edge_can_be_split(edge))) {
      to->head.effects.is_barrier = true;
      connect(graph, from, to);
    } else if (is_critical) {
      struct flow_block *between = add_block(graph, 1, 1);
      between->edge = edge;
      between->is_hot = from->is_hot;
      between->frequency = rtl_edge_frequency(edge);
      append_in_order(graph, between);
      connect(graph, from, between);
      connect(graph, between, to);
    } else {
      connect(graph, from, to);
    }
  }
}

static void find_definitions(struct graph *graph) {
  graph->register_count = rtl_register_limit();
  graph->definitions = ARENA_NEW(graph->arena, struct definition, graph->register_count);
  for (unsigned i = 0; i < graph->block_count; i++)
    for (const struct node *node = &graph->blocks[i]->head; node; node = node->next)
      for (unsigned j = 0; j < node->writes.count; j++) {
        struct definition *definition = &graph->definitions[node->writes.items[j].number];
        definition->insn = node->insn;
        definition->count++;
      }
}

rtl_value glia_sole_source(const struct graph *graph, rtl_register reg) {
  if (reg.number >= graph->register_count || graph->definitions[reg.number].count != 1) return NULL;
  rtl_register target;
  rtl_value source;
  bool is_assigned = rtl_insn_is_assignment(graph->definitions[reg.number].insn, &target, &source);
  return is_assigned && target.number == reg.number ? source : NULL;
}

void glia_graph_build(struct graph *graph, struct arena *arena) {
  *graph = (struct graph){.arena = arena};
  rtl_block *originals = ARENA_NEW(arena, rtl_block, rtl_block_index_limit());
  struct flow_block **by_index = ARENA_NEW(arena, struct flow_block *, rtl_block_index_limit());
  unsigned count = rtl_blocks_in_order(originals), capacity = count;
  for (unsigned i = 0; i < count; i++) {
    by_index[rtl_block_index(originals[i])] = copy_block(graph, originals[i]);
    capacity += rtl_block_successor_count(originals[i]);
  }
  graph->blocks = ARENA_NEW(arena, struct flow_block *, capacity);
  for (unsigned i = 0; i < count; i++) {
    struct flow_block *block = by_index[rtl_block_index(originals[i])];
    append_in_order(graph, block);
    copy_edges(graph, block, by_index);
  }
  /* The caller and unreachable blocks are predecessors that the graph lacks. */
  for (unsigned i = 0; i < count; i++) {
    struct flow_block *block = by_index[rtl_block_index(originals[i])];
    if (block->predecessor_count < rtl_block_predecessor_count(originals[i]))
      block->head.effects.is_barrier = true;
  }
  find_definitions(graph);
}

void glia_attempt_begin(struct graph *graph) {
  while (graph->saved) {
    struct saved_node *saved = graph->saved;
    graph->saved = saved->next;
    saved->next = graph->spare;
    graph->spare = saved;
  }
  graph->attempt++;
}

void glia_attempt_undo(struct graph *graph) {
  for (struct saved_node *saved = graph->saved; saved; saved = saved->next)
    *saved->node = saved->state;
  glia_attempt_begin(graph);
}

void glia_node_save(struct graph *graph, struct node *node) {
  if (node->saved_in == graph->attempt) return;
  struct saved_node *saved = graph->spare;
  if (saved)
    graph->spare = saved->next;
  else
    saved = ARENA_NEW(graph->arena, struct saved_node, 1);
  *saved = (struct saved_node){.node = node, .state = *node, .next = graph->saved};
  memcpy(saved->pressure, node->pressure, sizeof node->pressure);
  graph->saved = node->saved = saved;
  node->saved_in = graph->attempt;
}

void glia_node_place(struct graph *graph, struct node *node, struct node *previous) {
  glia_node_save(graph, node);
  if (node->block) {
    glia_node_save(graph, node->previous);
    glia_node_save(graph, node->next);
    node->previous->next = node->next;
    node->next->previous = node->previous;
  }
  glia_node_save(graph, previous);
  glia_node_save(graph, previous->next);
  link_after(node, previous);
  memcpy(node->saved->pressure, previous->saved->pressure, sizeof node->pressure);
  node->is_placed = true;
}
